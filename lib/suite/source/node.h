/* A YAML document as a tree that remembers where each part was written.
 * Every scalar is text. Nodes live in an arena, and subtrees may be shared. */
#ifndef TT_SUITE_SOURCE_NODE_H
#define TT_SUITE_SOURCE_NODE_H

#include <stdbool.h>

#include "base/arena.h"
#include "base/bytes.h"
#include "base/error.h"
#include "suite/model/position.h"

enum tt_node_kind {
    TT_NODE_TEXT,
    TT_NODE_LIST,
    TT_NODE_MAP
};

struct tt_node {
    enum tt_node_kind kind;
    unsigned weight; /* the nodes in it, with aliases spelled out */
    struct tt_position position;
    const char *text; /* "" unless it is a scalar */
    unsigned size;
    unsigned count; /* of entries */
    struct tt_entry {
        const struct tt_node *key; /* NULL in a list */
        const struct tt_node *value;
    } * entries;
    unsigned *slots;   /* the hash table of a large map; else NULL */
    const char *words; /* its keys or items as one text, once that has been asked for */
};

struct tt_node *tt_node_new(struct tt_arena *arena, enum tt_node_kind kind,
                            struct tt_position position);
/* The text is not copied. */
struct tt_node *tt_node_new_text(struct tt_arena *arena, const char *text,
                                 struct tt_position position);

void tt_node_add(struct tt_arena *arena, struct tt_node *parent, const struct tt_node *key,
                 const struct tt_node *value);
/* Adds or replaces an entry of a map. */
void tt_node_set(struct tt_arena *arena, struct tt_node *map, const char *key,
                 const struct tt_node *value);

/* These take NULL for an empty map or list. */
const struct tt_node *tt_node_get(const struct tt_node *map, const char *key);
/* The index of the entry with this key; SIZE_MAX if there is none. */
size_t tt_node_find(const struct tt_node *map, const char *key);
size_t tt_node_count(const struct tt_node *node);

/* Where a list is expected, anything else is a list of one. */
size_t tt_node_item_count(const struct tt_node *node);
const struct tt_node *tt_node_item(const struct tt_node *node, size_t index);

/* Parses one YAML document; `file` must outlive it. Returns NULL and fills `error` on failure. */
const struct tt_node *tt_node_parse(const struct tt_bytes *utf8, const char *file,
                                    struct tt_arena *arena, struct tt_error *error);

#endif
