#include "devices/mesa-wswd/unit.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct wswd_firmware sound_firmware = {
    .baud_rates = {1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200},
    .parities = {'N', 'O', 'E'},
    .unit_factors = {1, 3.6, 3600 / 1609.344, 3600 / 1852.0, 60 / 0.3048},
    .unit_letters = {'M', 'K', 'S', 'N', 'F'},
    .banner_line = {9600, 8, 'N', 1},
    .boot_us = TT_MS(600),
    .processing_us = 400,
    .restart = wswd_unit_restart,
};

static const struct {
    const struct wswd_interpreter *interpreter;
    enum wswd_event event;
} protocols[WSWD_PROTOCOL_COUNT] = {
    [WSWD_ASCII] = {&wswd_ascii_interpreter, WSWD_EVENT_TO_ASCII},
    [WSWD_THIES] = {&wswd_thies_interpreter, WSWD_EVENT_TO_THIES},
    [WSWD_FT] = {&wswd_ft_interpreter, WSWD_EVENT_TO_FT},
    [WSWD_BAYERN_HESSEN] = {&wswd_bayern_hessen_interpreter, WSWD_EVENT_TO_BAYERN_HESSEN},
    [WSWD_MODBUS] = {&wswd_modbus_interpreter, WSWD_EVENT_TO_MODBUS},
};

static const struct wswd_interpreter *running(const struct wswd *unit)
{
    return protocols[unit->protocol].interpreter;
}

/* A mutant may hold the number of one that it does not have. */
static enum wswd_protocol selected_protocol(const struct wswd *unit)
{
    size_t selected = (size_t)unit->live.value[WSWD_INTERPRETER];

    return selected < TT_COUNT(protocols) && protocols[selected].interpreter
               ? (enum wswd_protocol)selected
               : unit->protocol;
}

struct tt_line wswd_unit_line(const struct wswd *unit)
{
    char parity = TT_ENTRY(unit->firmware.parities, unit->live.value[WSWD_FRAME]);

    /* A Modbus character always has 11 bits (9.1.2). */
    return (struct tt_line){TT_ENTRY(unit->firmware.baud_rates, unit->live.value[WSWD_BAUD]), 8,
                            parity, unit->protocol == WSWD_MODBUS && parity == 'N' ? 2 : 1};
}

void wswd_unit_note_baud(struct wswd *unit, uint32_t baud)
{
    for (int32_t i = 0; i < WSWD_BAUD_COUNT; i++) {
        if (sound_firmware.baud_rates[i] == baud)
            unit->live.value[WSWD_BAUD] = i;
    }
}

static void apply_line(struct wswd *unit)
{
    struct tt_line line = running(unit)->line ? running(unit)->line(unit) : wswd_unit_line(unit);

    tt_uart_set_line(unit->device, &line);
}

static void start_interpreter(struct wswd *unit, uint64_t at_us)
{
    bool entering = unit->protocol != selected_protocol(unit);

    unit->protocol = selected_protocol(unit);
    if (entering && running(unit)->enter)
        running(unit)->enter(unit);
    running(unit)->start(unit, at_us);
    apply_line(unit);
}

struct wswd *wswd_unit_new(struct tt_device *device, uint64_t seed, enum wswd_protocol protocol,
                           uint64_t now_us)
{
    struct wswd *unit = tt_allocate(sizeof(*unit));

    unit->device = device;
    unit->created_us = now_us;
    unit->powered_us = TT_NEVER;
    unit->firmware = sound_firmware;
    memcpy(unit->parameters, wswd_parameters, sizeof(unit->parameters));
    wswd_variant_build(unit, seed, protocol);
    unit->records.maxima_us = now_us;
    for (size_t i = 0; i < TT_COUNT(protocols); i++) {
        if (protocols[i].interpreter)
            protocols[i].interpreter->install(unit);
    }
    return unit;
}

void wswd_unit_run(struct wswd *unit)
{
    start_interpreter(unit, unit->created_us);
}

void wswd_unit_free(void *state)
{
    free(state);
}

void wswd_unit_receive(void *state, uint8_t byte, bool garbled, uint64_t now_us)
{
    struct wswd *unit = state;

    if (now_us >= unit->deaf_until_us)
        running(unit)->receive(unit, byte, garbled, now_us);
}

uint64_t wswd_unit_next_wake_us(const void *state)
{
    return running(state)->next_wake_us(state);
}

void wswd_unit_wake(void *state, uint64_t now_us)
{
    running(state)->wake(state, now_us);
}

void wswd_unit_power_cycle(void *state, uint64_t now_us)
{
    struct wswd *unit = state;

    unit->firmware.restart(unit, now_us);
}

void wswd_unit_describe(const void *state, struct tt_bytes *out)
{
    const struct wswd *unit = state;
    const struct wswd_settings *productive = &unit->sets[WSWD_PRODUCTIVE_SET];

    wswd_settings_describe(&unit->live, "live", out);
    wswd_settings_describe(productive, "set1", out);
    wswd_settings_describe(&unit->sets[WSWD_TRIAL_SET], "set2", out);
    wswd_settings_describe(unit->has_loaded ? &unit->loaded : productive, "next-start", out);
}

void wswd_unit_load_sets(struct wswd *unit, struct tt_saved *saved)
{
    struct wswd_settings *productive = &unit->sets[WSWD_PRODUCTIVE_SET];

    wswd_settings_load(&unit->live, unit->parameters, "live", saved);
    wswd_settings_load(productive, unit->parameters, "set1", saved);
    wswd_settings_load(&unit->sets[WSWD_TRIAL_SET], unit->parameters, "set2", saved);
    unit->loaded = *productive;
    wswd_settings_load(&unit->loaded, unit->parameters, "next-start", saved);
    unit->has_loaded = !wswd_settings_equal(&unit->loaded, productive);
    if (unit->readings.texts_stored_at_once)
        memcpy(unit->sets[WSWD_FACTORY_SET].text, unit->live.text, sizeof(unit->live.text));
}

void wswd_unit_resume(void *state, struct tt_saved *saved, uint64_t now_us)
{
    wswd_unit_load_sets(state, saved);
    start_interpreter(state, now_us);
}

/* Chapter 8's opening. Returns when it ends. */
static uint64_t send_banner(struct wswd *unit, uint64_t at_us)
{
    static const enum wswd_setting shown[] = {WSWD_BAUD, WSWD_FRAME, WSWD_HALF_DUPLEX,
                                              WSWD_INTERPRETER};
    struct tt_bytes banner = {0};

    for (size_t i = 0; i < TT_COUNT(shown); i++) {
        tt_bytes_printf(&banner, "%s%s%05" PRId32 "\r\n", wswd_settings_id(&unit->live).text,
                        wswd_parameters[shown[i]].code, unit->live.value[shown[i]]);
    }
    tt_uart_set_line(unit->device, &unit->firmware.banner_line);
    at_us = tt_uart_send(unit->device, banner.data, banner.size, at_us);
    tt_bytes_free(&banner);
    return at_us;
}

static void adapt(const struct wswd *unit, struct wswd_settings *settings,
                  enum wswd_protocol protocol)
{
    wswd_settings_adapt(settings, protocol);
    if (protocol == WSWD_BAYERN_HESSEN && unit->readings.bayern_hessen_at_9600)
        settings->value[WSWD_BAUD] = WSWD_9600_BAUD;
}

/* The live settings, with a switch of protocol that awaits a restart carried out. */
static struct wswd_settings settings_after_switch(const struct wswd *unit)
{
    struct wswd_settings settings = unit->live;

    if (selected_protocol(unit) != unit->protocol)
        adapt(unit, &settings, selected_protocol(unit));
    return settings;
}

/* Another maker's sensor stays what it is when it is told to restart, and perhaps for good. */
static struct wswd_settings settings_after_restart(const struct wswd *unit)
{
    struct wswd_settings settings = unit->sets[WSWD_PRODUCTIVE_SET];
    bool stays = unit->readings.imitation_is_stored;

    if (running(unit)->enter && (stays || unit->restart_requested))
        return unit->live;
    if (unit->protocol == WSWD_BAYERN_HESSEN && stays &&
        settings.value[WSWD_INTERPRETER] != WSWD_BAYERN_HESSEN)
        adapt(unit, &settings, WSWD_BAYERN_HESSEN);
    return settings;
}

void wswd_unit_restart(struct wswd *unit, uint64_t at_us)
{
    bool switching = selected_protocol(unit) != unit->protocol;

    if (unit->has_loaded)
        unit->live = unit->loaded;
    else
        unit->live = switching ? settings_after_switch(unit) : settings_after_restart(unit);
    if (switching)
        wswd_records_log(unit, protocols[selected_protocol(unit)].event, at_us);
    wswd_records_log(unit, WSWD_EVENT_START, at_us);
    unit->has_loaded = false;
    unit->restart_requested = false;
    unit->powered_us = at_us;
    unit->deaf_until_us = at_us + unit->firmware.boot_us;
    if (unit->live.value[WSWD_BOOT_MESSAGE])
        unit->deaf_until_us = send_banner(unit, unit->deaf_until_us);
    start_interpreter(unit, unit->deaf_until_us);
}

static void switch_protocol(struct wswd *unit, uint64_t at_us)
{
    enum wswd_protocol protocol = selected_protocol(unit);

    if (unit->readings.switch_needs_restart) {
        /* Only the way back to ASCII loads the factory settings (8.6.5, 9.3.2). */
        if (protocol == WSWD_ASCII) {
            unit->loaded = wswd_variant_factory_settings(unit, protocol);
            unit->has_loaded = true;
        }
        return;
    }
    unit->live = protocol == WSWD_ASCII ? wswd_variant_factory_settings(unit, protocol)
                                        : settings_after_switch(unit);
    wswd_records_log(unit, protocols[protocol].event, at_us);
    start_interpreter(unit, at_us);
}

void wswd_unit_settle(struct wswd *unit, uint64_t reply_end_us)
{
    apply_line(unit);
    if (selected_protocol(unit) != unit->protocol)
        switch_protocol(unit, reply_end_us);
    if (unit->restart_requested)
        unit->firmware.restart(unit, reply_end_us);
}

void wswd_unit_save(struct wswd *unit, enum wswd_set set)
{
    TT_ENTRY(unit->sets, set) = settings_after_switch(unit);
}

void wswd_unit_load(struct wswd *unit, enum wswd_set set)
{
    unit->loaded = TT_ENTRY(unit->sets, set);
    unit->has_loaded = set != WSWD_PRODUCTIVE_SET;
}

void wswd_unit_set_text(struct wswd *unit, int index, const char *text)
{
    char *live = unit->live.text[index];
    size_t size = strlen(text);

    while (size && text[size - 1] == ' ')
        size--;
    snprintf(live, WSWD_TEXT_SIZE + 1, "%.*s", (int)size, text);
    if (!unit->readings.texts_stored_at_once)
        return;
    for (int set = 0; set < WSWD_SET_COUNT; set++)
        memcpy(unit->sets[set].text[index], live, WSWD_TEXT_SIZE + 1);
    memcpy(unit->loaded.text[index], live, WSWD_TEXT_SIZE + 1);
}

bool wswd_unit_has_setting(const struct wswd *unit, enum wswd_setting setting)
{
    return !(unit->parameters[setting].flags & WSWD_NEEDS_ANALOG) ||
           unit->identity.interface == WSWD_ANALOG;
}

double wswd_unit_speed_factor(const struct wswd *unit)
{
    return TT_ENTRY(unit->firmware.unit_factors, unit->live.value[WSWD_SPEED_UNIT]);
}

uint64_t wswd_unit_uptime_us(const struct wswd *unit, uint64_t now_us)
{
    return unit->powered_us == TT_NEVER ? TT_NEVER : now_us - unit->powered_us;
}
