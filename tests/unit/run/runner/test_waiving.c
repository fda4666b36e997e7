#include "run/runner/waiving.h"
#include "tests/unit/run/fixture.h"

static struct tt_waiving waiving;

/* The suite has ranges/0 to ranges/11, and then syntax/last. */
static void open_waiver(const char *cases, const char *firmware)
{
    static struct tt_waiver waiver;
    static const struct tt_waivers waivers = {.items = &waiver, .count = 1};

    OPEN("cases:\n"
         "  - {id: 'ranges/{n}', for-each: n in 0..11, steps: [{read: gain}]}\n"
         "  - {id: syntax/last, steps: [{read: gain}]}\n");
    identify();
    waiver = (struct tt_waiver){cases, "known", firmware, {"waivers", 3, 1}};
    tt_waiving_begin(&waiving, &waivers, unit, &plan);
}

/* Returns whether the case is marked with the waiver. */
static bool end_case(const char *id, enum tt_status status)
{
    begin_case(id);
    if (status == TT_FAILED)
        tt_unit_fail(unit, TT_FAULT_WRONG_REPLY, NULL, "wrong");
    tt_waiving_apply(&waiving, unit);
    return unit->point.waiver != NULL;
}

RUN_TEST(a_waiver_covers_the_failures_of_its_own_cases)
{
    open_waiver("ranges/1*", "2.*");
    assert_false(end_case("ranges/0", TT_FAILED));
    assert_true(end_case("ranges/1", TT_FAILED));
    assert_false(end_case("ranges/11", TT_PASSED));
    assert_string_equal(join(tt_waiving_outdated(&waiving, unit)), "");
}

RUN_TEST(a_waiver_for_other_firmware_covers_nothing)
{
    open_waiver("ranges/1", "1.*");
    assert_false(end_case("ranges/1", TT_FAILED));
    assert_string_equal(join(tt_waiving_outdated(&waiving, unit)),
                        "waivers:3: the waiver for ranges/1 no longer applies: it is for firmware "
                        "1.*, and the unit reports 2.0");
}

RUN_TEST(a_waiver_whose_cases_all_pass_marks_the_last_and_is_outdated)
{
    open_waiver("ranges/1*", NULL);
    assert_false(end_case("ranges/10", TT_PASSED));
    assert_true(end_case("ranges/11", TT_PASSED));
    assert_contains(join(tt_waiving_outdated(&waiving, unit)),
                    "all 2 of its cases that ran passed");
}

RUN_TEST(a_unit_that_passes_nothing_is_not_waived_through)
{
    open_waiver("*", NULL);
    assert_true(end_case("ranges/0", TT_FAILED));
    assert_false(end_case("syntax/last", TT_FAILED));
    assert_contains(unit->point.message, "not waived, as no case has passed");
    assert_string_equal(join(tt_waiving_broad(&waiving, unit)),
                        "waivers:3: the waiver for * covers every case, and waived 1 failure");
}

RUN_TEST(a_waiver_is_broad_from_its_tenth_failure)
{
    open_waiver("ranges/*", NULL);
    for (size_t i = 0; i < 10; i++) {
        assert_string_equal(join(tt_waiving_broad(&waiving, unit)), "");
        end_case(plan.cases[i]->id, TT_FAILED);
    }
    assert_contains(join(tt_waiving_broad(&waiving, unit)), "is broad: it waived 10 failures");
}
