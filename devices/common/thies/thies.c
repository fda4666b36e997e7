/* The interpreter's life: its tables, its start, its line and its independent output. */
#include "devices/common/thies/thies.h"

#include <string.h>

#include "devices/common/thies/measure.h"
#include "devices/common/thies/mutants.h"
#include "devices/common/thies/telegrams.h"

static const struct thies_firmware firmware = {
    .version = 312,
    .loader_version = 304,
    /* Table 10 */
    .baud_rates = {1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200},
    .frames = {{0, 8, 'N', 1},
               {0, 7, 'E', 1},
               {0, 7, 'O', 1},
               {0, 8, 'N', 2},
               {0, 7, 'E', 2},
               {0, 7, 'O', 2}},
    /* Table 12 */
    .unit_factors = {1, 3.6, 2.236936292, 1.94253590},
    .unit_letters = {'M', 'K', 'S', 'N'},
    .poll_us = 300,
    .command_us = 1000,
    .watchdog_us = TT_SECONDS(2),
    .hold_off_us = TT_SECONDS(60),
    .tick_us = TT_MS(1),
    .execute = thies_execute,
    .write_telegram = thies_telegram_write,
};

static const struct thies_readings plain_readings = {
    .line_end = "\r\n",
    .unknown = THIES_IGNORED,
    .malformed = THIES_OUT_OF_RANGE,
    .conflict = THIES_CONFLICT,
    .read_only = THIES_OUT_OF_RANGE,
    .wrong_key = THIES_OUT_OF_RANGE,
    .delivery_set = THIES_OUT_OF_RANGE,
    .components_first = 2,
    .components_last = 21,
};

void thies_init(struct thies *thies, struct tt_device *device, uint64_t seed, int32_t key,
                uint64_t now_us)
{
    *thies = (struct thies){
        .device = device,
        .firmware = firmware,
        .readings = plain_readings,
        .site = {.weather = tt_weather_from_seed(seed),
                 .supply_v = 24,
                 .outage_us = TT_SECONDS(30 + seed % 20),
                 .hours = 12,
                 .created_us = now_us},
        .restart_due_us = TT_NEVER,
    };
    thies->firmware.key = key;
    memcpy(thies->parameters, thies_parameters, sizeof(thies->parameters));
    thies_set_initial(thies);
}

void thies_set_initial(struct thies *thies)
{
    tt_parameter_set_initial(thies->parameters, THIES_SETTING_COUNT, thies->stored.value);
    for (size_t i = 0; i < THIES_SET_COUNT; i++)
        thies->sets[i] = thies->stored;
    thies->live = thies->stored;
}

struct tt_line thies_line(const struct thies *thies, int32_t rate)
{
    const int32_t rates = TT_COUNT(thies->firmware.baud_rates);

    /* Table 11 */
    if (rate >= THIES_FIRST_EXTENDED_RATE)
        return (struct tt_line){230400U << (rate - THIES_FIRST_EXTENDED_RATE), 8, 'N', 1};
    if (rate == 11 && thies->readings.rate_11_is_1200)
        rate = 10;

    struct tt_line line = TT_ENTRY(thies->firmware.frames, (rate - 2) / rates);

    line.baud = TT_ENTRY(thies->firmware.baud_rates, (rate - 2) % rates);
    return line;
}

static void apply_line(struct thies *thies)
{
    struct tt_line line = thies_line(thies, thies->live.value[THIES_BR]);

    tt_uart_set_line(thies->device, &line);
}

void thies_start(struct thies *thies, uint64_t earlier_us, uint64_t now_us)
{
    thies->live = thies->stored;
    thies->level = THIES_ENQUIRY;
    thies->last_error = THIES_OK;
    thies->started_us = now_us;
    thies->earlier_us = earlier_us;
    thies->averaging_us = 0;
    thies->restart_due_us = TT_NEVER;
    thies->has_sent_telegram = earlier_us > 0;
    tt_command_line_clear(&thies->input);
    thies_measure_apply_trigger(thies, now_us);
    thies_output_restart(thies, now_us);
    if (earlier_us)
        thies->telegram_due_us = now_us + thies_output_interval_us(thies) / 2;
    apply_line(thies);
}

uint64_t thies_uptime_us(const struct thies *thies, uint64_t now_us)
{
    return thies->earlier_us + (now_us > thies->started_us ? now_us - thies->started_us : 0);
}

/* 7.10 */
int32_t thies_operating_hours(const struct thies *thies, uint64_t now_us)
{
    uint64_t more = (now_us - thies->site.created_us) / TT_SECONDS(3600);

    return (int32_t)(((uint64_t)thies->site.hours + more) % 100000);
}

bool thies_has_heating_power(const struct thies *thies)
{
    return thies->site.supply_is_unknown || thies->site.supply_v > thies->live.value[THIES_HC];
}

void thies_receive(struct thies *thies, uint8_t byte, bool garbled, uint64_t now_us)
{
    if (thies->restart_due_us != TT_NEVER && thies->readings.deaf_before_restart)
        return;
    if (!tt_command_line_add(&thies->input, byte, garbled, "\r"))
        return;

    struct thies_exchange exchange = {.request = thies->input, .now_us = now_us};

    tt_text_mutate_request(thies->device, THIES_DIALECT, &exchange.request);
    thies->firmware.execute(thies, &exchange);
    thies_answer(thies, &exchange);
}

void thies_answer(struct thies *thies, struct thies_exchange *exchange)
{
    if (thies->readings.echo_at_new_rate && !strcmp(exchange->code, "BR"))
        apply_line(thies);
    tt_uart_send(thies->device, exchange->reply.data, exchange->reply.size,
                 exchange->now_us + exchange->delay_us);
    tt_bytes_free(&exchange->reply);
    apply_line(thies);
}

uint64_t thies_output_interval_us(const struct thies *thies)
{
    uint64_t ticks = (uint64_t)thies->live.value[THIES_OR];

    return ticks ? ticks * thies->firmware.tick_us : thies_measure_cycle_us(thies);
}

/* In half duplex, the line stays free for a minute (Table 1). */
void thies_output_restart(struct thies *thies, uint64_t first_us)
{
    thies->telegram_due_us =
        first_us + (thies->live.value[THIES_DM] ? 0 : thies->firmware.hold_off_us);
}

/* A telegram that falls due while the line is busy is discarded (Command OR). */
uint64_t thies_output_due_us(const struct thies *thies)
{
    uint64_t due_us = thies->telegram_due_us;
    uint64_t idle_us = tt_uart_idle_us(thies->device);
    uint64_t interval_us = thies_output_interval_us(thies);

    if (!thies->live.value[THIES_TT] ||
        (!thies->live.value[THIES_DM] && thies->readings.output_needs_full))
        return TT_NEVER;
    if (due_us < idle_us)
        due_us += (idle_us - due_us + interval_us - 1) / interval_us * interval_us;
    return due_us;
}

void thies_output(struct thies *thies, uint64_t now_us)
{
    struct tt_bytes telegram = {0};

    thies->firmware.write_telegram(thies, thies->live.value[THIES_TT], now_us, &telegram);
    tt_uart_send(thies->device, telegram.data, telegram.size, now_us);
    tt_bytes_free(&telegram);
    thies->telegram_due_us = now_us + thies_output_interval_us(thies);
}

const char *const thies_set_names[THIES_SET_COUNT] = {"set0", "set1", "set2"};

void thies_describe(const struct thies *thies, struct tt_bytes *out)
{
    tt_parameter_describe(thies->parameters, THIES_SETTING_COUNT, thies->live.value, "live", out);
    tt_parameter_describe(thies->parameters, THIES_SETTING_COUNT, thies->stored.value, "stored",
                          out);
    for (size_t i = 0; i < THIES_SET_COUNT; i++)
        tt_parameter_describe(thies->parameters, THIES_SETTING_COUNT, thies->sets[i].value,
                              thies_set_names[i], out);
    tt_bytes_printf(out, "live.access-level %d\n", (int)thies->level);
}

static void load_set(const struct thies *thies, struct thies_settings *settings, const char *set,
                     struct tt_saved *saved)
{
    int32_t *rate = &settings->value[THIES_BR];

    for (size_t i = 0; i < THIES_SETTING_COUNT; i++) {
        if (i != THIES_BR)
            tt_parameter_load(&thies->parameters[i], &settings->value[i], set, saved);
    }
    /* It also holds the three rates of BX. */
    if (!tt_saved_take(saved, "%s.%s", set, thies->parameters[THIES_BR].name))
        return;

    int32_t number = (int32_t)tt_saved_number(saved, *rate, thies->parameters[THIES_BR].min,
                                              THIES_FIRST_EXTENDED_RATE + 2);

    if (number >= THIES_FIRST_EXTENDED_RATE ||
        tt_parameter_accepts(&thies->parameters[THIES_BR], number))
        *rate = number;
    else
        tt_saved_refuse(saved, "a value of BR or BX");
}

void thies_load_stored(struct thies *thies, struct tt_saved *saved)
{
    load_set(thies, &thies->stored, "stored", saved);
    for (size_t i = 0; i < THIES_SET_COUNT; i++)
        load_set(thies, &thies->sets[i], thies_set_names[i], saved);
}

void thies_load_live(struct thies *thies, struct tt_saved *saved)
{
    load_set(thies, &thies->live, "live", saved);
    if (tt_saved_take(saved, "live.access-level"))
        thies->level = (enum thies_level)tt_saved_number(saved, THIES_ENQUIRY, THIES_ENQUIRY,
                                                         THIES_CONFIGURATION);
    apply_line(thies);
}
