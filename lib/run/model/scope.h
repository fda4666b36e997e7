/* The values behind the names in a step's expressions and templates. */
#ifndef TT_RUN_MODEL_SCOPE_H
#define TT_RUN_MODEL_SCOPE_H

#include "run/model/unit.h"

/* The row in hand. All but `unit` may be zero. */
struct tt_context {
    struct tt_unit *unit;
    const struct tt_place *place; /* if not the unit's */
    const struct tt_parameter *parameter;
    struct tt_value value;
    struct tt_value current;
    struct tt_value key;
    struct tt_value function;
    struct tt_value multiplexer; /* of an SDO request that has gone out */
    struct tt_bindings arguments;
    bool forgets_last_read; /* `value` is this context's or none, never an earlier reply's */
};

/* The context must outlive the scope. */
struct tt_scope tt_scope_of(const struct tt_context *context);

struct tt_value tt_scope_evaluate(const struct tt_context *context,
                                  const struct tt_expression *expression);

/* A duration; `otherwise_us` if there is no expression, or it has no value. */
uint64_t tt_scope_duration_us(const struct tt_context *context,
                              const struct tt_expression *expression, uint64_t otherwise_us);

/* A template as text that lives as long as the point; missing if a part of it is. */
struct tt_value tt_scope_render(const struct tt_context *context,
                                const struct tt_template *template);

/* A valid value that differs from the live one and, if possible, from the stored one.
 * The live one, if there is no other. */
struct tt_value tt_scope_other(const struct tt_unit *unit, const struct tt_parameter *parameter);

#endif
