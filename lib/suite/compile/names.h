/* Compiles expressions and templates, and resolves each name in them. */
#ifndef TT_SUITE_COMPILE_NAMES_H
#define TT_SUITE_COMPILE_NAMES_H

#include "suite/expand/rows.h"

struct tt_names {
    struct tt_loader *loader;
    const struct tt_bound_row *rows;
    const struct tt_node *constants;     /* the `with` columns of a parameter or level */
    const struct tt_bindings *arguments; /* the `with` columns of a command */
    struct tt_words *captured;           /* so far; templates add to it */
    struct tt_parameters *uses;          /* NULL outside a case: such parameters are always read */
    bool has_row;                        /* `code`, `value` and such names are defined */
    bool is_static;                      /* no name that needs a unit is defined */
};

/* Each returns NULL for an absent node, or on failure. */
const struct tt_expression *tt_names_expression(struct tt_names *names, const struct tt_node *node);
const struct tt_expression *tt_names_duration(struct tt_names *names, const struct tt_node *node);
/* It sets `resolver` and `declare` in `syntax`; the caller sets the rest. */
const struct tt_template *tt_names_template(struct tt_names *names, const struct tt_node *node,
                                            struct tt_template_syntax syntax);

void tt_names_declare(struct tt_names *names, const char *name);

uint64_t tt_names_fixed_duration_us(struct tt_loader *loader, const struct tt_node *node,
                                    uint64_t otherwise_us);

#endif
