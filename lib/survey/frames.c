/* Finds telegrams by the start and the end that all frames share, checks what else they share,
 * and then holds the body of each against its kind. */
#include <ctype.h>

#include "survey/frame_roles.h"
#include "survey/state.h"

struct frame {
    struct tt_piece text;     /* with its line end */
    size_t size;              /* without that, and without a logger's suffix */
    const uint8_t *mark;      /* before its checksum; NULL if there is none */
    const uint8_t *forbidden; /* the first byte of its data that may not be there; or NULL */
    struct tt_piece end;      /* empty if the next frame, or the end of the stream, comes first */
    size_t excess;            /* bytes between its checksum and its line end */
    struct tt_beginning beginning;
};

static void set_role(struct tt_survey *survey, struct tt_piece bytes, enum role role)
{
    for (size_t i = 0; i < bytes.size; i++)
        survey->roles[bytes.bytes[i]] = role;
}

void tt_frames_prepare(struct tt_survey *survey)
{
    const struct tt_frames *frames = survey->suite->frames;

    for (size_t byte = 0; byte <= UINT8_MAX; byte++)
        survey->roles[byte] = tt_picture_symbol_fits('X', (uint8_t)byte) ? DATA : FORBIDDEN;
    set_role(survey, frames->reserved, FORBIDDEN);
    set_role(survey, frames->escape, ESCAPE);
    set_role(survey, frames->mark, MARK);
    set_role(survey, frames->starts, START);
    tt_beginnings_prepare(survey);
    survey->roles['\r'] = survey->roles['\n'] = LINE_END;
}

static bool is_escape(const struct tt_survey *survey, const uint8_t *at)
{
    return survey->end - at > 2 && tt_picture_symbol_fits('H', at[1]) &&
           tt_picture_symbol_fits('H', at[2]);
}

static const uint8_t *skip_data(const uint8_t *roles, const uint8_t *at, const uint8_t *limit)
{
    while (limit - at >= 4 && (roles[at[0]] | roles[at[1]] | roles[at[2]] | roles[at[3]]) == DATA)
        at += 4;
    while (at < limit && roles[*at] == DATA)
        at++;
    return at;
}

/* A start byte with no header behind it is a fault in this frame, not the next one's start. */
static void measure(struct tt_survey *survey, struct frame *frame)
{
    const uint8_t *from = survey->at;
    const uint8_t *limit = from + tt_reach(survey, from);
    const uint8_t *at = from + 1;

    frame->mark = frame->forbidden = NULL;
    for (; (at = skip_data(survey->roles, at, limit)) < limit; at++) {
        enum role role = survey->roles[*at];

        if (role == ESCAPE && is_escape(survey, at))
            continue;
        if (role == LINE_END || (role == START && tt_beginning_at(survey, at).has_header))
            break;

        const uint8_t *forbidden = role == MARK ? frame->mark : at;

        if (forbidden && (!frame->forbidden || forbidden < frame->forbidden))
            frame->forbidden = forbidden;
        frame->mark = role == MARK ? at : frame->mark;
    }
    frame->size = (size_t)(at - from);
    frame->end = tt_line_end_at(survey, at);
    frame->text = (struct tt_piece){NULL, from, frame->size + frame->end.size};
}

/* What follows the checksum is a logger's suffix, or else stands where the line end belongs. */
static void take_suffix(struct tt_survey *survey, struct frame *frame)
{
    size_t digits = survey->suite->frames->digits;
    const uint8_t *end = frame->text.bytes + frame->size;
    const uint8_t *at = frame->mark ? frame->mark + 1 : end;

    frame->excess = 0;
    if ((size_t)(end - at) <= digits)
        return;
    while (at < end && isalnum(*at))
        at++;
    if (!survey->options.is_live && tt_log_is_suffix(at, (size_t)(end - at)))
        tt_take_addition(survey, (struct tt_piece){NULL, at, (size_t)(end - at)});
    else if (at == frame->mark + 1 + digits)
        frame->excess = (size_t)(end - at);
    else
        return;
    frame->size = (size_t)(at - frame->text.bytes);
    frame->forbidden = frame->forbidden && frame->forbidden < at ? frame->forbidden : NULL;
}

static size_t checksum_size(const struct frame *frame)
{
    return frame->mark ? (size_t)(frame->text.bytes + frame->size - frame->mark) - 1 : 0;
}

/* Counts the frame under a general check. Returns it, if the suite has it and the frame fails. */
static struct tt_finding *failing(struct tt_survey *survey, enum tt_check_kind check, bool holds)
{
    struct tt_finding *finding = survey->general[check];

    if (finding)
        finding->judged++;
    return holds ? NULL : finding;
}

enum trust {
    UNPROVEN,
    PROVEN,
    REFUTED
};

static enum trust check_sum(struct tt_survey *survey, const struct frame *frame)
{
    const struct tt_frames *frames = survey->suite->frames;
    size_t size = checksum_size(frame);
    struct tt_finding *finding = failing(survey, TT_CHECK_SUM_PRESENT, size > 0);
    bool is_hex = size <= 2 * sizeof(uint32_t);
    bool is_spelled = size == frames->digits;
    uint32_t value = 0;

    if (finding)
        tt_blame(survey, finding, frame->text, "it has no checksum");
    if (!size)
        return UNPROVEN;
    for (const uint8_t *at = frame->mark + 1; at <= frame->mark + size; at++) {
        /* No branch: whether a digit is a letter cannot be predicted. */
        is_spelled &= ((unsigned)(*at - '0') < 10) | ((unsigned)(*at - 'A') < 6);
        is_hex = is_hex && (is_spelled || isxdigit(*at));
        value = value << 4 | ((*at & 0xFU) + 9 * (*at >> 6));
    }
    finding = failing(survey, TT_CHECK_SUM_SPELLING, is_spelled);
    if (finding)
        tt_blame(survey, finding, frame->text, "the checksum %s is not %zu hex digits in capitals",
                 tt_quote(survey, frame->mark + 1, size), frames->digits);
    if (!is_hex)
        return REFUTED;

    const struct tt_scope scope = {.frame = frame->text.bytes,
                                   .frame_size = (size_t)(frame->mark + 1 - frame->text.bytes)};
    double right = tt_expression_evaluate(frames->checksum, &scope).number;

    finding = failing(survey, TT_CHECK_SUM_VALUE, value == right);
    if (finding)
        tt_blame(survey, finding, frame->text, "the checksum is %s, but the bytes give \"%0*X\"",
                 tt_quote(survey, frame->mark + 1, size), (int)frames->digits,
                 right >= 0 && right <= UINT32_MAX ? (unsigned)right : 0);
    return finding ? REFUTED : PROVEN;
}

static void check_syntax(struct tt_survey *survey, const struct frame *frame)
{
    const struct tt_frames *frames = survey->suite->frames;
    size_t length = frame->size + frames->end.size;
    struct tt_finding *finding = failing(survey, TT_CHECK_LENGTH, length <= frames->longest);

    if (finding)
        tt_blame(survey, finding, frame->text,
                 "it has %zu characters with its line end; %zu may be", length, frames->longest);
    finding = failing(survey, TT_CHECK_CHARACTERS, !frame->forbidden);
    if (finding)
        tt_blame(survey, finding, frame->text, "byte %td is %s, which %s",
                 frame->forbidden + 1 - frame->text.bytes, tt_quote(survey, frame->forbidden, 1),
                 survey->roles[*frame->forbidden] == ESCAPE       ? "two hex digits must follow"
                 : tt_picture_symbol_fits('X', *frame->forbidden) ? "is reserved"
                                                                  : "is not printable ASCII");
    finding = failing(survey, TT_CHECK_HEADER, frame->beginning.has_header);
    if (finding)
        tt_blame(survey, finding, frame->text, "it does not begin with a well-formed header");
}

static void judge(struct tt_survey *survey, const struct frame *frame)
{
    const struct tt_kind *kind = frame->beginning.kind;
    bool is_whole = frame->end.size || checksum_size(frame) || frame->size == TT_REACH ||
                    frame->text.bytes + frame->text.size == survey->end;
    enum trust trust = is_whole ? check_sum(survey, frame) : REFUTED;

    survey->results.telegrams++;
    survey->results.has_telegram =
        survey->results.has_telegram || frame->beginning.has_header || trust == PROVEN;
    survey->has_begun = true;
    survey->is_broken = false;
    check_syntax(survey, frame);
    if (frame->excess)
        tt_blame(survey, failing(survey, TT_CHECK_LINE_END, false), frame->text,
                 "%s follows the checksum",
                 tt_quote(survey, frame->text.bytes + frame->size, frame->excess));
    else if (frame->end.size)
        tt_count_line_end(survey, frame->text, survey->suite->frames->end, frame->end);
    else if (frame->text.bytes + frame->text.size < survey->end)
        tt_blame(survey, failing(survey, TT_CHECK_LINE_END, false), frame->text, "%s",
                 is_whole ? "it has no line end" : "it breaks off, and the next one begins");

    /* Behind a wrong checksum, the fields are not what the unit meant. */
    if (kind && trust != REFUTED) {
        tt_judge_body(survey, kind, frame->text,
                      frame->mark ? (size_t)(frame->mark - frame->text.bytes) : frame->size);
        return;
    }
    if (kind)
        kind->findings[TT_CHECK_LAYOUT]->shared++;
    if (survey->sighting.fault_count)
        tt_report(survey, frame->text, kind ? kind->telegram : NULL, (struct tt_bindings){0});
}

/* Whether a start byte with no header behind it is the start of a damaged frame. */
static bool starts_damaged(struct tt_survey *survey, const uint8_t *from)
{
    if (from > survey->at &&
        (survey->options.is_live || !tt_log_is_prefix(survey->at, (size_t)(from - survey->at))))
        return false;

    struct tt_piece line = tt_rest_of_line(survey, survey->at);

    if (tt_frames_has_checksum(survey, line))
        return true;
    if (survey->options.is_live)
        return survey->has_begun;
    return (from + 1 < survey->end && isupper(from[1])) || !tt_log_is_note(line.bytes, line.size);
}

void tt_frames_scan(struct tt_survey *survey)
{
    const struct tt_frames *frames = survey->suite->frames;
    const uint8_t *limit = survey->at + tt_reach(survey, survey->at);
    const uint8_t *from = survey->at;
    struct frame frame;
    bool is_found = false;

    for (; from < limit && survey->roles[*from] != LINE_END; from++) {
        if (survey->roles[*from] != START)
            continue;
        frame.beginning = tt_beginning_at(survey, from);
        is_found = frame.beginning.has_header || starts_damaged(survey, from);
        if (is_found)
            break;
    }
    if (from > survey->at)
        tt_take_between(survey, (size_t)(from - survey->at), is_found);
    if (!is_found)
        return;
    measure(survey, &frame);
    take_suffix(survey, &frame);

    bool is_last = from + frame.text.size == survey->end;

    /* The stream may end between the two bytes of a line end. */
    if (is_last && frame.end.size == 1 && frames->end.size == 2 && *frame.end.bytes == '\r')
        frame.end.size = 0;
    if (is_last && tt_log_stops_at(survey, from + frame.size, frames->end) &&
        (frames->digits ? checksum_size(&frame) < frames->digits : !frame.end.size))
        tt_pass_over(survey, TT_CUT_AT_END, frame.text);
    else
        judge(survey, &frame);
    survey->at += frame.text.size;
    survey->line += tt_is_line_end(survey->at[-1]);
}
