/* Streams that never wait for their reader, so that a pager or a stopped terminal cannot keep a
 * unit from being restored. What the reader does not take at once is kept in memory, in order. */
#ifndef TT_SRC_OUTPUT_H
#define TT_SRC_OUTPUT_H

#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>

/* Makes stdout and stderr such streams. `interrupts` counts the signals that end a wait.
 * A forked process calls it again, and so drops the streams and the backlog of its parent. */
void output_start(const volatile sig_atomic_t *interrupts);

/* Takes `fd`, which stays open until the program ends. The stream is unbuffered, and is not to be
 * closed. Streams to one file share a queue, so they do not cut into each other's lines. */
FILE *output_open(int fd);

/* The errno of the write that broke a stream; 0 if none has, or it is not one of these. */
int output_error(const FILE *stream);

/* The bytes that wait for their readers. */
size_t output_backlog(void);

/* As poll(), but meanwhile it feeds the readers, and may return early for that. */
void output_poll(struct pollfd *sources, size_t count, int timeout_ms);

/* Waits until the readers have everything, unless there has been a signal. */
void output_wait(void);

/* The last call. It waits too. But after a signal, a reader that takes nothing is left to a process
 * in the background, so that the program can end and the reader still gets the rest. */
void output_finish(void);

#endif
