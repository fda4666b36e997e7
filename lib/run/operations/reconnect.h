/* The one way back to a unit that is starting or lost. */
#ifndef TT_RUN_OPERATIONS_RECONNECT_H
#define TT_RUN_OPERATIONS_RECONNECT_H

#include "run/model/unit.h"

/* Waits out a restart, finds the unit, and has it prove its identity. Sends nothing if it is there
 * already. Halts the run if it is not found, or is another unit. */
bool tt_reconnect(struct tt_unit *unit);

/* For a unit that was found at another place than expected. */
void tt_reconnect_doubt_line_settings(struct tt_unit *unit);

#endif
