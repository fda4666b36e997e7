/* --power-cycle: the user's own command for switching a unit off and on. */
#ifndef TT_SRC_RELAY_H
#define TT_SRC_RELAY_H

#include "run/model/bench.h"

/* Runs the bench's power command in a shell, with the port in $TELLTALE_PORT, and waits for it. */
bool relay_power_cycle(const struct tt_bench *bench, struct tt_error *error);

#endif
