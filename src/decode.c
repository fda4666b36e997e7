#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "decode/log_record.h"
#include "src/commands.h"
#include "src/decode_csv.h"
#include "src/environment.h"
#include "src/message.h"
#include "src/tap_sink.h"

enum {
    CHUNK_SIZE = 64 * 1024
};

struct job {
    struct tt_suite *suite;
    const char *name;
    int file;
    bool prints_csv;
    struct tt_error stop; /* why there is no verdict */
};

static bool open_log(struct job *job, const char *path, struct tt_error *error)
{
    bool is_piped = !path || strcmp(path, "-") == 0;
    struct stat status;

    job->name = is_piped ? "standard input" : path;
    job->file = is_piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (job->file < 0 || fstat(job->file, &status) != 0)
        return tt_error_set(error, "%s: %s", job->name, strerror(errno));
    if (S_ISDIR(status.st_mode))
        return tt_error_set(error, "%s: this is a folder, not a log", job->name);
    if (isatty(job->file)) {
        tt_error_set(error, "%s: this is a terminal or a port, not a log", job->name);
        return tt_error_hint(error, "Name a file, or pipe one in. For a port, use 'telltale run'.");
    }
    /* Only now is it safe to wait, as for the writer of a named pipe: a port waits for carrier. */
    if (!is_piped && S_ISFIFO(status.st_mode))
        poll(&(struct pollfd){.fd = job->file, .events = POLLIN}, 1, -1);
    if (!is_piped)
        fcntl(job->file, F_SETFL, 0);
    return true;
}

static bool prepare(struct job *job, struct options *options, struct tt_error *error)
{
    job->suite = environment_load_suite(options, error);
    if (job->suite && !job->suite->check_count) {
        tt_error_set(error,
                     "%s has no ASCII telegrams that stand without their requests, so it "
                     "cannot judge a log",
                     job->suite->name);
        return tt_error_hint(error, "Test the unit itself, with: telltale run %s --port PORT",
                             options->suite);
    }
    return job->suite && open_log(job, options->file, error);
}

static const struct tt_results *read_log(struct job *job, struct tt_survey *survey)
{
    uint8_t chunk[CHUNK_SIZE];
    ssize_t count = 0;

    while (!ferror(stdout) && (count = read(job->file, chunk, sizeof(chunk))) > 0)
        tt_survey_feed(survey, chunk, (size_t)count);
    if (count < 0)
        tt_error_set(&job->stop, "%s: %s", job->name, strerror(errno));

    const struct tt_results *results = tt_survey_finish(survey);

    if (job->stop.message[0] || results->has_telegram)
        return results;
    if (!results->size) {
        tt_error_set(&job->stop, "%s: the log is empty", job->name);
        return results;
    }
    tt_error_set(&job->stop, "%s: no telegram of %s in %" PRIu64 " bytes", job->name,
                 job->suite->name, results->size);
    tt_error_hint(&job->stop, "Check the suite, and that the log was saved at the unit's baud "
                              "rate, uncompressed and with its control characters.");
    return results;
}

static void show_failure(const struct tt_check *check, const struct tt_finding *finding)
{
    const struct tt_tally *faults = &finding->faults;

    message_line(stderr, "FAIL %s: %" PRIu64 " of %" PRIu64, check->item.id, faults->count,
                 finding->judged);
    for (size_t i = 0; i < faults->count && i < TT_MOST_EXAMPLES; i++) {
        message_line(stderr, "  line %" PRIu64 ", offset %" PRIu64 ": %s", faults->first[i].line,
                     faults->first[i].offset, faults->first[i].cause);
        message_line(stderr, "    %s", faults->first[i].text);
    }
    fputc('\n', stderr);
}

static int summarise(const struct job *job, const struct tt_results *results)
{
    const struct tt_suite *suite = job->suite;
    size_t failed = 0;
    size_t skipped = 0;

    for (size_t i = 0; i < suite->check_count; i++) {
        if (results->findings[i].faults.count)
            show_failure(&suite->checks[i], &results->findings[i]);
        failed += results->findings[i].faults.count > 0;
        skipped += results->findings[i].skip != NULL;
    }
    for (size_t i = 0; i < TT_PASSED_OVER_KINDS; i++) {
        if (results->passed_over[i].count)
            message_line(stderr, "Passed over: %s: %" PRIu64,
                         tt_passed_over_name((enum tt_passed_over)i),
                         results->passed_over[i].count);
    }
    message_line(stderr, "%s %s, %s: %" PRIu64 " telegram%s; %zu passed, %zu failed, %zu skipped",
                 failed ? "FAIL" : "PASS", suite->name, job->name, results->telegrams,
                 message_plural(results->telegrams), suite->check_count - failed - skipped, failed,
                 skipped);
    return failed ? TT_DOES_NOT_CONFORM : TT_CONFORMS;
}

static int decode(struct job *job)
{
    struct decode_csv csv = {0};
    const struct tt_survey_options options = {
        .on_sighting = job->prints_csv ? decode_csv_row : NULL, .context = &csv};
    struct tt_survey *survey = tt_survey_new(job->suite, &options);
    struct tap_sink tap = tap_sink_on_stdout();
    char started[TT_TIMESTAMP_SIZE];

    tt_clock_timestamp(started);
    if (job->prints_csv)
        decode_csv_start(&csv, tt_survey_names(survey));

    const struct tt_results *results = read_log(job, survey);
    const struct tt_log_record record = {job->suite, job->name, started, results,
                                         job->stop.message[0] ? &job->stop : NULL};

    if (!job->prints_csv)
        tt_log_record_send(&record, &(struct tt_sink){.take = tap_sink_take, .context = &tap});
    if (fflush(stdout) != 0 || ferror(stdout))
        tt_error_set(&job->stop, "cannot write to standard output: %s",
                     strerror(tap.write_error ? tap.write_error : errno));

    int code =
        job->stop.message[0] ? message_fail(&job->stop, TT_NOT_TESTED) : summarise(job, results);

    decode_csv_free(&csv);
    tt_survey_free(survey);
    return code;
}

int command_decode(struct options *options)
{
    struct job job = {.file = -1, .prints_csv = options_value(options, OPTION_CSV) != NULL};
    struct tt_error error;
    int code = prepare(&job, options, &error) ? decode(&job) : message_fail(&error, TT_BAD_INPUT);

    if (job.file > STDIN_FILENO)
        close(job.file);
    tt_suite_free(job.suite);
    return code;
}
