/* The mutants of the settings, and those of the Modbus interpreter. */
#include "devices/thies-first-class/mutants.h"

#include <stdio.h>

#include "devices/common/modbus_mutants.h"
#include "devices/common/parameter_mutants.h"
#include "devices/thies-first-class/modbus.h"
#include "devices/thies-first-class/registers.h"

enum {
    MOST_ROWS = 128
};

const char *const fc_quantity_names[FC_QUANTITY_COUNT] = {
    [FC_RESERVED] = "reserved",
    [FC_STANDARD_SPEED] = "standard-speed",
    [FC_CALIBRATED_SPEED] = "calibrated-speed",
    [FC_COMPENSATED_SPEED] = "compensated-speed",
    [FC_PULSE_FREQUENCY] = "pulse-frequency",
    [FC_MEAN] = "mean",
    [FC_GUST] = "gust",
    [FC_MINIMUM] = "minimum",
    [FC_DEVIATION] = "deviation",
    [FC_TURBULENCE] = "turbulence",
    [FC_HOUSING_TEMPERATURE] = "housing-temperature",
    [FC_SENSOR_TEMPERATURE] = "sensor-temperature",
    [FC_PRESSURE] = "pressure",
    [FC_CORRECTED_PRESSURE] = "corrected-pressure",
    [FC_RELATIVE_PRESSURE] = "relative-pressure",
    [FC_THETA] = "theta",
    [FC_RHO] = "rho",
    [FC_PHI] = "phi",
    [FC_X_FREQUENCY] = "x-frequency",
    [FC_X_ACCELERATION] = "x-acceleration",
    [FC_Y_FREQUENCY] = "y-frequency",
    [FC_Y_ACCELERATION] = "y-acceleration",
    [FC_Z_FREQUENCY] = "z-frequency",
    [FC_Z_ACCELERATION] = "z-acceleration",
    [FC_STATUS] = "status",
    [FC_LOOPS_PER_S] = "loops-per-s",
    [FC_UPTIME_S] = "uptime-s",
    [FC_OPERATING_HOURS] = "operating-hours",
    [FC_REVOLUTIONS] = "revolutions",
};

static const char *const kind_names[] = {
    [FC_MEMORY_AGE] = "memory-age",
    [FC_MEMORY_CELLS] = "memory-cells",
    [FC_KEY] = "key",
    [FC_SERIAL] = "serial-number",
    [FC_VERSION] = "version",
    [FC_TABLES] = "calibration-tables",
    [FC_STAMPS] = "time-stamps",
};

static void offer_member(struct fc_unit *unit, const char *name, enum fc_setting setting,
                         uint32_t member)
{
    for (uint32_t value = member - 1; value <= member + 1; value++) {
        if (tt_mutation_offer(unit->device, TT_MUTATE_LIMIT, "%s/%s-%u", name,
                              value == member ? "refuses" : "accepts", value))
            unit->misjudged = (struct fc_misjudged){true, setting, value};
    }
}

static void offer_limits(struct fc_unit *unit, const char *name, enum fc_setting setting)
{
    if (setting == FC_BR) {
        for (size_t i = 0; i < FC_BAUD_RATE_COUNT; i++)
            offer_member(unit, name, setting, fc_baud_rates[i]);
    } else if (setting == FC_ID && unit->settings[FC_CI] == FC_MODBUS) {
        const uint32_t edges[] = {0, 1, FC_LAST_MODBUS_ADDRESS, FC_LAST_MODBUS_ADDRESS + 1};
        const char *const changes[] = {"min-1", "min+1", "max-1", "max+1"};

        for (size_t i = 0; i < TT_COUNT(edges); i++) {
            if (tt_mutation_offer(unit->device, TT_MUTATE_LIMIT, "%s/%s", name, changes[i]))
                unit->misjudged = (struct fc_misjudged){true, setting, edges[i]};
        }
    } else {
        tt_parameter_offer_limits(unit->device, name, &unit->parameters[setting], false);
    }
    if (setting == FC_HP)
        offer_member(unit, name, setting, FC_HEATING_OFF);
}

void fc_offer_setting(struct fc_unit *unit, const char *name, enum fc_setting setting)
{
    struct tt_parameter *row = &unit->parameters[setting];
    bool is_of_the_article = setting == FC_CI || setting == FC_ID;
    int32_t initial = is_of_the_article ? unit->settings[setting] : row->initial;
    int step = tt_parameter_offer_default(unit->device, name, row, initial);

    if (step && setting == FC_BR)
        unit->settings[setting] = step > 0 ? 2 * initial : initial / 2;
    else if (step)
        unit->settings[setting] = initial + step;
    offer_limits(unit, name, setting);
    if (tt_mutation_offer(unit->device, TT_MUTATE_ACCESS, "%s/write-without-key", name))
        row->level = FC_ANYONE;
    if (tt_mutation_offer(unit->device, TT_MUTATE_ACCESS, "%s/write-at-calibration", name))
        row->level = FC_CALIBRATION;
}

static size_t offer_table(struct fc_unit *unit, enum tt_modbus_table table,
                          struct tt_modbus_row *rows)
{
    size_t count;
    const struct fc_register *registers = fc_register_table(table, &count);

    for (size_t i = 0; i < count; i++) {
        const struct fc_register *reg = &registers[i];
        const char *name = reg->kind == FC_MEASURED  ? fc_quantity_names[reg->item]
                           : reg->kind == FC_SETTING ? fc_parameters[reg->item].name
                                                     : kind_names[reg->kind];

        rows[i] = (struct tt_modbus_row){table, reg->address, reg->words,
                                         reg->kind == FC_SETTING || reg->kind == FC_KEY, name};
        if (reg->kind == FC_SETTING)
            fc_offer_setting(unit, tt_modbus_row_name(&rows[i]).text, (enum fc_setting)reg->item);
    }
    return count;
}

/* Table 9 */
static bool describe_wrongly(void *context, uint8_t id, struct tt_bytes *out)
{
    const struct fc_unit *unit = context;

    if ((id == unit->odd_object.id && !unit->odd_object.step) ||
        !fc_modbus_profile.device_object(context, id, out))
        return false;
    if (id == unit->odd_object.id && unit->odd_object.step > 0)
        tt_bytes_append_byte(out, '0');
    else if (id == unit->odd_object.id)
        tt_bytes_truncate(out, out->size - 1);
    return true;
}

static void offer_objects(struct fc_unit *unit)
{
    static const char *const changes[] = {"narrower", "absent", "wider"};
    struct tt_bytes text = {0};

    for (int id = 0; id <= UINT8_MAX; id++) {
        if (!fc_modbus_profile.device_object(unit, (uint8_t)id, &text))
            continue;
        for (int step = -1; step <= 1; step++) {
            if (!tt_mutation_offer(unit->device, step ? TT_MUTATE_FIELD : TT_MUTATE_DROP,
                                   "device-object-%02X/%s", id, changes[step + 1]))
                continue;
            unit->odd_object = (struct fc_odd_object){id, step};
            unit->modbus_profile.device_object = describe_wrongly;
        }
    }
    tt_bytes_free(&text);
}

static bool put_setting(const struct tt_side_effect_row *row, int64_t value)
{
    struct fc_unit *unit = row->unit;
    int32_t *place = row->place;

    if (!fc_settings_accept(unit, (enum fc_setting)(place - unit->settings), (uint32_t)value))
        return false;
    *place = (int32_t)value;
    return true;
}

static struct tt_side_effect_row side_effect_row(struct fc_unit *unit, int setting)
{
    return tt_parameter_side_effect(&unit->parameters[setting], &unit->settings[setting], unit,
                                    put_setting);
}

static void offer_thies_side_effects(struct fc_unit *unit)
{
    struct tt_side_effect_row rows[FC_SETTING_COUNT];

    for (int i = 0; i < FC_SETTING_COUNT; i++)
        rows[i] = side_effect_row(unit, i);
    tt_side_effect_offer(unit->device, rows, TT_COUNT(rows));
}

static void offer_modbus_side_effects(struct fc_unit *unit)
{
    struct tt_side_effect_row rows[MOST_ROWS];
    size_t register_count;
    size_t count = 0;
    const struct fc_register *registers = fc_register_table(TT_MODBUS_HOLDING, &register_count);

    for (const struct fc_register *reg = registers; reg < registers + register_count; reg++) {
        if (reg->kind != FC_SETTING)
            continue;

        struct tt_side_effect_row *row = &rows[count++];
        const struct tt_modbus_row named = {TT_MODBUS_HOLDING, reg->address, reg->words, true,
                                            fc_parameters[reg->item].name};

        *row = side_effect_row(unit, reg->item);
        snprintf(row->name, sizeof(row->name), "%s", tt_modbus_row_name(&named).text);
    }
    tt_side_effect_offer(unit->device, rows, count);
}

void fc_offer_mutants(struct fc_unit *unit)
{
    struct tt_modbus_row rows[MOST_ROWS];

    tt_mutation_nudge_seconds(unit->device, "KY-key-timeout", &unit->keys.timeout_us);
    if (unit->settings[FC_CI] == FC_THIES) {
        fc_offer_thies_mutants(unit);
        offer_thies_side_effects(unit);
        return;
    }

    size_t count = offer_table(unit, TT_MODBUS_HOLDING, rows);

    count += offer_table(unit, TT_MODBUS_INPUT, rows + count);
    offer_objects(unit);
    unit->highest_kept_id += tt_mutation_nudge(unit->device, TT_MUTATE_LIMIT, "CI-kept-id", "max");
    tt_modbus_offer_row_mutants(&unit->modbus, rows, count);
    tt_modbus_offer_function_mutants(&unit->modbus);
    offer_modbus_side_effects(unit);
}
