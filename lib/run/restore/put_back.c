#include "run/restore/put_back.h"

#include "run/model/permit.h"
#include "run/operations/commands.h"
#include "run/operations/gates.h"
#include "run/operations/modes.h"
#include "run/operations/read.h"
#include "run/operations/reconnect.h"
#include "run/operations/watch.h"

/* One setting may limit another, so what is refused is tried again after the rest. */
enum {
    MOST_PASSES = 3,
    LAST_TURN = 1 + TT_MOST_GATES
};

static struct tt_value target_of(const struct tt_setting *setting, enum tt_target target)
{
    if (!setting->is_tracked || setting->presence != TT_PRESENT || setting->is_unconfirmed)
        return (struct tt_value){0};
    /* A clock goes back only if a case has set it. */
    if (target == TT_TO_BASELINE || setting->stability == TT_STABILITY_DRIFTING)
        return setting->is_touched ? setting->baseline : (struct tt_value){0};
    return target == TT_TO_FIRST_STORED ? setting->first_stored : setting->first_live;
}

static bool differs(const struct tt_unit *unit, const struct tt_parameter *parameter,
                    enum tt_target target)
{
    const struct tt_setting *setting = tt_unit_setting(unit, parameter);
    struct tt_value wanted = target_of(setting, target);

    return tt_value_exists(wanted) && (!tt_setting_is_known(setting) || setting->may_be_pending ||
                                       !tt_setting_equal(parameter, setting->live, wanted));
}

/* Returns whether it wrote. A setting that cannot be read just now is written all the same. */
static bool write_back(struct tt_unit *unit, const struct tt_parameter *parameter,
                       enum tt_target target)
{
    if (!differs(unit, parameter, target) || tt_unit_setting(unit, parameter)->is_barred ||
        !tt_reconnect(unit))
        return false;
    tt_watch_before_write(unit, parameter);
    tt_read_if_doubted(unit, parameter);
    if (!differs(unit, parameter, target) ||
        !tt_permit_can_unlock(unit, parameter->write_mode, parameter->write_level))
        return false;
    if (!tt_gates_set(unit, parameter, target_of(tt_unit_setting(unit, parameter), target)))
        tt_contact_lose_with_level(unit->contact);
    tt_watch_affected(unit);
    return true;
}

/* A write that goes wrong is tried again at once: the next setting may be what lets it be written.
 */
static bool put_back(struct tt_unit *unit, const struct tt_parameter *parameter,
                     enum tt_target target)
{
    unsigned failed_calls = unit->counts.failed_calls;
    bool wrote = write_back(unit, parameter, target);

    if (wrote && unit->counts.failed_calls != failed_calls)
        write_back(unit, parameter, target);
    return wrote;
}

static bool is_bench_setting(const struct tt_suite *suite, const struct tt_parameter *parameter)
{
    for (size_t i = 0; i < suite->bench.count; i++) {
        if (suite->bench.items[i].parameter == parameter)
            return true;
    }
    return false;
}

/* The line comes before the rest, since its rate may limit them; a gate, after what it guards. */
static size_t turn_of(const struct tt_parameter *parameter)
{
    return tt_parameter_moves_unit(parameter) ? 0 : LAST_TURN - tt_gates_depth(parameter);
}

/* After a case, only what it touched is looked at. */
static const struct tt_parameter *next(const struct tt_unit *unit,
                                       const struct tt_parameter *previous, enum tt_target target)
{
    size_t index = previous ? previous->index + 1 : 0;

    if (target == TT_TO_BASELINE)
        return tt_settings_next_active(unit->settings, previous);
    return index < unit->suite->parameter_count ? &unit->suite->parameters[index] : NULL;
}

/* The bench settings make the unit easy to talk to: they are the first to be applied, and the
 * last to be taken away. */
static bool put_back_once(struct tt_unit *unit, enum tt_target target)
{
    const struct tt_suite *suite = unit->suite;
    bool wrote = false;

    for (size_t i = 0; target == TT_TO_BASELINE && i < suite->bench.count; i++) {
        if (suite->bench.items[i].parameter->controls)
            wrote = put_back(unit, suite->bench.items[i].parameter, target) || wrote;
    }

    for (size_t turn = 0; turn <= LAST_TURN; turn++) {
        for (const struct tt_parameter *parameter = next(unit, NULL, target); parameter;
             parameter = next(unit, parameter, target)) {
            if (turn_of(parameter) == turn && differs(unit, parameter, target) &&
                !is_bench_setting(suite, parameter))
                wrote = put_back(unit, parameter, target) || wrote;
        }
    }
    for (size_t i = suite->bench.count; i-- > 0;)
        wrote = put_back(unit, suite->bench.items[i].parameter, target) || wrote;
    return wrote;
}

/* Only a save and a restart move such a unit, and other settings may follow its address. */
static void bring_home(struct tt_unit *unit, enum tt_target target)
{
    const struct tt_suite *suite = unit->suite;
    struct tt_place home = *tt_unit_place(unit);

    for (size_t i = 0; i < suite->controls.count; i++) {
        const struct tt_setting *setting = tt_unit_setting(unit, suite->controls.items[i]);

        if (suite->controls.items[i]->applies_once_saved)
            tt_parameter_move(suite->controls.items[i],
                              target == TT_TO_BASELINE ? setting->baseline : setting->first_stored,
                              &home);
    }
    if (tt_place_equal(&home, tt_unit_place(unit)))
        return;
    for (size_t i = 0; i < suite->parameter_count; i++) {
        if (suite->parameters[i].applies_once_saved) {
            tt_settings_touch(unit->settings, &suite->parameters[i]);
            put_back(unit, &suite->parameters[i], target);
        }
    }
    tt_command_run(unit, suite->save);
    tt_command_run(unit, suite->restart);
    tt_reconnect(unit);
}

void tt_put_back(struct tt_unit *unit, enum tt_target target)
{
    tt_reconnect(unit);
    tt_mode_reach(unit, unit->suite->modes);
    if (target != TT_TO_FIRST_LIVE && tt_settings_storage(unit->settings).is_changed)
        bring_home(unit, target);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        if (!put_back_once(unit, target))
            break;
    }
    tt_read_doubted(unit, true);
    tt_mode_reach(unit, unit->suite->modes);
}

const char *tt_put_back_difference(struct tt_unit *unit, const struct tt_parameter *parameter,
                                   enum tt_target target)
{
    const struct tt_setting *setting = tt_unit_setting(unit, parameter);

    if (setting->is_lost && target == TT_TO_FIRST_LIVE)
        return tt_arena_printf(&unit->point.arena, "%s took a write, and cannot be read",
                               parameter->row.name);
    if (!differs(unit, parameter, target))
        return NULL;
    return tt_arena_printf(&unit->point.arena, "%s%s is %s, and was %s",
                           target == TT_TO_FIRST_STORED ? "stored " : "", parameter->row.name,
                           tt_setting_is_known(setting) ? tt_value_name(setting->live).text
                                                        : "unknown",
                           tt_value_name(target_of(setting, target)).text);
}
