#include "suite/expand/rows.h"

#include <string.h>

#include "base/spelling.h"

void tt_rows_add_table(struct tt_loader *loader, const char *name, struct tt_node *rows,
                       const char *columns)
{
    /* A map node does not use its `text`, so a table keeps its column names there. */
    rows->text = columns;
    tt_node_set(loader->arena, loader->tables, name, rows);
}

struct tt_node *tt_rows_flatten(struct tt_loader *loader, const struct tt_node *row)
{
    struct tt_node *flat = tt_node_new(loader->arena, TT_NODE_MAP, row->position);
    const struct tt_node *with = tt_load_map(loader, tt_node_get(row, "with"), NULL);

    for (size_t i = 0; row->kind == TT_NODE_MAP && i < row->count; i++)
        tt_node_add(loader->arena, flat, row->entries[i].key, row->entries[i].value);
    for (size_t i = 0; i < tt_node_count(with); i++)
        tt_node_set(loader->arena, flat, with->entries[i].key->text, with->entries[i].value);
    return flat;
}

static bool table_has_column(const struct tt_node *table, const char *column)
{
    for (size_t i = 0; i < tt_node_count(table); i++) {
        if (tt_node_get(table->entries[i].value, column))
            return true;
    }
    return false;
}

enum tt_column_state tt_rows_find(struct tt_loader *loader, const struct tt_bound_row *rows,
                                  const char *name, const struct tt_node **found,
                                  struct tt_error *error)
{
    size_t length = strcspn(name, ".");

    while (rows && (strlen(rows->variable) != length || strncmp(rows->variable, name, length) != 0))
        rows = rows->outer;
    if (!rows)
        return TT_NOT_A_ROW;

    const char *column = name + length + 1;

    *found = name[length] ? tt_node_get(rows->columns, column) : rows->name;
    if (*found)
        return TT_COLUMN_FOUND;
    if (!error)
        return TT_COLUMN_ABSENT;
    if (rows->table &&
        (tt_load_is_known(column, rows->table->text) || table_has_column(rows->table, column)))
        return TT_COLUMN_ABSENT;

    struct tt_bytes suggestion = {0};

    tt_spelling_suggest(&suggestion, column,
                        tt_arena_printf(loader->arena, "%s %s",
                                        rows->table ? rows->table->text : "",
                                        tt_load_keys_of(loader, rows->columns)));
    tt_error_set(error, "no %s has a column '%s'%s", rows->variable, column,
                 tt_bytes_text(&suggestion));
    tt_bytes_free(&suggestion);
    return TT_COLUMN_UNKNOWN;
}

struct tt_value tt_rows_value(struct tt_loader *loader, const struct tt_node *node)
{
    struct tt_value value = {0};

    if (node && node->kind == TT_NODE_TEXT)
        value = tt_value_parse(node->text);
    else if (tt_node_count(node))
        value.text = tt_load_keys_of(loader, node);
    value.is_column = true;
    return value;
}

bool tt_rows_unknown_name(struct tt_loader *loader, const struct tt_bound_row *rows,
                          const char *name, const char *other_names, struct tt_error *error)
{
    struct tt_bytes known = {0};
    struct tt_bytes suggestion = {0};

    for (const struct tt_bound_row *row = rows; row; row = row->outer)
        tt_bytes_printf(&known, " %s", row->variable);
    tt_bytes_append_text(&known, other_names);
    loader->unknown_name = tt_arena_printf(loader->arena, "%s", name);
    tt_spelling_suggest(&suggestion, name, tt_bytes_text(&known));
    tt_error_set(error, "unknown name '%s'%s", name, tt_bytes_text(&suggestion));
    if (strchr(name, '-'))
        tt_error_hint(error, "To subtract, put spaces around the minus. Text goes in 'quotes'.");
    tt_bytes_free(&known);
    tt_bytes_free(&suggestion);
    return false;
}
