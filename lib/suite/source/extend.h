/* A suite that states only how it differs from another: `extends`, `remove`, `change`, `add`.
 * Tables are edited in the tree, before anything is loaded, so families expand over the result.
 * Cases have their ids only once they are expanded, so expand/case_edits.c edits those. */
#ifndef TT_SUITE_SOURCE_EXTEND_H
#define TT_SUITE_SOURCE_EXTEND_H

#include "suite/source/loader.h"

struct tt_extension {
    const struct tt_node *request; /* the outermost `extends` */
    struct tt_words own_files;     /* of the suite that makes it */
    struct tt_node *touched;       /* the names that it changes or removes, as keys */
    struct tt_node *removed;       /* rows, and ERRATUM/READING, as keys */
    struct tt_case_edit {
        const struct tt_node *pattern;
        const struct tt_node *patch;    /* NULL to remove */
        const struct tt_node *families; /* that it applies to */
        bool is_used;
    } * edits;
    size_t edit_count;
    struct tt_words ids; /* of every case that was considered */
};

/* `base` with what `own` removes, changes and overrides; the caller merges its `add`. */
const struct tt_node *tt_extend(struct tt_loader *loader, const struct tt_node *base,
                                const struct tt_node *own);

/* Whether an extending suite has removed this row or reading. */
bool tt_extend_has_removed(const struct tt_loader *loader, const char *name);

#endif
