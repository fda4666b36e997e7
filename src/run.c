#include <errno.h>
#include <string.h>

#include "src/commands.h"
#include "src/display.h"
#include "src/environment.h"
#include "src/message.h"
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

struct outputs {
    const struct job *job;
    struct tap_sink tap;
    struct display display;
    struct tt_error failure;
};

static void take_event(void *context, const struct tt_event *event)
{
    struct outputs *outputs = context;
    const char *file = tt_data_text(&event->fields, "file");
    struct tt_summary summary;

    if (!outputs->tap.has_yaml && (event->kind == TT_EVENT_POINT || event->kind == TT_EVENT_STOP))
        display_clear_bar(&outputs->display);
    tap_sink_take(&outputs->tap, event);
    if (outputs->tap.write_error)
        tt_error_set(&outputs->failure, "cannot write the TAP record: %s",
                     strerror(outputs->tap.write_error));
    display_take(&outputs->display, event);
    if (event->kind != TT_EVENT_END)
        return;
    tt_summary_from_event(&summary, event);
    display_finish(&outputs->display, &outputs->job->run, &summary, file ? file : "");
}

static int test_unit(struct job *job, FILE *output)
{
    struct outputs outputs = {.job = job, .tap = tap_sink_on_stdout()};
    struct tt_summary summary;

    display_start(&outputs.display, tt_run_point_count(&job->run), job->is_verbose);
    job->bench.sink = (struct tt_sink){take_event, &outputs, &outputs.failure};
    job->bench.interrupts = environment_catch_interrupts();
    job_test(job, output, &summary);
    job->bench.sink = (struct tt_sink){0};
    return (int)summary.verdict;
}

static int run_one(struct job *job, const char *path)
{
    FILE *output = path ? fopen(path, "we") : NULL;
    struct tt_error error;

    if (path && !output) {
        tt_error_set(&error, "%s: cannot save the TAP there: %s", path, strerror(errno));
        return message_fail(&error, TT_BAD_INPUT);
    }

    int code = test_unit(job, output);

    if (output)
        fclose(output);
    return code;
}

int command_run(struct options *options)
{
    struct job job = {0};
    struct tt_error error;
    int code;

    if (!check_usage(options, &error) || !job_prepare(&job, options, &error))
        code = message_fail(&error, TT_BAD_INPUT);
    else if (job_unit_count(&job) > 1)
        code = run_several(&job);
    else
        code = run_one(&job, job.folder ? NULL : options_value(options, OPTION_OUTPUT));
    job_free(&job);
    return code;
}
