#include "suite/verify/excused.h"

#include <fnmatch.h>

#include "suite/source/extend.h"

static void check_name(struct tt_loader *loader, const struct tt_node *node)
{
    static const char tables[][12] = {"parameters", "commands", "telegrams"};
    const char *name = tt_load_name(loader, node);
    const char *known = "";

    for (size_t i = 0; i < TT_COUNT(tables); i++) {
        if (tt_node_get(tt_node_get(loader->tables, tables[i]), name))
            return;
    }
    if (loader->has_failed || tt_extend_has_removed(loader, name))
        return;
    for (size_t i = 0; i < TT_COUNT(tables); i++)
        known = tt_arena_printf(loader->arena, "%s %s", known,
                                tt_load_keys_of(loader, tt_node_get(loader->tables, tables[i])));
    tt_load_unknown(loader, node, "row", name, known);
}

static bool has_case(const struct tt_suite *suite, const char *glob)
{
    for (size_t i = 0; i < suite->case_count; i++) {
        if (fnmatch(glob, suite->cases[i].id, 0) == 0)
            return true;
    }
    return false;
}

/* A statement that has lost some of its cases answers for nothing. */
static bool has_its_cases(const struct tt_suite *suite, const struct tt_node *statement)
{
    const struct tt_node *globs = tt_node_get(statement, "cases");

    for (size_t i = 0; i < tt_node_item_count(globs); i++) {
        if (!has_case(suite, tt_node_item(globs, i)->text))
            return false;
    }
    return true;
}

static void add_rows(struct tt_loader *loader, const struct tt_node *list, struct tt_node *excused)
{
    for (size_t i = 0; i < tt_node_count(list); i++) {
        const struct tt_node *rows = tt_node_get(list->entries[i].value, "rows");
        bool holds = rows && has_its_cases(loader->suite, list->entries[i].value);

        for (size_t j = 0; j < tt_node_item_count(rows); j++) {
            const struct tt_node *row = tt_node_item(rows, j);

            check_name(loader, row);
            if (holds)
                tt_node_set(loader->arena, excused, row->text, row);
        }
    }
}

const struct tt_node *tt_excused_rows(struct tt_loader *loader, const struct tt_node *root)
{
    struct tt_node *excused = tt_node_new(loader->arena, TT_NODE_MAP, root->position);

    add_rows(loader, tt_node_get(root, "coverage"), excused);
    add_rows(loader, tt_node_get(root, "not-covered"), excused);
    return excused;
}
