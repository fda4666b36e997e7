/* Completes a generic suite, one with the top-level key `map`, from the user's map. */
#ifndef TT_SUITE_MAP_FILL_H
#define TT_SUITE_MAP_FILL_H

#include "suite/source/loader.h"
#include "suite/source/source.h"

/* Returns the tree with the map's parameters and tables, and adds the map to the suite and to its
 * digest. Any other suite's tree is returned as it is. Returns NULL on failure. */
const struct tt_node *tt_map_fill(struct tt_loader *loader, const struct tt_suite_request *request,
                                  const struct tt_node *root);

#endif
