#include <stdlib.h>

#include "devices/mesa-wswd/canopen.h"
#include "devices/mesa-wswd/models.h"

static const struct tt_defect defects[] = {
    {"vendor-id-wrong", "identity", "Its vendor id is 3E4h"},
    {"version-cut-short", "identity", "Its software version is x.y, not x.yy"},
    {"error-bits-miscounted", "syntax", "Calls no byte of the last segment of 2100h unused"},
    {"wind-speed-writable", "access", "Confirms a write to 2200h"},
    {"emcy-id-writable", "access", "Confirms a write to 1014h"},
    {"gpi-function-read-only", "access", "Refuses every write to 2150h"},
    {"north-limit-high", "ranges", "Accepts a north correction of 3601"},
    {"interval-limit-low", "ranges", "Accepts an output rate of 9 ms"},
    {"power-limit-low", "ranges", "Refuses 100 % for the body heater"},
    {"node-id-128-accepted", "ranges", "Accepts 128 in 2106h"},
    {"behaviour-3-accepted", "ranges", "Accepts 3 in 1029h.4"},
    {"refused-value-is-stored", "ranges", "Refuses a heating delay over 3600, but stores it"},
    {"bit-rate-800-accepted", "ranges", "Accepts 800 in 2112h"},
    {"rate-500-is-250", "baud", "Runs at 250 kbit/s when set to 500"},
    {"bit-rate-needs-no-save", "baud", "Takes an unsaved bit rate at a reset"},
    {"node-id-needs-no-save", "persistence", "Takes an unsaved node id at a reset"},
    {"save-misses-north", "persistence", "Does not save the north correction in config 1"},
    {"unit-stored-at-once", "persistence", "Keeps an unsaved speed unit through a reset"},
    {"save2-also-writes-set1", "persistence", "Saving to config 2 overwrites config 1 as well"},
    {"factory-setpoint-wrong", "persistence", "Its default config has a set point of 5, not 15"},
    {"tpdo2-values-swapped", "telegrams", "TPDO2 has the direction before the speed"},
    {"tpdo3-pressure-big-endian", "telegrams", "TPDO3 has the pressure high byte first"},
    {"direction-in-hundredths", "telegrams", "Gives the direction in 0.01 degrees, not 0.1"},
    {"status-reserved-bit-set", "ranges", "Sets bit 8 of 1002h"},
    {"ignores-pdo-inhibit", "timing", "Sends TPDO1 within its inhibit time"},
    {"ignores-emcy-inhibit", "timing", "Sends an EMCY within the inhibit time of the last"},
    {"sync-period-doubled", "timing", "Produces SYNC at half the rate of 1006h"},
    {"no-emcy-on-lost-heartbeat", "errors", "Sends no EMCY when a watched heartbeat stops"},
    {"no-emcy-on-recovery", "errors", "Sends no EMCY when an error has gone"},
    {"emcy-register-empty", "errors", "Its EMCY has 0 for the error register"},
    {"history-not-cleared", "errors", "Confirms 0 in 1003h.0, but keeps the history"},
    {"wrong-error-bit", "errors", "Shows a lost heartbeat as bit 1Ah of 2100h, not 1Bh"},
    {"ignores-error-behaviour", "behaviour", "Stays operational on a communication error"},
    {"sync-counter-stuck", "behaviour", "2103h does not count SYNCs"},
    {"sync-counter-starts-at-0", "telegrams", "The counter in its SYNC runs from 0, not from 1"},
    {"rtr-bit-ignored", "behaviour", "Answers a remote frame that bit 30 of the COB-ID forbids"},
    {"startup-object-ignored", "behaviour", "Waits for the master although 1F80h is 0"},
    {"speed-unit-ignored", "behaviour", "Gives 2200h in m/s whatever 213Ch says"},
    {"silent-on-bad-command", "errors", "Says nothing where 05040001h is due"},
    TT_CO_DEFECTS,
};

static void *create(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                    uint64_t now_us)
{
    struct wswd_canopen *self = tt_allocate(sizeof(*self));

    self->unit = wswd_unit_new(device, seed, WSWD_ASCII, now_us);
    tt_slcan_init(&self->adapter, device, seed);
    wswd_canopen_build(self, seed);
    wswd_canopen_mutate(self);
    tt_co_defect_install(&self->adapter.node, wswd_canopen_faults, defect);
    tt_co_node_run(&self->adapter.node, now_us);
    return self;
}

static void destroy(void *state)
{
    struct wswd_canopen *self = state;

    tt_co_node_free(&self->adapter.node);
    wswd_unit_free(self->unit);
    free(self);
}

static void describe(const void *state, struct tt_bytes *out)
{
    const struct wswd_canopen *self = state;

    wswd_unit_describe(self->unit, out);
    tt_co_node_describe(&self->adapter.node, out);
}

static void load(void *state, struct tt_saved *saved, uint64_t now_us)
{
    struct wswd_canopen *self = state;

    wswd_unit_load_sets(self->unit, saved);
    tt_co_node_resume(&self->adapter.node, saved, now_us);
}

const struct tt_model tt_mesa_wswd_canopen_model = {
    .name = "mesa-wswd-canopen",
    .defects = defects,
    .defect_count = TT_COUNT(defects),
    .create = create,
    .destroy = destroy,
    .receive = tt_slcan_receive,
    .greet = tt_slcan_greet,
    .next_wake_us = tt_slcan_next_wake_us,
    .wake = tt_slcan_wake,
    .power_cycle = tt_slcan_power_cycle,
    .describe = describe,
    .load = load,
};
