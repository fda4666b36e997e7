#include "devices/mesa-wswd/modbus.h"

#include <string.h>

#include "devices/mesa-wswd/unit.h"
#include "devices/side_effect.h"

#define LETTERS(first, second) ((first) << 8 | (second))

/* 9.3.2 */
static const struct wswd_holding holding[WSWD_HOLDING_COUNT] = {
    [0] = {WSWD_HOLDS_SETTING, 0, 7, .setting = WSWD_BAUD},
    [1] = {WSWD_HOLDS_SETTING, 0, 2, .setting = WSWD_FRAME},
    [2] = {WSWD_HOLDS_SETTING, 1, 247, .setting = WSWD_MODBUS_ADDRESS},
    [3] = {WSWD_HOLDS_SETTING, 0, 1, .setting = WSWD_TERMINATION},
    [4] = {WSWD_SWITCHES_TO_ASCII, .min = LETTERS('W', 'S'), .max = LETTERS('W', 'S')},
    [5] = {WSWD_HOLDS_SETTING, 10, 60000, .setting = WSWD_OUTPUT_INTERVAL},
    [6] = {WSWD_HOLDS_SETTING, 0, 7, .setting = WSWD_PLAUSIBILITY},
    [7] = {WSWD_HOLDS_SETTING, 0, 3600, .setting = WSWD_NORTH_CORRECTION},
    [8] = {WSWD_HOLDS_SETTING, 0, 3, .setting = WSWD_AVERAGING_METHOD},
    [9] = {WSWD_HOLDS_SETTING, 1, 60000, .setting = WSWD_AVERAGING_TIME},
    [10] = {WSWD_HOLDS_SETTING, 0, 4, .setting = WSWD_SPEED_UNIT},
    [11] = {WSWD_HOLDS_SETTING, 0, 1, .setting = WSWD_BOOT_MESSAGE},
    [13] = {WSWD_HOLDS_SETTING, 0, 2, .setting = WSWD_GPI_FUNCTION},
    [14] = {WSWD_HOLDS_SETTING, 0, 2, .setting = WSWD_HEATER_CONTROL},
    [15] = {WSWD_HOLDS_SETTING, 0, 30, .setting = WSWD_HEATER_SETPOINT},
    [17] = {WSWD_HOLDS_SETTING, 0, 3600, .setting = WSWD_HEATER_DELAY},
    [18] = {WSWD_HOLDS_SETTING, 0, 100, .setting = WSWD_HEATER_AUTO_POWER},
    [19] = {WSWD_HOLDS_SETTING, 0, 100, .setting = WSWD_TRANSDUCER_POWER},
    [20] = {WSWD_HOLDS_SETTING, 0, 100, .setting = WSWD_ARM_POWER},
    [21] = {WSWD_HOLDS_SETTING, 0, 100, .setting = WSWD_BODY_POWER},
    [25] = {WSWD_RESTARTS, .min = LETTERS('R', 'S'), .max = LETTERS('R', 'S')},
    [26] = {WSWD_SAVES, .min = LETTERS('S', '1'), .max = LETTERS('S', '2')},
    [27] = {WSWD_LOADS, .min = LETTERS('L', '0'), .max = LETTERS('L', '2')},
};

static size_t table_size(const struct tt_modbus_access *access)
{
    return access->table == TT_MODBUS_INPUT ? WSWD_INPUT_COUNT : WSWD_HOLDING_COUNT;
}

static enum tt_modbus_status check_start(void *context, const struct tt_modbus_access *access)
{
    (void)context;
    return access->address < table_size(access) ? TT_MODBUS_OK : TT_MODBUS_ILLEGAL_ADDRESS;
}

static enum tt_modbus_status check_end(const struct wswd *unit,
                                       const struct tt_modbus_access *access)
{
    if ((size_t)access->address + access->count <= table_size(access))
        return TT_MODBUS_OK;
    return unit->readings.long_block_is_bad_count ? TT_MODBUS_ILLEGAL_VALUE
                                                  : TT_MODBUS_ILLEGAL_ADDRESS;
}

static uint16_t read_holding(const struct wswd *unit, const struct wswd_holding *reg)
{
    if (reg->role != WSWD_HOLDS_SETTING ||
        (reg->setting == WSWD_HEATER_SETPOINT && unit->readings.setpoint_reads_zero))
        return 0;
    return (uint16_t)unit->live.value[reg->setting];
}

static enum tt_modbus_status read_registers(void *context, const struct tt_modbus_access *access,
                                            uint16_t *values)
{
    struct wswd *unit = context;
    enum tt_modbus_status status = check_end(unit, access);

    if (status != TT_MODBUS_OK)
        return status;
    if (access->table == TT_MODBUS_INPUT) {
        uint16_t inputs[WSWD_INPUT_COUNT];

        wswd_modbus_inputs(unit, access->now_us, inputs);
        memcpy(values, inputs + access->address, access->count * sizeof(*values));
    } else {
        for (size_t i = 0; i < access->count; i++)
            values[i] = read_holding(unit, &unit->modbus.holding[access->address + i]);
    }
    return TT_MODBUS_OK;
}

static void write_holding(struct wswd *unit, const struct wswd_holding *reg, uint16_t value)
{
    switch (reg->role) {
    case WSWD_HOLDS_SETTING:
        unit->live.value[reg->setting] = value;
        tt_side_effect_follow(unit->device, &unit->live.value[reg->setting]);
        break;
    case WSWD_SWITCHES_TO_ASCII:
        unit->live.value[WSWD_INTERPRETER] = WSWD_ASCII;
        break;
    case WSWD_RESTARTS:
        unit->restart_requested = true;
        break;
    case WSWD_SAVES:
        wswd_unit_save(unit, (enum wswd_set)(value - LETTERS('S', '0')));
        break;
    case WSWD_LOADS:
        wswd_unit_load(unit, (enum wswd_set)(value - LETTERS('L', '0')));
        break;
    case WSWD_RESERVED:
        break;
    }
}

/* All of a block is written, or none of it. */
static enum tt_modbus_status write_registers(void *context, const struct tt_modbus_access *access,
                                             const uint16_t *values)
{
    struct wswd *unit = context;
    enum tt_modbus_status status = check_end(unit, access);

    if (status != TT_MODBUS_OK)
        return status;

    const struct wswd_holding *regs = &unit->modbus.holding[access->address];

    for (size_t i = 0; i < access->count; i++) {
        if (regs[i].role == WSWD_RESERVED)
            return TT_MODBUS_ILLEGAL_ADDRESS;
        if (!tt_parameter_accepts(&(struct tt_parameter){.min = regs[i].min,
                                                         .max = regs[i].max,
                                                         .gaps = regs[i].gaps},
                                  values[i]))
            status = TT_MODBUS_ILLEGAL_VALUE;
    }
    for (size_t i = 0; i < access->count && status == TT_MODBUS_OK; i++)
        write_holding(unit, &regs[i], values[i]);
    return status;
}

static void apply_address(struct wswd *unit)
{
    unit->modbus.server.address = (uint8_t)unit->live.value[WSWD_MODBUS_ADDRESS];
}

static void replied(void *context, uint64_t idle_us)
{
    apply_address(context);
    wswd_unit_settle(context, idle_us);
}

const struct tt_modbus_profile wswd_modbus_profile = {
    /* 9.2 */
    .functions = TT_MODBUS_HAS(3) | TT_MODBUS_HAS(4) | TT_MODBUS_HAS(6) | TT_MODBUS_HAS(8) |
                 TT_MODBUS_HAS(16) | TT_MODBUS_HAS(17),
    .check_start = check_start,
    .read = read_registers,
    .write = write_registers,
    .report_id = wswd_modbus_report_id,
    .replied = replied,
};

static void install(struct wswd *unit)
{
    struct wswd_modbus *modbus = &unit->modbus;

    memcpy(modbus->holding, holding, sizeof(holding));
    if (unit->readings.averaging_register_takes_zero)
        modbus->holding[9].min = 0;
    modbus->profile = wswd_modbus_profile;
    tt_modbus_server_init(&modbus->server, unit->device, &modbus->profile, unit);
    modbus->server.latency_us = unit->firmware.processing_us;
    modbus->server.checks_start_first = unit->readings.start_before_count;
    modbus->server.tolerates_gaps = unit->readings.tolerates_gaps;
    modbus->server.busy_one_in = unit->readings.is_sometimes_busy ? 40 : 0;
    modbus->server.random.state = unit->seed;
}

static void start(struct wswd *unit, uint64_t at_us)
{
    (void)at_us;
    apply_address(unit);
    tt_modbus_server_reset(&unit->modbus.server);
}

static void receive(struct wswd *unit, uint8_t byte, bool garbled, uint64_t now_us)
{
    tt_modbus_server_receive(&unit->modbus.server, byte, garbled, now_us);
}

static uint64_t next_wake_us(const struct wswd *unit)
{
    return tt_modbus_server_next_wake_us(&unit->modbus.server);
}

static void wake(struct wswd *unit, uint64_t now_us)
{
    tt_modbus_server_wake(&unit->modbus.server, now_us);
}

const struct wswd_interpreter wswd_modbus_interpreter = {
    .install = install,
    .start = start,
    .receive = receive,
    .next_wake_us = next_wake_us,
    .wake = wake,
};
