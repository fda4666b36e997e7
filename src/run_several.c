#include "src/run_several.h"

#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "src/display.h"
#include "src/environment.h"
#include "src/message.h"
#include "src/tap_sink.h"
#include "src/worker.h"

/* An interrupt that comes just before the wait is passed on after this long. */
enum {
    WAIT_MS = 100
};

struct lane {
    struct worker worker;
    size_t address; /* of the unit in hand */
    size_t done;    /* its points */
    bool has_result;
    struct outcome outcome;
};

struct batch {
    struct job *job;
    struct lane *lanes; /* one a port */
    struct pollfd *sockets;
    const volatile sig_atomic_t *interrupts;
    struct display display;
    struct tap_sink tap;
    size_t ended; /* units */
    struct tt_words outdated_waivers;
    size_t counts[TT_NOT_RESTORED + 1];
    enum tt_verdict worst;
};

static const char *unit_name(const struct batch *batch, size_t port)
{
    const struct job *job = batch->job;

    if (job->addresses.count == 1)
        return job->ports.items[port];
    return tt_arena_printf(job->arena, "%s@%s", job->ports.items[port],
                           job->addresses.items[batch->lanes[port].address]);
}

static const char *or_null(const char *text)
{
    return *text ? text : NULL;
}

static void write_point(struct batch *batch, size_t port)
{
    const struct outcome *outcome = &batch->lanes[port].outcome;
    const struct tt_summary *summary = &outcome->summary;
    const struct tt_point point = {.id = unit_name(batch, port),
                                   .status = summary->verdict ? TT_FAILED : TT_PASSED};
    struct tt_event event;
    struct tt_data *details =
        tt_point_event_init(&event, &point, NULL, ++batch->ended, job_unit_count(batch->job));

    tt_data_add_text(details, "verdict", tt_verdict_name(summary->verdict));
    tt_data_add_number(details, "exit", summary->verdict);
    tt_data_add_text(details, "message", or_null(outcome_reason(outcome)));
    tt_data_add_text(details, "port", batch->job->ports.items[port]);
    tt_data_add_text(details, "address",
                     or_null(batch->job->addresses.items[batch->lanes[port].address]));
    tt_data_add_text(details, "serial", or_null(summary->serial));
    tt_data_add_text(details, "file", or_null(outcome->file));
    display_clear_bar(&batch->display);
    tap_sink_take(&batch->tap, &event);
    tt_event_free(&event);
}

static void end_unit(struct batch *batch, size_t port)
{
    struct lane *lane = &batch->lanes[port];
    const struct tt_summary *summary = &lane->outcome.summary;
    const struct tt_error *cause = summary->is_restored ? &summary->stop : &summary->restore;

    write_point(batch, port);
    display_add_unit(
        &batch->display, unit_name(batch, port), summary,
        (const char *[]){outcome_reason(&lane->outcome), cause->hint, lane->outcome.file, NULL});
    batch->counts[summary->verdict]++;
    if (summary->verdict > batch->worst)
        batch->worst = summary->verdict;
    *lane = (struct lane){.address = lane->address + 1};
}

static void test_in_worker(struct job *job, int socket, const void *unused)
{
    struct outcome outcome;

    (void)unused;
    worker_test(job, socket, &outcome);
}

static void start_next_unit(struct batch *batch, size_t port)
{
    struct lane *lane = &batch->lanes[port];
    struct tt_summary *summary = &lane->outcome.summary;

    while (lane->address < batch->job->addresses.count) {
        *summary = (struct tt_summary){.verdict = TT_NOT_TESTED, .is_restored = true};
        job_aim(batch->job, port, lane->address);
        if (*batch->interrupts)
            tt_error_set(&summary->stop, "interrupted before its turn");
        else if (worker_start(&lane->worker, batch->job, test_in_worker, NULL, &summary->stop))
            return;
        end_unit(batch, port);
    }
}

static void take_event(struct batch *batch, size_t port)
{
    const struct tt_sink display = display_sink(&batch->display);
    struct job *job = batch->job;
    struct tt_words *outdated = &batch->outdated_waivers;
    struct lane *lane = &batch->lanes[port];
    struct event event;

    if (!worker_receive(&lane->worker, &event)) {
        if (!lane->has_result)
            outcome_of_crash(&lane->outcome, job, job->ports.items[port], &event.note);
        end_unit(batch, port);
        start_next_unit(batch, port);
        return;
    }
    lane->done = event.number;
    lane->outcome = event.outcome;
    lane->has_result = event.kind == EVENT_RESULT;
    if (event.kind == EVENT_WARNING)
        tt_sink_send_error(&display, TT_EVENT_WARNING, &event.note);
    if (event.kind == EVENT_OUTDATED_WAIVER && !tt_words_have(outdated, event.note.message))
        *TT_APPEND(job->arena, outdated->items, outdated->count) =
            tt_arena_printf(job->arena, "%s", event.note.message);
}

/* Returns whether any unit is still under test. */
static bool attend(struct batch *batch)
{
    size_t port_count = batch->job->ports.count;
    size_t done = 0;
    bool is_busy = false;

    for (size_t i = 0; i < port_count; i++) {
        struct lane *lane = &batch->lanes[i];

        worker_interrupt(&lane->worker, *batch->interrupts);
        batch->sockets[i] =
            (struct pollfd){.fd = lane->worker.pid ? lane->worker.socket : -1, .events = POLLIN};
        done += lane->address * tt_run_point_count(&batch->job->run) + lane->done;
        is_busy = is_busy || lane->worker.pid;
    }
    if (!is_busy)
        return false;
    display_progress(&batch->display, done);
    poll(batch->sockets, port_count, WAIT_MS);
    for (size_t i = 0; i < port_count; i++) {
        if (batch->sockets[i].revents)
            take_event(batch, i);
    }
    return true;
}

static void finish(struct batch *batch)
{
    const struct tt_sink display = display_sink(&batch->display);
    struct tt_error error = {0};

    for (size_t i = 0; i < batch->outdated_waivers.count; i++)
        display_add_outdated_waiver(&batch->display, batch->outdated_waivers.items[i]);
    if (batch->tap.write_error) {
        tt_error_set(&error, "cannot write to standard output: %s",
                     strerror(batch->tap.write_error));
        tt_sink_send_error(&display, TT_EVENT_WARNING, &error);
        if (batch->worst < TT_NOT_TESTED)
            batch->worst = TT_NOT_TESTED;
    }
    display_finish_units(&batch->display, batch->job->suite->name, batch->worst, batch->counts);
}

int run_several(struct job *job)
{
    struct batch batch = {
        .job = job,
        .lanes = tt_arena_allocate(job->arena, job->ports.count * sizeof(*batch.lanes)),
        .sockets = tt_arena_allocate(job->arena, job->ports.count * sizeof(*batch.sockets)),
        .interrupts = environment_catch_interrupts(),
        .tap = tap_sink_on_stdout(),
    };

    display_start(&batch.display, job_unit_count(job) * tt_run_point_count(&job->run),
                  job->is_verbose);
    tt_sink_send_start(&(struct tt_sink){.take = tap_sink_take, .context = &batch.tap},
                       job_unit_count(job));
    for (size_t i = 0; i < job->ports.count; i++)
        start_next_unit(&batch, i);
    while (attend(&batch))
        continue;
    finish(&batch);
    return (int)batch.worst;
}
