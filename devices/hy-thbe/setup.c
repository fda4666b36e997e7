/* The text commands: "Ustawienia parametrów" and section 12. The hex column gives the bytes. */
#include <string.h>

#include "base/clock.h"
#include "devices/common/text_mutants.h"
#include "devices/hy-thbe/station.h"
#include "devices/side_effect.h"

#define CONFIRMATION ">CMD IS SET\r\n"
#define FAREWELL "\n>NORMAL MODE\r\n"
#define SETTLING_US TT_SECONDS(2)

enum {
    PAUSE_CHARACTERS = 3
};

TT_PRINTF(3) static void say(struct hy_station *station, uint64_t now_us, const char *format, ...)
{
    struct tt_bytes text = {0};
    va_list arguments;

    va_start(arguments, format);
    tt_bytes_vprintf(&text, format, arguments);
    va_end(arguments);
    tt_uart_send(station->device, text.data, text.size, now_us + station->readings.text_latency_us);
    tt_bytes_free(&text);
}

static void restart_timeout(struct hy_station *station, uint64_t now_us)
{
    station->setup_ends_us = now_us + station->firmware.setup_timeout_us;
}

static const struct hy_settings *shown_settings(const struct hy_station *station)
{
    return station->readings.queries_show_live_settings ? &station->stored : &station->pending;
}

static void enter(struct hy_station *station, const char *argument, uint64_t now_us)
{
    (void)argument;
    station->in_setup_mode = true;
    say(station, now_us, "%s>CONFIGURE MODE\r\n", station->readings.greets_with_lf ? "\n" : "");
}

/* Reads "9600 8-N-1". */
static bool parse_line(const struct hy_station *station, const char *text, struct tt_line *line)
{
    const char *frame = strchr(text, ' ');
    int32_t baud;

    if (!frame || !tt_command_line_number(text, (size_t)(frame - text), &baud) ||
        strlen(frame) != strlen(" 8-N-1") || frame[2] != '-' || frame[4] != '-' ||
        !strchr("NOE", frame[3]))
        return false;
    line->baud = (uint32_t)baud;
    return line->baud >= station->firmware.lowest_baud &&
           line->baud <= station->firmware.highest_baud &&
           tt_line_parse_frame(line, (char[]){frame[1], frame[3], frame[5], '\0'}) &&
           (line->data_bits == 8 || station->readings.takes_seven_bits);
}

static void set_line(struct hy_station *station, const char *argument, uint64_t now_us)
{
    struct tt_line line;

    if (parse_line(station, argument, &line)) {
        station->pending.line = line;
        tt_side_effect_follow(station->device, &station->pending.line);
        say(station, now_us, CONFIRMATION);
    } else if (!*argument || station->readings.bad_line_is_a_query) {
        line = shown_settings(station)->line;
        say(station, now_us, "\n>COM USART SET: %u %c-%u-%u\r\n", line.baud, line.parity,
            line.data_bits, line.stop_bits);
    }
}

/* Any invalid address makes it a query, whose reply the manual does not print. */
static void set_address(struct hy_station *station, const char *argument, uint64_t now_us)
{
    int32_t address;

    if (tt_command_line_number(argument, strlen(argument), &address) &&
        address >= station->firmware.lowest_address &&
        address <= station->firmware.highest_address) {
        station->pending.address = (uint8_t)address;
        tt_side_effect_follow(station->device, &station->pending.address);
        say(station, now_us, CONFIRMATION);
    } else if (station->readings.reports_address_in_hex) {
        say(station, now_us, ">ID(HEX): %02X\r\n", shown_settings(station)->address);
    } else {
        say(station, now_us, "\n>ID: %u\r\n", shown_settings(station)->address);
    }
}

static void reset(struct hy_station *station, const char *argument, uint64_t now_us)
{
    (void)argument;
    if (now_us < station->settled_us && station->readings.ignores_early_reset)
        return;
    station->stored = station->pending;
    tt_hy_restart(station, now_us + station->readings.reset_us);
}

static void leave(struct hy_station *station, const char *argument, uint64_t now_us)
{
    (void)argument;
    station->in_setup_mode = false;
    station->settled_us = now_us + SETTLING_US;
    say(station, now_us, FAREWELL);
}

const struct hy_command tt_hy_commands[HY_INSTRUCTION_COUNT] = {
    [HY_ENTER] = {">*", .run = enter},
    [HY_CUS] = {">CUS", .takes_argument = true, .needs_setup_mode = true, .run = set_line},
    [HY_ID] = {">ID", .takes_argument = true, .needs_setup_mode = true, .run = set_address},
    [HY_RESET] = {">RESET", .run = reset},
    [HY_LEAVE] = {">!", .needs_setup_mode = true, .run = leave},
};

void tt_hy_setup_time_out(struct hy_station *station, uint64_t now_us)
{
    station->in_setup_mode = false;
    if (station->readings.timeout_drops_changes)
        station->pending = station->stored;
    if (station->readings.announces_timeout)
        say(station, now_us, FAREWELL);
}

static bool interpret(struct hy_station *station, const char *text, uint64_t now_us)
{
    size_t length = strcspn(text, " ");

    for (size_t i = 0; i < HY_INSTRUCTION_COUNT; i++) {
        const struct hy_command *command = &station->firmware.commands[i];

        if (strlen(command->word) != length || strncmp(text, command->word, length) != 0 ||
            (text[length] && !command->takes_argument) ||
            (command->needs_setup_mode && !station->in_setup_mode))
            continue;
        restart_timeout(station, now_us);
        command->run(station, text + length + (text[length] != '\0'), now_us);
        return true;
    }
    return false;
}

bool tt_hy_setup_receive(struct hy_station *station, uint8_t byte, bool garbled, uint64_t now_us)
{
    struct tt_command_line *line = &station->line;
    uint64_t pause_us = tt_line_time_us(tt_uart_line(station->device), PAUSE_CHARACTERS);

    /* A '>' in the middle of a Modbus frame starts no command. */
    if (byte == '>' && (station->in_setup_mode || now_us - station->last_byte_us > pause_us))
        tt_command_line_clear(line);
    station->last_byte_us = now_us;
    if (station->readings.any_byte_delays_timeout)
        restart_timeout(station, now_us);
    if (!tt_command_line_add(line, byte, garbled, "\r\n") || line->garbled || line->overflowed ||
        strlen(line->text) != line->size)
        return false;
    tt_text_mutate_request(station->device, HY_DIALECT, line);
    return interpret(station, line->text, now_us);
}
