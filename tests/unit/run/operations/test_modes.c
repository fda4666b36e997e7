#include "run/operations/modes.h"
#include "tests/unit/run/fixture.h"

static const struct tt_mode *open_service(void)
{
    OPEN(SERVICE);
    identify();
    return tt_suite_mode(unit->suite, "service");
}

RUN_TEST(a_mode_is_entered_once_and_the_unit_is_proven_when_it_is_back)
{
    const struct tt_mode *service = open_service();

    assert_true(tt_mode_reach(unit, service));
    assert_true(tt_mode_reach(unit, service));
    assert_requests("SERVICE STATUS");
    assert_true(tt_mode_reach(unit, unit->suite->modes));
    assert_requests("EXIT PING serial?");
}

RUN_TEST(a_unit_that_stays_where_it_was_fails)
{
    const struct tt_mode *service = open_service();

    fake_reply("SERVICE", "OK;", 1);
    assert_false(tt_mode_reach(unit, service));
    assert_point("wrong-state: did not enter the mode 'service'");
    assert_true(tt_unit_is_in_main_mode(unit));
}

RUN_TEST(another_unit_is_not_sent_into_a_mode)
{
    const struct tt_mode *service = open_service();

    wait_ms(600);
    fake_set("serial", "5678");
    assert_false(tt_mode_reach(unit, service));
    assert_writes("");
}

RUN_TEST(a_mode_that_is_near_its_timeout_is_waited_out)
{
    const struct tt_mode *service = open_service();

    assert_true(tt_mode_reach(unit, service));

    uint64_t start_us = now_us();

    wait_ms(10000);
    tt_mode_let_expire(unit);
    assert_false(tt_unit_is_in_main_mode(unit));
    wait_ms(8000);
    tt_mode_let_expire(unit);
    assert_true(tt_unit_is_in_main_mode(unit));
    assert_true(now_us() > start_us + TT_SECONDS(20));
}
