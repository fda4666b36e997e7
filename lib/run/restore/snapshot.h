/* Learns who the unit is and how it came, before anything is written. */
#ifndef TT_RUN_RESTORE_SNAPSHOT_H
#define TT_RUN_RESTORE_SNAPSHOT_H

#include "run/model/unit.h"
#include "suite/expectations.h"
#include "suite/plan.h"

/* Reads the identity and works out the options. */
bool tt_snapshot_identify(struct tt_unit *unit);

/* Reads every setting that the plan can touch or the order names, and then, by a restart, the
 * stored ones if the plan can touch those. Last, it applies the suite's bench settings. */
bool tt_snapshot_take(struct tt_unit *unit, const struct tt_plan *plan,
                      const struct tt_expectations *expectations);

#endif
