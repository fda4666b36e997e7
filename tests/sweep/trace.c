#include "tests/sweep/trace.h"

#include <inttypes.h>
#include <stdlib.h>

struct recorder {
    struct trace trace;
    size_t capacity;
    struct tt_peer unit;
    struct tt_arena *arena;
};

static void add(struct recorder *recorder, struct trace_event event)
{
    struct trace *trace = &recorder->trace;

    if (trace->count == recorder->capacity) {
        recorder->capacity = 2 * recorder->capacity + 1024;
        trace->events = tt_reallocate(trace->events, recorder->capacity * sizeof(event));
    }
    event.point = trace->point_count ? (uint32_t)trace->point_count - 1 : 0;
    trace->events[trace->count++] = event;
}

static void receive(void *context, uint8_t byte, const struct tt_line *line, uint64_t now_us)
{
    struct recorder *recorder = context;

    add(recorder, (struct trace_event){now_us, 0, *line, .kind = TRACE_SENT, .byte = byte});
    recorder->unit.receive(recorder->unit.context, byte, line, now_us);
}

static void receive_break(void *context, uint64_t length_us, uint64_t now_us)
{
    struct recorder *recorder = context;

    add(recorder, (struct trace_event){now_us, length_us, .kind = TRACE_BREAK});
    recorder->unit.receive_break(recorder->unit.context, length_us, now_us);
}

static bool transmit(void *context, uint64_t until_us, const struct tt_line *line, uint8_t *byte,
                     uint64_t *at_us)
{
    struct recorder *recorder = context;
    bool is_heard = recorder->unit.transmit(recorder->unit.context, until_us, line, byte, at_us);

    add(recorder, (struct trace_event){is_heard ? *at_us : until_us, until_us, *line,
                                       .kind = is_heard ? TRACE_HEARD : TRACE_SILENCE,
                                       .byte = is_heard ? *byte : 0});
    return is_heard;
}

static void on_start(void *context, const char *id)
{
    struct recorder *recorder = context;

    TT_APPEND(recorder->arena, recorder->trace.points, recorder->trace.point_count)->id =
        tt_arena_printf(recorder->arena, "%s", id);
}

static void on_point(void *context, const struct tt_point *point)
{
    const struct trace *trace = &((struct recorder *)context)->trace;
    struct trace_point *last = &trace->points[trace->point_count - 1];

    last->item = point->item;
    last->duration_us = point->duration_us;
    last->is_skipped = point->status == TT_SKIPPED;
}

static void take_event(void *context, const struct tt_event *event)
{
    if (event->kind == TT_EVENT_BEGIN)
        on_start(context, tt_data_text(&event->fields, "id"));
    else if (event->kind == TT_EVENT_POINT)
        on_point(context, event->point);
}

struct trace trace_record(struct sweep *sweep, const struct tt_plan *plan, uint64_t seed)
{
    struct job *job = &sweep->job;

    sweep_fit(sweep, NULL, seed);

    struct recorder recorder = {.unit = job->peer, .arena = job->arena};

    job->peer.context = &recorder;
    job->peer.receive = receive;
    job->peer.transmit = transmit;
    job->peer.receive_break = receive_break;
    job->bench.sink = (struct tt_sink){.take = take_event, .context = &recorder};
    if (sweep_run(sweep, plan).verdict != TT_CONFORMS) {
        fprintf(stderr, "%s: the healthy unit of seed %" PRIu64 " does not pass\n",
                job->suite->name, seed);
        exit(TT_BAD_INPUT);
    }
    job->bench.sink = (struct tt_sink){0};
    job->peer = recorder.unit;
    return recorder.trace;
}

void trace_free(struct trace *trace)
{
    free(trace->events);
    *trace = (struct trace){0};
}

const struct trace_point *trace_replay(const struct trace *trace, const struct tt_peer *unit)
{
    for (size_t i = 0; i < trace->count; i++) {
        const struct trace_event *event = &trace->events[i];
        uint64_t at_us;
        uint8_t byte;

        if (event->kind == TRACE_SENT)
            unit->receive(unit->context, event->byte, &event->line, event->at_us);
        else if (event->kind == TRACE_BREAK)
            unit->receive_break(unit->context, event->limit_us, event->at_us);
        else if (unit->transmit(unit->context, event->limit_us, &event->line, &byte, &at_us)
                     ? event->kind != TRACE_HEARD || byte != event->byte || at_us != event->at_us
                     : event->kind == TRACE_HEARD)
            return &trace->points[event->point];
    }
    return NULL;
}
