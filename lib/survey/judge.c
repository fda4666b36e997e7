/* Holds one telegram against one layout, and counts the outcome. */
#include <stdio.h>

#include "codec/wording.h"
#include "survey/state.h"

static void apply_rules(const struct tt_layout *layout, const struct tt_scope *scope,
                        struct tt_match *match)
{
    for (size_t i = 0; i < layout->kind->rule_count; i++) {
        const struct tt_rule *rule = &layout->kind->rules[i];
        struct tt_bytes cause = {0};

        if (tt_expression_holds(rule->check, scope))
            continue;
        tt_wording_failure(&(struct tt_wording){scope, &layout->template, &cause}, rule->check,
                           rule->message);
        snprintf(match->cause, sizeof(match->cause), "%s", tt_bytes_text(&cause));
        tt_bytes_free(&cause);
        match->fit = TT_FIT_WRONG_VALUE;
        return;
    }
}

void tt_judge(struct tt_survey *survey, const struct tt_layout *layout, struct tt_piece bytes,
              const struct tt_bindings *outer, struct tt_match *match)
{
    struct tt_known known = {.arguments = &layout->kind->telegram->arguments};
    struct tt_scope scope = tt_known_scope(&known);

    scope.bindings = outer;
    tt_match(match, &layout->template, &scope, bytes.bytes, bytes.size, &survey->scratch);
    if (match->fit == TT_FIT_WRONG_VALUE) {
        struct tt_match whole;

        /* The match stopped at the wrong value, short of the checksum and the other values. */
        tt_match(&whole, &layout->checksums, &scope, bytes.bytes, bytes.size, &survey->scratch);
        match->captures = whole.captures;
        if (whole.fit == TT_FIT_WRONG_CHECKSUM)
            *match = whole;
    }
    if (match->fit == TT_FIT_INCOMPLETE)
        snprintf(match->cause, sizeof(match->cause), "it ends before %s",
                 match->missing ? match->missing : "all of its fields have come");
    if (match->fit < TT_FIT_WRONG_VALUE || match->fit == TT_FIT_WRONG_CHECKSUM)
        match->captures = (struct tt_bindings){0};
    for (size_t i = 0; outer && match->captures.count && i < outer->count; i++)
        tt_bindings_set(&match->captures, &survey->scratch, outer->items[i].name,
                        outer->items[i].value);
    scope.bindings = &match->captures;
    known.size = match->size;
    if (match->fit == TT_FIT_RIGHT && outer)
        apply_rules(layout, &scope, match);
}

void tt_count(struct tt_survey *survey, const struct tt_kind *kind, struct tt_piece text,
              const struct tt_match *match)
{
    static const enum tt_check_kind order[] = {TT_CHECK_LAYOUT, TT_CHECK_CHECKSUM, TT_CHECK_VALUES};
    const bool fails[] = {match->fit < TT_FIT_WRONG_VALUE, match->fit == TT_FIT_WRONG_CHECKSUM,
                          match->fit == TT_FIT_WRONG_VALUE};

    for (size_t i = 0; i < TT_COUNT(order); i++) {
        struct tt_finding *finding = kind->findings[order[i]];

        if (!finding || (order[i] == TT_CHECK_VALUES && !kind->checks_values))
            continue;
        finding->judged++;
        if (fails[i]) {
            tt_blame(survey, finding, text, "%s", match->cause);
            return;
        }
    }
}

static size_t count_of(struct tt_piece text, uint8_t byte)
{
    size_t count = 0;

    for (size_t i = 0; i < text.size; i++)
        count += text.bytes[i] == byte;
    return count;
}

/* A group ends where its separator comes once more than the group has it. */
static struct tt_piece first_group(const struct tt_template *repeat, struct tt_piece rest)
{
    uint8_t separator = repeat->pieces[0].bytes[0];
    size_t left = 0;

    for (size_t i = 0; i < repeat->count; i++)
        left += count_of(repeat->pieces[i], separator);
    for (size_t size = 0; size < rest.size; size++) {
        if (rest.bytes[size] == separator && !left--)
            rest.size = size;
    }
    return rest;
}

/* The first form that has the right shape is the one. If none has, the fault is the first's. */
static void judge_group(struct tt_survey *survey, const struct tt_kind *kind, struct tt_piece rest,
                        const struct tt_bindings *head, struct tt_match *match)
{
    tt_judge(survey, kind->groups, first_group(&kind->groups->template, rest), head, match);
    for (size_t i = 1; i < kind->group_count && match->fit < TT_FIT_WRONG_VALUE; i++) {
        const struct tt_layout *group = &kind->groups[i];
        struct tt_match other;

        tt_judge(survey, group, first_group(&group->template, rest), head, &other);
        if (other.fit >= TT_FIT_WRONG_VALUE)
            *match = other;
    }
}

static void name_group(size_t number, struct tt_match *match)
{
    char cause[sizeof(match->cause)];

    snprintf(cause, sizeof(cause), "%s", match->cause);
    snprintf(match->cause, sizeof(match->cause), "in group %zu, %.220s", number, cause);
}

void tt_judge_body(struct tt_survey *survey, const struct tt_kind *kind, struct tt_piece text,
                   size_t size)
{
    struct tt_piece rest = {NULL, text.bytes, size};
    struct tt_bindings head = {0};
    struct tt_match match;

    tt_judge(survey, kind->layouts, rest, kind->group_count ? NULL : &head, &match);
    head = match.captures;
    for (size_t number = 1; kind->group_count && match.fit == TT_FIT_RIGHT; number++) {
        rest = (struct tt_piece){NULL, rest.bytes + match.size, rest.size - match.size};
        if (number > 1 && !rest.size)
            break;
        if (number > 1)
            tt_report(survey, text, kind->telegram, match.captures);
        judge_group(survey, kind, rest, &head, &match);
        if (match.fit != TT_FIT_RIGHT)
            name_group(number, &match);
    }
    tt_count(survey, kind, text, &match);
    tt_report(survey, text, kind->telegram, match.captures);
}
