/* What a unit was ordered with: the identity and the settings that --expect names. */
#ifndef TT_SUITE_ORDER_H
#define TT_SUITE_ORDER_H

#include "suite/model/suite.h"

enum tt_demand_kind {
    TT_DEMAND_IDENTITY,
    TT_DEMAND_LABEL, /* text that must hold the serial number */
    TT_DEMAND_CODE,
    TT_DEMAND_MEANING,
};

struct tt_demand {
    enum tt_demand_kind kind;
    const char *name;
    const char *text;
    const struct tt_parameter *parameter; /* NULL for the identity and the label */
};

/* A zeroed struct is empty. Its demands live in the arena that they were added with. */
struct tt_order {
    struct tt_demand *items;
    size_t count;
};

/* Adds NAME=VALUE. Fails on a name that the suite lacks, or a value that no unit can have. */
bool tt_order_add(struct tt_order *order, const char *pair, const struct tt_suite *suite,
                  struct tt_arena *arena, struct tt_error *error);

/* Adds the NAME=VALUE lines of a file. Sets `note` if its encoding was assumed. */
bool tt_order_read(struct tt_order *order, const char *path, const struct tt_suite *suite,
                   const char **note, struct tt_arena *arena, struct tt_error *error);

/* NULL if there is none. */
const struct tt_demand *tt_order_find(const struct tt_order *order, const char *name);

/* Whether a value that a unit has meets the demand. */
bool tt_demand_is_met(const struct tt_demand *demand, const struct tt_suite *suite,
                      struct tt_value value);

#endif
