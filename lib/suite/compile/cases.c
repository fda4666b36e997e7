#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "suite/compile/parts.h"
#include "suite/expand/case_edits.h"
#include "suite/expand/for_each.h"
#include "suite/expand/substitute.h"

enum {
    MOST_CASES = 100000,
    LARGEST_SUITE = 512 * 1024 * 1024
};

static const char AREAS[] = "identity syntax access errors ranges checksums exceptions baud "
                            "persistence telegrams timing behaviour interop";

struct family {
    struct tt_loader *loader;
    const struct tt_node *map;
    struct tt_row_test eol;
};

static const char *load_id(struct tt_loader *loader, const struct tt_bound_row *rows,
                           const struct tt_node *written)
{
    const char *text = tt_load_text(loader, tt_rows_substitute(loader, rows, written), "");
    char *id = tt_arena_copy(loader->arena, text, strlen(text));
    size_t parts = 1;

    /* Ids made from rows become lower case, since a row may be 8E1. Others must be so already. */
    for (char *at = id; *at; at++) {
        parts += *at == '/';
        if (rows)
            *at = (char)tolower((unsigned char)*at);
    }
    if (parts < 2 || parts > 3 || strstr(id, "//") || id[strlen(id) - 1] == '/' ||
        id[strspn(id, "abcdefghijklmnopqrstuvwxyz0123456789-_./")]) {
        tt_load_fail(
            loader, written,
            "'%s' is not a case id: AREA/NAME[/VARIANT], in lower case, digits and hyphens", id);
        return id;
    }

    const char *area = tt_arena_copy(loader->arena, id, strcspn(id, "/"));

    if (!tt_load_is_known(area, AREAS))
        tt_load_unknown(loader, written, "area", area, AREAS);
    return id;
}

/* The `ref` of the outermost row that has one. */
static const struct tt_node *inherited_ref(const struct tt_bound_row *rows)
{
    const struct tt_node *outer = rows ? inherited_ref(rows->outer) : NULL;

    return outer || !rows ? outer : tt_node_get(rows->columns, "ref");
}

static bool checks_something(const struct tt_steps *steps)
{
    for (size_t i = 0; i < steps->count; i++) {
        const struct tt_step *step = &steps->items[i];

        if (step->outcomes.count || (step->exchange && step->exchange->expect.count) ||
            (step->kind >= TT_STEP_ACCESS && step->kind <= TT_STEP_MODE))
            return true;
    }
    return false;
}

static bool leaves_change_unasked(const struct tt_case *item)
{
    bool leaves = false;

    for (size_t i = 0; i < item->steps.count; i++) {
        const struct tt_step *step = &item->steps.items[i];

        if ((step->command && step->command->row.needs.allow.count) ||
            (step->mode && step->mode->needs.allow.count))
            return false;
        leaves = leaves || step->leaves;
    }
    return leaves && !item->needs.allow.count;
}

static void add_case(struct family *family, const struct tt_bound_row *rows, const char *name)
{
    struct tt_loader *loader = family->loader;
    struct tt_suite *suite = loader->suite;
    const struct tt_node *id = tt_node_get(family->map, "id");
    const struct tt_node *steps = tt_node_get(family->map, "steps");
    struct tt_arena scratch = {0};
    struct tt_node *own = tt_node_new(&scratch, TT_NODE_MAP, family->map->position);
    struct tt_case item = {.id = name, .position = id->position};

    for (size_t i = 0; i < family->map->count; i++) {
        const struct tt_entry *entry = &family->map->entries[i];

        if (tt_load_is_known(entry->key->text, "ref title needs allow"))
            tt_node_add(&scratch, own, entry->key, tt_rows_substitute(loader, rows, entry->value));
    }
    item.ref = tt_load_text(loader, tt_node_get(own, "ref"),
                            tt_load_text(loader, inherited_ref(rows), NULL));
    item.title = tt_load_text(loader, tt_node_get(own, "title"), NULL);
    item.is_eol = family->eol.node && tt_row_test_holds(loader, rows, &family->eol);
    tt_load_needs(loader, own, &item.needs);
    tt_arena_clear(&scratch);
    tt_load_steps(loader, rows, suite->modes,
                  steps->kind == TT_NODE_TEXT ? tt_rows_substitute(loader, rows, steps) : steps,
                  &item.steps);
    tt_load_steps(loader, rows, suite->modes, tt_node_get(family->map, "undo"), &item.undo);
    item.if_cut = tt_load_text(loader, tt_node_get(family->map, "if-cut"), NULL);
    if (item.if_cut && !tt_node_get(family->map, "undo"))
        tt_load_fail(loader, id, "'if-cut' needs 'undo', by which the journal knows the case");
    if (tt_case_edits_leave_out(loader, item.id) || loader->has_failed)
        return;
    if (leaves_change_unasked(&item))
        tt_load_fail(loader, id, "'%s' leaves a change that is not put back, so it needs 'allow'",
                     item.id);
    if (suite->case_count == MOST_CASES || loader->arena->total_size > LARGEST_SUITE)
        tt_load_fail(loader, id, "a suite may have %d cases, and 512 MB, at most", MOST_CASES);
    /* If the steps of a family range over an empty table, the case is left out without an error. */
    if (checks_something(&item.steps))
        *TT_APPEND(loader->arena, suite->cases, suite->case_count) = item;
    else if (item.steps.count >= tt_node_count(steps))
        tt_load_fail(loader, id, "'%s' expects nothing, so it could not fail", item.id);
}

static void add_case_for_row(void *context, const struct tt_bound_row *rows)
{
    struct family *family = context;
    struct tt_loader *loader = family->loader;
    const char *id = load_id(loader, rows, tt_node_get(family->map, "id"));
    const struct tt_node *map = family->map;

    if (!tt_case_edits_apply(loader, &map, id))
        return;

    struct family changed = {loader, map, {.node = tt_node_get(map, "eol")}};

    add_case(map == family->map ? family : &changed, rows, id);
}

static int by_id(const void *a, const void *b)
{
    const struct tt_case *x = *(const struct tt_case *const *)a;
    const struct tt_case *y = *(const struct tt_case *const *)b;
    int order = strcmp(x->id, y->id);

    return order ? order : (x > y) - (x < y);
}

static void check_ids_differ(struct tt_loader *loader)
{
    const struct tt_suite *suite = loader->suite;
    const struct tt_case **sorted = tt_allocate(suite->case_count * sizeof(struct tt_case *));

    for (size_t i = 0; i < suite->case_count; i++)
        sorted[i] = &suite->cases[i];
    qsort((void *)sorted, suite->case_count, sizeof(struct tt_case *), by_id);
    for (size_t i = 1; i < suite->case_count; i++) {
        if (strcmp(sorted[i - 1]->id, sorted[i]->id) == 0)
            tt_load_fail(loader, &(struct tt_node){.position = sorted[i]->position},
                         "the case '%s' is already defined, at %s:%u", sorted[i]->id,
                         sorted[i - 1]->position.file, sorted[i - 1]->position.line);
    }
    free((void *)sorted);
}

void tt_load_cases(struct tt_loader *loader, const struct tt_node *root)
{
    const struct tt_node *list =
        tt_load_list(loader, loader->suite->case_count ? tt_node_get(root, "cases")
                                                       : tt_load_required(loader, root, "cases"));

    for (size_t i = 0; i < tt_node_count(list) && !loader->has_failed; i++) {
        struct family family = {
            loader,
            tt_load_map(loader, list->entries[i].value,
                        "id ref title for-each where eol needs allow steps undo if-cut"),
            {.node = tt_node_get(list->entries[i].value, "eol")},
        };

        if (!family.map)
            tt_load_fail(loader, list->entries[i].value, "this case is empty");
        else if (tt_load_required(loader, family.map, "id") &&
                 tt_load_required(loader, family.map, "steps"))
            tt_rows_expand(loader, NULL, family.map, add_case_for_row, &family);
    }
    if (!loader->suite->case_count)
        tt_load_fail(loader, root, "the suite has no cases");
    check_ids_differ(loader);
}
