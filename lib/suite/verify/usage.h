/* What the cases of a suite do with each row of its tables. */
#ifndef TT_SUITE_VERIFY_USAGE_H
#define TT_SUITE_VERIFY_USAGE_H

#include "suite/model/suite.h"

struct tt_parameter_usage {
    bool is_used;
    bool is_written; /* with a value other than the one that it holds */
    bool is_probed;  /* with a value that the unit may refuse for its range */
    struct tt_written_ends {
        bool low;
        bool high;
    } * ends; /* of each member of its `allowed` */
};

/* Each array is in the order of the suite's own. */
struct tt_usage {
    struct tt_parameter_usage *parameters;
    bool *commands;
    bool *telegrams;
};

/* The result lives in `arena`. */
struct tt_usage tt_usage_of(const struct tt_suite *suite, struct tt_arena *arena);

#endif
