/* A shipped file is not the user's to edit. So no warning is about it, and an error that shows in
 * it is reported in the user's own file. */
#ifndef TT_SUITE_SOURCE_SHIPPED_H
#define TT_SUITE_SOURCE_SHIPPED_H

#include "suite/source/loader.h"

/* `file` is as in a position. */
bool tt_shipped_has(const struct tt_loader *loader, const char *file);

/* If the loader has failed in a shipped file that the user included, moves the error to the
 * misspelt name or to the `include`, and says what the shipped file needs. */
void tt_shipped_relocate_error(struct tt_loader *loader, const struct tt_node *root);

#endif
