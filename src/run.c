#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "src/commands.h"
#include "src/display.h"
#include "src/environment.h"
#include "src/event_file.h"
#include "src/message.h"
#include "src/outcome.h"
#include "src/output.h"
#include "src/run_several.h"
#include "src/tap_sink.h"

static bool check_usage(const struct options *options, struct tt_error *error)
{
    bool emulates = options_value(options, OPTION_EMULATE) != NULL;

    if (emulates == (options_value(options, OPTION_PORT) != NULL))
        return tt_error_set(error, "run needs either --port PORT or --emulate");
    if (!emulates && (options_value(options, OPTION_DEFECT) || options_value(options, OPTION_SEED)))
        return tt_error_set(error,
                            "--defect and --seed go with --emulate, or with 'telltale emulate'");
    if (emulates && options->given[OPTION_ADDRESS].count > 1)
        return tt_error_set(error, "--emulate has one unit, so it takes one --address");
    if (options_value(options, OPTION_POWER_CYCLE) && options->given[OPTION_ADDRESS].count > 1)
        return tt_error_set(error, "--power-cycle would restart the other units of a bus too");
    return true;
}

struct sinks {
    const struct job *job;
    struct outcome outcome;
    struct tap_sink tap;
    struct event_file *events;
    struct display display;
    struct tt_error failure;
};

static void take_event(void *context, const struct tt_event *event)
{
    struct sinks *sinks = context;
    const struct tt_bench *bench = &sinks->job->bench;

    outcome_take(&sinks->outcome, event);
    if (!sinks->tap.has_yaml && (event->kind == TT_EVENT_POINT || event->kind == TT_EVENT_STOP))
        display_clear_bar(&sinks->display);
    tap_sink_take(&sinks->tap, event);
    event_file_write(sinks->events, event, bench->port, bench->place.address,
                     sinks->outcome.summary.serial);
    display_take(&sinks->display, event);
    /* Between points, a wait for a slow reader upsets neither a timing nor the restore. */
    if (event->kind == TT_EVENT_POINT || event->kind == TT_EVENT_END)
        output_wait();
    if (event_file_check(sinks->events, &sinks->failure) && tap_sink_error(&sinks->tap))
        tt_error_set(&sinks->failure, "cannot write the TAP record: %s",
                     strerror(tap_sink_error(&sinks->tap)));
}

static int test_unit(struct job *job, FILE *output, struct event_file *events)
{
    struct sinks sinks = {.job = job, .tap = tap_sink_on_stdout(), .events = events};
    struct tt_summary summary;

    display_start(&sinks.display, tt_run_point_count(&job->run), job->is_verbose);
    job->bench.sink = (struct tt_sink){take_event, &sinks, &sinks.failure};
    job_test(job, output, &summary);
    job->bench.sink = (struct tt_sink){0};
    /* The end event itself may be the one that is lost. */
    if (sinks.failure.message[0] && summary.verdict < TT_NOT_TESTED) {
        summary.verdict = TT_NOT_TESTED;
        summary.stop = sinks.failure;
    }
    display_finish(&sinks.display, &job->run, &summary, sinks.outcome.file);
    return (int)summary.verdict;
}

static int run_one(struct job *job, const char *path, struct event_file *events)
{
    FILE *output = path ? fopen(path, "we") : NULL;
    struct stat status;
    struct tt_error error;

    if (path && (!output || fstat(fileno(output), &status) != 0)) {
        tt_error_set(&error, "%s: cannot save the TAP there: %s", path, strerror(errno));
        return message_fail(&error, TT_BAD_INPUT);
    }
    job->bench.interrupts = environment_catch_interrupts();
    if (output && !S_ISREG(status.st_mode))
        return test_unit(job, output_open(fileno(output)), events);

    int code = test_unit(job, output, events);

    if (output)
        fclose(output);
    return code;
}

int command_run(struct options *options)
{
    struct job job = {0};
    struct event_file events;
    struct tt_error error;
    int code;

    if (!check_usage(options, &error) || !job_prepare(&job, options, &error) ||
        !event_file_open(&events, &job, options, &error))
        code = message_fail(&error, TT_BAD_INPUT);
    else if (job_unit_count(&job) > 1)
        code = run_several(&job, &events);
    else
        code = run_one(&job, job.folder ? NULL : options_value(options, OPTION_OUTPUT), &events);
    job_free(&job);
    return code;
}
