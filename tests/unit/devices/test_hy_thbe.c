#include "tests/unit/devices/modbus_bench.h"

#include <stdio.h>
#include <stdlib.h>

#define GREETING "\n>CONFIGURE MODE\r\n"
#define CONFIRMED ">CMD IS SET\r\n"
#define BANNER "\n>System Startup\r\n"

static struct bench open_station(uint64_t seed, const char *defect)
{
    struct bench bench = bench_open("hy-thbe", seed, defect, 9600, "8E1");

    bench.timeout_us = TT_MS(100);
    return bench;
}

/* The procedure of section 12. Returns what the unit says as it restarts, heard at `line`. */
static const char *configure(struct bench *bench, const char *command, struct tt_line line)
{
    assert_non_null(strstr(bench_ask(bench, ">*\r\n"), ">CONFIGURE MODE\r\n"));
    assert_string_equal(bench_ask(bench, command), CONFIRMED);
    assert_string_equal(bench_ask(bench, ">!\r\n"), "\n>NORMAL MODE\r\n");
    bench_listen(bench, TT_SECONDS(2));
    bench_send(bench, ">RESET\r\n", 8);
    bench->line = line;
    return bench_listen(bench, TT_SECONDS(2));
}

static float float_at(const struct bench *bench, size_t address)
{
    const uint8_t *data = bench->heard.data + 3 + 2 * address;
    uint32_t bits = (uint32_t)data[2] << 24 | data[3] << 16 | data[0] << 8 | data[1];
    float value;

    memcpy(&value, &bits, sizeof(value));
    return value;
}

TEST(gives_the_example_of_the_manual)
{
    struct bench bench = open_station(0, NULL);

    assert_reply(&bench, "01 03 00 00 00 09 85 CC",
                 "01 03 12 00 07 33 33 41 E7 66 66 42 74 3E 14 44 68 33 33 42 49 crc");
    assert_reply(&bench, "01 03 00 08 00 01 crc", "01 03 02 42 49 crc");
    assert_reply(&bench, "01 03 00 09 00 01 crc", "01 83 02 crc");
    assert_reply(&bench, "01 03 00 08 00 02 crc", "01 83 02 crc");
    assert_reply(&bench, "01 03 00 00 00 0A crc", "01 83 03 crc");
    assert_reply(&bench, "01 04 00 00 00 01 crc", "01 84 01 crc");
    bench_listen(&bench, TT_SECONDS(3600));
    bench_exchange(&bench, "01 03 00 00 00 09 crc");
    assert_true(float_at(&bench, 1) != 28.9F);
    bench_close(&bench);
}

TEST(a_command_inside_a_frame_is_data)
{
    struct bench bench = open_station(0, NULL);

    assert_reply(&bench, "01 03 3E 2A 0D 0A crc", "01 83 03 crc");
    for (const char *key = ">*\r\n"; *key; key++) {
        assert_string_equal(bench_listen(&bench, TT_MS(300)), "");
        bench_send(&bench, key, 1);
    }
    assert_string_equal(bench_reply(&bench), GREETING);
    bench_close(&bench);
}

TEST(only_reset_saves_the_settings)
{
    struct bench bench = open_station(0, NULL);

    assert_string_equal(bench_ask(&bench, ">ID 2\r\n"), "");
    assert_string_equal(bench_ask(&bench, ">*\r\n"), GREETING);
    assert_string_equal(bench_ask(&bench, ">CUS 9600 8-N-1\r\n"), CONFIRMED);
    assert_string_equal(bench_ask(&bench, ">CUS\r\n"), "\n>COM USART SET: 9600 N-8-1\r\n");
    assert_string_equal(bench_ask(&bench, ">ID 2x\r\n"), "\n>ID: 1\r\n");
    bench_power_cycle(&bench);
    assert_reply(&bench, "01 03 00 00 00 01 crc", "");
    assert_string_equal(bench_listen(&bench, TT_SECONDS(3)), BANNER);
    configure(&bench, ">ID 255\r\n", bench.line);
    bench_power_cycle(&bench);
    assert_string_equal(bench_listen(&bench, TT_SECONDS(3)), BANNER);
    assert_reply(&bench, "FF 03 00 00 00 01 crc", "FF 03 02 00 07 crc");
    bench_close(&bench);
}

static void check_measurements(struct bench *bench, const char *request)
{
    bench_insist(bench, request);
    assert_int_equal(bench->heard.size, 23);
    assert_true(float_at(bench, 1) >= -40 && float_at(bench, 1) <= 60);
    assert_true(float_at(bench, 3) >= 0 && float_at(bench, 3) <= 100);
    assert_true(float_at(bench, 5) >= 150 && float_at(bench, 5) <= 1100);
}

TEST(every_seed_follows_the_manual)
{
    for (uint64_t seed = 0; seed < 200; seed++) {
        struct bench bench = open_station(seed, NULL);

        check_measurements(&bench, "01 03 00 00 00 09 crc");
        assert_string_equal(configure(&bench, ">ID 2\r\n", bench.line), BANNER);
        assert_string_equal(
            configure(&bench, ">CUS 115200 8-O-2\r\n", (struct tt_line){115200, 8, 'O', 2}),
            BANNER);
        assert_reply(&bench, "01 03 00 00 00 09 crc", "");
        check_measurements(&bench, "02 03 00 00 00 09 crc");
        bench_ask(&bench, ">*\r\n");
        for (int i = 0; i < 2; i++) {
            bench_listen(&bench, TT_MS(14800));
            assert_string_equal(bench_ask(&bench, ">CUS\r\n"),
                                "\n>COM USART SET: 115200 O-8-2\r\n");
        }
        bench_listen(&bench, TT_MS(15100));
        assert_string_equal(bench_ask(&bench, ">CUS\r\n"), "");
        bench_close(&bench);
    }
}

/* Commands, frames, or seconds to wait. */
/* clang-format off */
static const char *const tour[] = {
    "01 03 00 00 00 09 crc", "01 03 00 03 00 02 crc", "01 04 00 00 00 01 crc",
    "01 07 crc", "01 03 00 09 00 01 crc", "01 03 00 08 00 02 crc", "01 03 00 00 00 00 crc",
    "01 03 00 00 00 7E crc", "01 03 00 00 00 01 84 00", "01 03 00 00 00 01 crc",
    "02 41 crc", "02 03 FF FF 00 02 crc", "00 0C crc",
    "00 03 00 00 00 01 crc", "02 03 00 00 00 01 crc", "01 03 00 00 00 01 crc", "01 03 00 00",
    "00 01 84 0A", ">ID", ">CUS", ">*", "+10", ">CUS", "+20", ">CUS", ">*", ">ID 0", ">ID 256",
    ">ID 200", ">CUS 1200 8-E-1", ">CUS 115200 8-E-1", ">CUS 9600 8-E-1", ">!", ">CUS", ">RESET",
    "+3", "C8 03 00 00 00 01 crc", ">RESET", "+3", "C8 03 00 00 00 01 crc", ">*",
    ">CUS 38400 8-O-1", ">RESET",
};
/* clang-format on */

static struct tt_bytes take_tour(const char *defect)
{
    struct bench bench = open_station(0, defect);
    struct tt_bytes record = {0};

    assert_memory_equal(bench_exchange(&bench, "01 03 00 00 00 01 crc"), "01 03 02", 8);
    tt_bytes_printf(&record, "%d\n", bench_latency_us(&bench) < 4000);
    for (size_t i = 0; i < TT_COUNT(tour); i++) {
        char command[32];

        snprintf(command, sizeof(command), "%s\r\n", tour[i]);
        if (tour[i][0] == '>')
            bench_ask(&bench, command);
        else if (tour[i][0] == '+')
            bench_listen(&bench, TT_SECONDS(strtoul(tour[i], NULL, 10)));
        else
            bench_exchange(&bench, tour[i]);
        tt_notation_write(&record, bench.heard.data, bench.heard.size);
        tt_bytes_append_byte(&record, '\n');
    }
    tt_device_describe(bench.device, &record);
    bench_close(&bench);
    return record;
}

TEST(each_defect_changes_what_the_unit_does)
{
    const struct tt_model *model = tt_registry_find("hy-thbe");
    struct tt_bytes healthy = take_tour(NULL);

    for (size_t i = 0; i < model->defect_count; i++) {
        struct tt_bytes faulty = take_tour(model->defects[i].name);

        if (strcmp(tt_bytes_text(&faulty), tt_bytes_text(&healthy)) == 0)
            fail_msg("%s changes nothing", model->defects[i].name);
        tt_bytes_free(&faulty);
    }
    tt_bytes_free(&healthy);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gives_the_example_of_the_manual),
        cmocka_unit_test(a_command_inside_a_frame_is_data),
        cmocka_unit_test(only_reset_saves_the_settings),
        cmocka_unit_test(every_seed_follows_the_manual),
        cmocka_unit_test(each_defect_changes_what_the_unit_does),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
