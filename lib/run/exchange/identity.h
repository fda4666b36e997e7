/* Makes sure that what answers is still the unit under test. It only reads. */
#ifndef TT_RUN_EXCHANGE_IDENTITY_H
#define TT_RUN_EXCHANGE_IDENTITY_H

#include "run/model/unit.h"

/* Whether what answers at the unit's place has the serial number of the unit under test.
 * True if that cannot be asked: with no serial number, or in another mode. */
bool tt_identity_has_serial(struct tt_unit *unit);

#endif
