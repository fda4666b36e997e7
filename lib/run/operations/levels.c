#include "run/operations/levels.h"

#include "run/exchange/call.h"
#include "run/model/permit.h"
#include "run/operations/undo_log.h"

static struct tt_value value_of(const struct tt_unit *unit, const struct tt_level *level)
{
    return tt_value_exists(level->value) ? level->value : tt_permit_key(unit, level);
}

struct tt_call tt_level_call(struct tt_unit *unit, int level)
{
    const struct tt_level *entered = &tt_unit_mode(unit)->access.levels[level];

    return (struct tt_call){
        .context = {.unit = unit,
                    .value = value_of(unit, entered),
                    .key = tt_permit_key(unit, entered)},
        .mode = tt_unit_mode(unit),
        .exchange = &entered->enter,
        .action = tt_arena_printf(&unit->point.arena, "entering the level '%s'", entered->name),
        .acknowledgement = tt_controls_acknowledgement(unit),
        .may_change = true,
        .is_secret = tt_bindings_find(&unit->keys, entered->name) != NULL,
    };
}

bool tt_level_enter(struct tt_unit *unit, int level)
{
    struct tt_call call = tt_level_call(unit, level);

    if (!tt_undo_log_before_change(unit))
        return false;

    bool passed = tt_call_run(&call);

    tt_contact_set_level(unit->contact, passed ? level : TT_LEVEL_UNKNOWN);
    return passed;
}

bool tt_level_reach(struct tt_unit *unit, int wanted, int needed)
{
    const struct tt_access *access = &tt_unit_mode(unit)->access;

    if (!access->level_count || wanted == TT_LEVEL_CURRENT ||
        (wanted == TT_LEVEL_AS_NEEDED && needed == 0))
        return true;
    unit->now.has_set_level = true;
    if (tt_contact_level(unit->contact) > 0 && access->timeout_us &&
        tt_channel_now_us(&unit->channel) >
            tt_contact_last_request_us(unit->contact) + access->timeout_us / 2)
        tt_contact_set_level(unit->contact, TT_LEVEL_UNKNOWN);
    wanted = wanted == TT_LEVEL_AS_NEEDED ? needed : wanted;
    return tt_contact_level(unit->contact) == wanted || tt_level_enter(unit, wanted);
}

bool tt_level_read(struct tt_unit *unit, int expected)
{
    const struct tt_access *access = &tt_unit_mode(unit)->access;
    struct tt_call call = {.context = {.unit = unit},
                           .mode = tt_unit_mode(unit),
                           .exchange = &access->read,
                           .action = "the access level"};
    int level = TT_LEVEL_UNKNOWN;

    /* Some units report the key itself. */
    for (size_t i = 0; i < access->level_count; i++) {
        call.is_secret = call.is_secret || (!tt_value_exists(access->levels[i].value) &&
                                            tt_bindings_find(&unit->keys, access->levels[i].name));
    }
    if (expected >= 0)
        call.context.value = value_of(unit, &access->levels[expected]);

    bool passed = tt_call_run(&call);
    const struct tt_value *value = passed ? tt_bindings_find(&call.captures, "value") : NULL;

    for (size_t i = 0; value && i < access->level_count; i++) {
        if (tt_value_equal(*value, value_of(unit, &access->levels[i])) &&
            (level < 0 || (int)i == expected))
            level = (int)i;
    }
    tt_contact_set_level(unit->contact, level);
    if (!passed || expected < 0 || level == expected)
        return passed;
    return tt_call_fail(&call, TT_FAULT_WRONG_STATE, "it is '%s', not '%s'",
                        level < 0 ? "unknown" : access->levels[level].name,
                        access->levels[expected].name);
}
