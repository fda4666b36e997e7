/* Looks for settings that have changed though nothing wrote them. docs/safety.md says when. */
#ifndef TT_RUN_OPERATIONS_WATCH_H
#define TT_RUN_OPERATIONS_WATCH_H

#include "run/model/unit.h"

/* Whether an end-of-line run that needs about `more_us` has time to spare. */
bool tt_watch_has_time(const struct tt_unit *unit, uint64_t more_us);

/* Reads what the case is about to overwrite, and so would hide. */
void tt_watch_before_case(struct tt_unit *unit, const struct tt_case *item);

/* The same within a case, for the side effects of its earlier steps. */
void tt_watch_before_step(struct tt_unit *unit, const struct tt_step *step);

/* The same for one setting. */
void tt_watch_before_write(struct tt_unit *unit, const struct tt_parameter *parameter);

/* Reads those that a write has been seen to change, which a healthy unit has none of. */
void tt_watch_affected(struct tt_unit *unit);

/* Reads the settings that the point's changes so far call for: all of them, some or none. */
void tt_watch_point(struct tt_unit *unit);

/* Reads every setting of the snapshot, in any mode. If `is_optional`, only those not read since
 * the last change, and only if there is time. */
void tt_watch_all(struct tt_unit *unit, bool is_optional);

/* A map does not say which registers are clocks or counters, nor does a row that no case touches.
 */
bool tt_watch_may_drift(const struct tt_unit *unit, const struct tt_parameter *parameter);

/* Clears the suspects that change by themselves, and marks the others to be put back.
 * Returns whether it marked any. */
bool tt_watch_mark_suspects(struct tt_unit *unit);

#endif
