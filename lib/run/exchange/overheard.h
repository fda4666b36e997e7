/* What the unit sends on its own while other things are under test. */
#ifndef TT_RUN_EXCHANGE_OVERHEARD_H
#define TT_RUN_EXCHANGE_OVERHEARD_H

#include "run/model/unit.h"

/* Fails the point, once for the whole run, if the unit has sent wrong heartbeats that no step has
 * failed on. */
void tt_overheard_judge(struct tt_unit *unit);

#endif
