/* A unit that comes in a state in which it answers nothing, as a CANopen node in NMT stopped. */
#ifndef TT_RUN_EXCHANGE_ASLEEP_H
#define TT_RUN_EXCHANGE_ASLEEP_H

#include "run/exchange/call.h"

/* After a probe at first contact that got no reply: wakes a unit that shows that it is asleep or,
 * at the `is_last` probe, one that has shown nothing. Returns whether it then answers `probe`. */
bool tt_asleep_wake(struct tt_unit *unit, bool is_last, struct tt_call *probe);

/* If the unit shows that it is asleep and may not be woken, says so and returns true. */
bool tt_asleep_describe(struct tt_unit *unit, struct tt_error *error);

#endif
