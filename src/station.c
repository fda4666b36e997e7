#include "src/station.h"

#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/clock.h"
#include "src/commands.h"
#include "src/environment.h"
#include "src/message.h"
#include "src/output.h"
#include "src/station_screen.h"
#include "src/station_words.h"

enum {
    TICK_MS = 100,
    /* A reader may stay away for days, and what is kept for it must not fill the memory. */
    LARGEST_BACKLOG = 64 * 1024 * 1024
};

static const uint64_t NOTICE_US = TT_SECONDS(15);
static const uint64_t RESTART_US = TT_SECONDS(1);

static bool prepare(struct job *job, struct options *options, struct tt_error *error)
{
    struct tt_words *level = &options->given[OPTION_LEVEL];
    struct tt_words *output = &options->given[OPTION_OUTPUT];

    if (!options_value(options, OPTION_PORT) || !output->count)
        return tt_error_set(error, "station needs --port PORT, and --output DIR/ for its records");
    if (!level->count)
        *TT_APPEND(&options->arena, level->items, level->count) = "eol";
    if (output->items[0][strlen(output->items[0]) - 1] != '/')
        output->items[0] = tt_arena_printf(&options->arena, "%s/", output->items[0]);
    if (!job_prepare(job, options, error))
        return false;
    if (!job->suite->modes->dialect.probe.send)
        return tt_error_set(error, "%s has no 'probe', so a station cannot notice its units",
                            job->suite->name);
    return !tt_expectations_find(&job->run.expectations, "serial") ||
           tt_error_set(error, "--expect: each unit has its own serial number; use --label");
}

static void post(struct station *station, const struct tt_error *notice)
{
    station->notice = *notice;
    station->notice_us = tt_clock_now_us();
}

/* A unit is listed until a later test finds it, and leaves it, as it first came. */
static void list_unrestored(struct station *station, const struct row *row)
{
    const struct tt_summary *summary = &row->outcome.summary;
    size_t kept = 0;

    if (summary->verdict == TT_NOT_TESTED)
        return;
    for (size_t i = 0; i < station->unrestored_count; i++) {
        const struct unrestored *unit = &station->unrestored[i];

        if (strcmp(unit->summary.serial, summary->serial) != 0 ||
            (!summary->serial[0] && unit->port != row->port))
            station->unrestored[kept++] = *unit;
    }
    station->unrestored_count = kept;
    if (!summary->is_restored)
        *TT_APPEND(station->job->arena, station->unrestored, station->unrestored_count) =
            (struct unrestored){row->port, *summary};
}

static void conclude(struct station *station, struct row *row)
{
    struct tt_summary *summary = &row->outcome.summary;

    if (summary->serial[0])
        memcpy(row->serial, summary->serial, sizeof(row->serial));
    memcpy(summary->serial, row->serial, sizeof(row->serial));
    row->state = ROW_DONE;
    station->counts[summary->verdict]++;
    station->waived_passes += outcome_is_waived_pass(summary);
    list_unrestored(station, row);
}

static void note_arrival(struct row *row, const struct tt_event *event)
{
    const char *serial = tt_data_text(&event->fields, "serial");

    row->state = ROW_WAITING;
    row->arrival = (size_t)tt_data_number(&event->fields, "arrival");
    row->arrived_us = tt_clock_now_us();
    row->is_labelled = false;
    snprintf(row->serial, sizeof(row->serial), "%s", serial ? serial : "");
}

static void take_event(void *context, const struct tt_event *event)
{
    struct row *row = context;
    struct station *station = row->station;
    const struct tt_error note = tt_event_error(&event->fields);
    const char *serial = row->outcome.summary.serial;

    outcome_take(&row->outcome, event);
    if (event->kind == TT_EVENT_WARNING) {
        post(station, &note);
    } else if (event->kind == TT_EVENT_NO_PORT || event->kind == TT_EVENT_NO_UNIT) {
        row->state = event->kind == TT_EVENT_NO_PORT ? ROW_NO_PORT : ROW_EMPTY;
        row->note = note;
    } else if (event->kind == TT_EVENT_UNIT) {
        note_arrival(row, event);
    } else if (event->kind == TT_EVENT_START) {
        row->state = ROW_TESTING;
    } else if (event->kind == TT_EVENT_END) {
        conclude(station, row);
    }
    event_file_write(station->events, event, row->port, station->job->addresses.items[0],
                     row->state < ROW_WAITING ? NULL
                     : *serial                ? serial
                                              : row->serial);
}

static void receive(struct row *row)
{
    const struct tt_sink sink = {.take = take_event, .context = row};
    struct tt_error ending;

    if (worker_receive(&row->worker, &sink, &ending))
        return;
    row->restart_us = tt_clock_now_us() + RESTART_US;
    if (row->state == ROW_TESTING)
        worker_report_crash(row->station->job, row->port, &row->outcome, &ending, &sink);
    else if (row->state == ROW_WAITING && row->wants_label)
        row->state = ROW_EMPTY;
}

/* One unit at a time is asked for, the first to come, so that a scan can mean only that one. */
static void choose_asking(struct station *station)
{
    struct row *first = NULL;

    for (size_t i = 0; i < station->row_count; i++) {
        struct row *row = &station->rows[i];

        if (row->state == ROW_WAITING && row->wants_label && !row->is_labelled &&
            (!first || row->arrived_us < first->arrived_us))
            first = row;
    }
    if (first != station->asking && station->asking)
        keyboard_clear(&station->keyboard);
    station->asking = first;
}

static void take_label(struct station *station)
{
    struct row *row = station->asking;
    struct tt_error notice = {0};

    if (row) {
        struct scan scan = {.arrival = row->arrival};

        memcpy(scan.label, station->keyboard.line, sizeof(scan.label));
        send(row->worker.socket, &scan, sizeof(scan), 0);
        row->is_labelled = true;
    } else {
        tt_error_set(&notice, "Ignored '%s': no unit is waiting for its label",
                     station->keyboard.line);
    }
    post(station, &notice);
}

static void take_keys(struct station *station)
{
    enum key_news news = keyboard_read(&station->keyboard, station->asking != NULL);

    if (news == KEY_LINE)
        take_label(station);
    if (news == KEY_TOO_LONG)
        post(station, &(struct tt_error){.message = "Ignored: that is too long for a label"});
    if (news == KEY_QUIT)
        station->is_stopping = true;
    /* No more labels will come. Each worker ends once the test in hand has. */
    if (news == KEY_END && station->rows->wants_label) {
        station->has_lost_input = true;
        for (size_t i = 0; i < station->row_count; i++) {
            if (station->rows[i].worker.pid)
                shutdown(station->rows[i].worker.socket, SHUT_WR);
        }
    }
}

/* Returns whether any is running, or will be. */
static bool tend_workers(struct station *station, int interrupts)
{
    bool goes_on = !station->is_stopping && !station->has_lost_input;
    bool is_any_running = false;

    for (size_t i = 0; i < station->row_count; i++) {
        struct row *row = &station->rows[i];

        if (goes_on && !row->worker.pid && tt_clock_now_us() >= row->restart_us) {
            job_aim(station->job, i, 0);
            row->restart_us = tt_clock_now_us() + RESTART_US;
            if (!worker_start(&row->worker, station->job, station_watch_port, row, &row->note))
                row->state = ROW_NO_PORT;
        }
        worker_interrupt(&row->worker, interrupts ? interrupts : station->is_stopping);
        is_any_running = is_any_running || row->worker.pid;
    }
    return goes_on || is_any_running;
}

static void wait_for_news(struct station *station, struct pollfd *sources)
{
    bool is_held_up = output_backlog() > LARGEST_BACKLOG && !station->is_stopping;
    struct tt_error error;

    for (size_t i = 0; i < station->row_count; i++) {
        const struct worker *worker = &station->rows[i].worker;

        sources[i] = (struct pollfd){.fd = worker->pid && !is_held_up ? worker->socket : -1,
                                     .events = POLLIN};
    }
    sources[station->row_count] =
        (struct pollfd){.fd = station->keyboard.has_ended ? -1 : STDIN_FILENO, .events = POLLIN};
    output_poll(sources, station->row_count + 1, TICK_MS);
    /* First, since a scan is for the unit that was on the screen. */
    take_keys(station);
    for (size_t i = 0; i < station->row_count; i++) {
        if (sources[i].revents)
            receive(&station->rows[i]);
    }
    choose_asking(station);
    if (tt_clock_now_us() >= station->notice_us + NOTICE_US)
        station->notice = (struct tt_error){0};
    if (is_held_up)
        post(station, &(struct tt_error){.message = "Waiting for the events to be read"});
    else if (!station->notice.message[0] && !event_file_check(station->events, &error))
        post(station, &error);
}

static int sum_up(const struct station *station)
{
    struct job *job = station->job;
    int code = station->unrestored_count ? TT_NOT_RESTORED
               : station->has_lost_input ? TT_NOT_TESTED
                                         : 0;
    struct tt_error error;

    event_file_finish(station->events, station->counts, station->waived_passes, code);
    for (size_t i = 0; i < station->unrestored_count; i++) {
        const struct tt_summary *summary = &station->unrestored[i].summary;

        message_line(stderr, "NOT RESTORED%s%s", summary->serial[0] ? " unit " : "",
                     summary->serial);
        message_fail(&summary->restore, 0);
    }
    if (station->has_lost_input)
        message_line(stderr, "telltale: standard input has ended, so no label can be scanned");
    message_line(stderr, "%s: %s; the records are in %s", job->suite->name,
                 station_tally(station, job->arena), job->folder);
    output_wait();
    return event_file_check(station->events, &error)
               ? code
               : message_fail(&error, code ? code : TT_NOT_TESTED);
}

static int operate(struct job *job, struct event_file *events, bool wants_label)
{
    const volatile sig_atomic_t *interrupts = environment_catch_interrupts();
    struct station station = {
        .job = job,
        .events = events,
        .rows = tt_arena_allocate(job->arena, job->ports.count * sizeof(*station.rows)),
        .row_count = job->ports.count,
    };
    struct pollfd *sources =
        tt_arena_allocate(job->arena, (station.row_count + 1) * sizeof(*sources));
    struct screen screen;

    for (size_t i = 0; i < station.row_count; i++)
        station.rows[i] = (struct row){.station = &station,
                                       .port = job->ports.items[i],
                                       .state = ROW_STARTING,
                                       .wants_label = wants_label};
    keyboard_open(&station.keyboard);
    screen_open(&screen, &station);
    while (tend_workers(&station, *interrupts)) {
        screen_show(&screen, &station);
        wait_for_news(&station, sources);
        station.is_stopping = station.is_stopping || *interrupts;
    }
    screen_show(&screen, &station);
    screen_close(&screen, &station);
    keyboard_close(&station.keyboard);
    return sum_up(&station);
}

int command_station(struct options *options)
{
    struct job job = {0};
    struct event_file events;
    struct tt_error error;
    int code = prepare(&job, options, &error) && event_file_open(&events, &job, options, &error)
                   ? operate(&job, &events, options_value(options, OPTION_LABEL) != NULL)
                   : message_fail(&error, TT_BAD_INPUT);

    job_free(&job);
    return code;
}
