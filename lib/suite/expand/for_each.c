#include "suite/expand/for_each.h"

#include <string.h>

#include "suite/expand/row_expression.h"
#include "suite/expand/substitute.h"

enum {
    MOST_REPETITIONS = 2000000,
    LONGEST_SPAN = 65536,
    MOST_CLAUSES = 8
};

static const struct tt_node *span_rows(struct tt_loader *loader, const struct tt_node *source,
                                       const struct tt_node *low, const struct tt_node *high)
{
    struct tt_node *rows = tt_node_new(loader->arena, TT_NODE_LIST, source->position);

    if (!low || !high)
        tt_load_fail(loader, source, "expected a number on each side of '..'");

    long first = tt_load_integer(loader, low, INT32_MIN, INT32_MAX);
    long last = tt_load_integer(loader, high, first - 1, first + LONGEST_SPAN - 1);

    for (long n = first; n <= last && !loader->has_failed; n++)
        tt_node_add(loader->arena, rows, NULL,
                    tt_node_new_text(loader->arena, tt_arena_printf(loader->arena, "%ld", n),
                                     source->position));
    return rows;
}

static const struct tt_node *listed_rows(struct tt_loader *loader, const struct tt_node *source)
{
    struct tt_node *rows = tt_node_new(loader->arena, TT_NODE_LIST, source->position);

    for (const char *at = source->text; *at; at += strspn(at, ", ")) {
        size_t length = strcspn(at, ", ");

        tt_node_add(loader->arena, rows, NULL,
                    tt_node_new_text(loader->arena, tt_arena_copy(loader->arena, at, length),
                                     source->position));
        at += length;
    }
    return rows;
}

static const struct tt_node *find_source(struct tt_loader *loader, const struct tt_bound_row *outer,
                                         const struct tt_node *source)
{
    const struct tt_node *own = tt_node_get(loader->own_tables, source->text);
    const struct tt_node *found = own ? own : tt_node_get(loader->tables, source->text);
    const struct tt_node *low;
    const struct tt_node *high;
    struct tt_error error;

    if (found)
        return found;
    if (tt_load_split(loader, source, &low, &high))
        return span_rows(loader, source, low, high);
    if (strchr(source->text, ',') || tt_value_parse(source->text).is_number)
        return listed_rows(loader, source);

    enum tt_column_state state = tt_rows_find(loader, outer, source->text, &found, &error);

    if (state == TT_COLUMN_UNKNOWN)
        tt_load_locate(loader, source, &error);
    if (state == TT_NOT_A_ROW)
        tt_load_unknown(loader, source, "table", source->text,
                        tt_load_keys_of(loader, loader->tables));
    return found;
}

static void bind(struct tt_loader *loader, struct tt_bound_row *row, size_t index)
{
    const struct tt_node *table = row->table;
    const struct tt_node *key = table->kind == TT_NODE_MAP ? table->entries[index].key : NULL;
    const struct tt_node *value = key ? table->entries[index].value : tt_node_item(table, index);

    row->columns = value->kind == TT_NODE_MAP ? value : NULL;
    row->name = key ? key : value->kind == TT_NODE_TEXT ? value : tt_node_get(value, "name");
    if (!row->name)
        row->name = tt_node_new_text(
            loader->arena, tt_arena_printf(loader->arena, "%zu", index + 1), value->position);
    if (key && !row->columns) {
        struct tt_node *columns = tt_node_new(loader->arena, TT_NODE_MAP, value->position);

        tt_node_set(loader->arena, columns, "value", value);
        row->columns = columns;
    }
}

bool tt_row_test_holds(struct tt_loader *loader, const struct tt_bound_row *rows,
                       struct tt_row_test *test)
{
    if (!test->expression || strchr(test->node->text, '{'))
        test->expression =
            tt_row_expression_parse(loader, rows, tt_rows_substitute(loader, rows, test->node));
    return test->expression &&
           tt_value_is_true(tt_row_expression_evaluate(loader, rows, test->expression));
}

struct expansion {
    struct tt_loader *loader;
    const struct tt_node *clauses;
    struct tt_row_test where;
    tt_row_visitor *visit;
    void *context;
};

static void expand(struct expansion *expansion, const struct tt_bound_row *outer, size_t next)
{
    struct tt_loader *loader = expansion->loader;

    if (next == tt_node_item_count(expansion->clauses)) {
        if (!expansion->where.node || tt_row_test_holds(loader, outer, &expansion->where))
            expansion->visit(expansion->context, outer);
        return;
    }

    const struct tt_node *clause =
        tt_rows_substitute(loader, outer, tt_node_item(expansion->clauses, next));
    const char *in = strstr(tt_load_text(loader, clause, ""), " in ");

    if (!in || next == MOST_CLAUSES) {
        tt_load_fail(loader, clause, "expected up to %d clauses such as 'parameter in parameters'",
                     MOST_CLAUSES);
        return;
    }

    struct tt_bound_row row = {
        .variable = tt_arena_copy(loader->arena, clause->text, (size_t)(in - clause->text)),
        .table =
            find_source(loader, outer, tt_node_new_text(loader->arena, in + 4, clause->position)),
        .outer = outer,
    };
    size_t count = row.table && row.table->kind == TT_NODE_MAP ? row.table->count
                                                               : tt_node_item_count(row.table);

    for (size_t i = 0; row.table && i < count && !loader->has_failed; i++) {
        if (++loader->repetitions > MOST_REPETITIONS)
            tt_load_fail(loader, clause, "for-each repeats more than %d times", MOST_REPETITIONS);
        bind(loader, &row, i);
        expand(expansion, &row, next + 1);
    }
}

void tt_rows_expand(struct tt_loader *loader, const struct tt_bound_row *outer,
                    const struct tt_node *map, tt_row_visitor *visit, void *context)
{
    struct expansion expansion = {
        loader, tt_node_get(map, "for-each"), {.node = tt_node_get(map, "where")}, visit, context};

    if (!loader->has_failed)
        expand(&expansion, outer, 0);
}
