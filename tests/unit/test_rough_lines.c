/* A bad bench never fails a good unit silently, and never passes a bad one: for every shipped
 * suite that talks to its unit. */
#include "tests/unit/unit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "devices/host.h"
#include "devices/registry.h"
#include "run/runner/runner.h"
#include "scan/scan.h"
#include "tests/unit/rough_line.h"
#include "tests/unit/talking_suites.h"

#define START_US TT_SECONDS(3600)

struct trial {
    struct rough_line line;
    const char *defect;
    void (*at_fifth_case)(struct trial *trial);

    struct tt_link *link;
    unsigned points;
    unsigned requests;
    struct tt_summary summary;
    struct tt_bytes report; /* the warnings, and the failures */
    bool is_as_it_came;
};

static void on_start(void *context, const char *id)
{
    struct trial *trial = context;

    (void)id;
    trial->requests = 0;
    trial->points++;
}

static void on_line(void *context, const char *line)
{
    struct trial *trial = context;

    if (strncmp(strchr(line, ' '), " > ", 3) != 0)
        return;
    trial->line.delay_us = 0;
    if (trial->points >= TT_OWN_POINTS + 4 && trial->requests++ == 0 && trial->at_fifth_case) {
        trial->at_fifth_case(trial);
        trial->at_fifth_case = NULL;
    }
}

static void on_point(void *context, const struct tt_point *point)
{
    if (point->status == TT_FAILED)
        tt_bytes_printf(&((struct trial *)context)->report, "%s: %s\n", point->id, point->message);
}

static void take_event(void *context, const struct tt_event *event)
{
    if (event->kind == TT_EVENT_BEGIN)
        on_start(context, tt_data_text(&event->fields, "id"));
    else if (event->kind == TT_EVENT_LINE)
        on_line(context, tt_data_text(&event->fields, "text"));
    else if (event->kind == TT_EVENT_POINT)
        on_point(context, event->point);
    else if (event->kind == TT_EVENT_WARNING)
        tt_bytes_printf(&((struct trial *)context)->report, "%s\n",
                        tt_data_text(&event->fields, "message"));
}

static struct tt_device *new_device(const struct tt_suite *suite, const char *defect)
{
    struct tt_error error;

    return tt_device_new(tt_registry_find(suite->emulator),
                         &(struct tt_device_options){.defect = defect}, START_US, &error);
}

static void run_eol(const struct tt_suite *suite, struct trial *trial)
{
    struct tt_device *device = new_device(suite, trial->defect);
    const struct tt_peer peer = rough_peer(&trial->line);
    struct tt_bytes settings[2] = {0};
    struct tt_arena arena = {0};
    struct tt_plan plan;
    struct tt_error error;

    trial->line.unit = tt_device_peer(device);
    trial->link = tt_link_open_peer(&peer, &suite->factory.line, START_US);

    const struct tt_bench bench = {.link = trial->link,
                                   .port = "bench",
                                   .place = suite->factory,
                                   .sink = {.take = take_event, .context = trial}};

    assert_true(
        tt_plan_select(&plan, suite, &(struct tt_selection){.is_eol = true}, &arena, &error));
    tt_device_describe(device, &settings[0]);
    tt_run(&(struct tt_run){.plan = &plan, .bench = &bench}, &trial->summary);
    tt_device_describe(device, &settings[1]);
    trial->is_as_it_came = strcmp(tt_bytes_text(&settings[0]), tt_bytes_text(&settings[1])) == 0;
    tt_bytes_printf(&trial->report, "%s\n", trial->summary.stop.message);
    tt_bytes_free(&settings[0]);
    tt_bytes_free(&settings[1]);
    tt_link_close(trial->link);
    tt_device_free(device);
    tt_arena_clear(&arena);
}

/* Returns how many cases failed. */
static unsigned expect_verdict(const struct tt_suite *suite, struct trial trial,
                               enum tt_verdict verdict, const char *said)
{
    run_eol(suite, &trial);
    if (trial.summary.verdict != verdict || !trial.is_as_it_came ||
        !strstr(tt_bytes_text(&trial.report), said))
        fail_msg("%s: exit %d, %s\n%s", suite->name, trial.summary.verdict,
                 trial.is_as_it_came ? "as it came" : "left changed", tt_bytes_text(&trial.report));
    tt_bytes_free(&trial.report);
    return trial.summary.failed;
}

TEST(an_echo_is_taken_out_and_noted)
{
    EACH_SUITE (suite)
        expect_verdict(suite, (struct trial){.line.echoes = true}, TT_CONFORMS, "the line echoes");
}

TEST(an_echo_and_no_unit_is_no_verdict)
{
    EACH_SUITE (suite)
        expect_verdict(suite, (struct trial){.line = {.echoes = true, .has_no_unit = true}},
                       TT_NOT_TESTED, "only an echo was heard");
}

TEST(a_turnaround_byte_is_a_warning)
{
    EACH_SUITE (suite) {
        for (int byte = 0x00; byte <= 0xFF; byte += 0xFF)
            expect_verdict(suite,
                           (struct trial){.line = {.turns_around = true, .turnaround_byte = byte}},
                           TT_CONFORMS, "bias resistors");
    }
}

TEST(any_other_byte_before_each_reply_is_no_pass)
{
    EACH_SUITE (suite) {
        struct trial trial = {.line = {.turns_around = true, .turnaround_byte = '?'}};

        run_eol(suite, &trial);
        assert_int_not_equal(trial.summary.verdict, TT_CONFORMS);
        tt_bytes_free(&trial.report);
    }
}

TEST(batches_are_put_together_again)
{
    EACH_SUITE (suite) {
        expect_verdict(suite, (struct trial){.line.batch_us = TT_MS(16)}, TT_CONFORMS, "");
        expect_verdict(suite, (struct trial){.line.batch_us = TT_MS(35)}, TT_CONFORMS, "");
    }
}

static const struct rough_line WORST = {
    .echoes = true, .turns_around = true, .batch_us = TT_MS(16)};

TEST(a_good_unit_passes_on_the_worst_bench)
{
    EACH_SUITE (suite)
        expect_verdict(suite, (struct trial){.line = WORST}, TT_CONFORMS, "");
}

TEST(the_worst_bench_hides_no_defect_but_those_of_timing)
{
    EACH_SUITE (suite) {
        const struct tt_model *model = tt_registry_find(suite->emulator);

        for (size_t i = 0; i < model->defect_count; i += 7) {
            struct trial plain = {.defect = model->defects[i].name};
            struct trial rough = {.defect = plain.defect, .line = WORST};

            run_eol(suite, &plain);
            run_eol(suite, &rough);
            if (plain.summary.verdict != TT_CONFORMS && rough.summary.verdict == TT_CONFORMS &&
                rough.summary.skipped == plain.summary.skipped &&
                strcmp(model->defects[i].area, "timing") != 0)
                fail_msg("%s passes with the defect %s", suite->name, plain.defect);
            tt_bytes_free(&plain.report);
            tt_bytes_free(&rough.report);
        }
    }
}

static void delay_reply(struct trial *trial)
{
    trial->line.delay_us = TT_MS(1700);
}

static void lose_a_byte(struct trial *trial)
{
    trial->line.bytes_to_lose = 1;
}

TEST(a_late_or_broken_reply_fails_one_case_at_most)
{
    EACH_SUITE (suite) {
        for (int kind = 0; kind < 2; kind++) {
            struct trial trial = {.at_fifth_case = kind ? delay_reply : lose_a_byte};

            run_eol(suite, &trial);
            if (trial.summary.failed + trial.summary.failed_own > 1 || !trial.is_as_it_came ||
                trial.summary.verdict > TT_DOES_NOT_CONFORM)
                fail_msg("%s:\n%s", suite->name, tt_bytes_text(&trial.report));
            tt_bytes_free(&trial.report);
        }
    }
}

TEST(a_noisy_line_is_no_verdict_and_nothing_is_written)
{
    EACH_SUITE (suite) {
        struct trial trial = {.line = {.noise_from_us = START_US + 1,
                                       .noise_until_us = TT_NEVER,
                                       .noise_every_us = TT_MS(10)}};

        run_eol(suite, &trial);
        assert_int_equal(trial.summary.verdict, TT_NOT_TESTED);
        assert_false(trial.summary.was_changed);
        tt_bytes_free(&trial.report);
    }
}

static void start_noise(struct trial *trial)
{
    trial->line.noise_from_us = tt_link_now_us(trial->link) + 1;
    trial->line.noise_until_us = TT_NEVER;
    trial->line.noise_every_us = TT_MS(200);
}

TEST(noise_that_starts_later_is_not_held_against_the_unit)
{
    EACH_SUITE (suite) {
        struct trial trial = {.at_fifth_case = start_noise};

        run_eol(suite, &trial);
        if (trial.summary.verdict < TT_NOT_TESTED ||
            !strstr(tt_bytes_text(&trial.report), "is noisy") ||
            (trial.summary.verdict == TT_NOT_TESTED && !trial.is_as_it_came))
            fail_msg("%s: exit %d\n%s", suite->name, trial.summary.verdict,
                     tt_bytes_text(&trial.report));
        tt_bytes_free(&trial.report);
    }
}

TEST(a_unit_that_the_port_resets_is_waited_for)
{
    const struct rough_line starting = {.noise_from_us = START_US + 1,
                                        .noise_until_us = START_US + TT_MS(2900),
                                        .noise_every_us = TT_MS(100),
                                        .deaf_until_us = START_US + TT_SECONDS(3)};

    EACH_SUITE (suite)
        expect_verdict(suite, (struct trial){.line = starting}, TT_CONFORMS, "");
}

static void expect_scan(struct tt_device *device, const struct tt_suite *suite, const char *line,
                        const char *address)
{
    const struct tt_peer peer = tt_device_peer(device);
    struct tt_bench bench = {.port = "bench", .place = suites[0]->factory};
    struct tt_bytes settings[2] = {0};
    struct tt_find find;
    struct tt_error error;

    bench.link = tt_link_open_peer(&peer, &bench.place.line, START_US);
    tt_device_describe(device, &settings[0]);
    if (!tt_scan(&(struct tt_scan){.bench = &bench, .suites = suites, .suite_count = suite_count},
                 &find, &error))
        fail_msg("%s: %s", suite->name, error.message);
    tt_device_describe(device, &settings[1]);
    assert_string_equal(find.suite->name, suite->identify.count ? suite->name : "modbus-rtu");
    assert_string_equal(tt_line_name(&find.place.line).baud_and_frame, line);
    assert_string_equal(find.place.address, address);
    assert_string_equal(tt_bytes_text(&settings[0]), tt_bytes_text(&settings[1]));
    tt_bytes_free(&settings[0]);
    tt_bytes_free(&settings[1]);
    tt_link_close(bench.link);
    tt_device_free(device);
}

TEST(scan_tells_each_unit_from_the_others_and_changes_nothing)
{
    EACH_SUITE (suite)
        expect_scan(new_device(suite, NULL), suite,
                    tt_line_name(&suite->factory.line).baud_and_frame, suite->factory.address);
}

TEST(scan_finds_an_odd_rate_frame_and_address)
{
    const struct tt_device_options odd = {.line = {2400, 8, 'O', 1}, .address = 213};
    struct tt_error error;

    EACH_SUITE (suite) {
        if (strcmp(suite->name, "modbus-rtu") == 0)
            expect_scan(tt_device_new(tt_registry_find(suite->emulator), &odd, START_US, &error),
                        suite, "2400 8O1", "213");
    }
}

/* These troubles are a UART's. */
static int load_suites(void **state)
{
    (void)state;
    return load_talking_suites(false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_echo_is_taken_out_and_noted),
        cmocka_unit_test(an_echo_and_no_unit_is_no_verdict),
        cmocka_unit_test(a_turnaround_byte_is_a_warning),
        cmocka_unit_test(any_other_byte_before_each_reply_is_no_pass),
        cmocka_unit_test(batches_are_put_together_again),
        cmocka_unit_test(a_good_unit_passes_on_the_worst_bench),
        cmocka_unit_test(the_worst_bench_hides_no_defect_but_those_of_timing),
        cmocka_unit_test(a_late_or_broken_reply_fails_one_case_at_most),
        cmocka_unit_test(a_noisy_line_is_no_verdict_and_nothing_is_written),
        cmocka_unit_test(noise_that_starts_later_is_not_held_against_the_unit),
        cmocka_unit_test(a_unit_that_the_port_resets_is_waited_for),
        cmocka_unit_test(scan_tells_each_unit_from_the_others_and_changes_nothing),
        cmocka_unit_test(scan_finds_an_odd_rate_frame_and_address),
    };

    return cmocka_run_group_tests(tests, load_suites, free_suites);
}
