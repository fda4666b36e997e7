#include "run/operations/write.h"

#include "run/exchange/probe.h"
#include "run/model/bus.h"
#include "run/operations/commands.h"
#include "run/operations/effects.h"
#include "run/operations/levels.h"
#include "run/operations/modes.h"
#include "run/operations/read.h"
#include "run/operations/reconnect.h"
#include "run/operations/turnaround.h"
#include "run/operations/undo_log.h"

static bool has_been_at(const struct tt_unit *unit, const char *address)
{
    const struct tt_locations *visited = tt_contact_visited(unit->contact);

    for (size_t i = 0; i < visited->count; i++) {
        if (tt_value_equal(tt_value_parse(visited->items[i].place.address),
                           tt_value_parse(address)))
            return true;
    }
    return false;
}

/* Asks in the mode that will use the address: another mode's probe may carry none. */
static bool is_address_free(struct tt_unit *unit, const struct tt_parameter *parameter,
                            const struct tt_place *place)
{
    if (tt_unit_is_restoring(unit) || has_been_at(unit, place->address))
        return true;
    if (tt_bus_is_shared(unit, place->address))
        return tt_unit_skip(unit, "another unit answers at address %s", place->address);
    if (parameter->applies_at_restart && !tt_mode_reach(unit, unit->suite->modes))
        return false;
    if (tt_probe_is_address_taken(unit, place))
        return tt_unit_skip(unit, "another unit answers at address %s", place->address);
    return tt_unit_mode(unit) == parameter->write_mode ||
           (tt_mode_reach(unit, parameter->write_mode) &&
            tt_level_reach(unit, TT_LEVEL_AS_NEEDED, parameter->write_level));
}

static void adapt_to_control(struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_parameter *parameter = call->context.parameter;
    bool has_own_reply = call->exchange->expect.items != parameter->write.expect.items;

    if (!has_own_reply)
        call->acknowledgement = parameter->controls == TT_CONTROLS_ACKNOWLEDGE
                                    ? TT_ACK_OPTIONAL
                                    : tt_controls_acknowledgement(unit);
    if (parameter->controls == TT_CONTROLS_REPLY_DELAY)
        call->extra_delay_us = tt_controls_delay_of_us(parameter, call->context.value);
    /* The stream may start before the reply does. */
    if (parameter->controls == TT_CONTROLS_STREAM)
        tt_settings_doubt(unit->settings, parameter, TT_DOUBT_CHANGED);
}

static bool moves_at_once(const struct tt_parameter *parameter)
{
    return !parameter->applies_at_restart && !parameter->applies_once_saved;
}

static void note_write(struct tt_call *call, const struct tt_place *moved)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_parameter *parameter = call->context.parameter;

    tt_settings_note_change(
        unit->settings,
        (struct tt_change){
            .parameter = parameter, .value = call->context.value, .item = unit->point.item},
        call->answer == TT_ACCEPTED && !tt_unit_is_restoring(unit) &&
            !tt_setting_equal(parameter, call->context.value, call->context.current));
    tt_settings_doubt(unit->settings, parameter, TT_DOUBT_CHANGED);
    if (parameter->applies_at_restart && call->answer != TT_REFUSED)
        tt_settings_note_pending(unit->settings, parameter);
    tt_effects_note_changes(unit, &parameter->changes);
    if (call->answer == TT_NO_ANSWER && tt_parameter_moves_unit(parameter))
        tt_contact_lose(unit->contact);
    /* A longer delay that should have been refused may be in force, and must be waited out. */
    if (call->answer == TT_NO_ANSWER && parameter->controls == TT_CONTROLS_REPLY_DELAY &&
        call->extra_delay_us > tt_controls_likely_delay_us(unit))
        tt_settings_assume(unit->settings, parameter, call->context.value);
    if (call->answer == TT_ACCEPTED) {
        tt_settings_note_accepted(unit->settings, parameter, call->context.value);
        tt_unit_count_write(unit, parameter);
        if (moved && moves_at_once(parameter))
            tt_contact_move(unit->contact, moved);
    }
    tt_channel_set_line(&unit->channel, &tt_unit_place(unit)->line);
}

/* Returns false if the case cannot go there. */
static bool prepare_move(struct tt_call *call, const struct tt_place *moved)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_parameter *parameter = call->context.parameter;
    bool is_due = !call->step || tt_step_may_be_accepted(call->step);

    if (!is_address_free(unit, parameter, moved) || !tt_mode_can_follow(unit, moved, is_due))
        return false;
    tt_contact_visit(unit->contact,
                     (struct tt_location){parameter->applies_at_restart ? unit->suite->modes
                                                                        : tt_unit_mode(unit),
                                          *moved});
    if (is_due && moves_at_once(parameter)) {
        call->moves_to = moved;
        call->answered_at = parameter->answered_at;
    }
    return true;
}

bool tt_write_call(struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;
    struct tt_channel *channel = &unit->channel;
    const struct tt_parameter *parameter = call->context.parameter;
    struct tt_place *moved = tt_arena_allocate(&unit->point.arena, sizeof(*moved));

    call->context.value = tt_settings_normalize(unit->settings, parameter, call->context.value);
    *moved = *tt_unit_place(unit);
    if (!tt_parameter_move(parameter, call->context.value, moved) ||
        tt_place_equal(moved, tt_unit_place(unit)))
        moved = NULL;
    if (moved && !prepare_move(call, moved))
        return false;
    for (size_t i = 0; i < parameter->changes.count; i++) {
        if (!tt_undo_log_before_write(unit, parameter->changes.items[i], (struct tt_value){0}))
            return false;
    }
    if (!tt_undo_log_before_write(unit, parameter, call->context.value))
        return false;
    adapt_to_control(call);
    tt_turnaround_note_write(unit, parameter, call->context.value);

    bool passed = tt_call_run(call);

    note_write(call, moved);
    if (parameter->settle_us)
        tt_channel_drain(channel, tt_channel_now_us(channel) + parameter->settle_us);
    /* A unit that has just answered may take a moment to set up its UART. */
    if (call->moves_to && call->answer == TT_ACCEPTED && parameter->controls != TT_CONTROLS_ADDRESS)
        tt_channel_drain(channel, tt_channel_now_us(channel) + tt_channel_quiet_us(channel));
    if (call->answer == TT_ACCEPTED && parameter->applies_at_restart)
        passed = tt_command_run(unit, unit->suite->restart) && passed;
    return passed;
}

bool tt_write_read_back(const struct tt_call *write)
{
    struct tt_unit *unit = write->context.unit;
    const struct tt_parameter *parameter = write->context.parameter;
    struct tt_call read = tt_call_for_parameter(unit, parameter, NULL, false);
    bool is_accepted = write->answer == TT_ACCEPTED;
    struct tt_fault fault = {
        .kind = is_accepted ? TT_FAULT_NOT_WRITTEN : TT_FAULT_WRITTEN_ANYWAY,
        .written = write->context.value,
        .due = is_accepted ? write->context.value : write->context.current,
    };

    if (tt_unit_setting(unit, parameter)->presence == TT_ABSENT)
        return true;
    read.context.value = fault.due;
    read.action = tt_arena_printf(&unit->point.arena, "%s, read back", parameter->row.name);
    if (!tt_reconnect(unit) || !tt_read_fetch(&read, &fault.actual)) {
        if (tt_parameter_moves_unit(parameter))
            tt_contact_lose(unit->contact);
        return false;
    }
    read.action = parameter->row.name;
    return !parameter->is_writable || tt_setting_equal(parameter, fault.actual, fault.due) ||
           tt_call_fail_value(&read, fault);
}
