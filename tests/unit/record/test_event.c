#include "record/event.h"
#include "tests/unit/unit.h"

static void keep_error(void *context, const struct tt_event *event)
{
    assert_int_equal(event->kind, TT_EVENT_WARNING);
    assert_null(tt_data_find(&event->fields, "hint"));
    *(struct tt_error *)context = tt_event_error(&event->fields);
}

TEST(an_error_reaches_the_sink_without_an_empty_hint)
{
    struct tt_error kept = {.hint = "old"};

    tt_sink_send_error(&(struct tt_sink){.take = keep_error, .context = &kept}, TT_EVENT_WARNING,
                       &(struct tt_error){.message = "100%s"});
    assert_string_equal(kept.message, "100%s");
    assert_string_equal(kept.hint, "");
}

TEST(a_sink_has_failed_once_it_says_why)
{
    struct tt_error failure = {0};
    const struct tt_sink sink = {.failure = &failure};

    tt_sink_send_begin(&sink, "a/b");
    assert_null(tt_sink_failure(&(struct tt_sink){0}));
    assert_null(tt_sink_failure(&sink));
    tt_error_set(&failure, "the disk is full");
    assert_ptr_equal(tt_sink_failure(&sink), &failure);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_error_reaches_the_sink_without_an_empty_hint),
        cmocka_unit_test(a_sink_has_failed_once_it_says_why),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
