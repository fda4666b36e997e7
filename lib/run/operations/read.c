#include "run/operations/read.h"

#include "run/exchange/block_read.h"

#include "run/model/permit.h"
#include "run/operations/levels.h"
#include "run/operations/modes.h"
#include "run/operations/reconnect.h"

enum {
    MOST_CONFIRMING_READS = 3
};

static const struct tt_value MISSING = {0};

static void add_suspect(struct tt_call *read, const struct tt_setting *before,
                        struct tt_value value)
{
    struct tt_unit *unit = read->context.unit;
    struct tt_fault fault = tt_call_value_fault(
        read,
        (struct tt_fault){.kind = TT_FAULT_SIDE_EFFECT, .due = before->live, .actual = value});

    fault.action = fault.subject;
    fault.phase = unit->phase;
    *TT_APPEND(&unit->arena, unit->suspects, unit->suspect_count) = (struct tt_suspect){
        .parameter = read->context.parameter,
        .fault = tt_fault_copy(&fault, &unit->arena),
        .first_change = before->seen_at,
        .end_change = tt_settings_change_count(unit->settings),
    };
}

static void distrust_blocks(struct tt_unit *unit)
{
    unit->block_limit = 1;
    unit->counts.wrong_blocks++;
}

/* A first value from a block is never written back on that word alone. It holds if a single read
 * gives the same, or if a block and a single read agree on the new value. */
static void confirm_block_value(struct tt_unit *unit, const struct tt_parameter *parameter,
                                struct tt_value value)
{
    const struct tt_setting *setting = tt_unit_setting(unit, parameter);
    struct tt_parameters watched = {0};
    size_t own = 0;

    tt_settings_confirm(unit->settings, parameter);
    if (tt_setting_equal(parameter, value, setting->live))
        return;
    for (size_t i = 0; i < unit->suite->parameter_count; i++) {
        own = i == parameter->index ? watched.count : own;
        if (tt_unit_setting(unit, &unit->suite->parameters[i])->is_only_watched)
            *TT_APPEND(&unit->point.arena, watched.items, watched.count) =
                &unit->suite->parameters[i];
    }

    const struct tt_value in_block = tt_block_read(unit, &watched, &unit->point.arena)[own];

    if (tt_value_exists(in_block) && !tt_setting_equal(parameter, in_block, setting->live))
        return;
    if (tt_value_exists(in_block))
        distrust_blocks(unit);
    tt_settings_watch(unit->settings, parameter, value, setting->is_barred, false);
}

bool tt_read_call(struct tt_call *call, struct tt_value *value)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_parameter *parameter = call->context.parameter;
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
    if (tt_unit_setting(unit, parameter)->is_unconfirmed)
        confirm_block_value(unit, parameter, *value);

    const struct tt_setting before = *tt_unit_setting(unit, parameter);

    if (tt_settings_note_read(unit->settings, parameter, *value))
        return passed;
    /* A step that expects another value than the last knows something that the store does not. */
    if (call->step && call->step->value_count &&
        (call->step->value_count > 1 ||
         !tt_setting_equal(parameter, call->context.value, before.live)))
        tt_settings_touch(unit->settings, parameter);
    else
        add_suspect(call, &before, *value);
    return passed;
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

static bool needs_confirming(const struct tt_parameter *parameter)
{
    return parameter->is_writable && !tt_exchange_has_checksum(&parameter->read);
}

unsigned tt_read_first_cost(const struct tt_parameter *parameter)
{
    return 1 + needs_confirming(parameter);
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

/* A first value must not be that of a unit which has taken this one's place. */
static bool is_same_after_silence(struct tt_unit *unit)
{
    if (tt_contact_dropout(unit->contact, 0) >= TT_DROPOUT_MISSED &&
        tt_unit_is_in_main_mode(unit) && !tt_contact_is_switching(unit->contact))
        tt_contact_lose(unit->contact);
    return tt_reconnect(unit);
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
    if (!passed && setting->is_tracked)
        is_same_after_silence(unit);
    if (tt_unit_is_stopped(unit))
        return passed;
    if (tt_value_exists(value) && !value.is_invalid)
        tt_settings_set_presence(unit->settings, parameter, TT_PRESENT);
    else
        tt_settings_set_presence(unit->settings, parameter, passed ? TT_ABSENT : TT_UNREADABLE);
    if (setting->presence == TT_UNREADABLE)
        tt_settings_note_flaw(unit->settings, parameter, call.symptom.flaw);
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

    if (!passed) {
        tt_channel_drain(&unit->channel, 0);
        is_same_after_silence(unit);
    }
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
    for (int pass = 0; pass < 2 && tt_settings_wait_to_be_read(unit->settings); pass++) {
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

/* One wrong reply is a fault of this point, and no side effect of an earlier one. */
static void confirm_suspect(struct tt_unit *unit)
{
    size_t count = unit->suspect_count;
    const struct tt_suspect suspect = unit->suspects[count - 1];
    struct tt_call call = tt_call_for_parameter(unit, suspect.parameter, NULL, false);
    struct tt_value value;
    bool is_right = tt_read_call(&call, &value) &&
                    tt_setting_equal(suspect.parameter, value, suspect.fault.due);

    unit->suspect_count = count - is_right;
    if (is_right)
        tt_call_fail_value(&call, (struct tt_fault){.kind = TT_FAULT_UNSTABLE,
                                                    .due = suspect.fault.actual,
                                                    .actual = value});
}

static void read_again(struct tt_unit *unit, const struct tt_parameter *parameter,
                       struct tt_value in_block)
{
    struct tt_call call = tt_call_for_parameter(unit, parameter, NULL, false);
    struct tt_call again = call;
    size_t suspect_count = unit->suspect_count;
    struct tt_value value;

    /* While a case has another setting changed, this one may rightly be out of reach. */
    call.takes_any_refusal = unit->phase == TT_PHASE_STEPS;
    /* Only the parameter's own read can show that it has changed. */
    if (tt_value_exists(in_block) && tt_setting_equal(parameter, in_block, call.context.current)) {
        tt_settings_note_read(unit->settings, parameter, in_block);
        return;
    }
    if (tt_read_fetch(&call, &value)) {

        if (tt_value_exists(in_block) && tt_setting_equal(parameter, value, call.context.current))
            distrust_blocks(unit);
        if (unit->suspect_count > suspect_count)
            confirm_suspect(unit);
        return;
    }
    tt_channel_drain(&unit->channel, 0);
    if (unit->now.is_suspended || (is_same_after_silence(unit) && tt_read_fetch(&again, &value)))
        return;
    tt_settings_note_stability(unit->settings, parameter, TT_STABILITY_MISREAD);
    if (!tt_value_exists(value))
        tt_settings_doubt(unit->settings, parameter, TT_DOUBT_CHANGED);
    tt_channel_drain(&unit->channel, 0);
}

void tt_read_again(struct tt_unit *unit, const struct tt_parameters *parameters)
{
    struct tt_arena arena = {0};
    const struct tt_value *values = tt_block_read(unit, parameters, &arena);

    for (size_t i = 0; i < parameters->count && !tt_unit_is_stopped(unit); i++)
        read_again(unit, parameters->items[i], values[i]);
    tt_arena_clear(&arena);
}

/* Missing unless it comes as often as a first value must. */
static struct tt_value try_first_value(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    struct tt_call call = tt_call_for_parameter(unit, parameter, NULL, false);

    call.takes_any_refusal = true;

    const struct tt_value *value = tt_call_run_optional(&call) && call.answer == TT_ACCEPTED
                                       ? tt_bindings_find(&call.captures, "value")
                                       : NULL;

    if (!value)
        return MISSING;
    tt_settings_note_read(unit->settings, parameter,
                          tt_settings_normalize(unit->settings, parameter, *value));
    tt_read_confirm(unit, parameter);
    return tt_unit_setting(unit, parameter)->live;
}

void tt_read_to_watch(struct tt_unit *unit, const struct tt_parameters *parameters)
{
    const struct tt_value *values = tt_block_read(unit, parameters, &unit->point.arena);

    for (size_t i = 0; i < parameters->count; i++) {
        const struct tt_parameter *parameter = parameters->items[i];
        const struct tt_value value =
            tt_value_exists(values[i]) ? values[i] : try_first_value(unit, parameter);

        if (!is_same_after_silence(unit))
            return;
        if (!tt_value_exists(value) || value.is_invalid)
            continue;
        tt_settings_watch(unit->settings, parameter, value,
                          tt_permit_change(unit, parameter) != NULL, tt_value_exists(values[i]));
    }
}
