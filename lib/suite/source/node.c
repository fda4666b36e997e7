#include "suite/source/node.h"

#include <string.h>

/* A smaller map is searched entry by entry. This must be a power of two. */
enum {
    LARGE_MAP = 64
};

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

/* A power of two that keeps the hash table at most half full. */
static size_t slot_count(const struct tt_node *map)
{
    size_t count = 4 * LARGE_MAP;

    while (count <= 2 * (size_t)map->count)
        count *= 2;
    return count;
}

/* The key's slot, which holds its entry's index plus one, or 0 if the map lacks the key. */
static unsigned *slot_of(const struct tt_node *map, const char *key)
{
    size_t mask = slot_count(map) - 1;
    uint32_t hash = 2166136261U; /* FNV-1a */

    for (const char *at = key; *at; at++)
        hash = (hash ^ (uint8_t)*at) * 16777619U;

    size_t i = hash & mask;

    while (map->slots[i] && strcmp(map->entries[map->slots[i] - 1].key->text, key) != 0)
        i = (i + 1) & mask;
    return &map->slots[i];
}

/* The table is built anew each time that the map doubles. Of equal keys, the first counts. */
static void index_last_entry(struct tt_arena *arena, struct tt_node *map)
{
    bool has_doubled = !(map->count & (map->count - 1));

    if (has_doubled)
        map->slots = tt_arena_allocate(arena, slot_count(map) * sizeof(*map->slots));
    for (unsigned i = has_doubled ? 0 : map->count - 1; i < map->count; i++) {
        unsigned *slot = slot_of(map, map->entries[i].key->text);

        if (!*slot)
            *slot = i + 1;
    }
}

void tt_node_add(struct tt_arena *arena, struct tt_node *parent, const struct tt_node *key,
                 const struct tt_node *value)
{
    *TT_APPEND(arena, parent->entries, parent->count) = (struct tt_entry){key, value};
    parent->words = NULL;
    parent->weight += value->weight;
    if (parent->kind == TT_NODE_MAP && parent->count >= LARGE_MAP)
        index_last_entry(arena, parent);
}

size_t tt_node_find(const struct tt_node *map, const char *key)
{
    if (!map || map->kind != TT_NODE_MAP)
        return SIZE_MAX;
    if (map->slots) {
        unsigned slot = *slot_of(map, key);

        return slot ? slot - 1 : SIZE_MAX;
    }
    for (size_t i = 0; i < map->count; i++) {
        const char *text = map->entries[i].key->text;

        if (*text == *key && strcmp(text, key) == 0)
            return i;
    }
    return SIZE_MAX;
}

void tt_node_set(struct tt_arena *arena, struct tt_node *map, const char *key,
                 const struct tt_node *value)
{
    size_t index = tt_node_find(map, key);

    if (index != SIZE_MAX)
        map->entries[index].value = value;
    else
        tt_node_add(arena, map, tt_node_new_text(arena, key, value->position), value);
}

const struct tt_node *tt_node_get(const struct tt_node *map, const char *key)
{
    size_t index = tt_node_find(map, key);

    return index == SIZE_MAX ? NULL : map->entries[index].value;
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
