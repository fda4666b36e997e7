#include "suite/source/import.h"

#include <string.h>

static const char TABLES[][12] = {"parameters", "commands", "telegrams"};
static const char NAME_CHARACTERS[] = "abcdefghijklmnopqrstuvwxyz0123456789-";

struct import {
    struct tt_loader *loader;
    const struct tt_node *origin;
    const struct tt_node *mode;
    const struct tt_node *rows; /* NULL for all */
    const struct tt_node *changes;
};

static const char *prefixed(const struct import *import, const char *name)
{
    return tt_arena_printf(import->loader->arena, "%s-%s", import->mode->text, name);
}

/* Renames the imported parameters in an expression, or between the braces of a template. */
static const struct tt_node *rename_in_text(const struct import *import, const struct tt_node *node,
                                            bool is_template)
{
    struct tt_arena *arena = import->loader->arena;
    const struct tt_node *parameters = tt_node_get(import->origin, "parameters");
    struct tt_bytes text = {0};
    bool is_expression = !is_template;
    bool is_quoted = false;

    for (size_t at = 0, length; at < node->size; at += length) {
        char first = node->text[at];

        length = strspn(node->text + at, NAME_CHARACTERS);
        if (length && is_expression && !is_quoted &&
            tt_node_get(parameters, tt_arena_copy(arena, node->text + at, length)))
            tt_bytes_printf(&text, "%s-", import->mode->text);
        if (!length)
            length = !is_expression && first == '{' && node->text[at + 1] == '{' ? 2 : 1;
        if (is_template && !is_quoted && length == 1 && (first == '{' || first == '}'))
            is_expression = first == '{';
        is_quoted = is_quoted != (is_expression && first == '\'');
        tt_bytes_append(&text, node->text + at, length);
    }

    struct tt_node *renamed = tt_node_new(arena, TT_NODE_TEXT, node->position);

    renamed->text = tt_arena_copy(arena, text.data, text.size);
    renamed->size = text.size;
    tt_bytes_free(&text);
    return renamed;
}

/* `key` is the nearest key above the node that says what kind of text it holds. */
static const struct tt_node *rename_in(const struct import *import, const struct tt_node *node,
                                       const char *key)
{
    bool is_template = tt_load_is_known(key, "send expect request layout refusals busy");
    bool holds_names = is_template || tt_load_is_known(key, "is rules changes");

    if (node->kind == TT_NODE_TEXT)
        return holds_names ? rename_in_text(import, node, is_template) : node;

    struct tt_node *copy = tt_node_new(import->loader->arena, node->kind, node->position);

    for (size_t i = 0; i < node->count; i++) {
        const struct tt_entry *entry = &node->entries[i];
        bool has_own_kind =
            entry->key && (!holds_names || strcmp(entry->key->text, "message") == 0);
        bool is_name = entry->key && tt_load_is_known(key, "write-while hold");

        tt_node_add(import->loader->arena, copy,
                    is_name ? rename_in_text(import, entry->key, false) : entry->key,
                    rename_in(import, entry->value, has_own_kind ? entry->key->text : key));
    }
    return copy;
}

static const struct tt_node *import_row(const struct import *import, const struct tt_entry *entry)
{
    struct tt_loader *loader = import->loader;
    const struct tt_node *own = rename_in(import, entry->value, "");
    const struct tt_node *changes =
        tt_load_map(loader, tt_node_get(import->changes, entry->key->text), NULL);
    struct tt_node *row = tt_node_new(loader->arena, TT_NODE_MAP, own->position);

    if (tt_node_get(own, "mode"))
        tt_load_fail(loader, entry->key, "'%s' has a mode of its own, so it cannot go into '%s'",
                     entry->key->text, import->mode->text);
    for (size_t i = 0; i < tt_node_count(tt_load_map(loader, own, NULL)); i++)
        tt_node_add(loader->arena, row, own->entries[i].key, own->entries[i].value);
    for (size_t i = 0; i < tt_node_count(changes); i++)
        tt_node_set(loader->arena, row, changes->entries[i].key->text, changes->entries[i].value);
    tt_node_set(loader->arena, row, "mode", import->mode);
    return row;
}

static bool is_wanted(const struct import *import, const char *name)
{
    for (size_t i = 0; i < tt_node_item_count(import->rows); i++) {
        if (strcmp(tt_node_item(import->rows, i)->text, name) == 0)
            return true;
    }
    return !import->rows;
}

/* Adds the names of all rows of the other suite to `offered`, and of those that are taken to
 * `taken`. */
static void import_table(const struct import *import, const char *name, struct tt_node *tree,
                         struct tt_bytes *offered, struct tt_bytes *taken)
{
    struct tt_loader *loader = import->loader;
    const struct tt_node *rows = tt_load_map(loader, tt_node_get(import->origin, name), NULL);
    struct tt_node *table = tt_node_new(loader->arena, TT_NODE_MAP, import->mode->position);

    for (size_t i = 0; i < tt_node_count(rows); i++) {
        const struct tt_node *key = rows->entries[i].key;
        const char *new_name = prefixed(import, key->text);

        tt_bytes_printf(offered, " %s", key->text);
        if (!is_wanted(import, key->text))
            continue;
        tt_bytes_printf(taken, " %s", key->text);
        tt_node_add(loader->arena, table, tt_node_new_text(loader->arena, new_name, key->position),
                    import_row(import, &rows->entries[i]));
        tt_node_set(loader->arena, loader->imported, new_name, import->mode);
    }
    if (table->count)
        tt_node_set(loader->arena, tree, name, table);
}

static void check_row_name(const struct import *import, const struct tt_node *node,
                           const char *known)
{
    const char *name = tt_load_name(import->loader, node);

    if (!tt_load_is_known(name, known))
        tt_load_unknown(import->loader, node, "row", name, known);
}

static void import_tables(const struct import *import, struct tt_node *tree)
{
    struct tt_bytes offered = {0};
    struct tt_bytes taken = {0};

    for (size_t i = 0; i < TT_COUNT(TABLES); i++)
        import_table(import, TABLES[i], tree, &offered, &taken);
    for (size_t i = 0; i < tt_node_item_count(import->rows); i++)
        check_row_name(import, tt_node_item(import->rows, i), tt_bytes_text(&offered));
    for (size_t i = 0; i < tt_node_count(import->changes); i++)
        check_row_name(import, import->changes->entries[i].key, tt_bytes_text(&taken));
    tt_bytes_free(&offered);
    tt_bytes_free(&taken);
}

const struct tt_node *tt_import(struct tt_loader *loader, const struct tt_node *request,
                                const struct tt_node *origin)
{
    static const char mode_keys[][8] = {"dialect", "access"};
    const struct import import = {loader, origin, tt_load_required(loader, request, "mode"),
                                  tt_node_get(request, "rows"),
                                  tt_load_map(loader, tt_node_get(request, "change"), NULL)};
    struct tt_arena *arena = loader->arena;
    struct tt_node *tree = tt_node_new(arena, TT_NODE_MAP, request->position);
    struct tt_node *modes = tt_node_new(arena, TT_NODE_MAP, request->position);
    struct tt_node *mode = tt_node_new(arena, TT_NODE_MAP, request->position);

    tt_load_name(loader, import.mode);
    if (loader->has_failed)
        return tree;
    if (!loader->imported)
        loader->imported = tt_node_new(arena, TT_NODE_MAP, request->position);
    for (size_t i = 0; i < TT_COUNT(mode_keys); i++) {
        const struct tt_node *part = tt_node_get(origin, mode_keys[i]);

        if (part)
            tt_node_set(arena, mode, mode_keys[i], rename_in(&import, part, ""));
    }
    tt_node_add(arena, modes, import.mode, mode);
    tt_node_set(arena, tree, "modes", modes);
    if (tt_node_get(origin, "errata"))
        tt_node_set(arena, tree, "errata", tt_node_get(origin, "errata"));
    import_tables(&import, tree);
    return tree;
}

/* The rows of a table that were imported into `mode`; for `main`, those that were not imported. */
static void add_view(struct tt_loader *loader, const char *name, const struct tt_mode *mode)
{
    const struct tt_node *table = tt_node_get(loader->tables, name);
    struct tt_node *view = tt_node_new(loader->arena, TT_NODE_MAP, table->position);

    view->text = table->text;
    for (size_t i = 0; i < table->count; i++) {
        const struct tt_entry *entry = &table->entries[i];
        const struct tt_node *home = tt_node_get(loader->imported, entry->key->text);

        if (strcmp(home ? home->text : "main", mode->name) == 0)
            tt_node_add(loader->arena, view, entry->key, entry->value);
    }
    if (mode != loader->suite->modes)
        name = tt_arena_printf(loader->arena, "%s-%s", mode->name, name);
    tt_node_set(loader->arena, mode == loader->suite->modes ? loader->own_tables : loader->tables,
                name, view);
}

void tt_import_split_tables(struct tt_loader *loader)
{
    if (!loader->imported)
        return;
    loader->own_tables = tt_node_new(loader->arena, TT_NODE_MAP, loader->tables->position);
    for (size_t i = 0; i < loader->suite->mode_count; i++) {
        for (size_t j = 0; j < TT_COUNT(TABLES); j++)
            add_view(loader, TABLES[j], &loader->suite->modes[i]);
    }
}
