/* A run with the default options must not strand a unit behind a poor adapter, and must not heat.
 */
#include "tests/unit/unit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "devices/host.h"
#include "devices/registry.h"
#include "link/backend.h"
#include "run/restore/recover.h"
#include "run/runner/runner.h"
#include "tests/unit/rough_line.h"

#define START_US TT_SECONDS(3600)

struct trial {
    const char *suite;
    const char *only; /* globs, with spaces between them; NULL for the eol level */
    const char *allow;
    const char *defect;
    uint64_t seed;
    uint64_t turnaround_us;
    bool ignores_frames;
    const char *journal_folder;
    void (*watch)(struct trial *trial); /* after each request */

    struct tt_device *device;
    struct rough_line line;
    struct tt_link *link;
    volatile sig_atomic_t interrupts;
    struct tt_bytes first; /* the emulator's settings as it came, and as they are now */
    struct tt_bytes now;
    struct tt_bytes report; /* warnings, skips and failures */
    struct tt_summary summary;
    unsigned points; /* that have begun */
    bool was_slow;
};

static long setting_in(struct tt_bytes *settings, const char *name)
{
    const char *line = strstr(tt_bytes_text(settings), name);

    if (!line)
        fail_msg("the emulator has no %s", name);
    return line ? strtol(line + strlen(name), NULL, 10) : 0;
}

static long change_of(struct trial *trial, const char *name)
{
    return setting_in(&trial->now, name) - setting_in(&trial->first, name);
}

static void look(struct trial *trial)
{
    tt_bytes_truncate(&trial->now, 0);
    tt_device_describe(trial->device, &trial->now);
}

static void take_event(void *context, const struct tt_event *event)
{
    struct trial *trial = context;

    trial->points += event->kind == TT_EVENT_BEGIN;
    if (event->kind == TT_EVENT_POINT && event->point->status != TT_PASSED)
        tt_bytes_printf(&trial->report, "%s: %s\n", event->point->id, event->point->message);
    if (event->kind == TT_EVENT_WARNING)
        tt_bytes_printf(&trial->report, "%s\n", tt_data_text(&event->fields, "message"));
    if (event->kind == TT_EVENT_LINE && trial->watch &&
        strncmp(strchr(tt_data_text(&event->fields, "text"), ' '), " > ", 3) == 0) {
        look(trial);
        trial->watch(trial);
    }
}

static struct tt_suite *load(const char *name)
{
    static struct tt_suite *last;
    struct tt_error error;

    if (last && name && strcmp(last->name, name) == 0)
        return last;
    if (last)
        tt_suite_free(last);
    last = name ? tt_suite_load(
                      &(struct tt_suite_request){.name = name, .shipped = TT_SOURCE_DIR "/suites"},
                      &error)
                : NULL;
    if (name && !last)
        fail_msg("%s", error.message);
    return last;
}

static struct tt_bench bench_of(struct trial *trial)
{
    return (struct tt_bench){.link = trial->link,
                             .port = "bench",
                             .place = load(trial->suite)->factory,
                             .journal_folder = trial->journal_folder,
                             .shipped_suites = TT_SOURCE_DIR "/suites",
                             .allow = {&trial->allow, trial->allow != NULL},
                             .interrupts = &trial->interrupts,
                             .sink = {.take = take_event, .context = trial}};
}

static void run(struct trial *trial)
{
    const struct tt_suite *suite = load(trial->suite);
    const struct tt_peer peer = rough_peer(&trial->line);
    struct tt_selection selection = {.is_eol = !trial->only};
    struct tt_arena arena = {0};
    struct tt_plan plan;
    struct tt_error error;

    trial->device =
        tt_device_new(tt_registry_find(suite->emulator),
                      &(struct tt_device_options){.seed = trial->seed, .defect = trial->defect},
                      START_US, &error);
    assert_non_null(trial->device);
    trial->line.unit = tt_device_peer(trial->device);
    trial->line.turnaround_time_us = trial->turnaround_us;
    trial->link = tt_link_open_peer(&peer, &suite->factory.line, START_US);
    trial->link->traits.may_ignore_frame = trial->ignores_frames;
    for (char *rest = trial->only ? tt_arena_printf(&arena, "%s", trial->only) : NULL; rest;)
        *TT_APPEND(&arena, selection.only.items, selection.only.count) = strsep(&rest, " ");
    if (!tt_plan_select(&plan, suite, &selection, &arena, &error))
        fail_msg("%s", error.message);
    tt_device_describe(trial->device, &trial->first);

    const struct tt_bench bench = bench_of(trial);

    tt_run(&(struct tt_run){.plan = &plan, .bench = &bench}, &trial->summary);
    tt_arena_clear(&arena);
}

static void finish(struct trial *trial, enum tt_verdict verdict, const char *said)
{
    look(trial);

    bool is_as_it_came = strcmp(tt_bytes_text(&trial->first), tt_bytes_text(&trial->now)) == 0;

    if (trial->summary.verdict != verdict || !is_as_it_came ||
        !strstr(tt_bytes_text(&trial->report), said))
        fail_msg("%s, %llu us: exit %d, %s\n%s", trial->suite,
                 (unsigned long long)trial->turnaround_us, trial->summary.verdict,
                 is_as_it_came ? "as it came" : "left changed", tt_bytes_text(&trial->report));
    tt_link_close(trial->link);
    tt_device_free(trial->device);
    tt_bytes_free(&trial->first);
    tt_bytes_free(&trial->now);
    tt_bytes_free(&trial->report);
}

static void expect(struct trial trial, enum tt_verdict verdict, const char *said)
{
    run(&trial);
    finish(&trial, verdict, said);
}

/* The second glob adds timing/request, which only the 2D has. */
static const char DELAY_CASES[] = "*response-delay* timing/re*";

static void stores_no_shorter_delay(struct trial *trial)
{
    assert_true(change_of(trial, "stored.response-delay") >= 0);
}

static void stores_no_unheard_delay(struct trial *trial)
{
    assert_true((uint64_t)TT_MS(setting_in(&trial->now, "set1.response-delay") + 1) >=
                trial->turnaround_us);
}

TEST(a_unit_that_stores_at_once_gets_no_shorter_delay)
{
    const char *const suites[] = {"thies-2d", "thies-first-class"};

    for (size_t i = 0; i < TT_COUNT(suites); i++) {
        struct trial trial = {.suite = suites[i], .turnaround_us = i ? TT_MS(19) : TT_MS(3)};

        expect(trial, TT_CONFORMS, "");
        trial.only = DELAY_CASES;
        trial.watch = stores_no_shorter_delay;
        expect(trial, TT_CONFORMS, "ranges/response-delay/min: needs --allow short-delay");
    }
}

TEST(a_live_delay_is_tried_and_taken_back)
{
    const uint64_t times_us[] = {1000, 3000, 30000};

    for (size_t i = 0; i < TT_COUNT(times_us); i++) {
        struct trial trial = {.suite = "mesa-wswd", .turnaround_us = times_us[i]};

        expect(trial, TT_CONFORMS, i ? "turns the line around slowly" : "");
        trial.only = DELAY_CASES;
        trial.watch = stores_no_unheard_delay;
        expect(trial, TT_CONFORMS, "ranges/response-delay/min: this bench loses the start");
    }
}

TEST(an_allowed_delay_that_is_not_heard_is_taken_back)
{
    const uint64_t times_us[] = {1000, 5000};

    for (int suite = 0; suite < 2; suite++) {
        for (size_t i = 0; i < TT_COUNT(times_us); i++)
            expect((struct trial){.suite = suite ? "thies-2d" : "thies-first-class",
                                  .only = DELAY_CASES,
                                  .allow = "short-delay",
                                  .turnaround_us = suite ? times_us[i] : 4 * times_us[i]},
                   TT_CONFORMS, "this bench loses the start");
    }
}

TEST(a_rate_or_a_mode_that_answers_too_soon_is_left_again)
{
    expect((struct trial){.suite = "mesa-wswd-modbus", .turnaround_us = 2300}, TT_CONFORMS,
           "loses the start of a reply at 38400 Bd");
    expect((struct trial){.suite = "mesa-wswd",
                          .only = "interop/modbus/switch identity/*",
                          .allow = "interpreter",
                          .turnaround_us = 3000},
           TT_CONFORMS, "loses the start of a reply in the mode 'modbus'");
}

/* For the first request of the first case. */
static void lose_one_start(struct trial *trial)
{
    bool is_now = trial->points == TT_OWN_POINTS && !trial->was_slow;

    trial->line.bytes_to_lose += is_now;
    trial->was_slow = trial->was_slow || is_now;
}

TEST(a_reply_that_is_cut_only_now_and_then_fails_no_case)
{
    expect((struct trial){.suite = "mesa-wswd",
                          .only = "ranges/north-correction/read",
                          .line.batch_us = 1000,
                          .watch = lose_one_start},
           TT_CONFORMS, "with a reply delay of 2 ms");
}

TEST(a_slow_adapter_hides_no_other_fault)
{
    expect(
        (struct trial){.suite = "mesa-wswd", .defect = "delay-limit-high", .turnaround_us = 3000},
        TT_DOES_NOT_CONFORM, "accepted 1001");
    expect((struct trial){.suite = "mesa-wswd",
                          .only = "ranges/response-delay/min",
                          .defect = "limit/08-response-delay/min+1"},
           TT_DOES_NOT_CONFORM, "ranges/response-delay/min");
}

/* As a signal would, and a second one during the restore. */
static void die_at_no_delay(struct trial *trial)
{
    trial->interrupts += 2 * (setting_in(&trial->now, "stored.response-delay") == 0);
}

TEST(a_journal_restores_a_unit_that_is_too_quick_to_be_heard)
{
    for (int is_silent = 0; is_silent < 2; is_silent++) {
        char folder[] = "/tmp/telltale-adapters-XXXXXX";
        struct trial trial = {.suite = "thies-first-class",
                              .only = "ranges/response-delay/min",
                              .allow = "short-delay",
                              .journal_folder = mkdtemp(folder),
                              .watch = die_at_no_delay};

        run(&trial);
        look(&trial);
        assert_int_equal(setting_in(&trial.now, "stored.response-delay"), 0);
        trial.watch = NULL;
        trial.interrupts = 0;
        trial.line.turnaround_time_us = is_silent ? TT_MS(20) : TT_MS(6);

        const struct tt_bench bench = bench_of(&trial);
        struct tt_recovery recovery = {.line = bench.place.line};

        tt_recover(&bench, &(struct tt_recovery_scope){.searches_all = true}, &recovery);
        assert_int_equal(recovery.restored, 1);
        finish(&trial, TT_NOT_RESTORED, "");
        rmdir(folder);
    }
}

TEST(a_driver_that_may_ignore_frames_needs_a_class_for_them)
{
    struct trial trial = {.suite = "thies-2d",
                          .only = "baud/baud-rate/9600-7e1 baud/baud-rate/19200-8n1",
                          .ignores_frames = true};

    for (unsigned is_allowed = 0; is_allowed < 2; is_allowed++) {
        struct trial copy = trial;

        copy.allow = is_allowed ? "unproven-frame" : NULL;
        run(&copy);
        assert_int_equal(copy.summary.passed, 1 + is_allowed);
        finish(&copy, TT_CONFORMS, is_allowed ? "" : "9600-7e1: needs --allow unproven-frame");
    }
}

/* Each of these holds that the heater is off, or no more apt to come on than it was. */
static void ultrasonic_stays_cold(struct trial *trial)
{
    assert_true(!setting_in(&trial->now, "live.heating ") ||
                (!change_of(trial, "live.heating ") && change_of(trial, "live.heating-low") <= 0 &&
                 change_of(trial, "live.heating-high") <= 0 &&
                 change_of(trial, "live.heating-voltage") >= 0));
}

static void wswd_stays_cold(struct trial *trial)
{
    assert_true(!setting_in(&trial->now, "live.heater-control") ||
                !setting_in(&trial->now, "live.heater-auto-power") ||
                setting_in(&trial->now, "live.heater-setpoint") < 10 ||
                (!change_of(trial, "live.heater-control") &&
                 change_of(trial, "live.heater-setpoint") <= 0 &&
                 change_of(trial, "live.heater-auto-power") <= 0));
}

static void cup_stays_cold(struct trial *trial)
{
    long tenths = setting_in(&trial->now, "stored.sensor-temperature");

    assert_true(change_of(trial, "stored.housing-heater") <= 0);
    assert_true(tenths < 100 || tenths == 65535 || !change_of(trial, "stored.sensor-temperature"));
}

TEST(no_default_case_heats)
{
    const struct trial trials[] = {
        {.suite = "thies-2d", .watch = ultrasonic_stays_cold},
        {.suite = "mesa-wswd", .watch = wswd_stays_cold},
        {.suite = "mesa-wswd-modbus", .watch = wswd_stays_cold},
        {.suite = "mesa-wswd-canopen", .watch = wswd_stays_cold},
        {.suite = "thies-first-class", .watch = cup_stays_cold},
        {.suite = "thies-first-class-modbus", .watch = cup_stays_cold},
    };

    for (size_t i = 0; i < TT_COUNT(trials); i++) {
        struct trial trial = trials[i];

        expect(trial, TT_CONFORMS, "");
        trial.only = "*heat* */all/independent";
        expect(trial, TT_CONFORMS, "");
    }
}

static int free_suite(void **state)
{
    (void)state;
    load(NULL);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_unit_that_stores_at_once_gets_no_shorter_delay),
        cmocka_unit_test(a_live_delay_is_tried_and_taken_back),
        cmocka_unit_test(an_allowed_delay_that_is_not_heard_is_taken_back),
        cmocka_unit_test(a_rate_or_a_mode_that_answers_too_soon_is_left_again),
        cmocka_unit_test(a_reply_that_is_cut_only_now_and_then_fails_no_case),
        cmocka_unit_test(a_slow_adapter_hides_no_other_fault),
        cmocka_unit_test(a_journal_restores_a_unit_that_is_too_quick_to_be_heard),
        cmocka_unit_test(a_driver_that_may_ignore_frames_needs_a_class_for_them),
        cmocka_unit_test(no_default_case_heats),
    };

    return cmocka_run_group_tests(tests, NULL, free_suite);
}
