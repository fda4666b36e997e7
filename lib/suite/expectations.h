/* What a unit was ordered with: the identity and the settings that --expect names. */
#ifndef TT_SUITE_EXPECTATIONS_H
#define TT_SUITE_EXPECTATIONS_H

#include "suite/model/suite.h"

enum tt_expectation_kind {
    TT_EXPECTATION_IDENTITY,
    TT_EXPECTATION_LABEL, /* text that must hold the serial number */
    TT_EXPECTATION_CODE,
    TT_EXPECTATION_MEANING,
};

struct tt_expectation {
    enum tt_expectation_kind kind;
    const char *name;
    const char *text;
    const struct tt_parameter *parameter; /* NULL for the identity and the label */
};

/* A zeroed struct is empty. Its items live in the arena that they were added with. */
struct tt_expectations {
    struct tt_expectation *items;
    size_t count;
};

/* Adds NAME=VALUE. Fails on a name that the suite lacks, or a value that no unit can have. */
bool tt_expectations_add(struct tt_expectations *expectations, const char *pair,
                         const struct tt_suite *suite, struct tt_arena *arena,
                         struct tt_error *error);

/* Adds the NAME=VALUE lines of a file. Sets `note` if its encoding was assumed. */
bool tt_expectations_read(struct tt_expectations *expectations, const char *path,
                          const struct tt_suite *suite, const char **note, struct tt_arena *arena,
                          struct tt_error *error);

/* NULL if there is none. */
const struct tt_expectation *tt_expectations_find(const struct tt_expectations *expectations,
                                                  const char *name);

/* Whether a value that a unit has meets the expectation. */
bool tt_expectation_is_met(const struct tt_expectation *expectation, const struct tt_suite *suite,
                           struct tt_value value);

#endif
