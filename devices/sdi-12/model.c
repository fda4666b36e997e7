/* Start-up and seeds. */
#include "devices/sdi-12/model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/random.h"
#include "devices/sdi-12/sensor.h"

enum {
    EXTREME_EVERY = 10 /* seeds */
};

static const struct tt_line sdi_line = {1200, 7, 'E', 1}; /* 4.1 */

/* Seconds and values, by index. The first of each family needs more than one reply. */
static const struct sdi_measurement measurements[SDI_FAMILY_COUNT][SDI_INDEX_COUNT] = {
    [SDI_M] = {{1, 9}, {0, 1}, {1, 3}, [9] = {0, 2}},
    [SDI_C] = {{1, 16}, {0, 1}, {1, 3}, [9] = {0, 2}},
    [SDI_R] = {{0, 8}, {0, 1}, [9] = {0, 2}},
    [SDI_V] = {{1, 3}},
    [SDI_HA] = {{1, 140}},
    [SDI_HB] = {{1, 36}},
};

static const char identity[SDI_IDENTITY_FIELD_COUNT][16] = {
    "14", "TELLTALE", "WX-12 ", "100", "SN00000000001",
};

static const struct sdi_timing timing = {
    .shortest_break_us = TT_MS(9),
    .wake_us = TT_MS(5),
    .sleep_us = TT_MS(100),
    .latency_us = TT_MS(10),
    .store_address_us = TT_MS(300),
    .measuring_percent = 70,
};

static int pick(struct tt_random *random, int low, int high)
{
    return (int)tt_random_between(random, low, high);
}

static struct sdi_measurement pick_measurement(struct tt_random *random, int most)
{
    int seconds = pick(random, 0, 3);

    return (struct sdi_measurement){seconds, pick(random, 1, most)};
}

static void vary_measurements(struct sdi_sensor *sensor, struct tt_random *random)
{
    bool is_continuous = pick(random, 0, 1);

    memset(sensor->measurements, 0, sizeof(sensor->measurements));
    for (int index = 0; index < SDI_INDEX_COUNT; index++) {
        if (index > 0 && pick(random, 0, 4))
            continue;
        sensor->measurements[SDI_M][index] = pick_measurement(random, 9);
        if (index == 0 || pick(random, 0, 3))
            sensor->measurements[SDI_C][index] = pick_measurement(random, 20);
        if (is_continuous)
            sensor->measurements[SDI_R][index].count = pick(random, 1, 8);
    }
    sensor->measurements[SDI_V][0] = pick_measurement(random, 3);
    if (pick(random, 0, 2) == 0)
        sensor->measurements[SDI_HA][0] = pick_measurement(random, 200);
    if (pick(random, 0, 2) == 0)
        sensor->measurements[SDI_HB][0] = pick_measurement(random, 120);
}

static void vary_timing(struct sdi_timing *times, struct tt_random *random)
{
    times->shortest_break_us = (uint64_t)pick(random, 6500, 12000);
    times->wake_us = (uint64_t)pick(random, 0, pick(random, 0, 1) ? 8000 : 99000);
    times->latency_us = (uint64_t)pick(random, 8330, 14900);
    times->gap_us = pick(random, 0, 1) ? 0 : (uint64_t)pick(random, 0, 1500);
    times->store_address_us = TT_MS(pick(random, 0, 990));
    times->measuring_percent = pick(random, 60, 90);
}

/* Chapters 5 and 6 came with version 1.4. */
static void go_back_to_version_1_3(struct sdi_sensor *sensor)
{
    sensor->identity[SDI_VERSION][1] = '3';
    for (size_t i = 0; i < SDI_COMMAND_COUNT; i++) {
        struct sdi_command *command = &sensor->commands[i];

        command->lacks[SDI_PLAIN] |= command->family == SDI_HA || command->family == SDI_HB;
        command->lacks[SDI_IDENTIFY_MEASUREMENT] = command->lacks[SDI_IDENTIFY_PARAMETER] = true;
    }
}

/* Which commands and measurements there are. */
static void vary_features(struct sdi_sensor *sensor, struct tt_random *random)
{
    vary_measurements(sensor, random);
    sensor->habits.values_per_reply = pick(random, 0, 1) ? 0 : pick(random, 1, 4);
    sensor->habits.has_fixed_address = pick(random, 0, 7) == 0;
    for (size_t i = 0; sensor->habits.has_fixed_address && i < SDI_COMMAND_COUNT; i++) {
        if (sensor->commands[i].action == SDI_CHANGE_ADDRESS)
            sensor->commands[i].lacks[SDI_PLAIN] = pick(random, 0, 1);
    }
    if (pick(random, 0, 3) == 0)
        go_back_to_version_1_3(sensor);
}

/* A sensor at the limits: values of nine characters, so many that the next one misses a
 * reply by one character, and no optional field in its identification. */
static void go_to_extremes(struct sdi_sensor *sensor)
{
    sensor->habits.pads_values = true;
    sensor->habits.extra_decimals = 0;
    sensor->identity[SDI_SERIAL][0] = '\0';
    sensor->measurements[SDI_M][9].count = 9;
    sensor->measurements[SDI_C][9].count = 20;
    sensor->measurements[SDI_V][0].count = 5;
}

static void vary(struct sdi_sensor *sensor, struct tt_random *random)
{
    vary_timing(&sensor->timing, random);
    sensor->habits.takes_wildcard_always = pick(random, 0, 1);
    sensor->habits.extra_decimals = pick(random, -1, 1);
    sensor->habits.first_binary_type = pick(random, 1, 10);
    snprintf(sensor->identity[SDI_REVISION], sizeof(identity[0]), "%03d", pick(random, 1, 999));
    snprintf(sensor->identity[SDI_SERIAL], sizeof(identity[0]), "%013d", pick(random, 1, 1 << 30));

    char *serial = sensor->identity[SDI_SERIAL];
    size_t cut = (size_t)pick(random, 0, 13);

    memmove(serial, serial + cut, strlen(serial + cut) + 1);
}

/* The option holds a digit as its number, or any address as its character. */
static char address_from(uint8_t option)
{
    if (option <= 9)
        return (char)('0' + option);
    return tt_sdi_is_address(tt_sdi_addresses, (char)option) ? (char)option : '0';
}

static void power_cycle(void *state, uint64_t now_us)
{
    struct sdi_sensor *sensor = state;

    sensor->now_us = now_us;
    sensor->buffer = (struct sdi_buffer){0};
    sensor->receiver = (struct sdi_receiver){.is_asleep = true};
}

static void add_defect(void *state, const struct tt_defect *defect)
{
    tt_sdi_install_defect(state, defect);
}

static void *create(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                    uint64_t now_us)
{
    struct sdi_sensor *sensor = tt_allocate(sizeof(*sensor));
    struct tt_random random = {seed};

    sensor->device = device;
    sensor->stages = tt_sdi_stages;
    sensor->timing = timing;
    sensor->longest_value = 9; /* table 11 */
    sensor->habits.first_binary_type = 3;
    sensor->weather = tt_weather_from_seed(seed);
    sensor->address = address_from(tt_device_options(device)->address);
    memcpy(sensor->commands, tt_sdi_commands, sizeof(sensor->commands));
    memcpy(sensor->addresses, tt_sdi_addresses, sizeof(sensor->addresses));
    memcpy(sensor->measurements, measurements, sizeof(measurements));
    memcpy(sensor->identity, identity, sizeof(identity));
    tt_uart_set_line(device, &sdi_line);
    if (seed)
        vary(sensor, &random);
    /* A defect needs the fully fitted sensor. */
    if (defect)
        tt_sdi_install_defect(sensor, defect);
    else if (seed % EXTREME_EVERY == 2)
        go_to_extremes(sensor);
    else if (seed)
        vary_features(sensor, &random);
    tt_sdi_mutate(sensor);
    power_cycle(sensor, now_us);
    return sensor;
}

static void destroy(void *state)
{
    tt_bytes_free(&((struct sdi_sensor *)state)->reply.bytes);
    free(state);
}

static void describe(const void *state, struct tt_bytes *out)
{
    tt_bytes_printf(out, "address %c\n", ((const struct sdi_sensor *)state)->address);
}

static void load(void *state, struct tt_saved *saved, uint64_t now_us)
{
    struct sdi_sensor *sensor = state;

    (void)now_us;
    if (!tt_saved_take(saved, "address"))
        return;

    const char *address = tt_saved_value(saved);

    if (strlen(address) == 1 && tt_sdi_is_address(sensor->addresses, *address))
        sensor->address = *address;
    else
        tt_saved_refuse(saved, "one digit or letter");
}

const struct tt_model tt_sdi_12_model = {
    .name = "sdi-12",
    .add_defect = add_defect,
    .defects = tt_sdi_defects,
    .defect_count = SDI_DEFECT_COUNT,
    .create = create,
    .destroy = destroy,
    .receive = tt_sdi_receive,
    .receive_break = tt_sdi_receive_break,
    .next_wake_us = tt_sdi_next_wake_us,
    .wake = tt_sdi_wake,
    .power_cycle = power_cycle,
    .describe = describe,
    .load = load,
};
