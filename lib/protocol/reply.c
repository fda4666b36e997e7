#include "protocol/reply.h"

#include <stdio.h>
#include <string.h>

#include "base/clock.h"
#include "protocol/can_reply.h"

/* How long a frame that has begun may stall, once its deadline has passed. */
static const uint64_t STALL_US = TT_MS(500);
/* Added to the channel's quiet time where only silence ends a frame. */
static const uint64_t OPEN_END_US = TT_MS(40);

enum {
    LONGEST_UNSOLICITED = 2048
};

enum unsolicited_state {
    NOT_UNSOLICITED,
    UNSOLICITED_BEGUN,
    UNSOLICITED_TAKEN
};

/* Where the frame's end delimiter starts; NULL if it has not come yet. */
static const uint8_t *find_end(const struct tt_bytes *input, const struct tt_delimiters *kind)
{
    if (input->size < kind->start.size)
        return NULL;

    const uint8_t *body = input->data + kind->start.size;

    return kind->end.size
               ? memmem(body, input->size - kind->start.size, kind->end.bytes, kind->end.size)
               : body;
}

static enum unsolicited_state take_unsolicited(struct tt_channel *channel,
                                               const struct tt_unsolicited *unsolicited)
{
    const struct tt_bytes *input = &channel->input;

    for (size_t i = 0; unsolicited && i < unsolicited->count; i++) {
        const struct tt_delimiters *kind = &unsolicited->kinds[i];
        size_t head = input->size < kind->start.size ? input->size : kind->start.size;

        if (memcmp(input->data, kind->start.bytes, head) != 0)
            continue;

        const uint8_t *end = find_end(input, kind);
        size_t size = end ? (size_t)(end - input->data) + kind->end.size + kind->plus : SIZE_MAX;

        if (size > input->size)
            return input->size < LONGEST_UNSOLICITED ? UNSOLICITED_BEGUN : NOT_UNSOLICITED;
        tt_channel_take(channel, size, TT_MARK_UNSOLICITED);
        return UNSOLICITED_TAKEN;
    }
    return NOT_UNSOLICITED;
}

/* Such a byte is no stray 00 or FF from the line's turning around. */
static bool begins_unsolicited(const struct tt_channel *channel,
                               const struct tt_unsolicited *unsolicited)
{
    for (size_t i = 0; unsolicited && channel->input.size && i < unsolicited->count; i++) {
        const struct tt_piece *start = &unsolicited->kinds[i].start;

        if (start->size && start->bytes[0] == channel->input.data[0])
            return true;
    }
    return false;
}

static uint64_t earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* A frame in progress is waited for, but a unit cannot hold the harness by trickling bytes. */
static uint64_t frame_deadline_us(const struct tt_channel *channel, uint64_t deadline_us)
{
    uint64_t stalled_us = channel->heard_us + STALL_US + tt_channel_quiet_us(channel);
    uint64_t overdue_us =
        deadline_us + TT_SECONDS(2) + 2 * tt_line_time_us(&channel->line, channel->input.size);

    return stalled_us > deadline_us ? earlier(stalled_us, overdue_us) : deadline_us;
}

static void take_all(struct tt_channel *channel, enum tt_mark mark, struct tt_bytes *copy)
{
    tt_bytes_append(copy, channel->input.data, channel->input.size);
    tt_channel_take(channel, channel->input.size, mark);
}

static void gather_evidence(struct tt_channel *channel)
{
    tt_channel_gather(channel, tt_channel_quiet_us(channel),
                      tt_channel_now_us(channel) + TT_MS(100) +
                          tt_line_time_us(&channel->line, 256));
}

bool tt_reply_expect_none(struct tt_channel *channel, const struct tt_unsolicited *unsolicited,
                          uint64_t until_us, struct tt_bytes *stray)
{
    bool is_overdue = false;

    /* A frame that has begun gets its time from now, however long ago `until_us` was. */
    if (until_us < tt_channel_now_us(channel))
        until_us = tt_channel_now_us(channel);
    if (channel->protocol->is_can)
        return tt_can_expect_none(channel, until_us, stray);
    while (!tt_channel_is_stopped(channel)) {
        if (!channel->input.size && (is_overdue || !tt_channel_fill(channel, until_us)))
            break;
        if (!begins_unsolicited(channel, unsolicited) && tt_channel_take_turnaround(channel))
            continue;

        enum unsolicited_state state = take_unsolicited(channel, unsolicited);

        is_overdue = tt_channel_now_us(channel) >= until_us;
        /* On a line that is never idle, the next frame has begun already. */
        if (state == UNSOLICITED_TAKEN && is_overdue && channel->input.size &&
            tt_channel_now_us(channel) > until_us + STALL_US)
            break;
        if (state == UNSOLICITED_TAKEN ||
            (state == UNSOLICITED_BEGUN &&
             tt_channel_fill(channel, frame_deadline_us(channel, until_us))))
            continue;
        gather_evidence(channel);
        take_all(channel, TT_MARK_REPLY, stray);
        return false;
    }
    return true;
}

struct search {
    struct tt_channel *channel;
    const struct tt_wait *wait;
    struct tt_reply *reply;
    struct tt_arena *arena;
    size_t offset;    /* of the frame in the input; what lies before it is noise */
    bool may_grow;    /* more input could make a candidate fit */
    bool is_open;     /* a candidate has the right shape, and could take more */
    size_t near_miss; /* the offset of the closest failure so far */
};

/* Returns whether only silence can tell that the reply is complete. */
static bool match_candidate(struct search *search, const struct tt_candidate *candidate,
                            bool is_final, struct tt_match *match)
{
    const struct tt_channel *channel = search->channel;
    const struct tt_template *template = candidate->template;
    const uint8_t *data = channel->input.data + search->offset;
    size_t size = channel->input.size - search->offset;
    size_t announced =
        template->is_open_ended && template->count > 1 && channel->protocol->frame_size
            ? channel->protocol->frame_size(data, size)
            : 0;
    bool is_whole = announced && announced <= size;
    /* An open end is matched again and again, and only the last time counts. */
    bool is_draft = template->is_open_ended && !is_final && !is_whole;
    struct tt_arena draft = {0};

    tt_match(match, template, candidate->scope, data, is_whole ? announced : size,
             is_draft ? &draft : search->arena);
    tt_arena_clear(&draft);
    if (announced > size && match->fit > TT_FIT_INCOMPLETE)
        *match = (struct tt_match){.fit = TT_FIT_INCOMPLETE, .fault = size};
    return template->is_open_ended && !is_whole && match->fit > TT_FIT_INCOMPLETE;
}

/* Keeps the candidate that fits at `offset`; else the closest that the search has met. */
static void try_candidates(struct search *search, bool is_final)
{
    struct tt_reply *reply = search->reply;
    bool found = false;
    bool may_grow_likely = false;

    search->may_grow = search->is_open = false;
    for (size_t i = 0; i < search->wait->count; i++) {
        const struct tt_candidate *candidate = &search->wait->candidates[i];
        struct tt_match match;

        if (!candidate->template->count)
            continue;

        bool is_open = match_candidate(search, candidate, is_final, &match);
        bool is_settled = is_final || (!is_open && match.fit != TT_FIT_INCOMPLETE);

        search->may_grow = search->may_grow || match.fit == TT_FIT_INCOMPLETE;
        may_grow_likely =
            may_grow_likely || (match.fit == TT_FIT_INCOMPLETE && !candidate->is_unlikely);
        search->is_open = search->is_open || is_open;
        if (match.fit == TT_FIT_RIGHT ? !found || match.size > reply->match.size
                                      : is_settled && tt_match_is_closer(&match, &reply->match)) {
            found = match.fit == TT_FIT_RIGHT;
            reply->match = match;
            reply->candidate = i;
            search->near_miss = search->offset;
        } else if (!found && !reply->match.cause[0] && is_settled && !reply->match.fault) {
            reply->match = match;
            reply->candidate = i;
        }
    }
    if (found && !search->wait->candidates[reply->candidate].is_unlikely)
        search->may_grow = may_grow_likely;
}

static uint64_t longest_pause_us(const struct tt_channel *channel, size_t size)
{
    uint64_t character_us = tt_channel_line_time_us(channel, 1);
    uint64_t longest_us = character_us;

    for (size_t i = 1; i < size; i++) {
        uint64_t step_us =
            tt_channel_arrival_us(channel, i) - tt_channel_arrival_us(channel, i - 1);

        longest_us = step_us > longest_us ? step_us : longest_us;
    }
    return longest_us - character_us;
}

static void accept(struct search *search)
{
    struct tt_channel *channel = search->channel;
    struct tt_reply *reply = search->reply;

    tt_channel_take(channel, search->offset, TT_MARK_NOISE);
    tt_channel_time_reply(channel, reply->match.size);
    reply->kind = TT_REPLY_EXPECTED;
    reply->started_us = tt_channel_arrival_us(channel, 0);
    reply->pause_us = longest_pause_us(channel, reply->match.size);
    tt_bytes_append(&reply->bytes, channel->input.data, reply->match.size);
    tt_channel_take(channel, reply->match.size, TT_MARK_REPLY);
    if (!search->wait->skips_noise)
        tt_bytes_truncate(&channel->junk.bytes, 0);
}

/* The match ended at the first wrong byte, before the rest of that word had come. */
static void quote_in_full(struct search *search)
{
    struct tt_reply *reply = search->reply;
    const struct tt_candidate *closest = &search->wait->candidates[reply->candidate];
    struct tt_match whole;

    tt_match(&whole, closest->template, closest->scope, reply->bytes.data, reply->bytes.size,
             search->arena);
    if (whole.fit == reply->match.fit && whole.fault == reply->match.fault)
        reply->match = whole;
}

static void reject(struct search *search)
{
    struct tt_channel *channel = search->channel;
    struct tt_reply *reply = search->reply;

    tt_channel_take(channel, search->near_miss, TT_MARK_NOISE);
    tt_channel_note_junk(channel, channel->input.size);
    reply->kind = TT_REPLY_WRONG;
    reply->started_us = tt_channel_arrival_us(channel, 0);
    if (reply->match.fit == TT_FIT_INCOMPLETE)
        snprintf(reply->match.cause, sizeof(reply->match.cause),
                 "the reply stops after %zu bytes%s%s", reply->match.fault,
                 reply->match.missing ? ", short of " : "",
                 reply->match.missing ? reply->match.missing : "");
    take_all(channel, TT_MARK_REPLY, &reply->bytes);
    if (reply->match.fit == TT_FIT_WRONG_SHAPE && reply->match.cause[0])
        quote_in_full(search);
}

static void settle_for_silence(struct search *search)
{
    struct tt_reply *reply = search->reply;

    reply->kind = TT_REPLY_NONE;
    reply->candidate = 0;
    for (size_t i = 0; i < search->wait->count; i++) {
        const struct tt_candidate *candidate = &search->wait->candidates[i];

        tt_match(&reply->match, candidate->template, candidate->scope, (const uint8_t *)"", 0,
                 search->arena);
        if (reply->match.fit == TT_FIT_RIGHT) {
            reply->kind = TT_REPLY_EXPECTED;
            reply->candidate = i;
            return;
        }
    }
}

/* Judges what has come, as nothing more will. */
static void conclude(struct search *search)
{
    for (; search->offset < search->channel->input.size; search->offset++) {
        try_candidates(search, true);
        if (search->reply->match.fit == TT_FIT_RIGHT) {
            accept(search);
            return;
        }
        if (!search->wait->skips_noise)
            break;
    }
    if (search->channel->input.size)
        reject(search);
    else
        settle_for_silence(search);
}

static bool wait_for_more(struct search *search, bool briefly)
{
    struct tt_channel *channel = search->channel;
    uint64_t deadline_us = search->wait->deadline_us;
    bool has_begun = search->offset < channel->input.size;

    if (tt_channel_is_interrupted(channel) || search->offset > TT_LONGEST_NOISE)
        return false;
    if (has_begun && tt_channel_arrival_us(channel, search->offset) <= deadline_us + STALL_US)
        deadline_us = frame_deadline_us(channel, deadline_us);
    else if (channel->heard_us > deadline_us + STALL_US)
        return false;
    if (briefly)
        deadline_us =
            earlier(deadline_us, channel->heard_us + tt_channel_quiet_us(channel) + OPEN_END_US);
    return tt_channel_now_us(channel) <= deadline_us + TT_SECONDS(1) &&
           tt_channel_fill(channel, deadline_us);
}

/* Deals with input that no candidate can fit. Returns false if the search is over. */
static bool pass_over(struct search *search)
{
    struct tt_channel *channel = search->channel;
    struct tt_reply *reply = search->reply;
    uint64_t began_us = tt_channel_arrival_us(channel, 0);
    enum unsolicited_state state =
        search->offset ? NOT_UNSOLICITED : take_unsolicited(channel, search->wait->unsolicited);

    if (state == UNSOLICITED_TAKEN) {
        reply->unsolicited_us = reply->unsolicited_us ? reply->unsolicited_us : began_us;
        reply->match = (struct tt_match){0};
        return true;
    }
    if (search->wait->skips_noise) {
        search->offset++;
        return true;
    }
    if (state == UNSOLICITED_BEGUN)
        return wait_for_more(search, false);
    gather_evidence(channel);
    return false;
}

/* Such as a reply from address 0. */
static bool is_sound_frame(struct tt_channel *channel)
{
    if (!channel->protocol->is_sound)
        return false;
    gather_evidence(channel);
    return channel->protocol->is_sound(channel->input.data, channel->input.size);
}

/* A 00 or an FF is the bus turning around, unless a reply may really start with it. */
static bool take_turnaround(struct search *search)
{
    struct tt_channel *channel = search->channel;
    const uint8_t *first = channel->input.data;

    if (search->offset || search->wait->skips_noise || (*first != 0x00 && *first != 0xFF))
        return false;
    for (size_t i = 0; i < search->wait->count; i++) {
        const struct tt_candidate *candidate = &search->wait->candidates[i];
        const struct tt_template *template = candidate->template;
        const struct tt_field *field = template->count ? template->pieces[0].field : NULL;
        struct tt_match match;

        tt_match(&match, template, candidate->scope, first, 1, search->arena);
        if (!template->count || match.fit == TT_FIT_WRONG_SHAPE)
            continue;
        if (!template->is_hex || !field)
            return false;
        if (field->is ? tt_expression_evaluate(field->is, candidate->scope).number == *first
                      : channel->protocol != &tt_modbus || channel->first_sent == *first)
            return false;
    }
    return !begins_unsolicited(channel, search->wait->unsolicited) && !is_sound_frame(channel) &&
           tt_channel_take_turnaround(channel);
}

void tt_reply_receive(struct tt_channel *channel, const struct tt_wait *wait,
                      struct tt_reply *reply, struct tt_arena *arena)
{
    struct search search = {.channel = channel, .wait = wait, .reply = reply, .arena = arena};

    if (channel->protocol->is_can) {
        tt_can_receive(channel, wait, reply, arena);
        return;
    }
    *reply = (struct tt_reply){0};
    for (bool goes_on = true; goes_on;) {
        if (search.offset == channel->input.size) {
            goes_on = wait_for_more(&search, false);
            continue;
        }
        if (take_turnaround(&search))
            continue;
        /* Open-ended candidates are matched once a burst, not once a byte. */
        if (search.is_open)
            tt_channel_gather(channel, tt_line_time_us(&channel->line, 2),
                              frame_deadline_us(channel, wait->deadline_us));
        try_candidates(&search, false);

        bool fits = reply->match.fit == TT_FIT_RIGHT;

        if (fits && !search.may_grow && !search.is_open) {
            accept(&search);
            return;
        }
        if (fits)
            reply->match = (struct tt_match){0};
        if (search.may_grow || search.is_open)
            goes_on = wait_for_more(&search, fits || !search.may_grow);
        else
            goes_on = pass_over(&search);
    }
    conclude(&search);
}
