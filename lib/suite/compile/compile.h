/* Turns the tree of a suite into its model. */
#ifndef TT_SUITE_COMPILE_COMPILE_H
#define TT_SUITE_COMPILE_COMPILE_H

#include "suite/source/loader.h"

/* Fills `loader->suite`, or leaves a failure in the loader. */
void tt_compile(struct tt_loader *loader, const struct tt_node *root);

#endif
