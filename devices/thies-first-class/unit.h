/* The Thies Wind Transmitter First Class Advanced X, after its manual 021814/12/21.
 *
 * One unit speaks two protocols over one set of settings. Section numbers are the manual's. */
#ifndef TT_DEVICES_FIRST_CLASS_UNIT_H
#define TT_DEVICES_FIRST_CLASS_UNIT_H

#include "base/clock.h"
#include "devices/common/command_line.h"
#include "devices/common/modbus_server.h"
#include "devices/common/weather.h"
#include "devices/thies-first-class/boot.h"
#include "devices/thies-first-class/calibration.h"
#include "devices/thies-first-class/defects.h"
#include "devices/thies-first-class/keys.h"
#include "devices/thies-first-class/measure.h"
#include "devices/thies-first-class/settings.h"
#include "devices/thies-first-class/thies.h"

/* What this unit does where the manual says two things, or nothing. Seed 0 has no flag set. */
struct fc_reading {
    bool echo_ends_in_cr;        /* as the examples of 11.1 do; its text says CR LF */
    bool echoes_generic_id;      /* "!99", not its own id */
    bool takes_lower_case;       /* in a command's two letters */
    bool echoes_bad_query;       /* TR or OH with a bad parameter gets 0, not silence */
    bool first_kx_is_echoed;     /* by the rule of 11.1; the example of 11.2.10 shows no echo */
    bool queries_end_key_change; /* "2 times in succession" allows no query in between */
    bool reset_source_is_number; /* by the return type in 11.2.18; its text gives names */
    bool heater_needs_fitting;   /* a unit without a heater refuses HT 1 */
    bool internal_status_set;    /* bit 16 */
    bool key_is_unpadded;        /* as in step 1 of the example of 11.2.10; step 4 pads it */
    bool memory_follows_uc;      /* by table 5; 12.6 says the standard curve */
    const char *empty_cell;      /* how telegram 30 prints FFFFh in five characters */

    bool table_has_four_digits; /* as in 11.2.16; five in 4.4 */
    bool table_0_is_error;      /* 11.2.16 says both */
    bool pads_table_text;       /* to 16 characters; the example of 4.4 does not */
    bool stamps_are_numbered;   /* "tt;" in RC99's layout, but not in its examples */

    bool refuses_half_values;   /* a read of one register of a pair gets exception 02 */
    bool misuse_is_address;     /* the wrong function for a register gets 02; table 4 suggests 01 */
    bool locked_is_function;    /* a write without the key gets 01, not 03 */
    bool vibration_like_34825;  /* 35037, 35041 and 35045 in 0.01 Hz, like the registers they repeat
                                 */
    bool compensated_in_tenths; /* 36005 and 36105 by their explanation, not their multiplier */
    bool cuts_model_name;       /* to the 32 bytes of table 9's note */
    bool product_code_is_400;   /* as printed in table 9, on a .401 too */
};

struct fc_timing {
    uint64_t latency_us;    /* to a reply, when RD is 0 */
    uint64_t delay_step_us; /* for each count of RD */
    uint64_t reset_us;      /* from a reset to the bootloader */
    unsigned loader_s;
    uint64_t awake_us;              /* under SM 1 */
    uint64_t memory_interval_us[3]; /* by SR */
};

/* Where the unit stands. */
struct fc_site {
    struct tt_weather weather;
    uint64_t epoch_us; /* added to the host's clock, so that the unit has a past */
    double rho_deg;
    double phi_deg;
    double resonance_hz;
};

struct fc_unit {
    struct tt_device *device;
    struct tt_parameter parameters[FC_SETTING_COUNT];
    struct fc_reading reading;
    struct fc_timing timing;
    struct fc_site site;
    struct fc_fault fault;
    /* For mutants: a value that is accepted if it should not be, and the other way round, and an
     * object of function 43/14 that is a character longer or shorter, or else missing. */
    struct fc_misjudged {
        bool exists;
        enum fc_setting setting;
        uint32_t value;
    } misjudged;
    struct fc_odd_object {
        int id, step;
    } odd_object;

    int32_t highest_kept_id; /* at the switch to THIES */
    bool heated;
    uint32_t serial;
    unsigned version; /* 400 is V04.00 */
    char article[sizeof("4.3352.00.400")];
    char processor_id[32 + 1]; /* in LL */
    char hardware_id[22 + 1];  /* in function 43/14 */
    uint64_t created_us;
    uint32_t hours; /* both as they stood at `created_us` */
    uint64_t revolutions;

    int32_t settings[FC_SETTING_COUNT];
    struct fc_keys keys;
    struct fc_calibration calibration;
    struct fc_boot boot;
    struct fc_memory memory;

    struct tt_command_line line;
    uint64_t last_byte_us; /* of Modbus input */
    struct tt_modbus_server modbus;
    struct tt_modbus_profile modbus_profile;
};

/* Makes a zeroed unit the healthy one of `seed`, delivered with `interpreter`. In seed.c. */
void fc_unit_build(struct fc_unit *unit, uint64_t seed, int32_t interpreter);
/* Completes the next calibration table, as a laboratory would. In seed.c. */
void fc_unit_calibrate(struct fc_unit *unit, struct tt_random *random);

/* The functions of struct tt_model, in saved.c. */
void fc_unit_describe(const void *state, struct tt_bytes *out);
void fc_unit_load(void *state, struct tt_saved *saved, uint64_t now_us);

/* Gives the UART the line, and the Modbus server the address, that the settings now hold. */
void fc_unit_apply_line(struct fc_unit *unit);
void fc_unit_drop_input(struct fc_unit *unit);
/* From the end of a request to its reply. */
uint64_t fc_unit_delay_us(const struct fc_unit *unit);

#endif
