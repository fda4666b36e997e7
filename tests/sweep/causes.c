/* Counts the causes that a suite finds in a unit with one defect, and with two.
 *
 * Usage: causes SUITE [--map FILE] [--pick GLOB] [--allow none] [--pairs N] [--mutants N] [--draw
 * N]
 *
 * It runs each named defect, and then N random pairs of those that were caught, from different
 * areas. With --mutants, the faults are N random mutants, and a pair is two of one kind in
 * different rows, which are the most easily confused. A pair is merged if a case that only the
 * first fails has the cause of a case that only the second fails.
 *
 * It prints a line for each fault that has several causes, and each pair that has not two or is
 * merged. It only measures: ci/measures/causes holds the totals against their targets. */
#include <fnmatch.h>
#include <string.h>

#include "base/random.h"
#include "tests/sweep/pair.h"

enum {
    DRAWS_FOR_A_PAIR = 100
};

struct result {
    const char *name;
    const char *area;
    const struct tt_case *cases; /* the suite's */
    size_t *cause_of;            /* each of those; 0 if it did not fail */
    size_t causes;
};

struct tally {
    unsigned faults, caught, single;
    unsigned pairs, fewer, two, merged;
};

static void take_event(void *context, const struct tt_event *event)
{
    const struct tt_data *details = tt_data_find(&event->fields, "details");
    struct result *result = context;

    if (event->point && event->point->item)
        result->cause_of[event->point->item - result->cases] =
            (size_t)tt_data_number(details, "cause");
    for (const struct tt_data *cause = tt_data_first(details, "causes"); cause; cause = cause->next)
        result->causes++;
}

static void run(struct sweep *sweep, struct result *result)
{
    struct job *job = &sweep->job;

    result->cases = job->suite->cases;
    result->cause_of = tt_arena_allocate(job->arena, job->suite->case_count * sizeof(size_t));
    job->bench.sink = (struct tt_sink){.take = take_event, .context = result};
    sweep_run(sweep, &job->plan);
    job->bench.sink = (struct tt_sink){0};
}

static bool is_merged(const struct result *a, const struct result *b, const struct result *both,
                      size_t case_count)
{
    for (size_t cause = 1; cause <= both->causes; cause++) {
        bool has_first = false;
        bool has_second = false;

        for (size_t i = 0; i < case_count; i++) {
            has_first |= both->cause_of[i] == cause && a->cause_of[i] && !b->cause_of[i];
            has_second |= both->cause_of[i] == cause && b->cause_of[i] && !a->cause_of[i];
        }
        if (has_first && has_second)
            return true;
    }
    return false;
}

/* A mutant has no area. Its name is KIND/ROW/CHANGE. */
static bool is_pair(const struct result *a, const struct result *b)
{
    if (a->area)
        return strcmp(a->area, b->area) != 0;

    size_t kind = strcspn(a->name, "/") + 1;
    size_t row = strcspn(a->name + kind, "/") + 1;

    return strncmp(a->name, b->name, kind) == 0 &&
           strncmp(a->name + kind, b->name + kind, row) != 0;
}

static void try_pair(struct sweep *sweep, const struct result *a, const struct result *b,
                     struct tally *tally)
{
    struct result both = {0};
    struct pair pair;

    pair_fit(&pair, sweep, a->name, b->name);
    run(sweep, &both);
    pair_free(&pair);

    bool merges = is_merged(a, b, &both, sweep->job.suite->case_count);

    if (both.causes != 2 || merges)
        printf("%3zu  %s + %s%s\n", both.causes, a->name, b->name, merges ? "  MERGED" : "");
    tally->pairs++;
    tally->fewer += both.causes < 2;
    tally->two += both.causes == 2 && !merges;
    tally->merged += merges;
}

/* Returns how many it has put in `faults`. */
static size_t list_faults(struct sweep *sweep, const char *glob, unsigned mutants, unsigned draw,
                          struct result **faults)
{
    struct tt_arena *arena = sweep->job.arena;
    struct tt_words names = mutants ? sweep_list_mutants(sweep, false) : (struct tt_words){0};
    size_t count = 0;

    sweep_choose(&names, glob, mutants, draw);
    for (size_t i = 0; i < names.count; i++)
        TT_APPEND(arena, *faults, count)->name = names.items[i];
    for (size_t i = 0; !mutants && i < sweep->model->defect_count; i++) {
        const struct tt_defect *defect = &sweep->model->defects[i];

        if (fnmatch(glob, defect->name, FNM_EXTMATCH) == 0)
            *TT_APPEND(arena, *faults, count) =
                (struct result){.name = defect->name, .area = defect->area};
    }
    return count;
}

int main(int argc, char **argv)
{
    struct sweep sweep = {0};
    struct result *faults = NULL;
    struct tally tally = {0};
    const char *glob = "*";
    unsigned pairs = 0, mutants = 0, draw = 1;

    sweep_open(&sweep, argc, argv,
               (struct sweep_option[]){{"--pick", .text = &glob},
                                       {"--pairs", .number = &pairs},
                                       {"--mutants", .number = &mutants},
                                       {"--draw", .number = &draw},
                                       {0}});
    tally.faults = (unsigned)list_faults(&sweep, glob, mutants, draw, &faults);
    for (size_t i = 0; i < tally.faults; i++) {
        struct result result = faults[i];

        sweep_fit(&sweep, result.name, sweep.unit.seed);
        run(&sweep, &result);
        if (result.causes > 1)
            printf("%3zu  %s\n", result.causes, result.name);
        if (result.causes)
            faults[tally.caught++] = result;
        tally.single += result.causes == 1;
    }

    struct tt_random random = {draw};

    for (unsigned i = 0; tally.caught && tally.pairs < pairs && i < pairs * DRAWS_FOR_A_PAIR; i++) {
        const struct result *a = &faults[tt_random_next(&random) % tally.caught];
        const struct result *b = &faults[tt_random_next(&random) % tally.caught];

        if (is_pair(a, b))
            try_pair(&sweep, a, b, &tally);
    }
    printf("%s: %u faults, %u caught, %u with one cause; %u pairs, %u with two causes, "
           "%u with fewer, %u merged\n",
           sweep.job.suite->name, tally.faults, tally.caught, tally.single, tally.pairs, tally.two,
           tally.fewer, tally.merged);
    sweep_close(&sweep);
    return !tally.faults;
}
