/* Reads neighbouring parameters in one request, where the protocol has such a thing.
 * A unit need not take these requests: what it does not answer is for single reads. */
#ifndef TT_RUN_EXCHANGE_BLOCK_READ_H
#define TT_RUN_EXCHANGE_BLOCK_READ_H

#include "run/model/unit.h"

/* How many requests it takes to read the parameters, counting those that are read alone. */
size_t tt_block_read_cost(struct tt_unit *unit, const struct tt_parameters *parameters);

/* Returns a value for each parameter, which lives in `arena`. It is missing if the parameter has
 * no neighbour, needs a key or another mode, or did not come as its own read would have it. */
struct tt_value *tt_block_read(struct tt_unit *unit, const struct tt_parameters *parameters,
                               struct tt_arena *arena);

#endif
