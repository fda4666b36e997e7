#include "tests/unit/devices/bench.h"

#include <stdio.h>

static struct tt_device *make(const char *model, uint64_t seed)
{
    struct tt_error error;

    return tt_device_new(tt_registry_find(model), &(struct tt_device_options){.seed = seed},
                         TT_SECONDS(3600), &error);
}

static void assert_loads(const char *model, uint64_t from_seed, uint64_t into_seed)
{
    struct tt_device *from = make(model, from_seed);
    struct tt_device *into = make(model, into_seed);
    struct tt_bytes written = {0};
    struct tt_bytes loaded = {0};
    struct tt_error error = {"", ""};

    tt_device_describe(from, &written);
    tt_device_load(into, tt_bytes_text(&written), model, TT_SECONDS(3600), &error);
    assert_string_equal(error.message, "");
    tt_device_describe(into, &loaded);
    assert_string_equal(tt_bytes_text(&loaded), tt_bytes_text(&written));
    tt_bytes_free(&written);
    tt_bytes_free(&loaded);
    tt_device_free(from);
    tt_device_free(into);
}

TEST(each_model_takes_the_settings_of_another_unit)
{
    static const char *const models[] = {"canopen",
                                         "hy-thbe",
                                         "mesa-wswd",
                                         "mesa-wswd-canopen",
                                         "mesa-wswd-modbus",
                                         "modbus-rtu",
                                         "nmea-0183",
                                         "profibus-dp",
                                         "sdi-12",
                                         "siko-wv58m",
                                         "thies-2d",
                                         "thies-first-class",
                                         "thies-first-class-modbus"};

    for (size_t i = 0; i < TT_COUNT(models); i++) {
        /* Its seed decides which objects it has. */
        bool keeps_seed = strcmp(models[i], "mesa-wswd-canopen") == 0;

        for (uint64_t seed = 0; seed < 8; seed++)
            assert_loads(models[i], seed, keeps_seed ? seed : 0);
    }
}

/* Loads the unit's own settings, with the first `old` replaced. */
static void assert_refused(const char *model, const char *old, const char *new, const char *message)
{
    struct tt_device *device = make(model, 0);
    struct tt_bytes written = {0};
    struct tt_bytes edited = {0};
    struct tt_error error;

    tt_device_describe(device, &written);

    const char *text = tt_bytes_text(&written);
    const char *at = strstr(text, old);

    assert_non_null(at);
    tt_bytes_printf(&edited, "%.*s%s%s", (int)(at - text), text, new, at + strlen(old));
    assert_false(tt_device_load(device, tt_bytes_text(&edited), "f", TT_SECONDS(3600), &error));
    assert_string_equal(error.message, message);
    tt_bytes_free(&written);
    tt_bytes_free(&edited);
    tt_device_free(device);
}

TEST(a_mistake_is_named_with_its_line)
{
    assert_refused("hy-thbe", "pending.address", "pending.adress",
                   "f:3: 'pending.adress' is not a setting of this hy-thbe emulator");
    assert_refused("hy-thbe", "pending.address", "stored.address",
                   "f:3: stored.address is already on line 1");
    assert_refused("hy-thbe", "pending.address 1\n", "",
                   "f: the setting pending.address is missing");
    assert_refused("hy-thbe", "address 1", "address 256",
                   "f:1: stored.address must be a whole number from 1 to 255, not '256'");
    assert_refused("hy-thbe", "address 1", "address 1.5",
                   "f:1: stored.address must be a whole number from 1 to 255, not '1.5'");
    assert_refused("hy-thbe", "8E1", "8X1",
                   "f:2: stored.line must be a rate and a frame, such as 9600 8E1, not '9600 8X1'");
    assert_refused(
        "mesa-wswd", "interpreter 0", "interpreter 4",
        "f:3: live.interpreter must be one of the values that the manual lists, not '4'");
    assert_refused(
        "mesa-wswd", "\"\"", "\"Mast",
        "f:39: live.text-0 must be a text of at most 32 characters in double quotes, not '\"Mast'");
}

TEST(a_loaded_unit_answers_at_its_new_address_and_rate)
{
    struct bench first = bench_open("thies-2d", 0, NULL, 9600, "8N1");
    struct bench second = bench_open("thies-2d", 0, NULL, 19200, "8N1");
    struct tt_bytes text = {0};
    struct tt_error error;

    bench_ask(&first, "00KY1\r");
    bench_ask(&first, "00UD2,S\xFC"
                      "d <CR> \r");
    bench_ask(&first, "00ID7\r");
    bench_ask(&first, "07BR6\r");
    tt_device_describe(first.device, &text);
    assert_true(tt_device_load(second.device, tt_bytes_text(&text), "f", second.now_us, &error));
    assert_string_equal(bench_ask(&second, "07UD2\r"), "02: S\xFC"
                                                       "d <CR> \r\n");
    tt_bytes_free(&text);
    bench_close(&first);
    bench_close(&second);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_model_takes_the_settings_of_another_unit),
        cmocka_unit_test(a_mistake_is_named_with_its_line),
        cmocka_unit_test(a_loaded_unit_answers_at_its_new_address_and_rate),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
