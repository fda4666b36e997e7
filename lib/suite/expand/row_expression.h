/* Expressions that use only the rows of a for-each, so that they can be evaluated while loading. */
#ifndef TT_SUITE_EXPAND_ROW_EXPRESSION_H
#define TT_SUITE_EXPAND_ROW_EXPRESSION_H

#include "suite/expand/rows.h"

/* Returns a missing value on failure. */
struct tt_value tt_row_expression_calculate(struct tt_loader *loader,
                                            const struct tt_bound_row *rows,
                                            const struct tt_node *node);

/* Parses an expression once, to be evaluated for many rows. Returns NULL on failure. */
const struct tt_expression *tt_row_expression_parse(struct tt_loader *loader,
                                                    const struct tt_bound_row *rows,
                                                    const struct tt_node *node);
struct tt_value tt_row_expression_evaluate(struct tt_loader *loader,
                                           const struct tt_bound_row *rows,
                                           const struct tt_expression *expression);

#endif
