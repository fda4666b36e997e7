/* The dialect's harmless read, which shows whether the unit is at a place. */
#ifndef TT_RUN_EXCHANGE_PROBE_H
#define TT_RUN_EXCHANGE_PROBE_H

#include "base/clock.h"
#include "run/exchange/call.h"

/* Added to a wait where the unit's latency is not known. */
#define TT_PROBE_MARGIN_US TT_MS(100)

/* Without a place, it goes where the unit is believed to be. */
struct tt_call tt_probe_call(struct tt_unit *unit, const struct tt_mode *mode,
                             const struct tt_place *place);

/* Whether the unit is there, even if its reply is wrong: `probe` says how it went. If so, that is
 * now its place. A timeout of 0 is the usual one. */
bool tt_probe_answers(struct tt_unit *unit, struct tt_location where, uint64_t timeout_us,
                      struct tt_call *probe);

/* After silence: the very next probe must be answered. `request` is what was last sent. */
bool tt_probe_after_silence(struct tt_unit *unit, const struct tt_piece *request, bool sent_noise);

/* Whether anything answers at another address. */
bool tt_probe_is_address_taken(struct tt_unit *unit, const struct tt_place *place);

#endif
