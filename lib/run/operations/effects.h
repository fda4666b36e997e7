/* What a restart, a save or a load does to what is known of the unit. */
#ifndef TT_RUN_OPERATIONS_EFFECTS_H
#define TT_RUN_OPERATIONS_EFFECTS_H

#include "run/model/unit.h"

/* Where a unit that is at `place` listens once it is in the mode. */
struct tt_place tt_effects_place_in(const struct tt_mode *mode, struct tt_place place);

/* Before: journals what these effects may do. */
bool tt_effects_prepare(struct tt_unit *unit, unsigned effects);

/* After. `command` may be NULL, and `is_sure` is false if the unit did not confirm it. */
void tt_effects_note(struct tt_unit *unit, const struct tt_command *command, unsigned effects,
                     bool is_sure);

/* After a request that changes these too: they are read again, and put back. */
void tt_effects_note_changes(struct tt_unit *unit, const struct tt_parameters *parameters);

/* Restarts the unit with the bench's relay. */
bool tt_effects_power_cycle(struct tt_unit *unit);

#endif
