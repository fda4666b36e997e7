#include "run/runner/runner.h"
#include "tests/unit/run/fixture.h"

static const char CASES[] = "cases:\n"
                            "  - {id: identity/offset, steps: [{read: offset, is: 5}]}\n"
                            "  - {id: ranges/offset, steps: [{write: offset, value: 9}]}\n"
                            "  - {id: ranges/gain, steps: [{write: gain, value: 7}]}\n";

static struct tt_summary summary;
static struct tt_words points; /* each id, after "not " if it is not ok */

static void take_event(void *context, const struct tt_event *event)
{
    (void)context;
    if (event->kind == TT_EVENT_POINT)
        *TT_APPEND(&scratch, points.items, points.count) = tt_arena_printf(
            &scratch, "%s%s", tt_point_event_has_failed(event) ? "not " : "", event->point->id);
}

/* `waived` is a glob of cases, or NULL. */
static enum tt_verdict run(const char *waived)
{
    struct tt_waiver waiver = {waived, "known", NULL, {"waivers", 1, 1}};

    points = (struct tt_words){0};
    keep_journal();
    bench.sink.take = take_event;
    tt_run(&(struct tt_run){.plan = &plan,
                            .bench = &bench,
                            .waivers = {.items = &waiver, .count = waived != NULL}},
           &summary);
    return summary.verdict;
}

RUN_TEST(a_healthy_unit_conforms_and_is_left_as_it_came)
{
    OPEN(CASES);
    assert_int_equal(run(NULL), TT_CONFORMS);
    assert_string_equal(join(points), "setup/connect | setup/identity | setup/snapshot | "
                                      "identity/offset | ranges/offset | ranges/gain | "
                                      "restore/settings");
    assert_int_equal(tt_run_point_count(&(struct tt_run){.plan = &plan}), points.count);
    assert_writes("offset=9 offset=5 gain=7 gain=100");
    assert_int_equal(journal_count(), 0);
}

RUN_TEST(a_waived_failure_does_not_hide_a_later_side_effect)
{
    OPEN(CASES);
    fake_set("offset", "6");
    assert_int_equal(run("identity/*"), TT_CONFORMS);
    fake_side_effect("offset=9", "gain", "101");
    assert_int_equal(run("identity/*"), TT_DOES_NOT_CONFORM);
    assert_contains(join(points), "not ranges/offset | ranges/gain | restore/settings");
}

static void swap_at_read_back(const char *request)
{
    if (strcmp(request, "offset?") != 0 || strcmp(fake_live("offset"), "9") != 0)
        return;
    fake_reply("offset?", "", 1);
    fake_set("serial", "5678");
    fake_set("offset", "2");
}

RUN_TEST(a_swap_ends_the_run_with_no_write_to_the_second_unit)
{
    OPEN(CASES);
    fake.on_request = swap_at_read_back;
    assert_int_equal(run(NULL), TT_NOT_RESTORED);
    assert_writes("offset=9");
    assert_int_equal(journal_count(), 1);
}

RUN_TEST(a_run_first_finishes_the_restore_of_an_earlier_one)
{
    OPEN(CASES);
    keep_journal();
    take_snapshot();
    assert_true(run_steps("ranges/offset"));
    reopen();
    assert_int_equal(run(NULL), TT_CONFORMS);
    assert_string_equal(fake_live("offset"), "5");
    assert_int_equal(journal_count(), 0);
}

RUN_TEST(another_device_is_not_tested_and_not_written_to)
{
    OPEN(CASES, "options: {another-device: {when: firmware == 2, present: it is a kettle,\n"
                "                           absent: it is none}}\n");
    assert_int_equal(run(NULL), TT_NOT_TESTED);
    assert_contains(summary.stop.message, "is not a Fake: it is a kettle");
    assert_writes("");
}

RUN_TEST(a_run_in_which_every_case_is_skipped_is_no_pass)
{
    OPEN("allow: {risky: may spoil the unit}\n"
         "cases: [{id: ranges/gain, allow: risky, steps: [{write: gain, value: 7}]}]\n");
    assert_int_equal(run(NULL), TT_NOT_TESTED);
    assert_int_equal(summary.skipped, 1);
}
