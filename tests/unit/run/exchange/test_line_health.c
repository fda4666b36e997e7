#include "run/exchange/line_health.h"
#include "tests/unit/run/fixture.h"

RUN_TEST(noise_on_the_idle_line_halts_the_run_but_text_does_not)
{
    OPEN_PARTS(BASIC);
    fake_send("hello", now_us());
    assert_true(tt_line_health_check(unit));
    fake_send("\xFE\x80", now_us());
    assert_false(tt_line_health_check(unit));
    assert_contains(unit->halt.message, "while it should be idle, it carries FE 80");
}

RUN_TEST(a_failure_on_a_noisy_line_is_no_verdict)
{
    OPEN_PARTS(BASIC);
    tt_unit_fail(unit, TT_FAULT_WRONG_REPLY, NULL, "wrong");
    tt_line_health_review_failure(unit);
    assert_false(unit->point.is_unfinished);
    fake_send("\xFE\x80", now_us() + TT_MS(500));
    tt_line_health_review_failure(unit);
    assert_true(unit->point.is_unfinished);
    assert_true(tt_unit_is_halted(unit));
}

RUN_TEST(an_echo_is_a_warning)
{
    OPEN_PARTS(BASIC);
    assert_string_equal(join(tt_line_health_warnings(unit)), "");
    tt_channel_expect_echo(&unit->channel);
    assert_contains(join(tt_line_health_warnings(unit)), "the line echoes what is sent");
}
