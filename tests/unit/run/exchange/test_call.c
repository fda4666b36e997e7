#include "run/exchange/call.h"
#include "tests/unit/run/fixture.h"

static struct tt_call open_call(bool is_write)
{
    OPEN_PARTS(BASIC);
    identify();

    struct tt_call call = tt_call_for_parameter(unit, parameter("gain"), NULL, is_write);

    if (is_write)
        call.context.value = tt_value_number(7);
    return call;
}

RUN_TEST(a_right_reply_is_captured_and_ends_the_wait_at_once)
{
    struct tt_call call = open_call(false);
    uint64_t start_us = now_us();

    assert_true(tt_call_run(&call));
    assert_int_equal(call.answer, TT_ACCEPTED);
    assert_value(*tt_bindings_find(&call.captures, "value"), "100");
    assert_in_range(now_us() - start_us, TT_MS(20), TT_MS(30));
}

RUN_TEST(a_wrong_reply_is_a_fault_with_its_bytes)
{
    struct tt_call call = open_call(true);

    fake_reply("gain=7", "OX;", 1);
    assert_false(tt_call_run(&call));
    assert_contains(describe_point(), "wrong-reply: gain: ");
    assert_string_equal(unit->point.sent, "1:gain=7;");
    assert_string_equal(unit->point.expected, "OK;");
    assert_string_equal(unit->point.got, "OX;");
    assert_int_equal(unit->point.differs_at, 2);
}

RUN_TEST(a_missed_reply_puts_the_identity_in_doubt)
{
    struct tt_call call = open_call(false);

    fake.is_silent = true;
    assert_false(tt_call_run(&call));
    assert_point("no-reply: gain: no reply within 1000 ms");
    assert_int_equal(tt_contact_dropout(unit->contact, now_us()), TT_DROPOUT_MISSED);
}

RUN_TEST(a_write_is_not_repeated_to_a_unit_that_has_not_proven_itself)
{
    struct tt_call call = open_call(true);

    tt_contact_doubt_identity(unit->contact);
    fake_reply("gain=7", "BUSY;", 1);
    fake_set("serial", "5678");
    assert_false(tt_call_run(&call));
    assert_requests("gain=7 serial? serial?");
}

RUN_TEST(an_optional_read_that_fails_twice_is_no_fault)
{
    struct tt_call call = open_call(false);

    fake_reply("gain?", "what;", ALWAYS);
    assert_false(tt_call_run_optional(&call));
    assert_requests("gain? gain?");
    assert_point("passed");
}

RUN_TEST(an_optional_read_that_is_wrong_only_once_fails_the_point)
{
    struct tt_call call = open_call(false);

    fake_reply("gain?", "what;", 1);
    assert_true(tt_call_run_optional(&call));
    assert_int_equal(unit->point.status, TT_FAILED);
    assert_string_equal(unit->point.got, "what;");
}

RUN_TEST(a_byte_too_many_is_found_before_the_next_request)
{
    struct tt_call call = open_call(false);

    fake_reply("gain?", "gain=100;!", 1);
    assert_true(tt_call_run(&call));
    assert_false(tt_call_expect_quiet(unit, now_us() + TT_MS(10)));
    assert_point("stray-bytes: sent 1 byte that nothing asked for");
}
