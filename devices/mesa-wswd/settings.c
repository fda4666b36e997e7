#include "devices/mesa-wswd/settings.h"

#include <string.h>

#include "base/notation.h"

#define USER WSWD_USER, 0, 0
#define USER_EXCEPT(gaps) WSWD_USER, 0, gaps
#define ANALOG WSWD_USER, WSWD_NEEDS_ANALOG, 0
#define CONFIGURATION WSWD_CONFIGURATION, 0, 0

/* Command, name, section, minimum, maximum, initial value, and who may write it. */
const struct tt_parameter wswd_parameters[WSWD_SETTING_COUNT] = {
    [WSWD_ID] = {"06", "id", "8.11.3", 0, 36 * 36 - 1, 0, USER},
    [WSWD_RESPONSE_DELAY] = {"08", "response-delay", "8.11.4", 0, 1000, 50, USER},
    [WSWD_INTERPRETER] = {"10", "interpreter", "8.11.5", 0, 6, 0,
                          USER_EXCEPT(TT_GAP(4) | TT_GAP(5))},
    [WSWD_BAUD] = {"12", "baud", "8.11.6", 0, 7, 4, USER},
    [WSWD_FRAME] = {"14", "frame", "8.11.7", 0, 2, 0, USER},
    [WSWD_HALF_DUPLEX] = {"16", "half-duplex", "8.11.8", 0, 1, 1, USER},
    [WSWD_ECHO_OFF] = {"18", "echo-off", "8.11.9", 0, 1, 0, USER},
    [WSWD_TERMINATION] = {"1A", "termination", "8.11.10", 0, 1, 0, USER},
    [WSWD_ANALOG_GROUP] = {"1E", "analog-group", "8.11.12", 0, 1, 0, ANALOG},
    [WSWD_ANALOG_SPEED_MODE] = {"20", "analog-speed-mode", "8.11.13", 0, 6, 1, ANALOG},
    [WSWD_ANALOG_DIRECTION_MODE] = {"22", "analog-direction-mode", "8.11.14", 0, 5, 1, ANALOG},
    [WSWD_ANALOG_ON_ERROR] = {"24", "analog-on-error", "8.11.15", 0, 2, 1, ANALOG},
    [WSWD_ANALOG_DIRECTION_SCALE] = {"26", "analog-direction-scale", "8.11.16", 0, 1, 0, ANALOG},
    [WSWD_ANALOG_INTERVAL] = {"28", "analog-interval", "8.11.17", 10, 60000, 1000, ANALOG},
    [WSWD_ANALOG_MAX_FREQUENCY] = {"2A", "analog-frequency", "8.11.18", 2000, 10000, 2000, ANALOG},
    [WSWD_ANALOG_SPEED_SCALE] = {"2C", "analog-speed-scale", "8.11.19", 1, 100, 75, ANALOG},
    [WSWD_CORRECTION] = {"2E", "correction", "8.11.20", 0, 1, 1, CONFIGURATION},
    [WSWD_PLAUSIBILITY] = {"30", "plausibility", "8.11.21", 0, 7, 4, USER},
    [WSWD_AVERAGING_METHOD] = {"32", "averaging-method", "8.11.22", 0, 3, 1, USER},
    [WSWD_NORTH_CORRECTION] = {"34", "north-correction", "8.11.23", 0, 3600, 0, USER},
    [WSWD_AVERAGING_TIME] = {"36", "averaging-time", "8.11.24", 0, 60000, 10, USER},
    [WSWD_OUTPUT_INTERVAL] = {"38", "output-interval", "8.11.25", 10, 60000, 1000, USER},
    [WSWD_BOOT_MESSAGE] = {"3A", "boot-message", "8.11.26", 0, 1, 1, USER},
    [WSWD_SPEED_UNIT] = {"3C", "speed-unit", "8.11.27", 0, 4, 0, USER},
    [WSWD_FREE_RUNNING] = {"42", "free-running", "8.11.30", 0, 10, 4, USER_EXCEPT(TT_GAP(3))},
    [WSWD_BAYERN_HESSEN_ADDRESSES] = {"44", "bayern-hessen", "8.11.31", 0, 5, 0, USER},
    [WSWD_GPI_FUNCTION] = {"50", "gpi-function", "8.11.32", 0, 2, 0, USER},
    [WSWD_HEATER_CONTROL] = {"54", "heater-control", "8.11.33", 0, 2, 1, USER},
    [WSWD_HEATER_SETPOINT] = {"56", "heater-setpoint", "8.11.34", 0, 30, 15, USER},
    [WSWD_HEATER_DELAY] = {"58", "heater-delay", "8.11.35", 0, 3600, 1, USER},
    [WSWD_HEATER_AUTO_POWER] = {"5A", "heater-auto-power", "8.11.36", 0, 100, 100, USER},
    [WSWD_ARM_POWER] = {"5CB", "arm-power", "8.11.37", 0, 100, 100, USER},
    [WSWD_BODY_POWER] = {"5CC", "body-power", "8.11.37", 0, 100, 70, USER},
    [WSWD_TRANSDUCER_POWER] = {"5CT", "transducer-power", "8.11.37", 0, 100, 90, USER},
    [WSWD_PATH_NORTH_SOUTH] = {"60", "path-north-south", "8.11.38", 1200, 1500, 1296,
                               CONFIGURATION},
    [WSWD_PATH_EAST_WEST] = {"62", "path-east-west", "8.11.39", 1200, 1500, 1296, CONFIGURATION},
    [WSWD_EVENT_MASK] = {"92", "event-mask", "8.11.42", 0, 65535, 65535, USER},
    [WSWD_MODBUS_ADDRESS] = {NULL, "modbus-address", "9.1.4", 1, 247, 1, USER},
};

struct wswd_id wswd_settings_id(const struct wswd_settings *settings)
{
    static const char digits[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    int32_t id = settings->value[WSWD_ID];

    return (struct wswd_id){{digits[id / 36], digits[id % 36]}};
}

void wswd_settings_adapt(struct wswd_settings *settings, enum wswd_protocol protocol)
{
    static const enum wswd_setting line[] = {WSWD_BAUD, WSWD_FRAME, WSWD_HALF_DUPLEX,
                                             WSWD_MODBUS_ADDRESS};

    settings->value[WSWD_INTERPRETER] = (int32_t)protocol;
    for (size_t i = 0; i < TT_COUNT(line); i++)
        settings->value[line[i]] = wswd_parameters[line[i]].initial;
    if (protocol == WSWD_MODBUS)
        settings->value[WSWD_FRAME] = WSWD_EVEN_PARITY;
    if (protocol == WSWD_THIES || protocol == WSWD_FT)
        settings->value[WSWD_BAUD] = WSWD_9600_BAUD;
    if (protocol == WSWD_BAYERN_HESSEN)
        settings->value[WSWD_FREE_RUNNING] = 0;
}

void wswd_settings_describe(const struct wswd_settings *settings, const char *set,
                            struct tt_bytes *out)
{
    tt_parameter_describe(wswd_parameters, WSWD_SETTING_COUNT, settings->value, set, out);
    for (int i = 0; i < WSWD_TEXT_COUNT; i++) {
        tt_bytes_printf(out, "%s.text-%d \"", set, i);
        tt_notation_write(out, settings->text[i], strlen(settings->text[i]));
        tt_bytes_append_text(out, "\"\n");
    }
}

void wswd_settings_load(struct wswd_settings *settings, const struct tt_parameter *parameters,
                        const char *set, struct tt_saved *saved)
{
    for (size_t i = 0; i < WSWD_SETTING_COUNT; i++) {
        struct tt_parameter row = parameters[i];

        /* A Modbus register keeps the table's limit where a seed has lowered that of the command.
         */
        if (row.max < wswd_parameters[i].max)
            row.max = wswd_parameters[i].max;
        tt_parameter_load(&row, &settings->value[i], set, saved);
    }
    for (int i = 0; i < WSWD_TEXT_COUNT; i++) {
        if (tt_saved_take(saved, "%s.text-%d", set, i))
            tt_saved_text(saved, settings->text[i], WSWD_TEXT_SIZE, true);
    }
}

bool wswd_settings_equal(const struct wswd_settings *a, const struct wswd_settings *b)
{
    for (size_t i = 0; i < WSWD_TEXT_COUNT; i++) {
        if (strcmp(a->text[i], b->text[i]) != 0)
            return false;
    }
    return memcmp(a->value, b->value, sizeof(a->value)) == 0;
}
