#include "run/operations/read.h"
#include "tests/unit/run/fixture.h"

static bool read_first(const char *name)
{
    tt_settings_track(unit->settings, parameter(name));
    return tt_read_if_doubted(unit, parameter(name));
}

RUN_TEST(a_first_value_without_a_checksum_is_read_twice_and_then_known)
{
    OPEN_PARTS(BASIC);
    assert_true(read_first("gain"));
    assert_true(tt_read_if_doubted(unit, parameter("gain")));
    assert_requests("gain? gain?");
    assert_value(setting("gain")->first_live, "100");
    assert_int_equal(tt_read_first_cost(parameter("gain")), 2);
}

RUN_TEST(a_first_value_that_the_line_changed_fails_and_is_not_kept)
{
    OPEN_PARTS(BASIC);
    fake_reply("gain?", "gain=108;", 1);
    assert_false(read_first("gain"));
    assert_point("unstable: gain: was read as 108, and then as 100");
    assert_value(setting("gain")->first_live, "100");
}

RUN_TEST(a_refused_read_is_a_fault_unless_the_setting_is_optional)
{
    OPEN("parameters: {span: {code: span, picture: number, write: true, optional: true}}");
    assert_true(read_first("span"));
    assert_int_equal(setting("span")->presence, TT_ABSENT);
    fake_reply("gain?", "ERR;", ALWAYS);
    assert_false(read_first("gain"));
    assert_int_equal(setting("gain")->presence, TT_UNREADABLE);
}

RUN_TEST(a_setting_that_has_changed_becomes_a_suspect_and_no_failure_yet)
{
    OPEN_PARTS(BASIC);
    take_snapshot();
    fake_set("offset", "6");

    const struct tt_parameter *both[] = {parameter("gain"), parameter("offset")};

    tt_read_again(unit, &(struct tt_parameters){both, 2});
    assert_int_equal(unit->suspect_count, 1);
    assert_ptr_equal(unit->suspects[0].parameter, parameter("offset"));
    assert_value(unit->suspects[0].fault.due, "5");
    assert_point("passed");
}

RUN_TEST(a_setting_that_cannot_be_read_is_not_watched)
{
    OPEN_PARTS(BASIC);
    fake_reply("gain?", "ERR;", ALWAYS);

    const struct tt_parameter *both[] = {parameter("gain"), parameter("offset")};

    tt_read_to_watch(unit, &(struct tt_parameters){both, 2});
    assert_false(setting("gain")->is_tracked);
    assert_true(setting("offset")->is_tracked);
    assert_point("passed");
}
