#include "run/exchange/line_health.h"
#include "tests/unit/run/fixture.h"

RUN_TEST(noise_on_the_idle_line_is_heard_but_text_is_not)
{
    struct tt_bytes heard = {0};

    OPEN_PARTS(BASIC);
    fake_send("hello", now_us());
    assert_false(tt_line_health_hears_noise(unit, TT_SECONDS(1), &heard));
    fake_send("\xFE\x80", now_us() + TT_MS(500));
    assert_true(tt_line_health_hears_noise(unit, TT_SECONDS(1), &heard));
    assert_false(tt_line_health_halt(unit, TT_WHILE_IDLE, &heard));
    assert_contains(unit->halt.message, "while it should be idle, it carries FE 80");
    tt_bytes_free(&heard);
}

RUN_TEST(noise_that_passes_does_not_keep_a_run_from_starting)
{
    OPEN_PARTS(BASIC);
    fake_send("\xFE\x80", now_us());
    assert_true(tt_line_health_check(unit));
}

RUN_TEST(an_echo_is_a_warning)
{
    OPEN_PARTS(BASIC);
    assert_string_equal(join(tt_line_health_warnings(unit)), "");
    tt_channel_expect_echo(&unit->channel);
    assert_contains(join(tt_line_health_warnings(unit)), "the line echoes what is sent");
}
