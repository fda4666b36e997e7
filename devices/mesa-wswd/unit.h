/* The MESA WSWD SONIC anemometer, after its manual: Doku 1811, Rev. 1.3.
 *
 * A unit has its live settings in RAM and three sets in EEPROM, and runs one interpreter at a
 * time. Each unit has its own copy of the tables, which is what seeds and defects alter. */
#ifndef TT_DEVICES_WSWD_UNIT_H
#define TT_DEVICES_WSWD_UNIT_H

#include "base/clock.h"
#include "devices/common/weather.h"
#include "devices/mesa-wswd/ascii.h"
#include "devices/mesa-wswd/modbus.h"
#include "devices/mesa-wswd/records.h"
#include "devices/mesa-wswd/third_party.h"
#include "devices/mesa-wswd/variant.h"
#include "devices/model.h"

/* A protocol (8.6). To add one, write these and list it in unit.c. */
struct wswd_interpreter {
    /* Once, when the unit is made: loads the interpreter's tables. */
    void (*install)(struct wswd *unit);
    /* It takes over the line at `at_us`. */
    void (*start)(struct wswd *unit, uint64_t at_us);
    void (*receive)(struct wswd *unit, uint8_t byte, bool garbled, uint64_t now_us);
    uint64_t (*next_wake_us)(const struct wswd *unit);
    void (*wake)(struct wswd *unit, uint64_t now_us);

    /* Only for an interpreter that has settings of its own. A switch to it makes them those of
     * the factory (8.6), and they select its line. */
    void (*enter)(struct wswd *unit);
    struct tt_line (*line)(const struct wswd *unit);
};

struct wswd_firmware {
    uint32_t baud_rates[WSWD_BAUD_COUNT];
    char parities[WSWD_FRAME_COUNT];
    double unit_factors[WSWD_SPEED_UNIT_COUNT];
    char unit_letters[WSWD_SPEED_UNIT_COUNT];
    struct tt_line banner_line;
    uint64_t boot_us;
    uint64_t processing_us;
    /* wswd_unit_restart(), or a defect's wrapper of it. */
    void (*restart)(struct wswd *unit, uint64_t at_us);
};

struct wswd {
    struct tt_device *device;
    uint64_t seed;
    uint64_t created_us;
    struct wswd_identity identity;
    struct wswd_readings readings;
    struct wswd_firmware firmware;
    struct tt_parameter parameters[WSWD_SETTING_COUNT];
    int default_shifts[WSWD_SETTING_COUNT]; /* what a mutant adds to each factory value */
    struct tt_weather weather;

    /* EEPROM */
    struct wswd_settings sets[WSWD_SET_COUNT];
    struct wswd_settings loaded; /* if `has_loaded`, the next start uses it, not set 1 */
    bool has_loaded;
    struct wswd_records records;

    /* RAM */
    struct wswd_settings live;
    enum wswd_protocol protocol; /* the running one; `live` may name one that awaits a restart */
    uint64_t powered_us;         /* TT_NEVER if that was long before the emulator was created */
    uint64_t deaf_until_us;
    bool restart_requested;

    struct wswd_ascii ascii;
    struct wswd_modbus modbus;
    struct wswd_thies thies;
    struct wswd_ft ft;
    struct wswd_bayern_hessen bayern_hessen;
};

/* A healthy unit that does nothing until wswd_unit_run(); a defect is fitted in between. */
struct wswd *wswd_unit_new(struct tt_device *device, uint64_t seed, enum wswd_protocol protocol,
                           uint64_t now_us);
void wswd_unit_run(struct wswd *unit);

/* The functions of struct tt_model. */
void wswd_unit_free(void *state);
void wswd_unit_receive(void *state, uint8_t byte, bool garbled, uint64_t now_us);
uint64_t wswd_unit_next_wake_us(const void *state);
void wswd_unit_wake(void *state, uint64_t now_us);
void wswd_unit_power_cycle(void *state, uint64_t now_us);
void wswd_unit_describe(const void *state, struct tt_bytes *out);
void wswd_unit_resume(void *state, struct tt_saved *saved, uint64_t now_us);

/* Takes back what wswd_unit_describe() gives, and starts no interpreter. */
void wswd_unit_load_sets(struct wswd *unit, struct tt_saved *saved);

/* An interpreter calls this once its reply is queued, so that the reply goes out before a new
 * line setting, a switch of protocol or a restart takes effect. */
void wswd_unit_settle(struct wswd *unit, uint64_t reply_end_us);

void wswd_unit_restart(struct wswd *unit, uint64_t at_us);
void wswd_unit_save(struct wswd *unit, enum wswd_set set);
/* The set is in force from the next start until the one after it (8.11.29). */
void wswd_unit_load(struct wswd *unit, enum wswd_set set);
/* `text` has at most WSWD_TEXT_SIZE characters. */
void wswd_unit_set_text(struct wswd *unit, int index, const char *text);

/* The line that the live settings select. */
struct tt_line wswd_unit_line(const struct wswd *unit);
/* Lets the boot message show the rate of an interpreter that has settings of its own. */
void wswd_unit_note_baud(struct wswd *unit, uint32_t baud);
bool wswd_unit_has_setting(const struct wswd *unit, enum wswd_setting setting);
double wswd_unit_speed_factor(const struct wswd *unit);
uint64_t wswd_unit_uptime_us(const struct wswd *unit, uint64_t now_us);

/* What the models that speak on the serial line share. */
#define WSWD_SERIAL_MODEL                                                                          \
    .key = "configuration=" WSWD_CONFIGURATION_KEY, .destroy = wswd_unit_free,                     \
    .receive = wswd_unit_receive, .next_wake_us = wswd_unit_next_wake_us, .wake = wswd_unit_wake,  \
    .power_cycle = wswd_unit_power_cycle, .describe = wswd_unit_describe, .load = wswd_unit_resume

#endif
