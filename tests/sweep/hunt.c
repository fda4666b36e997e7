/* Cases are independent, so one that catches a mutant alone catches it in the whole level. The
 * cases that resemble its name go first. Then a replay shows where it first departs from a healthy
 * unit, if at all, and that case is tried. The whole level is the last resort. */
#include "tests/sweep/hunt.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_LOOKALIKES = 8
};

struct trial {
    struct hunt *hunt;
    const char *name;
    unsigned seed; /* counted from the sweep's own */
    struct outcome *outcome;
};

static void take_event(void *context, const struct tt_event *event)
{
    const struct tt_point *point = event->point;
    const struct trial *trial = context;
    struct outcome *outcome = trial->outcome;

    if (!point || point->status != TT_FAILED)
        return;
    if (!outcome->where[0])
        snprintf(outcome->where, sizeof(outcome->where), "%s", point->id);
    if (point->item && outcome->catcher_count < HUNT_MOST_CATCHERS)
        outcome->catchers[outcome->catcher_count++] = point->item;
    if (!trial->hunt->wants_catchers || outcome->catcher_count == HUNT_MOST_CATCHERS)
        sweep_stop(trial->hunt->sweep);
}

static bool fit(const struct trial *trial)
{
    struct sweep *sweep = trial->hunt->sweep;

    return sweep_fit(sweep, trial->name, sweep->unit.seed + trial->seed);
}

static enum fate run(struct trial *trial, const struct tt_plan *plan)
{
    struct sweep *sweep = trial->hunt->sweep;

    trial->outcome->where[0] = '\0';
    trial->outcome->catcher_count = 0;
    fit(trial);
    sweep->job.bench.sink = (struct tt_sink){.take = take_event, .context = trial};

    const struct tt_summary summary = sweep_run(sweep, plan);

    if (summary.verdict == TT_DOES_NOT_CONFORM)
        return FATE_CAUGHT;
    if (summary.verdict == TT_NOT_RESTORED)
        return FATE_NOT_RESTORED;
    /* A few cases may all be skipped. */
    return summary.verdict == TT_CONFORMS || summary.skipped == plan->count ? FATE_PASSED
                                                                            : FATE_NOT_TESTED;
}

/* The letters of the name's words that are words of the id too. */
static size_t resemblance(const char *name, const char *id)
{
    size_t score = 0;

    for (size_t size; *name; name += size + (name[size] != '\0')) {
        char word[32];

        size = strcspn(name, "/-+");
        snprintf(word, sizeof(word), "%.*s", (int)size, name);

        const char *at = size > 1 ? strcasestr(id, word) : NULL;

        if (at && (at == id || !isalnum((unsigned char)at[-1])) &&
            !isalnum((unsigned char)at[strlen(word)]))
            score += size;
    }
    return score;
}

static enum fate run_lookalikes(struct trial *trial)
{
    const struct tt_plan *whole = &trial->hunt->sweep->job.plan;
    const struct tt_case *cases[MOST_LOOKALIKES + 1];
    size_t scores[MOST_LOOKALIKES + 1];
    struct tt_plan plan = {.suite = whole->suite, .cases = cases};

    for (size_t i = 0; i < whole->count; i++) {
        size_t score = resemblance(trial->name, whole->cases[i]->id);
        size_t at = plan.count;

        for (; at > 0 && scores[at - 1] < score; at--) {
            cases[at] = cases[at - 1];
            scores[at] = scores[at - 1];
        }
        cases[at] = whole->cases[i];
        scores[at] = score;
        plan.count += score > 0 && plan.count < MOST_LOOKALIKES;
    }
    return plan.count ? run(trial, &plan) : FATE_PASSED;
}

static enum fate run_level(struct trial *trial, const struct tt_plan *plan,
                           const struct trace *trace)
{
    const struct hunt *hunt = trial->hunt;

    if (hunt->takes_no_shortcuts)
        return run(trial, plan);
    fit(trial);

    const struct trace_point *departure = trace_replay(trace, &hunt->sweep->job.peer);

    if (!departure)
        return FATE_UNSEEN;

    const struct tt_case *item = departure->item;
    enum fate fate = FATE_PASSED;

    if (item && !plan->selection.is_eol)
        fate = run(trial, &(struct tt_plan){.suite = plan->suite, .cases = &item, .count = 1});
    if (fate == FATE_PASSED)
        fate = run(trial, plan);
    if (fate == FATE_PASSED)
        snprintf(trial->outcome->where, sizeof(trial->outcome->where), "%s", departure->id);
    return fate;
}

static enum fate try_seed(struct trial *trial)
{
    struct hunt *hunt = trial->hunt;
    struct outcome *outcome = trial->outcome;
    enum fate fate = FATE_PASSED;

    if (!fit(trial))
        return FATE_UNSEEN;
    if (!trial->seed && !hunt->takes_no_shortcuts)
        fate = run_lookalikes(trial);
    if (fate == FATE_PASSED)
        fate = run_level(trial, &hunt->sweep->job.plan, &hunt->full[trial->seed]);
    if (fate == FATE_CAUGHT && !trial->seed && hunt->sweep->eol.count) {
        hunt->wants_catchers = false;
        trial->outcome = &(struct outcome){0};
        outcome->is_caught_at_eol = run_level(trial, &hunt->sweep->eol, &hunt->eol) == FATE_CAUGHT;
    }
    return fate;
}

static void run_trial(void *context, void *result)
{
    struct trial *trial = context;
    struct outcome *outcome = trial->outcome = result;

    outcome->seed = (unsigned)trial->hunt->sweep->unit.seed + trial->seed;
    outcome->fate = try_seed(trial);
}

struct outcome hunt_mutant(struct hunt *hunt, const char *name)
{
    struct sweep *sweep = hunt->sweep;
    struct outcome best = {.fate = FATE_UNSEEN};

    if (!hunt->full) {
        hunt->full = tt_allocate(hunt->seed_count * sizeof(*hunt->full));
        if (sweep->eol.count)
            hunt->eol = trace_record(sweep, &sweep->eol, sweep->unit.seed);
    }
    for (unsigned seed = 0; seed < hunt->seed_count; seed++) {
        if (!hunt->full[seed].points)
            hunt->full[seed] = trace_record(sweep, &sweep->job.plan, sweep->unit.seed + seed);

        struct outcome outcome;

        sweep_try_apart(run_trial, &(struct trial){hunt, name, seed, NULL}, &outcome,
                        sizeof(outcome));
        if (outcome.fate != FATE_UNSEEN && outcome.fate != FATE_PASSED)
            return outcome;
        if (best.fate == FATE_UNSEEN)
            best = outcome;
    }
    return best;
}

void hunt_free(struct hunt *hunt)
{
    for (unsigned seed = 0; hunt->full && seed < hunt->seed_count; seed++)
        trace_free(&hunt->full[seed]);
    trace_free(&hunt->eol);
    free(hunt->full);
}
