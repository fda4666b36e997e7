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
    tt_settings_end_case(unit->settings);
}
