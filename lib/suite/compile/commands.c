#include <string.h>

#include "base/clock.h"
#include "suite/compile/parts.h"

#define SHARED_KEYS "fields rules timeout ref tags with mode needs allow"

static const char COMMAND_KEYS[] =
    "send expect dialect access changes effect takes stores leaves " SHARED_KEYS;
static const char TELEGRAM_KEYS[] = "request layout kind body repeat " SHARED_KEYS;

static void load_restart_time(struct tt_loader *loader, const struct tt_node *node,
                              struct tt_command *command)
{
    const struct tt_node *least;
    const struct tt_node *most;

    if (!tt_load_split(loader, node, &least, &most) && node)
        tt_load_fail(loader, node, "expected a span such as 500ms..15s");
    command->least_us = tt_names_fixed_duration_us(loader, least, TT_MS(500));
    command->most_us = tt_names_fixed_duration_us(loader, most, TT_SECONDS(15));
}

static void load_command(struct tt_loader *loader, const struct tt_entry *entry, bool is_telegram,
                         struct tt_command *command)
{
    const struct tt_node *row =
        tt_load_map(loader, entry->value, is_telegram ? TELEGRAM_KEYS : COMMAND_KEYS);
    const struct tt_node *with = tt_load_map(loader, tt_node_get(row, "with"), NULL);
    struct tt_words captured = {0};
    struct tt_names names = {loader, .arguments = &command->arguments, .captured = &captured};

    command->row.name = tt_load_name(loader, entry->key);
    if (!row)
        tt_load_fail(loader, entry->key, "'%s' is empty", command->row.name);
    tt_load_row(loader, row, &command->row);
    command->dialect_mode = tt_load_mode_key(loader, row, "dialect", command->row.mode);
    for (size_t i = 0; i < tt_node_count(with); i++)
        tt_bindings_set(&command->arguments, loader->arena, with->entries[i].key->text,
                        tt_value_parse(with->entries[i].value->text));
    if (tt_node_get(row, "kind") || tt_node_get(row, "body") || tt_node_get(row, "repeat")) {
        tt_load_body(&names, row, command);
    } else {
        tt_load_required(loader, row, is_telegram ? "layout" : "send");
        tt_load_required(loader, row, is_telegram ? "layout" : "expect");
        tt_load_exchange(&names, row, is_telegram ? "request" : "send",
                         is_telegram ? "layout" : "expect", tt_load_syntax(command->dialect_mode),
                         &command->exchange);
    }
    command->exchange.captures = captured;
    command->exchange.timeout_us =
        tt_names_fixed_duration_us(loader, tt_node_get(row, "timeout"), 0);
    command->level = tt_load_level_name(loader, command->row.mode, tt_node_get(row, "access"));
    command->changes_access =
        tt_load_changes(loader, tt_node_get(row, "changes"), &command->changes);
    command->effects = tt_load_effects(loader, tt_node_get(row, "effect"));
    command->is_stored = tt_load_flag(loader, tt_node_get(row, "stores"));
    command->leaves = tt_load_text(loader, tt_node_get(row, "leaves"), NULL);
    load_restart_time(loader, tt_node_get(row, "takes"), command);
}

static const struct tt_node *add_table(struct tt_loader *loader, const struct tt_node *root,
                                       const char *name, const char *keys,
                                       struct tt_commands *commands)
{
    const struct tt_node *rows = tt_load_map(loader, tt_node_get(root, name), NULL);
    struct tt_node *table = tt_node_new(loader->arena, TT_NODE_MAP, root->position);

    commands->count = tt_node_count(rows);
    commands->items = tt_arena_allocate(loader->arena, commands->count * sizeof(*commands->items));
    for (size_t i = 0; i < commands->count; i++)
        tt_node_add(loader->arena, table, rows->entries[i].key,
                    tt_rows_flatten(loader, rows->entries[i].value));
    /* common/telegrams.yaml uses the column `stream`, so it must be known even if no row has it. */
    tt_rows_add_table(loader, name, table, tt_arena_printf(loader->arena, "%s stream", keys));
    return rows;
}

static void add_global_name(struct tt_loader *loader, const char *name)
{
    *TT_APPEND(loader->arena, loader->global_names.items, loader->global_names.count) = name;
}

static void load_identify(struct tt_loader *loader, const struct tt_node *node,
                          const struct tt_node *rows)
{
    struct tt_suite *suite = loader->suite;
    struct tt_step *step = TT_APPEND(loader->arena, suite->identify.items, suite->identify.count);
    const char *name = tt_load_text(loader, node, "");

    step->position = node->position;
    step->level = TT_LEVEL_AS_NEEDED;
    for (size_t i = 0; i < suite->commands.count; i++) {
        struct tt_command *command = &suite->commands.items[i];

        if (strcmp(rows->entries[i].key->text, name) != 0)
            continue;
        if (!command->row.name)
            load_command(loader, &rows->entries[i], false, command);
        if (command->effects || command->changes.count)
            tt_load_fail(loader, node, "'%s' changes the unit, so it cannot identify it", name);
        for (size_t j = 0; j < command->exchange.captures.count; j++)
            add_global_name(loader, command->exchange.captures.items[j]);
        step->kind = TT_STEP_DO;
        step->command = command;
        step->exchange = &command->exchange;
        step->mode = command->row.mode;
        step->dialect_mode = command->dialect_mode;
        return;
    }
    step->parameter = tt_suite_parameter(suite, name);
    if (!step->parameter || step->parameter->is_writable) {
        tt_load_unknown(loader, node, "command or read-only parameter", name,
                        tt_load_keys_of(loader, rows));
        return;
    }
    add_global_name(loader, name);
    step->kind = TT_STEP_READ;
    step->exchange = &step->parameter->read;
    step->mode = step->parameter->row.mode;
}

static void choose_for_restore(struct tt_loader *loader, const struct tt_node *rows)
{
    struct tt_suite *suite = loader->suite;

    for (size_t i = suite->commands.count; i-- > 0;) {
        const struct tt_command *command = &suite->commands.items[i];

        if (command->effects == TT_EFFECT_SAVE && command->row.mode == suite->modes)
            suite->save = command;
        if (command->effects == TT_EFFECT_RESTART)
            suite->restart = command;
    }
    for (size_t i = 0; i < suite->parameter_count && !suite->save; i++) {
        if (suite->parameters[i].applies_once_saved)
            tt_load_fail(loader, tt_node_get(loader->tables, "parameters")->entries[i].key,
                         "'applies: saved' needs a command with 'effect: save'");
    }
    if (suite->restart)
        return;
    if (suite->save)
        tt_load_fail(loader, rows,
                     "stored settings are read by restarting, so a command with "
                     "'effect: save' needs one with 'effect: restart'");
    for (size_t i = 0; i < suite->parameter_count; i++) {
        if (suite->parameters[i].applies_at_restart)
            tt_load_fail(loader, tt_node_get(loader->tables, "parameters")->entries[i].key,
                         "'applies: restart' needs a command with 'effect: restart'");
    }
}

void tt_load_commands(struct tt_loader *loader, const struct tt_node *root)
{
    struct tt_suite *suite = loader->suite;
    const struct tt_node *identify = tt_node_get(root, "identify");
    const struct tt_node *commands =
        add_table(loader, root, "commands", COMMAND_KEYS, &suite->commands);
    const struct tt_node *telegrams =
        add_table(loader, root, "telegrams", TELEGRAM_KEYS, &suite->telegrams);

    for (size_t i = 0; i < tt_node_item_count(identify); i++)
        load_identify(loader, tt_node_item(identify, i), commands);
    for (size_t i = 0; i < suite->commands.count; i++) {
        if (!suite->commands.items[i].row.name)
            load_command(loader, &commands->entries[i], false, &suite->commands.items[i]);
    }
    for (size_t i = 0; i < suite->telegrams.count; i++)
        load_command(loader, &telegrams->entries[i], true, &suite->telegrams.items[i]);
    if (!loader->has_failed)
        choose_for_restore(loader, commands);
}
