/* Keeps a run away from the other units of a bus, which are the bench's `neighbours`.
 * On a bench without any, nothing here stands in the way. */
#include "run/model/scope.h"
#ifndef TT_RUN_MODEL_BUS_H
#define TT_RUN_MODEL_BUS_H

bool tt_bus_is_neighbour(const struct tt_bench *bench, struct tt_value address);

/* Whether every unit listens to the address. */
bool tt_bus_is_universal(const struct tt_dialect *dialect, const char *address);

/* Whether a neighbour would take what is sent to the address for its own. */
bool tt_bus_is_shared(const struct tt_unit *unit, const char *address);

/* The shared address that the request is sent to, however it was spelled; NULL if there is none. */
const char *tt_bus_shared_target(const struct tt_context *context, const struct tt_mode *mode,
                                 const struct tt_bytes *request);

/* Why the mode, or something with these effects in it, cannot be used here; NULL if it can. */
const char *tt_bus_bars(const struct tt_unit *unit, const struct tt_mode *mode, unsigned effects);

#endif
