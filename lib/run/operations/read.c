#include "run/operations/read.h"

#include "run/model/permit.h"
#include "run/operations/levels.h"
#include "run/operations/modes.h"
#include "run/operations/reconnect.h"

enum {
    MOST_CONFIRMING_READS = 3
};

static const struct tt_value MISSING = {0};

bool tt_read_call(struct tt_call *call, struct tt_value *value)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_parameter *parameter = call->context.parameter;
    const struct tt_value due = tt_unit_setting(unit, parameter)->live;
    bool passed = tt_call_run(call);
    const struct tt_value *read = tt_bindings_find(&call->captures, "value");

    *value = read && call->answer == TT_ACCEPTED
                 ? tt_settings_normalize(unit->settings, parameter, *read)
                 : MISSING;
    if (!read || !tt_value_exists(*value))
        return passed;
    if (!parameter->is_writable)
        tt_bindings_set(&unit->now.locals, &unit->point.arena, parameter->row.name,
                        parameter->is_text ? *value : *read);
    /* A step that names the values it expects judges the read itself. */
    if (tt_settings_note_read(unit->settings, parameter, *value) || unit->has_failed ||
        unit->suite->is_generic || (call->step && call->step->value_count))
        return passed;
    tt_settings_touch(unit->settings, parameter);
    return tt_call_fail_value(
        call, (struct tt_fault){.kind = TT_FAULT_SIDE_EFFECT, .due = due, .actual = *value});
}

static bool reach(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    return tt_mode_reach(unit, parameter->row.mode) &&
           tt_level_reach(unit, TT_LEVEL_AS_NEEDED, parameter->read_level);
}

bool tt_read_fetch(struct tt_call *call, struct tt_value *value)
{
    *value = MISSING;
    return reach(call->context.unit, call->context.parameter) && tt_read_call(call, value);
}

static bool has_checksum(const struct tt_template *reply)
{
    for (size_t i = 0; i < reply->count; i++) {
        const struct tt_field *field = reply->pieces[i].field;

        if (field && field->is && tt_expression_has_checksum(field->is))
            return true;
    }
    return reply->is_can;
}

static bool needs_confirming(const struct tt_parameter *parameter)
{
    for (size_t i = 0; parameter->is_writable && i < parameter->read.expect.count; i++) {
        if (!has_checksum(parameter->read.expect.items[i].template))
            return true;
    }
    return false;
}

bool tt_read_confirm(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    bool passed = true;

    if (!needs_confirming(parameter))
        return true;
    if (!reach(unit, parameter))
        return false;
    for (int reads = 0; reads < MOST_CONFIRMING_READS && !tt_unit_is_stopped(unit); reads++) {
        struct tt_call read = tt_call_for_parameter(unit, parameter, NULL, false);
        const struct tt_value before = read.context.current;
        struct tt_value value;

        tt_settings_doubt(unit->settings, parameter, TT_DOUBT_UNREAD);
        passed = tt_read_call(&read, &value) && passed;
        if (!tt_value_exists(value))
            tt_channel_drain(&unit->channel, 0);
        else if (tt_setting_equal(parameter, value, before))
            return passed;
        else
            passed = tt_call_fail_value(
                &read,
                (struct tt_fault){.kind = TT_FAULT_UNSTABLE, .due = before, .actual = value});
    }
    tt_settings_assume(unit->settings, parameter, MISSING);
    return false;
}

static bool read_first(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    const struct tt_setting *setting = tt_unit_setting(unit, parameter);
    struct tt_call call = tt_call_for_parameter(unit, parameter, NULL, false);
    struct tt_call again = call;
    struct tt_value value;

    call.takes_any_refusal =
        parameter->is_optional || !tt_permit_has_options(unit, &parameter->row.needs);

    bool passed = tt_read_fetch(&call, &value);

    /* The failure stands, but a value that is not read now would be lost at a restart. */
    if (!passed && !tt_value_exists(value)) {
        tt_channel_drain(&unit->channel, 0);
        tt_read_fetch(&again, &value);
    }
    if (setting->is_tracked && tt_value_exists(value)) {
        passed = tt_read_confirm(unit, parameter) && passed;
        value = setting->live;
    }
    if (tt_unit_is_stopped(unit))
        return passed;
    if (tt_value_exists(value) && !value.is_invalid)
        tt_settings_set_presence(unit->settings, parameter, TT_PRESENT);
    else
        tt_settings_set_presence(unit->settings, parameter, passed ? TT_ABSENT : TT_UNREADABLE);
    return passed;
}

bool tt_read_if_doubted(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    const struct tt_setting *setting = tt_unit_setting(unit, parameter);

    if (tt_setting_is_known(setting) || setting->presence >= TT_ABSENT)
        return true;

    struct tt_call call = tt_call_for_parameter(unit, parameter, NULL, false);
    struct tt_value value;
    bool passed =
        setting->presence == TT_UNREAD ? read_first(unit, parameter) : tt_read_fetch(&call, &value);

    if (!passed)
        tt_channel_drain(&unit->channel, 0);
    return passed;
}

static bool is_wanted(const struct tt_unit *unit, const struct tt_parameter *parameter,
                      bool in_all_modes)
{
    const struct tt_mode *mode = parameter->row.mode;

    if (mode != tt_unit_mode(unit))
        return in_all_modes && tt_unit_setting(unit, parameter)->is_tracked;
    return tt_unit_setting(unit, parameter)->is_tracked ||
           (parameter->is_always_read && mode->effects);
}

bool tt_read_doubted(struct tt_unit *unit, bool in_all_modes)
{
    bool passed = tt_reconnect(unit);

    /* Those that say how to talk to the unit come first. */
    for (int pass = 0; pass < 2; pass++) {
        for (const struct tt_parameter *parameter = tt_settings_next_active(unit->settings, NULL);
             parameter && !tt_unit_is_stopped(unit);
             parameter = tt_settings_next_active(unit->settings, parameter)) {
            if ((pass == 0) == (parameter->controls > TT_CONTROLS_ADDRESS) &&
                is_wanted(unit, parameter, in_all_modes))
                passed = tt_read_if_doubted(unit, parameter) && passed;
        }
    }
    return passed && !tt_unit_is_stopped(unit);
}

void tt_read_all(struct tt_unit *unit)
{
    for (size_t i = 0; i < unit->suite->parameter_count && !tt_unit_is_stopped(unit); i++) {
        const struct tt_parameter *parameter = &unit->suite->parameters[i];
        const struct tt_setting *setting = tt_unit_setting(unit, parameter);
        struct tt_call call = tt_call_for_parameter(unit, parameter, NULL, false);
        struct tt_value value;

        if (setting->is_tracked && tt_setting_is_known(setting) && !tt_read_fetch(&call, &value) &&
            !tt_value_exists(value)) {
            tt_settings_doubt(unit->settings, parameter, TT_DOUBT_UNREAD);
            tt_channel_drain(&unit->channel, 0);
        }
    }
    tt_read_doubted(unit, true);
}
