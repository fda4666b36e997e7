#include "run/exchange/attempt.h"

#include "base/clock.h"

enum {
    MOST_TELEGRAMS = 3 /* that put a request off */
};

/* A reply that need not come is waited for longer than one that must not. */
static const uint64_t OPTIONAL_REPLY_US = TT_MS(100);

bool tt_call_expect_quiet(struct tt_unit *unit, uint64_t until_us)
{
    struct tt_bytes stray = {0};
    struct tt_call call = {.context = {.unit = unit}, .mode = tt_unit_mode(unit)};

    if (tt_reply_expect_none(&unit->channel, tt_controls_unsolicited(unit, tt_unit_mode(unit)),
                             until_us, &stray))
        return true;
    call.got = tt_call_keep(unit, &stray);
    call.started_us = unit->channel.heard_us - tt_line_time_us(&unit->channel.line, stray.size);
    tt_bytes_free(&stray);
    if (unit->late.may_be_anything || tt_late_reply_take(unit, &call.got))
        return true;
    if (call.got.size > 1 && tt_reply_digest(&call.got) == unit->last_reply) {
        call.symptom.flaw = "repeated-reply";
        return tt_call_fail(&call, TT_FAULT_STRAY_BYTES, "sent its reply a second time");
    }
    if (call.got.size == 1 && (*call.got.bytes == 0x00 || *call.got.bytes == 0xFF))
        return tt_call_fail(&call, TT_FAULT_STRAY_BYTES,
                            "sent 1 byte that nothing asked for: the unit adds the %02X, or a bus "
                            "without bias resistors makes one as the unit's driver lets go",
                            *call.got.bytes);
    return tt_call_fail(&call, TT_FAULT_STRAY_BYTES, "sent %zu byte%s that nothing asked for",
                        call.got.size, call.got.size == 1 ? "" : "s");
}

/* A unit may need its rest after a telegram too, but a fast stream leaves no room for one. */
static bool rest_quietly(struct tt_unit *unit)
{
    struct tt_channel *channel = &unit->channel;
    uint64_t until_us = tt_channel_rested_us(channel);

    /* A byte too many comes in the silence after a frame, and is no part of the next reply. */
    if (channel->is_answered && channel->protocol->gap_us &&
        until_us < channel->heard_us + channel->protocol->gap_us(&channel->line))
        until_us = channel->heard_us + channel->protocol->gap_us(&channel->line);

    bool is_quiet = tt_call_expect_quiet(unit, until_us);

    for (int i = 0; i < MOST_TELEGRAMS && is_quiet && !channel->protocol->is_can &&
                    tt_channel_now_us(channel) < channel->heard_us + channel->pause_us;
         i++)
        is_quiet = tt_call_expect_quiet(unit, channel->heard_us + channel->pause_us);
    return is_quiet;
}

static uint64_t patience_us(const struct tt_call *call, const struct tt_due_replies *due)
{
    const struct tt_unit *unit = call->context.unit;
    uint64_t delay_us = tt_controls_delay_us(unit) + call->extra_delay_us;
    uint64_t own_us = tt_scope_duration_us(&call->context, call->step ? call->step->timeout : NULL,
                                           call->exchange->timeout_us);
    uint64_t link_us = tt_link_traits(unit->channel.link)->resolution_us;

    if (call->timeout_us)
        return call->timeout_us;
    /* A request with a timeout of its own is slow already, so the user's never shortens it. */
    if (own_us && own_us < unit->waits.timeout_us && call->sent.size && !call->must_not_answer &&
        !due->allows_silence)
        own_us = unit->waits.timeout_us;
    if (own_us)
        return delay_us + own_us + link_us;
    if (call->must_not_answer || due->allows_silence)
        return delay_us + tt_controls_silence_us(unit, call->mode) +
               (due->allows_silence && due->allows_reply ? OPTIONAL_REPLY_US : 0);
    return delay_us + tt_controls_timeout_us(unit, call->mode) + link_us +
           tt_scope_duration_us(&call->context, call->step ? call->step->latest : NULL, 0);
}

/* Noise is to be expected from a unit that is starting, at other line settings, and by a step
 * that only watches for certain bytes. */
static bool is_among_noise(const struct tt_call *call)
{
    const struct tt_unit *unit = call->context.unit;

    return call->skips_noise || unit->skips_noise || unit->late.may_be_anything ||
           unit->channel.is_mid_frame ||
           (call->must_not_answer &&
            (!call->exchange->send ||
             !tt_line_equal(&unit->channel.line, &tt_unit_place(unit)->line)));
}

/* A trial may go where nobody is meant to be, so its silence says nothing. */
static void note_contact(const struct tt_call *call, const struct tt_due_replies *due,
                         const struct tt_reply *reply, uint64_t begun_us)
{
    struct tt_unit *unit = call->context.unit;

    if (!call->sent.size || call->must_not_answer)
        return;
    unit->now.lacks_reply = due->allows_reply && due->allows_silence && !reply->bytes.size;
    if (unit->now.lacks_reply)
        tt_contact_doubt_identity(unit->contact);
    if (reply->kind == TT_REPLY_EXPECTED && reply->bytes.size) {
        uint64_t took_us = tt_channel_now_us(&unit->channel) - begun_us;
        const struct tt_parameter *parameter = call->context.parameter;
        uint64_t *usual_us = &unit->counts.exchange_us;

        tt_contact_note_reply(unit->contact, unit->channel.heard_us);
        if (parameter && call->exchange == &parameter->read && !parameter->read_level)
            unit->answered_read = parameter;
        if (reply->bytes.size > unit->counts.longest_reply)
            unit->counts.longest_reply = reply->bytes.size;
        /* One slow reply, as when the host stalls, says little about the rest. */
        *usual_us = !*usual_us || took_us < *usual_us / 2
                        ? took_us
                        : (3 * *usual_us + (took_us < 2 * *usual_us ? took_us : 2 * *usual_us)) / 4;
    } else if (reply->kind == TT_REPLY_NONE && !due->allows_silence && !call->is_trial) {
        tt_contact_note_no_reply(unit->contact);
    }
}

static bool fail_for_deafness(struct tt_call *call, const struct tt_due_replies *due,
                              uint64_t rest_us)
{
    call->closest = due->candidates[0].template;
    call->symptom.flaw = "needs-rest";
    return tt_call_fail(call, TT_FAULT_NO_REPLY,
                        "no reply to a request that came %.1f ms after the last reply; the unit "
                        "answers after a rest of %g ms",
                        (double)rest_us / 1000, (double)call->context.unit->found_pause_us / 1000);
}

static bool exchange(struct tt_call *call, struct tt_attempts *attempts, bool *passed)
{
    struct tt_unit *unit = call->context.unit;
    struct tt_channel *channel = &unit->channel;
    uint64_t begun_us = tt_channel_now_us(channel);
    bool sends = call->exchange->send && !call->only_listens;

    channel->pause_us =
        call->step && call->step->omits_pause ? 0 : tt_controls_pause_us(unit, call->mode);

    bool was_quiet = !sends || call->skips_noise || unit->skips_noise || channel->is_mid_frame ||
                     rest_quietly(unit);
    struct tt_due_replies due;
    struct tt_reply reply;

    call->is_among_noise = is_among_noise(call);
    channel->can.only_listens = call->only_listens;
    call->had_stray_byte = attempts->stray_bytes > 0;
    channel->protocol = call->mode->dialect.protocol;
    channel->transcript.hides_bytes = call->is_secret;
    tt_bytes_truncate(&channel->skipped, 0);
    *passed = (!sends || tt_call_send(call)) && !tt_unit_is_stopped(unit);
    tt_due_replies_list(&due, call);
    tt_late_reply_add(&due, call);
    if (!*passed || !due.count) {
        *passed = *passed && was_quiet;
        tt_arena_clear(&due.arena);
        return true;
    }

    uint64_t sent_us = channel->sent_us;
    uint64_t request_end_us = tt_channel_request_end_us(channel);
    uint64_t now_us = tt_channel_now_us(channel);
    uint64_t waited_us = patience_us(call, &due);
    struct tt_wait wait = {
        due.candidates,
        due.count,
        (sent_us > now_us ? sent_us : now_us) + waited_us,
        call->only_listens ? NULL : tt_controls_unsolicited(unit, call->mode),
        call->is_among_noise && (due.allows_reply || call->must_not_answer),
    };

    tt_reply_receive(channel, &wait, &reply, &unit->point.arena);
    attempts->met_late_reply =
        reply.kind == TT_REPLY_EXPECTED && due.meanings[reply.candidate].is_late;
    if (attempts->met_late_reply) {
        wait.count -= unit->late.count;
        tt_late_reply_take(unit,
                           &(struct tt_piece){.bytes = reply.bytes.data, .size = reply.bytes.size});
        tt_bytes_free(&reply.bytes);
        tt_reply_receive(channel, &wait, &reply, &unit->point.arena);
    }

    uint64_t rest_us = channel->rest_us;
    bool is_late = reply.kind == TT_REPLY_NONE && rest_us >= unit->found_pause_us &&
                   tt_late_reply_await(call, wait, waited_us, &reply);

    /* The reply may have shown that the request took no time on this link. */
    if (tt_channel_request_end_us(channel) != request_end_us && channel->written_us <= now_us)
        sent_us = tt_channel_request_end_us(channel);

    bool was_deaf = tt_rest_was_too_short(call, &due, &reply);
    bool must_hear = call->step && call->step->omits_pause;

    channel->is_mid_frame = false;
    if (!was_deaf)
        note_contact(call, &due, &reply, begun_us);

    const struct tt_meaning *meaning = &due.meanings[reply.candidate];
    const char *reason = was_deaf && !must_hear
                             ? "it came too soon after the last reply"
                             : tt_call_reason_to_repeat(call, &reply, meaning, sent_us, attempts);
    bool falls_back = !was_deaf && reply.kind == TT_REPLY_EXPECTED && meaning->asks_for_fallback;

    if (falls_back) {
        call->exchange = call->exchange->fallback;
    } else if (reason) {
        unit->counts.retries++;
        tt_unit_note(unit, "again, as %s", reason);
        tt_channel_drain(channel,
                         attempts->busy ? tt_channel_now_us(channel) + TT_BUSY_PAUSE_US : 0);
    } else if (was_deaf) {
        *passed = fail_for_deafness(call, &due, rest_us);
    } else {
        *passed = tt_call_judge(call, &due, &reply, sent_us, waited_us) && was_quiet;
    }
    tt_late_reply_drop_copies(call, &reply, sent_us);
    if (is_late)
        tt_late_reply_blame(call, reply.started_us - sent_us, waited_us);
    tt_bytes_free(&reply.bytes);
    tt_arena_clear(&due.arena);
    return !reason && !falls_back;
}

/* A node that has started again unasked is no longer in the state that the case needs. */
static void suspect_boot_up(struct tt_unit *unit)
{
    if (tt_contact_state(unit->contact) == TT_CONTACT_FOUND && unit->channel.can.has_booted &&
        unit->now.may_suspend)
        tt_unit_fail(unit, TT_FAULT_LOST_CONTACT, NULL, "sent a boot-up that nothing asked for");
}

bool tt_call_attempt(struct tt_call *call, struct tt_attempts *attempts, bool *passed)
{
    struct tt_unit *unit = call->context.unit;

    call->answer = TT_NO_ANSWER;
    /* Not after the call: a quick node boots before its reset has been noted. */
    suspect_boot_up(unit);

    bool is_final = tt_unit_is_stopped(unit) || exchange(call, attempts, passed);

    unit->channel.transcript.hides_bytes = false;
    if (is_final && *passed && call->sent.size && !call->got.size &&
        (call->step
             ? (call->may_change || !call->context.place) && call->step->damage.kind == TT_UNDAMAGED
             : call->may_change))
        unit->now.unconfirmed_steps = 2;
    else if (is_final && *passed && call->step && call->got.size && unit->now.unconfirmed_steps &&
             unit->now.answered_step != unit->now.step)
        unit->now.unconfirmed_steps--;
    if (call->step && call->got.size)
        unit->now.answered_step = unit->now.step;
    if (is_final && call->mode->access.is_lost_on_error && call->answer != TT_ACCEPTED &&
        call->sent.size)
        tt_contact_set_level(unit->contact, TT_LEVEL_UNKNOWN);
    *passed = is_final && *passed && !tt_unit_is_stopped(unit);
    unit->counts.failed_calls += is_final && !*passed && !call->is_trial;
    return is_final;
}

bool tt_call_run_harmless(struct tt_call *call)
{
    struct tt_attempts attempts = {0};
    bool passed = false;

    while (!tt_call_attempt(call, &attempts, &passed))
        continue;
    return passed;
}

bool tt_call_try(struct tt_call *call)
{
    call->is_trial = true;
    return tt_call_run_harmless(call);
}

bool tt_call_run_optional(struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;
    struct tt_call first = *call;
    struct tt_fault fault = {0};

    first.fault = &fault;
    if (tt_call_try(&first)) {
        *call = first;
        call->fault = NULL;
        return true;
    }
    if (first.sent.size && !first.got.size)
        tt_contact_note_no_reply(unit->contact);
    unit->counts.failed_calls++;
    tt_channel_drain(&unit->channel, 0);

    call->fault = &(struct tt_fault){0};

    bool passed = tt_call_try(call);

    call->fault = NULL;

    if (!passed)
        tt_channel_drain(&unit->channel, 0);
    else if (fault.detail)
        tt_unit_add_fault(unit, fault);
    return passed;
}
