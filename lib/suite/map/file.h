/* Reads the file behind --map. Anything ambiguous is an error, and tt_map_file_print() lists
 * every assumption. */
#ifndef TT_SUITE_MAP_FILE_H
#define TT_SUITE_MAP_FILE_H

#include "base/bytes.h"
#include "base/error.h"
#include "suite/model/map.h"

/* `kind` is one that a suite's `map` can name. Returns NULL and fills `error` for a bad option or
 * file. The caller frees the result. */
struct tt_map_file *tt_map_file_read(const char *kind, const char *path,
                                     const struct tt_map_options *options, struct tt_error *error);
/* Accepts NULL. */
void tt_map_file_free(struct tt_map_file *file);

/* Appends the entries as an aligned table, then every assumption. Safe for a terminal. */
void tt_map_file_print(const struct tt_map_file *file, struct tt_bytes *out);

#endif
