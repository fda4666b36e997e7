/* Writes that a unit takes only while another setting, their gate, has some value: `write-while`.
 */
#ifndef TT_RUN_OPERATIONS_GATES_H
#define TT_RUN_OPERATIONS_GATES_H

#include "run/exchange/call.h"

enum {
    TT_MOST_GATES = 2
};

/* How many other settings stand in the way of a write. The deepest are put back first. */
size_t tt_gates_depth(const struct tt_parameter *parameter);

/* As tt_write_call(), with the parameter's gates opened first and closed after. */
bool tt_gates_run_write(struct tt_call *call);

/* Reaches the parameter's mode and level, writes through its gates, and reads back. */
bool tt_gates_set(struct tt_unit *unit, const struct tt_parameter *parameter,
                  struct tt_value value);

/* Whether a step that writes needs tt_gates_hold() first. */
bool tt_gates_step_holds(const struct tt_step *step);
/* Sets what the parameter's `hold` names. The undo puts that back after the parameter. */
bool tt_gates_hold(struct tt_unit *unit, const struct tt_parameter *parameter);

#endif
