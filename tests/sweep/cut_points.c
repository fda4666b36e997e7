/* Cuts a run at one request after another, and checks that the unit ends up as it came.
 *
 * Usage: cut_points SUITES-FOLDER SUITE SEED EVERY JOURNAL-FOLDER [CLASS]...
 *
 * Each case runs alone against the in-process emulator, with the given --allow classes. At every
 * EVERY-th of its requests, in turn, the harness dies, the reply is lost, or the unit loses
 * power; then `restore` runs. The set-up and the restore are cut too, once for each length that
 * they have. The judge is the emulator's own account of its live and stored settings.
 *
 * $MAP is a generic suite's map, $ONLY a part of the ids to run, and $VERBOSE shows the bytes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/sweep/cuts.h"

enum cut {
    UNCUT,
    HARNESS_DIES,
    REPLY_LOST,
    POWER_LOST,
    CUT_COUNT
};

static const char cut_names[][16] = {"uncut", "harness dies", "reply lost", "power lost"};

struct cuts {
    struct sweep sweep;
    unsigned every;
    unsigned offered;
    unsigned survived[CUT_COUNT];
    unsigned failed;
    struct cut_lengths lengths;
};

struct trial {
    enum cut cut;
    unsigned at;
    struct tt_device *device;
    struct cut_stages stages;
    bool is_skipped;
};

static void on_request(struct cut_line *line)
{
    const struct trial *trial = line->context;
    bool is_due = line->stages.end == trial->at;

    line->is_muted = is_due && trial->cut == REPLY_LOST;
    if (is_due && trial->cut == HARNESS_DIES)
        line->is_dying = true;
    if (is_due && trial->cut == POWER_LOST)
        tt_device_power_cycle(trial->device, tt_link_now_us(line->link));
}

static struct trial try_cut(struct cuts *cuts, const struct tt_case *item, enum cut cut,
                            unsigned at)
{
    struct sweep *sweep = &cuts->sweep;
    const struct tt_plan plan = {.suite = sweep->job.suite, .cases = &item, .count = 1};
    struct trial trial = {.cut = cut, .at = at};
    struct cut_line line = {&trial, on_request, .is_verbose = getenv("VERBOSE") != NULL};
    struct tt_bytes before = {0};
    struct tt_bytes changes = {0};

    sweep_fit(sweep, NULL, sweep->unit.seed);
    trial.device = sweep->job.device;
    tt_device_describe(trial.device, &before);
    trial.is_skipped = cut_run(&line, sweep, sweep->job.peer, &plan).skipped > 0;
    trial.stages = line.stages;
    cut_restore(&line, sweep);

    bool has_journal = cut_has_journal(sweep);

    if (cut_has_changed(trial.device, &before, &changes) || has_journal) {
        cuts->failed++;
        printf("%s, %s at request %u%s\n%s", item->id, cut_names[cut], at,
               has_journal ? ": the journal is left" : "", tt_bytes_text(&changes));
    } else {
        cuts->survived[cut]++;
    }
    cut_remove_journals(sweep);
    tt_bytes_free(&before);
    tt_bytes_free(&changes);
    return trial;
}

static void sweep_case(struct cuts *cuts, const struct tt_case *item)
{
    const struct trial whole = try_cut(cuts, item, UNCUT, 0);
    const struct cut_span span = cut_choose_span(&cuts->lengths, &whole.stages, whole.is_skipped);

    for (unsigned at = span.first; at < span.end; at++) {
        for (enum cut cut = HARNESS_DIES; cut < CUT_COUNT; cut++) {
            /* Before the snapshot is whole, a power cut takes unsaved settings that nobody has
             * read. */
            if ((cut != POWER_LOST || at >= whole.stages.cases) &&
                cuts->offered++ % cuts->every == 0)
                try_cut(cuts, item, cut, at);
        }
    }
}

int main(int argc, char **argv)
{
    if (argc < 6) {
        puts("usage: cut_points SUITES SUITE SEED EVERY JOURNALS [CLASS]...");
        return TT_BAD_INPUT;
    }

    struct cuts cuts = {.sweep.options.shipped_suites = argv[1],
                        .every = (unsigned)strtoul(argv[4], NULL, 10)};
    char *words[] = {argv[0], argv[2], "--seed", argv[3], "--map", getenv("MAP")};
    const struct tt_plan *plan = &cuts.sweep.job.plan;
    const char *only = getenv("ONLY");

    sweep_open(&cuts.sweep, getenv("MAP") ? 6 : 4, words, NULL);
    cuts.sweep.job.bench = (struct tt_bench){
        .port = "/emulator",
        .place = plan->suite->factory,
        .journal_folder = argv[5],
        .shipped_suites = argv[1],
        .allow = {(const char **)argv + 6, (size_t)argc - 6},
    };
    for (size_t i = 0; i < plan->count && cuts.every; i++) {
        if (!only || strstr(plan->cases[i]->id, only))
            sweep_case(&cuts, plan->cases[i]);
    }
    for (enum cut cut = UNCUT; cut < CUT_COUNT; cut++)
        printf("%s: %u, ", cut_names[cut], cuts.survived[cut]);
    printf("left changed: %u\n", cuts.failed);
    sweep_close(&cuts.sweep);
    return cuts.failed > 0;
}
