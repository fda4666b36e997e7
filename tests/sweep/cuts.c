#include "tests/sweep/cuts.h"

#include <string.h>

#include "run/journal/journal.h"
#include "run/restore/recover.h"

static void receive(void *context, uint8_t byte, const struct tt_line *settings, uint64_t now_us)
{
    struct cut_line *line = context;

    if (!line->is_dead)
        line->unit.receive(line->unit.context, byte, settings, now_us);
}

static void receive_break(void *context, uint64_t length_us, uint64_t now_us)
{
    struct cut_line *line = context;

    line->unit.receive_break(line->unit.context, length_us, now_us);
}

static bool transmit(void *context, uint64_t until_us, const struct tt_line *settings,
                     uint8_t *byte, uint64_t *at_us)
{
    struct cut_line *line = context;

    while (line->unit.transmit(line->unit.context, until_us, settings, byte, at_us)) {
        if (!line->is_muted)
            return true;
    }
    return false;
}

static void follow_transcript(struct cut_line *line, const char *text)
{
    const char *mark = strchr(text, ' ');

    if (line->on_reply && strncmp(mark, " < ", 3) == 0)
        line->on_reply(line);
    if (strncmp(mark, " > ", 3) != 0)
        return;
    line->is_dead = line->is_dying;
    if (line->on_request)
        line->on_request(line);
    /* Each signal stops the run, or the restore that it goes on to. */
    line->interrupts += line->is_dying ? 2 : 0;
    line->stages.end++;
}

static void follow_points(struct cut_stages *stages, const char *id)
{
    if (strcmp(id, "setup/snapshot") == 0)
        stages->snapshot = stages->end;
    else if (strncmp(id, "restore/", strlen("restore/")) == 0)
        stages->restore = stages->end;
    else if (strncmp(id, "setup/", strlen("setup/")) != 0 && !stages->cases)
        stages->cases = stages->end;
}

static void take_event(void *context, const struct tt_event *event)
{
    struct cut_line *line = context;

    if (event->kind != TT_EVENT_BEGIN && event->kind != TT_EVENT_LINE)
        return;

    const char *text = tt_data_text(&event->fields, event->kind == TT_EVENT_BEGIN ? "id" : "text");

    if (line->is_verbose)
        puts(text);
    if (event->kind == TT_EVENT_BEGIN)
        follow_points(&line->stages, text);
    else
        follow_transcript(line, text);
}

struct tt_summary cut_run(struct cut_line *line, struct sweep *sweep, struct tt_peer unit,
                          const struct tt_plan *plan)
{
    struct job *job = &sweep->job;
    struct tt_error unused;

    line->unit = unit;
    job->peer = (struct tt_peer){
        .context = line, .receive = receive, .transmit = transmit, .receive_break = receive_break};
    job->bench.sink = (struct tt_sink){.take = take_event, .context = line};
    job->bench.interrupts = &line->interrupts;
    job->bench.link = line->link = job_open_link(job, &unused);
    return sweep_run(sweep, plan);
}

void cut_restore(struct cut_line *line, struct sweep *sweep)
{
    struct tt_bench bench = sweep->job.bench;
    struct tt_recovery recovery = {.line = bench.place.line};
    struct tt_error unused;

    line->is_dying = line->is_dead = false;
    /* Between two processes, whatever was on the line is gone. */
    for (int i = 0; i < 1000; i++) {
        if (tt_link_read(bench.link, &(uint8_t){0}, 1, tt_link_now_us(bench.link) + TT_MS(5),
                         &unused) <= 0)
            break;
    }
    tt_link_set_line(bench.link, &bench.place.line, &unused);
    line->on_request = line->on_reply = NULL;
    line->is_muted = false;
    bench.interrupts = NULL;
    tt_recover(&bench, &(struct tt_recovery_scope){.searches_all = true}, &recovery);
    tt_link_close(bench.link);
}

bool cut_has_journal(const struct sweep *sweep)
{
    struct tt_arena arena = {0};
    size_t count = tt_journal_list(sweep->job.bench.journal_folder, &arena).count;

    tt_arena_clear(&arena);
    return count > 0;
}

void cut_remove_journals(const struct sweep *sweep)
{
    struct tt_arena arena = {0};
    struct tt_words paths = tt_journal_list(sweep->job.bench.journal_folder, &arena);

    for (size_t i = 0; i < paths.count; i++)
        remove(paths.items[i]);
    tt_arena_clear(&arena);
}

/* The lines of `text` that `other` lacks. */
static void list_missing(struct tt_bytes *out, char mark, const char *text, const char *other)
{
    for (size_t length; *text; text += length + 1) {
        char line[256];

        length = strcspn(text, "\n");
        snprintf(line, sizeof(line), "%.*s\n", (int)length, text);
        if (!strstr(other, line))
            tt_bytes_printf(out, "  %c %s", mark, line);
    }
}

bool cut_has_changed(struct tt_device *device, const struct tt_bytes *before,
                     struct tt_bytes *changes)
{
    struct tt_bytes after = {0};

    tt_device_describe(device, &after);

    bool has_changed = strcmp(tt_bytes_text(before), tt_bytes_text(&after)) != 0;

    if (has_changed && changes) {
        list_missing(changes, '-', tt_bytes_text(before), tt_bytes_text(&after));
        list_missing(changes, '+', tt_bytes_text(&after), tt_bytes_text(before));
    }
    tt_bytes_free(&after);
    return has_changed;
}

struct cut_span cut_choose_span(struct cut_lengths *lengths, const struct cut_stages *stages,
                                bool is_skipped)
{
    size_t length = (stages->cases + stages->end - stages->restore) / 8;
    bool *is_done = &lengths->is_done[length % TT_COUNT(lengths->is_done)];

    if (is_skipped || *is_done)
        return (struct cut_span){stages->cases, stages->restore};
    *is_done = true;
    return (struct cut_span){0, stages->end};
}
