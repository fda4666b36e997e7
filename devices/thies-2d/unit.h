/* The Thies Ultrasonic Anemometer 2D, after its manual: 021537/09/13.
 *
 * devices/common/thies/ has its parameters and predefined telegrams. Here is the rest: further
 * commands, the user-specific telegram, burst mode, Bayern-Hessen and the bootloaders. */
#ifndef TT_DEVICES_THIES_2D_UNIT_H
#define TT_DEVICES_THIES_2D_UNIT_H

#include "devices/common/bayern_hessen.h"
#include "devices/common/xmodem.h"
#include "devices/thies-2d/layout.h"

#define T2D_CONFIGURATION_KEY 31415
#define T2D_BAYERN_HESSEN_DIALECT "bayern-hessen" /* for the mutants */

enum {
    T2D_TEXT_COUNT = 32, /* 8.3 */
    T2D_TEXT_SIZE = 32,
    T2D_EVENT_COUNT = 178 /* Command SE */
};

/* 7.11 */
enum t2d_event {
    T2D_STARTED,
    T2D_UNLOCKED,
    T2D_SUPPLY_LOW,
    T2D_SUPPLY_BACK
};

enum t2d_phase {
    T2D_RUNNING,
    T2D_STARTING,
    T2D_INVITING,   /* the X-modem loader waits for UP */
    T2D_PARAMETERS, /* it has had UP1 */
    T2D_UPLOADING
};

/* More points that the manual leaves open. On seed 0, every flag is false. */
struct t2d_readings {
    size_t most_blocks;        /* 7.4.5.2: 28, or "over 30" */
    bool definition_is_echoed; /* 7.1.4: UT and UA answer with their text, not with a number */
    bool text_is_echoed;       /* 8.3: UD answers a write as it does a query */
    bool texts_need_key;       /* UD: "User mode", for queries too */
    bool wraps_replies;        /* 7.12 shows only requests */
    bool splits_tail;          /* of a Bayern-Hessen value */
};

struct t2d_boot {
    enum t2d_phase phase;
    uint64_t due_us;
    int32_t id; /* the loader's */
    struct tt_command_line input;
    struct tt_xmodem xmodem;
};

struct t2d_burst {
    uint64_t trigger_us;
    uint64_t due_us; /* of the next output; TT_NEVER if none is to come */
    int32_t sent;
    bool is_sending;
};

struct t2d {
    struct thies thies; /* first, for t2d_of() */

    /* Tables */
    struct t2d_readings readings;
    int addresses[TT_BAYERN_HESSEN_ADDRESS_SETS][3]; /* Table 9 */
    struct tt_line banner_line;
    uint64_t loader_us; /* how long the THIES loader waits for its peer */
    /* t2d_boot_reset(), or a defect's wrapper of it. */
    void (*reset)(struct t2d *unit, uint64_t now_us);

    /* EEPROM */
    struct t2d_layout stored_layout;
    struct t2d_layout set_layouts[THIES_SET_COUNT];
    char texts[T2D_TEXT_COUNT][T2D_TEXT_SIZE + 1];
    struct {
        enum t2d_event event;
        int32_t hours;
    } events[T2D_EVENT_COUNT];
    size_t event_total;

    /* RAM */
    struct t2d_layout layout;
    struct t2d_boot boot;
    struct t2d_burst burst;
    struct tt_bayern_hessen bayern_hessen;
};

static inline struct t2d *t2d_of(struct thies *thies)
{
    return (struct t2d *)thies;
}

/* unit.c. A new unit is healthy, and does nothing until t2d_start(). */
struct t2d *t2d_new(struct tt_device *device, uint64_t seed, uint64_t now_us);
void t2d_start(struct t2d *unit, uint64_t earlier_us, uint64_t now_us);
void t2d_receive(void *state, uint8_t byte, bool garbled, uint64_t now_us);
uint64_t t2d_next_wake_us(const void *state);
void t2d_wake(void *state, uint64_t now_us);
void t2d_power_cycle(void *state, uint64_t now_us);
void t2d_describe(const void *state, struct tt_bytes *out);
void t2d_load(void *state, struct tt_saved *saved, uint64_t now_us);
void t2d_write_telegram(struct thies *thies, int32_t number, uint64_t now_us, struct tt_bytes *out);

/* seed.c: makes the unit of seed 0 another healthy one. */
void t2d_vary(struct t2d *unit, uint64_t seed);

/* mutants.c */
void t2d_offer_mutants(struct t2d *unit);

/* commands.c */
extern const struct thies_command t2d_commands[];
void t2d_execute(struct thies *thies, struct thies_exchange *exchange);

/* help.c: if the exchange asks for help (7.18), gives it and returns true. */
bool t2d_help(struct thies *thies, struct thies_exchange *exchange);

/* records.c: the commands UD and SE, and what they keep. */
enum thies_error t2d_run_text(struct thies *thies, struct thies_exchange *exchange);
enum thies_error t2d_list_events(struct thies *thies, struct thies_exchange *exchange);
void t2d_log(struct t2d *unit, enum t2d_event event, uint64_t now_us);

/* boot.c */
void t2d_boot_reset(struct t2d *unit, uint64_t now_us);
void t2d_boot_receive(struct t2d *unit, uint8_t byte, bool garbled, uint64_t now_us);
uint64_t t2d_boot_next_wake_us(const struct t2d *unit);
void t2d_boot_wake(struct t2d *unit, uint64_t now_us);

/* burst.c. Arming follows AC, and announces itself in `out`. */
bool t2d_burst_is_selected(const struct t2d *unit);
void t2d_burst_arm(struct t2d *unit, uint64_t now_us, struct tt_bytes *out);
void t2d_burst_wake(struct t2d *unit, uint64_t now_us);

#endif
