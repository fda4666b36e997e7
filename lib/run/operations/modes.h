/* Takes the unit from one mode to another. */
#ifndef TT_RUN_OPERATIONS_MODES_H
#define TT_RUN_OPERATIONS_MODES_H

#include "run/model/unit.h"

/* Takes the unit through `main` to the mode, if it is not there. */
bool tt_mode_reach(struct tt_unit *unit, const struct tt_mode *mode);

/* Near its timeout, nobody can say whether the unit is still in a mode: waits until it is not. */
void tt_mode_let_expire(struct tt_unit *unit);

/* Skips the case if the link could not follow the unit to that place.
 * The frame counts only if the move `is_due`. */
bool tt_mode_can_follow(struct tt_unit *unit, const struct tt_place *place, bool is_due);

#endif
