#include "tests/unit/devices/modbus_bench.h"

#include <stdlib.h>

#include "devices/common/modbus_defects.h"

#define READ_FIRST "01 03 00 00 00 01 crc"
#define FIRST_VALUE "01 03 02 00 07 crc"

/* Ten registers and ten bits. Writing register 9 moves the unit to that address at 38400 Bd. */
struct unit {
    struct tt_modbus_server server;
    struct tt_device *device;
    uint16_t words[10];
    uint16_t bits[10];
};

enum seed {
    PLAIN,
    START_FIRST,
    TOLERANT,
    BUSY
};

static uint16_t *cells(struct unit *unit, const struct tt_modbus_access *access)
{
    return (access->table <= TT_MODBUS_DISCRETE ? unit->bits : unit->words) + access->address;
}

static enum tt_modbus_status check_start(void *context, const struct tt_modbus_access *access)
{
    (void)context;
    return access->address < 10 ? TT_MODBUS_OK : TT_MODBUS_ILLEGAL_ADDRESS;
}

static enum tt_modbus_status read_cells(void *context, const struct tt_modbus_access *access,
                                        uint16_t *values)
{
    if (access->address + access->count > 10)
        return TT_MODBUS_ILLEGAL_ADDRESS;
    memcpy(values, cells(context, access), access->count * sizeof(*values));
    return TT_MODBUS_OK;
}

static enum tt_modbus_status write_cells(void *context, const struct tt_modbus_access *access,
                                         const uint16_t *values)
{
    if (access->address + access->count > 10)
        return TT_MODBUS_ILLEGAL_ADDRESS;
    memcpy(cells(context, access), values, access->count * sizeof(*values));
    return TT_MODBUS_OK;
}

static void report_id(void *context, struct tt_bytes *out)
{
    (void)context;
    tt_bytes_append_text(out, "\x05\xFFX");
}

static bool device_object(void *context, uint8_t id, struct tt_bytes *out)
{
    (void)context;
    if (id > 2 && id != 0x80 && id != 0x81)
        return false;
    tt_bytes_printf(out, "%*c", id < 0x80 ? 1 : 200, 'A' + id % 8);
    return true;
}

static void replied(void *context, uint64_t idle_us)
{
    struct unit *unit = context;

    (void)idle_us;
    if (!unit->words[9])
        return;
    unit->server.address = (uint8_t)unit->words[9];
    tt_uart_set_line(unit->device, &(struct tt_line){38400, 8, 'E', 1});
}

static const struct tt_modbus_profile profile = {
    ~TT_MODBUS_HAS(TT_MODBUS_READ_INPUT),
    check_start,
    read_cells,
    write_cells,
    report_id,
    device_object,
    replied,
};

static void *create(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                    uint64_t now_us)
{
    struct unit *unit = tt_allocate(sizeof(*unit));

    (void)now_us;
    *unit = (struct unit){.device = device, .words = {7, 0x1234}};
    tt_uart_set_line(device, &(struct tt_line){9600, 8, 'E', 1});
    tt_modbus_server_init(&unit->server, device, &profile, unit);
    unit->server.checks_start_first = seed == START_FIRST;
    unit->server.tolerates_gaps = seed == TOLERANT;
    unit->server.busy_one_in = seed == BUSY;
    assert_true(tt_modbus_defect_install(&unit->server, defect, TT_MODBUS_HOLDING, 1) == !!defect);
    return unit;
}

static void receive(void *state, uint8_t byte, bool garbled, uint64_t now_us)
{
    tt_modbus_server_receive(state, byte, garbled, now_us);
}

static uint64_t next_wake_us(const void *state)
{
    return tt_modbus_server_next_wake_us(state);
}

static void wake(void *state, uint64_t now_us)
{
    tt_modbus_server_wake(state, now_us);
}

static const struct tt_defect defects[] = {
    TT_MODBUS_DEFECTS,           TT_MODBUS_WRITE_DEFECTS,     TT_MODBUS_ECHO_DEFECTS,
    TT_MODBUS_REPORT_ID_DEFECTS, TT_MODBUS_DEVICE_ID_DEFECTS, TT_MODBUS_COIL_DEFECTS,
};

static const struct tt_model model = {
    .name = "test",
    .defects = defects,
    .defect_count = TT_COUNT(defects),
    .create = create,
    .destroy = free,
    .receive = receive,
    .next_wake_us = next_wake_us,
    .wake = wake,
};

static struct bench open_unit(enum seed seed, const char *defect)
{
    return bench_open_model(&model, (struct tt_device_options){.seed = seed, .defect = defect});
}

TEST(answers_each_function)
{
    static const char *const script[][2] = {
        {"01 03 00 00 00 01 84 0A", FIRST_VALUE},
        {"01 06 00 02 AB CD crc", "01 06 00 02 AB CD crc"},
        {"01 10 00 03 00 02 04 00 01 00 02 crc", "01 10 00 03 00 02 crc"},
        {"01 03 00 02 00 03 crc", "01 03 06 AB CD 00 01 00 02 crc"},
        {"01 0F 00 00 00 0A 02 CD 01 crc", "01 0F 00 00 00 0A crc"},
        {"01 05 00 09 FF 00 crc", "01 05 00 09 FF 00 crc"},
        {"01 01 00 00 00 0A crc", "01 01 02 CD 03 crc"},
        {"01 02 00 01 00 03 crc", "01 02 01 06 crc"},
        {"01 08 00 00 12 34 crc", "01 08 00 00 12 34 crc"},
        {"01 11 crc", "01 11 03 05 FF 58 crc"},
        {"01 2B 0E 01 55 crc", "01 2B 0E 01 81 00 00 03 00 01 41 01 01 42 02 01 43 crc"},
        {"01 2B 0E 04 01 crc", "01 2B 0E 04 81 00 00 01 01 01 42 crc"},
        {"01 2B 0E 04 05 crc", "01 AB 02 crc"},
        {"01 2B 0E 05 00 crc", "01 AB 03 crc"},
        {"01 2B 0D 01 00 crc", "01 AB 01 crc"},
        {"01 04 00 00 00 01 crc", "01 84 01 crc"},
        {"01 07 crc", "01 87 01 crc"},
        {"01 08 00 0B 00 00 crc", "01 88 01 crc"},
        {"01 03 00 00 00 7E crc", "01 83 03 crc"},
        {"01 03 00 00 00 7D crc", "01 83 02 crc"},
        {"01 03 00 20 00 00 crc", "01 83 03 crc"},
        {"01 05 00 00 00 01 crc", "01 85 03 crc"},
        {"00 06 00 02 00 05 crc", ""},
        {"01 03 00 02 00 01 crc", "01 03 02 00 05 crc"},
    };
    struct bench bench = open_unit(PLAIN, NULL);

    for (size_t i = 0; i < TT_COUNT(script); i++)
        assert_reply(&bench, script[i][0], script[i][1]);
    assert_memory_equal(bench_exchange(&bench, "01 2B 0E 03 00 crc"), "01 2B 0E 03 81 FF 81 04",
                        23);
    bench_close(&bench);
}

static bool survives_gap(enum seed seed, uint64_t gap_us)
{
    struct bench bench = open_unit(seed, NULL);

    bench_send_hex(&bench, "01 03 00 00");
    bench.now_us += gap_us;

    bool answered = *bench_exchange(&bench, "00 01 84 0A");

    assert_reply(&bench, READ_FIRST, FIRST_VALUE);
    bench_close(&bench);
    return answered;
}

TEST(frames_follow_the_silence)
{
    assert_true(survives_gap(PLAIN, 1700));
    assert_false(survives_gap(PLAIN, 1750));
    assert_true(survives_gap(TOLERANT, 2500));
    assert_false(survives_gap(TOLERANT, 4100));
}

TEST(options_change_the_exception)
{
    struct bench bench = open_unit(START_FIRST, NULL);

    assert_reply(&bench, "01 03 00 20 00 00 crc", "01 83 02 crc");
    bench_close(&bench);
    bench = open_unit(BUSY, NULL);
    assert_reply(&bench, "01 06 00 00 00 01 crc", "01 86 06 crc");
    assert_reply(&bench, READ_FIRST, FIRST_VALUE);
    bench_close(&bench);
}

TEST(the_line_changes_after_the_reply)
{
    struct bench bench = open_unit(PLAIN, NULL);

    assert_reply(&bench, "01 06 00 09 00 05 crc", "01 06 00 09 00 05 crc");
    assert_int_equal(bench_latency_us(&bench), 4011 + 1000);
    assert_reply(&bench, "05 03 00 00 00 01 crc", "");
    bench.line.baud = 38400;
    assert_reply(&bench, "05 03 00 00 00 01 crc", "05 03 02 00 07 crc");
    assert_int_equal(bench_latency_us(&bench), 1750 + 1000);
    bench_close(&bench);
}

static const struct {
    const char *defect, *earlier, *request, *healthy, *faulty;
} symptoms[] = {
    {"answers-bad-crc", "", "01 03 00 00 00 01 00 00", "", FIRST_VALUE},
    {"checks-half-the-crc", "", "01 03 00 00 00 01 84 00", "", FIRST_VALUE},
    {"refuses-bad-crc", "", "01 03 00 00 00 01 00 00", "", "01 83 03 crc"},
    {"deaf-after-bad-crc", "01 03 00 00 00 01 00 00", READ_FIRST, FIRST_VALUE, ""},
    {"answers-broadcast", "", "00 03 00 00 00 01 crc", "", FIRST_VALUE},
    {"answers-foreign-address", "", "09 03 00 00 00 01 crc", "", FIRST_VALUE},
    {"refuses-foreign-function", "", "02 41 crc", "", "01 C1 01 crc"},
    {"refuses-foreign-register", "", "02 03 00 20 00 01 crc", "", "01 83 02 crc"},
    {"refuses-broadcast", "", "00 0C crc", "", "01 8C 01 crc"},
    {"deaf-after-foreign-frame", "09 03 00 00 00 01 crc", READ_FIRST, FIRST_VALUE, ""},
    {"joins-split-frame", "01 03 00", "00 00 01 84 0A", "", FIRST_VALUE},
    {"answers-cut-frame", "", "01 03 00 00", "", "01 83 03 crc"},
    {"exception-without-high-bit", "", "01 07 crc", "01 87 01 crc", "01 07 01 crc"},
    {"exception-crc-swapped", "", "01 03 00 20 00 01 crc", "01 83 02 crc", "01 83 02 F1 C0"},
    {"exception-code-as-word", "", "01 07 crc", "01 87 01 crc", "01 87 00 01 crc"},
    {"silent-on-unknown-function", "", "01 07 crc", "01 87 01 crc", ""},
    {"silent-on-bad-address", "", "01 03 00 20 00 01 crc", "01 83 02 crc", ""},
    {"wrong-code-for-function", "", "01 07 crc", "01 87 01 crc", "01 87 02 crc"},
    {"wrong-code-for-address", "", "01 03 00 20 00 01 crc", "01 83 02 crc", "01 83 03 crc"},
    {"wrong-code-for-value", "", "01 03 00 00 00 00 crc", "01 83 03 crc", "01 83 04 crc"},
    {"accepts-quantity-zero", "", "01 03 00 00 00 00 crc", "01 83 03 crc", "01 03 00 crc"},
    {"trims-oversized-read", "", "01 03 00 00 00 7E crc", "01 83 03 crc",
     "01 03 04 00 07 12 34 crc"},
    {"reads-past-block-end", "", "01 03 00 09 00 02 crc", "01 83 02 crc",
     "01 03 04 00 00 00 00 crc"},
    {"wrong-byte-count", "", "01 03 00 01 00 01 crc", "01 03 02 12 34 crc", "01 03 01 12 34 crc"},
    {"trailing-byte", "", "01 03 00 01 00 01 crc", "01 03 02 12 34 crc", "01 03 02 12 34 B5 33 0A"},
    {"read-crc-swapped", "", "01 03 00 01 00 01 crc", "01 03 02 12 34 crc", "01 03 02 12 34 33 B5"},
    {"always-busy", "", "01 03 00 01 00 01 crc", "01 03 02 12 34 crc", "01 83 06 crc"},
    {"ignores-byte-count", "", "01 10 00 02 00 01 04 00 01 crc", "01 90 03 crc",
     "01 10 00 02 00 01 crc"},
    {"accepts-empty-write", "", "01 10 00 02 00 00 00 crc", "01 90 03 crc",
     "01 10 00 02 00 00 crc"},
    {"obeys-foreign-write", "", "09 10 00 02 00 01 02 00 01 crc", "", "01 10 00 02 00 01 crc"},
    {"ignores-broadcast-write", "00 06 00 00 00 01 crc", READ_FIRST, "01 03 02 00 01 crc",
     FIRST_VALUE},
    {"coil-takes-any-value", "", "01 05 00 00 00 01 crc", "01 85 03 crc", "01 05 00 00 FF 00 crc"},
    {"bits-padded-with-ones", "", "01 01 00 00 00 03 crc", "01 01 01 00 crc", "01 01 01 F8 crc"},
    {"echo-returns-zeros", "", "01 08 00 00 12 34 crc", "01 08 00 00 12 34 crc",
     "01 08 00 00 00 00 crc"},
    {"echo-crc-swapped", "", "01 08 00 00 12 34 crc", "01 08 00 00 12 34 crc",
     "01 08 00 00 12 34 7C ED"},
    {"report-id-byte-count", "", "01 11 crc", "01 11 03 05 FF 58 crc", "01 11 01 05 FF 58 crc"},
    {"device-id-object-count", "", "01 2B 0E 04 00 crc", "01 2B 0E 04 81 00 00 01 00 01 41 crc",
     "01 2B 0E 04 81 00 00 02 00 01 41 crc"},
};

TEST(each_defect_shows_and_spares_a_plain_read)
{
    struct bench hasty = open_unit(PLAIN, "replies-too-early");

    assert_reply(&hasty, READ_FIRST, FIRST_VALUE);
    assert_true(bench_latency_us(&hasty) < 2000);
    bench_close(&hasty);
    assert_int_equal(TT_COUNT(symptoms) + 1, TT_COUNT(defects));
    for (size_t i = 0; i < TT_COUNT(symptoms); i++) {
        struct bench healthy = open_unit(PLAIN, NULL);
        struct bench faulty = open_unit(PLAIN, symptoms[i].defect);

        assert_reply(&healthy, symptoms[i].earlier, "");
        assert_reply(&healthy, symptoms[i].request, symptoms[i].healthy);
        assert_reply(&faulty, symptoms[i].earlier, "");
        assert_reply(&faulty, symptoms[i].request, symptoms[i].faulty);
        assert_reply(&faulty, READ_FIRST, FIRST_VALUE);
        bench_close(&healthy);
        bench_close(&faulty);
    }
}

TEST(recovers_from_any_frame)
{
    static const uint8_t codes[] = {1, 3, 5, 6, 8, 15, 16, 17, 43, 0x83};
    struct tt_random random = {1};

    for (size_t i = 0; i <= TT_COUNT(defects); i++) {
        struct bench bench = open_unit(PLAIN, i < TT_COUNT(defects) ? defects[i].name : NULL);

        for (int round = 0; round < 200; round++) {
            struct tt_bytes hex = {0};
            int64_t size = tt_random_between(&random, 0, round % 10 ? 9 : 300);

            tt_bytes_printf(&hex, "01 %02X", codes[round / 20]);
            while (size--)
                tt_bytes_printf(&hex, "%02X", (unsigned)tt_random_between(&random, 0, 2));
            tt_bytes_append_text(&hex, round % 7 ? "crc" : "");
            bench_exchange(&bench, tt_bytes_text(&hex));
            tt_bytes_free(&hex);
        }
        bench_exchange(&bench, READ_FIRST);
        assert_reply(&bench, "01 03 00 09 00 01 crc", "01 03 02 00 00 crc");
        bench_close(&bench);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(answers_each_function),
        cmocka_unit_test(frames_follow_the_silence),
        cmocka_unit_test(options_change_the_exception),
        cmocka_unit_test(the_line_changes_after_the_reply),
        cmocka_unit_test(each_defect_shows_and_spares_a_plain_read),
        cmocka_unit_test(recovers_from_any_frame),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
