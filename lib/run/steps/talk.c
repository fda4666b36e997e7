/* The steps that exchange bytes, with what surrounds each: the level, a change to other line
 * settings, and proof of life after silence. */
#include <stdio.h>
#include <string.h>

#include "run/exchange/probe.h"
#include "run/model/permit.h"
#include "run/operations/commands.h"
#include "run/operations/gates.h"
#include "run/operations/levels.h"
#include "run/operations/modes.h"
#include "run/operations/read.h"
#include "run/operations/turnaround.h"
#include "run/operations/write.h"
#include "run/steps/steps.h"

static const char *text_of(const struct tt_context *context, const struct tt_template *template)
{
    const char *text = tt_scope_render(context, template).text;

    return text ? text : "";
}

static bool plan_line_override(const struct tt_context *context,
                               const struct tt_line_override *line_override, struct tt_place *place)
{
    struct tt_unit *unit = context->unit;

    *place = line_override->is_previous ? *tt_contact_previous_place(unit->contact)
                                        : *tt_unit_place(unit);
    if (line_override->is_previous && tt_place_equal(place, tt_unit_place(unit)))
        return tt_unit_skip(unit, "the unit has not moved, so there is no previous line");
    if (line_override->address)
        snprintf(place->address, sizeof(place->address), "%s",
                 text_of(context, line_override->address));
    if (unit->point.status == TT_SKIPPED)
        return false;
    if ((line_override->baud &&
         !tt_line_parse_baud(&place->line, text_of(context, line_override->baud))) ||
        (line_override->frame &&
         !tt_line_parse_frame(&place->line, text_of(context, line_override->frame))) ||
        (line_override->address && !place->address[0]))
        return tt_unit_blame_suite(unit, "the step's 'line' has no usable value");
    return true;
}

static bool expects_only_silence(const struct tt_step *step)
{
    return step->outcomes.count == 1 && step->outcomes.items[0].is_silence;
}

static bool begin_line_override(struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_link_traits *traits = tt_link_traits(unit->channel.link);
    struct tt_place *place = tt_arena_allocate(&unit->point.arena, sizeof(*place));

    if (!call->step->line_override)
        return true;
    if (!plan_line_override(&call->context, call->step->line_override, place))
        return false;
    /* Modbus address 0 is nobody's: a broadcast has a class of its own. */
    if (call->step->kind == TT_STEP_WRITE &&
        strcmp(place->address, tt_unit_place(unit)->address) != 0 &&
        strcmp(place->address, "0") != 0 && tt_probe_is_address_taken(unit, place))
        return tt_unit_skip(unit, "another unit answers at address %s", place->address);
    call->context.place = place;
    if (tt_line_equal(&place->line, &tt_unit_place(unit)->line))
        return true;
    if (place->line.baud != tt_unit_place(unit)->line.baud ? !traits->sets_baud
                                                           : !traits->sets_frame)
        return tt_unit_skip(unit, "this %s link cannot tell %s from %s", traits->kind,
                            tt_line_name(&place->line).baud_and_frame,
                            tt_line_name(&tt_unit_place(unit)->line).baud_and_frame);
    /* At the wrong settings, whatever the unit says is noise. */
    call->must_not_answer = call->must_not_answer || expects_only_silence(call->step);
    return tt_channel_set_line(&unit->channel, &place->line) ||
           tt_unit_skip(unit, "the port cannot do %s", tt_line_name(&place->line).baud_and_frame);
}

/* What an earlier case left unlocked is not this one's to use. */
static bool begin(struct tt_call *call, int needed)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_step *step = call->step;
    bool relies_on_level = step->level == TT_LEVEL_CURRENT ||
                           (step->kind == TT_STEP_SEND && step->level == TT_LEVEL_AS_NEEDED);

    if (relies_on_level && !unit->now.has_set_level && !tt_contact_is_switching(unit->contact) &&
        !tt_level_reach(unit, 0, 0))
        return false;
    return tt_level_reach(unit, step->level, needed) && begin_line_override(call);
}

static bool end(struct tt_call *call, bool passed, bool is_reply_next)
{
    struct tt_unit *unit = call->context.unit;
    bool sent_noise = call->sent.size && call->context.place &&
                      !tt_line_equal(&call->context.place->line, &tt_unit_place(unit)->line);

    tt_channel_set_line(&unit->channel, &tt_unit_place(unit)->line);
    if (!passed || call->step->skips_probe || (!sent_noise && (!call->was_silent || is_reply_next)))
        return passed;
    tt_mode_let_expire(unit);
    return tt_probe_after_silence(unit, &call->sent, sent_noise);
}

static struct tt_value operand_value(const struct tt_call *call, const struct tt_operand *operand)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_parameter *parameter = call->context.parameter;

    if (operand->expression)
        return tt_picture_round(&parameter->field.picture,
                                tt_scope_evaluate(&call->context, operand->expression));
    if (operand->text)
        return tt_scope_render(&call->context, operand->text);
    if (operand->is_other && parameter->is_writable &&
        (!tt_permit_change(unit, parameter) || !tt_value_exists(call->context.current)))
        return tt_scope_other(unit, parameter);
    return call->context.current;
}

static bool check_value(struct tt_call *call, const struct tt_value *wanted, struct tt_value value)
{
    struct tt_unit *unit = call->context.unit;
    size_t count = call->step->value_count;
    const char *message =
        tt_arena_printf(&unit->point.arena, "reads %s", tt_value_name(value).text);

    for (size_t i = 0; i < count; i++) {
        if (tt_setting_equal(call->context.parameter, value, wanted[i]))
            return true;
        message = tt_arena_printf(&unit->point.arena, "%s%s %s", message, i ? " or" : ", not",
                                  tt_value_name(wanted[i]).text);
    }
    return !count || tt_call_fail_value(call, (struct tt_fault){.kind = TT_FAULT_WRONG_VALUE,
                                                                .due = wanted[0],
                                                                .actual = value,
                                                                .detail = message});
}

bool tt_talk_read(struct tt_unit *unit, const struct tt_step *step)
{
    struct tt_call call = tt_call_for_parameter(unit, step->parameter, step, false);
    struct tt_value *wanted =
        tt_arena_allocate(&unit->point.arena, (step->value_count + 1) * sizeof(*wanted));
    struct tt_value value;

    /* Before the read, which changes what `current` means. */
    for (size_t i = 0; i < step->value_count; i++)
        wanted[i] = operand_value(&call, &step->values[i]);
    call.context.value = wanted[0];
    call.takes_any_refusal = step->parameter->is_optional && !step->outcomes.count &&
                             tt_unit_setting(unit, step->parameter)->presence != TT_PRESENT;
    if (!begin(&call, step->parameter->read_level) ||
        !end(&call, tt_read_call(&call, &value), false))
        return false;
    if (call.takes_any_refusal && call.answer == TT_REFUSED)
        return step->is_repeated ||
               tt_unit_skip(unit, "the unit does not report %s", step->parameter->row.name);
    return call.answer != TT_ACCEPTED || check_value(&call, wanted, value);
}

bool tt_talk_write(struct tt_unit *unit, const struct tt_step *step)
{
    const struct tt_parameter *parameter = step->parameter;

    if (!parameter->is_writable)
        tt_settings_doubt(unit->settings, parameter, TT_DOUBT_UNREAD);
    if (!tt_read_if_doubted(unit, parameter) || !tt_mode_reach(unit, step->mode))
        return false;

    struct tt_call call = tt_call_for_parameter(unit, parameter, step, true);

    call.context.value = operand_value(&call, &step->values[0]);
    if (step->kind == TT_STEP_SET &&
        tt_setting_equal(parameter, call.context.value, call.context.current))
        return true;
    if (!tt_value_exists(call.context.value) || call.context.value.is_invalid)
        return tt_unit_skip(unit, "there is no value to write to %s", parameter->row.name);
    /* What the unit does not report cannot be put back, unless it has no such thing. */
    if (!tt_value_exists(call.context.current) &&
        (tt_permit_has_options(unit, &parameter->row.needs) || tt_permit_change(unit, parameter)))
        return step->is_repeated ||
               tt_unit_skip(unit, "the unit does not report %s", parameter->row.name);

    bool is_bench = !unit->point.item && step->kind == TT_STEP_SET &&
                    unit->phase == TT_PHASE_SETUP && !tt_contact_is_switching(unit->contact);
    const char *reason = tt_step_may_be_accepted(step) && !tt_unit_is_restoring(unit)
                             ? tt_permit_value(unit, parameter, call.context.value)
                             : NULL;

    if (reason && (is_bench || step->is_repeated)) {
        tt_unit_note(unit, "a step is left out: %s", reason);
        return true;
    }
    if (reason)
        return tt_unit_skip(unit, "%s", reason);
    if ((tt_gates_step_holds(step) && !tt_gates_hold(unit, parameter)) ||
        !begin(&call, parameter->write_level))
        return false;
    if (is_bench && !tt_turnaround_try(unit, parameter, call.context.value))
        return !tt_unit_is_stopped(unit);

    bool passed = tt_gates_run_write(&call);

    return end(&call, passed, call.answer == TT_ACCEPTED) && tt_write_read_back(&call);
}

static void bind_arguments(struct tt_call *call, const struct tt_step *step)
{
    struct tt_arena *arena = &call->context.unit->point.arena;
    struct tt_bindings arguments = {0};

    for (size_t i = 0; i < step->command->arguments.count; i++)
        tt_bindings_set(&arguments, arena, step->command->arguments.items[i].name,
                        step->command->arguments.items[i].value);
    for (size_t i = 0; i < step->argument_count; i++)
        tt_bindings_set(&arguments, arena, step->arguments[i].name,
                        tt_scope_render(&call->context, step->arguments[i].text));
    call->context.arguments = arguments;
}

bool tt_talk_call(struct tt_unit *unit, const struct tt_step *step, struct tt_call *call)
{
    const struct tt_command *command = step->command;
    bool only_listens = step->kind == TT_STEP_LISTEN;
    uint64_t timeout_us = only_listens ? call->timeout_us : 0;

    *call = (struct tt_call){
        .context = {.unit = unit},
        .mode = tt_step_dialect_mode(step),
        .exchange = step->exchange,
        .step = step,
        .action = command ? command->row.name : NULL,
        .timeout_us = timeout_us,
        .only_listens = only_listens,
        .skips_noise = tt_contact_is_starting(unit->contact),
        .must_not_answer = step->kind == TT_STEP_NEVER,
        .is_repeatable = true,
    };
    if (command)
        bind_arguments(call, step);
    return begin(call, command && !only_listens ? command->level : 0) &&
           end(call, only_listens ? tt_call_run(call) : tt_command_call(call, command), false);
}
