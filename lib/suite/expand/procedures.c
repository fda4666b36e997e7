#include "suite/expand/procedures.h"

#include "suite/expand/for_each.h"
#include "suite/expand/substitute.h"

struct run {
    struct tt_loader *loader;
    const struct tt_node *step;
    const struct tt_node *steps;
    tt_steps_visitor *visit;
    void *context;
};

static void visit_steps(void *context, const struct tt_bound_row *rows)
{
    const struct run *run = context;

    run->visit(run->context, rows, run->steps);
}

static const struct tt_node *bind_arguments(struct tt_loader *loader, const struct tt_node *name,
                                            const struct tt_node *defaults,
                                            const struct tt_node *given)
{
    struct tt_node *columns = tt_node_new(loader->arena, TT_NODE_MAP, name->position);

    for (size_t i = 0; i < tt_node_count(defaults); i++)
        tt_node_add(loader->arena, columns, defaults->entries[i].key, defaults->entries[i].value);
    for (size_t i = 0; i < tt_node_count(given); i++) {
        const struct tt_entry *entry = &given->entries[i];

        if (!tt_node_get(defaults, entry->key->text))
            tt_load_fail(loader, entry->key, "'%s' has no '%s' under its own 'with'", name->text,
                         entry->key->text);
        tt_node_set(loader->arena, columns, entry->key->text, entry->value);
    }
    return columns;
}

static void run_for_row(void *context, const struct tt_bound_row *rows)
{
    struct run *run = context;
    struct tt_loader *loader = run->loader;
    const struct tt_node *name = tt_rows_substitute(loader, rows, tt_node_get(run->step, "run"));
    const char *text = tt_load_text(loader, name, "");
    const struct tt_node *given = tt_rows_substitute(loader, rows, tt_node_get(run->step, "with"));
    const struct tt_node *procedure =
        tt_load_map(loader, tt_node_get(loader->procedures, text), "with for-each where steps");

    if (!procedure) {
        tt_load_unknown(loader, name, "procedure", text,
                        tt_load_keys_of(loader, loader->procedures));
        return;
    }

    const struct tt_bound_row arguments = {
        .variable = text,
        .name = name,
        .columns =
            bind_arguments(loader, name, tt_load_map(loader, tt_node_get(procedure, "with"), NULL),
                           tt_load_map(loader, given, NULL)),
    };

    run->steps = tt_load_required(loader, procedure, "steps");
    tt_rows_expand(loader, &arguments, procedure, visit_steps, run);
}

void tt_procedure_expand(struct tt_loader *loader, const struct tt_bound_row *rows,
                         const struct tt_node *step, tt_steps_visitor *visit, void *context)
{
    struct run run = {loader, step, NULL, visit, context};

    if (tt_load_map(loader, step, "run with for-each where"))
        tt_rows_expand(loader, rows, step, run_for_row, &run);
}
