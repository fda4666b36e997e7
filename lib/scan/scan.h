/* Finds a unit whose rate, frame, address and protocol are not known, by reads alone. */
#ifndef TT_SCAN_SCAN_H
#define TT_SCAN_SCAN_H

#include "run/model/bench.h"
#include "suite/suite.h"

struct tt_scan {
    const struct tt_bench *bench; /* its place is the line that the link is at */
    struct tt_suite *const *suites;
    size_t suite_count;
    /* What the user already knows; the parts that are zero are searched for. */
    struct tt_place given;
    /* Told of each place before it is tried. May be NULL. */
    void (*on_try)(void *context, const struct tt_suite *suite, const struct tt_place *place);
    void *context;
};

struct tt_find {
    const struct tt_suite *suite; /* the most specific one that the unit fits */
    struct tt_place place;
    char serial[64];
    uint64_t pause_us;    /* the rest that it has been shown to need; else 0 */
    bool is_unidentified; /* it answers the suite's probe, and fails its `identify` */
};

/* The likeliest settings come first: each suite's factory ones, then its other lines, then other
 * addresses. Returns false and fills `error` if nothing answers. */
bool tt_scan(const struct tt_scan *scan, struct tt_find *find, struct tt_error *error);

#endif
