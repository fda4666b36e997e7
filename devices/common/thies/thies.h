/* The THIES command interpreter, after the manual of the Ultrasonic Anemometer 2D, 021537/09/13.
 *
 * This is the part that other makers' sensors imitate: parameters, access levels, stored sets and
 * predefined telegrams. Its owner boots it, feeds it the line, and may add or withhold commands.
 * Each interpreter has its own copy of the tables, which is what seeds and defects alter. */
#ifndef TT_DEVICES_COMMON_THIES_THIES_H
#define TT_DEVICES_COMMON_THIES_THIES_H

#include "base/clock.h"
#include "devices/common/command_line.h"
#include "devices/common/thies/readings.h"
#include "devices/common/thies/settings.h"
#include "devices/common/weather.h"
#include "devices/model.h"

enum {
    THIES_SET_COUNT = 3, /* 8.1; set 0 is the state on delivery */
    THIES_HEAD_SIZE = 4, /* the ID and the command's code */
    THIES_NUMBER_SIZE = 5,
    THIES_FIRST_EXTENDED_RATE = 101
};

/* A command line and what becomes of it. */
struct thies_exchange {
    struct tt_command_line request;
    uint64_t now_us;

    char code[3]; /* in upper case; empty if the line was for another unit */
    const char *parameter;
    size_t size;
    int32_t number; /* the parameter's value, or -1 if it is none or no number */

    enum thies_error error;
    struct tt_bytes reply;
    uint64_t delay_us;
};

enum thies_form {
    THIES_QUERY,  /* takes no parameter */
    THIES_ACTION, /* needs a number within its limits */
    THIES_EITHER, /* a query, which anyone may ask, or an action */
    THIES_TEXT    /* reads its own parameter */
};

/* A command that is more than a stored number. A list ends with a NULL code. */
struct thies_command {
    const char *code;
    const char *name;
    enum thies_form form;
    enum thies_level level;
    int32_t min, max;
    enum thies_error (*run)(struct thies *thies, struct thies_exchange *exchange);
};

struct thies_firmware {
    int32_t version, loader_version; /* 312 is V3.12 */
    int32_t key;                     /* of the configuration level */
    uint32_t baud_rates[8];
    struct tt_line frames[6];
    double unit_factors[4];
    char unit_letters[4];
    uint64_t poll_us, command_us; /* until the reply, without RD */
    uint64_t watchdog_us;         /* from RS until the restart */
    uint64_t hold_off_us;         /* of independent output in half duplex */
    uint64_t tick_us;             /* the unit of OR */

    const struct thies_command *own_commands; /* they come before the common ones; may be NULL */
    const char *subset; /* the only codes that it knows, with spaces between; NULL for all */
    /* thies_execute() and thies_telegram_write(), or wrappers of them. */
    void (*execute)(struct thies *thies, struct thies_exchange *exchange);
    void (*write_telegram)(struct thies *thies, int32_t number, uint64_t now_us,
                           struct tt_bytes *out);
};

/* The surroundings. */
struct thies_site {
    struct tt_weather weather;
    double supply_v;
    bool supply_is_unknown; /* PW: hardware before 08-08 */
    uint64_t outage_us;     /* the first outage after a start; they recur each minute */
    int32_t hours;          /* of operation, at `created_us` */
    uint64_t created_us;
};

struct thies {
    struct tt_device *device;
    struct tt_parameter parameters[THIES_SETTING_COUNT];
    struct thies_firmware firmware;
    struct thies_readings readings;
    struct thies_site site;

    /* EEPROM */
    struct thies_settings stored;
    struct thies_settings sets[THIES_SET_COUNT];

    /* RAM */
    struct thies_settings live;
    struct tt_command_line input;
    enum thies_level level;
    enum thies_error last_error;
    uint64_t started_us;
    uint64_t earlier_us;      /* how long it had been running at `started_us` */
    uint64_t averaging_us;    /* the uptime at which the averaging buffer was emptied */
    uint64_t halted_us;       /* when it stopped measuring (AC 14 and 15), or TT_NEVER */
    uint64_t telegram_due_us; /* of independent output */
    uint64_t restart_due_us;  /* the owner restarts it then; TT_NEVER if it need not */
    bool has_sent_telegram;
};

extern const struct thies_command thies_commands[];
extern const char *const thies_set_names[THIES_SET_COUNT];

/* Loads the manual's tables, and the initial values into every set. */
void thies_init(struct thies *thies, struct tt_device *device, uint64_t seed, int32_t key,
                uint64_t now_us);
/* Gives every set the initial values. */
void thies_set_initial(struct thies *thies);
/* Starts the firmware from the stored settings, and sets the UART's line. With `earlier_us`, it
 * has already been running for that long. */
void thies_start(struct thies *thies, uint64_t earlier_us, uint64_t now_us);

void thies_receive(struct thies *thies, uint8_t byte, bool garbled, uint64_t now_us);
/* Finds the code and the parameter of `request`. False if the line is not for this unit. */
bool thies_parse(const struct thies *thies, struct thies_exchange *exchange);
/* Carries out `request`, and fills in the rest of the exchange. */
void thies_execute(struct thies *thies, struct thies_exchange *exchange);
/* Sends and frees the reply, and moves to the line that the settings now select. */
void thies_answer(struct thies *thies, struct thies_exchange *exchange);

/* Independent output (7.4.2). */
uint64_t thies_output_due_us(const struct thies *thies);
void thies_output(struct thies *thies, uint64_t now_us);
void thies_output_restart(struct thies *thies, uint64_t first_us);
uint64_t thies_output_interval_us(const struct thies *thies);

/* Each appends a line to the reply. */
void thies_reply_value(const struct thies *thies, struct thies_exchange *exchange, const char *code,
                       int32_t value);
void thies_reply_text(const struct thies *thies, struct thies_exchange *exchange,
                      const char *format, ...) TT_PRINTF(3);
/* Confirms the command with `value`, and returns THIES_OK. */
enum thies_error thies_confirm(const struct thies *thies, struct thies_exchange *exchange,
                               int32_t value);
/* Makes the CE telegram the reply (7.1.4). */
void thies_refuse(const struct thies *thies, struct thies_exchange *exchange,
                  enum thies_error error);

/* The commands SP and RP, for an owner that keeps more in a set. */
enum thies_error thies_store_set(struct thies *thies, struct thies_exchange *exchange);
enum thies_error thies_recall_set(struct thies *thies, struct thies_exchange *exchange);
/* Reads or writes the parameter `setting`. */
enum thies_error thies_run_setting(struct thies *thies, struct thies_exchange *exchange,
                                   enum thies_setting setting);
enum thies_error thies_check_write(const struct thies *thies, int level, bool in_range);
/* Whether the other settings forbid that value now. */
bool thies_conflicts(const struct thies *thies, enum thies_setting setting, int32_t value);

/* The line that a value of BR or BX selects. */
struct tt_line thies_line(const struct thies *thies, int32_t rate);
uint64_t thies_uptime_us(const struct thies *thies, uint64_t now_us);
int32_t thies_operating_hours(const struct thies *thies, uint64_t now_us);
bool thies_has_heating_power(const struct thies *thies);
void thies_describe(const struct thies *thies, struct tt_bytes *out);
/* These take its lines back: one before the start, and one after it. */
void thies_load_stored(struct thies *thies, struct tt_saved *saved);
void thies_load_live(struct thies *thies, struct tt_saved *saved);

#endif
