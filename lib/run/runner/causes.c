#include "run/runner/causes.h"

#include <string.h>

void tt_causes_free(struct tt_causes *causes)
{
    tt_arena_clear(&causes->arena);
}

void tt_causes_note_pass(struct tt_causes *causes, const struct tt_case *item)
{
    *TT_APPEND(&causes->arena, causes->passed, causes->passed_count) = item;
}

static bool same(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool has_same_root(const struct tt_fault *a, const struct tt_fault *b)
{
    const struct tt_symptom *x = &a->symptom;
    const struct tt_symptom *y = &b->symptom;

    if (a->party != b->party)
        return false;
    if (x->flaw || y->flaw)
        return same(x->flaw, y->flaw);
    if (a->kind >= TT_FAULT_NO_CONTACT)
        return a->kind == b->kind;
    if (a->kind == TT_FAULT_REFUSED && b->kind == a->kind && !same(x->due, "accepted"))
        return same(x->due, y->due) && same(x->answer, y->answer);
    return a->kind == b->kind && same(a->subject, b->subject) && same(x->part, y->part) &&
           same(x->damage, y->damage) && (a->subject || x->site.line == y->site.line);
}

size_t tt_causes_add(struct tt_causes *causes, const struct tt_failure *failure)
{
    struct tt_arena *arena = &causes->arena;
    size_t index = 0;

    while (index < causes->count &&
           !has_same_root(&causes->items[index].failures->fault, &failure->fault))
        index++;

    struct tt_cause *cause = index < causes->count ? &causes->items[index]
                                                   : TT_APPEND(arena, causes->items, causes->count);

    *TT_APPEND(arena, cause->failures, cause->count) = (struct tt_failure){
        .fault = tt_fault_copy(&failure->fault, arena),
        .point = tt_arena_printf(arena, "%s", failure->point),
        .message = tt_arena_printf(arena, "%s", failure->message),
        .fails_case = failure->fails_case,
    };
    return index + 1;
}

const char *tt_cause_key(const struct tt_cause *cause, struct tt_arena *arena)
{
    const struct tt_fault *fault = &cause->failures->fault;
    const char *what = fault->symptom.flaw ? fault->symptom.flaw : fault->subject;

    return tt_arena_printf(arena, "%s%s%s", tt_fault_kind_name(fault->kind), what ? " " : "",
                           what ? what : "");
}
