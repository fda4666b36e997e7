/* Tells from the bytes of a failed call whether the line can have spoilt them. */
#include <string.h>

#include "base/clock.h"
#include "base/notation.h"
#include "run/exchange/attempt.h"

enum {
    MOST_CLIPPED = 12,
    MOST_ALIKE = 6,
    SHORTEST_FRAME = 3, /* noise may have the form of a shorter one */

    MOST_JUNK_SEARCHED = 256
};

static const uint64_t HOST_DELAY_US = TT_MS(100);

static struct tt_match match(const struct tt_call *call, const uint8_t *data, size_t size)
{
    const struct tt_scope scope =
        tt_scope_of(call->closest_context ? call->closest_context : &call->context);
    struct tt_arena arena = {0};
    struct tt_match result = {0};

    if (call->closest && call->closest->count)
        tt_match(&result, call->closest, &scope, data, size, &arena);
    tt_arena_clear(&arena);
    result.captures = (struct tt_bindings){0};
    return result;
}

static bool has_swapped_checksum(const struct tt_protocol *protocol, const struct tt_piece *got)
{
    struct tt_bytes frame = {0};

    if (got->size < SHORTEST_FRAME)
        return false;
    tt_bytes_append(&frame, got->bytes, got->size - 2);
    tt_bytes_append(&frame, (uint8_t[]){got->bytes[got->size - 1], got->bytes[got->size - 2]}, 2);

    bool is_sound = protocol->is_sound(frame.data, frame.size);

    tt_bytes_free(&frame);
    return is_sound;
}

/* A right reply with other bytes before it. A single byte, or the tail of the last reply, is more
 * likely a fault of the unit. */
static bool is_amid_noise(const struct tt_call *call)
{
    const struct tt_piece *got = &call->got;

    if (!call->sent.size || call->started_us < call->context.unit->channel.written_us)
        return false;
    for (size_t at = 1; at < got->size && at < MOST_JUNK_SEARCHED; at++) {
        const struct tt_match inner = match(call, got->bytes + at, got->size - at);

        if (inner.fit == TT_FIT_RIGHT && inner.size >= SHORTEST_FRAME)
            return (at > 1 || got->size - inner.size > 2) &&
                   (call->closest->is_hex || !tt_notation_is_text(got->bytes, at));
    }
    return false;
}

/* Puts each wrong byte among the first `count` right in turn. */
static bool can_mend_start(const struct tt_call *call, struct tt_bytes *reply, size_t count)
{
    struct tt_match best = match(call, reply->data, reply->size);

    for (bool has_gained = true; has_gained && best.fit != TT_FIT_RIGHT &&
                                 (best.fault < count || best.fit == TT_FIT_WRONG_CHECKSUM);) {
        /* A checksum is judged before the address, which comes first. */
        size_t at = best.fault < count ? best.fault : 0;
        uint8_t chosen = reply->data[at];

        has_gained = false;

        for (unsigned byte = 0; byte <= 0xFF; byte++) {
            reply->data[at] = (uint8_t)byte;

            const struct tt_match tried = match(call, reply->data, reply->size);

            if (tried.fit > best.fit || (tried.fit == best.fit && tried.fault > best.fault)) {
                best = tried;
                chosen = (uint8_t)byte;
                has_gained = true;
            }
        }
        reply->data[at] = chosen;
    }
    return best.fit == TT_FIT_RIGHT && best.size == reply->size;
}

/* Free text can be the end of a reply, whatever it says. */
static bool is_free_text(const struct tt_call *call, struct tt_bytes *reply, size_t at)
{
    reply->data[at] = reply->data[at] == 'Q' ? 'W' : 'Q';
    return match(call, reply->data, reply->size).fit == TT_FIT_RIGHT;
}

/* Whether the bytes are the end of a right reply. */
static bool is_clipped(const struct tt_call *call, const uint8_t *data, size_t size)
{
    size_t longest = call->context.unit->counts.longest_reply;
    bool is_mended = false;

    /* A reply that begins rightly, from a unit that has been heard, has lost nothing there. */
    if (!call->sent.size || (longest && match(call, data, size).fault > 1))
        return false;
    for (size_t lost = 1; lost <= MOST_CLIPPED && !is_mended; lost++) {
        struct tt_bytes reply = {0};

        for (size_t i = 0; i < lost; i++)
            tt_bytes_append_byte(&reply, '0');
        tt_bytes_append(&reply, data, size);
        is_mended = can_mend_start(call, &reply, lost) &&
                    (longest <= TT_SHORT_REPLY || !is_free_text(call, &reply, lost));
        tt_bytes_free(&reply);
    }
    return is_mended;
}

bool tt_call_is_too_late_for_reply(const struct tt_call *call, uint64_t started_us)
{
    const struct tt_unit *unit = call->context.unit;

    return started_us > unit->channel.sent_us + tt_controls_likely_delay_us(unit) +
                            call->extra_delay_us + 2 * tt_contact_latency_us(unit->contact) +
                            tt_channel_quiet_us(&unit->channel) + HOST_DELAY_US;
}

/* Text that is unlike the reply from near its start, and comes later than one would. A telegram
 * that is only listened for may come at any time, so it must differ at once. Among telegrams, such
 * text is more likely the end of one. */
static bool may_be_start_message(const struct tt_call *call, const struct tt_match *whole)
{
    return call->got.size >= TT_SHORTEST_START_MESSAGE &&
           !(call->sent.size && tt_controls_unsolicited(call->context.unit, call->mode)) &&
           whole->fault < (call->sent.size ? MOST_ALIKE : 2) &&
           tt_notation_is_text(call->got.bytes, call->got.size) &&
           tt_call_is_too_late_for_reply(call, call->started_us);
}

enum tt_reception tt_call_reception(const struct tt_call *call)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    const struct tt_channel *channel = &call->context.unit->channel;
    const struct tt_piece *got = &call->got;

    if (!got->size || (protocol->is_can && (channel->can.has_booted || call->is_broken_off)))
        return TT_RECEPTION_SILENCE;
    if (protocol->is_can || (protocol->is_sound && (protocol->is_sound(got->bytes, got->size) ||
                                                    has_swapped_checksum(protocol, got))))
        return TT_RECEPTION_SOUND;

    const struct tt_match whole = match(call, got->bytes, got->size);
    bool has_shape = whole.fit >= TT_FIT_WRONG_VALUE && whole.size == got->size;
    bool is_binary = protocol->is_hex || (call->closest && call->closest->is_hex);

    if (has_shape && whole.fit != TT_FIT_WRONG_CHECKSUM && !protocol->is_sound &&
        tt_exchange_has_checksum(call->exchange))
        return whole.fit == TT_FIT_RIGHT ? TT_RECEPTION_SOUND : TT_RECEPTION_CLEAN;
    /* A line does not hold a right reply back. But free text that is late may be a start message.
     */
    if (whole.fit == TT_FIT_RIGHT && call->symptom.flaw && !call->closest->is_open_ended)
        return TT_RECEPTION_SOUND;
    if (whole.fit != TT_FIT_RIGHT && is_amid_noise(call))
        return TT_RECEPTION_AMID_NOISE;
    if (call->had_stray_byte)
        return TT_RECEPTION_DAMAGED;
    /* A refusal is a whole reply, though another was due. */
    if (!is_binary && call->symptom.answer)
        return TT_RECEPTION_CLEAN;
    if (!has_shape && may_be_start_message(call, &whole))
        return TT_RECEPTION_START_UP;
    if (whole.fit != TT_FIT_RIGHT && is_clipped(call, got->bytes, got->size))
        return TT_RECEPTION_CLIPPED;
    if (whole.fit == TT_FIT_WRONG_CHECKSUM || whole.fit == TT_FIT_INCOMPLETE ||
        protocol->is_sound || (!has_shape && is_binary) ||
        (!is_binary && !tt_notation_is_text(got->bytes, got->size)))
        return TT_RECEPTION_DAMAGED;
    return TT_RECEPTION_CLEAN;
}

struct tt_piece tt_call_all_heard(const struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;
    struct tt_bytes heard = {0};

    tt_bytes_append(&heard, unit->channel.skipped.data, unit->channel.skipped.size);
    tt_bytes_append(&heard, call->got.bytes, call->got.size);

    const struct tt_piece kept = tt_call_keep(unit, &heard);

    tt_bytes_free(&heard);
    return kept;
}

bool tt_call_heard_frame(const struct tt_call *call)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;

    if (protocol->is_can)
        return call->got.size > 0;

    const struct tt_piece heard = tt_call_all_heard(call);
    const struct tt_match whole = match(call, heard.bytes, heard.size);

    if (protocol->is_sound)
        return protocol->is_sound(heard.bytes, heard.size) ||
               has_swapped_checksum(protocol, &heard);
    return whole.fit >= TT_FIT_WRONG_VALUE && whole.size == heard.size &&
           heard.size >= SHORTEST_FRAME;
}

bool tt_call_heard_tail(const struct tt_call *call)
{
    const struct tt_piece heard = tt_call_all_heard(call);

    return call->got.size && heard.size > 1 &&
           !memmem(heard.bytes, heard.size, call->sent.bytes, call->sent.size) &&
           !call->mode->dialect.protocol->is_can && is_clipped(call, heard.bytes, heard.size);
}
