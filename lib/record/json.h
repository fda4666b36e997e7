/* Events as JSON, an object a line. docs/events.md describes them. */
#ifndef TT_RECORD_JSON_H
#define TT_RECORD_JSON_H

#include "record/event.h"

/* Appends one line of valid UTF-8. As in TAP, control characters and broken sequences are spelled
 * out. The fields of `about`, which may be NULL, come first, unless the event has them too. */
void tt_json_write(struct tt_bytes *out, const struct tt_event *event, const struct tt_data *about);

/* Initialises an event from a line that tt_json_write() made. Returns false if the line is not
 * one. The caller frees the event either way. */
bool tt_json_read(struct tt_event *event, const char *line, size_t size);

#endif
