#include "run/runner/record.h"
#include "tests/unit/run/fixture.h"

RUN_TEST(a_point_has_its_first_fault_and_its_side_effects_beside_it)
{
    struct tt_event event;
    struct tt_causes causes = {0};

    OPEN_PARTS(BASIC);
    identify();
    fake_reply("firmware?", "ERR;", 1);
    assert_false(run_steps("identity/version"));
    tt_unit_add_fault(unit, (struct tt_fault){.kind = TT_FAULT_SIDE_EFFECT,
                                              .phase = TT_PHASE_UNDO,
                                              .subject = "gain",
                                              .detail = "moved"});

    struct tt_data *details = tt_record_begin(&event, unit, &causes, 4, 5);

    tt_record_end(details, unit);
    assert_string_equal(tt_data_text(details, "fault"), "refused");
    assert_string_equal(tt_data_text(details, "subject"), "version");
    assert_string_equal(tt_data_text(details, "phase"), "steps");
    assert_string_equal(tt_data_text(tt_data_first(details, "also"), "message"), "moved");
    assert_string_equal(tt_data_text(tt_data_first(details, "also"), "phase"), "undo");
    assert_contains(tt_data_first(details, "exchange")->text, "> 1:firmware?;");
    tt_event_free(&event);
    tt_causes_free(&causes);
}

RUN_TEST(a_point_that_is_unfinished_blames_no_fault_on_the_unit)
{
    struct tt_event event;
    struct tt_causes causes = {0};

    OPEN_PARTS(BASIC);
    tt_unit_fail(unit, TT_FAULT_NO_REPLY, NULL, "silent");
    unit->point.is_unfinished = true;
    tt_unit_halt_for(unit, TT_FAULT_NOISE, TT_PARTY_BENCH, &(struct tt_error){.message = "noisy"});

    const struct tt_data *details = tt_record_begin(&event, unit, &causes, 1, 5);

    assert_string_equal(tt_data_text(details, "fault"), "noise");
    assert_string_equal(tt_data_text(details, "party"), "bench");
    tt_event_free(&event);
    tt_causes_free(&causes);
}

RUN_TEST(the_snapshot_has_the_first_values_and_names_what_is_not_watched)
{
    struct tt_data details = {.arena = &scratch};

    OPEN("bench: {gain: 1}");
    take_snapshot();
    unit->pace = TT_PACE_SHORT_OF_TIME;
    tt_settings_untrack(unit->settings, parameter("offset"));
    tt_record_snapshot(&details, unit);
    assert_string_equal(tt_data_text(tt_data_find(&details, "live"), "gain"), "100");
    assert_string_equal(tt_data_first(&details, "not-watched")->text, "offset");
}
