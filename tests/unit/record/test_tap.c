#include "record/point.h"
#include "record/tap.h"
#include "tests/unit/unit.h"

/* Frees the event. */
static void expect(struct tt_event *event, bool with_yaml, const char *text)
{
    struct tt_bytes out = {0};

    tt_tap_write(&out, event, with_yaml);
    assert_string_equal(tt_bytes_text(&out), text);
    tt_bytes_free(&out);
    tt_event_free(event);
}

TEST(only_a_start_a_point_and_a_stop_are_written)
{
    struct tt_event event;

    tt_data_add_number(tt_event_init(&event, TT_EVENT_START), "points", 1000000);
    expect(&event, true, "TAP version 13\n1..1000000\n");
    tt_data_add_text(tt_event_init(&event, TT_EVENT_STOP), "message", "lost\nok 9");
    expect(&event, true, "Bail out! lost<LF>ok 9\n");
    tt_data_add_text(tt_event_init(&event, TT_EVENT_WARNING), "message", "noisy");
    expect(&event, true, "");
}

TEST(a_directive_comes_from_the_status_and_never_from_the_id)
{
    const struct tt_point skipped = {.id = "a", .status = TT_SKIPPED, .message = "no option"};
    const struct tt_point waived = {.id = "b # SKIP", .status = TT_FAILED, .waiver = "known"};
    struct tt_event event;

    tt_point_event_init(&event, &skipped, NULL, 1, 2);
    expect(&event, true, "ok 1 - a # SKIP no option\n  ---\n  ...\n");
    tt_point_event_init(&event, &waived, NULL, 2, 2);
    expect(&event, false, "not ok 2 - b <0x23> SKIP # TODO known\n");
}

TEST(the_details_become_yaml_that_prove_reads)
{
    const struct tt_point point = {.id = "a"};
    struct tt_event event;
    struct tt_data *details = tt_point_event_init(&event, &point, NULL, 1, 1);
    struct tt_data *timing = tt_data_add_map(tt_data_add_list(details, "timings"), NULL);

    tt_data_add_text(timing, "what", "it's");
    tt_data_add_number(timing, "max-ms", 1.5);
    tt_data_add_list(details, "empty");
    tt_data_add_flag(tt_data_add_map(details, "live"), "no", false);
    tt_data_add_words(details, "lines", &(struct tt_words){(const char *[]){"x", "a: b"}, 2});
    expect(&event, true,
           "ok 1 - a\n"
           "  ---\n"
           "  timings:\n"
           "    - what: 'it''s'\n"
           "      max-ms: 1.5\n"
           "  live:\n"
           "    \"no\": false\n"
           "  lines:\n"
           "    - 'x'\n"
           "    - \"a\\x3A b\"\n"
           "  ...\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_start_a_point_and_a_stop_are_written),
        cmocka_unit_test(a_directive_comes_from_the_status_and_never_from_the_id),
        cmocka_unit_test(the_details_become_yaml_that_prove_reads),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
