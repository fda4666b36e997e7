/* Runs both levels of a suite against many healthy units. Exits with 1 on any false alarm.
 *
 * Usage: seeds SUITE [--map FILE] [--seed FIRST] [--seeds COUNT]      (1000 of them) */
#include <inttypes.h>

#include "tests/sweep/sweep.h"

static void take_event(void *context, const struct tt_event *event)
{
    const struct tt_point *point = event->point;

    if (point && point->status == TT_FAILED)
        printf("seed %" PRIu64 ": %s: %s\n", *(const uint64_t *)context, point->id, point->message);
}

static bool passes(struct sweep *sweep, const struct tt_plan *plan, uint64_t seed)
{
    sweep_fit(sweep, NULL, seed);
    sweep->job.bench.sink = (struct tt_sink){.take = take_event, .context = &seed};

    const struct tt_summary summary = sweep_run(sweep, plan);

    sweep->job.bench.sink = (struct tt_sink){0};
    if (summary.verdict != TT_CONFORMS)
        printf("seed %" PRIu64 ": the %s level ends with %d %s\n", seed,
               plan->selection.is_eol ? "eol" : "full", summary.verdict, summary.stop.message);
    return summary.verdict == TT_CONFORMS;
}

int main(int argc, char **argv)
{
    struct sweep sweep = {0};
    unsigned count = 1000;
    unsigned at_full = 0;
    unsigned at_eol = 0;

    sweep_open(&sweep, argc, argv, (struct sweep_option[]){{"--seeds", .number = &count}, {0}});
    for (unsigned i = 0; i < count; i++) {
        at_full += !passes(&sweep, &sweep.job.plan, sweep.unit.seed + i);
        at_eol += !passes(&sweep, &sweep.eol, sweep.unit.seed + i);
    }
    printf("%s: %u seeds, false alarms: %u at the full level, %u at eol\n", sweep.job.suite->name,
           count, at_full, at_eol);
    sweep_close(&sweep);
    return !count || at_full || at_eol;
}
