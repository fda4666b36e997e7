/* Start-up and seeds. */
#include "devices/profibus-gsd/model.h"

#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "devices/profibus-gsd/station.h"

enum {
    OWN_ADDRESS = 10,
    LONGEST_USUAL_STATUS = 26,
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Without Auto_Baud_supp, the slave stays at the rate that it is set to. */
static void set_rates(struct gsd_station *station, uint32_t chosen_baud)
{
    const struct tt_slave_description *description = station->description;
    struct tt_dp_firmware *firmware = &station->slave.firmware;
    struct tt_line line = *tt_uart_line(station->slave.device);
    uint32_t wanted_baud = chosen_baud ? chosen_baud : line.baud;

    memset(firmware->rates, 0, sizeof(firmware->rates));
    line.baud = description->rate_count ? description->rates[0].baud : wanted_baud;
    for (size_t i = 0; i < description->rate_count; i++) {
        const struct tt_slave_rate *rate = &description->rates[i];

        if (rate->baud == wanted_baud)
            line.baud = wanted_baud;
        if (description->finds_baud && i < TT_DP_RATE_COUNT)
            firmware->rates[i] = rate->baud;
        if (rate->max_tsdr_bits && firmware->latency_bits >= rate->max_tsdr_bits)
            firmware->latency_bits = rate->max_tsdr_bits - 1U;
    }
    tt_uart_set_line(station->slave.device, &line);
}

static size_t longest_status(const struct tt_slave_description *description)
{
    size_t size = least(description->max_diagnosis_size, TT_DP_MAX_DATA);

    return size - least(size, TT_DP_STANDARD_DIAGNOSIS);
}

static void fit(struct gsd_station *station, const struct tt_slave_description *description)
{
    struct tt_dp_firmware *firmware = &station->slave.firmware;
    size_t modules_size = description->module_count * sizeof(*station->modules);

    station->description = description;
    station->modules = memcpy(tt_allocate(modules_size), description->modules, modules_size);
    station->limits[GSD_MAX_MODULES] = description->max_modules;
    station->limits[GSD_MAX_INPUTS] = description->max_input_size;
    station->limits[GSD_MAX_OUTPUTS] = description->max_output_size;
    station->limits[GSD_MAX_DATA] = description->max_data_size;
    station->limits[GSD_MAX_PARAMETERS] = description->max_parameter_size;
    station->min_parameters = description->parameter_size;
    station->status_size = least(longest_status(description), LONGEST_USUAL_STATUS);
    station->sample_us = TT_MS(10);
    firmware->modes = (description->has_sync ? TT_DP_SYNC_REQ : 0) |
                      (description->has_freeze ? TT_DP_FREEZE_REQ : 0);
    firmware->is_fail_safe = description->has_fail_safe;
    if (description->has_set_address)
        firmware->services[TT_DP_SET_SLAVE_ADD] = tt_dp_services[TT_DP_SET_SLAVE_ADD];
    tt_gsd_configure_as_delivered(station);
}

static void vary(struct gsd_station *station, struct tt_random *random)
{
    tt_dp_slave_vary(&station->slave, random);
    station->input_seed = tt_random_next(random);
    station->sample_us =
        tt_random_between(random, 0, 2) ? TT_MS(tt_random_between(random, 1, 500)) : 0;
    station->start_us =
        tt_random_between(random, 0, 1) ? 0 : TT_MS(tt_random_between(random, 1, 200));
    station->status_size =
        (size_t)tt_random_between(random, 0, (int64_t)longest_status(station->description));
    if (tt_random_next(random) & 1)
        station->min_parameters = 0;
}

static void *create(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                    uint64_t now_us)
{
    const struct tt_device_options *options = tt_device_options(device);
    const struct tt_slave_description *description =
        options->slave ? options->slave : &tt_gsd_builtin;
    /* 0 is an address on this bus, and is meant if it comes with a line. */
    uint8_t address = options->address || options->line.baud ? options->address : OWN_ADDRESS;
    struct gsd_station *station = tt_allocate(sizeof(*station));
    struct tt_random random = {seed};

    (void)now_us;
    tt_dp_slave_init(&station->slave, device, &tt_gsd_application, description->ident, address);
    fit(station, description);
    if (seed)
        vary(station, &random);
    set_rates(station, options->line.baud);
    if (defect)
        tt_gsd_install_defect(station, defect);
    tt_gsd_mutate(station);
    return station;
}

static void destroy(void *state)
{
    free(((struct gsd_station *)state)->modules);
    free(state);
}

static void describe(const void *state, struct tt_bytes *out)
{
    const struct tt_dp_slave *slave = state;

    tt_bytes_printf(out, "address %u\naddress-is-fixed %d\nmaster %u\nmin-tsdr %u\n",
                    slave->address, slave->is_address_fixed, slave->session.master,
                    slave->min_tsdr_bits);
}

static void load(void *state, struct tt_saved *saved, uint64_t now_us)
{
    struct tt_dp_slave *slave = state;

    (void)now_us;
    if (tt_saved_take(saved, "address"))
        slave->address = (uint8_t)tt_saved_number(saved, slave->address, 0, INT8_MAX - 1);
    if (tt_saved_take(saved, "address-is-fixed"))
        slave->is_address_fixed = tt_saved_number(saved, 0, 0, 1) != 0;
    /* A slave that starts has no master. */
    if (tt_saved_take(saved, "master"))
        tt_saved_number(saved, 0, 0, UINT8_MAX);
    if (tt_saved_take(saved, "min-tsdr"))
        slave->min_tsdr_bits = (unsigned)tt_saved_number(saved, slave->min_tsdr_bits, 0, UINT8_MAX);
}

const struct tt_model tt_profibus_gsd_model = {
    .name = "profibus-dp",
    .defects = tt_gsd_defects,
    .defect_count = GSD_DEFECT_COUNT,
    .create = create,
    .destroy = destroy,
    .receive = tt_dp_model_receive,
    .next_wake_us = tt_dp_model_next_wake_us,
    .wake = tt_dp_model_wake,
    .power_cycle = tt_dp_model_power_cycle,
    .describe = describe,
    .load = load,
};
