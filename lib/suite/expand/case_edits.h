/* Applies the `remove` and `change` of an extending suite to the cases that it inherits.
 * Each function does nothing in a suite that extends none. */
#ifndef TT_SUITE_EXPAND_CASE_EDITS_H
#define TT_SUITE_EXPAND_CASE_EDITS_H

#include "suite/source/loader.h"

/* Returns false if the case `id` is removed. If it is changed, `*family` is replaced.
 * `family` is NULL for a check of `frames`, which can only be removed. */
bool tt_case_edits_apply(struct tt_loader *loader, const struct tt_node **family, const char *id);

/* If the loader has failed because an inherited case uses a removed row, clears the failure,
 * notes that the case is left out, and returns true. */
bool tt_case_edits_leave_out(struct tt_loader *loader, const char *id);

/* Fails on an edit that matched no case. If loading failed in an inherited file, puts the user's
 * own line in front of the message. */
void tt_case_edits_finish(struct tt_loader *loader);

#endif
