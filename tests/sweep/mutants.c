/* Runs a suite against each mutant of its emulator, and checks that the full level catches it.
 * The mutants with a side effect have a sweep of their own.
 *
 * Usage: mutants SUITE [--map FILE] [OPTION]...
 *   --pick GLOB   only these mutants
 *   --sample N    only N of them, chosen by --draw N
 *   --seeds N     try a survivor on so many units, from --seed on (3)
 *   --whole       take no shortcuts: always run the whole level
 *   --verbose     also print each mutant that is caught, and by which case
 *   --allow none  allow nothing, as a user does by default. The lists of mutants that pass are for
 *                 runs that allow everything, so a survivor is then only counted
 *   --advise      print the cases that would catch most in the eol level, for their time
 *
 * A mutant is caught if the verdict is "does not conform". One whose run ends in "could not test"
 * or "not restored" does not ship either, and is listed apart. One that passes must be in
 * tests/sweep/equivalent/SUITE.txt, on a line "GLOB REASON". Exits with 1 if it is not, if a listed
 * one is caught or does not exist, or if the emulator crashes.
 *
 * To see one at work: telltale run SUITE --emulate --defect MUTANT */
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "tests/sweep/hunt.h"

enum {
    EOL_BUDGET_S = 10,
    MOST_KINDS = 16
};

struct tally {
    char kind[16];
    unsigned mutants, caught, on_other_seed, equivalent, apart, alive, at_eol;
};

struct census {
    struct sweep_list equivalents;
    struct tally kinds[MOST_KINDS];
    struct tally all;
    unsigned mistakes;
    bool is_verbose;
    bool tolerates_survivors;
};

static void check_list(struct census *census, const struct tt_words *names)
{
    struct sweep_list *list = &census->equivalents;

    for (size_t i = 0; i < names->count; i++)
        sweep_list_has(list, names->items[i]);
    census->mistakes += sweep_list_report_unused(list);
}

static void add_to(struct tally *tally, const struct outcome *outcome, bool is_listed,
                   bool is_on_other_seed)
{
    bool survives = outcome->fate == FATE_UNSEEN || outcome->fate == FATE_PASSED;

    tally->mutants++;
    tally->caught += outcome->fate == FATE_CAUGHT;
    tally->on_other_seed += outcome->fate == FATE_CAUGHT && is_on_other_seed;
    tally->equivalent += survives && is_listed;
    tally->apart += outcome->fate > FATE_CAUGHT;
    tally->alive += (survives && !is_listed) || outcome->fate == FATE_CRASHED;
    tally->at_eol += outcome->is_caught_at_eol;
}

static void note(struct census *census, const char *name, const struct outcome *outcome,
                 uint64_t first_seed)
{
    static const char *const labels[] = {
        [FATE_CRASHED] = "CRASHED",       [FATE_UNSEEN] = "SURVIVES",
        [FATE_PASSED] = "SURVIVES",       [FATE_CAUGHT] = "caught",
        [FATE_NOT_TESTED] = "not tested", [FATE_NOT_RESTORED] = "not restored",
    };
    bool is_listed = sweep_list_has(&census->equivalents, name);
    bool is_refuted = is_listed && outcome->fate >= FATE_CAUGHT;
    bool is_plain = outcome->fate == FATE_CAUGHT || (is_listed && outcome->fate != FATE_CRASHED);
    struct tally *tally = census->kinds;
    char kind[sizeof(tally->kind)];

    snprintf(kind, sizeof(kind), "%.*s", (int)strcspn(name, "/"), name);
    while (tally->kind[0] && strcmp(tally->kind, kind) != 0)
        tally++;
    memcpy(tally->kind, kind, sizeof(kind));
    add_to(tally, outcome, is_listed, outcome->seed != first_seed);
    add_to(&census->all, outcome, is_listed, outcome->seed != first_seed);
    census->mistakes += is_refuted || outcome->fate == FATE_CRASHED;
    if ((is_plain || (census->tolerates_survivors && outcome->fate != FATE_CRASHED)) &&
        !is_refuted && !census->is_verbose)
        return;
    printf("%-12s  %s  ",
           is_refuted                                 ? "LISTED, BUT CAUGHT"
           : is_plain && outcome->fate != FATE_CAUGHT ? "equivalent"
                                                      : labels[outcome->fate],
           name);
    if (outcome->fate == FATE_UNSEEN)
        puts("(nothing that was sent shows it)");
    else
        printf("(seed %u: %s %s)\n", outcome->seed,
               outcome->fate == FATE_PASSED ? "passes, with other bytes from" : "fails",
               outcome->where);
    fflush(stdout);
}

static void print_tally(const char *suite, const struct tally *tally)
{
    unsigned due = tally->mutants - tally->equivalent;

    printf("%-26s %-9s %7u %7u %12u %10u %6u %6u %6u %4.0f%%\n", suite, tally->kind, tally->mutants,
           tally->caught, tally->on_other_seed, tally->equivalent, tally->apart, tally->alive,
           tally->at_eol, due ? 100.0 * tally->at_eol / due : 0);
}

static unsigned count_catches(struct outcome *outcomes, size_t count, const struct tt_case *item,
                              bool removes)
{
    unsigned catches = 0;

    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < outcomes[i].catcher_count; j++) {
            if (outcomes[i].catchers[j] != item)
                continue;
            catches++;
            outcomes[i].catcher_count = removes ? 0 : outcomes[i].catcher_count;
        }
    }
    return catches;
}

/* A greedy choice among the cases that need no --allow, by new catches for each second. */
static void advise(struct sweep *sweep, struct outcome *outcomes, size_t count)
{
    uint64_t spent_us = 0;
    unsigned caught = 0;

    sweep->job.bench.allows_all = false;

    struct trace trace = trace_record(sweep, &sweep->job.plan, sweep->unit.seed);

    puts("\n  line s  caught  case (* is in the eol level now); set-up and restore come on top");
    for (;;) {
        const struct trace_point *best = NULL;
        double best_rate = 0;

        for (size_t i = 0; i < trace.point_count; i++) {
            const struct trace_point *point = &trace.points[i];
            double rate = count_catches(outcomes, count, point->item, false) /
                          (double)(point->duration_us + 1);

            if (!point->is_skipped && rate > best_rate &&
                spent_us + point->duration_us <= TT_SECONDS(EOL_BUDGET_S)) {
                best = point;
                best_rate = rate;
            }
        }
        if (!best)
            break;
        spent_us += best->duration_us;
        caught += count_catches(outcomes, count, best->item, true);
        printf("%8.2f %7u  %s%s\n", (double)spent_us / 1e6, caught, best->id,
               best->item->is_eol ? " *" : "");
    }
    trace_free(&trace);
}

int main(int argc, char **argv)
{
    struct sweep sweep = {0};
    struct hunt hunt = {.sweep = &sweep, .seed_count = 3};
    struct census census = {.all.kind = "all"};
    const char *glob = "*";
    unsigned sample = 0;
    unsigned draw = 0;

    sweep_open(&sweep, argc, argv,
               (struct sweep_option[]){{"--pick", .text = &glob},
                                       {"--sample", .number = &sample},
                                       {"--draw", .number = &draw},
                                       {"--seeds", .number = &hunt.seed_count},
                                       {"--whole", .flag = &hunt.takes_no_shortcuts},
                                       {"--verbose", .flag = &census.is_verbose},
                                       {"--advise", .flag = &hunt.wants_catchers},
                                       {0}});

    const char *suite = sweep.job.suite->name;
    struct tt_words names = sweep_list_mutants(&sweep, false);
    struct outcome *outcomes = tt_arena_allocate(sweep.job.arena, names.count * sizeof(*outcomes));

    census.equivalents = sweep_list_read(&sweep, "equivalent");
    census.tolerates_survivors = !sweep.job.bench.allows_all;
    check_list(&census, &names);
    sweep_choose(&names, glob, sample, draw);
    if (!names.count || !hunt.seed_count) {
        fprintf(stderr, "%s: no mutant matches '%s', or there is no seed to try\n", suite, glob);
        return TT_BAD_INPUT;
    }
    for (size_t i = 0; i < names.count; i++) {
        outcomes[i] = hunt_mutant(&hunt, names.items[i]);
        note(&census, names.items[i], &outcomes[i], sweep.unit.seed);
    }
    printf("%-26s %-9s %7s %7s %12s %10s %6s %6s %12s\n", "suite", "kind", "mutants", "caught",
           "(other seed)", "equivalent", "apart", "alive", "at eol");
    for (const struct tally *tally = census.kinds; tally->kind[0]; tally++)
        print_tally(suite, tally);
    print_tally(suite, &census.all);
    if (hunt.wants_catchers)
        advise(&sweep, outcomes, names.count);
    hunt_free(&hunt);
    sweep_close(&sweep);
    return census.mistakes || (census.all.alive && !census.tolerates_survivors);
}
