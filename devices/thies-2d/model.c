#include <stdlib.h>
#include <string.h>

#include "devices/mutation.h"
#include "devices/thies-2d/faults.h"
#include "devices/thies-2d/models.h"

#define QUOTE(text) #text
#define KEY_TEXT(key) "configuration=" QUOTE(key)

static const struct tt_defect defects[] = {
    {"version-too-old", "identity", "Reports V3.09, though the manual applies from V3.12"},
    {"version-narrow", "identity", "Sends its software version with four digits"},
    {"serial-over-16-bits", "identity", "The high word of its serial number is 70913"},
    {"hours-in-hex", "identity", "Sends its operating hours in hexadecimal"},
    {"refuses-lower-case", "syntax", "Ignores a command in lower case"},
    {"ignores-id-99", "syntax", "Does not answer the extended ID 99"},
    {"answers-any-id", "syntax", "Answers commands for other units"},
    {"cuts-long-parameter", "syntax", "Uses the first five digits of a longer parameter"},
    {"refuses-partial-padding", "syntax", "Refuses 02 and 002, though it takes 2 and 00002"},
    {"north-correction-unlocked", "access", "NC writes in the enquiry mode"},
    {"path-length-at-user-level", "access", "DY writes in the user mode"},
    {"locked-write-takes-effect", "access", "Refuses a locked AM, but stores its value"},
    {"lock-does-not-lock", "access", "Answers KY0 with WRITE PROTECTED, but stays writable"},
    {"invalid-command-keeps-level", "access", "Stays in the user mode after an invalid command"},
    {"accepts-any-key", "access", "Any key opens the configuration mode"},
    {"restart-unlocked", "access", "RS1 restarts it in the enquiry mode"},
    {"level-text-missing", "access", "Answers KY0 without WRITE PROTECTED"},
    {"range-error-is-8", "errors", "Sends CE 8 where 16 is due"},
    {"access-error-is-16", "errors", "Sends CE 16 where 8 is due"},
    {"silent-on-conflict", "errors", "Says nothing where CE 4 or 32 is due"},
    {"analog-mode-in-full-duplex", "errors", "AN can be changed in full duplex"},
    {"delay-limit-high", "ranges", "Accepts a response delay of 1001 ms"},
    {"north-limit-low", "ranges", "Refuses a north correction of 360 degrees"},
    {"voltage-limit-low", "ranges", "Accepts a heating threshold of 4 V"},
    {"restart-gap-accepted", "ranges", "RF accepts 1 to 9 s"},
    {"burst-size-unlimited", "ranges", "BS accepts up to 65535 cycles"},
    {"refused-value-is-stored", "ranges", "Refuses a gust length over 30, but stores it"},
    {"cuts-text", "ranges", "Drops the 32nd character of a user text"},
    {"vdt-checksum-has-stx", "checksums", "The checksum of telegram 2 includes the STX"},
    {"v4dt-checksum-has-star", "checksums", "The checksum of telegram 3 includes the star"},
    {"mta-checksum-has-dollar", "checksums", "The checksum of the MTA sentence includes the $"},
    {"type-2-checksum-has-mark", "checksums", "The checksum of telegram 9 includes the !"},
    {"user-checksum-takes-last", "checksums", "A user-defined checksum includes its last position"},
    {"variant-1-lacks-lf", "telegrams", "Telegram 8 ends as telegram 1 does"},
    {"vdt-plus-is-space", "telegrams", "Telegram 2 has a space for its plus sign"},
    {"nmea-always-valid", "telegrams", "Marks the error form of NMEA as valid"},
    {"reserved-status-bit-set", "telegrams", "Sets bit 4 of the THIES status in telegram 5"},
    {"compact-status-lacks-bit-6", "telegrams", "Bit 6 of the status in telegram 9 is zero"},
    {"mph-marked-as-knots", "telegrams", "Marks mph with N, not S"},
    {"knots-factor-inverted", "telegrams", "Divides by the factor for knots"},
    {"user-sign-missing", "telegrams", "A signed value of the user-defined telegram has no sign"},
    {"rate-57600-is-38400", "baud", "Runs at 38400 Bd when set to 57600"},
    {"odd-parity-is-even", "baud", "Runs at 7E1 when set to 7O1"},
    {"extended-rate-stored-at-once", "baud", "Stores the rate of BX without its repetition"},
    {"extended-rate-never-stored", "baud", "Says \"Baud rate saved\", but does not save it"},
    {"heating-low-not-stored", "persistence", "Loses HL in a restart"},
    {"set-2-also-writes-set-1", "persistence", "SP2 overwrites set 1 as well"},
    {"recall-misses-north", "persistence", "RP leaves the north correction as it is"},
    {"user-telegram-not-saved", "persistence", "Confirms US2, but does not save the definition"},
    {"user-telegram-saved-at-once", "persistence", "Keeps an unsaved definition through a restart"},
    {"delay-halved", "timing", "Waits only half the response delay"},
    {"poll-skips-delay", "timing", "Answers TR without the response delay"},
    {"slow-poll", "timing", "Takes 40 ms, not under 1, to answer TR"},
    {"output-interval-long", "timing", "Its output interval is a quarter too long"},
    {"hold-off-short", "timing", "In half duplex, its output starts after 10 s, not a minute"},
    {"id-echo-has-old-id", "behaviour", "Confirms a new ID under the old one"},
    {"telegram-id-fixed", "behaviour", "Its telegrams carry ID 00, whatever its ID is"},
    {"one-dimension-ignored", "behaviour", "Reports any direction in the 1D emulation"},
    {"averaging-method-ignored", "behaviour", "Reports the vector mean, whatever AM selects"},
    {"deviations-ignored", "behaviour", "Works out no standard deviations in spite of DE1"},
    {"heater-ignores-supply", "behaviour", "Heats though the supply is below HC"},
    {"heater-ignores-threshold", "behaviour", "With HT1, does not heat in air colder than HL"},
    {"banner-at-19200", "behaviour", "Sends its start parameters at 19200 Bd"},
    {"banner-stays-on", "behaviour", "Sends its start parameters in spite of FB2"},
    {"removes-one-block-too-many", "behaviour", "UR removes a block more than it should"},
    {"burst-not-announced", "behaviour", "Enters burst mode without its message"},
    {"bayern-hessen-address-wrong", "interop", "With BH1, the temperature has the address 430"},
};

static void fit(struct t2d *unit, const struct t2d_fault *fault)
{
    if (fault->alter)
        fault->alter(unit);
    if (fault->execute)
        unit->thies.firmware.execute = fault->execute;
    if (fault->write_telegram)
        unit->thies.firmware.write_telegram = fault->write_telegram;
    if (fault->reset)
        unit->reset = fault->reset;
}

static void *create(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                    uint64_t now_us)
{
    static const struct t2d_fault *const lists[] = {t2d_table_faults, t2d_command_faults,
                                                    t2d_storage_faults, t2d_telegram_faults};
    struct t2d *unit = t2d_new(device, seed, now_us);

    for (size_t i = 0; defect && i < TT_COUNT(lists); i++) {
        for (const struct t2d_fault *fault = lists[i]; fault->name; fault++) {
            if (!strcmp(fault->name, defect->name))
                fit(unit, fault);
        }
    }
    if (tt_mutation_is_wanted(device))
        t2d_offer_mutants(unit);
    t2d_start(unit, TT_SECONDS(7200), now_us);
    return unit;
}

const struct tt_model tt_thies_2d_model = {
    .name = "thies-2d",
    .defects = defects,
    .defect_count = TT_COUNT(defects),
    .key = KEY_TEXT(T2D_CONFIGURATION_KEY),
    .create = create,
    .destroy = free,
    .receive = t2d_receive,
    .next_wake_us = t2d_next_wake_us,
    .wake = t2d_wake,
    .power_cycle = t2d_power_cycle,
    .describe = t2d_describe,
    .load = t2d_load,
};
