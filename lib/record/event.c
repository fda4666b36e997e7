#include "record/event.h"

struct tt_data *tt_event_init(struct tt_event *event, enum tt_event_kind kind)
{
    *event = (struct tt_event){.kind = kind, .fields.arena = &event->arena};
    return &event->fields;
}

void tt_event_free(struct tt_event *event)
{
    tt_arena_clear(&event->arena);
}

void tt_event_add_error(struct tt_data *map, const struct tt_error *error)
{
    tt_data_add_text(map, "message", error->message[0] ? error->message : NULL);
    tt_data_add_text(map, "hint", error->hint[0] ? error->hint : NULL);
}

struct tt_error tt_event_error(const struct tt_data *map)
{
    const char *message = tt_data_text(map, "message");
    const char *hint = tt_data_text(map, "hint");
    struct tt_error error;

    tt_error_set(&error, "%s", message ? message : "");
    tt_error_hint(&error, "%s", hint ? hint : "");
    return error;
}

void tt_sink_send(const struct tt_sink *sink, struct tt_event *event)
{
    if (sink->take)
        sink->take(sink->context, event);
    tt_event_free(event);
}

void tt_sink_send_start(const struct tt_sink *sink, size_t points)
{
    struct tt_event event;

    tt_data_add_number(tt_event_init(&event, TT_EVENT_START), "points", (double)points);
    tt_sink_send(sink, &event);
}

void tt_sink_send_begin(const struct tt_sink *sink, const char *id)
{
    struct tt_event event;

    tt_data_add_text(tt_event_init(&event, TT_EVENT_BEGIN), "id", id);
    tt_sink_send(sink, &event);
}

void tt_sink_send_error(const struct tt_sink *sink, enum tt_event_kind kind,
                        const struct tt_error *error)
{
    struct tt_event event;

    tt_event_add_error(tt_event_init(&event, kind), error);
    tt_sink_send(sink, &event);
}

void tt_sink_send_line(void *sink, const char *line)
{
    /* There is one of these for every frame, so it is made without allocating. */
    struct tt_data text = {.type = TT_DATA_TEXT, .key = "text", .text = line};
    struct tt_event event = {.kind = TT_EVENT_LINE, .fields = {.first = &text, .last = &text}};

    tt_sink_send(sink, &event);
}

const struct tt_error *tt_sink_failure(const struct tt_sink *sink)
{
    return sink->failure && sink->failure->message[0] ? sink->failure : NULL;
}
