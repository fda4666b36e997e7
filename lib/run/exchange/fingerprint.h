/* Tells a unit that has no serial number by its settings. It only reads. */
#ifndef TT_RUN_EXCHANGE_FINGERPRINT_H
#define TT_RUN_EXCHANGE_FINGERPRINT_H

#include "run/model/unit.h"

/* Names a setting with a value that the unit under test cannot have; NULL if there is none.
 * The text lives as long as the point. */
const char *tt_fingerprint_difference(struct tt_unit *unit);

#endif
