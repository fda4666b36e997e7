/* What the unit's settings mean for the next exchange. */
#ifndef TT_RUN_MODEL_CONTROLS_H
#define TT_RUN_MODEL_CONTROLS_H

#include "run/model/unit.h"

enum tt_acknowledgement {
    TT_ACK_DUE,
    TT_ACK_MUTED,
    TT_ACK_OPTIONAL
};

enum tt_acknowledgement tt_controls_acknowledgement(const struct tt_unit *unit);

/* The frames that may come unasked in this mode; NULL if none may. */
const struct tt_unsolicited *tt_controls_unsolicited(const struct tt_unit *unit,
                                                     const struct tt_mode *mode);

/* The parameter that sets the reply delay in the present mode; NULL if there is none. */
const struct tt_parameter *tt_controls_delay(const struct tt_unit *unit);
uint64_t tt_controls_delay_of_us(const struct tt_parameter *parameter, struct tt_value value);
/* Its value for the delay that the unit came with, which the bench has heard; may be missing. */
struct tt_value tt_controls_first_delay(const struct tt_unit *unit,
                                        const struct tt_parameter *parameter);
/* False for any parameter but a reply delay. */
bool tt_controls_is_shorter_delay(const struct tt_unit *unit, const struct tt_parameter *parameter,
                                  struct tt_value value);

enum tt_delay_risk {
    TT_DELAY_SAFE,     /* it was heard, can be tried without being stored, or is no reply delay */
    TT_DELAY_UNPROVEN, /* it would be stored before the bench has heard it */
    TT_DELAY_UNHEARD,
};

enum tt_delay_risk tt_controls_delay_risk(const struct tt_unit *unit,
                                          const struct tt_parameter *parameter,
                                          struct tt_value value);

uint64_t tt_controls_longest_delay_us(const struct tt_unit *unit);
/* The reply delay; the longest that the unit could have, if it is not known. */
uint64_t tt_controls_delay_us(const struct tt_unit *unit);
/* The longest reply delay that the unit has been seen with. */
uint64_t tt_controls_likely_delay_us(const struct tt_unit *unit);

/* The rest after a reply that the user or the suite asks for. */
uint64_t tt_controls_given_pause_us(const struct tt_unit *unit, const struct tt_mode *mode);
/* That, or the longer one that the unit has been shown to need. */
uint64_t tt_controls_pause_us(const struct tt_unit *unit, const struct tt_mode *mode);

/* How long a reply that is due is waited for, on top of the reply delay. */
uint64_t tt_controls_timeout_us(const struct tt_unit *unit, const struct tt_mode *mode);

/* How long after a request, on top of the reply delay, no reply means none. */
uint64_t tt_controls_silence_us(const struct tt_unit *unit, const struct tt_mode *mode);

#endif
