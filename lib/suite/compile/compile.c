#include "suite/compile/compile.h"

#include <string.h>

#include "base/spelling.h"
#include "suite/compile/parts.h"
#include "suite/source/import.h"

static void load_heading(struct tt_loader *loader, const struct tt_node *root)
{
    struct tt_suite *suite = loader->suite;
    const struct tt_node *classes = tt_load_map(loader, tt_node_get(root, "allow"), NULL);

    tt_load_required(loader, root, "format");
    suite->device = tt_load_text(loader, tt_load_required(loader, root, "device"), "");
    if (!loader->has_failed && !suite->device[strspn(suite->device, " ")]) {
        const struct tt_position at = tt_node_get(root, "device")->position;

        *TT_APPEND(loader->arena, suite->notes.items, suite->notes.count) = tt_arena_printf(
            loader->arena, "%s:%u:%u: 'device' is empty, so a certificate will name no device",
            at.file, at.line, at.column);
    }
    suite->manual = tt_load_text(loader, tt_node_get(root, "manual"), NULL);
    suite->emulator = tt_load_text(loader, tt_node_get(root, "emulator"), NULL);
    suite->factory.line = (struct tt_line){.data_bits = 8, .parity = 'N', .stop_bits = 1};
    tt_load_place(loader, tt_load_required(loader, root, "line"), &suite->factory);
    tt_load_required(loader, tt_node_get(root, "line"), "baud");
    for (size_t i = 0; i < tt_node_count(classes); i++)
        tt_bindings_set(
            &suite->classes, loader->arena, tt_load_name(loader, classes->entries[i].key),
            (struct tt_value){.text = tt_load_text(loader, classes->entries[i].value, "")});
}

static void load_coverage(struct tt_loader *loader, const struct tt_node *root)
{
    struct tt_suite *suite = loader->suite;
    const struct tt_node *statements = tt_load_list(loader, tt_node_get(root, "coverage"));
    const struct tt_node *gaps = tt_load_list(loader, tt_node_get(root, "not-covered"));

    for (size_t i = 0; i < tt_node_count(statements); i++) {
        const struct tt_node *map =
            tt_load_map(loader, statements->entries[i].value, "ref what cases rows");
        const struct tt_node *globs = tt_load_required(loader, map, "cases");
        struct tt_statement *statement =
            TT_APPEND(loader->arena, suite->statements, suite->statement_count);

        statement->ref = tt_load_text(loader, tt_node_get(map, "ref"), NULL);
        statement->what = tt_load_text(loader, tt_load_required(loader, map, "what"), "");
        for (size_t j = 0; j < tt_node_item_count(globs); j++)
            *TT_APPEND(loader->arena, statement->cases.items, statement->cases.count) =
                tt_load_text(loader, tt_node_item(globs, j), "");
    }
    for (size_t i = 0; i < tt_node_count(gaps); i++) {
        const struct tt_node *gap =
            tt_load_map(loader, gaps->entries[i].value, "ref what why rows");

        *TT_APPEND(loader->arena, suite->not_covered, suite->not_covered_count) = (struct tt_gap){
            .ref = tt_load_text(loader, tt_node_get(gap, "ref"), NULL),
            .what = tt_load_text(loader, tt_load_required(loader, gap, "what"), ""),
            .why = tt_load_text(loader, tt_load_required(loader, gap, "why"), ""),
        };
    }
}

static void load_errata(struct tt_loader *loader, const struct tt_node *root)
{
    struct tt_suite *suite = loader->suite;
    const struct tt_node *errata = tt_load_map(loader, tt_node_get(root, "errata"), NULL);

    suite->erratum_count = tt_node_count(errata);
    suite->errata = tt_arena_allocate(loader->arena, suite->erratum_count * sizeof(*suite->errata));
    for (size_t i = 0; i < suite->erratum_count; i++) {
        struct tt_erratum *erratum = &suite->errata[i];
        const struct tt_node *map =
            tt_load_map(loader, errata->entries[i].value, "ref text readings");
        const struct tt_node *readings = tt_load_map(loader, tt_node_get(map, "readings"), NULL);

        erratum->name = tt_load_name(loader, errata->entries[i].key);
        erratum->ref = tt_load_text(loader, tt_node_get(map, "ref"), NULL);
        erratum->text = tt_load_text(loader, tt_load_required(loader, map, "text"), "");
        for (size_t j = 0; j < tt_node_count(readings); j++)
            *TT_APPEND(loader->arena, erratum->readings, erratum->reading_count) =
                (struct tt_reading){erratum, tt_load_name(loader, readings->entries[j].key),
                                    tt_load_text(loader, readings->entries[j].value, "")};
    }
}

/* Options are named before the tables that need them, and defined after those that they use. */
static void name_options(struct tt_loader *loader, const struct tt_node *options)
{
    struct tt_suite *suite = loader->suite;

    for (size_t i = 0; i < tt_node_count(options); i++) {
        const struct tt_node *map =
            tt_load_map(loader, options->entries[i].value, "when absent present");
        const char *name = tt_load_name(loader, options->entries[i].key);

        if (!map)
            tt_load_fail(loader, options->entries[i].key, "'when' is missing");
        *TT_APPEND(loader->arena, suite->options, suite->option_count) = (struct tt_option){
            .name = name,
            .absent = tt_load_text(loader, tt_node_get(map, "absent"),
                                   tt_arena_printf(loader->arena, "%s is not fitted", name)),
            .present = tt_load_text(loader, tt_node_get(map, "present"),
                                    tt_arena_printf(loader->arena, "%s is fitted", name)),
        };
    }
    if (options)
        tt_node_set(loader->arena, loader->tables, "options", options);
}

static void define_options(struct tt_loader *loader, const struct tt_node *options)
{
    for (size_t i = 0; i < loader->suite->option_count; i++) {
        struct tt_parameters uses = {0};
        struct tt_names names = {.loader = loader, .uses = &uses};
        const struct tt_node *when = tt_load_required(loader, options->entries[i].value, "when");

        loader->suite->options[i].when = tt_names_expression(&names, when);
        if (uses.count)
            tt_load_fail(loader, when, "an option may use only what 'identify' reads");
    }
}

static void load_identity(struct tt_loader *loader, const struct tt_node *root)
{
    struct tt_suite *suite = loader->suite;
    const struct tt_node *identity = tt_load_map(loader, tt_node_get(root, "identity"), NULL);
    struct tt_names names = {.loader = loader};

    for (size_t i = 0; i < tt_node_count(identity); i++)
        *TT_APPEND(loader->arena, suite->identity, suite->identity_count) = (struct tt_argument){
            tt_load_name(loader, identity->entries[i].key),
            tt_names_template(&names, identity->entries[i].value, (struct tt_template_syntax){0})};
}

static void change_bench(struct tt_loader *loader, struct tt_node *bench, const char *pair)
{
    const char *name = tt_arena_copy(loader->arena, pair, strcspn(pair, "="));
    const char *value = pair + strlen(name) + (pair[strlen(name)] == '=');
    const struct tt_parameter *parameter = tt_suite_parameter(loader->suite, name);
    struct tt_bytes choices = {0};

    if (parameter && tt_node_get(bench, name) &&
        tt_set_find(&parameter->allowed, tt_value_parse(value))) {
        tt_node_set(loader->arena, bench, name,
                    tt_node_new_text(loader->arena, value, bench->position));
        return;
    }
    if (parameter && tt_node_get(bench, name)) {
        tt_set_write(&choices, &parameter->allowed);
        tt_error_set(loader->error, "--bench: %s takes %s, not '%s'", name, tt_bytes_text(&choices),
                     value);
    } else {
        tt_spelling_suggest(&choices, name, tt_load_keys_of(loader, bench));
        tt_error_set(loader->error, "--bench: the suite has no bench setting '%s'%s", name,
                     tt_bytes_text(&choices));
    }
    loader->has_failed = true;
    tt_bytes_free(&choices);
}

static void load_bench(struct tt_loader *loader, const struct tt_node *root)
{
    const struct tt_node *written = tt_load_map(loader, tt_node_get(root, "bench"), NULL);
    const struct tt_words *changes = &loader->suite->bench_changes;
    struct tt_node *bench = written ? tt_rows_flatten(loader, written)
                                    : tt_node_new(loader->arena, TT_NODE_MAP, root->position);
    struct tt_node *step = tt_node_new(loader->arena, TT_NODE_MAP, bench->position);
    struct tt_node *steps = tt_node_new(loader->arena, TT_NODE_LIST, bench->position);

    for (size_t i = 0; i < changes->count && !loader->has_failed; i++)
        change_bench(loader, bench, changes->items[i]);
    tt_node_set(loader->arena, step, "set", bench);
    tt_node_add(loader->arena, steps, NULL, step);
    tt_load_steps(loader, NULL, loader->suite->modes, steps, &loader->suite->bench);
}

static void load_state(struct tt_loader *loader, const struct tt_node *root)
{
    struct tt_suite *suite = loader->suite;
    const struct tt_node *map =
        tt_load_map(loader, tt_node_get(root, "state"), "read enter asleep allow");
    const struct tt_node *asleep = tt_node_get(map, "asleep");

    if (!map)
        return;
    tt_load_steps(loader, NULL, suite->modes, tt_load_required(loader, map, "read"),
                  &suite->read_state);
    *TT_APPEND(loader->arena, loader->global_names.items, loader->global_names.count) =
        "first-state";
    tt_load_steps(loader, NULL, suite->modes, tt_load_required(loader, map, "enter"),
                  &suite->enter_state);
    loader->global_names.count--;
    if (asleep)
        suite->asleep_state =
            tt_value_number((double)tt_load_integer(loader, asleep, 0, INT32_MAX));
    tt_load_needs(loader, map, &suite->wake_needs);
}

static void load_tables(struct tt_loader *loader, const struct tt_node *root)
{
    const struct tt_node *tables = tt_load_map(loader, tt_node_get(root, "tables"), NULL);

    for (size_t i = 0; i < tt_node_count(tables); i++) {
        const struct tt_entry *entry = &tables->entries[i];

        if (tt_node_get(loader->tables, tt_load_name(loader, entry->key)))
            tt_load_fail(loader, entry->key, "'%s' is the name of a built-in table",
                         entry->key->text);
        if (entry->value->kind == TT_NODE_TEXT)
            tt_load_fail(loader, entry->key, "a table is a map of rows, or a list; [] if empty");
        tt_node_add(loader->arena, loader->tables, entry->key, entry->value);
    }
}

static void add_class(struct tt_loader *loader, const char *name, const char *risk)
{
    if (!tt_bindings_find(&loader->suite->classes, name))
        tt_bindings_set(&loader->suite->classes, loader->arena, name,
                        (struct tt_value){.text = risk});
}

static bool can_change_frame(const struct tt_suite *suite)
{
    for (size_t i = 0; i < suite->controls.count; i++) {
        const struct tt_parameter *parameter = suite->controls.items[i];

        if (parameter->is_writable &&
            (parameter->controls == TT_CONTROLS_FRAME || parameter->controls == TT_CONTROLS_LINE))
            return true;
    }
    for (size_t i = 0; i < suite->mode_count; i++) {
        if (suite->modes[i].forced.line.data_bits)
            return true;
    }
    return false;
}

/* These risks lie in the adapter, so no suite has to name them. */
static void add_adapter_classes(struct tt_loader *loader)
{
    const struct tt_suite *suite = loader->suite;

    for (size_t i = 0; i < suite->controls.count; i++) {
        const struct tt_parameter *parameter = suite->controls.items[i];

        if (parameter->is_writable && parameter->controls == TT_CONTROLS_REPLY_DELAY &&
            !tt_suite_can_try_delay(suite, parameter))
            add_class(loader, TT_CLASS_SHORT_DELAY,
                      "stores a shorter reply delay than the unit came with, which a slow adapter "
                      "may not hear");
    }
    if (can_change_frame(suite))
        add_class(loader, TT_CLASS_UNPROVEN_FRAME,
                  "changes the frame on a CH340 or CH341 adapter, whose older chips cannot follow");
}

void tt_compile(struct tt_loader *loader, const struct tt_node *root)
{
    const struct tt_node *options = tt_load_map(loader, tt_node_get(root, "options"), NULL);

    loader->tables = tt_node_new(loader->arena, TT_NODE_MAP, root->position);
    loader->procedures = tt_load_map(loader, tt_node_get(root, "procedures"), NULL);
    load_heading(loader, root);
    load_coverage(loader, root);
    load_errata(loader, root);
    name_options(loader, options);
    tt_load_parameter_names(loader, root);
    tt_load_modes(loader, root);
    tt_load_parameters(loader, root);
    if (!loader->has_failed)
        tt_load_commands(loader, root);
    if (loader->has_failed)
        return;
    tt_import_split_tables(loader);
    define_options(loader, options);
    load_identity(loader, root);
    load_tables(loader, root);
    tt_load_mode_steps(loader, root);
    load_bench(loader, root);
    load_state(loader, root);
    tt_load_frames(loader, root);
    tt_load_checks(loader, root);
    tt_load_cases(loader, root);
    add_adapter_classes(loader);
}
