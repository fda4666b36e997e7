/* Access levels: the keys that a unit wants before it takes some requests. */
#ifndef TT_RUN_OPERATIONS_LEVELS_H
#define TT_RUN_OPERATIONS_LEVELS_H

#include "run/exchange/call.h"

/* The request that enters a level of the present mode. */
struct tt_call tt_level_call(struct tt_unit *unit, int level);

/* Enters a level of the present mode, whatever the unit is thought to be at. */
bool tt_level_enter(struct tt_unit *unit, int level);

/* Brings the unit to `wanted`: a level, TT_LEVEL_CURRENT, or TT_LEVEL_AS_NEEDED for at least
 * `needed`. It sends nothing if the unit is there. */
bool tt_level_reach(struct tt_unit *unit, int wanted, int needed);

/* Reads the level into the contact. Fails unless it is `expected`, if that is a level. */
bool tt_level_read(struct tt_unit *unit, int expected);

#endif
