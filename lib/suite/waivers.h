/* Known deviations, which do not fail a unit. docs/waivers.md describes the file. */
#ifndef TT_SUITE_WAIVERS_H
#define TT_SUITE_WAIVERS_H

#include "suite/source/node.h"

struct tt_waiver {
    const char *cases;    /* a glob */
    const char *reason;   /* on one line */
    const char *firmware; /* exact, or a glob; NULL for any */
    struct tt_position position;
};

struct tt_waivers {
    const char *file; /* NULL if none was given */
    const char *note; /* on how it was read; may be NULL */
    struct tt_waiver *items;
    size_t count;
};

/* The waivers live in `arena`, and `path` must outlive them. */
bool tt_waivers_load(struct tt_waivers *waivers, const char *path, struct tt_arena *arena,
                     struct tt_error *error);

bool tt_waiver_names(const struct tt_waiver *waiver, const char *id);
/* `firmware` is NULL if the unit has not told it. */
bool tt_waiver_is_for(const struct tt_waiver *waiver, const char *firmware);

#endif
