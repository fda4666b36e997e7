/* Decides what text is that is no whole telegram. Only the two ends of a log excuse damage:
 * in between, text is passed over if it is known for something else, and is a fault if not. */
#include <ctype.h>
#include <string.h>

#include "survey/frame_roles.h"
#include "survey/state.h"

enum {
    /* This much of a layout does not fit by chance. */
    RECOGNISABLE_BYTES = 4
};

static struct tt_piece after(struct tt_piece text, size_t count)
{
    return (struct tt_piece){NULL, text.bytes + count, text.size - count};
}

void tt_take_addition(struct tt_survey *survey, struct tt_piece text)
{
    if (!text.size)
        return;

    bool is_padding = tt_log_is_padding(text.bytes, text.size);

    tt_pass_over(survey, is_padding ? TT_PADDING : TT_STAMPS, text);
    if (!is_padding)
        survey->sighting.stamp = text;
}

static bool may_start_at(struct tt_piece text, size_t at)
{
    return tt_log_is_prefix(text.bytes, at);
}

static size_t last_start(struct tt_piece text)
{
    return text.size <= TT_LONGEST_STAMP ? text.size - 1 : TT_LONGEST_STAMP;
}

/* How much of the text is a later line of some telegram; all of it, if the log ends in one. */
static size_t later_line_size(const struct tt_survey *survey, struct tt_piece text)
{
    bool is_last = text.bytes + text.size == survey->end;

    for (size_t i = 0; i < survey->kind_count; i++) {
        for (size_t j = 0; j < survey->kinds[i].layout_count; j++) {
            const struct tt_layout *layout = &survey->kinds[i].layouts[j];

            for (size_t line = 1; line < layout->line_count && layout->lines[line].template.count;
                 line++) {
                struct tt_outline outline = tt_match_outline(
                    &layout->lines[line].template, &survey->nothing_known, text.bytes, text.size);

                if (outline.size &&
                    (outline.fit == TT_FIT_RIGHT ? survey->is_broken
                                                 : outline.fit == TT_FIT_INCOMPLETE && is_last))
                    return outline.size;
            }
        }
    }
    return 0;
}

/* Takes the rest of a telegram that is already counted, as damaged or as cut. */
static struct tt_piece take_remains(struct tt_survey *survey, struct tt_piece text)
{
    if (!survey->is_broken && text.bytes + text.size != survey->end)
        return text;
    for (size_t at = 0; at <= last_start(text); at++) {
        size_t size = may_start_at(text, at) ? later_line_size(survey, after(text, at)) : 0;

        if (!size)
            continue;
        if (!survey->has_begun || !survey->is_broken)
            tt_pass_over(survey, survey->has_begun ? TT_CUT_AT_END : TT_CUT_AT_START,
                         (struct tt_piece){NULL, text.bytes, at + size});
        return after(text, at + size);
    }
    return text;
}

/* Stricter than for a telegram, as a request may be as short as one of a telegram's fields. */
static bool may_reply_start_at(struct tt_piece text, size_t at)
{
    const size_t clock_size = strlen("12:00");

    if (text.size - at > clock_size && text.bytes[at + 2] == ':' &&
        tt_log_is_suffix(text.bytes + at, clock_size))
        return false;
    if (!at)
        return true;
    if (text.bytes[at - 1] == ',' || text.bytes[at - 1] == ';')
        return tt_log_is_suffix(text.bytes, at);
    return !(isalnum(text.bytes[at - 1]) && isalnum(text.bytes[at])) && may_start_at(text, at);
}

static struct tt_piece trimmed(struct tt_piece text)
{
    while (text.size && tt_log_is_padding(text.bytes + text.size - 1, 1))
        text.size--;
    return text;
}

static bool is_reply(const struct tt_survey *survey, struct tt_piece text, size_t least_firm)
{
    size_t size = trimmed(text).size;

    for (size_t at = 0; survey->replies.count && at < size && at <= last_start(text); at++) {
        if (may_reply_start_at(text, at) &&
            (tt_reply_lines_have(&survey->replies, text.bytes + at, text.size - at, least_firm) ||
             (size < text.size &&
              tt_reply_lines_have(&survey->replies, text.bytes + at, size - at, least_firm))))
            return true;
    }
    return false;
}

static bool ends_like_telegram(const struct tt_survey *survey, struct tt_piece text)
{
    return survey->suite->frames ? tt_frames_has_checksum(survey, text)
                                 : tt_layouts_have_ending(survey, trimmed(text));
}

/* The first place in the text at which a telegram begins; the text's size if there is none. */
static size_t find_damaged(struct tt_survey *survey, struct tt_piece text, struct tt_miss *miss)
{
    *miss = (struct tt_miss){0};
    for (size_t at = 0; !survey->suite->frames && at < text.size; at++) {
        *miss = tt_layouts_closest(survey, text.bytes + at);
        if (!miss->layout)
            continue;

        const struct tt_piece *first = &miss->layout->template.pieces[0];
        bool has_mark = !first->field;

        if (has_mark && (first->bytes[0] < ' ' || miss->size >= RECOGNISABLE_BYTES))
            return at;
        if (may_start_at(text, at) && !tt_log_is_note(text.bytes + at, text.size - at) &&
            (has_mark || (miss->size > 2 * RECOGNISABLE_BYTES && survey->has_begun)))
            return at;
    }
    *miss = (struct tt_miss){0};
    return text.size;
}

static void take_unknown(struct tt_survey *survey, struct tt_piece text)
{
    bool is_live = survey->options.is_live;
    bool has_ending = ends_like_telegram(survey, text);

    if (!is_live && !has_ending &&
        (tt_log_is_note(text.bytes, text.size) ||
         (!survey->has_begun && tt_log_is_heading(text.bytes, text.size)))) {
        tt_pass_over(survey, TT_NOTES, text);
        return;
    }
    survey->is_broken = true;
    /* Opening a port may reset its unit, which then says anything. */
    if (!survey->has_begun &&
        ((is_live && !has_ending) || survey->fragments++ < survey->most_lines)) {
        tt_pass_over(survey, TT_CUT_AT_START, text);
    } else if (text.bytes + text.size == survey->end && !has_ending) {
        tt_pass_over(survey, TT_CUT_AT_END, text);
    } else {
        survey->results.has_telegram = survey->results.has_telegram || has_ending;
        tt_blame(survey, survey->general[TT_CHECK_STRAY], text, "%zu byte%s %s", text.size,
                 text.size == 1 ? "" : "s",
                 has_ending ? "of a telegram that has lost its start" : "outside any telegram");
        tt_report(survey, text, NULL, (struct tt_bindings){0});
        survey->sighting.fault_count = 0;
    }
}

/* Returns where the next thing begins. */
static const uint8_t *take_damaged(struct tt_survey *survey, const struct tt_miss *miss,
                                   struct tt_piece text)
{
    struct tt_miss next;

    if (miss->is_cut) {
        tt_pass_over(survey, TT_CUT_AT_END, text);
        return survey->end;
    }
    /* Without line ends, the next telegram follows at once. */
    if (!miss->layout->template.pieces[0].field && miss->size < text.size)
        text.size = miss->size + find_damaged(survey, after(text, miss->size), &next);
    if (miss->size >= RECOGNISABLE_BYTES)
        survey->results.has_telegram = true;
    survey->has_begun = survey->is_broken = true;
    tt_layouts_blame(survey, miss, text);
    survey->sighting.fault_count = survey->sighting.stamp.size = 0;
    return text.bytes + text.size;
}

static bool is_addition(struct tt_piece text, bool is_before_telegram)
{
    return is_before_telegram ? tt_log_is_prefix(text.bytes, text.size)
                              : tt_log_is_suffix(text.bytes, text.size);
}

/* A reply that ends in a control character has the next thing on its line. */
static struct tt_piece up_to_control(struct tt_piece text)
{
    for (size_t size = 2; size < text.size; size++) {
        if (text.bytes[size - 1] < ' ' && isprint(text.bytes[size - 2]) &&
            text.bytes[size - 1] != '\t')
            text.size = size;
    }
    return text;
}

/* Takes the start of the text at least, and returns where the next thing begins. */
static const uint8_t *take_logged(struct tt_survey *survey, struct tt_piece text,
                                  bool is_before_telegram)
{
    struct tt_piece rest = take_remains(survey, text);
    struct tt_miss miss;

    if (rest.size < text.size)
        return rest.bytes;

    size_t start = find_damaged(survey, text, &miss);
    const struct tt_piece before = {NULL, text.bytes, start};
    const struct tt_piece framed = up_to_control(text);
    bool is_recognised = miss.size >= RECOGNISABLE_BYTES;
    /* Free text must not excuse a damaged telegram, unless the reply fits further without it. */
    size_t least_firm = is_recognised                      ? miss.size + 1
                        : ends_like_telegram(survey, text) ? SIZE_MAX
                                                           : 0;

    if (!is_recognised && is_addition(text, is_before_telegram)) {
        tt_take_addition(survey, text);
    } else if (is_reply(survey, text, least_firm)) {
        tt_pass_over(survey, TT_REPLIES, text);
    } else if (framed.size < text.size && is_reply(survey, framed, least_firm)) {
        tt_pass_over(survey, TT_REPLIES, framed);
        return text.bytes + framed.size;
    } else if (!miss.layout) {
        take_unknown(survey, text);
    } else if (is_addition(before, true)) {
        tt_take_addition(survey, before);
        return take_damaged(survey, &miss, after(text, start));
    } else {
        take_logged(survey, before, true);
        return text.bytes + start;
    }
    return text.bytes + text.size;
}

/* Where telegrams or replies begin with the mark, a comment needs a space or the mark after it. */
static bool may_be_data(const struct tt_survey *survey, struct tt_piece text)
{
    const struct tt_frames *frames = survey->suite->frames;

    if (frames ? survey->roles[*text.bytes] != START : !survey->roles[*text.bytes])
        return is_reply(survey, text, SIZE_MAX);
    if (text.size > 1 && text.bytes[1] != ' ' && text.bytes[1] != *text.bytes)
        return true;
    for (size_t i = 0; text.size > 1 && i < survey->kind_count; i++) {
        for (size_t j = 0; j < survey->kinds[i].layout_count; j++) {
            if (tt_match_outline(&survey->kinds[i].layouts[j].template, &survey->nothing_known,
                                 text.bytes, text.size)
                    .size >= RECOGNISABLE_BYTES)
                return true;
        }
    }
    return false;
}

bool tt_take_comment(struct tt_survey *survey)
{
    size_t reach = tt_reach(survey, survey->at);
    size_t at = survey->is_in_comment ? 0 : tt_log_comment_at(survey->at, reach);

    if (at == reach || survey->options.is_live)
        return false;

    const struct tt_piece line = tt_rest_of_line(survey, survey->at);

    if (!survey->is_in_comment) {
        /* One stray byte between telegrams that have no line ends must not hide them all. */
        if (may_be_data(survey, after(line, at)) ||
            (survey->is_mid_line && !tt_log_is_text(line.bytes, line.size)))
            return false;
        tt_pass_over(survey, TT_NOTES, line);
    }
    survey->at += line.size;
    survey->is_in_comment = survey->at < survey->end && !tt_is_line_end(*survey->at);
    return true;
}

void tt_take_between(struct tt_survey *survey, size_t size, bool is_before_telegram)
{
    const uint8_t *end = survey->at + size;

    if (size && survey->options.is_live) {
        take_unknown(survey, (struct tt_piece){NULL, survey->at, size});
        survey->at = end;
    }
    while (survey->at < end)
        survey->at =
            take_logged(survey, (struct tt_piece){NULL, survey->at, (size_t)(end - survey->at)},
                        is_before_telegram);
}
