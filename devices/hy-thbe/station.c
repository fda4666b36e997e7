/* Start-up, seeds, and the split of the input between Modbus and the text commands. */
#include "devices/hy-thbe/station.h"

#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "devices/hy-thbe/hy_thbe.h"
#include "devices/mutation.h"

static const struct hy_settings factory = {{9600, 8, 'E', 1}, 1};

static const struct hy_firmware firmware = {
    .banner = "\n>System Startup\r\n",
    .setup_timeout_us = TT_SECONDS(15),
    .lowest_address = 1,
    .highest_address = 255,
    .lowest_baud = 2400,
    .highest_baud = 115200,
};

/* Starts from the values of the example in section 10. */
static void make_example_unit(struct hy_station *station, uint64_t now_us)
{
    struct tt_weather *weather = &station->weather;
    struct tt_weather_sample air = tt_weather_at(weather, now_us - now_us % TT_SECONDS(1), 0);

    weather->temperature.mean += 28.9 - air.temperature_c;
    weather->humidity.mean += 61.1 - air.humidity_percent;
    weather->pressure.mean += 928.97 - air.pressure_hpa;
    station->altitude_m = 50.3;
    station->server.latency_us = TT_MS(5);
    station->readings = (struct hy_readings){
        .status = 7,
        .text_latency_us = TT_MS(5),
        .power_up_us = TT_SECONDS(2),
        .reset_us = TT_MS(1500),
        .greets_with_lf = true,
        .takes_seven_bits = true,
    };
}

static bool toss(struct tt_random *random)
{
    return tt_random_next(random) & 1;
}

static void make_other_unit(struct hy_station *station, uint64_t seed)
{
    /* The register table gives 0 to 7; annex 1a sets bits 15 and 13, and may set bit 7. */
    static const uint16_t statuses[] = {7, 7, 0xA001, 0xA081};
    struct tt_random random = {seed};
    struct hy_readings *readings = &station->readings;
    struct tt_modbus_server *server = &station->server;

    readings->status = statuses[tt_random_next(&random) % TT_COUNT(statuses)];
    readings->text_latency_us = (uint64_t)tt_random_between(&random, 1000, 40000);
    readings->power_up_us = TT_MS(tt_random_between(&random, 1500, 3000));
    readings->reset_us = TT_MS(tt_random_between(&random, 500, 1900));
    readings->greets_with_lf = toss(&random);
    readings->serves_modbus_in_setup = toss(&random);
    readings->any_byte_delays_timeout = toss(&random);
    readings->announces_timeout = toss(&random);
    readings->timeout_drops_changes = toss(&random);
    readings->queries_show_live_settings = toss(&random);
    readings->reports_address_in_hex = toss(&random);
    readings->bad_line_is_a_query = toss(&random);
    readings->takes_seven_bits = toss(&random);
    readings->ignores_early_reset = toss(&random);
    readings->long_read_is_bad_address = toss(&random);
    readings->altitude_follows_pressure = toss(&random);
    station->altitude_m = (double)tt_random_between(&random, -50, 6000) / 10;
    server->latency_us = (uint64_t)tt_random_between(&random, 200, 60000);
    server->checks_start_first = toss(&random);
    server->busy_one_in = tt_random_between(&random, 0, 3) ? 0 : 25;
    server->random = random;
    /* Modbus reserves the rest. */
    if (!tt_random_between(&random, 0, 3))
        station->firmware.highest_address = 247;
}

static void apply_stored_settings(struct hy_station *station)
{
    station->pending = station->stored;
    station->server.address = station->stored.address;
    tt_uart_set_line(station->device, &station->stored.line);
}

static void *create(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                    uint64_t now_us)
{
    struct hy_station *station = tt_allocate(sizeof(*station));

    station->device = device;
    station->firmware = firmware;
    station->firmware.modbus = tt_hy_modbus;
    memcpy(station->firmware.commands, tt_hy_commands, sizeof(tt_hy_commands));
    station->weather = tt_weather_from_seed(seed);
    station->stored = factory;
    station->boot_ends_us = TT_NEVER;
    tt_modbus_server_init(&station->server, device, &station->firmware.modbus, station);
    if (seed)
        make_other_unit(station, seed);
    else
        make_example_unit(station, now_us);
    if (tt_mutation_is_wanted(device))
        tt_hy_offer_mutants(station);
    apply_stored_settings(station);
    tt_hy_install_defect(station, defect);
    return station;
}

void tt_hy_restart(struct hy_station *station, uint64_t ready_us)
{
    station->boot_ends_us = ready_us;
    station->in_setup_mode = false;
    station->settled_us = 0;
    tt_command_line_clear(&station->line);
    tt_modbus_server_reset(&station->server);
    apply_stored_settings(station);
}

static void power_cycle(void *state, uint64_t now_us)
{
    struct hy_station *station = state;

    tt_hy_restart(station, now_us + station->readings.power_up_us);
}

static bool speaks_modbus(const struct hy_station *station)
{
    return station->stored.line.data_bits == 8 &&
           (!station->in_setup_mode || station->readings.serves_modbus_in_setup);
}

static void receive(void *state, uint8_t byte, bool garbled, uint64_t now_us)
{
    struct hy_station *station = state;

    if (station->boot_ends_us != TT_NEVER)
        return;
    if (tt_hy_setup_receive(station, byte, garbled, now_us))
        tt_modbus_server_reset(&station->server);
    else if (speaks_modbus(station))
        tt_modbus_server_receive(&station->server, byte, garbled, now_us);
}

static uint64_t next_wake_us(const void *state)
{
    const struct hy_station *station = state;
    uint64_t frame_us = tt_modbus_server_next_wake_us(&station->server);
    uint64_t timer_us = station->in_setup_mode ? station->setup_ends_us : station->boot_ends_us;

    return frame_us < timer_us ? frame_us : timer_us;
}

static void wake(void *state, uint64_t now_us)
{
    struct hy_station *station = state;
    const char *banner = station->firmware.banner;

    if (now_us >= station->boot_ends_us) {
        station->boot_ends_us = TT_NEVER;
        tt_uart_send(station->device, banner, strlen(banner), now_us);
    }
    if (station->in_setup_mode && now_us >= station->setup_ends_us)
        tt_hy_setup_time_out(station, now_us);
    tt_modbus_server_wake(&station->server, now_us);
}

static void describe_settings(const char *kind, const struct hy_settings *settings,
                              struct tt_bytes *out)
{
    tt_bytes_printf(out, "%s.address %u\n%s.line %s\n", kind, settings->address, kind,
                    tt_line_name(&settings->line).baud_and_frame);
}

static void describe(const void *state, struct tt_bytes *out)
{
    const struct hy_station *station = state;

    describe_settings("stored", &station->stored, out);
    describe_settings("pending", &station->pending, out);
}

static void load_settings(const char *kind, struct hy_settings *settings, struct tt_saved *saved)
{
    if (tt_saved_take(saved, "%s.address", kind))
        settings->address = (uint8_t)tt_saved_number(saved, settings->address, 1, UINT8_MAX);
    if (tt_saved_take(saved, "%s.line", kind))
        tt_saved_line(saved, &settings->line);
}

static void load(void *state, struct tt_saved *saved, uint64_t now_us)
{
    struct hy_station *station = state;

    (void)now_us;
    load_settings("stored", &station->stored, saved);
    apply_stored_settings(station);
    load_settings("pending", &station->pending, saved);
}

const struct tt_model tt_hy_thbe_model = {
    .name = "hy-thbe",
    .defects = tt_hy_defects,
    .defect_count = HY_DEFECT_COUNT,
    .create = create,
    .destroy = free,
    .receive = receive,
    .next_wake_us = next_wake_us,
    .wake = wake,
    .power_cycle = power_cycle,
    .describe = describe,
    .load = load,
};
