#include "suite/source/node.h"

#include <string.h>

struct tt_node *tt_node_new(struct tt_arena *arena, enum tt_node_kind kind,
                            struct tt_position position)
{
    struct tt_node *node = tt_arena_allocate(arena, sizeof(*node));

    *node = (struct tt_node){.kind = kind, .position = position, .text = "", .weight = 1};
    return node;
}

struct tt_node *tt_node_new_text(struct tt_arena *arena, const char *text,
                                 struct tt_position position)
{
    struct tt_node *node = tt_node_new(arena, TT_NODE_TEXT, position);

    node->text = text;
    node->size = strlen(text);
    return node;
}

void tt_node_add(struct tt_arena *arena, struct tt_node *parent, const struct tt_node *key,
                 const struct tt_node *value)
{
    *TT_APPEND(arena, parent->entries, parent->count) = (struct tt_entry){key, value};
    parent->words = NULL;
    parent->weight += value->weight;
}

static struct tt_entry *find(const struct tt_node *map, const char *key)
{
    for (size_t i = 0; map && map->kind == TT_NODE_MAP && i < map->count; i++) {
        const char *text = map->entries[i].key->text;

        if (*text == *key && strcmp(text, key) == 0)
            return &map->entries[i];
    }
    return NULL;
}

void tt_node_set(struct tt_arena *arena, struct tt_node *map, const char *key,
                 const struct tt_node *value)
{
    struct tt_entry *entry = find(map, key);

    if (entry)
        entry->value = value;
    else
        tt_node_add(arena, map, tt_node_new_text(arena, key, value->position), value);
}

const struct tt_node *tt_node_get(const struct tt_node *map, const char *key)
{
    const struct tt_entry *entry = find(map, key);

    return entry ? entry->value : NULL;
}

size_t tt_node_count(const struct tt_node *node)
{
    return node ? node->count : 0;
}

size_t tt_node_item_count(const struct tt_node *node)
{
    if (!node)
        return 0;
    return node->kind == TT_NODE_LIST ? node->count : 1;
}

const struct tt_node *tt_node_item(const struct tt_node *node, size_t index)
{
    return node->kind == TT_NODE_LIST ? node->entries[index].value : node;
}
