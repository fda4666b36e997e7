/* Runs a suite against each named defect of its emulator, and shows what fails.
 *
 * Usage: defects SUITE [--map FILE] [--pick GLOB] [--allow none]
 *
 * A line a defect: the failed cases in its own area and outside it, and whether the eol level
 * catches it. Failures outside its area are a long tail if there are more than 20 of them, and they
 * are over a tenth of the cases. A defect that so many cases do meet is in
 * tests/sweep/widespread/SUITE.txt, on a line "GLOB REASON". Exits with 1 if any other has a long
 * tail, or if one is missed in its area. With --allow none, misses are only counted. */
#include <fnmatch.h>
#include <string.h>

#include "tests/sweep/sweep.h"

enum {
    LONGEST_TAIL = 20
};

struct failures {
    const char *area;
    unsigned inside, outside;
    const char *first_outside;
};

static void take_event(void *context, const struct tt_event *event)
{
    const struct tt_point *point = event->point;
    struct failures *failures = context;
    size_t size = strlen(failures->area);

    /* The last point reports a failed undo, but it is the case that brought it out. */
    if (!point || !point->item ||
        (point->status != TT_FAILED &&
         !tt_data_find(tt_data_find(&event->fields, "details"), "undo-failure")))
        return;
    if (!strncmp(point->id, failures->area, size) && point->id[size] == '/')
        failures->inside++;
    else if (point->status == TT_FAILED && !failures->outside++)
        failures->first_outside = point->item->id;
}

static enum tt_verdict run(struct sweep *sweep, const struct tt_defect *defect,
                           const struct tt_plan *plan, struct failures *failures)
{
    *failures = (struct failures){.area = defect->area, .first_outside = ""};
    sweep_fit(sweep, defect->name, sweep->unit.seed);
    sweep->job.bench.sink = (struct tt_sink){.take = take_event, .context = failures};
    return sweep_run(sweep, plan).verdict;
}

int main(int argc, char **argv)
{
    struct sweep sweep = {0};
    const char *glob = "*";
    unsigned count = 0, missed = 0, tails = 0, widespread = 0, at_eol = 0;

    sweep_open(&sweep, argc, argv, (struct sweep_option[]){{"--pick", .text = &glob}, {0}});

    struct sweep_list listed = sweep_list_read(&sweep, "widespread");

    printf("%-36s %-12s %6s %7s %4s  %s\n", "defect", "area", "inside", "outside", "eol",
           "the first outside");
    for (size_t i = 0; i < sweep.model->defect_count; i++) {
        const struct tt_defect *defect = &sweep.model->defects[i];
        struct failures full;
        struct failures eol;

        if (fnmatch(glob, defect->name, 0) != 0)
            continue;

        bool is_missed =
            run(&sweep, defect, &sweep.job.plan, &full) != TT_DOES_NOT_CONFORM || !full.inside;
        bool is_caught_at_eol = run(&sweep, defect, &sweep.eol, &eol) == TT_DOES_NOT_CONFORM;
        bool is_wide = full.outside > LONGEST_TAIL && full.outside > sweep.job.plan.count / 10;
        bool has_tail = is_wide && !sweep_list_has(&listed, defect->name);

        printf("%-36s %-12s %6u %7u %4s  %s%s%s\n", defect->name, defect->area, full.inside,
               full.outside, is_caught_at_eol ? "yes" : "no", full.first_outside,
               has_tail ? "  LONG TAIL" : "", is_missed ? "  MISSED" : "");
        count++;
        missed += is_missed;
        tails += has_tail;
        widespread += is_wide && !has_tail;
        at_eol += is_caught_at_eol;
    }
    printf("%s: %u defects, %u caught in their area, %u widespread, %u with a long tail, "
           "%u caught at eol (%.0f%%)\n",
           sweep.job.suite->name, count, count - missed, widespread, tails, at_eol,
           count ? 100.0 * at_eol / count : 0);

    bool has_failed = !count || tails || (missed && sweep.job.bench.allows_all);

    sweep_close(&sweep);
    return has_failed;
}
