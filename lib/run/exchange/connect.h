/* The first contact, where the user said that the unit is. It only reads. */
#ifndef TT_RUN_EXCHANGE_CONNECT_H
#define TT_RUN_EXCHANGE_CONNECT_H

#include "run/model/unit.h"

/* Halts the run if nobody is there. `refuses_probe` is set if the unit fails the probe with a
 * reply that is sound in its dialect, as another device would. */
bool tt_connect(struct tt_unit *unit, bool *refuses_probe);

/* One probe, and no verdict. Returns whether the unit is there. */
bool tt_connect_briefly(struct tt_unit *unit);

/* Says that nothing answers, and what to try. */
void tt_connect_describe_silence(struct tt_unit *unit, struct tt_error *error);

#endif
