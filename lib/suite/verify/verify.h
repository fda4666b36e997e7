/* Finds the faults of a suite that a run would blame on the unit, and what it leaves untested. */
#ifndef TT_SUITE_VERIFY_VERIFY_H
#define TT_SUITE_VERIFY_VERIFY_H

#include "suite/source/loader.h"

/* Takes the compiled suite and its tree. Does nothing if the loader has failed. */
void tt_verify(struct tt_loader *loader, const struct tt_node *root);

#endif
