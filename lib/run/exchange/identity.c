#include "run/exchange/identity.h"

#include <string.h>

#include "run/exchange/attempt.h"

enum {
    MOST_TRIES = 3
};

static void ask(struct tt_unit *unit, const struct tt_step *step)
{
    struct tt_call call = {
        .context = {.unit = unit, .parameter = step->parameter},
        .mode = tt_step_dialect_mode(step),
        .exchange = step->exchange,
        .skips_noise = true,

    };

    if (step->command)
        call.context.arguments = step->command->arguments;
    if (step->mode != tt_unit_mode(unit) || !tt_call_try(&call) || !step->parameter)
        return;

    const struct tt_value *value = tt_bindings_find(&call.captures, "value");

    if (value)
        tt_bindings_set(&unit->now.locals, &unit->point.arena, step->parameter->row.name, *value);
}

bool tt_identity_has_serial(struct tt_unit *unit)
{
    const struct tt_suite *suite = unit->suite;
    const struct tt_context context = {.unit = unit};
    const struct tt_bindings facts = unit->facts;
    const struct tt_bindings locals = unit->now.locals;
    struct tt_value serial = {0};

    if (!tt_contact_serial(unit->contact) || !*tt_contact_serial(unit->contact) ||
        !tt_unit_is_in_main_mode(unit))
        return true;
    unit->facts = unit->now.locals = (struct tt_bindings){0};
    for (int tries = 0; tries < MOST_TRIES && !serial.text; tries++) {
        for (size_t i = 0; i < suite->identify.count; i++)
            ask(unit, &suite->identify.items[i]);
        for (size_t i = 0; i < suite->identity_count; i++) {
            if (strcmp(suite->identity[i].name, "serial") == 0)
                serial = tt_scope_render(&context, suite->identity[i].text);
        }
    }
    unit->facts = facts;
    unit->now.locals = locals;
    if (serial.text && strcmp(serial.text, tt_contact_serial(unit->contact)) != 0)
        tt_unit_note(unit, "that is another unit, with the serial number %s", serial.text);
    return serial.text && tt_value_equal(serial, tt_value_parse(tt_contact_serial(unit->contact)));
}
