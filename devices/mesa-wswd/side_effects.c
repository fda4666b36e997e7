/* The side effects between the settings that the ASCII and the Modbus interpreter reach. Like a
 * write, they change the live set alone. */
#include <stdio.h>

#include "devices/common/modbus_mutants.h"
#include "devices/common/parameter_mutants.h"
#include "devices/mesa-wswd/commands.h"
#include "devices/mesa-wswd/mutants.h"

static bool put(const struct tt_side_effect_row *row, int64_t value)
{
    struct wswd *unit = row->unit;
    int32_t *place = row->place;

    if (wswd_setting_judge(unit, (enum wswd_setting)(place - unit->live.value), (int32_t)value))
        return false;
    *place = (int32_t)value;
    return true;
}

static struct tt_side_effect_row row_of(struct wswd *unit, enum wswd_setting setting)
{
    return tt_parameter_side_effect(&unit->parameters[setting], &unit->live.value[setting], unit,
                                    put);
}

void wswd_offer_ascii_side_effects(struct wswd *unit)
{
    struct tt_side_effect_row rows[WSWD_SETTING_COUNT + WSWD_TEXT_COUNT];
    size_t count = 0;

    for (enum wswd_setting i = 0; i < WSWD_SETTING_COUNT; i++) {
        if (unit->parameters[i].code)
            rows[count++] = row_of(unit, i);
    }
    for (size_t i = 0; i < WSWD_TEXT_COUNT; i++)
        rows[count++] = tt_side_effect_text(unit->live.text[i], i);
    tt_side_effect_offer(unit->device, rows, count);
}

void wswd_offer_modbus_side_effects(struct wswd *unit)
{
    const struct wswd_settings factory = wswd_variant_factory_settings(unit, WSWD_MODBUS);
    struct tt_side_effect_row rows[WSWD_HOLDING_COUNT];
    size_t count = 0;

    for (unsigned address = 0; address < WSWD_HOLDING_COUNT; address++) {
        const struct wswd_holding *reg = &unit->modbus.holding[address];

        if (reg->role != WSWD_HOLDS_SETTING)
            continue;

        struct tt_side_effect_row *row = &rows[count++];
        const struct tt_modbus_row named = {TT_MODBUS_HOLDING, address, 1, true,
                                            unit->parameters[reg->setting].name};

        *row = row_of(unit, reg->setting);
        row->min = reg->min;
        row->max = reg->max;
        row->initial = factory.value[reg->setting];
        snprintf(row->name, sizeof(row->name), "%s", tt_modbus_row_name(&named).text);
    }
    tt_side_effect_offer(unit->device, rows, count);
}
