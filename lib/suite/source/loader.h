/* Reads typed values out of a suite's tree.
 * The first error is kept and later calls are harmless, so callers need not check each result.
 * Each reader takes NULL for a key that is absent. */
#ifndef TT_SUITE_SOURCE_LOADER_H
#define TT_SUITE_SOURCE_LOADER_H

#include "suite/model/suite.h"
#include "suite/source/node.h"

struct tt_loader {
    struct tt_suite *suite;
    struct tt_arena *arena;
    struct tt_error *error;
    bool has_failed;
    const char *failed_in;          /* the file; may be NULL even after a failure */
    const char *unknown_name;       /* that the failure is about; may be NULL */
    const char *unknown_kind;       /* of that name, such as "command"; may be NULL */
    struct tt_extension *extension; /* NULL unless the suite extends another */
    struct tt_parse_cache *cache;
    struct tt_node *tables;           /* all that for-each can range over */
    struct tt_words global_names;     /* the names that `identify` captures */
    const struct tt_node *procedures; /* may be NULL */
    size_t repetitions;               /* by for-each, so far */

    /* Those of the suite's files that come with telltale. */
    struct tt_shipped_file {
        const char *path;              /* as in a position */
        const char *name;              /* within the shipped folder */
        const struct tt_node *include; /* the user's, which brought it in; may be NULL */
    } * shipped_files;
    size_t shipped_file_count;

    /* Both NULL unless an `include` brings rows in under a mode. */
    struct tt_node *imported;   /* the mode of each such row */
    struct tt_node *own_tables; /* the built-in tables without them */
};

/* Each returns false. tt_load_locate() is for a cause that is already in `error`. */
bool tt_load_fail(struct tt_loader *loader, const struct tt_node *node, const char *format, ...)
    TT_PRINTF(3);
bool tt_load_locate(struct tt_loader *loader, const struct tt_node *node,
                    const struct tt_error *error);

/* Fails with the nearest of the `known` words, which spaces separate. */
bool tt_load_unknown(struct tt_loader *loader, const struct tt_node *node, const char *what,
                     const char *word, const char *known);
bool tt_load_is_known(const char *word, const char *known);

/* The keys of a map, separated by spaces. */
const char *tt_load_keys_of(struct tt_loader *loader, const struct tt_node *map);

/* Each returns the node, or NULL if it is absent, empty, or not what it should be.
 * `known` lists the keys that the map may have; NULL allows any. */
const struct tt_node *tt_load_map(struct tt_loader *loader, const struct tt_node *node,
                                  const char *known);
const struct tt_node *tt_load_list(struct tt_loader *loader, const struct tt_node *node);
const struct tt_node *tt_load_required(struct tt_loader *loader, const struct tt_node *map,
                                       const char *key);

const char *tt_load_text(struct tt_loader *loader, const struct tt_node *node,
                         const char *otherwise);
/* Text that expressions and case ids can use. Never NULL. */
const char *tt_load_name(struct tt_loader *loader, const struct tt_node *node);
bool tt_load_flag(struct tt_loader *loader, const struct tt_node *node);
/* The index of the node's text among the `known` words; 0 if it is absent. */
int tt_load_word(struct tt_loader *loader, const struct tt_node *node, const char *known);
long tt_load_integer(struct tt_loader *loader, const struct tt_node *node, long least, long most);

/* Splits "A..B". False if the node has no "..". Either side may be NULL. */
bool tt_load_split(struct tt_loader *loader, const struct tt_node *node, const struct tt_node **low,
                   const struct tt_node **high);

/* Adds values and spans, from a scalar, a list, or a map from value to meaning. */
void tt_load_set(struct tt_loader *loader, const struct tt_node *node, struct tt_set *set);
/* Adds a `range` and `values` of the map. */
void tt_load_allowed(struct tt_loader *loader, const struct tt_node *map, struct tt_set *set);
void tt_load_place(struct tt_loader *loader, const struct tt_node *node, struct tt_place *place);

#endif
