/* Decides whether a reply is right, and what it means. */

#include <string.h>

#include "codec/wording.h"
#include "protocol/stock_client.h"
#include "run/exchange/attempt.h"
#include "run/exchange/timing.h"

/* A reply of fewer bytes than this could be matched by noise. */
static const size_t SHORTEST_CERTAIN_MATCH = 4;

/* A frame that is malformed by its protocol explains a broken rule better than the rule does. */
static const char *diagnose(const struct tt_call *call, struct tt_bytes *out)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    const struct tt_bytes request = {(uint8_t *)call->sent.bytes, call->sent.size, 0};
    const struct tt_bytes reply = {(uint8_t *)call->got.bytes, call->got.size, 0};

    if (!protocol->name_request || call->is_secret)
        return NULL;
    return protocol->diagnose(&request, &reply, out);
}

static bool check_rules(struct tt_call *call)
{
    const struct tt_value *read = tt_bindings_find(&call->captures, "value");
    struct tt_context context = call->context;

    /* In a rule, `value` is what the reply holds, and not what it should. */
    if (read)
        context.value = *read;

    const struct tt_scope scope = tt_scope_of(&context);

    for (size_t i = 0; i < call->exchange->rule_count; i++) {
        const struct tt_rule *rule = &call->exchange->rules[i];
        struct tt_bytes cause = {0};

        if (tt_expression_holds(rule->check, &scope))
            continue;
        call->symptom = tt_symptom_of_rule(rule->check, &scope, &context.unit->point.arena);
        call->symptom.flaw = diagnose(call, &cause);
        if (!call->symptom.flaw)
            tt_wording_failure(&(struct tt_wording){&scope, call->closest, &cause}, rule->check,
                               rule->message);
        tt_call_fail(call, TT_FAULT_WRONG_VALUE, "%s", tt_bytes_text(&cause));
        tt_bytes_free(&cause);
        return false;
    }
    return true;
}

static bool conclude(struct tt_call *call, const struct tt_meaning *meaning, uint64_t took_us)
{
    struct tt_unit *unit = call->context.unit;
    struct tt_error error;

    call->answer = meaning->answer;
    if (meaning->is_busy)
        return tt_call_fail(call, TT_FAULT_BUSY, "still busy after %d tries",
                            tt_call_most_busy(call));
    for (size_t i = 0; i < call->captures.count; i++) {
        if (strcmp(call->captures.items[i].name, "value") != 0 || call->step)
            tt_bindings_set(&unit->now.locals, &unit->point.arena, call->captures.items[i].name,
                            call->captures.items[i].value);
    }
    tt_bindings_set(&unit->now.locals, &unit->point.arena, "reply-size",
                    tt_value_number((double)call->got.size));
    tt_bindings_set(&unit->now.locals, &unit->point.arena, "reply-time",
                    call->was_silent ? (struct tt_value){0}
                                     : tt_value_number((double)took_us / 1000));
    if (!call->is_trial && (!tt_unit_follow(unit, meaning->outcome_reading) ||
                            !tt_unit_follow(unit, meaning->reply_reading)))
        return false;
    if (call->was_silent)
        return true;
    if (call->step && call->step->via_libmodbus &&
        !tt_stock_client_accepts(call->sent.bytes, call->sent.size, call->got.bytes, call->got.size,
                                 &error))
        return tt_call_fail(call, TT_FAULT_WRONG_REPLY, "%s", error.message);
    return (call->answer != TT_ACCEPTED || check_rules(call)) &&
           (!call->step || tt_timing_judge_reply(&call->context, call->step, took_us));
}

static bool is_right_but_for_one_byte(const struct tt_due_replies *due,
                                      const struct tt_reply *reply)
{
    struct tt_bytes mended = {0};
    struct tt_arena arena = {0};
    bool fits = false;

    tt_bytes_append(&mended, reply->bytes.data, reply->bytes.size);
    for (unsigned byte = 0; !fits && reply->match.fault < mended.size && byte <= 0xFF; byte++) {
        mended.data[reply->match.fault] = (uint8_t)byte;
        for (size_t i = 0; !fits && i < due->count; i++) {
            const struct tt_candidate *candidate = &due->candidates[i];
            struct tt_match match;

            tt_match(&match, candidate->template, candidate->scope, mended.data, mended.size,
                     &arena);
            fits = match.fit == TT_FIT_RIGHT && match.size == mended.size &&
                   match.size >= SHORTEST_CERTAIN_MATCH;
        }
    }
    tt_arena_clear(&arena);
    tt_bytes_free(&mended);
    return fits;
}

/* An acknowledgement at the new line settings is garbled from its first bytes. If only one byte
 * is wrong after a change of rate, it came at the old rate, and the fault is the unit's. */
static bool is_heard_at_other_line(const struct tt_call *call, const struct tt_due_replies *due,
                                   const struct tt_reply *reply)
{
    const struct tt_line *line = &tt_unit_place(call->context.unit)->line;

    return reply->kind == TT_REPLY_WRONG && reply->match.fault < 2 && call->moves_to &&
           call->answered_at == TT_AT_EITHER &&
           (!call->step || tt_step_may_be_accepted(call->step)) &&
           !tt_line_equal(&call->moves_to->line, line) &&
           (call->moves_to->line.baud == line->baud || !is_right_but_for_one_byte(due, reply));
}

/* A unit that need not answer, as it may have changed modes, may be talking in the new one. */
static bool is_heard_in_other_mode(const struct tt_call *call, const struct tt_due_replies *due,
                                   const struct tt_reply *reply)
{
    return reply->kind == TT_REPLY_WRONG && reply->match.fault < 2 &&
           tt_contact_is_switching(call->context.unit->contact) && due->allows_silence;
}

static void measure_latency(struct tt_call *call, uint64_t took_us)
{
    struct tt_unit *unit = call->context.unit;
    uint64_t delay_us = tt_controls_delay_us(unit) + call->extra_delay_us;

    tt_contact_note_latency(unit->contact, took_us > delay_us ? took_us - delay_us : 0);
}

static bool is_in_a_telegram(struct tt_call *call, const struct tt_due_replies *due)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_bytes *passed_over = &unit->channel.skipped;

    for (size_t at = 0; at < passed_over->size; at++) {
        for (size_t i = 0; i < due->count; i++) {
            struct tt_match match;

            tt_match(&match, due->candidates[i].template, due->candidates[i].scope,
                     passed_over->data + at, passed_over->size - at, &unit->point.arena);
            if (match.fit == TT_FIT_RIGHT && match.size) {
                call->got = tt_call_keep(unit, passed_over);
                return true;
            }
        }
    }
    return false;
}

static bool judge_absence(struct tt_call *call, const struct tt_due_replies *due,
                          const struct tt_reply *reply)
{
    call->answer = TT_SILENT;
    call->was_silent = true;
    call->closest = NULL;

    const char *name = reply->kind == TT_REPLY_EXPECTED && !call->sent.size
                           ? tt_call_name_template(call, due->candidates[reply->candidate].template)
                           : NULL;

    if (name)
        return tt_call_fail(call, TT_FAULT_STRAY_BYTES, "sent %s, where none may come", name);
    if (reply->kind == TT_REPLY_EXPECTED || is_in_a_telegram(call, due))
        return call->sent.size ? tt_call_fail(call, TT_FAULT_NOT_REFUSED,
                                              "answered, where it should not have understood")
                               : tt_call_fail(call, TT_FAULT_STRAY_BYTES, "sent what it must not");
    return reply->kind == TT_REPLY_NONE ||
           (call->is_among_noise && (call->sent.size || reply->bytes.size <= TT_LONGEST_NOISE)) ||
           tt_call_fail(call, TT_FAULT_STRAY_BYTES, "sent %zu bytes that nothing asked for",
                        call->got.size);
}

/* A wrong reply may be most like the one that says "busy", but that is never what was due. Nor is
 * a refusal of a valid request, unless the reply is one. */
static bool is_closest_not_due(const struct tt_call *call, const struct tt_due_replies *due,
                               const struct tt_reply *reply)
{
    const struct tt_meaning *meaning = &due->meanings[reply->candidate];

    return meaning->is_busy ||
           (meaning->answer == TT_REFUSED && due->meanings->answer == TT_ACCEPTED && !call->step &&
            reply->match.size != reply->bytes.size);
}

static bool explain_against_due(struct tt_call *call, const struct tt_due_replies *due,
                                struct tt_reply reply, uint64_t waited_us)
{
    size_t first = 0;

    while (!due->candidates[first].template->count)
        first++;
    call->closest = due->candidates[first].template;
    call->closest_context = due->meanings[first].context;
    tt_match(&reply.match, call->closest, due->candidates[first].scope, reply.bytes.data,
             reply.bytes.size, &call->context.unit->point.arena);
    call->wrong_at = reply.match.fault;
    return tt_call_explain(call, &reply, waited_us);
}

bool tt_call_judge(struct tt_call *call, const struct tt_due_replies *due,
                   const struct tt_reply *reply, uint64_t sent_us, uint64_t waited_us)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_meaning *meaning = &due->meanings[reply->candidate];
    uint64_t took_us = reply->started_us > sent_us ? reply->started_us - sent_us : 0;
    bool is_noise =
        is_heard_at_other_line(call, due, reply) || is_heard_in_other_mode(call, due, reply);

    call->got = tt_call_keep(unit, &reply->bytes);
    if (call->sent.size)
        tt_requests_note_reply(&unit->now.requests, call->got);
    if (call->got.size)
        unit->last_reply = tt_reply_digest(&call->got);
    call->wrong_at = reply->kind == TT_REPLY_WRONG ? reply->match.fault : SIZE_MAX;
    call->closest = due->candidates[reply->candidate].template;
    call->closest_context = meaning->context;
    call->captures =
        reply->kind == TT_REPLY_EXPECTED ? reply->match.captures : (struct tt_bindings){0};
    call->started_us = reply->started_us;
    call->is_broken_off = reply->is_broken_off;
    call->was_silent = !reply->bytes.size || is_noise;
    unit->late.may_be_anything = is_noise || (call->was_silent && call->moves_to);
    if (call->was_silent && due->allows_silence && !call->is_trial)
        tt_late_reply_allow(unit, due);
    if (call->must_not_answer)
        return judge_absence(call, due, reply);
    if (is_noise) {
        call->answer = TT_ACCEPTED;
        return true;
    }
    if (reply->kind == TT_REPLY_WRONG && is_closest_not_due(call, due, reply))
        return explain_against_due(call, due, *reply, waited_us);
    if (reply->kind != TT_REPLY_EXPECTED)
        return tt_call_explain(call, reply, waited_us);
    if (call->sent.size && !call->was_silent && !call->exchange->timeout_us)
        measure_latency(call, took_us);
    return conclude(call, meaning, took_us) &&
           (!call->step || tt_timing_judge_pause(&call->context, call->step, reply->pause_us));
}
