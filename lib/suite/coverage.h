/* What a manual states, each with the cases that check it, or the reason why none can. */
#ifndef TT_SUITE_COVERAGE_H
#define TT_SUITE_COVERAGE_H

#include "suite/model/suite.h"

struct tt_coverage {
    struct tt_covered {
        const char *ref;  /* "" if it has none */
        const char *kind; /* "parameter", "command", "telegram" or "statement" */
        const char *what;
        size_t case_count;
        const char *example; /* the id of one of those cases; may be NULL */
        const char *why_not; /* NULL unless the suite says why there is none, or lacks its map */
    } * items;
    size_t count;
};

/* The rows of the suite's tables, its `coverage` and its `not-covered`, in the order of their
 * clauses. The result lives in `arena`. */
struct tt_coverage tt_coverage_of(const struct tt_suite *suite, struct tt_arena *arena);

#endif
