/* Turns the suspects into faults, each with the write that caused it. */
#ifndef TT_RUN_RESTORE_SIDE_EFFECTS_H
#define TT_RUN_RESTORE_SIDE_EFFECTS_H

#include "run/model/unit.h"

/* Call at the end of a point, once the suspects are put back. If it `may_repeat` cases, it does so
 * to find the one that was the cause. A fault that an earlier case caused does not fail this one:
 * it is deferred, so that no waiver of this case can hide it. */
void tt_side_effects_judge(struct tt_unit *unit, bool may_repeat);

/* Fails the point with those that were deferred. */
void tt_side_effects_report_deferred(struct tt_unit *unit);

#endif
