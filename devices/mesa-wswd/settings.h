/* The settings of a WSWD, which all of its interpreters share (8.9.1). */
#ifndef TT_DEVICES_WSWD_SETTINGS_H
#define TT_DEVICES_WSWD_SETTINGS_H

#include "devices/common/parameter.h"

enum wswd_setting {
    WSWD_ID, /* its two characters, as a number in base 36 */
    WSWD_RESPONSE_DELAY,
    WSWD_INTERPRETER,
    WSWD_BAUD,
    WSWD_FRAME,
    WSWD_HALF_DUPLEX,
    WSWD_ECHO_OFF,
    WSWD_TERMINATION,
    WSWD_ANALOG_GROUP,
    WSWD_ANALOG_SPEED_MODE,
    WSWD_ANALOG_DIRECTION_MODE,
    WSWD_ANALOG_ON_ERROR,
    WSWD_ANALOG_DIRECTION_SCALE,
    WSWD_ANALOG_INTERVAL,
    WSWD_ANALOG_MAX_FREQUENCY,
    WSWD_ANALOG_SPEED_SCALE,
    WSWD_CORRECTION,
    WSWD_PLAUSIBILITY,
    WSWD_AVERAGING_METHOD,
    WSWD_NORTH_CORRECTION,
    WSWD_AVERAGING_TIME,
    WSWD_OUTPUT_INTERVAL,
    WSWD_BOOT_MESSAGE,
    WSWD_SPEED_UNIT,
    WSWD_FREE_RUNNING,
    WSWD_BAYERN_HESSEN_ADDRESSES,
    WSWD_GPI_FUNCTION,
    WSWD_HEATER_CONTROL,
    WSWD_HEATER_SETPOINT,
    WSWD_HEATER_DELAY,
    WSWD_HEATER_AUTO_POWER,
    WSWD_ARM_POWER,
    WSWD_BODY_POWER,
    WSWD_TRANSDUCER_POWER,
    WSWD_PATH_NORTH_SOUTH,
    WSWD_PATH_EAST_WEST,
    WSWD_EVENT_MASK,
    WSWD_MODBUS_ADDRESS,
    WSWD_SETTING_COUNT
};

enum wswd_level {
    WSWD_QUERY,
    WSWD_USER,
    WSWD_CONFIGURATION
};

enum wswd_protocol {
    WSWD_ASCII,
    WSWD_THIES,
    WSWD_FT,
    WSWD_BAYERN_HESSEN,
    WSWD_MODBUS = 6,
    WSWD_PROTOCOL_COUNT
};

enum wswd_speed_unit {
    WSWD_MPS,
    WSWD_KMH,
    WSWD_MPH,
    WSWD_KNOTS,
    WSWD_FPM,
    WSWD_SPEED_UNIT_COUNT
};

enum wswd_frame {
    WSWD_NO_PARITY,
    WSWD_ODD_PARITY,
    WSWD_EVEN_PARITY,
    WSWD_FRAME_COUNT
};

enum wswd_set {
    WSWD_FACTORY_SET,
    WSWD_PRODUCTIVE_SET,
    WSWD_TRIAL_SET,
    WSWD_SET_COUNT
};

enum {
    WSWD_NEEDS_ANALOG = 1, /* a parameter's flag */
    WSWD_TEXT_COUNT = 10,
    WSWD_TEXT_SIZE = 32,
    WSWD_9600_BAUD = 3,
    WSWD_BAUD_COUNT = 8
};

struct wswd_settings {
    int32_t value[WSWD_SETTING_COUNT];
    char text[WSWD_TEXT_COUNT][WSWD_TEXT_SIZE + 1]; /* without trailing spaces */
};

struct wswd_id {
    char text[3];
};

extern const struct tt_parameter wswd_parameters[WSWD_SETTING_COUNT];

struct wswd_id wswd_settings_id(const struct wswd_settings *settings);

/* Selects an interpreter, at its factory line settings (8.6, 8.6.5, 9.1.2). */
void wswd_settings_adapt(struct wswd_settings *settings, enum wswd_protocol protocol);

void wswd_settings_describe(const struct wswd_settings *settings, const char *set,
                            struct tt_bytes *out);
void wswd_settings_load(struct wswd_settings *settings, const struct tt_parameter *parameters,
                        const char *set, struct tt_saved *saved);
bool wswd_settings_equal(const struct wswd_settings *a, const struct wswd_settings *b);

#endif
