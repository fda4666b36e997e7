#include "run/runner/expectation.h"

#include "run/model/permit.h"
#include "run/operations/read.h"
#include "run/restore/restore.h"
#include "run/restore/selection.h"

/* In the terms of the demand: a meaning for a meaning, and a code for a code. */
static const char *spell(struct tt_unit *unit, const struct tt_demand *demand,
                         struct tt_value value)
{
    struct tt_bytes text = {0};

    tt_value_write(&text, demand->kind == TT_DEMAND_MEANING
                              ? tt_parameter_meaning(demand->parameter, value)
                              : value);

    const char *copy = tt_arena_copy(&unit->point.arena, text.data, text.size);

    tt_bytes_free(&text);
    return copy;
}

static void compare(struct tt_unit *unit, const struct tt_demand *demand, struct tt_value value,
                    const char *which)
{
    struct tt_point *point = &unit->point;
    const char *got = spell(unit, demand, value);
    bool is_met = tt_demand_is_met(demand, unit->suite, value);

    if (point->status == TT_FAILED)
        return;
    if (!tt_value_exists(value))
        tt_unit_fail(unit, TT_FAULT_NOT_AS_ORDERED, demand->name, "the unit does not report %s",
                     demand->name);
    else if (!is_met && demand->kind == TT_DEMAND_LABEL)
        tt_unit_fail(unit, TT_FAULT_NOT_AS_ORDERED, demand->name,
                     "the label '%s' does not hold the unit's serial number, %s", demand->text,
                     got);
    else if (!is_met)
        tt_unit_fail(unit, TT_FAULT_NOT_AS_ORDERED, demand->name, "%s%s is '%s', not '%s'", which,
                     demand->name, got, demand->text);
    point->expected = demand->text;
    point->got = got;
}

/* The snapshot has the settings that can be put back; any other is read now. */
static struct tt_value live_value(struct tt_unit *unit, const struct tt_demand *demand)
{
    const struct tt_setting *setting = tt_unit_setting(unit, demand->parameter);
    const struct tt_step step = tt_snapshot_read_step(demand->parameter);
    const char *barred = tt_permit_step(unit, NULL, &step);

    if (setting->presence != TT_UNREAD)
        return setting->first_live;
    if (barred) {
        tt_unit_fail(unit, TT_FAULT_UNREADABLE, demand->name, "%s cannot be read: %s", demand->name,
                     barred);
        return (struct tt_value){0};
    }
    tt_read_if_doubted(unit, demand->parameter);

    struct tt_value value = tt_setting_is_known(setting) ? setting->live : (struct tt_value){0};

    tt_restore_after_case(unit);
    return value;
}

struct tt_words tt_demand_check(struct tt_unit *unit, const struct tt_demand *demand)
{
    struct tt_point *point = &unit->point;
    struct tt_words compared = {0};

    if (demand->parameter) {
        struct tt_value live = live_value(unit, demand);
        struct tt_value stored = tt_unit_setting(unit, demand->parameter)->first_stored;

        compare(unit, demand, live, "");
        if (tt_value_exists(live))
            *TT_APPEND(&point->arena, compared.items, compared.count) = "live";
        if (tt_value_exists(stored)) {
            compare(unit, demand, stored, "the stored ");
            *TT_APPEND(&point->arena, compared.items, compared.count) = "stored";
        }
    } else {
        const struct tt_value *value = tt_bindings_find(&unit->identity, demand->name);

        compare(unit, demand, value ? *value : (struct tt_value){0}, "");
    }
    if (!point->got) {
        point->expected = demand->text;
        point->got = "";
    }
    return compared;
}
