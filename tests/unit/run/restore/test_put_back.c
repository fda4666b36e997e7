#include "run/operations/gates.h"
#include "run/restore/put_back.h"
#include "tests/unit/run/fixture.h"

static void change(const char *name, double number)
{
    assert_true(tt_gates_set(unit, parameter(name), tt_value_number(number)));
    forget_requests();
}

static void put_back(enum tt_target target)
{
    unit->phase = TT_PHASE_RESTORE;
    tt_put_back(unit, target);
}

RUN_TEST(the_line_goes_back_first_a_gate_after_what_it_guards_and_the_bench_last)
{
    OPEN("parameters:\n"
         "  lock: {code: lock, picture: '9', write: true}\n"
         "  span: {code: span, picture: '9', write: true, write-while: {lock: 0}}\n"
         "bench: {gain: 1}\n",
         PLACE);
    fake_set("lock", "1");
    fake_set("span", "3");
    take_snapshot();
    change("offset", 9);
    change("span", 4);
    change("baud", 19200);
    put_back(TT_TO_FIRST_LIVE);
    assert_writes("baud=9600 lock=0 span=3 offset=5 lock=1 gain=100");
}

RUN_TEST(a_case_goes_back_to_the_bench_settings_and_not_to_the_first_ones)
{
    OPEN("bench: {gain: 1}");
    take_snapshot();
    change("gain", 7);
    put_back(TT_TO_BASELINE);
    assert_writes("gain=1");
    assert_null(tt_put_back_difference(unit, parameter("gain"), TT_TO_BASELINE));
    assert_string_equal(tt_put_back_difference(unit, parameter("gain"), TT_TO_FIRST_LIVE),
                        "gain is 1, and was 100");
}

RUN_TEST(a_write_that_is_refused_is_tried_at_once_and_again_after_the_rest)
{
    OPEN_PARTS(BASIC);
    take_snapshot();
    change("gain", 7);
    change("offset", 9);
    fake_reply("gain=100", "ERR;", 2);
    put_back(TT_TO_FIRST_LIVE);
    assert_writes("gain=100 gain=100 offset=5 gain=100");
}

RUN_TEST(a_setting_in_doubt_is_written_only_if_it_differs_or_cannot_be_read)
{
    OPEN_PARTS(BASIC);
    take_snapshot();
    tt_settings_doubt_all(unit->settings, TT_DOUBT_CHANGED);
    fake_reply("offset?", "ERR;", 1);
    put_back(TT_TO_FIRST_LIVE);
    assert_writes("offset=5");
}

RUN_TEST(a_clock_is_not_set_back)
{
    OPEN_PARTS(BASIC);
    take_snapshot();
    tt_settings_note_stability(unit->settings, parameter("gain"), TT_STABILITY_DRIFTING);
    tt_settings_note_read(unit->settings, parameter("gain"), tt_value_number(101));
    put_back(TT_TO_FIRST_LIVE);
    assert_writes("");
}
