#include "suite/map/tables.h"

#include <stdlib.h>
#include <string.h>

#include "suite/expand/substitute.h"

enum {
    MOST_DECIMALS = 1100
};

static const struct tt_node *formatted(const struct map_tables *tables, const char *format,
                                       va_list arguments)
{
    struct tt_arena *arena = tables->loader->arena;
    struct tt_bytes text = {0};

    tt_bytes_vprintf(&text, format, arguments);

    const char *copy = tt_arena_copy(arena, text.data, text.size);

    tt_bytes_free(&text);
    return tt_node_new_text(arena, copy, tables->position);
}

const struct tt_node *tt_map_text(const struct map_tables *tables, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    const struct tt_node *node = formatted(tables, format, arguments);

    va_end(arguments);
    return node;
}

const char *tt_map_spell(const struct map_tables *tables, double number)
{
    struct tt_bytes text = {0};

    for (int decimals = 0; decimals < MOST_DECIMALS; decimals++) {
        tt_bytes_truncate(&text, 0);
        tt_bytes_printf(&text, "%.*f", decimals, number + 0.0);
        if (strtod(tt_bytes_text(&text), NULL) == number)
            break;
    }

    const char *copy = tt_arena_copy(tables->loader->arena, text.data, text.size);

    tt_bytes_free(&text);
    return copy;
}

struct tt_node *tt_map_new_row(const struct map_tables *tables)
{
    return tt_node_new(tables->loader->arena, TT_NODE_MAP, tables->position);
}

void tt_map_set(const struct map_tables *tables, struct tt_node *row, const char *column,
                const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    tt_node_set(tables->loader->arena, row, column, formatted(tables, format, arguments));
    va_end(arguments);
}

void tt_map_set_flag(const struct map_tables *tables, struct tt_node *row, const char *column,
                     bool flag)
{
    struct tt_arena *arena = tables->loader->arena;

    tt_node_set(arena, row, column,
                tt_node_new_text(arena, flag ? "true" : "false", tables->position));
}

struct tt_node *tt_map_copy(const struct map_tables *tables, const struct tt_node *map)
{
    struct tt_node *copy = tt_map_new_row(tables);

    for (size_t i = 0; i < tt_node_count(map); i++)
        tt_node_add(tables->loader->arena, copy, map->entries[i].key, map->entries[i].value);
    return copy;
}

bool tt_map_is_guarded(const struct map_tables *tables, const char *slug)
{
    for (size_t i = 0; i < tt_node_count(tables->guarded_words); i++) {
        if (strstr(slug, tables->guarded_words->entries[i].value->text))
            return true;
    }
    return false;
}

const struct tt_node *tt_map_classes(const struct map_tables *tables, bool is_guarded)
{
    struct tt_arena *arena = tables->loader->arena;
    struct tt_node *classes = tt_node_new(arena, TT_NODE_LIST, tables->position);

    tt_node_add(arena, classes, NULL, tables->write_class);
    if (is_guarded && tables->guard_class)
        tt_node_add(arena, classes, NULL, tables->guard_class);
    return classes;
}

static void add_new(struct tt_loader *loader, struct tt_node *map, const char *key,
                    const struct tt_node *value)
{
    if (tt_node_get(map, key))
        tt_load_fail(loader, tt_node_get(map, key), "'%s' comes from the map", key);
    tt_node_set(loader->arena, map, key, value);
}

void tt_map_add_parameters(const struct map_tables *tables, const struct tt_node *rows)
{
    add_new(tables->loader, tables->tree, "parameters", rows);
}

void tt_map_add_table(const struct map_tables *tables, const char *name, const struct tt_node *rows)
{
    add_new(tables->loader, tables->own, name, rows);
}

void tt_map_substitute(const struct map_tables *tables, const char *name, const struct tt_node *row)
{
    static const char keys_with_templates[][12] = {"dialect", "commands", "options"};
    const struct tt_bound_row bound = {
        .variable = name, .name = tt_map_text(tables, "%s", name), .columns = row};

    for (size_t i = 0; i < TT_COUNT(keys_with_templates); i++) {
        const struct tt_node *node = tt_node_get(tables->tree, keys_with_templates[i]);

        if (node)
            tt_node_set(tables->loader->arena, tables->tree, keys_with_templates[i],
                        tt_rows_substitute(tables->loader, &bound, node));
    }
}
