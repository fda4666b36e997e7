#include "run/restore/restore.h"

#include "protocol/rivals.h"
#include "run/exchange/call.h"
#include "run/exchange/identity.h"
#include "run/exchange/overheard.h"
#include "run/model/permit.h"
#include "run/operations/commands.h"
#include "run/operations/levels.h"
#include "run/operations/modes.h"
#include "run/operations/read.h"
#include "run/operations/reconnect.h"
#include "run/operations/undo_log.h"
#include "run/operations/watch.h"
#include "run/restore/put_back.h"
#include "run/restore/side_effects.h"
#include "run/restore/state.h"
#include "run/restore/undo.h"

enum {
    MOST_ROUNDS = 3
};

/* Accepts NULL. */
static void add_difference(struct tt_unit *unit, struct tt_words *differences, const char *text)
{
    if (text)
        *TT_APPEND(&unit->point.arena, differences->items, differences->count) = text;
}

static void list_differences(struct tt_unit *unit, enum tt_target target,
                             struct tt_words *differences)
{
    for (size_t i = 0; i < unit->suite->parameter_count; i++)
        add_difference(unit, differences,
                       tt_put_back_difference(unit, &unit->suite->parameters[i], target));
}

static void read_everything(struct tt_unit *unit)
{
    tt_settings_doubt_all(unit->settings, TT_DOUBT_UNREAD);
    tt_read_doubted(unit, true);
}

/* On a faulty unit, the write that puts one setting back can change another. */
static void put_back_and_check(struct tt_unit *unit, enum tt_target target)
{
    for (int round = 0; round < MOST_ROUNDS && (!round || tt_watch_mark_suspects(unit)); round++) {
        tt_put_back(unit, target);
        tt_watch_all(unit, true);
    }
    tt_mode_reach(unit, unit->suite->modes);
}

static void restore_stored(struct tt_unit *unit, struct tt_words *differences)
{
    put_back_and_check(unit, TT_TO_FIRST_STORED);
    tt_command_run(unit, unit->suite->save);
    if (!tt_command_restart_for_certain(unit))
        add_difference(unit, differences, "its stored settings could not be read back");
    tt_reconnect(unit);
    read_everything(unit);
    list_differences(unit, TT_TO_FIRST_STORED, differences);
}

static void restore_level(struct tt_unit *unit, struct tt_words *differences)
{
    const struct tt_mode *mode = unit->suite->modes;
    /* Locking is the safe side, if the level that it came at is unknown or has a secret key. */
    int level = unit->first_level > 0 && tt_permit_can_unlock(unit, mode, unit->first_level)
                    ? unit->first_level
                    : 0;

    if (!mode->access.level_count || tt_unit_mode(unit) != mode)
        return;
    /* Even if it seems to be there already: a faulty unit keeps its level through a restart. */
    tt_level_enter(unit, level);
    if (mode->access.read.send)
        tt_level_read(unit, level);
    /* A restart locks a unit that its key does not, and costs nothing if every write is stored. */
    if (tt_contact_level(unit->contact) > 0 && level == 0 && unit->suite->restart &&
        !unit->suite->save && tt_command_run(unit, unit->suite->restart) && tt_reconnect(unit))
        tt_level_read(unit, level);
    if (tt_contact_level(unit->contact) != level)
        add_difference(unit, differences,
                       tt_arena_printf(&unit->point.arena, "the access level is not '%s'",
                                       mode->access.levels[level].name));
}

static void undo_pending(struct tt_unit *unit, struct tt_words *differences)
{
    for (size_t i = tt_undo_log_pending(unit).count; i-- > 0;)
        tt_undo_steps(unit, tt_undo_log_pending(unit).items[i]);

    const struct tt_cases left = tt_undo_log_pending(unit);

    for (size_t i = 0; i < left.count; i++)
        add_difference(unit, differences,
                       tt_arena_printf(&unit->point.arena, "%s was not undone", left.items[i]->id));
}

static unsigned count_failed_exchanges(const struct tt_unit *unit)
{
    return unit->counts.failed_calls + unit->counts.retries;
}

static void restore_live(struct tt_unit *unit, struct tt_words *differences)
{
    put_back_and_check(unit, TT_TO_FIRST_LIVE);
    if (tt_value_exists(unit->first_state)) {
        add_difference(unit, differences, tt_state_put_back(unit));
        put_back_and_check(unit, TT_TO_FIRST_LIVE);
    }
    list_differences(unit, TT_TO_FIRST_LIVE, differences);
    restore_level(unit, differences);
}

/* The last look at what the cases have done. */
static void check_settings(struct tt_unit *unit)
{
    tt_watch_all(unit, false);
    if (tt_watch_mark_suspects(unit)) {
        tt_put_back(unit, TT_TO_BASELINE);
        if (!unit->now.is_suspended)
            tt_settings_end_case(unit->settings);
    }
    tt_side_effects_judge(unit, true);
}

static void restore_changed(struct tt_unit *unit, bool was_stopped, struct tt_words *differences)
{
    tt_rivals_look_again(&unit->channel);
    tt_reconnect(unit);
    tt_mode_reach(unit, unit->suite->modes);
    undo_pending(unit, differences);

    unsigned failed_before = count_failed_exchanges(unit);

    /* Whatever stopped the run may have cut an exchange short, or the unit's power. */
    if (was_stopped)
        read_everything(unit);
    else
        check_settings(unit);
    if (tt_settings_storage(unit->settings).is_changed && unit->suite->save)
        restore_stored(unit, differences);

    size_t earlier_count = differences->count;

    restore_live(unit, differences);
    /* An exchange that went wrong may be a loss of power, which undoes what was done before. */
    if (count_failed_exchanges(unit) != failed_before && !tt_unit_is_stopped(unit)) {
        differences->count = earlier_count;
        tt_contact_lose_with_level(unit->contact);
        read_everything(unit);
        restore_live(unit, differences);
    }
    tt_call_expect_quiet(unit, unit->channel.heard_us + tt_channel_quiet_us(&unit->channel));
    if (!tt_unit_is_in_main_mode(unit))
        add_difference(unit, differences, "it is in another mode");
}

static const char *why_stopped(struct tt_unit *unit)
{
    const char *other_unit = tt_contact_other_unit(unit->contact);

    if (unit->channel.has_rival)
        return "nothing is sent while another master is on the bus";
    if (unit->channel.is_lost)
        return "the link is lost";
    if (other_unit)
        return tt_arena_printf(&unit->point.arena,
                               "another unit answers in its place (%s), and was not written to",
                               other_unit);
    return tt_unit_is_halted(unit) ? "it does not answer" : "the restore was interrupted";
}

/* Only a signal that comes from now on stops the restore, and never the first of a run. */
static void forgive_interrupts(struct tt_channel *channel)
{
    int count = channel->interrupts ? *channel->interrupts : 0;

    channel->interrupts_handled = count > 1 ? count : 1;
}

struct tt_words tt_restore_unit(struct tt_unit *unit)
{
    struct tt_words differences = {0};
    bool was_stopped = tt_unit_is_stopped(unit);

    if (was_stopped)
        tt_contact_lose_with_level(unit->contact);
    unit->halt = (struct tt_error){0};
    unit->phase = TT_PHASE_RESTORE;
    forgive_interrupts(&unit->channel);
    /* A verdict must not be made of two units, even if neither was written to. */
    if (unit->pace != TT_PACE_SHORT_OF_TIME)
        tt_contact_doubt_identity(unit->contact);
    if (!was_stopped && tt_reconnect(unit))
        tt_identity_prove(unit);
    /* A command that is meant to change nothing may have done so all the same. */
    if (!unit->undo_log && !was_stopped && tt_settings_change_count(unit->settings) &&
        tt_settings_tracked_count(unit->settings))
        check_settings(unit);
    if (unit->undo_log)
        restore_changed(unit, was_stopped, &differences);
    if (tt_contact_other_unit(unit->contact))
        tt_undo_log_note_swap(unit);
    if (!was_stopped)
        tt_side_effects_judge(unit, false);
    if (unit->now.is_suspended)
        return differences;
    /* A new attempt would forget the faults that are reported from here on. */
    unit->now.may_suspend = false;
    if (!was_stopped)
        tt_overheard_judge(unit);
    tt_undo_report_deferred(unit);
    tt_side_effects_report_deferred(unit);
    if (unit->came_asleep)
        add_difference(unit, &differences, tt_state_put_to_sleep(unit));
    if (unit->undo_log && tt_unit_is_stopped(unit)) {
        differences.count = 0;
        add_difference(unit, &differences, why_stopped(unit));
    }
    if (!differences.count)
        tt_undo_log_discard(unit);
    return differences;
}

void tt_restore_describe(const struct tt_unit *unit, const struct tt_words *differences,
                         struct tt_error *error)
{
    struct tt_bytes list = {0};

    for (size_t i = 0; i < differences->count; i++)
        tt_bytes_printf(&list, "%s%s", i ? "; " : "", differences->items[i]);
    tt_error_set(error, "%s: the unit is not as it came: %s", unit->bench->port,
                 tt_bytes_text(&list));
    if (tt_undo_log_journal(unit))
        tt_error_hint(error, "%s, run: telltale restore --port %s (its settings are in %s)",
                      tt_contact_other_unit(unit->contact) ? "Once it is connected again"
                      : tt_unit_is_stopped(unit)           ? "Once it answers"
                                                           : "To try again",
                      unit->bench->port, tt_journal_path(tt_undo_log_journal(unit)));
    tt_bytes_free(&list);
}
