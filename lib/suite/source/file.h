/* Reads one file of a suite. */
#ifndef TT_SUITE_SOURCE_FILE_H
#define TT_SUITE_SOURCE_FILE_H

#include "suite/source/loader.h"

/* Appends the file's text to `text`, and adds a note to the suite if its encoding was assumed.
 * `path` must outlive the tree. Returns NULL on failure. */
const struct tt_node *tt_source_file_read(struct tt_loader *loader, const char *path,
                                          struct tt_bytes *text);

#endif
