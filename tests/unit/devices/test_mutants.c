#include "tests/unit/devices/bench.h"

#include <stdio.h>

static struct bench open_unlocked_2d(const char *mutant)
{
    struct bench bench = bench_open("thies-2d", 0, mutant, 9600, "8N1");

    bench_ask(&bench, "00KY31415\r");
    return bench;
}

TEST(a_limit_moves_by_one)
{
    struct bench bench = open_unlocked_2d("limit/NC-north-correction/max+1");

    assert_string_equal(bench_ask(&bench, "00NC361\r"), "!00NC00361\r\n");
    assert_string_equal(bench_ask(&bench, "00NC362\r"), "!00CE00016\r\n");
    bench_close(&bench);
}

TEST(a_value_beyond_its_table_does_no_harm)
{
    struct bench bench = open_unlocked_2d("limit/OS-speed-unit/max+1");

    assert_string_equal(bench_ask(&bench, "00OS4\r"), "!00OS00004\r\n");
    assert_non_null(strstr(bench_ask(&bench, "00TR3\r"), " N "));
    bench_close(&bench);
}

TEST(a_default_shows_as_made_and_after_a_factory_reset)
{
    struct bench bench = open_unlocked_2d("default/RD-response-delay/initial+1");

    assert_string_equal(bench_ask(&bench, "00RD\r"), "!00RD00006\r\n");
    assert_string_equal(bench_ask(&bench, "00RD9\r"), "!00RD00009\r\n");
    bench_ask(&bench, "00DF2\r");
    assert_string_equal(bench_ask(&bench, "00RD\r"), "!00RD00006\r\n");
    bench_close(&bench);
}

TEST(an_error_code_changes_for_its_own_row_alone)
{
    struct bench bench =
        bench_open("thies-2d", 0, "error/NC-north-correction/CE00008-becomes-CE00004", 9600, "8N1");

    assert_string_equal(bench_ask(&bench, "00NC1\r"), "!00CE00004\r\n");
    assert_string_equal(bench_ask(&bench, "00RD1\r"), "!00CE00008\r\n");
    bench_close(&bench);
}

/* Telegram 1 must have `size` bytes, and its checksum must start at `first`. */
static void assert_telegram(const char *mutant, size_t size, size_t first)
{
    struct bench bench = bench_open("thies-2d", 0, mutant, 9600, "8N1");
    const char *text = bench_ask(&bench, "00TR1\r");
    char ending[8];

    assert_int_equal(strlen(text), size);
    snprintf(ending, sizeof(ending), "*%02X\r\3", tt_checksum_xor(text + first, size - 5 - first));
    assert_string_equal(text + size - 5, ending);
    bench_close(&bench);
}

TEST(a_field_and_a_span_each_change_alone)
{
    assert_telegram(NULL, 14, 1);
    assert_telegram("field/telegram-1-VD/speed-wider", 15, 1);
    assert_telegram("field/telegram-1-VD/direction-narrower", 13, 1);
    assert_telegram("checksum/telegram-1-VD/start-1", 14, 0);
    assert_telegram("checksum/telegram-1-VD/start+1", 14, 2);
}

TEST(swapped_registers_trade_values_and_limits)
{
    struct bench bench = bench_open("mesa-wswd-modbus", 0,
                                    "address/holding-6-plausibility/swapped-with-7", 19200, "8E1");

    assert_string_equal(bench_ask_modbus(&bench, "01 03 00 06 00 02"), "01 03 04 00 00 00 04");
    assert_string_equal(bench_ask_modbus(&bench, "01 06 00 06 00 64"), "01 06 00 06 00 64");
    assert_string_equal(bench_ask_modbus(&bench, "01 06 00 07 00 64"), "01 86 03");
    bench_close(&bench);
}

TEST(a_limit_in_code_moves_however_the_request_is_spelled)
{
    struct bench bench =
        bench_open("thies-first-class", 0, "limit/WC-point-actual/accepts-10000", 9600, "8N1");

    bench_ask(&bench, "00KY137\r");
    assert_string_equal(bench_ask(&bench, "00WC01:0100;10000\r"), "!00WC01;01:0100;9999\r\n");
    assert_string_equal(bench_ask(&bench, "00WC2;200;10000;\r"), "!00WC01;02;0200;9999\r\n");
    bench_close(&bench);
}

/* The response delay, which starts at 5 and ends at 1000, after `before` and a write of NC. */
static void assert_side_effect(const char *how, const char *before, const char *delay)
{
    char name[80];

    snprintf(name, sizeof(name), "side-effect/NC-north-correction/RD-response-delay/%s", how);

    struct bench bench = open_unlocked_2d(name);

    bench_ask(&bench, before);
    bench_ask(&bench, "00KY1\r");
    assert_string_equal(bench_ask(&bench, "00NC77\r"), "!00NC00077\r\n");
    assert_string_equal(bench_ask(&bench, "00RD\r"), delay);
    bench_close(&bench);
}

TEST(a_write_changes_another_setting_in_the_chosen_way)
{
    assert_side_effect("copied", "00RD9\r", "!00RD00077\r\n");
    assert_side_effect("reset", "00RD9\r", "!00RD00005\r\n");
    assert_side_effect("plus-1", "00RD9\r", "!00RD00010\r\n");
    assert_side_effect("toggled", "00RD9\r", "!00RD00008\r\n");
}

TEST(only_an_accepted_write_of_its_setting_has_the_side_effect)
{
    assert_side_effect("plus-1", "00NC361\r", "!00RD00006\r\n");
    assert_side_effect("plus-1", "00NC\r", "!00RD00006\r\n");
    assert_side_effect("plus-1", "00AV3\r", "!00RD00006\r\n");
}

TEST(a_side_effect_leaves_a_value_that_the_unit_accepts)
{
    struct bench bench =
        open_unlocked_2d("side-effect/NC-north-correction/RF-restart-at-fail/plus-1");

    bench_ask(&bench, "00RF1000\r");
    bench_ask(&bench, "00NC1\r");
    assert_string_equal(bench_ask(&bench, "00RF\r"), "!00RF00000\r\n");
    bench_ask(&bench, "00NC1\r");
    assert_string_equal(bench_ask(&bench, "00RF\r"), "!00RF00010\r\n");
    bench_close(&bench);
}

TEST(a_side_effect_needs_two_settings_and_a_way)
{
    static const char *const names[] = {"side-effect/NC-north-correction/NC-north-correction/reset",
                                        "side-effect/NC-north-correction/RD-response-delay/doubled",
                                        "side-effect/NC-north-correction/RD-response-delay",
                                        "side-effect/"};
    struct tt_error error;

    for (size_t i = 0; i < TT_COUNT(names); i++)
        assert_null(tt_device_new(tt_registry_find("thies-2d"),
                                  &(struct tt_device_options){.defect = names[i]}, 0, &error));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_limit_moves_by_one),
        cmocka_unit_test(a_value_beyond_its_table_does_no_harm),
        cmocka_unit_test(a_default_shows_as_made_and_after_a_factory_reset),
        cmocka_unit_test(an_error_code_changes_for_its_own_row_alone),
        cmocka_unit_test(a_field_and_a_span_each_change_alone),
        cmocka_unit_test(swapped_registers_trade_values_and_limits),
        cmocka_unit_test(a_limit_in_code_moves_however_the_request_is_spelled),
        cmocka_unit_test(a_write_changes_another_setting_in_the_chosen_way),
        cmocka_unit_test(only_an_accepted_write_of_its_setting_has_the_side_effect),
        cmocka_unit_test(a_side_effect_leaves_a_value_that_the_unit_accepts),
        cmocka_unit_test(a_side_effect_needs_two_settings_and_a_way),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
