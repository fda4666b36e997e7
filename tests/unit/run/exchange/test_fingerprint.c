#include "run/exchange/fingerprint.h"
#include "tests/unit/run/fixture.h"

RUN_TEST(a_value_that_the_unit_cannot_have_is_read_twice_and_named)
{
    OPEN_PARTS(BASIC);
    take_snapshot();
    fake_reply("gain?", "gain=108;", 1);
    assert_null(tt_fingerprint_difference(unit));
    fake_set("offset", "6");
    assert_string_equal(tt_fingerprint_difference(unit),
                        "going by its settings, as no serial number tells: its offset is 6, not 5");
    assert_value(setting("offset")->live, "5");
    assert_writes("");
}

RUN_TEST(a_write_with_no_answer_explains_any_value_unless_the_unit_stayed_away)
{
    OPEN("cases: [{id: ranges/gain, steps: [{write: gain, value: 7}]}]");
    take_snapshot();
    fake_reply("gain=7", "", 1);
    assert_false(run_steps("ranges/gain"));
    assert_null(tt_fingerprint_difference(unit));
    fake_set("gain", "7");
    assert_null(tt_fingerprint_difference(unit));
    fake_set("gain", "8");
    assert_null(tt_fingerprint_difference(unit));
    tt_contact_note_no_reply(unit->contact);
    tt_contact_note_no_reply(unit->contact);
    assert_non_null(tt_fingerprint_difference(unit));
}

RUN_TEST(a_unit_that_lost_power_may_come_back_with_its_old_values)
{
    OPEN(STORAGE, "cases: [{id: ranges/gain, steps: [{write: gain, value: 7}]}]");
    take_snapshot();
    assert_true(run_steps("ranges/gain"));
    fake_set("gain", "100");
    assert_null(tt_fingerprint_difference(unit));
}

RUN_TEST(a_setting_that_drifts_tells_nothing)
{
    OPEN_PARTS(BASIC);
    take_snapshot();
    tt_settings_note_stability(unit->settings, parameter("gain"), TT_STABILITY_DRIFTING);
    fake_set("gain", "8");
    assert_null(tt_fingerprint_difference(unit));
}
