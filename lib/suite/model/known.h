/* The values that a suite fixes itself, and so are known before a unit is there.
 * Everything else is unknown, and nothing is concluded from it. */
#ifndef TT_SUITE_MODEL_KNOWN_H
#define TT_SUITE_MODEL_KNOWN_H

#include "suite/model/suite.h"

/* A value that is missing here is unknown. */
struct tt_known {
    const struct tt_dialect *dialect;
    const struct tt_parameter *parameter; /* the row in hand; may be NULL */
    struct tt_value address;
    struct tt_value value;
    struct tt_value key;
    struct tt_bindings arguments;
    const struct tt_template *reply; /* whose captures hide other names; may be NULL */
};

/* At the factory address, or at the one that the mode forces. */
struct tt_known tt_known_in(const struct tt_suite *suite, const struct tt_mode *mode);

/* False if the result depends on the unit or the line. A known result may be the missing value.
 * `frame` has the bytes that a checksum covers, or is NULL if they are unknown. */
bool tt_known_evaluate(const struct tt_known *known, const struct tt_expression *expression,
                       const struct tt_bytes *frame, struct tt_value *result);

/* False only if the condition is false for every unit. */
bool tt_known_may_hold(const struct tt_known *known, const struct tt_expression *condition);

#endif
