/* A reply that need not come may still come late, if the host stalls. It is passed over then, but
 * only once, and only if it would have been right. */
#include "run/exchange/attempt.h"

/* A capture may be what a later step judges, and it is too late for that. */
static bool can_come_late(const struct tt_template *template)
{
    for (size_t i = 0; i < template->count; i++) {
        if (template->pieces[i].field && template->pieces[i].field->name)
            return false;
    }
    return template->count && !template->is_open_ended;
}

void tt_late_reply_allow(struct tt_unit *unit, const struct tt_due_replies *due)
{
    struct tt_arena *arena = &unit->point.arena;

    unit->late.candidates = NULL;
    unit->late.count = 0;
    for (size_t i = 0; i < due->count; i++) {
        const struct tt_template *template = due->candidates[i].template;

        /* Where anything would have done, anything may still come. */
        unit->late.may_be_anything =
            unit->late.may_be_anything || (template->is_open_ended && template->count == 1);
        if (!can_come_late(template) || due->meanings[i].is_late)
            continue;

        struct tt_context *context = tt_arena_allocate(arena, sizeof(*context));
        struct tt_scope *scope = tt_arena_allocate(arena, sizeof(*scope));

        *context = *due->meanings[i].context;
        *scope = tt_scope_of(context);
        *TT_APPEND(arena, unit->late.candidates, unit->late.count) =
            (struct tt_candidate){.template = template, .scope = scope, .is_unlikely = true};
    }
}

void tt_late_reply_add(struct tt_due_replies *due, const struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;

    for (size_t i = 0; due->count && !call->must_not_answer && i < unit->late.count; i++) {
        *TT_APPEND(&due->arena, due->candidates, due->count) = unit->late.candidates[i];
        *TT_APPEND(&due->arena, due->meanings, due->meaning_count) = (struct tt_meaning){
            .context = unit->late.candidates[i].scope->context, .is_late = true};
    }
}

bool tt_late_reply_take(struct tt_unit *unit, const struct tt_piece *bytes)
{
    for (size_t i = 0; i < unit->late.count; i++) {
        struct tt_match match;

        tt_match(&match, unit->late.candidates[i].template, unit->late.candidates[i].scope,
                 bytes->bytes, bytes->size, &unit->point.arena);
        if (match.fit == TT_FIT_RIGHT && match.size == bytes->size) {
            unit->late.count = 0;
            tt_unit_note(unit, "that was a late reply to an earlier request");
            return true;
        }
    }
    return false;
}
