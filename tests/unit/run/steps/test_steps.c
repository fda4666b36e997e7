#include "run/steps/steps.h"
#include "tests/unit/run/fixture.h"

static void open_steps(const char *steps)
{
    OPEN(LEVELS, "telegrams: {data: {request: '{address}:data?;', layout: 'data={?n:9};'}}",
         tt_arena_printf(&scratch, "cases: [{id: behaviour/steps, steps: [%s]}]", steps));
    fake_set("data", "1");
    take_snapshot();
}

static bool run(void)
{
    return run_steps("behaviour/steps");
}

RUN_TEST(steps_stop_at_the_first_that_fails)
{
    open_steps("{read: gain, is: [1, 2]}, {write: offset, value: 9}");
    assert_false(run());
    assert_point("wrong-value: gain: reads 100, not 1 or 2");
    assert_writes("");
}

RUN_TEST(a_false_condition_leaves_out_a_step_and_a_false_requirement_the_case)
{
    open_steps("{write: offset, value: 9, when: gain == 1}, {write: offset, value: 8},"
               "{require: gain == 1, else-skip: the gain is not 1}, {write: offset, value: 7}");
    assert_false(run());
    assert_point("skipped: the gain is not 1");
    assert_writes("offset=8");
}

RUN_TEST(a_set_writes_only_what_differs)
{
    open_steps("{set: {gain: 100, offset: 9}}, {check: offset == 9}");
    assert_true(run());
    assert_requests("offset=9 offset?");
}

RUN_TEST(a_setting_that_could_not_be_read_is_never_written)
{
    open_steps("{write: gain, value: 7}");
    tt_settings_set_presence(unit->settings, parameter("gain"), TT_UNREADABLE);
    assert_false(run());
    assert_point("unreadable: gain could not be read before the test, so it is not written");
    assert_writes("");
}

RUN_TEST(a_check_with_tries_starts_the_case_over)
{
    open_steps("{poll: data}, {check: n == 2, tries: 3}");
    assert_false(run());
    assert_requests("data? data? data?");
    assert_contains(describe_point(), "wrong-value: n is 1, but must be 2");
}

RUN_TEST(silence_is_followed_by_proof_of_life)
{
    open_steps("{send: '{foreign-address}:gain?;', outcome: silence}");
    assert_true(run());
    assert_requests("7:gain? PING");
    fake.is_silent = true;
    assert_false(run());
}

RUN_TEST(a_raw_request_does_not_use_the_level_that_an_earlier_case_left)
{
    open_steps("{send: '{address}:ZERO;', expect: 'OK;'}");
    tt_contact_set_level(unit->contact, 1);
    assert_true(run());
    assert_writes("level=0 ZERO");
}

RUN_TEST(a_request_is_repeated_while_its_condition_holds)
{
    open_steps("{send: '{address}:ROW{turn};', expect: 'OK;', while: turn < 3}");
    assert_true(run());
    assert_writes("ROW0 ROW1 ROW2");
}

RUN_TEST(nothing_may_come_during_a_wait)
{
    open_steps("{wait: 1s}, {read: gain}");
    fake_send("hello", now_us() + TT_MS(500));
    assert_false(run());
    assert_point("stray-bytes: sent 5 bytes that nothing asked for");
}

RUN_TEST(every_sample_of_a_poll_is_checked)
{
    open_steps("{poll: data, count: 3}");
    fake_reply("data?", "data=1;", 2);
    fake_reply("data?", "data=x;", 1);
    assert_false(run());
    assert_string_equal(unit->point.got, "data=x;");
}

RUN_TEST(a_poll_goes_on_until_its_condition_holds_or_its_time_is_up)
{
    open_steps("{poll: data, until: n == 1, within: 1s}");
    fake_reply("data?", "data=0;", 2);
    assert_true(run());
    assert_requests("data? data? data?");
    fake_set("data", "0");
    assert_false(run());
    assert_point("telegram: data: after 1 s, n is 0, but must be 1");
}

static void open_listener(void)
{
    OPEN_PARTS("frames:\n"
               "  start: $\n"
               "  checksum: {mark: '*', picture: HH, is: 'xor(2, -1)'}\n"
               "  end: <CR><LF>\n"
               "  listen: 2s\n"
               "telegrams: {wind: {kind: $A, body: $AB}}\n"
               "cases: []\n");
}

RUN_TEST(odd_bytes_under_a_right_checksum_are_no_noise)
{
    open_listener();
    fake_send("$AB*03\r\n$AB\xC3\xB6\xC2\xB0*04\r\n", now_us() + TT_MS(100));
    assert_false(run_steps("syntax/characters"));
    assert_contains(describe_point(), "telegram: ");
}

RUN_TEST(a_talker_that_dies_gets_no_verdict)
{
    open_listener();
    fake_send("$AB*03\r\n$AB*03\r\n$A", now_us() + TT_MS(100));
    assert_false(run_steps("syntax/line-end"));
    assert_contains(unit->halt.message, "nothing came");
}

RUN_TEST(all_checks_of_a_stream_judge_one_period)
{
    open_listener();
    for (int i = 0; i < 3; i++)
        fake_send("$AB*03\r\n$AB*04\r\n", now_us() + TT_MS(100));
    assert_true(run_steps("syntax/line-end"));

    uint64_t end_us = now_us();

    assert_false(run_steps("checksums/value"));
    assert_contains(describe_point(), "telegram: ");
    assert_int_equal(now_us(), end_us);
}

RUN_TEST(a_stream_that_never_comes_is_no_verdict)
{
    open_listener();
    assert_false(run_steps("syntax/line-end"));
    assert_contains(unit->halt.message, "nothing came at 9600 8N1");
    assert_point("passed");
}
