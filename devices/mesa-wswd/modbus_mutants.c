#include "devices/common/modbus_mutants.h"

#include "devices/common/parameter_mutants.h"
#include "devices/mesa-wswd/mutants.h"
#include "devices/mesa-wswd/unit.h"

/* 9.3.1. Each reaches to the next. */
static const char *const inputs[WSWD_INPUT_COUNT] = {
    [WSWD_INPUT_MANUFACTURER] = "manufacturer",
    [WSWD_INPUT_MODEL] = "model",
    [WSWD_INPUT_TYPE] = "type",
    [WSWD_INPUT_HARDWARE] = "hardware-version",
    [WSWD_INPUT_SOFTWARE] = "software-version",
    [WSWD_INPUT_SERIAL] = "serial-number",
    [WSWD_INPUT_WEEK] = "week",
    [WSWD_INPUT_YEAR] = "year",
    [WSWD_INPUT_HOURS] = "operating-hours",
    [WSWD_INPUT_RESERVED] = "reserved",
    [WSWD_INPUT_DIRECTION] = "direction",
    [WSWD_INPUT_SPEED] = "speed",
    [WSWD_INPUT_NORTH] = "north",
    [WSWD_INPUT_EAST] = "east",
    [WSWD_INPUT_ACOUSTIC_TEMPERATURE] = "acoustic-temperature",
    [WSWD_INPUT_PRESSURE] = "pressure",
    [WSWD_INPUT_HUMIDITY] = "humidity",
    [WSWD_INPUT_ABSOLUTE_HUMIDITY] = "absolute-humidity",
    [WSWD_INPUT_DENSITY] = "density",
    [WSWD_INPUT_DEW_POINT] = "dew-point",
    [WSWD_INPUT_AMBIENT_TEMPERATURE] = "ambient-temperature",
    [WSWD_INPUT_STATUS] = "status",
    [WSWD_INPUT_BOARD_TEMPERATURE] = "board-temperature",
    [WSWD_INPUT_TRANSDUCER_TEMPERATURE] = "transducer-temperature",
    [WSWD_INPUT_ARM_TEMPERATURE] = "arm-temperature",
    [WSWD_INPUT_BODY_TEMPERATURE] = "body-temperature",
    [WSWD_INPUT_BASE_TEMPERATURE] = "base-temperature",
    [WSWD_INPUT_BASE_TEMPERATURE + 1] = "reserved",
};

static const char *const roles[] = {
    [WSWD_RESERVED] = "reserved", [WSWD_SWITCHES_TO_ASCII] = "switch-to-ascii",
    [WSWD_RESTARTS] = "restart",  [WSWD_SAVES] = "save",
    [WSWD_LOADS] = "load",
};

static struct tt_modbus_row offer_holding(struct wswd *unit, unsigned address)
{
    struct wswd_holding *reg = &unit->modbus.holding[address];
    bool is_setting = reg->role == WSWD_HOLDS_SETTING;
    const struct tt_modbus_row row = {TT_MODBUS_HOLDING, address, 1, reg->role != WSWD_RESERVED,
                                      is_setting ? unit->parameters[reg->setting].name
                                                 : roles[reg->role]};
    const struct tt_modbus_row_name name = tt_modbus_row_name(&row);
    struct tt_parameter limits = {.min = reg->min, .max = reg->max};

    if (is_setting)
        wswd_offer_default(unit, name.text, (int)reg->setting);
    if (row.is_writable)
        tt_parameter_offer_limits(unit->device, name.text, &limits, false);
    reg->min = (uint16_t)limits.min;
    reg->max = (uint16_t)limits.max;
    reg->gaps = limits.gaps;
    return row;
}

void wswd_offer_modbus_mutants(struct wswd *unit)
{
    struct tt_modbus_row rows[WSWD_HOLDING_COUNT + WSWD_INPUT_COUNT];
    size_t count = 0;

    for (unsigned address = 0; address < WSWD_HOLDING_COUNT; address++)
        rows[count++] = offer_holding(unit, address);
    for (unsigned address = 0; address < WSWD_INPUT_COUNT; address++) {
        if (inputs[address])
            rows[count++] =
                (struct tt_modbus_row){TT_MODBUS_INPUT, address, 0, false, inputs[address]};
        rows[count - 1].count++;
    }
    tt_modbus_offer_row_mutants(&unit->modbus.server, rows, count);
    tt_modbus_offer_function_mutants(&unit->modbus.server);
    wswd_offer_modbus_side_effects(unit);
}
