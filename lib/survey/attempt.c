#include "survey/attempt.h"

#include <ctype.h>
#include <string.h>

/* Where the next line of a telegram begins, past blank lines and a stamp. */
static const uint8_t *next_line(const struct tt_survey *survey, const uint8_t *at,
                                const struct tt_template *line)
{
    for (size_t i = 0; i < TT_WIRE_ENDS && at < survey->end && tt_is_line_end(*at); i++)
        at++;

    size_t reach = tt_reach(survey, at);

    for (size_t size = 0; size < reach && size <= TT_LONGEST_STAMP; size++) {
        if (tt_match_outline(line, &survey->nothing_known, at + size, 1).size &&
            tt_log_is_prefix(at, size))
            return at + size;
    }
    return at;
}

static void note_end(struct tt_attempt *attempt, struct tt_piece wire, struct tt_piece got)
{
    bool is_changed = got.size != wire.size || memcmp(got.bytes, wire.bytes, wire.size) != 0;

    if (!got.size || attempt->is_changed || (attempt->got_end.size && !is_changed))
        return;
    attempt->wire_end = wire;
    attempt->got_end = got;
    attempt->is_changed = is_changed;
}

/* A line of the log, without the suffix that follows what the layout takes of it. */
static struct tt_piece own_part(const struct tt_survey *survey, struct tt_piece line,
                                const struct tt_template *template)
{
    struct tt_outline outline =
        tt_match_outline(template, &survey->nothing_known, line.bytes, line.size);

    if (outline.fit == TT_FIT_RIGHT &&
        tt_log_is_suffix(line.bytes + outline.size, line.size - outline.size))
        line.size = outline.size;
    return line;
}

/* At the end of the log, a last line end and the fixed bytes after it are taken as read. */
static void complete(struct tt_survey *survey, const struct tt_layout *layout, size_t line)
{
    const struct tt_template *tail = &layout->lines[layout->line_count - 1].template;

    if (line + 2 == layout->line_count && tail->count == 1 && !tail->pieces[0].field)
        tt_bytes_append(&survey->copy, tail->pieces[0].bytes, tail->pieces[0].size);
}

static void reassemble(struct tt_survey *survey, const uint8_t *from, struct tt_attempt *attempt)
{
    const struct tt_layout *layout = attempt->layout;
    struct tt_bytes *copy = &survey->copy;
    const uint8_t *at = from;
    size_t logged = SIZE_MAX; /* how much of the copy is from the log, if the log ends in it */
    size_t tail_start = 0;

    tt_bytes_truncate(copy, 0);
    for (size_t i = 0; i < layout->line_count && logged == SIZE_MAX && at - from < TT_REACH; i++) {
        const struct tt_layout_line *line = &layout->lines[i];

        if (!line->template.count && !line->end.size)
            break;
        at = i ? next_line(survey, at, &line->template) : at;

        struct tt_piece whole = tt_rest_of_line(survey, at);
        struct tt_piece own = line->end.size ? own_part(survey, whole, &line->template) : whole;
        struct tt_piece end = tt_line_end_at(survey, at + whole.size);

        tail_start = line->end.size ? 0 : copy->size;
        tt_bytes_append(copy, own.bytes, own.size);
        attempt->end = line->end.size ? at + whole.size : at;
        if (!i)
            attempt->suffix = (struct tt_piece){NULL, at + own.size, whole.size - own.size};
        at += whole.size + (line->end.size ? end.size : 0);
        if (!line->end.size)
            continue;
        logged = at < survey->end ? SIZE_MAX : copy->size + (end.size ? line->end.size : 0);
        tt_bytes_append(copy, line->end.bytes, line->end.size);
        /* The log may end between the two bytes of a line end. */
        if (at < survey->end || end.size != 1 || *end.bytes != *line->end.bytes)
            note_end(attempt, line->end, end);
        if (at == survey->end)
            complete(survey, layout, i);
    }
    attempt->bytes = (struct tt_piece){NULL, copy->data, copy->size};
    attempt->outline =
        tt_match_outline(&layout->template, &survey->nothing_known, copy->data, copy->size);
    if (attempt->outline.fit == TT_FIT_RIGHT && tail_start)
        attempt->end += attempt->outline.size - tail_start;
    else if (attempt->outline.fit != TT_FIT_RIGHT)
        attempt->outline.fit =
            attempt->outline.size >= logged ? TT_FIT_INCOMPLETE : TT_FIT_WRONG_SHAPE;
}

/* Whether a layout that fits for `size` bytes may fail for what a logger has done. */
static bool has_reached_line_end(const struct tt_survey *survey, const struct tt_layout *layout,
                                 const uint8_t *from, size_t size)
{
    return layout->line_count > 1 &&
           tt_match_outline(&layout->lines[0].template, &survey->nothing_known, from, size).fit ==
               TT_FIT_RIGHT;
}

struct tt_attempt tt_attempt_layout(struct tt_survey *survey, const struct tt_layout *layout,
                                    const uint8_t *from)
{
    const struct tt_known known = {.arguments = &layout->kind->telegram->arguments};
    const struct tt_scope scope = tt_known_scope(&known);
    size_t reach = tt_reach(survey, from);
    struct tt_attempt attempt = {layout, tt_match_outline(&layout->template, &scope, from, reach),
                                 .bytes = {NULL, from, reach}};

    if (attempt.outline.fit == TT_FIT_RIGHT) {
        const struct tt_layout_line *last = &layout->lines[layout->line_count - 1];

        attempt.end = from + attempt.outline.size - (last->template.count ? 0 : last[-1].end.size);
        attempt.wire_end = attempt.got_end = layout->lines[0].end;
    } else if (has_reached_line_end(survey, layout, from, attempt.outline.size)) {
        reassemble(survey, from, &attempt);
    } else {
        attempt.outline.fit =
            tt_log_stops_at(survey, from + attempt.outline.size, layout->lines[0].end)
                ? TT_FIT_INCOMPLETE
                : TT_FIT_WRONG_SHAPE;
    }
    return attempt;
}

uint64_t tt_layout_times_seen(const struct tt_layout *layout)
{
    return layout->kind->findings[TT_CHECK_LAYOUT]->judged;
}

/* With no fixed first byte, a layout could also fit the middle of something else. */
bool tt_layout_may_start(const struct tt_survey *survey, const struct tt_layout *layout,
                         const uint8_t *from)
{
    const struct tt_piece *first = &layout->template.pieces[0];

    if (!first->field)
        return first->bytes[0] == *from;
    return from == survey->at ||
           (!isalnum(from[-1]) && tt_log_is_prefix(survey->at, (size_t)(from - survey->at)));
}
