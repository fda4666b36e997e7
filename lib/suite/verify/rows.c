/* The exchanges that the runner makes from the dialect and the tables, with no step to ask. */
#include "suite/model/dry_run.h"
#include "suite/verify/parts.h"
#include "suite/verify/sets.h"

struct subject {
    const struct tt_suite *suite;
    const struct tt_parameter *parameter;
};

static bool can_read(const void *context, struct tt_value value, struct tt_error *error)
{
    const struct subject *subject = context;

    return tt_dry_run_read(subject->suite, subject->parameter, value, error);
}

/* Whatever a unit holds, the runner may have to write back. */
static bool can_hold(const void *context, struct tt_value value, struct tt_error *error)
{
    const struct subject *subject = context;
    const struct tt_parameter *parameter = subject->parameter;

    if (!parameter->is_writable || parameter->is_text)
        return can_read(context, value, error);
    return tt_dry_run_write(subject->suite, parameter, &parameter->write, value, error);
}

static void verify_defaults(struct tt_loader *loader, const struct tt_node *defaults,
                            const struct subject *subject)
{
    struct tt_error error;

    for (size_t i = 0; i < tt_node_item_count(defaults); i++) {
        const struct tt_node *item = tt_node_item(defaults, i);

        if (item->size && !can_hold(subject, tt_value_parse(item->text), &error))
            tt_verify_fail(loader, item, subject->parameter->row.name, &error);
    }
}

static void verify_gate(struct tt_loader *loader, const struct tt_node *node,
                        const struct tt_gate *gate)
{
    const struct tt_known known = tt_known_in(loader->suite, gate->parameter->write_mode);
    struct tt_value value;
    struct tt_error error;

    if (tt_known_evaluate(&known, gate->value, NULL, &value) &&
        !tt_dry_run_write(loader->suite, gate->parameter, &gate->parameter->write, value, &error))
        tt_verify_fail(loader, node, gate->parameter->row.name, &error);
}

static void verify_parameter(struct tt_loader *loader, const struct tt_node *row,
                             const struct tt_parameter *parameter)
{
    const struct subject subject = {loader->suite, parameter};
    const struct tt_known writing = tt_known_write(loader->suite, parameter, (struct tt_value){0});
    struct tt_known reading = tt_known_in(loader->suite, parameter->row.mode);
    struct tt_error error;

    reading.parameter = parameter;
    if (!tt_dry_run_exchange(&reading, &parameter->read, &error) ||
        (parameter->is_writable && !tt_dry_run_exchange(&writing, &parameter->write, &error)))
        tt_verify_fail(loader, row, parameter->row.name, &error);
    tt_verify_fields(loader, row, &parameter->read.expect);
    tt_verify_set(loader, row, parameter->row.name, &parameter->allowed, can_hold, &subject);
    verify_defaults(loader, tt_node_get(row, "default"), &subject);
    if (parameter->gate.parameter)
        verify_gate(loader, tt_node_get(row, "write-while"), &parameter->gate);
    if (parameter->hold.parameter)
        verify_gate(loader, tt_node_get(row, "hold"), &parameter->hold);
}

static void verify_commands(struct tt_loader *loader, const struct tt_node *rows,
                            const struct tt_commands *commands)
{
    for (size_t i = 0; i < commands->count; i++) {
        const struct tt_command *command = &commands->items[i];
        const struct tt_node *row = rows->entries[i].value;
        struct tt_known known = tt_known_in(loader->suite, command->row.mode);
        struct tt_error error;

        /* Steps give the other commands their arguments, so `with` may hold mere stand-ins. */
        if (command == loader->suite->save || command == loader->suite->restart)
            known.arguments = command->arguments;
        known.dialect = &command->dialect_mode->dialect;
        if (!tt_dry_run_exchange(&known, &command->exchange, &error))
            tt_verify_fail(loader, row, command->row.name, &error);
        tt_verify_fields(loader, row, &command->exchange.expect);
        tt_verify_fields(loader, row, &command->repeat);
    }
}

static void verify_levels(struct tt_loader *loader, const struct tt_node *rows,
                          const struct tt_mode *mode)
{
    for (size_t i = 0; i < mode->access.level_count; i++) {
        const struct tt_level *level = &mode->access.levels[i];
        struct tt_known known = tt_known_in(loader->suite, mode);
        struct tt_error error;

        known.key = level->key;
        known.value = tt_value_exists(level->value) ? level->value : level->key;
        if (!tt_dry_run_exchange(&known, &level->enter, &error) ||
            !tt_dry_run_replies(&known, &mode->access.read.expect, &error))
            tt_verify_fail(loader, rows->entries[i].value, level->name, &error);
    }
}

/* `node` is the mode's own map, or the root for `main`. */
static void verify_mode(struct tt_loader *loader, const struct tt_node *node,
                        const struct tt_mode *mode)
{
    const struct tt_dialect *dialect = &mode->dialect;
    const struct tt_node *map = tt_node_get(node, "dialect");
    const struct tt_node *address = tt_node_get(tt_node_get(node, "line"), "address");
    const struct tt_node *probe = tt_node_get(map, "probe");
    struct tt_known known = tt_known_in(loader->suite, mode);
    struct tt_known anywhere = {.dialect = dialect};
    struct tt_error error;

    if (!tt_dry_run_exchange(&anywhere, &dialect->probe, &error))
        tt_load_locate(loader, probe, &error);
    if (!tt_dry_run_exchange(&known, &dialect->probe, &error))
        tt_load_locate(loader, address ? address : probe, &error);
    if (!tt_dry_run_request(&known, dialect->clear, NULL, &error))
        tt_load_locate(loader, tt_node_get(map, "clear"), &error);
    if (!tt_dry_run_request(&known, dialect->wake, NULL, &error))
        tt_load_locate(loader, tt_node_get(map, "wake"), &error);
    if (probe)
        tt_verify_fields(loader, probe, &dialect->probe.expect);
    verify_levels(loader, tt_node_get(tt_node_get(node, "access"), "levels"), mode);
}

void tt_verify_rows(struct tt_loader *loader, const struct tt_node *root)
{
    const struct tt_suite *suite = loader->suite;
    const struct tt_node *parameters = tt_node_get(root, "parameters");

    for (size_t i = 0; i < suite->mode_count; i++)
        verify_mode(loader, i ? tt_node_get(root, "modes")->entries[i - 1].value : root,
                    &suite->modes[i]);
    for (size_t i = 0; i < suite->parameter_count && !loader->has_failed; i++)
        verify_parameter(loader, parameters->entries[i].value, &suite->parameters[i]);
    verify_commands(loader, tt_node_get(root, "commands"), &suite->commands);
    verify_commands(loader, tt_node_get(root, "telegrams"), &suite->telegrams);
}
