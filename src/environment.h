/* What the commands take from the machine: folders, and signals. */
#ifndef TT_SRC_ENVIRONMENT_H
#define TT_SRC_ENVIRONMENT_H

#include <signal.h>

#include "src/options.h"

/* Beside the program in a built checkout; else where `make install` put them. */
const char *environment_shipped_suites(struct tt_arena *arena);

/* $XDG_STATE_HOME/telltale. Returns NULL and fills `error` if there is no home. */
const char *environment_journal_folder(struct tt_arena *arena, struct tt_error *error);

/* From now on, a signal that would end the program is counted instead, so that the unit can be
 * restored first; and stdout and stderr do not wait for their readers (see output.h). */
const volatile sig_atomic_t *environment_catch_interrupts(void);

/* The suite that the command line names. Returns NULL and fills `error` on failure. */
struct tt_suite *environment_load_suite(struct options *options, struct tt_error *error);

#endif
