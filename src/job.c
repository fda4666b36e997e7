#include "src/job.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "devices/host.h"
#include "run/model/unit.h"
#include "src/bench.h"
#include "src/emulator.h"
#include "src/environment.h"
#include "src/message.h"
#include "src/record_file.h"
#include "src/replay.h"
#include "src/tap_sink.h"

static bool start_emulator(struct job *job, const struct tt_model *model,
                           const struct options *options, struct tt_error *error)
{
    job->emulation.model = model->name;
    job->emulation.defect = options_value(options, OPTION_DEFECT);
    job->run.emulation = &job->emulation;
    job->device = emulator_start(model, job->suite, options, JOB_VIRTUAL_START_US, error);
    job->peer = tt_device_peer(job->device);
    return job->device && options_seed(options, &job->emulation.seed, error);
}

static bool read_expectations(struct job *job, const char *path, struct tt_error *error)
{
    const char *note = NULL;
    bool is_read =
        tt_expectations_read(&job->run.expectations, path, job->suite, &note, job->arena, error);

    message_note(note);
    return is_read;
}

static bool read_waivers(struct job *job, const char *path, struct tt_error *error)
{
    bool is_read = tt_waivers_load(&job->run.waivers, path, job->arena, error);

    message_note(job->run.waivers.note);
    return is_read;
}

static bool load_expectations(struct job *job, const struct options *options,
                              struct tt_error *error)
{
    const struct tt_words *files = &options->given[OPTION_EXPECT_FILE];
    const struct tt_words *pairs = &options->given[OPTION_EXPECT];
    struct tt_expectations *expectations = &job->run.expectations;

    for (size_t i = 0; i < files->count; i++) {
        if (!read_expectations(job, files->items[i], error))
            return false;
    }
    for (size_t i = 0; i < pairs->count; i++) {
        const char *pair = pairs->items[i];

        if (pair[0] == '@' && !read_expectations(job, pair + 1, error))
            return false;
        if (pair[0] != '@' &&
            !tt_expectations_add(expectations, pair, job->suite, job->arena, error))
            return tt_error_prefix(error, "--expect: ");
    }
    return job_unit_count(job) == 1 || !tt_expectations_find(expectations, "serial") ||
           tt_error_set(error, "--expect: several units cannot have one serial number");
}

static bool choose_folder(struct job *job, const char *output, struct tt_error *error)
{
    struct stat status;

    if (!output)
        return true;
    if (output[strlen(output) - 1] == '/')
        job->folder = output;
    else if (stat(output, &status) == 0 && S_ISDIR(status.st_mode))
        job->folder = tt_arena_printf(job->arena, "%s/", output);
    if (job->folder)
        return record_file_prepare_folder(job->folder, error);
    return job_unit_count(job) == 1 ||
           tt_error_set(error, "several units need a folder for their records: --output %s/",
                        output);
}

static const char *station_name(const struct options *options, struct tt_arena *arena)
{
    char host[HOST_NAME_MAX + 1] = "";

    if (options_value(options, OPTION_STATION))
        return options_value(options, OPTION_STATION);
    return gethostname(host, sizeof(host) - 1) == 0 ? tt_arena_printf(arena, "%s", host) : NULL;
}

bool job_prepare(struct job *job, struct options *options, struct tt_error *error)
{
    const char *waivers = options_value(options, OPTION_WAIVERS);
    const struct tt_model *model = NULL;
    struct tt_selection selection;

    *job = (struct job){
        .run = {.plan = &job->plan,
                .bench = &job->bench,
                .station = station_name(options, &options->arena),
                .operator_name = options_value(options, OPTION_OPERATOR)},
        .is_verbose = options_value(options, OPTION_VERBOSE) != NULL,
        .options = options,
        .arena = &options->arena,
    };
    if (!options_selection(options, &selection, error))
        return false;
    job->suite = environment_load_suite(options, error);
    if (!job->suite || !tt_plan_select(&job->plan, job->suite, &selection, job->arena, error))
        return false;
    if (options_value(options, OPTION_EMULATE)) {
        model = emulator_find(job->suite, error);
        if (!model || !start_emulator(job, model, options, error))
            return false;
    }
    job->ports = model ? (struct tt_words){&job->bench.port, 1} : options->given[OPTION_PORT];
    return bench_prepare(&job->bench, options, job->suite, model, error) &&
           bench_check_ports(&job->ports, error) &&
           bench_list_addresses(&job->addresses, options, job->suite, error) &&
           load_expectations(job, options, error) &&
           (!waivers || read_waivers(job, waivers, error)) &&
           choose_folder(job, options_value(options, OPTION_OUTPUT), error);
}

void job_free(struct job *job)
{
    tt_device_free(job->device);
    tt_suite_free(job->suite);
}

size_t job_unit_count(const struct job *job)
{
    return job->ports.count * job->addresses.count;
}

void job_aim(struct job *job, size_t port, size_t address)
{
    struct tt_bench *bench = &job->bench;

    bench->port = job->ports.items[port];
    snprintf(bench->place.address, sizeof(bench->place.address), "%s",
             job->addresses.items[address]);
    bench->neighbours = (struct tt_words){0};
    for (size_t i = 0; i < job->addresses.count; i++) {
        if (i != address)
            *TT_APPEND(job->arena, bench->neighbours.items, bench->neighbours.count) =
                job->addresses.items[i];
    }
}

struct tt_link *job_open_link(const struct job *job, struct tt_error *error)
{
    const struct tt_line *line = &job->bench.place.line;
    struct tt_link *link;

    if (!job->device) {
        link = bench_open_link(&job->bench, error);
        return link ? tt_link_stack(tt_unit_open_adapter(job->suite, link, line), link) : NULL;
    }
    link = tt_link_open_peer(&job->peer, line, JOB_VIRTUAL_START_US);
    if (!link)
        tt_error_set(error, "the emulated adapter cannot do %s", tt_line_name(line).baud_and_frame);
    return link;
}

/* One unit's test: its record is saved on the way to the job's own sink. */
struct test {
    struct tt_sink next;
    struct tap_sink record;
    struct tt_error failure;
};

static void take_event(void *context, const struct tt_event *event)
{
    struct test *test = context;

    tap_sink_take(&test->record, event);
    if (test->next.take)
        test->next.take(test->next.context, event);
    if (test->failure.message[0])
        return;
    if (tap_sink_error(&test->record))
        tt_error_set(&test->failure, "cannot write the TAP record: %s",
                     strerror(tap_sink_error(&test->record)));
    else if (tt_sink_failure(&test->next))
        test->failure = *tt_sink_failure(&test->next);
}

static void send_start(const struct job *job, const char *file)
{
    struct tt_event event;
    struct tt_data *fields = tt_event_init(&event, TT_EVENT_START);

    tt_data_add_text(fields, "suite", job->suite->name);
    tt_data_add_number(fields, "points", (double)tt_run_point_count(&job->run));
    tt_data_add_text(fields, "label", job->run.label);
    tt_data_add_text(fields, "file", *file ? file : NULL);
    tt_sink_send(&job->bench.sink, &event);
}

static void run_on_link(struct job *job, struct tt_summary *summary)
{
    struct tt_bench *bench = &job->bench;
    bool was_open = bench->link != NULL;
    struct tt_arena arena = {0};

    if (!was_open)
        bench->link = job_open_link(job, &summary->stop);
    job->run.replay = replay_make(job->options, &job->run, &arena);
    if (bench->link)
        tt_run(&job->run, summary);
    else
        tt_sink_send_error(&bench->sink, TT_EVENT_STOP, &summary->stop);
    if (!was_open) {
        tt_link_close(bench->link);
        bench->link = NULL;
    }
    job->run.replay = (struct tt_replay){0};
    tt_arena_clear(&arena);
}

/* A verdict without its record is none. */
static void withdraw(const struct job *job, struct tt_summary *summary,
                     const struct tt_error *cause)
{
    if (summary->verdict < TT_NOT_TESTED)
        summary->verdict = TT_NOT_TESTED;
    if (summary->stop.message[0])
        return;
    summary->stop = *cause;
    tt_sink_send_error(&job->bench.sink, TT_EVENT_STOP, cause);
}

static bool save_record(const struct job *job, struct record_file *record, const char *serial,
                        struct tt_error *error)
{
    if (job->folder)
        return ferror(record->file) ||
               record_file_finish(record, *serial || !job->run.label ? serial : job->run.label,
                                  error);
    /* A pipe or a terminal is written through a queue, and cannot be synced. */
    return fileno(record->file) < 0 || fsync(fileno(record->file)) == 0 || errno == EINVAL ||
           tt_error_set(error, "cannot write the TAP record: %s", strerror(errno));
}

void job_test(struct job *job, FILE *output, struct tt_summary *summary)
{
    struct record_file record = {.file = output};
    struct tt_error error;

    *summary = (struct tt_summary){.verdict = TT_NOT_TESTED, .is_restored = true};

    bool can_record =
        !job->folder || record_file_create(&record, job->folder, job->bench.port, &summary->stop);
    struct test test = {.next = job->bench.sink, .record = {.file = record.file, .has_yaml = true}};

    job->bench.sink = (struct tt_sink){take_event, &test, &test.failure};
    send_start(job, record.path);
    if (can_record)
        run_on_link(job, summary);
    else
        tt_sink_send_error(&job->bench.sink, TT_EVENT_STOP, &summary->stop);
    if (record.file && !save_record(job, &record, summary->serial, &error))
        withdraw(job, summary, &error);
    tt_summary_send(summary, record.path, &job->bench.sink);
    job->bench.sink = test.next;
    if (record.file && job->folder)
        fclose(record.file);
}
