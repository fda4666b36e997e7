/* Procedures: steps that many cases share. They are copied in while the suite loads, and see
 * their arguments as the columns of a row that has the procedure's name. */
#ifndef TT_SUITE_EXPAND_PROCEDURES_H
#define TT_SUITE_EXPAND_PROCEDURES_H

#include "suite/expand/rows.h"

typedef void tt_steps_visitor(void *context, const struct tt_bound_row *rows,
                              const struct tt_node *steps);

/* Visits the steps that a `run` step stands for, with the rows that they see. */
void tt_procedure_expand(struct tt_loader *loader, const struct tt_bound_row *rows,
                         const struct tt_node *step, tt_steps_visitor *visit, void *context);

#endif
