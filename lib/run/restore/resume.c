#include "run/restore/resume.h"

#include "run/operations/modes.h"
#include "run/operations/reconnect.h"
#include "run/operations/undo_log.h"
#include "run/operations/watch.h"
#include "run/restore/put_back.h"
#include "run/restore/undo.h"
#include "run/steps/steps.h"

bool tt_resume_can_repeat(const struct tt_case *item)
{
    for (const struct tt_step *step = item->steps.items;
         step < item->steps.items + item->steps.count; step++) {
        if (step->leaves)
            return false;
    }
    return !item->if_cut;
}

void tt_resume_repeat_case(struct tt_unit *unit, const struct tt_case *item)
{
    struct tt_point point = unit->point;
    const struct tt_point_state now = unit->now;
    const enum tt_phase phase = unit->phase;

    unit->point.item = item;
    unit->point.status = TT_PASSED;
    unit->now = (struct tt_point_state){.first_change = tt_settings_change_count(unit->settings),
                                        .is_repeat = true};
    unit->phase = TT_PHASE_STEPS;

    bool goes_on = tt_undo_log_before_case(unit, item);

    for (size_t i = 0; goes_on && i < item->steps.count; i++) {
        goes_on = tt_steps_run_one(unit, &item->steps.items[i]);
        tt_watch_affected(unit);
    }
    tt_undo_point(unit);
    point.arena = unit->point.arena;
    unit->point = point;
    unit->now = now;
    unit->phase = phase;
}

void tt_resume_set_up(struct tt_unit *unit)
{
    tt_reconnect(unit);
    tt_mode_reach(unit, unit->suite->modes);
    tt_settings_doubt_all(unit->settings, TT_DOUBT_UNREAD);
}

/* The first change of the run whose side effects may not have been looked for yet. */
static size_t first_unseen_change(const struct tt_unit *unit)
{
    size_t first = unit->now.first_change;

    for (size_t i = 0; unit->pace != TT_PACE_UNLIMITED && i < unit->suite->parameter_count; i++) {
        const struct tt_setting *setting = tt_unit_setting(unit, &unit->suite->parameters[i]);

        if (setting->is_tracked && setting->presence == TT_PRESENT && setting->seen_at < first)
            first = setting->seen_at;
    }
    return first;
}

/* Returns whether there were any. `first` becomes the first change that may have caused one. */
static bool drop_open_suspects(struct tt_unit *unit, size_t *first)
{
    size_t count = unit->suspect_count;

    unit->suspect_count = 0;
    for (size_t i = 0; i < count; i++) {
        const struct tt_suspect suspect = unit->suspects[i];

        if (suspect.is_deferred)
            unit->suspects[unit->suspect_count++] = suspect;
        else if (suspect.first_change < *first)
            *first = suspect.first_change;
    }
    return unit->suspect_count < count;
}

static void repeat_cases(struct tt_unit *unit, size_t first, size_t end)
{
    const struct tt_case *last = NULL;
    unsigned repeats = 0;

    for (size_t i = first; i < end && repeats < TT_MOST_REPEATS && !tt_unit_is_stopped(unit); i++) {
        const struct tt_change change = tt_settings_changes(unit->settings)[i];

        if (!change.needs_check || !change.item || change.item == last ||
            !tt_resume_can_repeat(change.item))
            continue;
        last = change.item;
        repeats++;
        tt_unit_note(unit, "%s again, as a restart may have hidden a side effect", last->id);
        tt_resume_repeat_case(unit, last);
    }
}

bool tt_resume(struct tt_unit *unit, bool may_have_restarted)
{
    size_t first = first_unseen_change(unit);

    tt_undo_point(unit);
    tt_watch_all(unit, false);
    if (tt_watch_mark_suspects(unit)) {
        tt_put_back(unit, TT_TO_BASELINE);
        tt_settings_end_case(unit->settings);
    }

    /* A restart can change settings, so they are no fault yet. If an earlier case changed one, that
     * shows again when the case is repeated. */
    bool has_changed = drop_open_suspects(unit, &first);

    if (has_changed || may_have_restarted)
        repeat_cases(unit, first, unit->now.first_change);
    return has_changed;
}
