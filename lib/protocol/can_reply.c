#include "protocol/can_reply.h"

#include <stdio.h>
#include <string.h>

#include "base/clock.h"
#include "codec/can_template.h"

enum {
    MOST_OVERDUE =
        2000 /* frames after a deadline: those that a host which was held up has queued */
};

static void send_frame(struct tt_channel *channel, const struct tt_can_frame *frame)
{
    uint8_t packed[TT_CAN_LARGEST_SIZE];

    if (tt_sdo_is_request(frame->id))
        channel->can.reply_id = frame->id - TT_SDO_REQUEST_ID + TT_SDO_REPLY_ID;
    tt_channel_rest(channel);
    channel->can.passed_over = 0;
    tt_heartbeats_note(&channel->can.heartbeats, frame, true);
    tt_channel_continue(channel, packed, tt_can_pack(packed, frame));
}

void tt_can_send(struct tt_channel *channel, const uint8_t *data, size_t size)
{
    struct tt_can_frame frame;

    channel->can.sdo.phase = TT_SDO_IDLE;
    if (size >= TT_CAN_HEAD_SIZE + TT_SDO_MULTIPLEXER_SIZE && tt_can_id(data) & TT_CAN_TRANSFER)
        frame = tt_sdo_download(&channel->can.sdo, data, size);
    else if (!tt_can_unpack(&frame, data, size))
        return;
    send_frame(channel, &frame);
}

struct listener {
    struct tt_channel *channel;
    const struct tt_wait *wait; /* NULL if nothing is expected */
    uint64_t deadline_us;
    unsigned overdue;
    struct tt_can_frame frame;
    uint64_t arrived_us;
};

static bool is_wanted(const struct listener *listener, uint32_t id)
{
    for (size_t i = 0; listener->wait && i < listener->wait->count; i++) {
        const struct tt_candidate *candidate = &listener->wait->candidates[i];

        if (candidate->template->count &&
            (tt_template_can_id(candidate->template, candidate->scope) & ~TT_CAN_TRANSFER) == id)
            return true;
    }
    return id && id == listener->channel->can.reply_id;
}

/* Takes the next frame that the wait is about. False at the deadline. */
static bool next_frame(struct listener *listener)
{
    struct tt_channel *channel = listener->channel;

    while (!tt_channel_is_interrupted(channel) && listener->overdue < MOST_OVERDUE &&
           (channel->input.size || tt_channel_fill(channel, listener->deadline_us))) {
        size_t size = tt_can_unpack(&listener->frame, channel->input.data, channel->input.size);
        bool is_ours = size && is_wanted(listener, listener->frame.id);

        listener->arrived_us = tt_channel_arrival_us(channel, 0);
        listener->overdue += listener->arrived_us > listener->deadline_us;
        tt_channel_take(channel, size ? size : channel->input.size,
                        is_ours ? TT_MARK_REPLY : TT_MARK_UNSOLICITED);
        if (is_ours)
            return true;
    }
    return false;
}

static void keep_frame(struct tt_bytes *bytes, const struct tt_can_frame *frame)
{
    uint8_t packed[TT_CAN_LARGEST_SIZE];

    tt_bytes_truncate(bytes, 0);
    tt_bytes_append(bytes, packed, tt_can_pack(packed, frame));
}

bool tt_can_expect_none(struct tt_channel *channel, uint64_t until_us, struct tt_bytes *stray)
{
    struct listener listener = {.channel = channel, .deadline_us = until_us};

    if (!next_frame(&listener))
        return true;
    keep_frame(stray, &listener.frame);
    return false;
}

static bool is_transfer(const struct tt_candidate *candidate)
{
    return candidate->template->count &&
           tt_template_can_id(candidate->template, candidate->scope) & TT_CAN_TRANSFER;
}

/* Keeps the candidate that fits the reply's bytes, or else the closest of its identifier. */
static bool judge(const struct tt_wait *wait, struct tt_reply *reply, struct tt_arena *arena)
{
    bool is_first = true;

    reply->kind = TT_REPLY_WRONG;
    reply->candidate = 0;
    reply->match = (struct tt_match){.cause = "sent an SDO reply that nothing asked for"};
    for (size_t i = 0; i < wait->count && reply->kind == TT_REPLY_WRONG; i++) {
        const struct tt_candidate *candidate = &wait->candidates[i];
        struct tt_match match;

        if (!candidate->template->count ||
            (tt_template_can_id(candidate->template, candidate->scope) ^
             tt_can_id(reply->bytes.data)) &
                ~TT_CAN_TRANSFER)
            continue;
        tt_match(&match, candidate->template, candidate->scope, reply->bytes.data,
                 reply->bytes.size, arena);
        if (is_first || tt_match_is_closer(&match, &reply->match)) {
            reply->match = match;
            reply->candidate = i;
        }
        is_first = false;
        if (match.fit == TT_FIT_RIGHT)
            reply->kind = TT_REPLY_EXPECTED;
    }
    return reply->kind == TT_REPLY_EXPECTED;
}

/* A frame that a template has spelled out is judged as it is, unless it opens a segmented one. */
static bool expects_upload(const struct tt_wait *wait, const struct tt_can_frame *frame)
{
    bool is_expedited = frame->data[0] & 2;

    for (size_t i = 0; i < (is_expedited ? 1 : wait->count); i++) {
        if (is_transfer(&wait->candidates[i]))
            return true;
    }
    return false;
}

/* Leaves the reply's bytes as what is to be judged. Returns false if it is wrong already. */
static bool finish_transfer(struct listener *listener, struct tt_reply *reply, uint64_t patience_us)
{
    struct tt_channel *channel = listener->channel;
    struct tt_sdo *sdo = &channel->can.sdo;
    bool uploads = expects_upload(listener->wait, &listener->frame);
    enum tt_sdo_move move = TT_SDO_SEND;
    struct tt_can_frame next;

    while (move == TT_SDO_SEND) {
        tt_bytes_truncate(&reply->bytes, 0);
        move = tt_sdo_follow(sdo, &listener->frame, uploads, &next, &reply->bytes);
        if (move != TT_SDO_DONE)
            keep_frame(&reply->bytes, &listener->frame);
        if (move == TT_SDO_SEND || move == TT_SDO_BROKEN)
            send_frame(channel, &next);
        if (move != TT_SDO_SEND)
            break;
        listener->deadline_us = tt_channel_now_us(channel) + patience_us;
        listener->overdue = 0;
        if (!next_frame(listener)) {
            sdo->flaw = "stalled-transfer";
            snprintf(sdo->fault, sizeof(sdo->fault), "the transfer stops after this frame");
            reply->is_broken_off = true;
            move = TT_SDO_BROKEN;
        }
    }
    sdo->phase = TT_SDO_IDLE;
    if (move != TT_SDO_BROKEN)
        return true;
    reply->kind = TT_REPLY_WRONG;
    reply->candidate = 0;
    reply->flaw = sdo->flaw;
    reply->match = (struct tt_match){.fault = SIZE_MAX};
    snprintf(reply->match.cause, sizeof(reply->match.cause), "%s", sdo->fault);
    return false;
}

void tt_can_receive(struct tt_channel *channel, const struct tt_wait *wait, struct tt_reply *reply,
                    struct tt_arena *arena)
{
    struct listener listener = {.channel = channel, .wait = wait, .deadline_us = wait->deadline_us};
    uint64_t now_us = tt_channel_now_us(channel);
    uint64_t patience_us = wait->deadline_us > now_us ? wait->deadline_us - now_us : 0;

    *reply = (struct tt_reply){.kind = TT_REPLY_NONE};
    while (next_frame(&listener)) {
        reply->started_us = listener.arrived_us;
        reply->flaw = NULL;
        keep_frame(&reply->bytes, &listener.frame);

        bool is_sound = listener.frame.id != channel->can.reply_id ||
                        finish_transfer(&listener, reply, patience_us + TT_MS(100));

        reply->is_broken_off = reply->is_broken_off || tt_sdo_is_timeout(&listener.frame);
        if (is_sound && judge(wait, reply, arena))
            return;
        if (!wait->skips_noise) {
            tt_heartbeats_note_failure(&channel->can.heartbeats, &listener.frame);
            return;
        }
    }
    for (size_t i = 0; reply->kind == TT_REPLY_NONE && i < wait->count; i++) {
        if (!wait->candidates[i].template->count)
            *reply = (struct tt_reply){TT_REPLY_EXPECTED, i, .match.fit = TT_FIT_RIGHT};
    }
}
