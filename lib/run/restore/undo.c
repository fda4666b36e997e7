#include "run/restore/undo.h"

#include "run/operations/commands.h"
#include "run/operations/undo_log.h"
#include "run/operations/watch.h"
#include "run/restore/put_back.h"
#include "run/steps/steps.h"

/* The unit may even have restarted, which would take the bench settings with it. */
static void doubt_after_failure(struct tt_unit *unit)
{
    tt_contact_lose_with_level(unit->contact);
    for (size_t i = 0; i < unit->suite->bench.count; i++)
        tt_settings_touch(unit->settings, unit->suite->bench.items[i].parameter);
    tt_settings_note_failure(unit->settings);
}

void tt_undo_steps(struct tt_unit *unit, const struct tt_case *item)
{
    bool was_skipped = unit->point.status == TT_SKIPPED;

    /* Steps stop at a skip. */
    if (was_skipped)
        unit->point.status = TT_PASSED;
    if (tt_steps_run(unit, &item->undo))
        tt_undo_log_after_undo(unit, item);
    else
        tt_contact_lose(unit->contact);
    unit->now.last_step = NULL;
    if (was_skipped && unit->point.status == TT_PASSED)
        unit->point.status = TT_SKIPPED;
}

void tt_undo_point(struct tt_unit *unit)
{
    const struct tt_case *item = unit->point.item;
    bool has_undo_steps = item && item->undo.count;

    /* The write that puts a setting back may also take its side effect back. A case with `undo`
     * steps may have left the unit in a state in which it cannot be read. */
    if (unit->point.status != TT_FAILED && !has_undo_steps) {
        tt_watch_point(unit);
        tt_watch_mark_suspects(unit);
    }
    if (unit->point.status == TT_FAILED)
        doubt_after_failure(unit);
    unit->phase = TT_PHASE_UNDO;
    unit->now.last_step = NULL;
    /* They come before the settings, as they may be what lets those be written. */
    if (has_undo_steps)
        tt_undo_steps(unit, item);
    tt_put_back(unit, TT_TO_BASELINE);
    tt_watch_point(unit);
    if (tt_watch_mark_suspects(unit))
        tt_put_back(unit, TT_TO_BASELINE);
    if (tt_settings_storage(unit->settings).is_touched && unit->suite->save)
        tt_command_run(unit, unit->suite->save);
    /* What is still touched or in doubt stays so, for the next attempt or the restore. */
    if (!tt_unit_is_stopped(unit))
        tt_settings_end_case(unit->settings);
}

/* The undo begins by finding the unit. If it is not where the steps left it, that is their doing.
 */
static bool is_fault_of_undo(const struct tt_fault *fault)
{
    return fault->phase == TT_PHASE_UNDO && fault->party == TT_PARTY_UNIT &&
           fault->kind != TT_FAULT_SIDE_EFFECT && fault->kind != TT_FAULT_LOST_CONTACT &&
           (fault->kind != TT_FAULT_WRONG_STATE || fault->subject);
}

void tt_undo_defer_fault(struct tt_unit *unit)
{
    struct tt_point *point = &unit->point;
    const struct tt_fault *faults = unit->now.faults;
    size_t count = unit->now.fault_count;

    if (point->status != TT_FAILED || !count || !is_fault_of_undo(faults) ||
        tt_unit_is_stopped(unit))
        return;

    struct tt_fault *kept = TT_APPEND(&unit->arena, unit->undo_faults, unit->undo_fault_count);

    *kept = tt_fault_copy(faults, &unit->arena);
    kept->item = point->item;
    unit->now.undo_failure = point->message;
    point->status = unit->now.skip_reason ? TT_SKIPPED : TT_PASSED;
    point->message = unit->now.skip_reason;
    point->sent = point->expected = point->got = NULL;
    point->differs_at = 0;
    unit->now.faults = NULL;
    unit->now.fault_count = 0;
    /* The others are side effects, which still fail the case. */
    for (size_t i = 1; i < count; i++)
        tt_unit_add_fault(unit, faults[i]);
}

void tt_undo_report_deferred(struct tt_unit *unit)
{
    for (size_t i = 0; i < unit->undo_fault_count; i++)
        tt_unit_add_fault(unit, unit->undo_faults[i]);
    unit->undo_fault_count = 0;
}
