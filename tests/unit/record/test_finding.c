#include "record/finding.h"
#include "tests/unit/unit.h"

TEST(a_fault_outweighs_a_skip_and_is_shown_with_its_line)
{
    const struct tt_finding finding = {
        .judged = 9,
        .skip = "too few",
        .faults = {.count = 1, .first = {{.line = 4, .text = "$X", .cause = "bad checksum"}}},
    };
    struct tt_point point = {0};
    struct tt_data details = {.arena = &point.arena};

    tt_finding_judge(&point, &finding);
    assert_int_equal(point.status, TT_FAILED);
    assert_string_equal(point.message, "1 of 9; line 4: bad checksum: $X");
    tt_finding_add(&details, &finding);
    assert_string_equal(tt_data_text(tt_data_first(&details, "offenders"), "got"), "$X");
    assert_null(tt_data_first(&details, "offenders")->next);
    tt_arena_clear(&point.arena);
}

TEST(a_check_that_judged_nothing_lists_nothing_as_unchecked)
{
    const struct tt_finding finding = {.skip = "none came",
                                       .unchecked = {(const char *[]){"x"}, 1}};
    struct tt_point point = {0};
    struct tt_data details = {.arena = &point.arena};

    tt_finding_judge(&point, &finding);
    assert_int_equal(point.status, TT_SKIPPED);
    tt_finding_add(&details, &finding);
    assert_null(tt_data_find(&details, "unchecked"));
    tt_arena_clear(&point.arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fault_outweighs_a_skip_and_is_shown_with_its_line),
        cmocka_unit_test(a_check_that_judged_nothing_lists_nothing_as_unchecked),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
