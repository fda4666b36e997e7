/* Units that need a rest, or more time, than their suite gives them: for every shipped suite that
 * talks to its unit. */
#include "tests/unit/unit.h"

#include <stdlib.h>
#include <string.h>

#include "devices/host.h"
#include "devices/registry.h"
#include "run/runner/runner.h"
#include "tests/unit/rough_line.h"
#include "tests/unit/talking_suites.h"

#define START_US TT_SECONDS(3600)

struct trial {
    struct tt_waits waits;
    uint64_t deaf_us;      /* after each reply, and then for up to as long again */
    unsigned drops_every;  /* so many requests */
    uint64_t delay_us;     /* of every reply */
    const char *slow_case; /* if that is only for the first reply of this point */
    bool echoes;

    struct rough_line line;
    struct tt_peer unit;
    bool is_can;
    struct tt_bytes frame; /* on CAN, the adapter's line so far */
    bool is_in_request;
    bool is_deaf;
    uint64_t hears_us;
    unsigned requests;
    double reply_ms;
    double least_rest_ms;

    struct tt_summary summary;
    struct tt_bytes failures;
    struct tt_bytes warnings;
};

/* A CAN adapter's own commands are not the node's to miss. */
static void receive(void *context, uint8_t byte, const struct tt_line *line, uint64_t now_us)
{
    struct trial *trial = context;

    if (!trial->is_in_request) {
        trial->is_in_request = true;
        trial->requests++;
        trial->is_deaf = (!trial->is_can || byte == 't') &&
                         (now_us - tt_line_time_us(line, 1) < trial->hears_us ||
                          (trial->drops_every && trial->requests % trial->drops_every == 0));
    }
    if (!trial->is_deaf)
        trial->unit.receive(trial->unit.context, byte, line, now_us);
    if (trial->is_can && byte == '\r')
        trial->is_in_request = false;
}

static void receive_break(void *context, uint64_t length_us, uint64_t now_us)
{
    struct trial *trial = context;

    trial->unit.receive_break(trial->unit.context, length_us, now_us);
}

static bool transmit(void *context, uint64_t until_us, const struct tt_line *line, uint8_t *byte,
                     uint64_t *at_us)
{
    struct trial *trial = context;

    if (!trial->unit.transmit(trial->unit.context, until_us, line, byte, at_us))
        return false;
    tt_bytes_append_byte(&trial->frame, *byte);
    if (trial->deaf_us && (!trial->is_can || strncmp(tt_bytes_text(&trial->frame), "t5", 2) == 0))
        trial->hears_us =
            *at_us + trial->deaf_us + tt_random_next(&trial->line.random) % trial->deaf_us;
    if (!trial->is_can || *byte == '\r')
        tt_bytes_truncate(&trial->frame, 0);
    return true;
}

static void take_line(struct trial *trial, const char *text)
{
    char *mark;
    double at_ms = strtod(text, &mark);

    if (mark[1] == '<') {
        trial->reply_ms = at_ms;
        trial->line.delay_us = trial->slow_case ? 0 : trial->line.delay_us;
    }
    if (mark[1] != '>')
        return;
    trial->is_in_request = false;
    if (trial->reply_ms && at_ms - trial->reply_ms < trial->least_rest_ms)
        trial->least_rest_ms = at_ms - trial->reply_ms;
}

static void take_event(void *context, const struct tt_event *event)
{
    struct trial *trial = context;

    if (event->kind == TT_EVENT_BEGIN && trial->slow_case &&
        strcmp(tt_data_text(&event->fields, "id"), trial->slow_case) == 0)
        trial->line.delay_us = trial->delay_us;
    else if (event->kind == TT_EVENT_LINE)
        take_line(trial, tt_data_text(&event->fields, "text"));
    else if (event->kind == TT_EVENT_POINT && event->point->status == TT_FAILED)
        tt_bytes_printf(&trial->failures, "%s: %s\n", event->point->id, event->point->message);
    else if (event->kind == TT_EVENT_WARNING)
        tt_bytes_printf(&trial->warnings, "%s\n", tt_data_text(&event->fields, "message"));
}

/* At the eol level. The unit must be left as it came. */
static void run(const struct tt_suite *suite, struct trial *trial)
{
    struct tt_error error;
    struct tt_device *device = tt_device_new(tt_registry_find(suite->emulator),
                                             &(struct tt_device_options){0}, START_US, &error);
    const struct tt_peer peer = rough_peer(&trial->line);
    struct tt_bytes settings[2] = {0};
    struct tt_arena arena = {0};
    struct tt_plan plan;

    trial->is_can = tt_line_is_can(&suite->factory.line);
    trial->least_rest_ms = 1e9;
    trial->unit = tt_device_peer(device);
    trial->line.unit = (struct tt_peer){trial, receive, transmit, receive_break, 0};
    trial->line.echoes = trial->echoes && !trial->is_can;

    const struct tt_bench bench = {.link = tt_link_open_peer(&peer, &suite->factory.line, START_US),
                                   .port = "bench",
                                   .place = suite->factory,
                                   .waits = trial->waits,
                                   .sink = {.take = take_event, .context = trial}};

    trial->line.delay_us = trial->slow_case ? 0 : trial->delay_us;
    assert_true(
        tt_plan_select(&plan, suite, &(struct tt_selection){.is_eol = true}, &arena, &error));
    tt_device_describe(device, &settings[0]);
    tt_run(&(struct tt_run){.plan = &plan, .bench = &bench}, &trial->summary);
    tt_device_describe(device, &settings[1]);
    if (!trial->drops_every &&
        strcmp(tt_bytes_text(&settings[0]), tt_bytes_text(&settings[1])) != 0)
        fail_msg("%s is left changed:\n%s", suite->name, tt_bytes_text(&trial->failures));
    tt_bytes_free(&settings[0]);
    tt_bytes_free(&settings[1]);
    tt_link_close(bench.link);
    tt_device_free(device);
    tt_arena_clear(&arena);
}

/* Ends the trial. */
static void expect(const struct tt_suite *suite, struct trial *trial, bool holds)
{
    if (!holds)
        fail_msg("%s: exit %d %s\n%s%s", suite->name, trial->summary.verdict,
                 trial->summary.stop.message, tt_bytes_text(&trial->warnings),
                 tt_bytes_text(&trial->failures));
    tt_bytes_free(&trial->frame);
    tt_bytes_free(&trial->failures);
    tt_bytes_free(&trial->warnings);
}

static unsigned count(const struct tt_bytes *text, const char *part)
{
    unsigned found = 0;

    for (const char *at = tt_bytes_text(text); (at = strstr(at, part)); at++)
        found++;
    return found;
}

/* Such a unit is sent a request several times. */
static bool sleeps(const struct tt_suite *suite)
{
    return suite->modes->dialect.protocol->wake_up != NULL;
}

/* It is the line that delays replies here. Meanwhile a sensor would fall asleep, and a node would
 * give up the segmented transfer of its name. */
static bool outwaits_line(const struct tt_suite *suite)
{
    return !sleeps(suite) && (suite->is_generic || !tt_line_is_can(&suite->factory.line));
}

static bool forbids_rest(const struct tt_suite *suite)
{
    return suite->modes->dialect.protocol == &tt_modbus ||
           suite->modes->dialect.protocol == &tt_profibus;
}

TEST(a_unit_that_is_deaf_after_a_reply_fails_only_the_case_that_forbids_it)
{
    EACH_SUITE (suite) {
        for (int echoes = 0; echoes < 2; echoes++) {
            struct trial trial = {.deaf_us = TT_MS(20), .echoes = echoes};

            run(suite, &trial);
            expect(suite, &trial,
                   count(&trial.warnings, "--pause 60ms") == 1 &&
                       count(&trial.failures, "\n") == forbids_rest(suite) &&
                       count(&trial.failures, "syntax/close-requests: ") == forbids_rest(suite) &&
                       trial.summary.verdict ==
                           (forbids_rest(suite) ? TT_DOES_NOT_CONFORM : TT_CONFORMS));
        }
    }
}

TEST(a_pause_comes_before_every_request)
{
    EACH_SUITE (suite) {
        struct trial trial = {.deaf_us = TT_MS(20), .waits.pause_us = TT_MS(45)};

        run(suite, &trial);
        expect(suite, &trial,
               trial.summary.verdict == TT_CONFORMS && trial.least_rest_ms >= 45 &&
                   !count(&trial.warnings, "--pause"));
    }
}

TEST(a_unit_that_drops_requests_is_not_taken_to_need_a_rest)
{
    EACH_SUITE (suite) {
        for (unsigned every = 2; every <= 5 && suite->is_generic && !sleeps(suite); every++) {
            struct trial trial = {.drops_every = every};

            run(suite, &trial);
            expect(suite, &trial,
                   trial.summary.verdict != TT_CONFORMS && !count(&trial.warnings, "--pause"));
        }
    }
}

TEST(one_late_reply_fails_its_own_point_and_names_the_option)
{
    EACH_SUITE (suite) {
        struct trial trial = {.delay_us = TT_MS(1700)};
        struct tt_arena arena = {0};
        struct tt_error error;
        struct tt_plan plan;

        tt_plan_select(&plan, suite, &(struct tt_selection){.is_eol = true}, &arena, &error);
        trial.slow_case = plan.cases[0]->id;
        run(suite, &trial);
        expect(suite, &trial,
               count(&trial.failures, "\n") == 1 && count(&trial.failures, trial.slow_case) &&
                   count(&trial.failures, "came late, after 17") &&
                   count(&trial.failures, "--timeout 3s"));
        tt_arena_clear(&arena);
    }
}

/* Beyond the timeout and the longest reply delay of each suite. */
static const uint64_t SLOW_US = TT_MS(2300);

TEST(a_unit_that_is_always_slow_fails_for_that_alone)
{
    EACH_SUITE (suite) {
        struct trial trial = {.delay_us = SLOW_US};

        if (!outwaits_line(suite))
            continue;
        run(suite, &trial);
        expect(suite, &trial,
               trial.summary.verdict == TT_DOES_NOT_CONFORM &&
                   strncmp(tt_bytes_text(&trial.failures), "setup/connect: ", 15) == 0 &&
                   count(&trial.failures, "\n") == count(&trial.failures, "came late, after 23") +
                                                       count(&trial.failures, "the latest is"));
    }
}

TEST(with_a_longer_timeout_it_fails_only_the_times_of_its_manual)
{
    EACH_SUITE (suite) {
        struct trial trial = {.delay_us = TT_MS(1300), .waits.timeout_us = TT_SECONDS(2)};

        if (!outwaits_line(suite))
            continue;
        run(suite, &trial);
        expect(suite, &trial,
               trial.summary.verdict <= TT_DOES_NOT_CONFORM &&
                   count(&trial.failures, "\n") == count(&trial.failures, "timing/"));
    }
}

static int load_suites(void **state)
{
    (void)state;
    return load_talking_suites(true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_unit_that_is_deaf_after_a_reply_fails_only_the_case_that_forbids_it),
        cmocka_unit_test(a_pause_comes_before_every_request),
        cmocka_unit_test(a_unit_that_drops_requests_is_not_taken_to_need_a_rest),
        cmocka_unit_test(one_late_reply_fails_its_own_point_and_names_the_option),
        cmocka_unit_test(a_unit_that_is_always_slow_fails_for_that_alone),
        cmocka_unit_test(with_a_longer_timeout_it_fails_only_the_times_of_its_manual),
    };

    return cmocka_run_group_tests(tests, load_suites, free_suites);
}
