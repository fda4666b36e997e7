#include <stdlib.h>
#include <string.h>

#include "suite/compile/parts.h"

#define PARAMETER_KEYS                                                                             \
    "code form type picture range values tolerated invalid default try write read optional "       \
    "step write-while changes controls answered-at applies settle ref tags with mode write-mode "  \
    "needs allow hold volatile"

static int by_name(const void *a, const void *b)
{
    return strcmp((*(const struct tt_parameter *const *)a)->row.name,
                  (*(const struct tt_parameter *const *)b)->row.name);
}

static void sort_by_name(struct tt_loader *loader)
{
    struct tt_suite *suite = loader->suite;

    suite->parameters_by_name =
        tt_arena_allocate(loader->arena, suite->parameter_count * sizeof(struct tt_parameter *));
    for (size_t i = 0; i < suite->parameter_count; i++)
        suite->parameters_by_name[i] = &suite->parameters[i];
    if (suite->parameter_count)
        qsort((void *)suite->parameters_by_name, suite->parameter_count,
              sizeof(struct tt_parameter *), by_name);
}

void tt_load_parameter_names(struct tt_loader *loader, const struct tt_node *root)
{
    struct tt_suite *suite = loader->suite;
    const struct tt_node *table = tt_load_map(loader, tt_node_get(root, "parameters"), NULL);

    suite->parameter_count = tt_node_count(table);
    suite->parameters =
        tt_arena_allocate(loader->arena, suite->parameter_count * sizeof(*suite->parameters));
    for (size_t i = 0; i < suite->parameter_count; i++) {
        const struct tt_node *write = tt_node_get(table->entries[i].value, "write");

        suite->parameters[i].index = i;
        suite->parameters[i].row.name = tt_load_name(loader, table->entries[i].key);
        suite->parameters[i].is_writable = write && strcmp(write->text, "false") != 0;
    }
    sort_by_name(loader);
    if (table)
        tt_node_set(loader->arena, loader->tables, "parameters", table);
}

static void check_numbers(struct tt_loader *loader, const struct tt_node *row,
                          const struct tt_parameter *parameter, const struct tt_set *set)
{
    for (size_t i = 0; !parameter->is_text && i < set->count; i++) {
        if (!set->members[i].low.is_number)
            tt_load_fail(loader, row, "'%s' is not a number; if it is text, add 'type: text'",
                         set->members[i].low.text);
    }
}

static void check_within(struct tt_loader *loader, const struct tt_node *node,
                         const struct tt_parameter *parameter)
{
    for (size_t i = 0; parameter->field.allowed.count && i < tt_node_item_count(node); i++) {
        const struct tt_node *item = tt_node_item(node, i);

        if (!tt_set_find(&parameter->field.allowed, tt_value_parse(tt_load_text(loader, item, ""))))
            tt_load_fail(loader, item, "%s is not a value of '%s'", item->text,
                         parameter->row.name);
    }
}

static void load_values(struct tt_loader *loader, const struct tt_node *row,
                        struct tt_parameter *parameter)
{
    struct tt_field *field = &parameter->field;
    const struct tt_node *type = tt_node_get(row, "type");

    parameter->is_text = strcmp(tt_load_text(loader, type, ""), "text") == 0;
    field->name = "value";
    tt_load_picture(loader, parameter->is_text ? NULL : type, &field->picture);
    tt_load_picture(loader, tt_node_get(row, "picture"), &field->picture);
    if (field->picture.kind == TT_PICTURE_STRING || field->picture.kind == TT_PICTURE_BYTES)
        parameter->is_text = true;
    tt_load_allowed(loader, row, &parameter->allowed);
    tt_load_allowed(loader, row, &field->allowed);
    if (field->allowed.count)
        tt_load_set(loader, tt_node_get(row, "tolerated"), &field->allowed);
    tt_load_set(loader, tt_node_get(row, "invalid"), &field->invalid);
    tt_load_set(loader, tt_node_get(row, "try"), &parameter->tries);
    check_numbers(loader, row, parameter, &field->allowed);
    check_numbers(loader, row, parameter, &parameter->tries);
    check_within(loader, tt_node_get(row, "try"), parameter);
    check_within(loader, tt_node_get(row, "default"), parameter);
}

static void load_control(struct tt_loader *loader, const struct tt_node *row,
                         struct tt_parameter *parameter)
{
    static const char examples[][12] = {"9600", "8N1", "9600 8N1"};
    const struct tt_node *controls = tt_node_get(row, "controls");
    int applies = tt_load_word(loader, tt_node_get(row, "applies"), "now restart saved");

    parameter->controls = tt_load_word(
        loader, controls, "nothing baud frame line address reply-delay acknowledge stream");
    parameter->answered_at =
        tt_load_word(loader, tt_node_get(row, "answered-at"), "old new either");
    parameter->applies_at_restart = applies == 1;
    parameter->applies_once_saved = applies == 2;
    parameter->settle_us = tt_names_fixed_duration_us(loader, tt_node_get(row, "settle"), 0);
    if (parameter->controls && parameter->is_writable)
        parameter->is_always_read = true;
    if (!tt_parameter_sets_line(parameter))
        return;
    for (size_t i = 0; i < parameter->allowed.count; i++) {
        struct tt_place place = {0};

        if (!tt_parameter_move(parameter, parameter->allowed.members[i].low, &place))
            tt_load_fail(loader, controls, "give each value its meaning, as in values: {0: %s}",
                         examples[parameter->controls - TT_CONTROLS_BAUD]);
    }
}

static const struct tt_node *dialect_of(const struct tt_node *root, const struct tt_mode *mode)
{
    const struct tt_node *own = tt_node_get(tt_node_get(root, "modes"), mode->name);

    return tt_node_get(own ? own : root, "dialect");
}

static void load_fallback(struct tt_names names, const struct tt_node *node,
                          struct tt_template_syntax syntax, struct tt_parameter *parameter)
{
    struct tt_loader *loader = names.loader;
    const struct tt_dialect *dialect = &parameter->write_mode->dialect;
    const struct tt_node *map = tt_load_map(loader, node, "after write");
    const struct tt_node *after = tt_load_required(loader, map, "after");

    if (!after)
        return;

    struct tt_exchange *fallback = tt_arena_allocate(loader->arena, sizeof(*fallback));

    tt_load_pair(names, tt_load_required(loader, map, "write"), syntax, fallback);
    parameter->write.fallback = fallback;
    parameter->write.fallback_after = tt_dialect_refusal(dialect, after->text);
    if (!parameter->write.fallback_after)
        tt_load_fail(loader, after, "the dialect has no refusal '%s'", after->text);
}

/* The row's `read` or `write`: its form's, or else the dialect's own. */
static const struct tt_node *exchange_of(const struct tt_node *dialect, const char *form,
                                         const char *key)
{
    const struct tt_node *own = tt_node_get(tt_node_get(tt_node_get(dialect, "forms"), form), key);

    return own ? own : tt_node_get(dialect, key);
}

static bool has_form(struct tt_loader *loader, const struct tt_node *dialect, const char *form)
{
    const struct tt_node *forms = tt_load_map(loader, tt_node_get(dialect, "forms"), NULL);

    return tt_load_map(loader, tt_node_get(forms, form), "read write fallback") != NULL;
}

static struct tt_template_syntax syntax_of(const struct tt_parameter *parameter,
                                           const struct tt_mode *mode)
{
    struct tt_template_syntax syntax = tt_load_syntax(mode);

    if (parameter->field.picture.kind != TT_PICTURE_NONE)
        syntax.value_picture = &parameter->field.picture;
    return syntax;
}

static void load_exchanges(struct tt_loader *loader, const struct tt_node *root,
                           const struct tt_node *row, struct tt_parameter *parameter)
{
    const struct tt_node *reader = dialect_of(root, parameter->row.mode);
    const struct tt_node *writer = dialect_of(root, parameter->write_mode);
    const struct tt_node *name = tt_node_get(row, "form");
    const char *form = tt_load_text(loader, name, "");
    const struct tt_node *read = exchange_of(reader, form, "read");
    const struct tt_node *write = exchange_of(writer, form, "write");
    const struct tt_names names = {loader, .constants = tt_node_get(row, "with"), .has_row = true};
    struct tt_template_syntax syntax = syntax_of(parameter, parameter->row.mode);
    bool is_readers_form = has_form(loader, reader, form);

    if (!has_form(loader, writer, form) && !is_readers_form && name)
        tt_load_unknown(loader, name, "form", name->text,
                        tt_load_keys_of(loader, tt_node_get(reader, "forms")));
    if (!read || (!write && parameter->is_writable))
        tt_load_fail(loader, row, "the dialect does not say how to %s a parameter",
                     read ? "write" : "read");
    tt_load_pair(names, write, syntax_of(parameter, parameter->write_mode), &parameter->write);
    load_fallback(names, tt_node_get(tt_node_get(tt_node_get(writer, "forms"), form), "fallback"),
                  syntax_of(parameter, parameter->write_mode), parameter);
    syntax.fields = &parameter->field;
    syntax.field_count = 1;
    tt_load_pair(names, read, syntax, &parameter->read);
    if (read && !tt_words_have(&parameter->read.captures, "value"))
        tt_load_fail(loader, read, "the reply to a read must have {value} in it");
}

static void load_gate(struct tt_loader *loader, const struct tt_node *node, struct tt_gate *gate)
{
    const struct tt_node *map = tt_load_map(loader, node, NULL);
    struct tt_names names = {.loader = loader, .has_row = true};

    if (!map)
        return;
    if (map->count != 1) {
        tt_load_fail(loader, map, "expected one parameter, with the value that it must have");
        return;
    }
    gate->parameter = tt_load_parameter_name(loader, map->entries[0].key);
    gate->value = tt_names_expression(&names, map->entries[0].value);
    if (gate->parameter && !gate->parameter->is_writable)
        tt_load_fail(loader, map, "'%s' is read-only", gate->parameter->row.name);
}

static void load_parameter(struct tt_loader *loader, const struct tt_node *root,
                           const struct tt_node *row, struct tt_parameter *parameter)
{
    const struct tt_node *code = tt_node_get(row, "code");

    tt_load_row(loader, row, &parameter->row);
    parameter->write_mode = tt_load_mode_key(loader, row, "write-mode", parameter->row.mode);
    if (code)
        parameter->code = tt_value_parse(tt_load_text(loader, code, ""));
    load_values(loader, row, parameter);
    load_control(loader, row, parameter);
    if (parameter->controls)
        *TT_APPEND(loader->arena, loader->suite->controls.items, loader->suite->controls.count) =
            parameter;
    if (parameter->is_writable)
        parameter->write_level =
            tt_load_level_name(loader, parameter->write_mode, tt_node_get(row, "write"));
    parameter->read_level =
        tt_load_level_name(loader, parameter->row.mode, tt_node_get(row, "read"));
    parameter->is_optional = tt_load_flag(loader, tt_node_get(row, "optional"));
    tt_load_changes(loader, tt_node_get(row, "changes"), &parameter->changes);
    load_gate(loader, tt_node_get(row, "write-while"), &parameter->gate);
    load_gate(loader, tt_node_get(row, "hold"), &parameter->hold);
    parameter->volatility =
        tt_load_word(loader, tt_node_get(row, "volatile"), "false true unknown");
    load_exchanges(loader, root, row, parameter);
}

void tt_load_parameters(struct tt_loader *loader, const struct tt_node *root)
{
    const struct tt_node *rows = tt_node_get(root, "parameters");
    struct tt_node *table = tt_node_new(loader->arena, TT_NODE_MAP, root->position);

    for (size_t i = 0; i < loader->suite->parameter_count && !loader->has_failed; i++) {
        const struct tt_node *row = tt_load_map(loader, rows->entries[i].value, PARAMETER_KEYS);
        struct tt_parameter *parameter = &loader->suite->parameters[i];

        if (!row) {
            tt_load_fail(loader, rows->entries[i].key, "this parameter is empty");
            break;
        }
        load_parameter(loader, root, row, parameter);
        if (!loader->has_failed)
            tt_node_add(loader->arena, table, rows->entries[i].key,
                        tt_load_parameter_columns(loader, parameter, row));
    }
    tt_rows_add_table(loader, "parameters", table,
                      PARAMETER_KEYS
                      " min max below-min above-max gaps whole-below-min whole-above-max "
                      "whole-gaps unlisted-text words write-rank");
}
