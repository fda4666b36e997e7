/* Events as TAP version 13, with YAML in the subset that prove reads. Whatever text an event has
 * stays on its own line and inside its quotes. */
#ifndef TT_RECORD_TAP_H
#define TT_RECORD_TAP_H

#include "record/event.h"

/* Appends the plan for a start, the point for a point, "Bail out!" for a stop, and nothing for
 * the other events. */
void tt_tap_write(struct tt_bytes *out, const struct tt_event *event, bool with_yaml);

#endif
