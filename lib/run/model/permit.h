/* Decides what may run on this unit, with these options, keys and --allow classes.
 * A reason is NULL if nothing stands in the way, and lives as long as the point. */
#ifndef TT_RUN_MODEL_PERMIT_H
#define TT_RUN_MODEL_PERMIT_H

#include "run/model/unit.h"

/* `item` may be NULL. What it says about an option overrides what a row needs. */
const char *tt_permit_needs(struct tt_unit *unit, const struct tt_case *item,
                            const struct tt_needs *needs);
const char *tt_permit_step(struct tt_unit *unit, const struct tt_case *item,
                           const struct tt_step *step);
const char *tt_permit_case(struct tt_unit *unit, const struct tt_case *item);

/* Whether the case will run, and could change the unit. */
bool tt_permit_may_change(struct tt_unit *unit, const struct tt_case *item);

/* Why a change of the parameter may not be made, or could not be undone. */
const char *tt_permit_change(struct tt_unit *unit, const struct tt_parameter *parameter);

/* Why the parameter may not be given this value, on this bench. */
const char *tt_permit_value(struct tt_unit *unit, const struct tt_parameter *parameter,
                            struct tt_value value);
/* Why the unit may not be moved to this line, on this bench. */
const char *tt_permit_line(struct tt_unit *unit, const struct tt_line *line);

/* Whether a step that writes needs what a change of its parameter needs. */
bool tt_permit_is_change(const struct tt_step *step);

bool tt_permit_has_options(const struct tt_unit *unit, const struct tt_needs *needs);

/* Whether the key of a level is known. */
bool tt_permit_can_unlock(const struct tt_unit *unit, const struct tt_mode *mode, int level);

/* Missing if nobody has given it. */
struct tt_value tt_permit_key(const struct tt_unit *unit, const struct tt_level *level);

#endif
