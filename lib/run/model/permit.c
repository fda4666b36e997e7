#include "run/model/permit.h"

#include "run/model/bus.h"
#include "run/model/controls.h"

static bool is_decided_by(const struct tt_case *item, const struct tt_option *option)
{
    for (size_t i = 0; item && i < item->needs.option_count; i++) {
        if (item->needs.options[i].option == option)
            return true;
    }
    return false;
}

static const char *missing_option(const struct tt_unit *unit, const struct tt_case *item,
                                  const struct tt_needs *needs)
{
    for (size_t i = 0; i < needs->option_count; i++) {
        const struct tt_need *need = &needs->options[i];
        const struct tt_value *fitted = tt_bindings_find(&unit->facts, need->option->name);

        if (is_decided_by(item, need->option))
            continue;
        if (!fitted)
            return "the unit's options could not be read";
        if (tt_value_is_true(*fitted) != need->is_fitted)
            return need->is_fitted ? need->option->absent : need->option->present;
    }
    return NULL;
}

bool tt_permit_has_options(const struct tt_unit *unit, const struct tt_needs *needs)
{
    return !missing_option(unit, NULL, needs);
}

static const char *missing_class(struct tt_unit *unit, const struct tt_needs *needs)
{
    for (size_t i = 0; !unit->bench->allows_all && i < needs->allow.count; i++) {
        const char *name = needs->allow.items[i];

        if (!tt_words_have(&unit->bench->allow, name))
            return tt_arena_printf(&unit->point.arena, "needs --allow %s (%s)", name,
                                   tt_bindings_find(&unit->suite->classes, name)->text);
    }
    return NULL;
}

const char *tt_permit_needs(struct tt_unit *unit, const struct tt_case *item,
                            const struct tt_needs *needs)
{
    const char *reason = missing_option(unit, item, needs);

    return reason ? reason : missing_class(unit, needs);
}

struct tt_value tt_permit_key(const struct tt_unit *unit, const struct tt_level *level)
{
    const struct tt_value *given = tt_bindings_find(&unit->keys, level->name);

    return given ? *given : level->key;
}

bool tt_permit_can_unlock(const struct tt_unit *unit, const struct tt_mode *mode, int level)
{
    return !mode->access.level_count ||
           tt_value_exists(tt_permit_key(unit, &mode->access.levels[level]));
}

static const char *barred_level(struct tt_unit *unit, const struct tt_mode *mode, int index)
{
    if (index < 0 || !mode->access.level_count)
        return NULL;

    const struct tt_level *level = &mode->access.levels[index];
    const char *reason = tt_permit_needs(unit, NULL, &level->needs);

    if (reason || tt_value_exists(tt_permit_key(unit, level)))
        return reason;
    return tt_arena_printf(&unit->point.arena, "needs --key %s=KEY", level->name);
}

const char *tt_permit_change(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    const char *reason = missing_class(unit, &parameter->row.needs);

    if (!reason)
        reason = tt_bus_bars(unit, parameter->write_mode, 0);
    if (!reason && unit->bench->neighbours.count && tt_line_is_can(&tt_unit_place(unit)->line) &&
        tt_parameter_sets_line(parameter))
        reason = "other nodes share the bus, which has one bit rate";
    return reason ? reason : barred_level(unit, parameter->write_mode, parameter->write_level);
}

static const char *missing_own_class(struct tt_unit *unit, const char *name)
{
    return missing_class(unit, &(struct tt_needs){.allow = {&name, 1}});
}

const char *tt_permit_value(struct tt_unit *unit, const struct tt_parameter *parameter,
                            struct tt_value value)
{
    enum tt_delay_risk risk = tt_controls_delay_risk(unit, parameter, value);

    if (risk == TT_DELAY_UNHEARD)
        return tt_arena_printf(&unit->point.arena,
                               "this bench loses the start of a reply that comes after %g ms",
                               (double)tt_controls_delay_of_us(parameter, value) / 1000);
    return risk == TT_DELAY_UNPROVEN ? missing_own_class(unit, TT_CLASS_SHORT_DELAY) : NULL;
}

const char *tt_permit_line(struct tt_unit *unit, const struct tt_line *line)
{
    const struct tt_line plain = {line->baud, 8, 'N', 1};
    struct tt_line same_frame = tt_unit_place(unit)->line;

    if (unit->turnaround.baud && line->baud >= unit->turnaround.baud)
        return tt_arena_printf(&unit->point.arena, "this bench loses the start of a reply at %u Bd",
                               line->baud);
    same_frame.baud = line->baud;
    if (!tt_link_traits(unit->channel.link)->may_ignore_frame || tt_line_equal(line, &plain) ||
        tt_line_equal(line, &same_frame) ||
        !tt_bindings_find(&unit->suite->classes, TT_CLASS_UNPROVEN_FRAME))
        return NULL;
    return missing_own_class(unit, TT_CLASS_UNPROVEN_FRAME);
}

bool tt_permit_is_change(const struct tt_step *step)
{
    const struct tt_operand *value = &step->values[0];
    bool is_explicit = value->expression || value->text;

    /* Anything else carries the current value, which is safe whatever the unit does with it. */
    return step->parameter->is_writable &&
           (is_explicit || (value->is_other && tt_step_may_be_accepted(step)));
}

static const char *barred_write(struct tt_unit *unit, const struct tt_step *step)
{
    if (tt_permit_is_change(step))
        return tt_permit_change(unit, step->parameter);
    return step->level == TT_LEVEL_AS_NEEDED
               ? barred_level(unit, step->mode, step->parameter->write_level)
               : NULL;
}

static const char *barred_row(struct tt_unit *unit, const struct tt_case *item,
                              const struct tt_step *step)
{
    const char *reason = NULL;

    if (step->command) {
        reason = tt_permit_needs(unit, item, &step->command->row.needs);
        if (!reason && step->level == TT_LEVEL_AS_NEEDED)
            reason = barred_level(unit, step->mode, step->command->level);
    } else if (step->parameter) {
        reason = missing_option(unit, item, &step->parameter->row.needs);
        if (!reason && step->level == TT_LEVEL_AS_NEEDED)
            reason = barred_level(unit, step->mode, step->parameter->read_level);
        if (!reason && step->kind != TT_STEP_READ)
            reason = barred_write(unit, step);
    }
    return reason;
}

/* Where no break can be sent, its absence shows nothing either. */
static const char *missing_break(struct tt_unit *unit, const struct tt_step *step)
{
    const struct tt_link_traits *traits = tt_link_traits(unit->channel.link);

    if (traits->sends_break || (!step->break_length && !step->omits_break))
        return NULL;
    if (traits->takes_commands)
        return "this adapter makes the breaks itself";
    return tt_arena_printf(&unit->point.arena, "this %s link cannot send a break", traits->kind);
}

const char *tt_permit_step(struct tt_unit *unit, const struct tt_case *item,
                           const struct tt_step *step)
{
    const char *reason = tt_permit_needs(unit, item, &step->mode->needs);

    if (!reason && step->mode == unit->turnaround.mode)
        reason = tt_arena_printf(&unit->point.arena,
                                 "this bench loses the start of a reply in the mode '%s'",
                                 step->mode->name);
    if (!reason)
        reason = tt_bus_bars(unit, step->mode, step->effects);
    if (!reason)
        reason = missing_break(unit, step);
    if (!reason)
        reason = barred_row(unit, item, step);
    if (!reason && step->kind != TT_STEP_LEVEL)
        reason = barred_level(unit, step->mode, step->level);
    if (!reason && tt_settings_storage(unit->settings).is_unknown &&
        (step->effects | step->mode->effects) & (TT_EFFECT_SAVE | TT_EFFECT_LOAD))
        reason = "the stored settings could not be read, so they are not changed";
    for (size_t i = 0; !reason && i < step->changes.count; i++)
        reason = tt_permit_change(unit, step->changes.items[i]);
    return reason;
}

const char *tt_permit_case(struct tt_unit *unit, const struct tt_case *item)
{
    const char *reason = tt_permit_needs(unit, NULL, &item->needs);
    const char *left_out = NULL;
    bool has_repeated_step = false;

    for (size_t i = 0; !reason && i < item->steps.count; i++) {
        const struct tt_step *step = &item->steps.items[i];
        const char *barred = tt_permit_step(unit, item, step);

        /* A step with `when` is judged if its turn comes. */
        if (step->is_repeated) {
            left_out = barred ? barred : left_out;
            has_repeated_step = has_repeated_step || !barred;
        } else if (!step->when) {
            reason = barred;
        }
    }
    return reason || has_repeated_step ? reason : left_out;
}

bool tt_permit_may_change(struct tt_unit *unit, const struct tt_case *item)
{
    bool changes = item->undo.count > 0;

    for (size_t i = 0; i < item->steps.count && !changes; i++) {
        const struct tt_step *step = &item->steps.items[i];

        changes = step->effects || step->changes.count ||
                  ((step->kind == TT_STEP_WRITE || step->kind == TT_STEP_SET) &&
                   step->parameter->is_writable);
    }
    return changes && !tt_permit_case(unit, item);
}
