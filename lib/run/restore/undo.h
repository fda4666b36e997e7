/* Puts the unit back after a case. */
#ifndef TT_RUN_RESTORE_UNDO_H
#define TT_RUN_RESTORE_UNDO_H

#include "run/model/unit.h"

/* Undoes what the point changed, and looks for side effects before and after. A wrong reply on
 * the way fails the point. */
void tt_undo_point(struct tt_unit *unit);

/* A case whose own steps passed has not failed. If its undo has, this takes the fault off its
 * point, and keeps it for the last point, to which the second adds all such faults. */
void tt_undo_defer_fault(struct tt_unit *unit);
void tt_undo_report_deferred(struct tt_unit *unit);

/* Runs the case's own `undo` steps. */
void tt_undo_steps(struct tt_unit *unit, const struct tt_case *item);

#endif
