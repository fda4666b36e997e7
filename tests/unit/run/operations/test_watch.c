#include "run/operations/watch.h"
#include "tests/unit/run/fixture.h"

static const char CASES[] =
    "cases:\n"
    "  - {id: ranges/offset, steps: [{write: offset, value: 9}]}\n"
    "  - {id: ranges/gain, steps: [{write: gain, value: 7}]}\n"
    "  - {id: ranges/twice, steps: [{write: offset, value: 9}, {write: offset, value: 8}]}\n";

/* The write of 9 to offset changes gain. */
static void open_faulty(enum tt_pace pace)
{
    OPEN(CASES);
    take_snapshot();
    unit->pace = pace;
    fake_side_effect("offset=9", "gain", "101");
}

static void write_offset(void)
{
    assert_true(run_steps("ranges/offset"));
    forget_requests();
}

RUN_TEST(the_other_settings_are_read_once_after_a_write)
{
    open_faulty(TT_PACE_UNLIMITED);
    write_offset();
    tt_watch_point(unit);
    tt_watch_point(unit);
    assert_requests("gain? gain?");
    assert_int_equal(unit->suspect_count, 1);
}

RUN_TEST(a_hurried_run_reads_them_only_after_a_failure_and_at_the_end)
{
    open_faulty(TT_PACE_SHORT_OF_TIME);
    write_offset();
    tt_watch_point(unit);
    tt_watch_before_case(unit, find_case("ranges/gain"));
    tt_watch_all(unit, true);
    assert_requests("");
    tt_watch_all(unit, false);
    assert_requests("gain? gain?");
    tt_unit_fail(unit, TT_FAULT_WRONG_REPLY, NULL, "wrong");
    tt_watch_point(unit);
    assert_requests("gain? offset?");
}

RUN_TEST(a_setting_is_read_before_a_case_overwrites_it)
{
    open_faulty(TT_PACE_SPARE_TIME);
    write_offset();
    tt_watch_before_case(unit, find_case("ranges/gain"));
    assert_requests("gain? gain?");
    assert_int_equal(unit->suspect_count, 1);
}

RUN_TEST(a_second_write_cannot_hide_the_side_effect_of_the_first)
{
    open_faulty(TT_PACE_UNLIMITED);
    fake_side_effect("offset=8", "gain", "100");
    assert_true(run_steps("ranges/twice"));
    assert_int_equal(unit->suspect_count, 1);
}

RUN_TEST(a_suspect_is_marked_once_and_then_read_after_every_write)
{
    open_faulty(TT_PACE_UNLIMITED);
    write_offset();
    tt_watch_point(unit);
    assert_true(tt_watch_mark_suspects(unit));
    assert_false(tt_watch_mark_suspects(unit));
    assert_true(setting("gain")->is_touched);

    unit->pace = TT_PACE_SHORT_OF_TIME;
    write_offset();
    tt_watch_point(unit);
    assert_requests("gain?");
}

RUN_TEST(only_a_generic_suite_takes_a_change_with_no_write_for_a_clock)
{
    open_faulty(TT_PACE_UNLIMITED);
    fake_set("gain", "101");
    tt_watch_all(unit, false);
    assert_true(tt_watch_mark_suspects(unit));

    ((struct tt_suite *)unit->suite)->is_generic = true;
    fake_set("offset", "6");
    tt_watch_all(unit, false);
    assert_false(tt_watch_mark_suspects(unit));
    assert_int_equal(setting("offset")->stability, TT_STABILITY_DRIFTING);
    assert_int_equal(unit->suspect_count, 1);
}

RUN_TEST(time_to_spare_ends_seven_seconds_into_the_run)
{
    OPEN(CASES);
    wait_ms(5000);
    assert_true(tt_watch_has_time(unit, TT_MS(1900)));
    assert_false(tt_watch_has_time(unit, TT_MS(2100)));
}
