/* Writes parameters, and follows the unit if that moves it. */
#ifndef TT_RUN_OPERATIONS_WRITE_H
#define TT_RUN_OPERATIONS_WRITE_H

#include "run/exchange/call.h"

/* Runs a write of `call->context.value`, in the mode and at the level that the unit is in. */
bool tt_write_call(struct tt_call *call);

/* Checks that the write did what its answer said. */
bool tt_write_read_back(const struct tt_call *write);

#endif
