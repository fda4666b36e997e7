#include "run/model/unit.h"
#include "tests/unit/run/fixture.h"

static void add_side_effect(const char *subject)
{
    tt_unit_add_fault(unit, (struct tt_fault){.kind = TT_FAULT_SIDE_EFFECT,
                                              .subject = subject,
                                              .detail = "moved",
                                              .provoked_by = "a write"});
}

RUN_TEST(the_first_failure_stands_and_only_side_effects_are_kept_beside_it)
{
    OPEN_PARTS(BASIC);
    tt_unit_skip(unit, "no option");
    tt_unit_fail(unit, TT_FAULT_NO_REPLY, "gain", "first");
    tt_unit_fail(unit, TT_FAULT_BUSY, "gain", "second");
    tt_unit_skip(unit, "no key");
    add_side_effect("offset");
    assert_point("no-reply: first");
    assert_int_equal(unit->now.fault_count, 2);
    assert_string_equal(unit->now.faults[1].subject, "offset");

    begin_case("identity/version");
    assert_point("passed");
    assert_int_equal(unit->now.fault_count, 0);
}

RUN_TEST(a_side_effect_explains_a_wrong_value_of_the_same_setting)
{
    OPEN_PARTS(BASIC);
    tt_unit_fail(unit, TT_FAULT_WRONG_VALUE, parameter("gain")->row.name, "reads 2");
    add_side_effect(parameter("gain")->row.name);
    assert_point("side-effect: reads 2, after a write");
    assert_int_equal(unit->now.fault_count, 1);
}

RUN_TEST(a_fault_of_the_suite_halts_the_run_and_nothing_after_it_counts)
{
    OPEN_PARTS(BASIC);
    begin_case("identity/version");
    tt_unit_blame_suite(unit, "no value");
    tt_unit_halt(unit, &(struct tt_error){.message = "later"});
    tt_unit_fail(unit, TT_FAULT_NO_REPLY, NULL, "silent");
    assert_contains(unit->halt.message, "identity/version: no value");
    assert_point("passed");
}

RUN_TEST(the_suite_is_not_blamed_for_a_value_that_the_set_up_failed_to_read)
{
    OPEN_PARTS(BASIC);
    tt_unit_fail(unit, TT_FAULT_NO_REPLY, NULL, "silent");
    begin_case("identity/version");
    tt_unit_blame_suite(unit, "no value");
    assert_false(tt_unit_is_halted(unit));
    assert_point("skipped: no value");
}

RUN_TEST(a_unit_must_keep_to_one_reading_of_an_erratum)
{
    const struct tt_erratum erratum = {.name = "limit"};
    const struct tt_reading low = {.erratum = &erratum, .name = "low"};
    const struct tt_reading high = {.erratum = &erratum, .name = "high"};

    OPEN_PARTS(BASIC);
    assert_true(tt_unit_follow(unit, &low));
    begin_case("identity/version");
    assert_true(tt_unit_follow(unit, &low));
    assert_true(tt_unit_contradicts(unit, &high));
    assert_false(tt_unit_follow(unit, &high));
    assert_point("inconsistent: follows the reading 'high' of erratum limit here, but 'low' "
                 "earlier");
}
