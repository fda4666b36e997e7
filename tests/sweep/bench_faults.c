/* Starts a fault of the bench at one request after another of the eol level, and checks the blame.
 *
 * Usage: bench_faults SUITE [--map FILE] [--seed N] [--allow none] [OPTION]...
 *   --pick GLOB    only these faults of the bench
 *   --every N      only every N-th pair of a request and a fault
 *   --sample N     about N such pairs, and as many defects
 *   --at N         only that request, counted from 0
 *   --defect NAME  the only defect to try
 *   --verbose      shows the bytes
 *
 * Each pair is tried on a healthy unit, which must not end in exit 1, and on a unit with a defect,
 * which must not end in exit 0. The defects are those that the eol level catches, in rotation.
 * A suite that only listens has no requests, so its faults start at each tenth of a second. */
#include <fnmatch.h>
#include <string.h>

#include "tests/sweep/cuts.h"
#include "tests/sweep/faulty_line.h"

static const uint64_t LISTENING_STEP_US = TT_MS(100);

struct tally {
    unsigned healthy[TT_NOT_RESTORED + 1]; /* by exit code */
    unsigned defective[TT_NOT_RESTORED + 1];
    unsigned left_changed; /* healthy units, with no exit 4 to say so */
};

struct trial {
    enum line_fault fault;
    unsigned at;
    const char *defect;
    bool is_verbose;

    struct faulty_line line;
    struct cut_stages stages;
    struct tt_summary summary;
    bool has_changed;
};

static void on_request(struct cut_line *line)
{
    struct trial *trial = line->context;

    faulty_line_note_request(&trial->line);
    if (line->stages.end == trial->at)
        faulty_line_start(&trial->line, trial->fault, tt_link_now_us(line->link));
}

static bool only_listens(const struct sweep *sweep)
{
    return !sweep->job.suite->modes->dialect.probe.send;
}

static void run(struct sweep *sweep, struct trial *trial)
{
    struct cut_line line = {trial, on_request, .is_verbose = trial->is_verbose};
    struct tt_bytes before = {0};

    sweep_fit(sweep, trial->defect, sweep->unit.seed);
    tt_device_describe(sweep->job.device, &before);
    trial->line = (struct faulty_line){.device = sweep->job.device,
                                       .is_can = tt_line_is_can(&sweep->job.suite->factory.line),
                                       .random = {trial->at}};
    if (only_listens(sweep))
        faulty_line_start(&trial->line, trial->fault,
                          JOB_VIRTUAL_START_US + trial->at * LISTENING_STEP_US);
    trial->summary = cut_run(&line, sweep, faulty_line_peer(&trial->line), &sweep->eol);
    trial->stages = line.stages;
    trial->has_changed = cut_has_changed(sweep->job.device, &before, NULL);
    tt_link_close(line.link);
    tt_bytes_free(&before);
}

static struct tt_words list_defects(struct sweep *sweep, const char *glob, unsigned sample)
{
    size_t step = sample ? sweep->model->defect_count / sample + 1 : 1;
    struct tt_words names = {0};

    for (size_t i = 0; i < sweep->model->defect_count; i += step) {
        struct trial trial = {.defect = sweep->model->defects[i].name};

        if (fnmatch(glob, trial.defect, 0) != 0)
            continue;
        run(sweep, &trial);
        if (trial.summary.verdict == TT_DOES_NOT_CONFORM)
            *TT_APPEND(sweep->job.arena, names.items, names.count) = trial.defect;
    }
    return names;
}

static void report(const struct trial *trial, const char *what)
{
    printf("%s  --pick %s --at %u%s%s  %s\n", what, line_fault_name(trial->fault), trial->at,
           trial->defect ? " --defect " : "", trial->defect ? trial->defect : "",
           trial->summary.stop.message);
}

static void try_healthy(struct sweep *sweep, struct trial trial, struct tally *tally)
{
    run(sweep, &trial);
    tally->healthy[trial.summary.verdict]++;
    if (trial.summary.verdict == TT_DOES_NOT_CONFORM)
        report(&trial, "BLAMED");
    else if (trial.summary.verdict != TT_CONFORMS)
        report(&trial, "no verdict");
    /* A power dip takes unsaved settings that nobody has read yet. */
    if (trial.has_changed && trial.summary.verdict != TT_NOT_RESTORED &&
        trial.fault != LINE_POWER_DIP) {
        tally->left_changed++;
        report(&trial, "LEFT CHANGED");
    }
}

static void try_defective(struct sweep *sweep, struct trial trial, const char *defect,
                          struct tally *tally)
{
    trial.defect = defect;
    run(sweep, &trial);
    tally->defective[trial.summary.verdict]++;
    if (trial.summary.verdict == TT_CONFORMS)
        report(&trial, "PASSED");
}

static void print_tally(const char *suite, enum line_fault fault, const struct tally *tally)
{
    const unsigned *healthy = tally->healthy;
    const unsigned *defective = tally->defective;

    printf("%s, %s: healthy %u pass, %u fail, %u no verdict, %u left changed; "
           "defective %u pass, %u fail, %u no verdict\n",
           suite, line_fault_name(fault), healthy[TT_CONFORMS], healthy[TT_DOES_NOT_CONFORM],
           healthy[TT_NOT_TESTED] + healthy[TT_NOT_RESTORED], tally->left_changed,
           defective[TT_CONFORMS], defective[TT_DOES_NOT_CONFORM],
           defective[TT_NOT_TESTED] + defective[TT_NOT_RESTORED]);
}

int main(int argc, char **argv)
{
    struct sweep sweep = {0};
    struct trial whole = {0};
    const char *glob = "*";
    const char *defect = NULL;
    unsigned every = 1, sample = 0, only_at = UINT32_MAX, offered = 0, tried = 0, wrong = 0;
    bool is_verbose = false;

    sweep_open(&sweep, argc, argv,
               (struct sweep_option[]){{"--pick", .text = &glob},
                                       {"--every", .number = &every},
                                       {"--sample", .number = &sample},
                                       {"--at", .number = &only_at},
                                       {"--defect", .text = &defect},
                                       {"--verbose", .flag = &is_verbose},
                                       {0}});
    run(&sweep, &whole);

    const struct tt_words defects = list_defects(&sweep, defect ? defect : "*", sample);
    unsigned count = only_listens(&sweep)
                         ? (unsigned)(whole.summary.duration_us / LISTENING_STEP_US)
                         : whole.stages.end;

    if (sample)
        every = count * (LINE_FAULTS - 1) / sample + 1;
    for (enum line_fault fault = LINE_SOUND + 1; fault < LINE_FAULTS; fault++) {
        struct tally tally = {0};

        if (fnmatch(glob, line_fault_name(fault), 0) != 0)
            continue;
        for (unsigned at = 0; at < count && every; at++) {
            const struct trial trial = {fault, at, .is_verbose = is_verbose};

            if (only_at == UINT32_MAX ? offered++ % every : at != only_at)
                continue;
            if (!defect)
                try_healthy(&sweep, trial, &tally);
            if (defects.count && (defect || !is_verbose))
                try_defective(&sweep, trial, defects.items[tried % defects.count], &tally);
            tried++;
        }
        print_tally(sweep.job.suite->name, fault, &tally);
        wrong +=
            tally.healthy[TT_DOES_NOT_CONFORM] + tally.left_changed + tally.defective[TT_CONFORMS];
    }
    sweep_close(&sweep);
    return wrong || !tried || whole.summary.verdict != TT_CONFORMS;
}
