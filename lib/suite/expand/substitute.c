#include "suite/expand/substitute.h"

#include <string.h>

#include "suite/expand/row_expression.h"

enum {
    LONGEST_TEXT = 65536
};

/* The number that {=EXPRESSION} at `text` stands for. */
static const struct tt_node *calculation(struct tt_loader *loader, const struct tt_bound_row *rows,
                                         const struct tt_node *node, const char *text,
                                         size_t *length)
{
    struct tt_arena *arena = loader->arena;

    *length = strcspn(text, "}") + 1;
    if (!text[*length - 1])
        return NULL;

    const char *expression = tt_arena_copy(arena, text + 2, *length - 3);
    struct tt_value value = tt_row_expression_calculate(
        loader, rows, tt_node_new_text(arena, expression, node->position));

    if (!value.is_number)
        tt_load_fail(loader, node, "{=%s} is not a number", expression);
    return tt_node_new_text(arena, tt_arena_printf(arena, "%s", tt_value_name(value).text),
                            node->position);
}

/* What the placeholder at `text` stands for, and its length; NULL if it is not a row's. */
static const struct tt_node *placeholder(struct tt_loader *loader, const struct tt_bound_row *rows,
                                         const struct tt_node *node, const char *text,
                                         size_t *length)
{
    const struct tt_node *found = NULL;
    struct tt_error error;
    char name[128];

    if (text[1] == '=')
        return calculation(loader, rows, node, text, length);
    *length = strspn(text + 1, "abcdefghijklmnopqrstuvwxyz0123456789-.");
    if (text[*length + 1] != '}' || *length >= sizeof(name))
        return NULL;
    memcpy(name, text + 1, *length);
    name[*length] = '\0';
    *length += 2;

    enum tt_column_state state = tt_rows_find(loader, rows, name, &found, &error);

    if (state == TT_COLUMN_UNKNOWN)
        tt_load_locate(loader, node, &error);
    if (state == TT_COLUMN_ABSENT)
        tt_load_fail(loader, node, "a row has no {%s}; leave it out with 'where: %s'", name, name);
    return found;
}

static const struct tt_node *substitute_text(struct tt_loader *loader,
                                             const struct tt_bound_row *rows,
                                             const struct tt_node *node)
{
    struct tt_bytes text = {0};
    size_t copied = 0;

    for (size_t at = 0; at < node->size && text.size <= LONGEST_TEXT; at++) {
        size_t length = 0;
        const struct tt_node *found =
            node->text[at] == '{' ? placeholder(loader, rows, node, node->text + at, &length)
                                  : NULL;

        if (!found)
            continue;
        if (length == node->size)
            return found;
        if (found->kind != TT_NODE_TEXT)
            tt_load_fail(loader, node, "%.*s is a list or a map, so it must stand alone",
                         (int)length, node->text + at);
        tt_bytes_append(&text, node->text + copied, at - copied);
        tt_bytes_append(&text, found->text, found->size);
        copied = at + length;
        at = copied - 1;
    }
    if (!copied)
        return node;
    tt_bytes_append(&text, node->text + copied, node->size - copied);
    if (text.size > LONGEST_TEXT)
        tt_load_fail(loader, node, "this text grows too long");

    struct tt_node *result = tt_node_new(loader->arena, TT_NODE_TEXT, node->position);

    result->text = tt_arena_copy(loader->arena, text.data, text.size);
    result->size = text.size;
    tt_bytes_free(&text);
    return result;
}

const struct tt_node *tt_rows_substitute(struct tt_loader *loader, const struct tt_bound_row *rows,
                                         const struct tt_node *node)
{
    if (!node || !rows || loader->has_failed)
        return node;
    if (node->kind == TT_NODE_TEXT)
        return substitute_text(loader, rows, node);

    struct tt_node *copy = tt_node_new(loader->arena, node->kind, node->position);

    for (size_t i = 0; i < node->count; i++)
        tt_node_add(loader->arena, copy, tt_rows_substitute(loader, rows, node->entries[i].key),
                    tt_rows_substitute(loader, rows, node->entries[i].value));
    return copy;
}
