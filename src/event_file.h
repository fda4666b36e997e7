/* The file of --events. docs/events.md describes it. */
#ifndef TT_SRC_EVENT_FILE_H
#define TT_SRC_EVENT_FILE_H

#include "src/job.h"

struct event_file {
    const char *path;
    int fd; /* -1 if none was asked for */
    FILE *stream;
};

/* Empties the file, unless the run has another use for it: then it fails, and leaves the file as it
 * was. A FIFO waits here for its reader, so call this before signals are caught. */
bool event_file_open(struct event_file *file, const struct job *job, const struct options *options,
                     struct tt_error *error);

/* Adds the time, and the unit that the event is about. Each text may be NULL or empty. */
void event_file_write(struct event_file *file, const struct tt_event *event, const char *port,
                      const char *address, const char *serial);

/* The last event of a command that tests several units. `counts` has those with each verdict. */
void event_file_finish(struct event_file *file, const size_t *counts, size_t waived_passes,
                       int exit_code);

/* Returns false, and fills `error`, once a write has failed. */
bool event_file_check(const struct event_file *file, struct tt_error *error);

#endif
