/* Compares the unit, as it came, with one expectation. */
#ifndef TT_RUN_RUNNER_EXPECTATION_H
#define TT_RUN_RUNNER_EXPECTATION_H

#include "run/model/unit.h"
#include "suite/expectations.h"

/* Call after the snapshot. Fills the point's `expected` and `got`, and fails it if they differ.
 * Returns which values of a setting it compared, "live" and "stored"; they live as long as the
 * point. */
struct tt_words tt_expectation_check(struct tt_unit *unit,
                                     const struct tt_expectation *expectation);

#endif
