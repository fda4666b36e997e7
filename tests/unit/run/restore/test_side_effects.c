#include "run/operations/watch.h"
#include "run/restore/side_effects.h"
#include "run/restore/undo.h"
#include "tests/unit/run/fixture.h"

#define CHANGED "side-effect: gain: changed from 100 to 101, though it was not written"

/* The write of 9 to offset changes gain. */
static void open_faulty(void)
{
    OPEN("cases:\n"
         "  - {id: ranges/harmless, steps: [{write: offset, value: 8}]}\n"
         "  - {id: ranges/offset, steps: [{write: offset, value: 9}]}\n"
         "  - {id: ranges/read, steps: [{read: gain}]}\n");
    take_snapshot();
    fake_side_effect("offset=9", "gain", "101");
}

static void run_case(const char *id)
{
    assert_true(run_steps(id));
    tt_undo_point(unit);
    tt_side_effects_judge(unit, true);
}

RUN_TEST(a_side_effect_fails_its_case_and_names_the_write)
{
    open_faulty();
    run_case("ranges/offset");
    assert_point(CHANGED ", after the write of 9 to offset");
    assert_string_equal(fake_live("gain"), "100");
}

RUN_TEST(a_side_effect_of_an_earlier_case_is_traced_and_deferred)
{
    open_faulty();
    unit->pace = TT_PACE_SHORT_OF_TIME;
    run_case("ranges/harmless");
    run_case("ranges/offset");
    assert_point("passed");
    run_case("ranges/read");
    assert_point("passed");

    tt_unit_begin_point(unit, "restore", NULL);
    tt_side_effects_report_deferred(unit);
    assert_point(CHANGED ", after the write of 9 to offset in ranges/offset");
}

RUN_TEST(a_change_with_no_write_is_not_hidden_in_a_case_that_has_failed)
{
    open_faulty();
    begin_case("ranges/read");
    tt_unit_fail(unit, TT_FAULT_WRONG_REPLY, NULL, "wrong");
    fake_set("gain", "101");
    tt_undo_point(unit);
    tt_side_effects_judge(unit, true);
    assert_int_equal(unit->now.fault_count, 1);

    tt_unit_begin_point(unit, "restore", NULL);
    tt_side_effects_report_deferred(unit);
    assert_point(CHANGED);
}

RUN_TEST(the_values_of_another_unit_are_no_side_effect)
{
    open_faulty();
    begin_case("ranges/read");
    fake_set("serial", "5678");
    fake_set("gain", "101");
    tt_watch_all(unit, false);
    tt_side_effects_judge(unit, true);
    assert_point("passed");
    assert_contains(unit->halt.message, "another unit took the place");
}
