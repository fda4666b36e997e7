/* Imports another suite's dialect and rows into a mode: the map form of `include`. */
#ifndef TT_SUITE_SOURCE_IMPORT_H
#define TT_SUITE_SOURCE_IMPORT_H

#include "suite/source/loader.h"

#define TT_IMPORT_KEYS "files mode rows change"

/* Returns what `request` takes from `origin`, the tree of its files, as a tree to merge in. */
const struct tt_node *tt_import(struct tt_loader *loader, const struct tt_node *request,
                                const struct tt_node *origin);

/* Gives for-each the imported rows as tables of their own. Call it once the tables are loaded. */
void tt_import_split_tables(struct tt_loader *loader);

#endif
