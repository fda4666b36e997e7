#include "run/exchange/attempt.h"

static const struct tt_template SILENCE = {0};

static void add(struct tt_due_replies *due, const struct tt_call *call,
                const struct tt_template *template, struct tt_meaning meaning)
{
    struct tt_arena *arena = &due->arena;
    struct tt_scope *scope = tt_arena_allocate(arena, sizeof(*scope));
    bool is_anything = template->count == 1 && template->is_open_ended;

    meaning.context = meaning.context ? meaning.context : &call->context;
    *scope = tt_scope_of(meaning.context);
    *TT_APPEND(arena, due->candidates, due->count) = (struct tt_candidate){
        template, scope, tt_unit_contradicts(call->context.unit, meaning.reply_reading)};
    *TT_APPEND(arena, due->meanings, due->meaning_count) = meaning;
    due->allows_silence = due->allows_silence || !template->count || is_anything;
    due->allows_reply = due->allows_reply || (template->count && !meaning.is_busy);
}

static void add_all(struct tt_due_replies *due, const struct tt_call *call,
                    const struct tt_choices *replies, struct tt_meaning meaning)
{
    for (size_t i = 0; i < replies->count; i++) {
        meaning.reply_reading = replies->items[i].reading;
        add(due, call, replies->items[i].template, meaning);
    }
}

static void add_accepted(struct tt_due_replies *due, const struct tt_call *call,
                         const struct tt_reading *reading)
{
    struct tt_meaning meaning = {.outcome_reading = reading, .answer = TT_ACCEPTED};
    const struct tt_place *moves_to = call->moves_to;
    bool changes_line =
        moves_to && !tt_line_equal(&moves_to->line, &tt_unit_place(call->context.unit)->line);

    if (call->acknowledgement != TT_ACK_DUE || (changes_line && call->answered_at == TT_AT_EITHER))
        add(due, call, &SILENCE, meaning);
    if (call->acknowledgement == TT_ACK_MUTED)
        return;
    if (!moves_to || call->answered_at != TT_AT_NEW)
        add_all(due, call, &call->exchange->expect, meaning);
    if (moves_to && call->answered_at != TT_AT_OLD) {
        struct tt_context *moved =
            tt_arena_allocate(&call->context.unit->point.arena, sizeof(*moved));

        *moved = call->context;
        moved->place = moves_to;
        meaning.context = moved;
        add_all(due, call, &call->exchange->expect, meaning);
    }
}

void tt_due_replies_list(struct tt_due_replies *due, const struct tt_call *call)
{
    const struct tt_dialect *dialect = &call->mode->dialect;
    const struct tt_choices *outcomes = call->step ? &call->step->outcomes : NULL;

    *due = (struct tt_due_replies){0};
    if (!outcomes || !outcomes->count || call->must_not_answer)
        add_accepted(due, call, NULL);
    for (size_t i = 0; outcomes && i < outcomes->count && !call->must_not_answer; i++) {
        const struct tt_choice *outcome = &outcomes->items[i];
        const struct tt_meaning meaning = {.outcome_reading = outcome->reading,
                                           .answer = outcome->refusal ? TT_REFUSED : TT_SILENT};

        if (outcome->is_accepted)
            add_accepted(due, call, outcome->reading);
        else if (outcome->refusal)
            add_all(due, call, &outcome->refusal->replies, meaning);
        else
            add(due, call, &SILENCE, meaning);
    }
    for (size_t i = 0; call->takes_any_refusal && i < dialect->refusal_count; i++)
        add_all(due, call, &dialect->refusals[i].replies,
                (struct tt_meaning){.answer = TT_REFUSED});
    if (call->exchange->fallback && due->allows_reply)
        add_all(due, call, &call->exchange->fallback_after->replies,
                (struct tt_meaning){.asks_for_fallback = true});
    if (due->allows_reply && !call->only_listens && call->exchange->send)
        add_all(due, call, &dialect->busy, (struct tt_meaning){.is_busy = true});
}
