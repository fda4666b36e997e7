/* Keeps a late reply with its own request, so that later ones are not one behind.
 *
 * A reply that is due is waited for past its timeout, and is then a fault. One that need not come
 * may be late if the host stalls. It is passed over then, but only once, and only if it would have
 * been right. */
#include "base/clock.h"
#include "run/exchange/attempt.h"

/* After the request. A longer wait could outlast an open line, and so hide it. */
static const uint64_t OVERDUE_US = TT_SECONDS(2);
static const uint64_t LEAST_OVERTIME_US = TT_MS(500);
static const uint64_t SLOWEST_PROBE_US = TT_SECONDS(5);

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

static uint64_t longer(uint64_t a_us, uint64_t b_us)
{
    return a_us > b_us ? a_us : b_us;
}

bool tt_late_reply_await(const struct tt_call *call, struct tt_wait wait, uint64_t waited_us,
                         struct tt_reply *reply)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_protocol *protocol = unit->channel.protocol;
    bool is_judged = !call->is_trial || call->fault;
    struct tt_reply late;

    if (!call->sent.size || call->must_not_answer || call->timeout_us ||
        (!is_judged && !unit->late.slowest_us))
        return false;
    wait.deadline_us += longer(longer(OVERDUE_US, waited_us + LEAST_OVERTIME_US),
                               tt_controls_delay_us(unit) + unit->late.slowest_us * 3 / 2) -
                        waited_us;
    tt_reply_receive(&unit->channel, &wait, &late, &unit->point.arena);
    /* So long after the request, other bytes may be anything, such as a start message. */
    if (late.kind == TT_REPLY_NONE ||
        (late.kind == TT_REPLY_WRONG && !protocol->is_can &&
         !(protocol->is_sound && protocol->is_sound(late.bytes.data, late.bytes.size)) &&
         !tt_call_is_dialect_reply(call, &late.bytes))) {
        tt_bytes_free(&late.bytes);
        return false;
    }
    tt_bytes_free(&reply->bytes);
    *reply = late;
    return true;
}

void tt_late_reply_blame(struct tt_call *call, uint64_t took_us, uint64_t waited_us)
{
    struct tt_unit *unit = call->context.unit;
    struct tt_call judged = *call;
    uint64_t enough_s = (took_us * 5 / 4 + TT_SECONDS(1) - 1) / TT_SECONDS(1);

    unit->late.slowest_us = longer(unit->late.slowest_us, took_us);
    /* A read that the unit need not support has been shown to be supported. */
    judged.is_trial = call->is_trial && !call->fault;
    judged.symptom.flaw = "late-reply";
    tt_call_fail(&judged, TT_FAULT_TIMING,
                 "the reply came late, after %.0f ms (it was due within %.0f ms; --timeout %us "
                 "would allow it)",
                 (double)took_us / 1000, (double)waited_us / 1000, (unsigned)enough_s);
}

void tt_late_reply_drop_copies(const struct tt_call *call, const struct tt_reply *reply,
                               uint64_t sent_us)
{
    struct tt_channel *channel = &call->context.unit->channel;
    const struct tt_wake_up *wake_up = channel->protocol->wake_up;

    if (!wake_up || !call->sent.size || !reply->bytes.size ||
        reply->started_us < sent_us + wake_up->waking_us)
        return;
    for (size_t size = call->sent.size; size < channel->request_size; size += call->sent.size)
        tt_channel_drain(channel,
                         tt_channel_now_us(channel) + wake_up->waking_us +
                             tt_line_time_us(&channel->line, call->sent.size + reply->bytes.size));
}

static bool hears_another_reply(const struct tt_call *probe, uint64_t within_us)
{
    struct tt_unit *unit = probe->context.unit;
    struct tt_due_replies due;
    struct tt_reply reply;

    tt_due_replies_list(&due, probe);

    const struct tt_wait wait = {due.candidates, due.count,
                                 tt_channel_now_us(&unit->channel) + within_us,
                                 tt_controls_unsolicited(unit, probe->mode), true};

    tt_reply_receive(&unit->channel, &wait, &reply, &due.arena);

    bool is_reply = reply.bytes.size &&
                    (reply.kind == TT_REPLY_EXPECTED || reply.bytes.size % probe->got.size == 0);

    tt_bytes_free(&reply.bytes);
    tt_arena_clear(&due.arena);
    return is_reply;
}

void tt_late_reply_settle_probes(const struct tt_call *probe, const struct tt_place *place,
                                 uint64_t sent_us, bool is_answered)
{
    struct tt_unit *unit = probe->context.unit;
    struct tt_late_replies *late = &unit->late;
    unsigned copies = unit->channel.protocol->wake_up
                          ? (unsigned)(unit->channel.request_size / probe->sent.size)
                          : 1;

    if (!late->open_probes || !tt_place_equal(place, &late->probed)) {
        late->open_probes = 0;
        late->first_probe_us = sent_us;
        late->probed = *place;
    }
    if (!is_answered || late->open_probes)
        late->open_probes += copies - is_answered;
    if (!is_answered)
        return;

    uint64_t took_us = tt_channel_now_us(&unit->channel) - late->first_probe_us;

    if (took_us > SLOWEST_PROBE_US)
        took_us = SLOWEST_PROBE_US;
    for (; late->open_probes && probe->got.size &&
           hears_another_reply(probe, took_us + LEAST_OVERTIME_US / 2);
         late->open_probes--) {
        late->slowest_us = longer(late->slowest_us, took_us);
        tt_unit_note(unit, "that was a late reply to an earlier probe");
    }
    late->open_probes = 0;
}
