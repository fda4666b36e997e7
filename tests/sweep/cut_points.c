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

#include "run/journal/journal.h"
#include "run/restore/recover.h"
#include "tests/sweep/sweep.h"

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
    bool has_cut_ends[1024]; /* by the number of requests in set-up and restore */
};

struct trial {
    enum cut cut;
    unsigned at;
    unsigned requests;
    unsigned case_start;
    unsigned restore_start;
    bool is_muted;
    bool is_skipped;
    volatile sig_atomic_t interrupts;
    struct tt_device *device;
    struct tt_peer unit;
    struct tt_link *link;
    struct tt_bytes before;
};

static void receive(void *context, uint8_t byte, const struct tt_line *line, uint64_t now_us)
{
    struct trial *trial = context;

    trial->unit.receive(trial->unit.context, byte, line, now_us);
}

static void receive_break(void *context, uint64_t length_us, uint64_t now_us)
{
    struct trial *trial = context;

    trial->unit.receive_break(trial->unit.context, length_us, now_us);
}

static bool transmit(void *context, uint64_t until_us, const struct tt_line *line, uint8_t *byte,
                     uint64_t *at_us)
{
    struct trial *trial = context;

    while (trial->unit.transmit(trial->unit.context, until_us, line, byte, at_us)) {
        if (!trial->is_muted)
            return true;
    }
    return false;
}

static void on_line(void *context, const char *line)
{
    struct trial *trial = context;

    if (getenv("VERBOSE"))
        puts(line);
    if (strncmp(strchr(line, ' '), " > ", 3) != 0)
        return;

    bool is_due = trial->requests++ == trial->at;

    trial->is_muted = is_due && trial->cut == REPLY_LOST;
    /* A second interrupt stops the restore too, so nothing more is sent or journalled. */
    if (is_due && trial->cut == HARNESS_DIES)
        trial->interrupts = 2;
    if (is_due && trial->cut == POWER_LOST)
        tt_device_power_cycle(trial->device, tt_link_now_us(trial->link));
}

static void on_start(void *context, const char *id)
{
    struct trial *trial = context;

    if (getenv("VERBOSE"))
        puts(id);
    if (strncmp(id, "restore/", strlen("restore/")) == 0)
        trial->restore_start = trial->requests;
    else if (strncmp(id, "setup/", strlen("setup/")) != 0)
        trial->case_start = trial->requests;
}

static void take_event(void *context, const struct tt_event *event)
{
    if (event->kind == TT_EVENT_BEGIN)
        on_start(context, tt_data_text(&event->fields, "id"));
    else if (event->kind == TT_EVENT_LINE)
        on_line(context, tt_data_text(&event->fields, "text"));
}

static void run_and_restore(struct sweep *sweep, const struct tt_case *item, struct trial *trial)
{
    const struct tt_plan plan = {.suite = sweep->job.suite, .cases = &item, .count = 1};
    struct job *job = &sweep->job;
    struct tt_recovery recovery = {.line = job->bench.place.line};
    struct tt_error unused;

    job->peer.context = trial;
    job->peer.receive = receive;
    job->peer.transmit = transmit;
    job->peer.receive_break = receive_break;
    job->bench.sink = (struct tt_sink){.take = take_event, .context = trial};
    job->bench.interrupts = &trial->interrupts;
    job->bench.link = trial->link = job_open_link(job, &unused);
    trial->is_skipped = sweep_run(sweep, &plan).skipped > 0;

    struct tt_bench bench = job->bench;

    /* Between two processes, whatever was on the line is gone. */
    while (tt_link_read(bench.link, &(uint8_t){0}, 1, tt_link_now_us(bench.link) + TT_MS(5),
                        &unused) > 0 &&
           trial->interrupts++ < 1000)
        continue;
    tt_link_set_line(bench.link, &bench.place.line, &unused);
    trial->cut = UNCUT;
    trial->is_muted = false;
    bench.interrupts = NULL;
    tt_recover(&bench, &(struct tt_recovery_scope){.searches_all = true}, &recovery);
    tt_link_close(bench.link);
}

/* The lines of `text` that `other` lacks. */
static void print_missing(const char *mark, const char *text, const char *other)
{
    for (size_t length; *text; text += length + 1) {
        char line[256];

        length = strcspn(text, "\n");
        snprintf(line, sizeof(line), "%.*s\n", (int)length, text);
        if (!strstr(other, line))
            printf("  %s %s", mark, line);
    }
}

static bool forget_journals(const char *folder)
{
    struct tt_arena arena = {0};
    struct tt_words paths = tt_journal_list(folder, &arena);

    for (size_t i = 0; i < paths.count; i++)
        remove(paths.items[i]);
    tt_arena_clear(&arena);
    return paths.count > 0;
}

static struct trial try_cut(struct cuts *cuts, const struct tt_case *item, enum cut cut,
                            unsigned at)
{
    struct trial trial = {.cut = cut, .at = at};
    struct tt_bytes after = {0};
    struct sweep *sweep = &cuts->sweep;

    sweep_fit(sweep, NULL, sweep->unit.seed);
    trial.device = sweep->job.device;
    trial.unit = sweep->job.peer;
    tt_device_describe(trial.device, &trial.before);
    run_and_restore(sweep, item, &trial);
    tt_device_describe(trial.device, &after);

    bool has_journal = forget_journals(sweep->job.bench.journal_folder);

    if (!has_journal && strcmp(tt_bytes_text(&trial.before), tt_bytes_text(&after)) == 0) {
        cuts->survived[cut]++;
    } else {
        cuts->failed++;
        printf("%s, %s at request %u%s\n", item->id, cut_names[cut], at,
               has_journal ? ": the journal is left" : "");
        print_missing("-", tt_bytes_text(&trial.before), tt_bytes_text(&after));
        print_missing("+", tt_bytes_text(&after), tt_bytes_text(&trial.before));
    }
    tt_bytes_free(&trial.before);
    tt_bytes_free(&after);
    return trial;
}

static void sweep_case(struct cuts *cuts, const struct tt_case *item)
{
    const struct trial whole = try_cut(cuts, item, UNCUT, 0);
    size_t ends = (whole.case_start + whole.requests - whole.restore_start) / 8 %
                  TT_COUNT(cuts->has_cut_ends);
    bool cuts_ends = !whole.is_skipped && !cuts->has_cut_ends[ends];

    cuts->has_cut_ends[ends] = cuts->has_cut_ends[ends] || cuts_ends;
    for (unsigned at = 0; at < whole.requests; at++) {
        if (!cuts_ends && (at < whole.case_start || at >= whole.restore_start))
            continue;
        for (enum cut cut = HARNESS_DIES; cut < CUT_COUNT; cut++) {
            /* Before the snapshot is whole, a power cut takes unsaved settings that nobody has
             * read. */
            if ((cut != POWER_LOST || at >= whole.case_start) && cuts->offered++ % cuts->every == 0)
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
