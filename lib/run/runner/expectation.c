#include "run/runner/expectation.h"

#include "run/model/permit.h"
#include "run/operations/read.h"
#include "run/restore/selection.h"
#include "run/restore/side_effects.h"
#include "run/restore/undo.h"

/* In the terms of the expectation: a meaning for a meaning, and a code for a code. */
static const char *spell(struct tt_unit *unit, const struct tt_expectation *expectation,
                         struct tt_value value)
{
    struct tt_bytes text = {0};

    tt_value_write(&text, expectation->kind == TT_EXPECTATION_MEANING
                              ? tt_parameter_meaning(expectation->parameter, value)
                              : value);

    const char *copy = tt_arena_copy(&unit->point.arena, text.data, text.size);

    tt_bytes_free(&text);
    return copy;
}

static void compare(struct tt_unit *unit, const struct tt_expectation *expectation,
                    struct tt_value value, const char *which)
{
    struct tt_point *point = &unit->point;
    const char *got = spell(unit, expectation, value);
    bool is_met = tt_expectation_is_met(expectation, unit->suite, value);

    if (point->status == TT_FAILED)
        return;
    if (!tt_value_exists(value))
        tt_unit_fail(unit, TT_FAULT_NOT_AS_ORDERED, expectation->name,
                     "the unit does not report %s", expectation->name);
    else if (!is_met && expectation->kind == TT_EXPECTATION_LABEL)
        tt_unit_fail(unit, TT_FAULT_NOT_AS_ORDERED, expectation->name,
                     "the label '%s' does not hold the unit's serial number, %s", expectation->text,
                     got);
    else if (!is_met)
        tt_unit_fail(unit, TT_FAULT_NOT_AS_ORDERED, expectation->name, "%s%s is '%s', not '%s'",
                     which, expectation->name, got, expectation->text);
    point->expected = expectation->text;
    point->got = got;
}

/* The snapshot has the settings that can be put back; any other is read now. */
static struct tt_value live_value(struct tt_unit *unit, const struct tt_expectation *expectation)
{
    const struct tt_setting *setting = tt_unit_setting(unit, expectation->parameter);
    const struct tt_step step = tt_snapshot_read_step(expectation->parameter);
    const char *barred = tt_permit_step(unit, NULL, &step);

    if (setting->presence != TT_UNREAD)
        return setting->first_live;
    if (barred) {
        tt_unit_fail(unit, TT_FAULT_UNREADABLE, expectation->name, "%s cannot be read: %s",
                     expectation->name, barred);
        return (struct tt_value){0};
    }
    tt_read_if_doubted(unit, expectation->parameter);

    struct tt_value value = tt_setting_is_known(setting) ? setting->live : (struct tt_value){0};

    tt_undo_point(unit);
    unit->phase = TT_PHASE_SETUP;
    tt_side_effects_judge(unit, false);
    return value;
}

struct tt_words tt_expectation_check(struct tt_unit *unit, const struct tt_expectation *expectation)
{
    struct tt_point *point = &unit->point;
    struct tt_words compared = {0};

    if (expectation->parameter) {
        struct tt_value live = live_value(unit, expectation);
        struct tt_value stored = tt_unit_setting(unit, expectation->parameter)->first_stored;

        compare(unit, expectation, live, "");
        if (tt_value_exists(live))
            *TT_APPEND(&point->arena, compared.items, compared.count) = "live";
        if (tt_value_exists(stored)) {
            compare(unit, expectation, stored, "the stored ");
            *TT_APPEND(&point->arena, compared.items, compared.count) = "stored";
        }
    } else {
        const struct tt_value *value = tt_bindings_find(&unit->identity, expectation->name);

        compare(unit, expectation, value ? *value : (struct tt_value){0}, "");
    }
    if (!point->got) {
        point->expected = expectation->text;
        point->got = "";
    }
    return compared;
}
