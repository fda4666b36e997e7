/* Starts a request, in the way that its protocol needs. */
#include "protocol/can_reply.h"
#include "protocol/channel.h"
#include "protocol/rivals.h"
#include "protocol/wake_up.h"

enum {
    REMEMBERED_BYTES = 512
};

void tt_channel_send(struct tt_channel *channel, const uint8_t *data, size_t size)
{
    if (channel->protocol->is_can) {
        tt_can_send(channel, data, size);
        return;
    }
    tt_channel_rest(channel);
    if (channel->protocol->gap_us) {
        uint64_t free_us =
            tt_channel_last_activity_us(channel) + channel->protocol->gap_us(&channel->line);

        while (tt_channel_now_us(channel) < free_us && tt_channel_fill(channel, free_us))
            continue;
    }
    tt_rivals_make_way(channel);
    if (channel->sent.size > REMEMBERED_BYTES)
        tt_bytes_consume(&channel->sent, channel->sent.size - REMEMBERED_BYTES);
    channel->request_size = 0;
    /* On a wire, the byte that ends the last reply may be on its way. */
    channel->turnarounds_due = channel->is_answered && channel->turnarounds_due &&
                               !tt_link_traits(channel->link)->may_be_instant;
    if (channel->protocol->wake_up)
        tt_wake_up_send(channel, data, size);
    else
        tt_channel_continue(channel, data, size);
    channel->first_sent = size ? *data : 0;
    channel->is_answered = false;
}
