#include "run/operations/commands.h"

#include "run/exchange/identity.h"
#include "run/operations/effects.h"
#include "run/operations/leftovers.h"
#include "run/operations/levels.h"
#include "run/operations/modes.h"
#include "run/operations/read.h"
#include "run/operations/reconnect.h"
#include "run/operations/undo_log.h"

enum {
    MOST_RESTARTS = 3
};

/* Not where the command itself is under test, or does more than a relay could. */
static bool can_use_relay(const struct tt_call *call, const struct tt_command *command)
{
    const struct tt_unit *unit = call->context.unit;
    const struct tt_step *step = call->step;

    if (!unit->bench->power_cycle || !command || command != unit->suite->restart)
        return false;
    for (size_t i = 0; i < unit->suite->parameter_count; i++) {
        if (unit->suite->parameters[i].applies_at_restart)
            return false;
    }
    return !tt_contact_is_switching(unit->contact) &&
           (!step || (!step->is_watched && !step->outcomes.count && !step->line_override &&
                      step->level == TT_LEVEL_AS_NEEDED && step->exchange == &command->exchange));
}

static bool is_risky(const struct tt_command *command)
{
    return command && (command->is_stored || command->row.needs.allow.count);
}

/* A unit may want a command confirmed by the very next request, even after a wait. A unit that was
 * swapped in meanwhile has nothing to confirm. */
static bool may_be_confirmation(const struct tt_call *call)
{
    const struct tt_step *last = call->context.unit->now.last_step;

    if (!last || last->parameter || !call->step || call->step->effects)
        return false;
    if (!last->command)
        return !call->step->changes.count;
    return last->changes_access || last->command->level > 0 || is_risky(last->command);
}

/* Has the unit prove its identity, and journals, as far as the request calls for either. */
static bool prepare(const struct tt_call *call, const struct tt_command *command,
                    const struct tt_parameters *changes, unsigned effects, bool needs_journal)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_case *item = unit->point.item;

    /* In a case that needs `undo` steps, any request may be the one that changes the unit. */
    if (unit->now.lacks_reply && item && item->undo.count && call->exchange->send &&
        !tt_contact_needs_search(unit->contact) && !tt_identity_prove(unit))
        return false;
    unit->now.is_confirming = may_be_confirmation(call);

    bool is_ready = (!is_risky(command) || tt_identity_prove(unit)) &&
                    (!needs_journal || tt_effects_prepare(unit, effects));

    for (size_t i = 0; is_ready && i < changes->count; i++)
        is_ready = tt_undo_log_before_write(unit, changes->items[i], (struct tt_value){0});
    unit->now.is_confirming = false;
    return is_ready;
}

bool tt_command_call(struct tt_call *call, const struct tt_command *command)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_step *step = call->step;
    const struct tt_parameters *changes = step ? &step->changes : &command->changes;
    unsigned effects = step ? step->effects : command->effects;
    bool changes_access = step ? step->changes_access : command->changes_access;
    bool is_guarded = command && command->level > 0;

    if (can_use_relay(call, command)) {
        call->answer = TT_ACCEPTED;
        return tt_undo_log_before_change(unit) && tt_effects_power_cycle(unit);
    }
    if (!prepare(call, command, changes, effects, effects || changes_access || is_guarded))
        return false;
    /* A unit that does not acknowledge writes may or may not count a command as one. */
    if ((effects || is_guarded) && tt_controls_acknowledgement(unit) != TT_ACK_DUE)
        call->acknowledgement = TT_ACK_OPTIONAL;
    call->is_repeatable = call->is_repeatable && !effects && !changes->count && !is_guarded;
    call->may_change = effects || changes->count || is_guarded || is_risky(command);

    bool passed = tt_call_run(call);
    bool is_declined = passed && (call->answer == TT_REFUSED || call->answer == TT_SILENT);

    /* On a faulty unit, any command may change a setting. */
    if (call->sent.size &&
        (call->may_change || (step && step->kind != TT_STEP_POLL && unit->phase == TT_PHASE_STEPS &&
                              unit->pace == TT_PACE_UNLIMITED)))
        tt_settings_note_change(unit->settings,
                                (struct tt_change){.command = command ? command->row.name : NULL,
                                                   .changes = *changes,
                                                   .item = unit->point.item},
                                call->may_change && !is_declined && !tt_unit_is_restoring(unit));

    if (step && call->sent.size && !effects)
        tt_settings_note_raw_request(unit->settings);
    tt_effects_note_changes(unit, changes);
    if (changes_access) {
        tt_contact_set_level(unit->contact, TT_LEVEL_UNKNOWN);
        unit->now.has_set_level = true;
    }
    /* A refusal is believed for now; the restore reads the stored settings back all the same. */
    if (is_declined)
        return true;
    if (call->sent.size)
        tt_leftovers_note_request(unit, step, command);
    for (size_t i = 0; i < changes->count; i++)
        tt_unit_count_write(unit, changes->items[i]);
    unit->counts.eeprom_writes += command && command->is_stored;
    tt_effects_note(unit, command, effects, passed);
    return passed;
}

bool tt_command_run(struct tt_unit *unit, const struct tt_command *command)
{
    struct tt_call call = {
        .context = {.unit = unit, .arguments = command->arguments},
        .mode = command->dialect_mode,
        .exchange = &command->exchange,
        .action = command->row.name,
    };

    if (!tt_reconnect(unit) || !tt_mode_reach(unit, command->row.mode))
        return false;

    bool is_unlocked = tt_level_reach(unit, TT_LEVEL_AS_NEEDED, command->level);

    /* An unlock with a wrong reply may have worked, and a restore must try. */
    return (is_unlocked || tt_unit_is_restoring(unit)) && tt_command_call(&call, command) &&
           is_unlocked;
}

bool tt_command_restart_for_certain(struct tt_unit *unit)
{
    const struct tt_command *restart = unit->suite->restart;
    const struct tt_access *access = &unit->suite->modes->access;
    /* A restart locks the unit, so being unlocked shows that there was none. */
    bool can_tell = access->read.send && restart->level > 0 && !unit->bench->power_cycle;

    for (int tries = 0; tries < MOST_RESTARTS && !tt_unit_is_stopped(unit); tries++) {
        bool was_taken = tt_command_run(unit, restart);

        if (!tt_reconnect(unit) || !can_tell)
            return was_taken && !tt_unit_is_stopped(unit);
        if (tt_level_read(unit, TT_LEVEL_UNKNOWN) && tt_contact_level(unit->contact) == 0)
            return was_taken;
        tt_unit_note(unit, "again, as the unit is still unlocked");
        unit->counts.retries++;
        tt_read_doubted(unit, false);
    }
    return tt_unit_fail(unit, TT_FAULT_WRONG_STATE, restart->row.name,
                        "is still unlocked after '%s', so its stored settings cannot be read",
                        restart->row.name);
}
