#include "protocol/channel.h"

#include <string.h>

#include "base/can_frame.h"
#include "base/clock.h"

enum {
    MOST_OVERHEARD = 4096,
    ENOUGH_WHOLE_REPLIES = 3,
    MOST_JUNK = 256,
    BOOT_UP_ID = 0x700,
    MOST_LOGGED = 12 /* of the CAN frames that are passed over between two requests */
};

/* How soon a long wait notices an interrupt. */
static const uint64_t SLICE_US = TT_MS(200);
/* A host may well deliver the bytes of a quicker reply together. */
static const uint64_t SHORTEST_SPREAD_US = TT_MS(3);
static const uint64_t LONGEST_ECHO_DELAY_US = TT_MS(500);

void tt_channel_init(struct tt_channel *channel, struct tt_link *link, const struct tt_line *line)
{
    *channel = (struct tt_channel){.link = link, .port = "", .line = *line, .protocol = &tt_ascii};
    channel->transcript.start_us = channel->heard_us = channel->replied_us = tt_link_now_us(link);
}

void tt_channel_free(struct tt_channel *channel)
{
    tt_bytes_free(&channel->input);
    tt_bytes_free(&channel->arrivals);
    tt_bytes_free(&channel->skipped);
    tt_bytes_free(&channel->junk.bytes);
    tt_bytes_free(&channel->sent);
    tt_bytes_free(&channel->overheard);
    tt_bytes_free(&channel->can.sdo.data);
    tt_bytes_free(&channel->transcript.lines);
}

bool tt_channel_is_interrupted(const struct tt_channel *channel)
{
    return channel->interrupts && *channel->interrupts > channel->interrupts_handled;
}

bool tt_channel_is_stopped(const struct tt_channel *channel)
{
    return channel->is_lost || tt_channel_is_interrupted(channel);
}

uint64_t tt_channel_now_us(const struct tt_channel *channel)
{
    return tt_link_now_us(channel->link);
}

uint64_t tt_channel_line_time_us(const struct tt_channel *channel, size_t size)
{
    return channel->is_instant ? 0 : tt_line_time_us(&channel->line, size);
}

static uint64_t request_time_us(const struct tt_channel *channel, size_t size)
{
    return channel->hears_at_once ? 0 : tt_channel_line_time_us(channel, size);
}

uint64_t tt_channel_request_end_us(const struct tt_channel *channel)
{
    return channel->written_us + request_time_us(channel, channel->last_part_size);
}

uint64_t tt_channel_quiet_us(const struct tt_channel *channel)
{
    return tt_line_time_us(&channel->line, 4) + TT_MS(10) +
           2 * (uint64_t)tt_link_traits(channel->link)->resolution_us;
}

bool tt_channel_set_line(struct tt_channel *channel, const struct tt_line *line)
{
    struct tt_error error;

    if (channel->is_lost || tt_line_equal(line, &channel->line))
        return !channel->is_lost;

    enum tt_line_change change = tt_link_set_line(channel->link, line, &error);

    if (change == TT_LINE_LOST) {
        channel->is_lost = true;
        channel->loss = error;
    } else if (change == TT_LINE_CHANGED) {
        channel->line = *line;
        tt_transcript_note(&channel->transcript, tt_channel_now_us(channel), "line %s",
                           tt_line_name(line).baud_and_frame);
    }
    return change == TT_LINE_CHANGED;
}

static uint64_t later(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

uint64_t tt_channel_last_activity_us(const struct tt_channel *channel)
{
    return later(channel->heard_us, channel->sent_us);
}

struct tt_bytes tt_channel_last_request(const struct tt_channel *channel)
{
    size_t size = channel->request_size;

    return (struct tt_bytes){size ? channel->sent.data + channel->sent.size - size : NULL, size, 0};
}

static void remove_span(struct tt_bytes *bytes, size_t offset, size_t size)
{
    memmove(bytes->data + offset, bytes->data + offset + size, bytes->size - offset - size);
    tt_bytes_truncate(bytes, bytes->size - size);
}

/* The first copy is the echo, even where the reply is the same. One that is damaged stays. */
static void remove_echo(struct tt_channel *channel, size_t from, const uint8_t *data, size_t size)
{
    uint64_t deadline_us = channel->sent_us + tt_channel_quiet_us(channel) + LONGEST_ECHO_DELAY_US;

    while (size && tt_channel_fill(channel, deadline_us)) {
        const uint8_t *echo =
            memmem(channel->input.data + from, channel->input.size - from, data, size);

        if (echo) {
            size_t offset = (size_t)(echo - channel->input.data);

            channel->bytes_heard -= size;
            remove_span(&channel->input, offset, size);
            remove_span(&channel->arrivals, offset * sizeof(uint64_t), size * sizeof(uint64_t));
        }
        if (echo || tt_channel_now_us(channel) > deadline_us)
            return;
    }
}

/* A real port cannot change its frame between a request and the reply. But seven bits and their
 * parity look like eight, so there the request goes out in the reply's frame. */
static void prepare_frame(struct tt_channel *channel, struct tt_bytes *request)
{
    const struct tt_line *own = &channel->options.request_line;

    if (!tt_link_traits(channel->link)->has_wire) {
        tt_channel_set_line(channel, own);
        return;
    }
    for (size_t i = 0; i < request->size; i++) {
        if (__builtin_parity(request->data[i]) != (own->parity == 'O'))
            request->data[i] ^= 0x80;
    }
}

void tt_channel_continue(struct tt_channel *channel, const uint8_t *data, size_t size)
{
    if (tt_channel_is_stopped(channel))
        return;

    bool changes_frame = channel->options.reply_line.baud != 0;
    struct tt_bytes request = {0};

    tt_bytes_append(&request, data, size);
    if (changes_frame)
        prepare_frame(channel, &request);

    uint64_t now_us = tt_channel_now_us(channel);

    tt_transcript_bytes(&channel->transcript, now_us, TT_MARK_SENT, data, size, channel->protocol);
    channel->is_lost = !tt_link_write(channel->link, request.data, size, &channel->loss);
    if (!channel->request_size || channel->protocol->is_can)
        channel->rest_us = now_us - channel->replied_us;
    channel->written_us = now_us;
    channel->sent_us = later(now_us, channel->sent_us) + request_time_us(channel, size);
    tt_bytes_append(&channel->sent, data, size);
    channel->request_size += size;
    channel->last_part_size = size;
    channel->turnarounds_due++;
    tt_bytes_truncate(&channel->skipped, 0);
    if (changes_frame)
        tt_channel_set_line(channel, &channel->options.reply_line);
    if (channel->echoes)
        remove_echo(channel, channel->input.size, request.data, size);
    tt_bytes_free(&request);
}

void tt_channel_stop_for_rival(struct tt_channel *channel)
{
    channel->is_lost = channel->has_rival = true;
    tt_error_hint(&channel->loss, "telltale must be the only master: switch the other off, or "
                                  "take the unit off its bus.");
    tt_transcript_note(&channel->transcript, tt_channel_now_us(channel), "%s",
                       channel->loss.message);
}

/* A frame from another master stops the channel, as a lost link does. */
static void watch_for_rival(struct tt_channel *channel, const uint8_t *data, size_t size)
{
    const struct tt_bytes request = tt_channel_last_request(channel);
    struct tt_bytes evidence = {0};

    if (!channel->protocol->finds_rival)
        return;
    if (channel->overheard.size > MOST_OVERHEARD)
        tt_bytes_truncate(&channel->overheard, 0);
    tt_bytes_append(&channel->overheard, data, size);
    if (channel->protocol->finds_rival(&channel->overheard, &channel->sent, &request, &evidence)) {
        tt_error_set(&channel->loss, "%s: another master is on the bus: %s", channel->port,
                     tt_bytes_text(&evidence));
        tt_channel_stop_for_rival(channel);
    }
    tt_bytes_free(&evidence);
}

bool tt_channel_fill(struct tt_channel *channel, uint64_t deadline_us)
{
    uint8_t buffer[512];

    while (!channel->is_lost && channel->input.size < TT_LONGEST_INPUT) {
        uint64_t slice_us = tt_channel_now_us(channel) + SLICE_US;
        bool is_last = deadline_us <= slice_us;
        ssize_t count = tt_link_read(channel->link, buffer, sizeof(buffer),
                                     is_last ? deadline_us : slice_us, &channel->loss);

        channel->is_lost = count < 0;
        if (count > 0 && channel->may_hear_break) {
            channel->may_hear_break = false;
            if (buffer[0] == 0x00)
                memmove(buffer, buffer + 1, (size_t)--count);
            if (!count)
                continue;
        }
        if (count > 0) {
            channel->heard_us = tt_channel_now_us(channel);
            channel->bytes_heard += (size_t)count;
            tt_bytes_append(&channel->input, buffer, (size_t)count);
            for (ssize_t i = 0; i < count; i++)
                tt_bytes_append(&channel->arrivals, &channel->heard_us, sizeof(uint64_t));
            watch_for_rival(channel, buffer, (size_t)count);
            return true;
        }
        if (is_last || tt_channel_is_interrupted(channel))
            break;
    }
    return false;
}

void tt_channel_gather(struct tt_channel *channel, uint64_t quiet_us, uint64_t deadline_us)
{
    do {
        uint64_t quiet_at_us = tt_channel_last_activity_us(channel) + quiet_us;

        if (!tt_channel_fill(channel, quiet_at_us < deadline_us ? quiet_at_us : deadline_us))
            return;
    } while (tt_channel_now_us(channel) < deadline_us && !tt_channel_is_stopped(channel));
}

uint64_t tt_channel_rested_us(const struct tt_channel *channel)
{
    return channel->pause_us ? channel->replied_us + channel->pause_us : 0;
}

void tt_channel_rest(struct tt_channel *channel)
{
    uint64_t rested_us = tt_channel_rested_us(channel);

    while (tt_channel_now_us(channel) < rested_us && tt_channel_fill(channel, rested_us))
        continue;
}

static uint64_t end_of_byte_us(const struct tt_channel *channel, size_t index)
{
    uint64_t end_us;

    memcpy(&end_us, channel->arrivals.data + index * sizeof(end_us), sizeof(end_us));
    return end_us;
}

/* A host only ever adds delay, so an exchange that is quicker than its bytes is proof. Without a
 * wire there is no adapter to collect bytes, so replies that always come whole show it too. */
void tt_channel_time_reply(struct tt_channel *channel, size_t size)
{
    const struct tt_link_traits *traits = tt_link_traits(channel->link);

    if (!traits->may_be_instant || size < 2 || !channel->request_size ||
        end_of_byte_us(channel, 0) < channel->written_us)
        return;

    uint64_t end_us = end_of_byte_us(channel, size - 1);
    uint64_t spread_us = end_us - end_of_byte_us(channel, 0);
    uint64_t reply_us = tt_line_time_us(&channel->line, size - 1);
    uint64_t both_us = tt_line_time_us(&channel->line, channel->last_part_size + size - 2);
    bool is_spread = 2 * spread_us >= reply_us;

    /* A paced reply that begins before its request can have ended, even in a shorter frame. */
    if (is_spread && end_of_byte_us(channel, 0) - channel->written_us <
                         tt_line_time_us(&channel->line, channel->last_part_size + 1) * 4 / 5)
        channel->hears_at_once = true;
    channel->was_paced = channel->was_paced || is_spread;
    channel->whole_replies += !spread_us && reply_us >= SHORTEST_SPREAD_US;
    if (is_spread)
        channel->is_instant = false;
    else if (end_us - channel->written_us < both_us ||
             (!traits->has_wire && !channel->was_paced &&
              channel->whole_replies >= ENOUGH_WHOLE_REPLIES))
        channel->is_instant = true;
    else
        return;
    channel->sent_us = tt_channel_request_end_us(channel);
}

uint64_t tt_channel_arrival_us(const struct tt_channel *channel, size_t index)
{
    uint64_t character_us = tt_channel_line_time_us(channel, 1);
    uint64_t end_us = end_of_byte_us(channel, index);

    return end_us > character_us ? end_us - character_us : 0;
}

/* A byte's start is worked out from its end, and a link may be faster than its rate. */
static uint64_t stamp_us(const struct tt_channel *channel, size_t index)
{
    uint64_t start_us = tt_channel_arrival_us(channel, index);

    return end_of_byte_us(channel, index) < channel->written_us
               ? start_us
               : later(start_us, channel->written_us);
}

static bool is_boot_up(const struct tt_channel *channel, const struct tt_can_frame *frame)
{
    return channel->can.reply_id &&
           frame->id == channel->can.reply_id - TT_SDO_REPLY_ID + BOOT_UP_ID &&
           frame->length == 1 && frame->data[0] == 0;
}

static void take_can_frames(struct tt_channel *channel, size_t size, enum tt_mark mark)
{
    struct tt_can_frame frame;

    for (size_t at = 0, count = 1; at < size && count; at += count) {
        uint64_t at_us = stamp_us(channel, at);

        count = tt_can_unpack(&frame, channel->input.data + at, size - at);
        if (count)
            tt_heartbeats_note(&channel->can.heartbeats, &frame, false);
        if (count && (mark != TT_MARK_REPLY || channel->can.only_listens) &&
            is_boot_up(channel, &frame))
            channel->can.has_booted = true;
        if (count && (mark == TT_MARK_REPLY || frame.id == channel->can.reply_id))
            channel->replied_us = end_of_byte_us(channel, at);
        if (mark == TT_MARK_REPLY || channel->can.passed_over++ < MOST_LOGGED)
            tt_transcript_bytes(&channel->transcript, at_us,
                                mark == TT_MARK_REPLY ? mark : TT_MARK_UNSOLICITED,
                                channel->input.data + at, count, channel->protocol);
        else if (channel->can.passed_over == MOST_LOGGED + 1)
            tt_transcript_note(&channel->transcript, at_us, "more frames are passed over");
    }
    tt_bytes_consume(&channel->input, size);
    tt_bytes_consume(&channel->arrivals, size * sizeof(uint64_t));
}

void tt_channel_note_junk(struct tt_channel *channel, size_t size)
{
    struct tt_junk *junk = &channel->junk;
    size_t room = MOST_JUNK - junk->bytes.size;

    if (!junk->bytes.size)
        junk->first_us = tt_channel_arrival_us(channel, 0);
    junk->last_us = tt_channel_arrival_us(channel, size - 1);
    tt_bytes_append(&junk->bytes, channel->input.data, size < room ? size : room);
}

void tt_channel_take(struct tt_channel *channel, size_t size, enum tt_mark mark)
{
    if (!size)
        return;
    if (channel->protocol->is_can) {
        take_can_frames(channel, size, mark);
        return;
    }
    if (mark != TT_MARK_REPLY && !channel->first_unasked_us)
        channel->first_unasked_us = channel->heard_us;
    if (mark == TT_MARK_NOISE)
        tt_channel_note_junk(channel, size);
    if (mark != TT_MARK_UNSOLICITED) {
        /* The unit's driver lets go too. */
        channel->turnarounds_due = mark == TT_MARK_REPLY && channel->is_unbiased;
        channel->replied_us = end_of_byte_us(channel, size - 1);
    }
    if (mark != TT_MARK_REPLY && channel->skipped.size < TT_LONGEST_INPUT)
        tt_bytes_append(&channel->skipped, channel->input.data, size);
    if (mark == TT_MARK_REPLY)
        channel->is_answered = !channel->protocol->frame_count ||
                               channel->protocol->is_sound(channel->input.data, size);
    /* A reply proves that its request is out, even on a link that is faster than its rate. */
    if (mark == TT_MARK_REPLY && channel->sent_us > channel->heard_us)
        channel->sent_us = channel->heard_us;
    tt_transcript_bytes(&channel->transcript, stamp_us(channel, 0), mark, channel->input.data, size,
                        channel->protocol);
    tt_bytes_consume(&channel->input, size);
    tt_bytes_consume(&channel->arrivals, size * sizeof(uint64_t));
}

void tt_channel_expect_echo(struct tt_channel *channel)
{
    channel->echoes = true;
    channel->bytes_heard = 0;
    tt_transcript_note(&channel->transcript, tt_channel_now_us(channel), "the line echoes");
}

bool tt_channel_take_turnaround(struct tt_channel *channel)
{
    if (!channel->turnarounds_due || !channel->input.size ||
        (channel->input.data[0] != 0x00 && channel->input.data[0] != 0xFF))
        return false;

    /* Until the bus has shown such bytes, one from before the request is the end of a reply. */
    if (!channel->is_unbiased && channel->turnarounds_due == 1 &&
        end_of_byte_us(channel, 0) < channel->written_us)
        return false;

    unsigned still_due = channel->turnarounds_due - 1;

    /* One that came while the request went out may be the end of the last reply. */
    if (!channel->is_answered && end_of_byte_us(channel, 0) >= channel->sent_us)
        channel->is_unbiased = true;

    tt_channel_take(channel, 1, TT_MARK_NOISE);
    channel->turnarounds_due = still_due;
    channel->turnaround_bytes++;
    return true;
}

void tt_channel_drain(struct tt_channel *channel, uint64_t until_us)
{
    while (tt_channel_now_us(channel) < until_us && !tt_channel_is_stopped(channel)) {
        if (!tt_channel_fill(channel, until_us))
            tt_channel_take(channel, channel->input.size, TT_MARK_NOISE);
    }
    /* A CAN bus need never be quiet, and no frame of it is heard in part. */
    tt_channel_gather(channel, tt_channel_quiet_us(channel),
                      tt_channel_now_us(channel) +
                          (channel->protocol->is_can
                               ? tt_channel_quiet_us(channel)
                               : TT_MS(100) + tt_line_time_us(&channel->line, 64)));
    channel->is_mid_frame =
        channel->input.size && !channel->protocol->is_can &&
        tt_channel_now_us(channel) < channel->heard_us + tt_channel_quiet_us(channel);
    tt_channel_take(channel, channel->input.size, TT_MARK_NOISE);
}
