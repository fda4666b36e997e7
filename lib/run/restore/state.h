/* What a unit is doing, as opposed to how it is set: a CANopen node's NMT state. The suite's
 * `state` says how to read it and how to go back to it. */
#ifndef TT_RUN_RESTORE_STATE_H
#define TT_RUN_RESTORE_STATE_H

#include "run/model/unit.h"
#include "suite/plan.h"

/* Whether the suite has a state, and the plan can change the unit at all. */
bool tt_state_is_at_stake(struct tt_unit *unit, const struct tt_plan *plan);

/* Reads and journals it. */
bool tt_state_note_first(struct tt_unit *unit);

/* Returns what still differs, or NULL. */
const char *tt_state_put_back(struct tt_unit *unit);

/* For a unit that came asleep. It answers nothing afterwards, so this comes last. Returns what
 * still differs, or NULL. */
const char *tt_state_put_to_sleep(struct tt_unit *unit);

/* Halts the run if a setting with `applies: saved` names another place than the unit's own:
 * nothing tells whether a restart would move the unit, and nothing could bring that back. */
bool tt_state_is_settled(struct tt_unit *unit);

#endif
