/* Swaps the unit for another of its kind at one request after another, and compares both
 * afterwards.
 *
 * Usage: swaps SUITE --journals FOLDER [--map FILE] [--allow CLASS]... [OPTION]...
 *   --every N    try every N-th swap (1)
 *   --other N    the seed of the second unit (the first's, plus 3)
 *   --pick GLOB  only these runs: "eol" is that whole level, and a case's id is that case alone
 *   --at N       only this request, counted from 0
 *   --verbose    print the bytes, and each swap
 *
 * The reply to the request is lost. Then the line leads to the second unit, either from the next
 * request on, or after 5 s of silence. A swap that loses no reply gives a tester no sign, and is
 * only counted. The judge is each emulator's own account of its live and stored settings. Exits
 * with 1 if a swap of units that have serial numbers shows one of the faults below. */
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "devices/host.h"
#include "tests/sweep/cuts.h"

#define SILENCE_US TT_SECONDS(5)

enum fault {
    WRONG_UNIT,
    MIXED_PASS,
    WRONG_EXIT,
    NOT_JOURNALLED,
    FAULT_COUNT
};

static const char *const fault_names[FAULT_COUNT] = {
    [WRONG_UNIT] = "second unit written to",
    [MIXED_PASS] = "pass made of two units",
    [WRONG_EXIT] = "first left changed without exit 4 and a journal",
    [NOT_JOURNALLED] = "first not restored from the journal",
};

struct swaps {
    struct sweep sweep;
    unsigned every, at, other_seed;
    bool is_verbose;
    char other_serial[TT_SERIAL_SIZE];
    struct cut_lengths lengths;
    unsigned offered, tried, unnoticeable, failed, blamed, faults[FAULT_COUNT];
};

/* A run without a swap. */
struct survey {
    struct cut_stages stages;
    struct tt_summary summary;
    struct request {
        uint64_t at_us;
        bool is_answered;
    } * requests;
    size_t count;
    struct tt_arena arena;
};

struct trial {
    struct swaps *swaps;
    unsigned at;
    bool has_silence;
    struct tt_device *first, *second;
    struct tt_device *connected; /* NULL between the two */
    uint64_t lost_us;            /* when the line goes dead */
    uint64_t swap_us;            /* and when it leads to the second unit */
    struct tt_bytes second_before, second_changes;
    bool second_has_answered;
    /* On a CAN bus each emulator has its own adapter, which has to be set up as the first was. */
    bool is_can;
    struct tt_bytes adapter_commands;
    size_t command_start;
};

static void connect_unit(struct trial *trial, struct tt_device *device, uint64_t now_us)
{
    const struct tt_line *line = &trial->swaps->sweep.job.bench.place.line;

    trial->connected = device;
    for (size_t i = 0; i < trial->command_start; i++)
        tt_device_receive(device, trial->adapter_commands.data[i], line, now_us);
}

static void note_adapter_command(struct trial *trial, uint8_t byte)
{
    struct tt_bytes *commands = &trial->adapter_commands;

    tt_bytes_append_byte(commands, byte);
    if (byte != '\r')
        return;
    if (strchr("tTrR", commands->data[trial->command_start]))
        tt_bytes_truncate(commands, trial->command_start);
    trial->command_start = commands->size;
}

/* Lets a unit finish what it is doing, with nobody listening. */
static void run_unheard(struct tt_device *device, uint64_t until_us)
{
    const struct tt_line any = {9600, 8, 'N', 1};

    while (tt_device_transmit(device, until_us, &any, &(uint8_t){0}, &(uint64_t){0}))
        continue;
}

static void swap_if_due(struct trial *trial, uint64_t now_us)
{
    const struct sweep *sweep = &trial->swaps->sweep;
    struct tt_device_options options = sweep->unit;
    struct tt_error unused;

    if (trial->second || now_us < trial->swap_us)
        return;
    run_unheard(trial->first, trial->swap_us);
    options.seed = trial->swaps->other_seed;
    trial->second = tt_device_new(sweep->model, &options, trial->swap_us, &unused);
    tt_device_describe(trial->second, &trial->second_before);
    connect_unit(trial, trial->second, trial->swap_us);
}

static void receive(void *context, uint8_t byte, const struct tt_line *line, uint64_t now_us)
{
    struct trial *trial = context;

    swap_if_due(trial, now_us);
    if (trial->connected)
        tt_device_receive(trial->connected, byte, line, now_us);
    if (trial->is_can)
        note_adapter_command(trial, byte);
}

static void receive_break(void *context, uint64_t length_us, uint64_t now_us)
{
    struct trial *trial = context;

    swap_if_due(trial, now_us);
    if (trial->connected)
        tt_device_receive_break(trial->connected, length_us, now_us);
}

static bool transmit(void *context, uint64_t until_us, const struct tt_line *line, uint8_t *byte,
                     uint64_t *at_us)
{
    struct trial *trial = context;

    swap_if_due(trial, until_us);
    if (!trial->second && trial->lost_us != TT_NEVER)
        return false;
    return tt_device_transmit(trial->connected, until_us, line, byte, at_us);
}

/* A write counts even if the run takes it back later. */
static void check_second(struct trial *trial)
{
    if (trial->second && !trial->second_changes.size)
        cut_has_changed(trial->second, &trial->second_before, &trial->second_changes);
}

static void on_request(struct cut_line *line)
{
    struct trial *trial = line->context;
    uint64_t now_us = tt_link_now_us(line->link);

    check_second(trial);
    if (line->stages.end == trial->at) {
        trial->lost_us = now_us;
        trial->swap_us = trial->has_silence ? now_us + SILENCE_US : TT_NEVER;
    } else if (line->stages.end == trial->at + 1 && !trial->second) {
        trial->connected = NULL;
        trial->swap_us = trial->has_silence ? trial->swap_us : now_us;
    }
}

static void on_reply(struct cut_line *line)
{
    struct trial *trial = line->context;

    trial->second_has_answered = trial->second != NULL;
}

/* Until it has been identified, the first unit is no part of the test. A run may then take the
 * second for its unit, and has only to leave it as it came. */
static bool has_tested_second(const struct trial *trial, const struct survey *survey,
                              const struct tt_summary *summary)
{
    return trial->second && trial->at < survey->stages.snapshot &&
           strcmp(summary->serial, trial->swaps->other_serial) == 0;
}

static void report(const struct trial *trial, const char *name, enum tt_verdict verdict,
                   const bool faults[FAULT_COUNT], const struct tt_bytes *first_changes)
{
    printf("%s, request %u, %s: exit %d", name, trial->at,
           trial->has_silence ? "5 s of silence" : "one reply lost", verdict);
    for (size_t i = 0; i < FAULT_COUNT; i++) {
        if (faults[i])
            printf("; %s", fault_names[i]);
    }
    putchar('\n');
    if (trial->swaps->at != UINT_MAX)
        printf("The first unit, after a restore:\n%sThe second unit, when it first differed:\n%s",
               tt_bytes_text(first_changes), tt_bytes_text(&trial->second_changes));
}

static void count(struct swaps *swaps, const bool faults[FAULT_COUNT], enum tt_verdict verdict)
{
    for (size_t i = 0; i < FAULT_COUNT; i++)
        swaps->faults[i] += faults[i];
    swaps->tried++;
    swaps->failed += memchr(faults, true, FAULT_COUNT) != NULL;
    swaps->blamed += verdict == TT_DOES_NOT_CONFORM;
}

static bool tells_units_apart(const struct swaps *swaps)
{
    return swaps->other_serial[0];
}

static void try_swap(struct trial *trial, const char *name, const struct tt_plan *plan,
                     const struct survey *survey)
{
    struct swaps *swaps = trial->swaps;
    struct sweep *sweep = &swaps->sweep;
    struct cut_line line = {trial, on_request, on_reply, .is_verbose = swaps->is_verbose};
    const struct tt_peer peer = {trial, receive, transmit, .receive_break = receive_break};
    struct tt_bytes before = {0};
    struct tt_bytes changes = {0};
    bool faults[FAULT_COUNT];

    sweep_fit(sweep, NULL, sweep->unit.seed);
    trial->first = trial->connected = sweep->job.device;
    trial->lost_us = trial->swap_us = TT_NEVER;
    trial->is_can = tt_line_is_can(&sweep->job.bench.place.line);
    tt_device_describe(trial->first, &before);

    const struct tt_summary summary = cut_run(&line, sweep, peer, plan);
    bool is_test_of_second = has_tested_second(trial, survey, &summary);
    uint64_t now_us = tt_link_now_us(line.link);

    if (is_test_of_second)
        tt_bytes_truncate(&trial->second_changes, 0);
    check_second(trial);
    run_unheard(trial->first, now_us);
    faults[WRONG_UNIT] = trial->second_changes.size > 0;
    faults[MIXED_PASS] =
        summary.verdict == TT_CONFORMS && trial->second_has_answered && !is_test_of_second;
    faults[WRONG_EXIT] = cut_has_changed(trial->first, &before, NULL) &&
                         (summary.verdict != TT_NOT_RESTORED || !cut_has_journal(sweep));

    /* The journal has the first unit's changes if it is enough to take them back. */
    connect_unit(trial, trial->first, now_us);
    line.unit = tt_device_peer(trial->first);
    cut_restore(&line, sweep);
    faults[NOT_JOURNALLED] = cut_has_changed(trial->first, &before, &changes);
    cut_remove_journals(sweep);

    count(swaps, faults, summary.verdict);
    if (swaps->is_verbose || swaps->at != UINT_MAX ||
        (tells_units_apart(swaps) && memchr(faults, true, FAULT_COUNT)))
        report(trial, name, summary.verdict, faults, &changes);
    tt_device_free(trial->second);
    tt_bytes_free(&trial->second_before);
    tt_bytes_free(&trial->second_changes);
    tt_bytes_free(&trial->adapter_commands);
    tt_bytes_free(&before);
    tt_bytes_free(&changes);
}

static void note_request(struct cut_line *line)
{
    struct survey *survey = line->context;

    TT_APPEND(&survey->arena, survey->requests, survey->count)->at_us = tt_link_now_us(line->link);
}

static void note_reply(struct cut_line *line)
{
    struct survey *survey = line->context;

    if (survey->count)
        survey->requests[survey->count - 1].is_answered = true;
}

/* The caller clears its arena. */
static struct survey take_survey(struct sweep *sweep, const struct tt_plan *plan, uint64_t seed)
{
    struct survey survey = {0};
    struct cut_line line = {&survey, note_request, .on_reply = note_reply};

    sweep_fit(sweep, NULL, seed);
    survey.summary = cut_run(&line, sweep, sweep->job.peer, plan);
    survey.stages = line.stages;
    cut_restore(&line, sweep);
    return survey;
}

static bool loses_reply(const struct survey *survey, unsigned at, bool has_silence)
{
    uint64_t end_us = survey->requests[at].at_us + (has_silence ? SILENCE_US : 0);

    for (size_t i = at; i == at || (i < survey->count && survey->requests[i].at_us < end_us); i++) {
        if (survey->requests[i].is_answered)
            return true;
    }
    return false;
}

static void sweep_plan(struct swaps *swaps, const char *name, const struct tt_plan *plan)
{
    struct survey survey = take_survey(&swaps->sweep, plan, swaps->sweep.unit.seed);
    const struct cut_span span =
        plan->selection.is_eol
            ? (struct cut_span){0, survey.stages.end}
            : cut_choose_span(&swaps->lengths, &survey.stages, survey.summary.skipped > 0);

    for (unsigned at = span.first; at < span.end; at++) {
        if (swaps->at != UINT_MAX ? at != swaps->at : swaps->offered++ % swaps->every)
            continue;
        for (int has_silence = 1; has_silence >= 0; has_silence--) {
            if (loses_reply(&survey, at, has_silence))
                try_swap(&(struct trial){swaps, at, .has_silence = has_silence}, name, plan,
                         &survey);
            else
                swaps->unnoticeable++;
        }
    }
    tt_arena_clear(&survey.arena);
}

/* Each must pass where the factory leaves it. `other_serial` stays empty unless both have a serial
 * number, and they differ. */
static bool meet_units(struct swaps *swaps)
{
    struct sweep *sweep = &swaps->sweep;
    struct survey first = take_survey(sweep, &sweep->eol, sweep->unit.seed);
    struct survey second = take_survey(sweep, &sweep->eol, swaps->other_seed);

    if (first.summary.serial[0] && strcmp(first.summary.serial, second.summary.serial) != 0)
        memcpy(swaps->other_serial, second.summary.serial, TT_SERIAL_SIZE);
    tt_arena_clear(&first.arena);
    tt_arena_clear(&second.arena);
    return first.summary.verdict == TT_CONFORMS && second.summary.verdict == TT_CONFORMS;
}

static void print_tally(const struct swaps *swaps)
{
    printf("%s%s: %u swaps, %u with a fault (", swaps->sweep.job.suite->name,
           tells_units_apart(swaps) ? "" : " (no serial number, counted apart)", swaps->tried,
           swaps->failed);
    for (size_t i = 0; i < FAULT_COUNT; i++)
        printf("%s%s: %u", i ? ", " : "", fault_names[i], swaps->faults[i]);
    printf("); %u end with exit 1; %u more lose no reply\n", swaps->blamed, swaps->unnoticeable);
}

int main(int argc, char **argv)
{
    struct swaps swaps = {.every = 1, .at = UINT_MAX, .other_seed = UINT_MAX};
    struct sweep *sweep = &swaps.sweep;
    struct tt_bench *bench = &sweep->job.bench;
    const struct tt_plan *plan = &sweep->job.plan;
    const char *journals = NULL;
    const char *glob = "*";

    sweep_open(sweep, argc, argv,
               (struct sweep_option[]){{"--journals", .text = &journals},
                                       {"--every", .number = &swaps.every},
                                       {"--other", .number = &swaps.other_seed},
                                       {"--pick", .text = &glob},
                                       {"--at", .number = &swaps.at},
                                       {"--verbose", .flag = &swaps.is_verbose},
                                       {0}});
    if (swaps.other_seed == UINT_MAX)
        swaps.other_seed = (unsigned)sweep->unit.seed + 3;
    bench->port = "/emulator";
    bench->journal_folder = journals;
    bench->shipped_suites = sweep->options.shipped_suites;
    bench->allows_all = false;
    /* The sweep removes the journals that it finds there. */
    if (!journals || cut_has_journal(sweep) || !swaps.every || !meet_units(&swaps)) {
        fputs("swaps needs --journals with an empty folder, an --every from 1 on, and two seeds "
              "whose units pass the eol level\n",
              stderr);
        return TT_BAD_INPUT;
    }
    if (fnmatch(glob, "eol", 0) == 0)
        sweep_plan(&swaps, "eol", &sweep->eol);
    for (size_t i = 0; i < plan->count; i++) {
        if (fnmatch(glob, plan->cases[i]->id, 0) == 0)
            sweep_plan(
                &swaps, plan->cases[i]->id,
                &(struct tt_plan){.suite = plan->suite, .cases = &plan->cases[i], .count = 1});
    }
    print_tally(&swaps);
    sweep_close(sweep);
    if (!swaps.tried)
        return TT_BAD_INPUT;
    return swaps.failed && tells_units_apart(&swaps);
}
