/* Puts the names and columns of rows into the text of a case or a step. */
#ifndef TT_SUITE_EXPAND_SUBSTITUTE_H
#define TT_SUITE_EXPAND_SUBSTITUTE_H

#include "suite/expand/rows.h"

/* Returns the node with {row}, {row.column} and {=EXPRESSION} replaced throughout. */
const struct tt_node *tt_rows_substitute(struct tt_loader *loader, const struct tt_bound_row *rows,
                                         const struct tt_node *node);

#endif
