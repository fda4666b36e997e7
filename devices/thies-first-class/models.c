#include "devices/thies-first-class/models.h"

#include <stdlib.h>

#include "devices/common/modbus_defects.h"
#include "devices/thies-first-class/modbus.h"
#include "devices/thies-first-class/mutants.h"
#include "devices/thies-first-class/unit.h"

void fc_unit_apply_line(struct fc_unit *unit)
{
    struct tt_line line = fc_settings_line(unit);

    fc_defects_alter_line(unit, &line);
    tt_uart_set_line(unit->device, &line);
    unit->modbus.address = (uint8_t)unit->settings[FC_ID];
}

void fc_unit_drop_input(struct fc_unit *unit)
{
    tt_command_line_clear(&unit->line);
    tt_modbus_server_reset(&unit->modbus);
}

uint64_t fc_unit_delay_us(const struct fc_unit *unit)
{
    return unit->timing.latency_us + unit->timing.delay_step_us * (uint64_t)unit->settings[FC_RD];
}

static void *create(struct tt_device *device, uint64_t seed, int32_t interpreter,
                    const struct tt_defect *defect, uint64_t now_us)
{
    struct fc_unit *unit = tt_allocate(sizeof(*unit));

    unit->device = device;
    unit->created_us = now_us;
    fc_modbus_init(unit);
    fc_unit_build(unit, seed, interpreter);
    if (defect)
        fc_defects_install(unit, defect);
    if (tt_mutation_is_wanted(device))
        fc_offer_mutants(unit);
    fc_boot_resume(unit, unit->site.epoch_us, now_us);
    return unit;
}

static void *create_400(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                        uint64_t now_us)
{
    return create(device, seed, FC_THIES, defect, now_us);
}

static void *create_401(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                        uint64_t now_us)
{
    return create(device, seed, FC_MODBUS, defect, now_us);
}

static void receive(void *state, uint8_t byte, bool garbled, uint64_t now_us)
{
    struct fc_unit *unit = state;

    if (unit->boot.phase != FC_RUNNING)
        fc_boot_receive(unit, byte, now_us);
    else if (unit->settings[FC_CI] == FC_MODBUS)
        fc_modbus_receive(unit, byte, garbled, now_us);
    else
        fc_thies_receive(unit, byte, garbled, now_us);
}

static uint64_t earlier(uint64_t a_us, uint64_t b_us)
{
    return a_us < b_us ? a_us : b_us;
}

static uint64_t next_wake_us(const void *state)
{
    const struct fc_unit *unit = state;

    return earlier(earlier(fc_boot_next_wake_us(unit), fc_keys_expiry_us(&unit->keys)),
                   tt_modbus_server_next_wake_us(&unit->modbus));
}

static void wake(void *state, uint64_t now_us)
{
    struct fc_unit *unit = state;

    if (now_us >= fc_keys_expiry_us(&unit->keys))
        fc_keys_lock(&unit->keys);
    tt_modbus_server_wake(&unit->modbus, now_us);
    fc_boot_wake(unit, now_us);
}

static void power_cycle(void *state, uint64_t now_us)
{
    fc_boot_reset(state, FC_RESET_POWER_ON, now_us);
}

#define DEFECT(id, name, area, summary) {name, area, summary},

static const struct tt_defect thies_defects[] = {FC_SHARED_DEFECTS(DEFECT)
                                                     FC_THIES_DEFECTS(DEFECT)};

static const struct tt_defect modbus_defects[] = {
    FC_SHARED_DEFECTS(DEFECT) FC_MODBUS_DEFECTS(DEFECT) TT_MODBUS_DEFECTS,
    TT_MODBUS_WRITE_DEFECTS,
    TT_MODBUS_DEVICE_ID_DEFECTS,
};

const struct tt_model tt_thies_first_class_model = {
    .name = "thies-first-class",
    .defects = thies_defects,
    .defect_count = TT_COUNT(thies_defects),
    .create = create_400,
    .destroy = free,
    .receive = receive,
    .next_wake_us = next_wake_us,
    .wake = wake,
    .power_cycle = power_cycle,
    .describe = fc_unit_describe,
    .load = fc_unit_load,
};

const struct tt_model tt_thies_first_class_modbus_model = {
    .name = "thies-first-class-modbus",
    .defects = modbus_defects,
    .defect_count = TT_COUNT(modbus_defects),
    .create = create_401,
    .destroy = free,
    .receive = receive,
    .next_wake_us = next_wake_us,
    .wake = wake,
    .power_cycle = power_cycle,
    .describe = fc_unit_describe,
    .load = fc_unit_load,
};
