#include "record/summary.h"
#include "tests/unit/unit.h"

static void read_back(void *context, const struct tt_event *event)
{
    assert_int_equal(event->kind, TT_EVENT_END);
    assert_string_equal(tt_data_text(&event->fields, "verdict"), "NOT RESTORED");
    assert_string_equal(tt_data_text(&event->fields, "file"), "7.tap");
    tt_summary_from_event(context, event);
}

TEST(the_end_event_carries_the_whole_summary)
{
    const struct tt_summary sent = {
        .verdict = TT_NOT_RESTORED,
        .passed = 1,
        .failed = 2,
        .skipped = 3,
        .waived = 5,
        .failed_own = 7,
        .unmet = 6,
        .eeprom_writes = 8,
        .retries = 9,
        .duration_us = 1001,
        .was_changed = true,
        .serial = "7",
        .stop = {.message = "lost"},
        .restore = {.message = "changed", .hint = "restore it"},
    };
    struct tt_summary got;

    tt_summary_send(&sent, "7.tap", &(struct tt_sink){.take = read_back, .context = &got});
    assert_int_equal(got.verdict, sent.verdict);
    assert_int_equal(got.passed, sent.passed);
    assert_int_equal(got.failed, sent.failed);
    assert_int_equal(got.skipped, sent.skipped);
    assert_int_equal(got.waived, sent.waived);
    assert_int_equal(got.failed_own, sent.failed_own);
    assert_int_equal(got.unmet, sent.unmet);
    assert_int_equal(got.eeprom_writes, sent.eeprom_writes);
    assert_int_equal(got.retries, sent.retries);
    assert_int_equal(got.duration_us, sent.duration_us);
    assert_true(got.was_changed && !got.is_restored);
    assert_string_equal(got.serial, sent.serial);
    assert_string_equal(got.stop.message, sent.stop.message);
    assert_string_equal(got.restore.message, sent.restore.message);
    assert_string_equal(got.restore.hint, sent.restore.hint);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_end_event_carries_the_whole_summary),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
