/* Finds telegrams by their layouts: one is wherever a layout has the right shape. */
#include "survey/attempt.h"

enum {
    MAY_START = 1
};

void tt_layouts_prepare(struct tt_survey *survey)
{
    for (size_t i = 0; i < survey->kind_count; i++) {
        for (size_t j = 0; j < survey->kinds[i].layout_count; j++) {
            const struct tt_layout *layout = &survey->kinds[i].layouts[j];
            size_t lines = layout->line_count - 1;

            survey->most_lines = lines > survey->most_lines ? lines : survey->most_lines;
            for (size_t code = 0; code <= UINT8_MAX; code++) {
                const uint8_t byte = (uint8_t)code;

                if (tt_match_outline(&layout->template, &survey->nothing_known, &byte, 1).size)
                    survey->roles[byte] = MAY_START;
            }
        }
    }
}

struct choice {
    struct tt_attempt attempt;
    struct tt_match match;
};

static int score_of(const struct tt_match *match)
{
    return match->fit == TT_FIT_RIGHT ? 2 : match->fit == TT_FIT_WRONG_VALUE;
}

/* Of layouts with the right shape: the longest, the soundest, the one whose line ends are there.
 * A fault goes to the kind that the log is full of. */
static bool is_better(const struct choice *a, const struct choice *b)
{
    if (a->attempt.end != b->attempt.end)
        return a->attempt.end > b->attempt.end;
    if (score_of(&a->match) != score_of(&b->match))
        return score_of(&a->match) > score_of(&b->match);
    if (a->attempt.is_changed != b->attempt.is_changed)
        return b->attempt.is_changed;
    return a->match.fit != TT_FIT_RIGHT &&
           tt_layout_times_seen(a->attempt.layout) > tt_layout_times_seen(b->attempt.layout);
}

static bool choose(struct tt_survey *survey, const uint8_t *from, struct choice *best)
{
    const struct tt_bindings none = {0};
    struct choice choice;

    best->attempt.layout = NULL;
    for (size_t i = 0; i < survey->kind_count; i++) {
        struct tt_kind *kind = &survey->kinds[i];

        for (size_t j = 0; j < kind->layout_count; j++) {
            if (!tt_layout_may_start(survey, &kind->layouts[j], from))
                continue;
            choice.attempt = tt_attempt_layout(survey, &kind->layouts[j], from);
            if (choice.attempt.outline.fit != TT_FIT_RIGHT || choice.attempt.end == from)
                continue;
            tt_judge(survey, &kind->layouts[j], choice.attempt.bytes, &none, &choice.match);
            if (!best->attempt.layout || is_better(&choice, best))
                *best = choice;
            else if (choice.match.fit == TT_FIT_RIGHT && best->attempt.layout->kind != kind &&
                     !is_better(best, &choice))
                kind->findings[TT_CHECK_LAYOUT]->shared++;
        }
    }
    return best->attempt.layout != NULL;
}

static void take(struct tt_survey *survey, const struct choice *choice)
{
    const struct tt_attempt *attempt = &choice->attempt;
    const struct tt_kind *kind = attempt->layout->kind;
    const uint8_t *end = attempt->end + tt_line_end_at(survey, attempt->end).size;
    const struct tt_piece text = {NULL, survey->at, (size_t)(end - survey->at)};

    survey->results.telegrams++;
    survey->results.has_telegram = survey->has_begun = true;
    survey->is_broken = false;
    tt_take_addition(survey, attempt->suffix);
    if (attempt->got_end.size)
        tt_count_line_end(survey, text, attempt->wire_end, attempt->got_end);
    tt_count(survey, kind, text, &choice->match);
    tt_report(survey, text, kind->telegram, choice->match.captures);
    tt_advance(survey, end);
}

void tt_layouts_scan(struct tt_survey *survey)
{
    const uint8_t *limit = survey->at + tt_reach(survey, survey->at);
    const uint8_t *from = survey->at;
    struct choice choice;
    bool is_found = false;

    while (from < limit && !tt_is_line_end(*from) &&
           !(is_found = survey->roles[*from] && choose(survey, from, &choice)))
        from++;
    tt_take_between(survey, (size_t)(from - survey->at), is_found);
    if (is_found && survey->at == from)
        take(survey, &choice);
}
