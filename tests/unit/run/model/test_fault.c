#include "run/model/fault.h"
#include "tests/unit/run/fixture.h"

static const char *sentence_of(enum tt_fault_kind kind)
{
    const struct tt_fault fault = {.kind = kind,
                                   .due = tt_value_number(1),
                                   .actual = tt_value_number(2),
                                   .written = tt_value_number(3)};

    return tt_fault_sentence(&fault, &scratch);
}

RUN_TEST(a_fault_of_a_setting_is_told_from_its_values)
{
    assert_string_equal(sentence_of(TT_FAULT_NOT_WRITTEN), "accepted 1, but reads back 2");
    assert_string_equal(sentence_of(TT_FAULT_WRITTEN_ANYWAY),
                        "did not accept 3, yet changed from 1 to 2");
    assert_string_equal(sentence_of(TT_FAULT_UNSTABLE), "was read as 1, and then as 2");
    assert_string_equal(sentence_of(TT_FAULT_SIDE_EFFECT),
                        "changed from 1 to 2, though it was not written");
}

RUN_TEST(a_sentence_begins_with_the_action_and_ends_with_the_cause)
{
    const struct tt_fault fault = {.action = "gain", .detail = "is odd", .provoked_by = "a write"};

    assert_string_equal(tt_fault_sentence(&fault, &scratch), "gain: is odd, after a write");
}

RUN_TEST(each_kind_of_fault_has_a_name_of_its_own)
{
    for (int kind = 0; kind < TT_FAULT_KINDS; kind++) {
        assert_string_not_equal(tt_fault_kind_name(kind), "");
        for (int earlier = 0; earlier < kind; earlier++)
            assert_string_not_equal(tt_fault_kind_name(kind), tt_fault_kind_name(earlier));
    }
}
