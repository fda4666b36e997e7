#include "run/runner/expectation.h"
#include "tests/unit/run/fixture.h"

/* Returns which values were compared. */
static const char *check(const char *pair)
{
    struct tt_expectations expectations = {0};
    struct tt_error error;

    assert_true(tt_expectations_add(&expectations, pair, unit->suite, &scratch, &error));
    tt_unit_begin_point(unit, "expect", NULL);
    return join(tt_expectation_check(unit, expectations.items));
}

RUN_TEST(a_setting_is_compared_as_it_came_and_not_as_the_bench_has_it)
{
    OPEN("bench: {gain: 1}");
    take_snapshot();
    assert_string_equal(check("gain=100"), "live");
    assert_point("passed");
    check("gain=1");
    assert_point("not-as-ordered: gain is '100', not '1'");
}

RUN_TEST(a_stored_value_must_be_as_ordered_too)
{
    OPEN(STORAGE, "cases: [{id: persistence/restart, steps: [{do: reset}]}]");
    fake_set_live("gain", "7");
    take_snapshot();
    assert_string_equal(check("gain=7"), "live | stored");
    assert_point("not-as-ordered: the stored gain is '100', not '7'");
}

RUN_TEST(the_identity_is_compared_without_a_request)
{
    OPEN_PARTS(BASIC);
    identify();
    check("firmware=2.1");
    assert_point("not-as-ordered: firmware is '2.0', not '2.1'");
    assert_requests("");
}

RUN_TEST(a_setting_that_needs_a_missing_key_does_not_pass)
{
    OPEN(LEVELS, "parameters: {trim: {code: trim, picture: '9', write: factory, read: factory}}");
    take_snapshot();
    assert_string_equal(check("trim=1"), "");
    assert_point("unreadable: trim cannot be read: needs --key factory=KEY");
}
