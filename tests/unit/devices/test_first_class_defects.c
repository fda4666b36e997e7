/* Each defect of the First Class Advanced X shows on the wire, and leaves the unit usable. */
#include "tests/unit/devices/bench.h"

#include <stdio.h>
#include <stdlib.h>

/* A script's steps are separated by '|'. A step is a THIES command, or begins with a mark:
 *   #HEX  a Modbus frame, less its CRC    <ADDRESS,COUNT  read    >ADDRESS,VALUE  write
 *   =HEX  raw bytes    ~HEX  raw bytes, and only 10 ms of waiting
 *   +SECONDS  wait     @BAUD FRAME  change the host's line        !  power cycle */
struct probe {
    const char *defect;
    const char *script;
};

#define KEY "00KY234|"
#define MODBUS_KEY ">40009,234|"
#define BAD_CRC "=01 03 9C 41 00 02 BA 00"

static const struct probe thies_probes[] = {
    {"station-height-unprotected", "00SH1"},
    {"wrong-key-unlocks", "00KY1|00MI1"},
    {"key-zero-does-not-lock", KEY "00KY0|00MI1"},
    {"calibration-key-unlocks-settings", "00KY137|00MI1"},
    {"interval-above-max", KEY "00MI601"},
    {"height-max-refused", KEY "00SH3000"},
    {"output-above-max", KEY "00FO8"},
    {"setpoint-off-refused", KEY "00HP65535"},
    {"interval-clamped", KEY "00MI601"},
    {"height-wraps-16-bits", KEY "00SH65537"},
    {"baud-57600-refused", KEY "00BR576"},
    {"baud-38400-not-applied", KEY "00BR384|@38400 8N1|00BR"},
    {"odd-parity-not-applied", KEY "00SF4|@9600 8O1|00SF"},
    {"interval-not-stored", KEY "00MI1|00RS2|+1|00MI"},
    {"key-survives-restart", KEY "00RS2|+1|00MI1"},
    {"key-never-expires", KEY "+121|00MI1"},
    {"key-expires-early", KEY "+100|00MI1"},
    {"key-not-renewed", KEY "+100|00MI|+100|00MI1"},
    {"slow-reply", "00MI"},
    {"gust-and-minimum-swapped", "00TR1"},
    {"pressure-in-kilopascals", "00TR5"},
    {"height-ignored", KEY "00SH500|00TR2"},
    {"table-not-interpolated", KEY "00UC1|00TR4"},
    {"always-outside-table", KEY "00UC1|00TR4"},
    {"memory-not-cleared", "00TR30|00TR30"},
    {"scanning-rate-ignored", KEY "00SR2|00TR30|+2|00TR30"},
    {"info-serial-differs", "00LL"},
    {"info-version-differs", "00LL"},
    {"banner-serial-differs", "!"},
    {"answers-foreign-id", "07MI"},
    {"ignores-generic-id", "99MI"},
    {"ignores-long-parameter", KEY "00MI0000000001"},
    {"accepts-trailing-letters", KEY "00MI1x"},
    {"reset-unprotected", "00RS2"},
    {"user-key-writes-table", KEY "00WC33;1;"},
    {"key-changes-at-once", KEY "00KX1"},
    {"factory-key-outlives-kx", KEY "00KX1|00KX1|00KY0|00KY234|00MI1"},
    {"locked-echoes-request", "00FO1"},
    {"refusal-echoes-request", KEY "00SH3001"},
    {"refusal-is-silent", KEY "00SR3"},
    {"no-error-for-bad-table", "00RC11"},
    {"delay-above-max", KEY "00RD51"},
    {"checksum-includes-stx", "00TR1"},
    {"checksum-includes-asterisk", "00TR5"},
    {"memory-checksum-short", "00TR30"},
    {"temperature-without-sign", "00TR1"},
    {"reserved-field-missing", "00TR2"},
    {"telegram-without-etx", "00TR4"},
    {"decimal-comma", "00TR6"},
    {"memory-value-missing", "00TR30"},
    {"telegram-id-stuck", KEY "00ID7|07TR4"},
    {"banner-always-9600", KEY "00BR192|@19200 8N1|!"},
    {"source-not-stored", KEY "00MS2|!|00MS"},
    {"response-delay-ignored", "00MI"},
    {"key-change-never-lapses", KEY "00CK1|+61|00CK1"},
    {"bootloader-too-short", KEY "00FB0|00RS2|+5"},
    {"id-echo-is-old", KEY "00ID7"},
    {"status-source-stuck", KEY "00MS2|00TR4"},
    {"watchdog-bit-missing", KEY "00RS1|+1|00TR4"},
    {"filling-bit-missing", "!|00TR4"},
    {"new-firmware-bit-stuck", "!|00TR4"},
    {"uptime-survives-restart", "!|00OH3"},
    {"table-stays-open", "00KY137|00WC35;2020.01.01;00:00:00|00WC33;1;"},
};

static const struct probe modbus_probes[] = {
    {"station-height-unprotected", ">40039,1"},
    {"wrong-key-unlocks", ">40009,1|>40027,1"},
    {"key-zero-does-not-lock", MODBUS_KEY ">40009,0|>40027,1"},
    {"calibration-key-unlocks-settings", ">40009,137|>40027,1"},
    {"interval-above-max", MODBUS_KEY ">40027,601"},
    {"height-max-refused", MODBUS_KEY ">40039,3000"},
    {"output-above-max", MODBUS_KEY ">40025,8"},
    {"setpoint-off-refused", MODBUS_KEY ">40041,65535"},
    {"interval-clamped", MODBUS_KEY ">40027,601"},
    {"height-wraps-16-bits", MODBUS_KEY ">40039,65537"},
    {"baud-57600-refused", MODBUS_KEY ">40005,576"},
    {"baud-38400-not-applied", MODBUS_KEY ">40005,384|@38400 8N1|<40005,2"},
    {"odd-parity-not-applied", MODBUS_KEY ">40043,4|@9600 8O1|<40043,2"},
    {"interval-not-stored", MODBUS_KEY ">40027,1|!|<40027,2"},
    {"key-survives-restart", MODBUS_KEY "!|>40027,1"},
    {"key-never-expires", MODBUS_KEY "+121|>40027,1"},
    {"key-expires-early", MODBUS_KEY "+100|>40027,1"},
    {"key-not-renewed", MODBUS_KEY "+100|<40027,2|+100|>40027,1"},
    {"slow-reply", "<40027,2"},
    {"gust-and-minimum-swapped", "<30009,4"},
    {"pressure-in-kilopascals", "<30801,2"},
    {"height-ignored", MODBUS_KEY ">40039,500|<30803,2"},
    {"table-not-interpolated", MODBUS_KEY ">40031,1|<30001,2"},
    {"always-outside-table", MODBUS_KEY ">40031,1|<34811,2"},
    {"memory-not-cleared", "<35100,18|<35100,18"},
    {"scanning-rate-ignored", MODBUS_KEY ">40029,2|<35100,18|+2|<35100,18"},
    {"wrong-vendor-url", "#01 2B 0E 02 00"},
    {"hardware-id-short", "#01 2B 0E 03 00"},
    {"locked-write-carried-out", ">40025,1|<40025,2"},
    {"read-only-write-confirmed", ">40007,1"},
    {"bad-value-confirmed", MODBUS_KEY ">40029,3"},
    {"pressure-words-swapped", "<30801,2"},
    {"run-temperature-scaled", "<35001,60"},
    {"tilt-not-sign-extended", "<34823,2"},
    {"standard-table-bytes-swapped", "<41000,76"},
    {"answers-bad-crc", BAD_CRC},
    {"checks-half-the-crc", BAD_CRC},
    {"refuses-bad-crc", BAD_CRC},
    {"deaf-after-bad-crc", BAD_CRC "|<40027,2"},
    {"answers-broadcast", "#00 10 9C 49 00 02 04 00 00 00 00"},
    {"answers-foreign-address", "#07 03 9C 41 00 02"},
    {"refuses-foreign-function", "#07 41"},
    {"refuses-foreign-register", "#07 03 00 00 00 02"},
    {"refuses-broadcast", "#00 0C"},
    {"deaf-after-foreign-frame", "#07 03 9C 41 00 02|<40027,2"},
    {"joins-split-frame", "~01 03 9C 41|=00 02 BA 4F"},
    {"answers-cut-frame", "=01 03 9C 41"},
    {"exception-without-high-bit", "<40011,2"},
    {"exception-crc-swapped", "<40011,2"},
    {"exception-code-as-word", "<40011,2"},
    {"silent-on-unknown-function", "#01 01 00 00 00 01"},
    {"silent-on-bad-address", "<40011,2"},
    {"wrong-code-for-function", "#01 01 00 00 00 01"},
    {"wrong-code-for-address", "<40011,2"},
    {"wrong-code-for-value", "<30001,0"},
    {"accepts-quantity-zero", "<30001,0"},
    {"trims-oversized-read", "<30001,126"},
    {"reads-past-block-end", "<30017,4"},
    {"wrong-byte-count", "<30005,2"},
    {"trailing-byte", "<30005,2"},
    {"read-crc-swapped", "<30005,2"},
    {"always-busy", "<30005,2"},
    {"replies-too-early", "<40027,2"},
    {"ignores-byte-count", "#01 10 9C 49 00 02 03 00 00 00 00"},
    {"accepts-empty-write", "#01 10 9C 49 00 00 00"},
    {"obeys-foreign-write", "#07 10 9C 49 00 02 04 00 00 00 EA"},
    {"ignores-broadcast-write", "#00 10 9C 49 00 02 04 00 00 00 EA|<40009,2"},
    {"device-id-object-count", "#01 2B 0E 01 00"},
};

static void ask_registers(struct bench *bench, const char *step)
{
    char request[64];
    char *comma;
    unsigned long address = strtoul(step + 1, &comma, 10);
    unsigned long number = strtoul(comma + 1, NULL, 10);

    if (step[0] == '>')
        snprintf(request, sizeof(request), "0110%04lX000204%08lX", address, number);
    else
        snprintf(request, sizeof(request), "01%02X%04lX%04lX", address < 40000 ? 4 : 3, address,
                 number);
    bench_ask_modbus(bench, request);
}

static void take_step(struct bench *bench, const char *step)
{
    struct tt_bytes raw = {0};

    if (step[0] == '#') {
        bench_ask_modbus(bench, step + 1);
    } else if (step[0] == '<' || step[0] == '>') {
        ask_registers(bench, step);
    } else if (step[0] == '=' || step[0] == '~') {
        assert_true(tt_notation_read_hex(&raw, step + 1, strlen(step + 1)));
        bench_send(bench, raw.data, raw.size);
        bench_listen(bench, TT_MS(step[0] == '=' ? 200 : 10));
    } else if (step[0] == '+') {
        bench_listen(bench, TT_SECONDS(strtoul(step + 1, NULL, 10)));
    } else if (step[0] == '@') {
        bench_set_line(bench, (uint32_t)strtoul(step + 1, NULL, 10), strchr(step, ' ') + 1);
    } else if (step[0] == '!') {
        bench_power_cycle(bench);
        bench_listen(bench, TT_SECONDS(1));
    } else {
        bench_send(bench, step, strlen(step));
        bench_ask(bench, "\r");
    }
    tt_bytes_free(&raw);
}

/* Appends what the last step heard, and when. */
static void run_script(const char *model, const char *defect, const char *script,
                       struct tt_bytes *out)
{
    struct bench bench = bench_open(model, 0, defect, 9600, "8N1");
    char *steps = strdup(script);

    for (char *rest = steps; rest;)
        take_step(&bench, strsep(&rest, "|"));
    tt_notation_write_hex(out, bench.heard.data, bench.heard.size);
    if (bench.heard.size)
        tt_bytes_printf(out, " after %u ms", (unsigned)(bench_latency_us(&bench) / 1000));
    free(steps);
    bench_close(&bench);
}

static void assert_all_show(const char *name, const struct probe *probes, size_t count)
{
    const struct tt_model *model = tt_registry_find(name);

    assert_int_equal(model->defect_count, count);
    for (size_t i = 0; i < count; i++) {
        struct tt_bytes healthy = {0}, faulty = {0};

        assert_string_equal(model->defects[i].name, probes[i].defect);
        run_script(name, NULL, probes[i].script, &healthy);
        run_script(name, probes[i].defect, probes[i].script, &faulty);
        if (strcmp(tt_bytes_text(&healthy), tt_bytes_text(&faulty)) == 0)
            fail_msg("%s does not show: %s", probes[i].defect, tt_bytes_text(&faulty));
        tt_bytes_free(&healthy);
        tt_bytes_free(&faulty);
    }
}

TEST(each_thies_defect_shows)
{
    assert_all_show("thies-first-class", thies_probes, TT_COUNT(thies_probes));
}

TEST(each_modbus_defect_shows)
{
    assert_all_show("thies-first-class-modbus", modbus_probes, TT_COUNT(modbus_probes));
}

TEST(no_thies_defect_stops_identifying_or_setting)
{
    for (size_t i = 0; i < TT_COUNT(thies_probes); i++) {
        struct bench bench =
            bench_open("thies-first-class", 0, thies_probes[i].defect, 9600, "8N1");

        assert_string_equal(bench_ask(&bench, "00SN\r"), "!00SN0007140006\r\n");
        assert_string_equal(bench_ask(&bench, "00KY234\r"), "!00KY00234\r\n");
        assert_string_equal(bench_ask(&bench, "00MI20\r"), "!00MI00020\r\n");
        assert_string_equal(bench_ask(&bench, "00KY0\r"), "!00KY00000\r\n");
        bench_close(&bench);
    }
}

TEST(no_modbus_defect_stops_identifying_or_setting)
{
    for (size_t i = 0; i < TT_COUNT(modbus_probes); i++) {
        struct bench bench =
            bench_open("thies-first-class-modbus", 0, modbus_probes[i].defect, 9600, "8N1");

        assert_string_equal(bench_ask_modbus(&bench, "01 03 9C 47 00 02"), "01 03 04 00 6C F2 A6");
        take_step(&bench, ">40009,234");
        take_step(&bench, ">40027,20");
        assert_string_equal(bench_ask_modbus(&bench, "01 03 9C 5B 00 02"), "01 03 04 00 00 00 14");
        bench_close(&bench);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_thies_defect_shows),
        cmocka_unit_test(each_modbus_defect_shows),
        cmocka_unit_test(no_thies_defect_stops_identifying_or_setting),
        cmocka_unit_test(no_modbus_defect_stops_identifying_or_setting),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
