/* A quick look at who is on the line, by reads alone. */
#ifndef TT_RUN_RUNNER_DETECT_H
#define TT_RUN_RUNNER_DETECT_H

#include "run/runner/runner.h"

struct tt_detection {
    bool is_there;
    bool is_noisy;               /* bytes came in, but no reply */
    char serial[TT_SERIAL_SIZE]; /* "" if it has none, or reads alone do not get it */
};

/* The suite must have a probe. Returns false and fills `error` if the link is lost. */
bool tt_detect_unit(const struct tt_suite *suite, const struct tt_bench *bench,
                    struct tt_detection *detection, struct tt_error *error);

#endif
