/* A process that looks after one port, so that its hang or crash touches no other.
 * It sends its events to its parent, as JSON lines, and a test never waits for the parent. */
#ifndef TT_SRC_WORKER_H
#define TT_SRC_WORKER_H

#include <sys/types.h>

#include "src/job.h"
#include "src/outcome.h"

struct worker {
    pid_t pid; /* 0 if it is not running */
    int socket;
    int interrupts;        /* that it has been told of */
    struct tt_bytes input; /* the beginning of a line */
};

/* Calls `work` in a new process, in which the bench's `interrupts` are the worker's own, and its
 * sink leads to the parent. */
bool worker_start(struct worker *worker, struct job *job,
                  void (*work)(struct job *job, int socket, const void *context),
                  const void *context, struct tt_error *error);

/* Passes on the number of interrupts so far. */
void worker_interrupt(struct worker *worker, int count);

/* Call when the socket is readable. Sends the events that have come to `sink`. Returns false once
 * the worker has ended; `ending` then says how. */
bool worker_receive(struct worker *worker, const struct tt_sink *sink, struct tt_error *ending);

/* Sends the last events of a test whose worker ended without them. */
void worker_report_crash(const struct job *job, const char *port, const struct outcome *outcome,
                         const struct tt_error *ending, const struct tt_sink *sink);

#endif
