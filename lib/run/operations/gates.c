#include "run/operations/gates.h"

#include "run/operations/levels.h"
#include "run/operations/modes.h"
#include "run/operations/read.h"
#include "run/operations/reconnect.h"
#include "run/operations/watch.h"
#include "run/operations/write.h"

static bool write_and_trace(struct tt_call *call, bool reads_back)
{
    bool passed = tt_write_call(call) && (!reads_back || tt_write_read_back(call));

    if (passed && call->context.unit->now.is_repeat)
        tt_watch_affected(call->context.unit);
    return passed;
}

static bool move_gate(struct tt_unit *unit, const struct tt_parameter *gate, struct tt_value value)
{
    struct tt_call call = tt_call_for_parameter(unit, gate, NULL, true);

    call.context.value = value;
    return tt_setting_equal(gate, value, call.context.current) || write_and_trace(&call, true);
}

/* A gate is written twice in a row, and the second write could take back a side effect of the
 * first. So it is once opened only to look: a unit may not leave it open for as long as that takes.
 */
static bool open_gate(struct tt_unit *unit, const struct tt_parameter *gate, struct tt_value value)
{
    const struct tt_value closed = tt_unit_setting(unit, gate)->live;
    size_t index = tt_settings_change_count(unit->settings);

    if (!move_gate(unit, gate, value))
        return false;
    if (unit->pace != TT_PACE_UNLIMITED || index == tt_settings_change_count(unit->settings) ||
        !tt_settings_changes(unit->settings)[index].needs_check)
        return true;
    tt_watch_point(unit);
    return move_gate(unit, gate, closed) && move_gate(unit, gate, value);
}

/* A gate may have a gate of its own; that one is opened first, and closed last. */
static size_t list_gates(const struct tt_parameter *parameter, const struct tt_gate **gates)
{
    size_t count = 0;

    while (parameter->gate.parameter && count < TT_MOST_GATES &&
           (!count || parameter->gate.parameter != parameter)) {
        gates[count++] = &parameter->gate;
        if (parameter->gate.parameter == parameter)
            break;
        parameter = parameter->gate.parameter;
    }
    return count;
}

size_t tt_gates_depth(const struct tt_parameter *parameter)
{
    const struct tt_gate *gates[TT_MOST_GATES];

    size_t depth = parameter->gate.parameter == parameter ? 0 : list_gates(parameter, gates);

    return depth || !parameter->hold.parameter ? depth : 1;
}

/* A step that spells its own request is testing what happens without the gate. */
bool tt_gates_run_write(struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_parameter *parameter = call->context.parameter;
    const struct tt_gate *gates[TT_MOST_GATES];
    struct tt_value closed[TT_MOST_GATES];
    size_t count = list_gates(parameter, gates);

    if (!count || call->exchange->send != parameter->write.send)
        return tt_write_call(call);
    for (size_t i = count; i-- > 0;) {
        const struct tt_parameter *gate = gates[i]->parameter;

        if (!tt_read_if_doubted(unit, gate))
            return false;

        const struct tt_context before = tt_call_for_parameter(unit, gate, NULL, true).context;

        if (!tt_value_exists(before.current))
            return tt_unit_skip(unit, "the unit does not report %s", gate->row.name);
        if (!open_gate(unit, gate, tt_scope_evaluate(&before, gates[i]->value)))
            return false;
        closed[i] = before.current;
    }
    call->context.current = tt_unit_setting(unit, parameter)->live;

    bool passed = write_and_trace(call, false);

    /* Settings behind a gate may fit only as a whole, and a restore comes back for the gates. */
    if (tt_unit_is_restoring(unit))
        return passed;
    for (size_t i = 0; passed && i < count; i++)
        passed =
            gates[i]->parameter == parameter || move_gate(unit, gates[i]->parameter, closed[i]);
    return passed;
}

bool tt_gates_set(struct tt_unit *unit, const struct tt_parameter *parameter, struct tt_value value)
{
    if (!tt_reconnect(unit) || !tt_mode_reach(unit, parameter->write_mode))
        return false;

    struct tt_call call = tt_call_for_parameter(unit, parameter, NULL, true);
    bool is_unlocked = tt_level_reach(unit, TT_LEVEL_AS_NEEDED, parameter->write_level);

    /* An unlock with a wrong reply may have worked, and a restore must try. */
    if (!is_unlocked && !tt_unit_is_restoring(unit))
        return false;
    call.context.value = value;
    return tt_gates_run_write(&call) && tt_write_read_back(&call) && is_unlocked;
}

/* A test of the lock changes nothing, and must not cost a write to another setting. */
bool tt_gates_step_holds(const struct tt_step *step)
{
    return step->parameter && step->parameter->hold.parameter &&
           (step->level == TT_LEVEL_AS_NEEDED ||
            (step->level != TT_LEVEL_CURRENT && tt_step_may_be_accepted(step)));
}

bool tt_gates_hold(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    const struct tt_parameter *held = parameter->hold.parameter;

    if (tt_unit_is_restoring(unit))
        return true;
    if (!tt_read_if_doubted(unit, held))
        return false;

    const struct tt_context now = tt_call_for_parameter(unit, held, NULL, true).context;
    const struct tt_value value = tt_scope_evaluate(&now, parameter->hold.value);

    if (!tt_value_exists(now.current))
        return tt_unit_skip(unit, "the unit does not report %s", held->row.name);
    return tt_setting_equal(held, value, now.current) || tt_gates_set(unit, held, value);
}
