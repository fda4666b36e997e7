#include <poll.h>
#include <string.h>
#include <sys/socket.h>

#include "base/clock.h"
#include "run/restore/recover.h"
#include "run/runner/detect.h"
#include "src/bench.h"
#include "src/output.h"
#include "src/station.h"

/* A plug bounces and a reply can be garbled, so nothing is believed at first sight. */
enum {
    POLLS_TO_COME = 2,
    POLLS_TO_GO = 2,
    POLLS_TO_SWAP = 3,
    PAUSE_MS = 100,
    REOPEN_MS = 500
};

static const uint64_t SILENCE_US = TT_SECONDS(1);
/* A unit that sends on its own may miss several requests in a row. */
static const uint64_t NOISE_US = TT_SECONDS(5);

struct watch {
    struct job *job;
    int socket;
    bool wants_label;
    bool is_dismissed;
    enum tt_event_kind told; /* the last word on the port */
    struct tt_error told_note;

    bool has_unit;
    bool is_tested;
    char serial[TT_SERIAL_SIZE];
    size_t arrival;
    struct scan scan;

    struct tt_detection last;
    unsigned answers; /* in a row */
    unsigned alike;   /* answers in a row with one serial number */
    unsigned misses;
    uint64_t seen_us;
};

static void tell(struct watch *watch, enum tt_event_kind kind, const struct tt_error *note)
{
    if (kind == watch->told && strcmp(note->message, watch->told_note.message) == 0)
        return;
    watch->told = kind;
    watch->told_note = *note;
    tt_sink_send_error(&watch->job->bench.sink, kind, note);
}

static void tell_of_unit(struct watch *watch)
{
    struct tt_event event;
    struct tt_data *fields = tt_event_init(&event, TT_EVENT_UNIT);

    watch->told = TT_EVENT_UNIT;
    tt_data_add_text(fields, "serial", watch->serial[0] ? watch->serial : NULL);
    tt_data_add_number(fields, "arrival", (double)watch->arrival);
    tt_sink_send(&watch->job->bench.sink, &event);
}

static void rest(struct watch *watch, int duration_ms)
{
    struct pollfd parent = {.fd = watch->socket, .events = POLLIN};

    output_wait();
    if (poll(&parent, 1, duration_ms) > 0)
        watch->is_dismissed =
            recv(watch->socket, &watch->scan, sizeof(watch->scan), MSG_WAITALL) <= 0;
}

static void lose_port(struct watch *watch, const struct tt_error *cause)
{
    tt_link_close(watch->job->bench.link);
    watch->job->bench.link = NULL;
    watch->has_unit = false;
    watch->answers = 0;
    tell(watch, TT_EVENT_NO_PORT, cause);
    rest(watch, REOPEN_MS);
}

static void note_miss(struct watch *watch, bool is_noisy)
{
    const struct tt_bench *bench = &watch->job->bench;
    struct tt_error note = {0};

    watch->answers = 0;
    if (++watch->misses >= POLLS_TO_GO &&
        tt_clock_now_us() - watch->seen_us >= (is_noisy ? NOISE_US : SILENCE_US))
        watch->has_unit = false;
    if (watch->has_unit)
        return;
    if (is_noisy && watch->misses >= POLLS_TO_GO)
        tt_error_set(&note, "Bytes come in at %s, but no reply. Check the wiring.",
                     tt_line_name(&bench->place.line).baud_and_frame);
    tell(watch, TT_EVENT_NO_UNIT, &note);
}

static void note_answer(struct watch *watch, const struct tt_detection *detection)
{
    bool is_alike = watch->answers && strcmp(detection->serial, watch->last.serial) == 0;

    watch->alike = is_alike ? watch->alike + 1 : 1;
    watch->answers++;
    watch->misses = 0;
    watch->seen_us = tt_clock_now_us();
    watch->last = *detection;
    if (watch->has_unit
            ? watch->alike < POLLS_TO_SWAP || strcmp(detection->serial, watch->serial) == 0
            : watch->alike < POLLS_TO_COME && watch->answers <= POLLS_TO_SWAP)
        return;
    watch->has_unit = true;
    watch->is_tested = false;
    watch->arrival++;
    memcpy(watch->serial, detection->serial, sizeof(watch->serial));
    tell_of_unit(watch);
}

static void test(struct watch *watch)
{
    struct job *job = watch->job;
    const struct tt_expectations expectations = job->run.expectations;
    struct tt_expectations labelled = {0};
    struct tt_arena arena = {0};
    struct tt_summary summary;

    job->run.label = watch->wants_label ? watch->scan.label : NULL;
    if (job->run.label && tt_suite_identity(job->suite, "serial"))
        *TT_APPEND(&arena, labelled.items, labelled.count) = (struct tt_expectation){
            .kind = TT_EXPECTATION_LABEL, .name = "serial", .text = job->run.label};
    for (size_t i = 0; i < expectations.count; i++)
        *TT_APPEND(&arena, labelled.items, labelled.count) = expectations.items[i];
    job->run.expectations = labelled;
    job_test(job, NULL, &summary);
    job->run.expectations = expectations;
    tt_arena_clear(&arena);
    /* The unit may have been swapped since the last poll. */
    if (watch->serial[0] && summary.serial[0])
        memcpy(watch->serial, summary.serial, sizeof(watch->serial));
    watch->is_tested = true;
    watch->answers = watch->misses = 0;
    watch->seen_us = tt_clock_now_us();
}

static void look(struct watch *watch)
{
    struct tt_bench *bench = &watch->job->bench;
    struct tt_detection detection;
    struct tt_error error;

    if (!bench->link)
        bench->link = job_open_link(watch->job, &error);
    if (!bench->link || !tt_detect_unit(watch->job->suite, bench, &detection, &error)) {
        lose_port(watch, &error);
        return;
    }
    if (*bench->interrupts)
        return;
    if (detection.is_there)
        note_answer(watch, &detection);
    else
        note_miss(watch, detection.is_noisy);
    if (detection.is_there && watch->has_unit && !watch->is_tested &&
        (!watch->wants_label || watch->scan.arrival == watch->arrival))
        test(watch);
    rest(watch, PAUSE_MS);
}

void station_watch_port(struct job *job, int socket, const void *row)
{
    const struct row *before = row;
    struct watch watch = {
        .job = job,
        .socket = socket,
        .wants_label = before->wants_label,
        .has_unit = before->state == ROW_DONE,
        .is_tested = true,
        .seen_us = tt_clock_now_us(),
    };
    struct tt_error warning;

    memcpy(watch.serial, before->serial, sizeof(watch.serial));
    job->bench.swaps_units = true;
    /* It may be at other line settings, and would never be noticed. */
    if (tt_recover_is_pending(job->bench.journal_folder, job->bench.port)) {
        tt_error_set(&warning, "%s: an earlier run left a unit changed", job->bench.port);
        tt_error_hint(&warning, "If it is not noticed, quit and run: telltale restore --port %s",
                      job->bench.port);
        tt_sink_send_error(&job->bench.sink, TT_EVENT_WARNING, &warning);
    }
    while (!*job->bench.interrupts && !watch.is_dismissed)
        look(&watch);
    tt_link_close(job->bench.link);
}
