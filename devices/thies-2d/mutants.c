/* The mutants of what only the 2D itself has. */
#include "devices/common/thies/mutants.h"

#include "devices/common/parameter_mutants.h"
#include "devices/thies-2d/unit.h"

/* 7.4.5 */
static void offer_user_telegram(struct t2d *unit)
{
    struct tt_device *device = unit->thies.device;
    const char *name = "UT-define-user-telegram";
    size_t *most = &unit->readings.most_blocks;
    int step = tt_mutation_nudge(device, TT_MUTATE_LIMIT, name, "blocks");

    if (step < 0 || *most < T2D_MOST_BLOCKS)
        *most += (size_t)step;
    tt_text_offer_misreading(tt_text_row(device, THIES_DIALECT, name, "{:2}U{}@36,{n},{}"),
                             TT_MUTATE_CHECKSUM, "start");
    tt_text_offer_misreading(tt_text_row(device, THIES_DIALECT, name, "{:2}U{}@36,{first},{n},{}"),
                             TT_MUTATE_CHECKSUM, "end");
    tt_text_offer_misreading(tt_text_row(device, THIES_DIALECT, name, "{:2}U{}@{value},{n},{}"),
                             TT_MUTATE_FIELD, "width");
    tt_text_offer_misreading(tt_text_row(device, THIES_DIALECT, name, "{:2}U{}@{n},{}"),
                             TT_MUTATE_ADDRESS, "value-number");
}

/* 8.3 */
static void offer_texts(struct tt_device *device)
{
    const char *name = "UD-user-text";

    tt_text_offer_range(tt_text_row(device, THIES_DIALECT, name, "{:2}UD{n},{}"), 1,
                        T2D_TEXT_COUNT);
    tt_text_offer_range(tt_text_row(device, THIES_DIALECT, "UD-read-user-text", "{:2}UD{n}"), 1,
                        T2D_TEXT_COUNT);
    tt_text_offer_length(tt_text_row(device, THIES_DIALECT, name, "{:2}UD{index},{n}"),
                         T2D_TEXT_SIZE);
    tt_text_offer_level(tt_text_row(device, THIES_DIALECT, name, "{:2}UD{index},{}"),
                        "write-at-enquiry", THIES_ENQUIRY);
    tt_text_offer_level(tt_text_row(device, THIES_DIALECT, name, "{:2}UD{index},{}"),
                        "write-at-configuration", THIES_CONFIGURATION);
    tt_text_offer_shape(tt_text_row(device, NULL, name, "{index:2}: {text}\r{}"));
}

static bool put_setting(const struct tt_side_effect_row *row, int64_t value)
{
    struct thies *thies = row->unit;
    enum thies_setting setting = (enum thies_setting)((int32_t *)row->place - thies->live.value);

    if (!tt_parameter_accepts(&thies->parameters[setting], value) ||
        thies_conflicts(thies, setting, (int32_t)value))
        return false;
    thies->live.value[setting] = thies->stored.value[setting] = (int32_t)value;
    return true;
}

static void offer_side_effects(struct t2d *unit)
{
    struct thies *thies = &unit->thies;
    struct tt_side_effect_row rows[THIES_SETTING_COUNT + T2D_TEXT_COUNT];

    /* A seed may spell a code in another way, so the names come from the manual's table. */
    for (size_t i = 0; i < THIES_SETTING_COUNT; i++)
        rows[i] = tt_parameter_side_effect(&thies_parameters[i], &thies->live.value[i], thies,
                                           put_setting);
    for (size_t i = 0; i < T2D_TEXT_COUNT; i++)
        rows[THIES_SETTING_COUNT + i] = tt_side_effect_text(unit->texts[i], i + 1);
    tt_side_effect_offer(thies->device, rows, TT_COUNT(rows));
}

void t2d_offer_mutants(struct t2d *unit)
{
    struct tt_device *device = unit->thies.device;

    thies_offer_mutants(&unit->thies, "");
    offer_user_telegram(unit);
    offer_texts(device);
    tt_text_offer_drop(tt_text_row(device, THIES_DIALECT, "help", "{:2}[??]{}"));
    tt_text_offer_drop(
        tt_text_row(device, T2D_BAYERN_HESSEN_DIALECT, "bayern-hessen-DA-one", "[DA]{:3}"));
    tt_text_offer_drop(
        tt_text_row(device, T2D_BAYERN_HESSEN_DIALECT, "bayern-hessen-DA-all", "[DA]"));
    tt_text_offer_drop(
        tt_text_row(device, T2D_BAYERN_HESSEN_DIALECT, "bayern-hessen-ST", "[ST]{}"));
    tt_bayern_hessen_offer_mutants(device, unit->addresses);
    offer_side_effects(unit);
}
