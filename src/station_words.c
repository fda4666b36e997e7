#include "src/station_words.h"

enum {
    BAR_WIDTH = 20
};

static const char WHITE_ON_BLUE[] = "\033[1;97;44m";
static const char BLACK_ON_CYAN[] = "\033[30;106m";
static const char BLACK_ON_YELLOW[] = "\033[30;103m";

static const struct {
    const char *word;
    const char *colour;
    const char *advice;
} verdicts[] = {
    [TT_CONFORMS] = {"PASS", "\033[30;102m", "remove it"},
    [TT_DOES_NOT_CONFORM] = {"FAIL", "\033[1;97;41m", "remove it"},
    [TT_NOT_TESTED] = {"RETEST", BLACK_ON_YELLOW, "unplug it, and plug it in again"},
    [TT_NOT_RESTORED] = {"NOT RESTORED", "\033[1;97;45m", "DO NOT SHIP IT"},
};

static const char *unit_name(const char *serial, struct tt_arena *arena)
{
    return *serial ? tt_arena_printf(arena, "unit %s", serial) : "the unit";
}

static const char *or_null(const char *text)
{
    return *text ? text : NULL;
}

static const char *verdict_word(const struct tt_summary *summary)
{
    return outcome_is_waived_pass(summary) ? "PASS WAIVED" : verdicts[summary->verdict].word;
}

static struct caption verdict_caption(const struct row *row, struct tt_arena *arena)
{
    const struct outcome *outcome = &row->outcome;
    const struct tt_summary *summary = &outcome->summary;

    return (struct caption){
        .word = verdict_word(summary),
        .colour =
            outcome_is_waived_pass(summary) ? BLACK_ON_CYAN : verdicts[summary->verdict].colour,
        .is_large = true,
        .text = tt_arena_printf(
            arena, "%s%s: %s", unit_name(summary->serial, arena),
            summary->waived ? tt_arena_printf(arena, ", %u waived", summary->waived) : "",
            verdicts[summary->verdict].advice),
        .details = {or_null(summary->verdict == TT_CONFORMS ? outcome->broad_waiver
                                                            : outcome_reason(outcome)),
                    or_null(summary->is_restored ? summary->stop.hint : summary->restore.hint),
                    outcome->file[0] ? tt_arena_printf(arena, "Record: %s", outcome->file) : NULL},
    };
}

static struct caption vacant_caption(const struct row *row, struct tt_arena *arena)
{
    const struct tt_summary *last = &row->outcome.summary;
    bool has_port = row->state != ROW_NO_PORT;
    struct caption caption = {
        .word = has_port ? "READY" : "NO PORT",
        .colour = has_port ? "" : BLACK_ON_YELLOW,
        .text = has_port ? "connect a unit" : "connect the adapter",
        .details = {or_null(row->note.message), or_null(row->note.hint)},
    };

    /* These two often mean that the unit fell silent, and must not go with it. */
    if (row->outcome.has_ended && last->verdict >= TT_NOT_TESTED) {
        struct caption verdict = verdict_caption(row, arena);

        verdict.text =
            tt_arena_printf(arena, "%s (now: %s)", verdict.text, has_port ? "no unit" : "no port");
        verdict.details[MOST_DETAILS - 1] = caption.details[0];
        return verdict;
    }
    if (row->outcome.has_ended)
        caption.details[2] = tt_arena_printf(arena, "Last was %s: %s",
                                             unit_name(last->serial, arena), verdict_word(last));
    return caption;
}

static struct caption testing_caption(const struct station *station, const struct row *row,
                                      struct tt_arena *arena)
{
    size_t total = tt_run_point_count(&station->job->run);
    char bar[BAR_WIDTH + 1] = "";

    for (size_t i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < row->outcome.done * BAR_WIDTH / total ? '#' : '.';
    return (struct caption){
        .word = "TESTING",
        .colour = "",
        .text = tt_arena_printf(arena, "%s: leave it connected", unit_name(row->serial, arena)),
        .details = {row->outcome.point[0]
                        ? tt_arena_printf(arena, "[%s] %s", bar, row->outcome.point)
                        : NULL},
    };
}

struct caption station_caption(const struct station *station, const struct row *row,
                               struct tt_arena *arena)
{
    if (row->state == ROW_STARTING)
        return (struct caption){"STARTING", "", false, "looking at the port", {0}};
    if (row->state == ROW_DONE)
        return verdict_caption(row, arena);
    if (row->state < ROW_WAITING)
        return vacant_caption(row, arena);
    if (row->state == ROW_TESTING || !row->wants_label || row->is_labelled)
        return testing_caption(station, row, arena);
    /* The serial number is not shown, so that it cannot be typed in place of a scan. */
    if (row == station->asking)
        return (struct caption){"SCAN", WHITE_ON_BLUE, true, "the label of this unit", {0}};
    return (struct caption){"WAIT", "", false, "until its label is asked for", {0}};
}

const char *station_tally(const struct station *station, struct tt_arena *arena)
{
    const size_t *counts = station->counts;
    const char *waived = station->waived_passes
                             ? tt_arena_printf(arena, " (%zu with waivers)", station->waived_passes)
                             : "";

    return tt_arena_printf(arena, "%zu passed%s, %zu failed, %zu to retest%s", counts[TT_CONFORMS],
                           waived, counts[TT_DOES_NOT_CONFORM], counts[TT_NOT_TESTED],
                           counts[TT_NOT_RESTORED] ? tt_arena_printf(arena, ", %zu not restored",
                                                                     counts[TT_NOT_RESTORED])
                                                   : "");
}
