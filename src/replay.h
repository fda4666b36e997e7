/* The command line that repeats a run on one unit, for the causes in its record. */
#ifndef TT_SRC_REPLAY_H
#define TT_SRC_REPLAY_H

#include "run/runner/runner.h"
#include "src/options.h"

/* Its texts live in `arena`. */
struct tt_replay replay_make(const struct options *options, const struct tt_run *run,
                             struct tt_arena *arena);

#endif
