/* The sink that writes TAP: to standard output, and to a file. */
#ifndef TT_SRC_TAP_SINK_H
#define TT_SRC_TAP_SINK_H

#include <stdio.h>

#include "record/event.h"

struct tap_sink {
    FILE *file;
    bool has_yaml;
    int write_error;
};

/* A terminal gets no YAML. Call it after output_start(), if that is called at all. */
struct tap_sink tap_sink_on_stdout(void);

/* `context` is the tap_sink. */
void tap_sink_take(void *context, const struct tt_event *event);

/* The errno of the first write that failed, even if it failed later, in a queue; else 0. */
int tap_sink_error(const struct tap_sink *tap);

#endif
