#include "tests/unit/devices/modbus_bench.h"

#include "base/register_map.h"

#define HOLDING(wire, kind, registers, byte_order, low, high, step)                                \
    {                                                                                              \
        .slug = #wire, .table = TT_TABLE_HOLDING, .address = (wire), .type = TT_REGISTER_##kind,   \
        .count = (registers), .access = TT_REGISTER_READ_WRITE, .order = TT_ORDER_##byte_order,    \
        .has_min = true, .has_max = true, .min = (low), .max = (high), .scale = (step)             \
    }

/* Most of these allow one value only, so their bytes are known. */
static const struct tt_register pinned[] = {
    HOLDING(0, UINT32, 2, ABCD, 0x01020304, 0x01020304, 1),
    HOLDING(2, UINT32, 2, CDAB, 0x01020304, 0x01020304, 1),
    HOLDING(4, UINT32, 2, BADC, 0x01020304, 0x01020304, 1),
    HOLDING(6, UINT32, 2, DCBA, 0x01020304, 0x01020304, 1),
    HOLDING(10, INT16, 1, ABCD, -0.3, -0.3, 0.1),
    HOLDING(11, FLOAT32, 2, CDAB, 28.9, 28.9, 1),
    HOLDING(20, INT64, 4, CDAB, -2, -2, 1),
    HOLDING(24, FLOAT64, 4, ABCD, 1.5, 1.5, 1),
    HOLDING(65532, UINT64, 4, ABCD, 0, 0x1p64, 1),
};

static struct bench open_builtin(uint64_t seed, const char *defect)
{
    return bench_open("modbus-rtu", seed, defect, 19200, "8E1");
}

TEST(serves_a_map_at_the_given_line_and_address)
{
    struct tt_register_map map = {"pinned", pinned, TT_COUNT(pinned)};
    struct bench bench = bench_open_model(
        tt_registry_find("modbus-rtu"),
        (struct tt_device_options){.map = &map, .line = {4800, 8, 'N', 2}, .address = 7});

    assert_int_equal(bench.line.baud, 4800);
    assert_reply(&bench, "01 03 00 00 00 02 crc", "");
    assert_reply(&bench, "07 03 00 00 00 08 crc",
                 "07 03 10 01 02 03 04 03 04 01 02 02 01 04 03 04 03 02 01 crc");
    assert_reply(&bench, "07 03 00 0A 00 03 crc", "07 03 06 FF FD 33 33 41 E7 crc");
    assert_reply(&bench, "07 03 00 14 00 08 crc",
                 "07 03 10 FF FE FF FF FF FF FF FF 3F F8 00 00 00 00 00 00 crc");
    assert_reply(&bench, "07 10 00 0A 00 03 06 FF FD 33 33 41 E7 crc", "07 10 00 0A 00 03 crc");
    assert_reply(&bench, "07 10 00 0B 00 02 04 33 34 41 E7 crc", "07 90 03 crc");
    assert_reply(&bench, "07 10 00 0B 00 02 04 00 00 7F C0 crc", "07 90 03 crc");
    assert_reply(&bench, "07 10 FF FC 00 04 08 FF FF FF FF FF FF FF FF crc",
                 "07 10 FF FC 00 04 crc");
    assert_reply(&bench, "07 03 FF FC 00 05 crc", "07 83 02 crc");
    assert_reply(&bench, "07 03 00 06 00 05 crc", "07 83 02 crc");
    assert_reply(&bench, "07 04 00 00 00 01 crc", "07 84 02 crc");
    bench_close(&bench);
}

TEST(every_seed_keeps_to_the_map)
{
    static const char *const script[][2] = {
        {"01 10 00 01 00 02 04 01 5E FF CE crc", "01 10 00 01 00 02 crc"},
        {"01 10 00 01 00 02 04 00 64 FF CD crc", "01 90 03 crc"},
        {"01 06 00 01 01 5F crc", "01 86 03 crc"},
        {"01 03 00 01 00 02 crc", "01 03 04 01 5E FF CE crc"},
        {"01 06 00 00 00 01 crc", "01 86 02 crc"},
        {"01 06 00 14 00 01 crc", "01 06 00 14 00 01 crc"},
        {"01 0F 00 00 00 03 01 01 crc", "01 0F 00 00 00 03 crc"},
        {"01 05 00 02 FF 00 crc", "01 05 00 02 FF 00 crc"},
        {"01 01 00 00 00 03 crc", "01 01 01 05 crc"},
        {"01 02 00 00 00 03 crc", "01 82 02 crc"},
        {"01 07 crc", "01 87 01 crc"},
    };

    for (uint64_t seed = 0; seed < 200; seed++) {
        struct bench bench = open_builtin(seed, NULL);

        for (size_t i = 0; i < TT_COUNT(script); i++) {
            assert_string_equal(bench_insist(&bench, script[i][0]), script[i][1]);
            bench_power_cycle(&bench);
        }
        bench_listen(&bench, TT_SECONDS(seed * 7));
        bench_insist(&bench, "01 04 00 01 00 01 crc");
        assert_int_equal(bench.heard.size, 7);
        assert_in_range(bench.heard.data[3] << 8 | bench.heard.data[4], 0, 1000);
        bench_close(&bench);
    }
}

static const char *const tour[] = {
    "01 04 00 00 00 08 crc",
    "01 04 00 04 00 04 crc",
    "01 03 00 00 00 0B crc",
    "01 04 00 04 00 05 crc",
    "01 04 00 09 00 01 crc",
    "01 04 00 00 00 00 crc",
    "01 04 00 00 00 7E crc",
    "01 07 crc",
    "01 03 00 00 00 01 84 00",
    "01 03 00 00 00 01 crc",
    "00 06 00 01 00 33 crc",
    "00 0C crc",
    "02 41 crc",
    "02 03 FF FF 00 02 crc",
    "02 10 00 01 00 01 02 00 33 crc",
    "02 03 00 00 00 01 crc",
    "01 03 00 01 00 01 crc",
    "01 03 00 00",
    "00 01 84 0A",
    "01 10 00 01 00 01 04 00 64 crc",
    "01 10 00 01 00 00 00 crc",
    "01 06 00 00 00 01 crc",
    "01 10 00 03 00 02 04 00 00 00 00 crc",
    "01 10 00 03 00 02 04 00 00 00 01 crc",
    "01 10 00 03 00 02 04 00 01 51 80 crc",
    "01 10 00 03 00 02 04 00 01 51 81 crc",
    "01 05 00 00 00 01 crc",
    "01 05 00 02 FF 00 crc",
    "01 01 00 00 00 03 crc",
    "01 05 00 02 00 00 crc",
};

static struct tt_bytes take_tour(const char *defect)
{
    struct bench bench = open_builtin(0, defect);
    struct tt_bytes record = {0};

    assert_memory_equal(bench_exchange(&bench, "01 03 00 00 00 01 crc"), "01 03 02", 8);
    tt_bytes_printf(&record, "%d\n", bench_latency_us(&bench) < 2000);
    for (size_t i = 0; i < TT_COUNT(tour); i++) {
        tt_bytes_printf(&record, "%s\n", bench_exchange(&bench, tour[i]));
        tt_device_describe(bench.device, &record);
    }
    bench_close(&bench);
    return record;
}

TEST(each_defect_changes_what_the_unit_does)
{
    const struct tt_model *model = tt_registry_find("modbus-rtu");
    struct tt_bytes healthy = take_tour(NULL);

    for (size_t i = 0; i < model->defect_count; i++) {
        struct tt_bytes faulty = take_tour(model->defects[i].name);

        if (strcmp(tt_bytes_text(&faulty), tt_bytes_text(&healthy)) == 0)
            fail_msg("%s changes nothing", model->defects[i].name);
        tt_bytes_free(&faulty);
    }
    tt_bytes_free(&healthy);
}

TEST(the_swapped_pressure_is_out_of_its_range)
{
    struct bench bench = open_builtin(0, "wrong-word-order");

    bench_exchange(&bench, "01 04 00 02 00 02 crc");
    assert_int_equal(bench.heard.size, 9);
    /* The high words of 300 and 1100 as floats. */
    assert_in_range(bench.heard.data[5] << 8 | bench.heard.data[6], 0x4396, 0x4489);
    assert_not_in_range(bench.heard.data[3] << 8 | bench.heard.data[4], 0x4396, 0x4489);
    bench_close(&bench);
}

TEST(a_defect_survives_a_map_that_does_not_suit_it)
{
    const struct tt_model *model = tt_registry_find("modbus-rtu");
    struct tt_register_map map = {"pinned", pinned, 2};

    for (size_t i = 0; i < model->defect_count; i++) {
        struct bench bench = bench_open_model(
            model, (struct tt_device_options){.defect = model->defects[i].name, .map = &map});

        assert_reply(&bench, "01 03 00 00 00 02 crc", "01 03 04 01 02 03 04 crc");
        bench_close(&bench);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(serves_a_map_at_the_given_line_and_address),
        cmocka_unit_test(every_seed_keeps_to_the_map),
        cmocka_unit_test(each_defect_changes_what_the_unit_does),
        cmocka_unit_test(the_swapped_pressure_is_out_of_its_range),
        cmocka_unit_test(a_defect_survives_a_map_that_does_not_suit_it),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
