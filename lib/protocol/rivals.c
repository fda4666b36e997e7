#include "protocol/rivals.h"

#include "base/clock.h"

/* A master passes the token every few milliseconds; a program that plays one may be slower. */
static const uint64_t IDLE_US = TT_MS(600);
/* Opening a port resets some units, which then send junk. */
static const uint64_t SETTLE_US = TT_SECONDS(4);
static const uint64_t ABSENCE_US = TT_SECONDS(2);

static bool stays_idle(struct tt_channel *channel, uint64_t idle_us, uint64_t patience_us)
{
    uint64_t last_us = tt_channel_now_us(channel) + patience_us;

    while (!tt_channel_is_stopped(channel) &&
           tt_channel_fill(channel, tt_channel_now_us(channel) + idle_us)) {
        tt_channel_gather(channel, tt_channel_quiet_us(channel), channel->heard_us + idle_us);
        tt_channel_take(channel, channel->input.size, TT_MARK_NOISE);
        if (tt_channel_now_us(channel) > last_us)
            return false;
    }
    return !tt_channel_is_stopped(channel);
}

bool tt_rivals_await_idle(struct tt_channel *channel, uint64_t patience_us)
{
    if (!channel->has_listened)
        channel->has_listened =
            !channel->protocol->finds_rival || stays_idle(channel, IDLE_US, patience_us);
    return channel->has_listened;
}

void tt_rivals_make_way(struct tt_channel *channel)
{
    if (!channel->protocol->finds_rival)
        return;
    if (!tt_rivals_await_idle(channel, SETTLE_US) && !tt_channel_is_stopped(channel)) {
        tt_error_set(&channel->loss,
                     "%s: the bus is never idle at %s: it has another master at another rate, or "
                     "the line is noisy",
                     channel->port, tt_line_name(&channel->line).baud_and_frame);
        tt_channel_stop_for_rival(channel);
    }
    tt_channel_fill(channel, 0);
    if (!channel->input.size)
        tt_bytes_truncate(&channel->overheard, 0);
}

void tt_rivals_look_again(struct tt_channel *channel)
{
    if (!channel->has_rival)
        return;

    uint64_t last_us = tt_channel_now_us(channel) + IDLE_US;
    bool has_left = false;

    /* Its last frames may still be on their way. */
    while (!has_left && channel->is_lost == channel->has_rival &&
           tt_channel_now_us(channel) <= last_us && !tt_channel_is_interrupted(channel)) {
        channel->is_lost = channel->has_rival = false;
        tt_bytes_truncate(&channel->overheard, 0);
        tt_channel_take(channel, channel->input.size, TT_MARK_NOISE);
        has_left = stays_idle(channel, ABSENCE_US, 0);
    }
    if (!has_left && !channel->is_lost)
        channel->is_lost = channel->has_rival = true;
}
