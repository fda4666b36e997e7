#include "run/restore/snapshot.h"
#include "tests/unit/run/fixture.h"

static const char RESTART[] = "cases: [{id: persistence/restart, steps: [{do: reset}]}]";

RUN_TEST(the_identity_is_read_as_far_as_the_unit_tells_it)
{
    OPEN_PARTS(BASIC);
    fake_reply("firmware?", "ERR;", ALWAYS);
    assert_false(tt_snapshot_identify(unit));
    assert_string_equal(tt_contact_serial(unit->contact), "1234");
    assert_null(tt_bindings_find(&unit->identity, "firmware"));
}

RUN_TEST(a_snapshot_writes_nothing_if_no_case_restarts_the_unit)
{
    OPEN(STORAGE, LEVELS);
    fake_set("level", "1");
    identify();
    assert_true(tt_snapshot_take(unit, &plan, &(struct tt_expectations){0}));
    assert_writes("");
    assert_int_equal(unit->first_level, 1);
    assert_value(setting("gain")->first_stored, "missing");
}

RUN_TEST(stored_values_are_read_by_a_restart_before_the_bench_settings)
{
    OPEN(STORAGE, RESTART, "bench: {offset: 0}");
    fake_set_live("gain", "7");
    identify();
    assert_true(tt_snapshot_take(unit, &plan, &(struct tt_expectations){0}));
    assert_writes("RESET offset=0");
    assert_value(setting("gain")->first_live, "7");
    assert_value(setting("gain")->first_stored, "100");
    assert_value(setting("offset")->first_live, "5");
    assert_value(setting("offset")->baseline, "0");
}

RUN_TEST(live_values_are_not_taken_for_stored_ones_after_a_refused_restart)
{
    OPEN(STORAGE, RESTART);
    fake_reply("RESET", "ERR;", ALWAYS);
    identify();
    assert_false(tt_snapshot_take(unit, &plan, &(struct tt_expectations){0}));
    assert_true(tt_settings_storage(unit->settings).is_unknown);
    assert_value(setting("gain")->first_stored, "missing");
}

RUN_TEST(an_eol_run_watches_the_other_settings_only_if_it_has_time)
{
    OPEN("cases: [{id: ranges/gain, steps: [{write: gain, value: 7}]}]");
    plan.selection.is_eol = true;
    take_snapshot();
    assert_int_equal(unit->pace, TT_PACE_SPARE_TIME);
    assert_true(setting("offset")->is_tracked);

    reopen();
    fake.delay_us = TT_MS(700);
    take_snapshot();
    assert_int_equal(unit->pace, TT_PACE_SHORT_OF_TIME);
    assert_true(setting("gain")->is_tracked);
    assert_false(setting("offset")->is_tracked);
}
