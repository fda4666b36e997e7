#include "src/run_several.h"

#include <string.h>

#include "src/display.h"
#include "src/environment.h"
#include "src/message.h"
#include "src/output.h"
#include "src/tap_sink.h"
#include "src/worker.h"

/* An interrupt that comes just before the wait is passed on after this long. */
enum {
    WAIT_MS = 100
};

struct lane {
    struct batch *batch;
    const char *port;
    struct worker worker;
    size_t address; /* of the unit in hand */
    struct outcome outcome;
    struct tt_words broad_waivers;
    struct blame {
        const char *fault;
        const char *party;
        const char *key;
    } failure, stop; /* of the first cause that stands, and of the last unfinished point */
};

struct batch {
    struct job *job;
    struct lane *lanes; /* one a port */
    struct pollfd *sockets;
    const volatile sig_atomic_t *interrupts;
    struct display display;
    struct tap_sink tap;
    struct event_file *events;
    size_t ended; /* units */
    struct tt_words outdated_waivers;
    struct tt_words cause_keys;
    size_t counts[TT_NOT_RESTORED + 1];
    size_t waived_passes;
    enum tt_verdict worst;
};

static const char *address_of(const struct lane *lane)
{
    return lane->batch->job->addresses.items[lane->address];
}

static const char *unit_name(const struct lane *lane)
{
    const struct job *job = lane->batch->job;

    if (job->addresses.count == 1)
        return lane->port;
    return tt_arena_printf(job->arena, "%s@%s", lane->port, address_of(lane));
}

static const char *or_null(const char *text)
{
    return *text ? text : NULL;
}

/* Units with the same fault share a number. One that has no point with a cause was not reached. */
static void add_blame(const struct lane *lane, struct tt_data *details)
{
    struct tt_words *keys = &lane->batch->cause_keys;
    struct blame blame =
        lane->outcome.summary.verdict == TT_DOES_NOT_CONFORM ? lane->failure : lane->stop;
    size_t index = 0;

    if (!blame.key) {
        const char *fault = tt_fault_kind_name(*lane->batch->interrupts ? TT_FAULT_INTERRUPTED
                                                                        : TT_FAULT_NO_CONTACT);

        blame = (struct blame){fault, tt_party_name(TT_PARTY_UNKNOWN), fault};
    }
    while (index < keys->count && strcmp(keys->items[index], blame.key) != 0)
        index++;
    if (index == keys->count)
        *TT_APPEND(lane->batch->job->arena, keys->items, keys->count) = blame.key;
    tt_data_add_text(details, "fault", blame.fault);
    tt_data_add_text(details, "party", blame.party);
    tt_data_add_number(details, "cause", (double)index + 1);
}

static struct blame keep_blame(const struct tt_data *map, const char *key, struct tt_arena *arena)
{
    return (struct blame){tt_arena_printf(arena, "%s", tt_data_text(map, "fault")),
                          tt_arena_printf(arena, "%s", tt_data_text(map, "party")),
                          tt_arena_printf(arena, "%s", tt_data_text(map, key))};
}

static void note_blame(struct lane *lane, const struct tt_data *details)
{
    struct tt_arena *arena = lane->batch->job->arena;

    if (tt_data_flag(details, "unfinished"))
        lane->stop = keep_blame(details, "fault", arena);
    for (const struct tt_data *cause = tt_data_first(details, "causes");
         cause && !lane->failure.key; cause = cause->next) {
        if (display_cause_stands(cause))
            lane->failure = keep_blame(cause, "key", arena);
    }
}

static void write_point(const struct lane *lane)
{
    struct batch *batch = lane->batch;
    const struct tt_summary *summary = &lane->outcome.summary;
    const struct tt_point point = {.id = unit_name(lane),
                                   .status = summary->verdict ? TT_FAILED : TT_PASSED};
    struct tt_event event;
    struct tt_data *details =
        tt_point_event_init(&event, &point, NULL, ++batch->ended, job_unit_count(batch->job));

    tt_data_add_text(details, "verdict", tt_verdict_name(summary->verdict));
    tt_data_add_number(details, "exit", summary->verdict);
    if (summary->waived)
        tt_data_add_number(details, "waived", summary->waived);
    tt_data_add_words(details, "broad-waivers", &lane->broad_waivers);
    tt_data_add_text(details, "message", or_null(outcome_message(&lane->outcome)));
    if (summary->verdict)
        add_blame(lane, details);
    tt_data_add_text(details, "port", lane->port);
    tt_data_add_text(details, "address", or_null(address_of(lane)));
    tt_data_add_text(details, "serial", or_null(summary->serial));
    tt_data_add_text(details, "file", or_null(lane->outcome.file));
    display_clear_bar(&batch->display);
    tap_sink_take(&batch->tap, &event);
    tt_event_free(&event);
}

static void end_unit(struct lane *lane)
{
    struct batch *batch = lane->batch;
    const struct outcome *outcome = &lane->outcome;
    const struct tt_summary *summary = &outcome->summary;
    const struct tt_error *cause = summary->is_restored ? &summary->stop : &summary->restore;

    write_point(lane);
    display_add_unit(
        &batch->display, unit_name(lane), summary,
        (const char *[]){outcome_reason(outcome),
                         summary->verdict == TT_DOES_NOT_CONFORM ? outcome->command : "",
                         cause->hint, outcome->broad_waiver, outcome->file, NULL});
    batch->counts[summary->verdict]++;
    batch->waived_passes += outcome_is_waived_pass(summary);
    if (summary->verdict > batch->worst)
        batch->worst = summary->verdict;
    *lane = (struct lane){.batch = batch, .port = lane->port, .address = lane->address + 1};
}

static void collect(struct tt_words *sentences, const struct tt_event *event, const char *key,
                    struct tt_arena *arena)
{
    for (const struct tt_data *item = tt_data_first(tt_data_find(&event->fields, "details"), key);
         item; item = item->next) {
        if (!tt_words_have(sentences, item->text))
            *TT_APPEND(arena, sentences->items, sentences->count) =
                tt_arena_printf(arena, "%s", item->text);
    }
}

static void take_event(void *context, const struct tt_event *event)
{
    struct lane *lane = context;
    struct batch *batch = lane->batch;

    outcome_take(&lane->outcome, event);
    note_blame(lane, tt_data_find(&event->fields, "details"));
    event_file_write(batch->events, event, lane->port, address_of(lane),
                     lane->outcome.summary.serial);
    collect(&batch->outdated_waivers, event, "outdated-waivers", batch->job->arena);
    collect(&lane->broad_waivers, event, "broad-waivers", batch->job->arena);
    if (event->kind == TT_EVENT_WARNING)
        display_take(&batch->display, event);
    if (event->kind == TT_EVENT_LINE)
        message_line(stderr, "%s: %s", lane->port, tt_data_text(&event->fields, "text"));
}

static void test_in_worker(struct job *job, int socket, const void *unused)
{
    struct tt_summary summary;

    (void)socket;
    (void)unused;
    job_test(job, NULL, &summary);
}

static void start_next_unit(struct batch *batch, size_t port)
{
    struct lane *lane = &batch->lanes[port];

    while (lane->address < batch->job->addresses.count) {
        struct tt_summary summary = {.verdict = TT_NOT_TESTED, .is_restored = true};

        job_aim(batch->job, port, lane->address);
        if (*batch->interrupts)
            tt_error_set(&summary.stop, "interrupted before its turn");
        else if (worker_start(&lane->worker, batch->job, test_in_worker, NULL, &summary.stop))
            return;
        tt_summary_send(&summary, "", &(struct tt_sink){.take = take_event, .context = lane});
        end_unit(lane);
    }
}

static void receive(struct batch *batch, size_t port)
{
    struct lane *lane = &batch->lanes[port];
    const struct tt_sink sink = {.take = take_event, .context = lane};
    struct tt_error ending;

    if (worker_receive(&lane->worker, &sink, &ending))
        return;
    if (!lane->outcome.has_ended)
        worker_report_crash(batch->job, lane->port, &lane->outcome, &ending, &sink);
    end_unit(lane);
    start_next_unit(batch, port);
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
        done += lane->address * tt_run_point_count(&batch->job->run) + lane->outcome.done;
        is_busy = is_busy || lane->worker.pid;
    }
    if (!is_busy)
        return false;
    display_progress(&batch->display, done);
    output_poll(batch->sockets, port_count, WAIT_MS);
    for (size_t i = 0; i < port_count; i++) {
        if (batch->sockets[i].revents)
            receive(batch, i);
    }
    return true;
}

static void report_lost_output(struct batch *batch, const struct tt_error *error)
{
    display_clear_bar(&batch->display);
    message_fail(error, 0);
    if (batch->worst < TT_NOT_TESTED)
        batch->worst = TT_NOT_TESTED;
}

static void finish(struct batch *batch)
{
    struct tt_error error;

    for (size_t i = 0; i < batch->outdated_waivers.count; i++)
        display_add_outdated_waiver(&batch->display, batch->outdated_waivers.items[i]);
    output_wait();
    if (tap_sink_error(&batch->tap)) {
        tt_error_set(&error, "cannot write to standard output: %s",
                     strerror(tap_sink_error(&batch->tap)));
        report_lost_output(batch, &error);
    }
    event_file_finish(batch->events, batch->counts, batch->waived_passes, (int)batch->worst);
    output_wait();
    if (!event_file_check(batch->events, &error))
        report_lost_output(batch, &error);
    display_finish_units(&batch->display, batch->job->suite->name, batch->worst, batch->counts,
                         batch->waived_passes);
}

int run_several(struct job *job, struct event_file *events)
{
    const volatile sig_atomic_t *interrupts = environment_catch_interrupts();
    struct batch batch = {
        .job = job,
        .lanes = tt_arena_allocate(job->arena, job->ports.count * sizeof(*batch.lanes)),
        .sockets = tt_arena_allocate(job->arena, job->ports.count * sizeof(*batch.sockets)),
        .interrupts = interrupts,
        .tap = tap_sink_on_stdout(),
        .events = events,
    };

    display_start(&batch.display, job_unit_count(job) * tt_run_point_count(&job->run),
                  job->is_verbose);
    tt_sink_send_start(&(struct tt_sink){.take = tap_sink_take, .context = &batch.tap},
                       job_unit_count(job));
    for (size_t i = 0; i < job->ports.count; i++) {
        batch.lanes[i] = (struct lane){.batch = &batch, .port = job->ports.items[i]};
        start_next_unit(&batch, i);
    }
    while (attend(&batch))
        continue;
    finish(&batch);
    return (int)batch.worst;
}
