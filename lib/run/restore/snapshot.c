#include "run/restore/snapshot.h"

#include "run/exchange/block_read.h"
#include "run/operations/commands.h"
#include "run/operations/levels.h"
#include "run/operations/modes.h"
#include "run/operations/read.h"
#include "run/operations/undo_log.h"
#include "run/operations/watch.h"
#include "run/restore/selection.h"
#include "run/restore/side_effects.h"
#include "run/restore/state.h"
#include "run/steps/steps.h"

static void add_fact(struct tt_unit *unit, const char *name, struct tt_value value)
{
    tt_bindings_set(&unit->facts, &unit->arena, name, tt_value_copy(&unit->arena, value));
}

static bool has_every_term(const struct tt_context *context, const struct tt_expression *expression)
{
    const struct tt_scope scope = tt_scope_of(context);

    return tt_expression_has_every_value(expression, &scope);
}

/* Only until the run has changed something is the level the one that the unit came at. */
static bool note_first_level(struct tt_unit *unit)
{
    if (!unit->suite->modes->access.read.send || unit->undo_log)
        return true;

    bool passed = tt_level_read(unit, TT_LEVEL_UNKNOWN);

    unit->first_level = tt_contact_level(unit->contact);
    return passed;
}

static bool ask(struct tt_unit *unit, const struct tt_step *step)
{
    if (tt_step_needs_key_or_mode(step, unit->suite->modes) && !unit->bench->is_read_only)
        note_first_level(unit);
    if (tt_steps_run_one(unit, step))
        return true;
    /* A search takes long, and the unit may simply have been unplugged. */
    if (unit->bench->is_read_only)
        return false;
    /* The failure stands, but without its serial number the unit could be mistaken for another. */
    tt_contact_lose(unit->contact);
    if (!tt_steps_run_one(unit, step))
        tt_contact_lose(unit->contact);
    return false;
}

bool tt_snapshot_identify(struct tt_unit *unit)
{
    const struct tt_suite *suite = unit->suite;
    const struct tt_context context = {.unit = unit};
    bool passed = true;

    tt_contact_confirm_identity(unit->contact, tt_channel_now_us(&unit->channel));
    for (size_t i = 0; i < suite->identify.count; i++) {
        unit->now.locals = (struct tt_bindings){0};
        passed = ask(unit, &suite->identify.items[i]) && passed;
        for (size_t j = 0; j < unit->now.locals.count; j++)
            add_fact(unit, unit->now.locals.items[j].name, unit->now.locals.items[j].value);
    }
    for (size_t i = 0; i < suite->option_count; i++) {
        if (has_every_term(&context, suite->options[i].when))
            add_fact(unit, suite->options[i].name,
                     tt_value_number(
                         tt_value_is_true(tt_scope_evaluate(&context, suite->options[i].when))));
    }
    for (size_t i = 0; i < suite->identity_count; i++) {
        struct tt_value value = tt_scope_render(&context, suite->identity[i].text);

        if (value.text)
            tt_bindings_set(&unit->identity, &unit->arena, suite->identity[i].name,
                            tt_value_copy(&unit->arena, value));
    }
    if (!tt_contact_serial(unit->contact) && !unit->now.is_suspended)
        tt_contact_set_serial(unit->contact, tt_unit_serial(unit));
    return passed;
}

static void track(struct tt_unit *unit, const struct tt_snapshot_selection *selection,
                  enum tt_urgency urgency, bool with_key)
{
    for (size_t i = 0; i < unit->suite->parameter_count; i++) {
        const struct tt_parameter *parameter = &unit->suite->parameters[i];

        if (selection->urgencies[i] >= urgency && (with_key || !parameter->read_level))
            tt_settings_track(unit->settings, parameter);
    }
}

static bool read_stored(struct tt_unit *unit)
{
    bool has_restarted = tt_command_restart_for_certain(unit);
    bool passed = tt_read_doubted(unit, true) && has_restarted;

    /* A save would overwrite whatever has not been read. */
    if (!passed)
        tt_read_doubted(unit, true);
    for (size_t i = 0; i < unit->suite->parameter_count; i++) {
        const struct tt_parameter *parameter = &unit->suite->parameters[i];
        const struct tt_setting *setting = tt_unit_setting(unit, parameter);

        if (setting->is_tracked && tt_setting_is_known(setting) &&
            !tt_setting_equal(parameter, setting->live, setting->first_live))
            passed = tt_read_confirm(unit, parameter) && passed;
    }
    tt_settings_take_stored(unit->settings, has_restarted && !tt_unit_is_stopped(unit));
    return passed;
}

static bool apply_bench_settings(struct tt_unit *unit, size_t first, size_t end)
{
    bool passed = true;

    for (size_t i = first; i < end; i++) {
        if (!tt_steps_run_one(unit, &unit->suite->bench.items[i])) {
            passed = false;
            tt_contact_lose(unit->contact);
        }
    }
    return passed;
}

/* Sets the pace, and reads the settings that no case touches if that allows. */
static void watch_the_rest(struct tt_unit *unit, const struct tt_plan *plan,
                           const struct tt_snapshot_selection *selection)
{
    struct tt_parameters watched = {0};
    struct tt_parameters all = {0};
    size_t first_reads = 0;

    for (size_t i = 0; i < unit->suite->parameter_count; i++) {
        const struct tt_parameter *parameter = &unit->suite->parameters[i];
        bool is_unread = !tt_unit_setting(unit, parameter)->is_tracked;

        if (selection->urgencies[i] == TT_NOT_NEEDED)
            continue;
        *TT_APPEND(&unit->point.arena, all.items, all.count) = parameter;
        if (is_unread && selection->urgencies[i] == TT_WATCHED)
            *TT_APPEND(&unit->point.arena, watched.items, watched.count) = parameter;
        else
            first_reads += is_unread ? tt_read_first_cost(parameter) : 0;
    }
    if (plan->selection.is_eol) {
        /* Each is read before, before its case, after, and after the restore. */
        size_t requests = first_reads + 2 * tt_block_read_cost(unit, &watched) + all.count -
                          watched.count + 2 * tt_block_read_cost(unit, &all);
        uint64_t more_us =
            tt_snapshot_estimate_us(unit, plan) + requests * unit->counts.exchange_us;

        unit->pace = tt_watch_has_time(unit, more_us) ? TT_PACE_SPARE_TIME : TT_PACE_SHORT_OF_TIME;
    }
    /* Blocks save more time at the end of the run than they take here. */
    if (unit->pace != TT_PACE_SHORT_OF_TIME ||
        2 * tt_block_read_cost(unit, &all) < all.count - watched.count ||
        tt_block_read_cost(unit, &all) * 4 <= all.count)
        tt_read_to_watch(unit, &watched);
}

bool tt_snapshot_take(struct tt_unit *unit, const struct tt_plan *plan,
                      const struct tt_expectations *expectations)
{
    const struct tt_suite *suite = unit->suite;
    const struct tt_snapshot_selection selection = tt_snapshot_select(unit, plan, expectations);
    size_t early = tt_snapshot_early_bench(suite);
    bool has_state = tt_state_is_at_stake(unit, plan);
    /* On a production line, most reads wait for the bench settings, which make them quicker. */
    enum tt_urgency first = plan->selection.is_eol && !selection.effects && !has_state
                                ? TT_NEEDED_FOR_BENCH
                                : TT_NEEDED;

    /* A journal needs the unit's identity, so it could not be made before the unit was woken. */
    if (unit->came_asleep && !tt_undo_log_before_change(unit))
        return false;
    /* A setting that needs a key waits until the level that the unit came at is known. */
    track(unit, &selection, first, false);

    bool passed = tt_read_doubted(unit, false);

    passed = note_first_level(unit) && passed;
    track(unit, &selection, first, true);
    passed = tt_read_doubted(unit, true) && passed;
    watch_the_rest(unit, plan, &selection);
    if (unit->pace != TT_PACE_SHORT_OF_TIME) {
        track(unit, &selection, TT_NEEDED, true);
        passed = tt_read_doubted(unit, true) && passed;
    }
    if (selection.effects && !tt_state_is_settled(unit))
        return false;
    if (has_state && !tt_value_exists(unit->first_state))
        passed = tt_state_note_first(unit) && passed;
    if (selection.effects && suite->save)
        passed = read_stored(unit) && passed;
    passed = apply_bench_settings(unit, 0, early) && passed;
    track(unit, &selection, TT_NEEDED, true);
    passed = tt_read_doubted(unit, true) && passed;
    if (early < suite->bench.count) {
        passed = apply_bench_settings(unit, early, suite->bench.count) && passed;
        passed = tt_read_doubted(unit, true) && passed;
    }
    if (unit->pace == TT_PACE_SHORT_OF_TIME && suite->bench.count)
        watch_the_rest(unit, plan, &selection);
    tt_watch_point(unit);
    if (unit->now.is_suspended)
        return false;
    tt_settings_take_baseline(unit->settings);
    tt_watch_mark_suspects(unit);
    tt_side_effects_judge(unit, false);
    return tt_mode_reach(unit, suite->modes) && passed;
}
