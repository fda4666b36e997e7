/* for-each: repeats a case or a step over the rows of tables. */
#ifndef TT_SUITE_EXPAND_FOR_EACH_H
#define TT_SUITE_EXPAND_FOR_EACH_H

#include "suite/expand/rows.h"

typedef void tt_row_visitor(void *context, const struct tt_bound_row *rows);

/* Visits each combination that the map's `for-each` and `where` select; once, if it has none. */
void tt_rows_expand(struct tt_loader *loader, const struct tt_bound_row *outer,
                    const struct tt_node *map, tt_row_visitor *visit, void *context);

/* A condition on rows, such as `where`. It is parsed for the first row and kept for the rest. */
struct tt_row_test {
    const struct tt_node *node;
    const struct tt_expression *expression;
};

bool tt_row_test_holds(struct tt_loader *loader, const struct tt_bound_row *rows,
                       struct tt_row_test *test);

#endif
