/* Puts the unit back after a case. */
#ifndef TT_RUN_RESTORE_UNDO_H
#define TT_RUN_RESTORE_UNDO_H

#include "run/model/unit.h"

/* Undoes what the point changed, and looks for side effects before and after. A wrong reply on
 * the way fails the point. */
void tt_undo_point(struct tt_unit *unit);

/* Runs the case's own `undo` steps. */
void tt_undo_steps(struct tt_unit *unit, const struct tt_case *item);

#endif
