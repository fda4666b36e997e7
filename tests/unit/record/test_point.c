#include "record/point.h"
#include "tests/unit/unit.h"

TEST(a_failure_has_its_clause_and_its_bytes)
{
    const struct tt_suite suite = {.manual = "Manual 2"};
    const struct tt_case item = {.ref = "4.1"};
    const struct tt_point point = {.id = "a/b",
                                   .item = &item,
                                   .status = TT_FAILED,
                                   .message = "wrong",
                                   .got = "<STX>X",
                                   .differs_at = 2,
                                   .differs_column = 5};
    struct tt_event event;
    const struct tt_data *details = tt_point_event_init(&event, &point, &suite, 4, 9);

    assert_true(tt_point_event_has_failed(&event));
    assert_string_equal(tt_data_text(details, "ref"), "Manual 2, 4.1");
    assert_string_equal(tt_data_text(details, "message"), "wrong");
    assert_int_equal(tt_data_number(details, "differs-at"), 2);
    assert_int_equal(tt_data_number(&event.fields, "differs-column"), 5);
    assert_null(tt_data_find(details, "sent"));
    tt_event_free(&event);
}

TEST(the_reason_of_a_skip_is_no_failure)
{
    const struct tt_point point = {.id = "a/b", .status = TT_SKIPPED, .message = "no option"};
    struct tt_event event;

    assert_true(tt_data_is_empty(tt_point_event_init(&event, &point, NULL, 1, 1)));
    assert_string_equal(tt_data_text(&event.fields, "skip"), "no option");
    assert_false(tt_point_event_has_failed(&event));
    assert_false(tt_point_event_has_failed(&(struct tt_event){.kind = TT_EVENT_STOP}));
    tt_event_free(&event);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failure_has_its_clause_and_its_bytes),
        cmocka_unit_test(the_reason_of_a_skip_is_no_failure),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
