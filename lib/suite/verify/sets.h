/* Holds a `range` and `values` against the templates that must carry them. */
#ifndef TT_SUITE_VERIFY_SETS_H
#define TT_SUITE_VERIFY_SETS_H

#include "suite/source/loader.h"

/* Fills `error` if the value cannot be carried. */
typedef bool tt_value_test(const void *context, struct tt_value value, struct tt_error *error);

/* Fails on a value that cannot be carried. A span that merely reaches too far gets a note: its
 * other values work, and a case that uses its end fails to load in any event.
 * `row` has the keys `range` and `values`, or else stands for their position. */
void tt_verify_set(struct tt_loader *loader, const struct tt_node *row, const char *name,
                   const struct tt_set *set, tt_value_test *test, const void *context);

/* The same for each field of these replies. `owner` has `fields`, or else stands for their
 * position. */
void tt_verify_fields(struct tt_loader *loader, const struct tt_node *owner,
                      const struct tt_choices *replies);

/* Where a row states its values. */
const struct tt_node *tt_verify_values_node(const struct tt_node *row);

/* Fails with the cause in `error`, as a fault of the row or field `name`. */
void tt_verify_fail(struct tt_loader *loader, const struct tt_node *node, const char *name,
                    struct tt_error *error);

#endif
