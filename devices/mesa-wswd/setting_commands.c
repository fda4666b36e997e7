#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "devices/mesa-wswd/commands.h"
#include "devices/side_effect.h"

/* The shortest output interval that leaves the telegram of that mode its time on the line. */
static int32_t shortest_interval_ms(const struct wswd *unit, int32_t mode)
{
    struct tt_line line = wswd_unit_line(unit);
    uint64_t time_us =
        tt_line_time_us(&line, wswd_telegram_size(TT_ENTRY(unit->ascii.free_running, mode)));

    return (int32_t)((time_us + 999) / 1000);
}

static enum wswd_error check_overrun(const struct wswd *unit, int32_t mode, int32_t interval_ms)
{
    return unit->readings.overrun_is_refused && interval_ms < shortest_interval_ms(unit, mode)
               ? WSWD_CONFLICT
               : WSWD_OK;
}

static bool lacks_sensors_for(const struct wswd *unit, enum wswd_telegram telegram)
{
    return (telegram == WSWD_PHT || telegram == WSWD_PHT2) && unit->identity.meteo != WSWD_METEO;
}

enum wswd_error wswd_setting_judge(const struct wswd *unit, enum wswd_setting setting,
                                   int32_t value)
{
    enum wswd_interface interface = unit->identity.interface;

    if (!wswd_unit_has_setting(unit, setting))
        return unit->readings.not_fitted;
    if (!tt_parameter_accepts(&unit->parameters[setting], value))
        return WSWD_OUT_OF_RANGE;
    switch (setting) {
    case WSWD_INTERPRETER: /* 8.11.5 */
        if (value != WSWD_ASCII && unit->protocol != WSWD_ASCII)
            return WSWD_CONFLICT;
        return value != WSWD_ASCII && interface == WSWD_CANOPEN ? unit->readings.not_fitted
                                                                : WSWD_OK;
    case WSWD_HALF_DUPLEX: /* 8.3 */
        return !value && interface != WSWD_SERIAL_ONLY ? unit->readings.not_fitted : WSWD_OK;
    case WSWD_OUTPUT_INTERVAL:
        return check_overrun(unit, unit->live.value[WSWD_FREE_RUNNING], value);
    case WSWD_FREE_RUNNING:
        if (unit->readings.absent_air_is_refused &&
            lacks_sensors_for(unit, TT_ENTRY(unit->ascii.free_running, value)))
            return unit->readings.not_fitted;
        return check_overrun(unit, value, unit->live.value[WSWD_OUTPUT_INTERVAL]);
    default:
        return WSWD_OK;
    }
}

static void store(struct wswd *unit, enum wswd_setting setting, int32_t value, uint64_t now_us)
{
    int32_t *live = unit->live.value;

    live[setting] = value;
    /* 8.11.6: the output interval gives way to a slower line. */
    if (setting == WSWD_BAUD) {
        int32_t shortest_ms = shortest_interval_ms(unit, live[WSWD_FREE_RUNNING]);

        if (live[WSWD_OUTPUT_INTERVAL] < shortest_ms)
            live[WSWD_OUTPUT_INTERVAL] = shortest_ms;
    }
    if (setting == WSWD_FREE_RUNNING || setting == WSWD_OUTPUT_INTERVAL ||
        setting == WSWD_HALF_DUPLEX)
        wswd_ascii_restart_interval(unit, now_us);
    tt_side_effect_follow(unit->device, &live[setting]);
}

/* With no digits, this is a query. */
static enum wswd_error write_digits(struct wswd *unit, struct wswd_call *call,
                                    enum wswd_setting setting, const char *digits)
{
    int32_t value = 0;

    if (!*digits)
        return WSWD_OK;

    enum wswd_error error = tt_command_line_number(digits, strlen(digits), &value)
                                ? wswd_setting_judge(unit, setting, value)
                                : unit->readings.malformed;

    error = wswd_commands_permit(unit, call, unit->parameters[setting].level, error);
    if (!error)
        store(unit, setting, value, call->now_us);
    return error;
}

enum wswd_error wswd_command_setting(struct wswd *unit, struct wswd_call *call)
{
    enum wswd_setting setting =
        (enum wswd_setting)tt_parameter_find(unit->parameters, WSWD_SETTING_COUNT, call->code, 2);

    if (!call->size && !wswd_unit_has_setting(unit, setting) &&
        unit->readings.absent_analog_is_hidden)
        return unit->readings.not_fitted;

    enum wswd_error error = write_digits(unit, call, setting, call->parameter);

    tt_bytes_printf(&call->answer, "%05" PRId32, unit->live.value[setting]);
    return error;
}

/* The parameter is a heater's letter and its power: T80, or in full 0T080. */
enum wswd_error wswd_command_manual_power(struct wswd *unit, struct wswd_call *call)
{
    const char *letter = call->parameter + strspn(call->parameter, "0");
    const char code[] = {call->code[0], call->code[1], *letter};
    int setting = tt_parameter_find(unit->parameters, WSWD_SETTING_COUNT, code, sizeof(code));

    if (setting < 0)
        return WSWD_OUT_OF_RANGE;

    enum wswd_error error = write_digits(unit, call, (enum wswd_setting)setting, letter + 1);

    tt_bytes_printf(&call->answer, "0%c%03" PRId32, *letter, unit->live.value[setting]);
    return error;
}

static enum wswd_error parse_id(const struct wswd *unit, const char *text, int32_t *id)
{
    for (*id = 0; *text; text++) {
        if (!isdigit((unsigned char)*text) && !isupper((unsigned char)*text))
            return WSWD_OUT_OF_RANGE;
        *id = *id * 36 + (*text <= '9' ? *text - '0' : *text - 'A' + 10);
    }
    if (unit->readings.mixed_id_is_refused && (*id / 36 < 10) != (*id % 36 < 10))
        return WSWD_OUT_OF_RANGE;
    return wswd_setting_judge(unit, WSWD_ID, *id);
}

enum wswd_error wswd_command_id(struct wswd *unit, struct wswd_call *call)
{
    if (call->size) {
        int32_t id;
        enum wswd_error error = wswd_commands_permit(unit, call, unit->parameters[WSWD_ID].level,
                                                     parse_id(unit, call->parameter, &id));

        if (error)
            return error;
        store(unit, WSWD_ID, id, call->now_us);
    }
    tt_bytes_printf(&call->answer, "000%s", wswd_settings_id(&unit->live).text);
    return WSWD_OK;
}

/* "1" reads a text, "1,Mast 7" writes it, and "1," clears it. */
enum wswd_error wswd_command_text(struct wswd *unit, struct wswd_call *call)
{
    const char *parameter = call->parameter;

    /* 8.8.2 */
    while (parameter[0] == '0' && isdigit((unsigned char)parameter[1]))
        parameter++;

    int index = parameter[0] - '0';

    if (index < 0 || index >= WSWD_TEXT_COUNT || (parameter[1] && parameter[1] != ','))
        return WSWD_OUT_OF_RANGE;
    if (!parameter[1]) {
        const char *text = unit->live.text[index];

        tt_bytes_printf(&call->answer, "%*s", *text ? 0 : unit->readings.blank_text_size, text);
        return WSWD_OK;
    }

    enum wswd_error error = wswd_commands_permit(unit, call, WSWD_USER, WSWD_OK);

    if (!error) {
        wswd_unit_set_text(unit, index, parameter + 2);
        tt_side_effect_follow(unit->device, unit->live.text[index]);
    }
    tt_bytes_append_text(&call->answer, parameter + (unit->readings.text_echo_omits_index ? 2 : 0));
    return error;
}
