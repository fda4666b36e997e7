#include "run/restore/state.h"

#include "run/exchange/probe.h"
#include "run/model/permit.h"
#include "run/operations/undo_log.h"
#include "run/steps/steps.h"

enum {
    MOST_TRIES = 2
};

bool tt_state_is_at_stake(struct tt_unit *unit, const struct tt_plan *plan)
{
    if (unit->came_asleep)
        return false;
    for (size_t i = 0; unit->suite->read_state.count && i < plan->count; i++) {
        if (tt_permit_may_change(unit, plan->cases[i]))
            return true;
    }
    return false;
}

/* The state is missing if the steps fail, or have no way to it. */
static bool read_state(struct tt_unit *unit, struct tt_value *state)
{
    unit->now.locals = (struct tt_bindings){0};

    bool passed = tt_steps_run(unit, &unit->suite->read_state);
    const struct tt_value *read = tt_bindings_find(&unit->now.locals, "state");

    *state = passed && read ? tt_value_number(read->number) : (struct tt_value){0};
    return passed;
}

bool tt_state_note_first(struct tt_unit *unit)
{
    bool passed = read_state(unit, &unit->first_state);

    /* The failure stands, but a state that was not noted could not be put back. */
    if (!passed && !read_state(unit, &unit->first_state))
        return false;
    return (!unit->undo_log || tt_undo_log_before_change(unit)) && passed;
}

const char *tt_state_put_back(struct tt_unit *unit)
{
    struct tt_value state;

    if (read_state(unit, &state) && tt_value_equal(state, unit->first_state))
        return NULL;
    tt_bindings_set(&unit->now.locals, &unit->point.arena, "first-state", unit->first_state);
    tt_steps_run(unit, &unit->suite->enter_state);
    if (read_state(unit, &state) && tt_value_equal(state, unit->first_state))
        return NULL;
    return tt_arena_printf(&unit->point.arena, "its state is %s, and was %s",
                           tt_value_exists(state) ? tt_value_name(state).text : "unknown",
                           tt_value_name(unit->first_state).text);
}

const char *tt_state_put_to_sleep(struct tt_unit *unit)
{
    uint64_t silence_us = tt_controls_silence_us(unit, tt_unit_mode(unit)) + TT_PROBE_MARGIN_US;
    struct tt_call probe;

    /* One that has not answered is sent the request all the same, without a search. */
    if (!unit->undo_log)
        tt_contact_find(unit->contact);
    for (int tries = 0; tries < MOST_TRIES && !tt_unit_is_stopped(unit); tries++) {
        tt_bindings_set(&unit->now.locals, &unit->point.arena, "first-state",
                        unit->suite->asleep_state);
        tt_steps_run(unit, &unit->suite->enter_state);
        if (!tt_probe_answers(unit, *tt_contact_location(unit->contact), silence_us, &probe) &&
            !tt_unit_is_stopped(unit))
            return NULL;
    }
    return tt_arena_printf(&unit->point.arena,
                           "it came in the state %s, and has not gone back to it",
                           tt_value_name(unit->suite->asleep_state).text);
}

bool tt_state_is_settled(struct tt_unit *unit)
{
    for (size_t i = 0; i < unit->suite->parameter_count; i++) {
        const struct tt_parameter *parameter = &unit->suite->parameters[i];
        struct tt_place place = *tt_unit_place(unit);
        struct tt_error error;

        if (!parameter->applies_once_saved ||
            !tt_parameter_move(parameter, tt_unit_setting(unit, parameter)->live, &place) ||
            tt_place_equal(&place, tt_unit_place(unit)))
            continue;
        tt_error_set(&error,
                     "%s: %s is %s, but the unit answers at %s: a change is not yet in force",
                     unit->bench->port, parameter->row.name,
                     tt_value_name(tt_unit_setting(unit, parameter)->live).text,
                     tt_unit_place_name(unit, tt_unit_place(unit)));
        tt_error_hint(&error, "Restart the unit, and test it where it then answers.");
        return tt_unit_halt_for(unit, TT_FAULT_WRONG_STATE, TT_PARTY_UNKNOWN, &error);
    }
    return true;
}
