/* Runs a suite against the mutants in which a write changes another setting, one for each ordered
 * pair of settings, and checks that none passes the full level.
 *
 * Usage: side_effects SUITE [--map FILE] [OPTION]...
 *   --pick GLOB   only these mutants, such as "*north-correction*"
 *   --sample N    only N of them, chosen by --draw N
 *   --seeds N     look for a unit on which it has an effect among so many, from --seed on (3)
 *   --whole       go on after the first failure
 *   --verbose     print every pair, with the message of its failure
 *
 * A pair is judged once: by the first HOW, from its own on, that changes the setting in a run, and
 * on the first seed where it does. The pairs in tests/sweep/unjudged/SUITE.txt, on lines
 * "GLOB REASON", are not run. Exits with 1 if any other passes, or if the emulator crashes.
 *
 * To see one at work: telltale run SUITE --emulate --seed SEED --defect MUTANT */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "devices/side_effect.h"
#include "tests/sweep/trace.h"

enum fate {
    CRASHED, /* or hung */
    PASSES,
    FAILS,
    NO_VERDICT,
    NEVER_WRITTEN,
    NO_EFFECT,
    FATE_COUNT
};

struct outcome {
    enum fate fate;
    char name[256]; /* with the HOW that was judged */
    unsigned seed;
    enum tt_verdict verdict;
    bool is_named;     /* the message of a failure names the written setting */
    bool acts_at_eol;  /* the setting changes in the eol level too */
    bool fails_at_eol; /* and that level does not pass */
    char evidence[400];
};

struct search {
    struct sweep sweep;
    struct trace *traces; /* of the full level, for each seed */
    unsigned seed_count;
    bool goes_on;
    bool is_verbose;
    const char *name;
    char written[128];
    struct outcome *outcome;
};

struct tally {
    unsigned pairs, listed, fates[FATE_COUNT], named, other_how, act_at_eol, fail_at_eol;
};

static bool is_in_word(char c)
{
    return isalnum((unsigned char)c) || c == '-';
}

static bool has_word(const char *text, const char *word)
{
    for (const char *at = strstr(text, word); at; at = strstr(at + 1, word)) {
        if ((at == text || !is_in_word(at[-1])) && !is_in_word(at[strlen(word)]))
            return true;
    }
    return false;
}

/* An emulator and its suite have their own names for a setting, but share the manual's code. It
 * starts the emulator's name: NC-north-correction, holding-7-north-correction, 2134h.0-north. */
static bool has_code(const char *setting, struct tt_value code)
{
    const char *holding = "holding-";
    char *end;
    unsigned long index = strtoul(setting, &end, 16);

    if (strncmp(setting, holding, strlen(holding)) == 0)
        return code.is_number && code.number == strtod(setting + strlen(holding), NULL);
    if (strncmp(end, "h.", 2) == 0)
        return code.is_number && code.number == (double)(index << 8 | strtoul(end + 2, NULL, 10));
    return code.text && code.text[0] && strncmp(setting, code.text, strlen(code.text)) == 0;
}

static bool names_setting(const char *message, const struct tt_suite *suite, const char *setting)
{
    const char *dash = strchr(setting, '-');

    if (tt_suite_parameter(suite, setting))
        return has_word(message, setting);
    for (size_t i = 0; i < suite->parameter_count; i++) {
        const struct tt_parameter *row = &suite->parameters[i];

        if (has_code(setting, row->code) && has_word(message, row->row.name))
            return true;
    }
    return has_word(message, dash ? dash + 1 : setting);
}

static void take_event(void *context, const struct tt_event *event)
{
    const struct tt_point *point = event->point;
    struct search *search = context;
    struct outcome *outcome = search->outcome;

    if (!point || point->status != TT_FAILED || !point->message || outcome->is_named)
        return;
    outcome->is_named = names_setting(point->message, search->sweep.job.suite, search->written);
    if (outcome->is_named || !outcome->evidence[0])
        snprintf(outcome->evidence, sizeof(outcome->evidence), "%s: %s", point->id, point->message);
    if (!search->goes_on)
        sweep_stop(&search->sweep);
}

static void judge(struct search *search, bool departs)
{
    struct sweep *sweep = &search->sweep;
    struct outcome *outcome = search->outcome;

    if (departs) {
        sweep_fit(sweep, outcome->name, outcome->seed);
        sweep->job.bench.sink = (struct tt_sink){.take = take_event, .context = search};
        outcome->verdict = sweep_run(sweep, &sweep->job.plan).verdict;
        sweep->job.bench.sink = (struct tt_sink){0};
    } else {
        strcpy(outcome->evidence, "nothing that was sent shows it");
    }
    if (sweep->eol.count) {
        sweep_fit(sweep, outcome->name, outcome->seed);

        bool passes = sweep_run(sweep, &sweep->eol).verdict == TT_CONFORMS;

        outcome->acts_at_eol = tt_side_effect_counts(sweep->job.device).changes > 0;
        outcome->fails_at_eol = outcome->acts_at_eol && !passes;
    }
    outcome->fate = outcome->verdict == TT_CONFORMS           ? PASSES
                    : outcome->verdict == TT_DOES_NOT_CONFORM ? FAILS
                                                              : NO_VERDICT;
}

/* A replay of a healthy unit's run shows, without the runner, whether the mutant acts at all. */
static void try_pair(void *context, void *result)
{
    struct search *search = context;
    struct sweep *sweep = &search->sweep;
    struct outcome *outcome = search->outcome = result;
    const char *own_how = strrchr(search->name, '/') + 1;
    bool is_written = true;
    size_t first = 0;

    while (strcmp(tt_side_effect_hows[first], own_how) != 0)
        first++;
    for (size_t how = first; how < first + TT_SIDE_EFFECT_HOW_COUNT && is_written; how++) {
        snprintf(outcome->name, sizeof(outcome->name), "%.*s%s", (int)(own_how - search->name),
                 search->name, tt_side_effect_hows[how % TT_SIDE_EFFECT_HOW_COUNT]);
        is_written = false;
        for (unsigned i = 0; i < search->seed_count; i++) {
            outcome->seed = (unsigned)sweep->unit.seed + i;
            if (!sweep_fit(sweep, outcome->name, outcome->seed))
                continue;

            bool departs = trace_replay(&search->traces[i], &sweep->job.peer) != NULL;
            const struct tt_side_effect_counts counts = tt_side_effect_counts(sweep->job.device);

            if (counts.changes || departs) {
                judge(search, departs);
                return;
            }
            is_written = is_written || counts.writes;
        }
    }
    outcome->fate = is_written ? NO_EFFECT : NEVER_WRITTEN;
}

static void note(struct tally *tally, const struct search *search, const struct outcome *outcome)
{
    static const char *const labels[] = {
        [CRASHED] = "CRASHED",       [PASSES] = "PASSES",           [FAILS] = "fails",
        [NO_VERDICT] = "no verdict", [NEVER_WRITTEN] = "unwritten", [NO_EFFECT] = "no effect",
    };
    bool is_judged = outcome->fate < NEVER_WRITTEN;

    tally->fates[outcome->fate]++;
    tally->named += outcome->fate == FAILS && outcome->is_named;
    tally->other_how += is_judged && strcmp(outcome->name, search->name) != 0;
    tally->act_at_eol += outcome->acts_at_eol;
    tally->fail_at_eol += outcome->fails_at_eol;
    if (outcome->fate > PASSES && !search->is_verbose)
        return;
    printf("%-10s  %s", labels[outcome->fate], is_judged ? outcome->name : search->name);
    if (is_judged)
        printf("  (seed %u, exit %d%s%s)  %s", outcome->seed, outcome->verdict,
               outcome->fate == FAILS && !outcome->is_named ? ", not named" : "",
               outcome->acts_at_eol && !outcome->fails_at_eol ? ", passes eol" : "",
               outcome->evidence);
    putchar('\n');
}

static void try_pairs(struct search *search, const struct tt_words *names, struct tally *tally)
{
    struct sweep *sweep = &search->sweep;
    struct outcome outcome = {0};

    search->traces = tt_arena_allocate(sweep->job.arena, search->seed_count * sizeof(struct trace));
    for (unsigned i = 0; i < search->seed_count; i++)
        search->traces[i] = trace_record(sweep, &sweep->job.plan, sweep->unit.seed + i);
    for (size_t i = 0; i < names->count; i++) {
        const char *pair = names->items[i] + strlen(TT_SIDE_EFFECT_KIND);
        char written[sizeof(search->written)];

        snprintf(written, sizeof(written), "%.*s", (int)strcspn(pair, "/"), pair);

        bool is_known = outcome.fate == NEVER_WRITTEN && strcmp(written, search->written) == 0;

        search->name = names->items[i];
        memcpy(search->written, written, sizeof(written));
        if (!is_known)
            sweep_try_apart(try_pair, search, &outcome, sizeof(outcome));
        note(tally, search, &outcome);
    }
    for (unsigned i = 0; i < search->seed_count; i++)
        trace_free(&search->traces[i]);
}

/* Returns how many it took out. */
static unsigned drop_listed(struct tt_words *names, struct sweep_list *list)
{
    size_t count = names->count;

    names->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (!sweep_list_has(list, names->items[i]))
            names->items[names->count++] = names->items[i];
    }
    return (unsigned)(count - names->count);
}

static void print_tally(const char *suite, const struct tally *tally, size_t tried)
{
    printf("%s: %u pairs, %u listed, %zu tried: %u fail (%u name the write), %u no verdict, "
           "%u pass, %u crash, %u never written, %u without effect; %u judged by another HOW; "
           "at eol %u act, and %u of those do not pass\n",
           suite, tally->pairs, tally->listed, tried, tally->fates[FAILS], tally->named,
           tally->fates[NO_VERDICT], tally->fates[PASSES], tally->fates[CRASHED],
           tally->fates[NEVER_WRITTEN], tally->fates[NO_EFFECT], tally->other_how,
           tally->act_at_eol, tally->fail_at_eol);
}

int main(int argc, char **argv)
{
    struct search search = {.seed_count = 3};
    struct sweep *sweep = &search.sweep;
    const char *glob = "*";
    unsigned sample = 0;
    unsigned draw = 0;

    sweep_open(sweep, argc, argv,
               (struct sweep_option[]){{"--pick", .text = &glob},
                                       {"--sample", .number = &sample},
                                       {"--draw", .number = &draw},
                                       {"--seeds", .number = &search.seed_count},
                                       {"--whole", .flag = &search.goes_on},
                                       {"--verbose", .flag = &search.is_verbose},
                                       {0}});

    struct tt_words names = sweep_list_mutants(sweep, true);
    struct sweep_list unjudged = sweep_list_read(sweep, "unjudged");
    struct tally tally = {.pairs = (unsigned)names.count};

    tally.listed = drop_listed(&names, &unjudged);

    unsigned mistakes = sweep_list_report_unused(&unjudged);

    sweep_choose(&names, glob, sample, draw);
    if ((!names.count && strcmp(glob, "*") != 0) || !search.seed_count) {
        fprintf(stderr, "%s: no pair matches '%s', or there is no seed to try\n",
                sweep->job.suite->name, glob);
        return TT_BAD_INPUT;
    }
    if (names.count)
        try_pairs(&search, &names, &tally);
    print_tally(sweep->job.suite->name, &tally, names.count);
    sweep_close(sweep);
    return mistakes || tally.fates[PASSES] || tally.fates[CRASHED];
}
