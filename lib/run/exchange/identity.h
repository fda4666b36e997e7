/* Makes sure that what answers is still the unit under test. It only reads.
 * docs/safety.md says when that is asked, and what counts as proof. */
#ifndef TT_RUN_EXCHANGE_IDENTITY_H
#define TT_RUN_EXCHANGE_IDENTITY_H

#include "run/model/unit.h"

/* Sends nothing unless the unit has been out of contact. Returns false if nothing may be written:
 * the point has then failed for want of an answer, or the run has halted at another unit. */
bool tt_identity_prove(struct tt_unit *unit);

/* For a search, which may meet a neighbour: whether what answers at the unit's place has the
 * serial number of the unit under test. True if there is none, or in another mode. */
bool tt_identity_has_serial(struct tt_unit *unit);

/* Whether the serial number came in a reply that the line could have changed unseen. */
bool tt_identity_lacks_checksum(const struct tt_unit *unit);

/* False for "", and for what units share that were never given a serial number, such as 0000. */
bool tt_identity_is_unique(const char *serial);

#endif
