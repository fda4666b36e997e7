/* The optional keys of a step that talks to the unit. */
#ifndef TT_SUITE_COMPILE_STEP_OPTIONS_H
#define TT_SUITE_COMPILE_STEP_OPTIONS_H

#include "suite/compile/parts.h"

struct tt_step_source {
    struct tt_loader *loader;
    struct tt_names names;
    const struct tt_node *map;
    struct tt_step *step;
};

/* Reads the keys that say how a step talks to the unit: outcome, at, line, damage and time. */
void tt_load_step_options(struct tt_step_source *source);

#endif
