/* Tests several units: the ports at once, and the addresses of each port in turn. */
#ifndef TT_SRC_RUN_SEVERAL_H
#define TT_SRC_RUN_SEVERAL_H

#include "src/event_file.h"

/* Prints TAP with a point a unit, and returns the worst exit code. */
int run_several(struct job *job, struct event_file *events);

#endif
