#include "run/operations/undo_log.h"
#include "run/restore/undo.h"
#include "tests/unit/run/fixture.h"

static void open_cases(void)
{
    OPEN(STORAGE, "cases:\n"
                  "  - {id: ranges/offset, steps: [{write: offset, value: 9}]}\n"
                  "  - {id: persistence/gain, steps: [{write: gain, value: 7}, {do: save}]}\n"
                  "  - id: behaviour/zero\n"
                  "    steps: [{write: gain, value: 7}, {require: gain == 8, else-skip: low}]\n"
                  "    undo: [{send: '{address}:UNZERO;', expect: 'OK;'}]\n");
    take_snapshot();
}

RUN_TEST(a_case_that_saved_is_saved_again_with_the_old_values)
{
    open_cases();
    assert_true(run_steps("persistence/gain"));
    tt_undo_point(unit);
    assert_writes("gain=7 SAVE gain=100 SAVE");
    assert_point("passed");
}

RUN_TEST(undo_steps_come_before_the_settings_even_after_a_skip)
{
    open_cases();
    assert_false(run_steps("behaviour/zero"));
    tt_undo_point(unit);
    assert_writes("gain=7 UNZERO gain=100");
    assert_point("skipped: low");
    assert_int_equal(tt_undo_log_pending(unit).count, 0);
}

RUN_TEST(an_undo_step_that_is_refused_fails_the_point_and_stays_pending)
{
    open_cases();
    fake_reply("UNZERO", "ERR;", 1);
    assert_false(run_steps("behaviour/zero"));
    tt_undo_point(unit);
    assert_int_equal(unit->point.status, TT_FAILED);
    assert_int_equal(unit->now.faults[0].phase, TT_PHASE_UNDO);
    assert_int_equal(tt_undo_log_pending(unit).count, 1);
}

RUN_TEST(a_side_effect_is_seen_though_the_undo_takes_it_back)
{
    open_cases();
    fake_side_effect("offset=9", "gain", "101");
    fake_side_effect("offset=5", "gain", "100");
    assert_true(run_steps("ranges/offset"));
    tt_undo_point(unit);
    assert_true(unit->suspect_count > 0);
    assert_string_equal(fake_live("gain"), "100");
}

RUN_TEST(a_side_effect_of_the_undo_is_put_back_too)
{
    open_cases();
    fake_side_effect("offset=5", "gain", "101");
    assert_true(run_steps("ranges/offset"));
    tt_undo_point(unit);
    assert_writes("offset=9 offset=5 gain=100");
}
