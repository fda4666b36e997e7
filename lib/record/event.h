/* Events are the only output of a run. TAP, JSON lines and the terminal are made from them, each
 * by a sink. docs/events.md describes their fields. */
#ifndef TT_RECORD_EVENT_H
#define TT_RECORD_EVENT_H

#include "base/error.h"
#include "record/data.h"

enum tt_event_kind {
    TT_EVENT_START,   /* of a unit's test; `points` is its plan */
    TT_EVENT_BEGIN,   /* of the point `id` */
    TT_EVENT_LINE,    /* `text` is a line of the transcript */
    TT_EVENT_POINT,   /* see point.h */
    TT_EVENT_WARNING, /* has a `message`, and perhaps a `hint` */
    TT_EVENT_RESTORE, /* no more cases will run, and the restore begins */
    TT_EVENT_STOP,    /* why the run did not finish; as a warning */
    TT_EVENT_END,     /* see summary.h */
    TT_EVENT_NO_PORT, /* these three, between the tests of a station */
    TT_EVENT_NO_UNIT,
    TT_EVENT_UNIT,
    TT_EVENT_FINISH, /* of a command that tests several units */
};

/* It stays where it is once it is initialised. */
struct tt_event {
    enum tt_event_kind kind;
    struct tt_data fields;
    const struct tt_point *point; /* that the fields were made from, in this process; or NULL */
    struct tt_arena arena;
};

/* A zeroed sink takes everything and does nothing. */
struct tt_sink {
    /* The event is valid during the call. */
    void (*take)(void *context, const struct tt_event *event);
    void *context;
    /* Gets a message once the sink has lost a part of the record. May be NULL. */
    const struct tt_error *failure;
};

/* Returns the event's fields. The caller frees the event, or sends it. */
struct tt_data *tt_event_init(struct tt_event *event, enum tt_event_kind kind);
void tt_event_free(struct tt_event *event);

/* An error as the fields `message` and `hint`, and back. The map may be NULL when it is read. */
void tt_event_add_error(struct tt_data *map, const struct tt_error *error);
struct tt_error tt_event_error(const struct tt_data *map);

/* Frees the event. */
void tt_sink_send(const struct tt_sink *sink, struct tt_event *event);
/* Events with one field or none. */
void tt_sink_send_start(const struct tt_sink *sink, size_t points);
void tt_sink_send_begin(const struct tt_sink *sink, const char *id);
void tt_sink_send_error(const struct tt_sink *sink, enum tt_event_kind kind,
                        const struct tt_error *error);
/* Fits a transcript's `on_line`, with the sink as its context. */
void tt_sink_send_line(void *sink, const char *line);

/* NULL while the sink has kept everything. */
const struct tt_error *tt_sink_failure(const struct tt_sink *sink);

#endif
