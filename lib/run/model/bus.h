/* Keeps a run away from the other units of a bus, which are the bench's `neighbours`.
 * On a bench without any, nothing here stands in the way. */
#include "run/model/unit.h"
#ifndef TT_RUN_MODEL_BUS_H
#define TT_RUN_MODEL_BUS_H

bool tt_bus_is_neighbour(const struct tt_bench *bench, struct tt_value address);

/* Whether every unit listens to the address. */
bool tt_bus_is_universal(const struct tt_dialect *dialect, const char *address);

/* Whether a neighbour would take what is sent to the address for its own. */
bool tt_bus_is_shared(const struct tt_unit *unit, const char *address);

/* The mode's probe, up to its address: how a request to a unit begins. Empty if it has none. */
struct tt_template tt_bus_addressing(const struct tt_mode *mode);

/* Why the mode, or something with these effects in it, cannot be used here; NULL if it can. */
const char *tt_bus_bars(const struct tt_unit *unit, const struct tt_mode *mode, unsigned effects);

#endif
