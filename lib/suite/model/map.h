/* The file behind --map, once it is read: a register map, an EDS or a GSD. */
#ifndef TT_SUITE_MODEL_MAP_H
#define TT_SUITE_MODEL_MAP_H

#include "base/arena.h"

struct tt_map_file {
    const struct tt_map_kind *kind;
    const char *path;
    const char *text;   /* in UTF-8 */
    size_t entry_count; /* of registers, objects' entries or modules; at least one */

    /* Only the one for its kind is set; the others are NULL. */
    const struct tt_register_map *registers;
    const struct tt_object_dictionary *dictionary;
    const struct tt_slave_description *slave;
    const struct gsd_station *station; /* how that slave is configured */

    const char *encoding_note; /* NULL unless the encoding was assumed */
    const char **notes;
    size_t note_count;
    struct tt_arena arena;
};

/* The values as the user typed them; NULL for an option that was not given. */
struct tt_map_options {
    const char *base;    /* --map-base: 0, 1 or modicon */
    const char *table;   /* --map-table: holding, input, coil, discrete or by-access */
    const char *order;   /* --map-order: abcd, cdab, badc or dcba */
    const char *text;    /* a file's `text`, to be read instead of the file */
    const char *modules; /* --map-modules: ids, with commas between them */
};

#endif
