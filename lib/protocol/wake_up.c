#include "protocol/wake_up.h"

#include "base/clock.h"

enum {
    MOST_BREAKS = 3
};

/* Long enough for a slow reply to begin, and short enough to keep the unit awake. */
static const uint64_t REPEAT_AFTER_US = TT_MS(55);
/* Kept in hand on a real clock, for the time between a decision and the wire. */
static const uint64_t HOST_DELAY_US = TT_MS(20);

static uint64_t resolution_us(const struct tt_channel *channel)
{
    return tt_link_traits(channel->link)->resolution_us;
}

static bool is_awake_for(const struct tt_channel *channel, uint8_t address)
{
    uint64_t doubt_us = resolution_us(channel) ? resolution_us(channel) + HOST_DELAY_US : 0;

    return channel->is_answered && channel->first_sent == address &&
           tt_channel_now_us(channel) + doubt_us <
               channel->heard_us + channel->protocol->wake_up->awake_us;
}

static void pause_until(struct tt_channel *channel, uint64_t until_us)
{
    while (tt_channel_now_us(channel) < until_us && tt_channel_fill(channel, until_us))
        continue;
}

/* A break that is shorter than the usual one tests a limit. Some adapters can only make long ones,
 * and a busy host lengthens any. */
static bool has_overrun(const struct tt_channel *channel, uint64_t length_us, uint64_t took_us)
{
    const struct tt_wake_up *rules = channel->protocol->wake_up;

    if (length_us <= rules->ignored_us)
        return took_us > rules->ignored_us;
    return length_us < rules->break_us &&
           took_us > length_us + resolution_us(channel) + HOST_DELAY_US;
}

/* Returns when the break ended. */
static uint64_t send_break(struct tt_channel *channel, uint64_t length_us)
{
    pause_until(channel, channel->sent_us);

    uint64_t begun_us = tt_channel_now_us(channel);

    tt_transcript_note(&channel->transcript, begun_us, "break of %g ms", (double)length_us / 1000);
    channel->is_lost =
        channel->is_lost || !tt_link_send_break(channel->link, length_us, &channel->loss);
    channel->may_hear_break = true;
    channel->sent_us = tt_channel_now_us(channel);
    if (has_overrun(channel, length_us, channel->sent_us - begun_us))
        channel->options.overrun_us = channel->sent_us - begun_us;
    pause_until(channel, channel->sent_us + channel->protocol->wake_up->marking_us);
    return channel->sent_us;
}

/* A 00 or an FF is the line turning around. */
static bool hears_reply(struct tt_channel *channel, size_t from)
{
    uint64_t awake_us = channel->protocol->wake_up->awake_us;
    uint64_t patience_us = REPEAT_AFTER_US + resolution_us(channel) / 2;

    if (patience_us > awake_us - TT_MS(5))
        patience_us = awake_us - TT_MS(5);
    do {
        for (; from < channel->input.size; from++) {
            if (channel->input.data[from] != 0x00 && channel->input.data[from] != 0xFF)
                return true;
        }
    } while (tt_channel_fill(channel, channel->sent_us + patience_us));
    return false;
}

/* False if the host was held up for so long that the unit may be asleep again. */
static bool send_while_waking(struct tt_channel *channel, uint64_t woken_us, const uint8_t *data,
                              size_t size)
{
    const struct tt_wake_up *rules = channel->protocol->wake_up;

    for (;;) {
        uint64_t now_us = tt_channel_now_us(channel);
        size_t from = channel->input.size;

        if (now_us > channel->sent_us + rules->awake_us)
            return false;
        tt_channel_continue(channel, data, size);
        if (now_us > woken_us + rules->waking_us || hears_reply(channel, from) ||
            tt_channel_is_stopped(channel))
            return true;
    }
}

void tt_wake_up_send(struct tt_channel *channel, const uint8_t *data, size_t size)
{
    const struct tt_send_options *options = &channel->options;
    uint64_t length_us =
        options->break_us ? options->break_us : channel->protocol->wake_up->break_us;

    if (channel->bytes_heard)
        pause_until(channel, channel->heard_us + channel->protocol->wake_up->release_us);

    bool needs_break = options->break_us || (size && !is_awake_for(channel, *data));

    if (!needs_break || options->omits_break || !tt_link_traits(channel->link)->sends_break) {
        tt_channel_continue(channel, data, size);
        return;
    }
    for (int breaks = 0; breaks < MOST_BREAKS; breaks++) {
        if (tt_channel_is_stopped(channel))
            return;

        uint64_t woken_us = send_break(channel, length_us);

        if (!size || options->overrun_us || send_while_waking(channel, woken_us, data, size))
            return;
    }
    tt_channel_continue(channel, data, size);
}
