/* The few cases in which a request gets another try. */
#include <string.h>

#include "base/notation.h"
#include "run/exchange/attempt.h"
#include "run/exchange/timing.h"

enum {
    MOST_COLLISIONS = 3,
    MOST_LOST = 2,
    MOST_LATE = 4,
    MOST_CLOSED_PAUSES = 3,
    MOST_STRAY_BYTES = 2
};

/* A dialect without a probe has only its first request to show that the line echoes. */
static bool reveals_echo(const struct tt_call *call, const struct tt_reply *reply)
{
    const struct tt_channel *channel = &call->context.unit->channel;

    return !call->mode->dialect.probe.send && !channel->echoes && reply->kind == TT_REPLY_WRONG &&
           channel->bytes_heard == reply->bytes.size && reply->bytes.size >= call->sent.size &&
           reply->match.fault < call->sent.size &&
           memcmp(reply->bytes.data, call->sent.bytes, call->sent.size) == 0;
}

/* On two wires, a unit that is talking does not hear, and the host misses part of what it says.
 * Bytes that begin like a reply show that the request was heard. */
static bool has_collided(const struct tt_call *call, const struct tt_reply *reply, uint64_t sent_us)
{
    const struct tt_unit *unit = call->context.unit;

    if (reply->kind == TT_REPLY_WRONG)
        return tt_controls_unsolicited(unit, call->mode) && reply->match.fault < 2 &&
               !tt_contact_is_switching(unit->contact) && !call->moves_to &&
               (tt_notation_is_text(reply->bytes.data, reply->bytes.size) ||
                !tt_call_is_too_late_for_reply(call, reply->started_us)) &&
               !tt_call_is_dialect_reply(call, &reply->bytes);
    return reply->kind == TT_REPLY_NONE && reply->unsolicited_us &&
           reply->unsolicited_us <= sent_us + tt_link_traits(unit->channel.link)->resolution_us;
}

/* A unit that switches its driver on may put a spike on the line. What is text is its own. */
static bool has_stray_byte(const struct tt_call *call, const struct tt_reply *reply)
{
    const uint8_t *got = reply->bytes.data;

    return call->mode->dialect.protocol->wake_up && reply->kind == TT_REPLY_WRONG &&
           !call->moves_to && reply->bytes.size > 1 && (got[0] < ' ' || got[0] > '~') &&
           got[1] == call->sent.bytes[0];
}

int tt_call_most_busy(const struct tt_call *call)
{
    return (int)((call->mode->dialect.busy_timeout_us + TT_BUSY_PAUSE_US - 1) / TT_BUSY_PAUSE_US);
}

const char *tt_call_reason_to_repeat(const struct tt_call *call, const struct tt_reply *reply,
                                     const struct tt_meaning *meaning, uint64_t sent_us,
                                     struct tt_attempts *attempts)
{
    const struct tt_channel *channel = &call->context.unit->channel;
    struct tt_point_state *now = &call->context.unit->now;

    if (!call->sent.size || call->must_not_answer || (call->is_trial && !call->fault))
        return NULL;
    if (reveals_echo(call, reply)) {
        tt_channel_expect_echo(&call->context.unit->channel);
        return "the reply began with the request";
    }
    if (reply->kind == TT_REPLY_EXPECTED && meaning->is_busy)
        return ++attempts->busy < tt_call_most_busy(call) ? "the unit is busy" : NULL;
    /* A unit need not listen until it has answered. Only one such reply is ever passed over. */
    if (reply->kind == TT_REPLY_NONE && attempts->met_late_reply && !call->may_change)
        return "the unit was still answering the request before";
    if (has_stray_byte(call, reply))
        return ++attempts->stray_bytes <= MOST_STRAY_BYTES ? "a stray byte came first" : NULL;
    if (has_collided(call, reply, sent_us))
        return ++attempts->collisions <= MOST_COLLISIONS ? "the request met a telegram" : NULL;
    if (reply->kind == TT_REPLY_EXPECTED && call->is_repeatable && reply->started_us > sent_us &&
        (tt_timing_is_late(&call->context, call->step, reply->started_us - sent_us) ||
         tt_timing_is_halting(&call->context, call->step, reply->pause_us)))
        return ++attempts->late <= MOST_LATE ? "the reply was late, perhaps by the host" : NULL;
    if (reply->kind == TT_REPLY_NONE && call->is_repeatable && !call->may_change &&
        now->is_irreversible) {
        now->has_asked_again = ++attempts->lost > MOST_LOST;
        return now->has_asked_again ? NULL : "no reply came, and the case cannot run again";
    }
    /* A host that stalls delivers both parts at once, and the unit rightly answers. */
    if (reply->kind == TT_REPLY_WRONG && call->is_repeatable && call->step &&
        call->step->damage.kind == TT_DAMAGE_SPLIT && tt_link_traits(channel->link)->resolution_us)
        return ++attempts->closed_pauses <= MOST_CLOSED_PAUSES
                   ? "the host may have closed the pause"
                   : NULL;
    return NULL;
}
