/* The definition of the user-specific telegram (7.4.5). */
#ifndef TT_DEVICES_THIES_2D_LAYOUT_H
#define TT_DEVICES_THIES_2D_LAYOUT_H

#include "devices/common/thies/thies.h"

enum {
    T2D_MOST_BLOCKS = 32,
    T2D_BLOCK_TEXT_SIZE = 5
};

/* Fixed text if it has a `size`, or else a value of Table 7. */
struct t2d_block {
    uint8_t text[T2D_BLOCK_TEXT_SIZE];
    uint8_t size;
    uint8_t value, width, decimals, format;
    uint8_t first, last; /* of a checksum */
};

/* A zeroed struct is empty. */
struct t2d_layout {
    struct t2d_block blocks[T2D_MOST_BLOCKS];
    size_t count;
};

/* Adds the blocks that `text` defines. Returns false, and changes nothing, if it is malformed or
 * would make more than `limit` blocks. */
bool t2d_layout_append(struct t2d_layout *layout, const char *text, size_t size, size_t limit);

/* With `marks_errors`, measured values turn into Fs while there is an error. */
void t2d_layout_write(const struct t2d_layout *layout, const struct thies *thies, bool marks_errors,
                      uint64_t now_us, struct tt_bytes *out);

/* Appends a "SET.user-telegram DEFINITION" line. */
void t2d_layout_describe(const struct t2d_layout *layout, const char *set, struct tt_bytes *out);
void t2d_layout_load(struct t2d_layout *layout, const char *set, struct tt_saved *saved);

#endif
