/* What a run has changed and cannot put back, because no parameter describes it.
 *
 * A suite says so with `leaves` or `stores`. Output that a command has switched on is found by
 * listening, as a suite without a `stream` parameter cannot ask the unit for it. */
#ifndef TT_RUN_OPERATIONS_LEFTOVERS_H
#define TT_RUN_OPERATIONS_LEFTOVERS_H

#include "run/model/unit.h"

/* After a request that the unit may have carried out. Either pointer may be NULL. */
void tt_leftovers_note_request(struct tt_unit *unit, const struct tt_step *step,
                               const struct tt_command *command);

/* If the case may switch output on for good, first hears whether the unit is quiet. */
void tt_leftovers_before_case(struct tt_unit *unit, const struct tt_case *item);

/* After the restore. A phrase for each, which lives as long as the unit. */
struct tt_words tt_leftovers_find(struct tt_unit *unit);

#endif
