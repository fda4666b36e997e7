#include "run/exchange/fingerprint.h"

#include "run/exchange/attempt.h"

enum {
    MOST_SETTINGS = 256
};

static struct tt_value read_value(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    struct tt_call call = tt_call_for_parameter(unit, parameter, NULL, false);
    const struct tt_value *value =
        tt_call_try(&call) ? tt_bindings_find(&call.captures, "value") : NULL;

    if (value)
        return tt_settings_normalize(unit->settings, parameter, *value);
    tt_channel_drain(&unit->channel, 0);
    return (struct tt_value){0};
}

/* A faulty unit may store anything at a write that it does not answer. That is allowed for, unless
 * it then stayed away long enough to be swapped by hand. */
static bool may_change(const struct tt_unit *unit, const struct tt_change *change,
                       const struct tt_parameter *parameter, struct tt_value value)
{
    const struct tt_parameters *others = change->parameter ? &change->parameter->changes : NULL;

    for (size_t i = 0; others && i < others->count; i++) {
        if (others->items[i] == parameter)
            return true;
    }
    return !change->parameter || (change->parameter == parameter &&
                                  (tt_setting_equal(parameter, value, change->value) ||
                                   tt_contact_dropout(unit->contact, 0) < TT_DROPOUT_ABSENCE));
}

static bool is_explained(const struct tt_unit *unit, const struct tt_parameter *parameter,
                         struct tt_value value)
{
    const struct tt_setting *setting = tt_unit_setting(unit, parameter);

    if (!tt_value_exists(value) || tt_setting_equal(parameter, value, setting->live))
        return true;
    /* A unit that has lost its power comes back with what it had stored. */
    if (unit->suite->save && (tt_setting_equal(parameter, value, setting->stored) ||
                              tt_setting_equal(parameter, value, setting->first_live)))
        return true;
    for (size_t i = setting->seen_at;
         setting->is_touched && i < tt_settings_change_count(unit->settings); i++) {
        if (may_change(unit, &tt_settings_changes(unit->settings)[i], parameter, value))
            return true;
    }
    return false;
}

const char *tt_fingerprint_difference(struct tt_unit *unit)
{
    const struct tt_suite *suite = unit->suite;
    size_t count = 0;

    for (size_t i = 0; i < suite->parameter_count && count < MOST_SETTINGS; i++) {
        const struct tt_parameter *parameter = &suite->parameters[i];
        const struct tt_setting *setting = tt_unit_setting(unit, parameter);

        if (!setting->is_tracked || setting->presence != TT_PRESENT ||
            setting->stability != TT_STABILITY_STEADY || parameter->read_level ||
            parameter->row.mode != tt_unit_mode(unit) || tt_unit_is_stopped(unit))
            continue;
        count++;

        const struct tt_value value = read_value(unit, parameter);

        if (!is_explained(unit, parameter, value) &&
            tt_setting_equal(parameter, value, read_value(unit, parameter)))
            return tt_arena_printf(
                &unit->point.arena,
                "going by its settings, as no serial number tells: its %s is %s, not %s",
                parameter->row.name, tt_value_name(value).text, tt_value_name(setting->live).text);
    }
    return NULL;
}
