/* The rows that a suite answers for itself, under `rows` in `coverage` and `not-covered`. */
#ifndef TT_SUITE_VERIFY_EXCUSED_H
#define TT_SUITE_VERIFY_EXCUSED_H

#include "suite/source/loader.h"

/* A map whose keys are their names. Fails the loader on a name that is no row. */
const struct tt_node *tt_excused_rows(struct tt_loader *loader, const struct tt_node *root);

#endif
