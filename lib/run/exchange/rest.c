/* Some units are deaf for a moment after each reply. When a request that followed a reply closely
 * gets none, harmless reads show whether that is why, and how long a rest is enough. A unit that
 * only drops a request now and then does not pass that proof, so its silence stands. */
#include "base/clock.h"
#include "run/exchange/attempt.h"

enum {
    ENOUGH_REPLIES = 5, /* in succession, for a rest to be long enough */
    PROOF_ROUNDS = 3,
    ENOUGH_CLOSE_REPLIES = 3, /* to show that a unit needs no rest */
    MOST_SEARCHES = 4
};

static const uint64_t SHORTEST_REST_US = TT_MS(10);
static const uint64_t LONGEST_REST_US = TT_MS(640);
static const uint64_t HOST_DELAY_US = TT_MS(100);

struct search {
    struct tt_call read;
    uint64_t patience_us;
    uint64_t safe_us; /* a rest after which the unit is taken to hear */
    bool has_replied; /* to the last read */
};

static bool replies_after(struct search *search, uint64_t rest_us)
{
    struct tt_call read = search->read;
    struct tt_unit *unit = read.context.unit;
    struct tt_channel *channel = &unit->channel;
    const struct tt_unsolicited *unsolicited = tt_controls_unsolicited(unit, read.mode);
    struct tt_reply reply = {.kind = TT_REPLY_NONE};
    struct tt_due_replies due;

    channel->pause_us = rest_us;
    tt_reply_expect_none(channel, unsolicited, tt_channel_rested_us(channel), &reply.bytes);
    tt_bytes_free(&reply.bytes);
    if (tt_unit_is_stopped(unit) || !tt_call_send(&read))
        return search->has_replied = false;
    tt_due_replies_list(&due, &read);

    const struct tt_wait wait = {due.candidates, due.count, channel->sent_us + search->patience_us,
                                 unsolicited, false};

    tt_reply_receive(channel, &wait, &reply, &due.arena);
    /* A reply that is wrong was heard all the same. */
    search->has_replied = reply.bytes.size > 0;
    tt_bytes_free(&reply.bytes);
    tt_arena_clear(&due.arena);
    return search->has_replied;
}

static bool replies_each_time(struct search *search, uint64_t rest_us, int times)
{
    if (!search->has_replied && !replies_after(search, search->safe_us))
        return false;
    while (times && replies_after(search, rest_us))
        times--;
    return !times;
}

/* The runs of replies between the silences differ in length, so that no unit which drops every
 * nth request can fit. */
static bool depends_on_rest(struct search *search, uint64_t close_us)
{
    for (int round = 1; round <= PROOF_ROUNDS; round++) {
        if (replies_after(search, close_us) || !replies_each_time(search, search->safe_us, round))
            return false;
    }
    return true;
}

/* 0 if the unit needs no longer a rest than `close_us`. */
static uint64_t find_rest_us(struct search *search, uint64_t close_us)
{
    struct tt_channel *channel = &search->read.context.unit->channel;
    bool is_rested = tt_channel_now_us(channel) >= channel->replied_us + search->safe_us;

    /* The wait for the missing reply has been a rest already. */
    if (!replies_after(search, close_us) && (is_rested || !replies_after(search, search->safe_us)))
        return 0;
    search->patience_us = 2 * (channel->replied_us - channel->written_us) +
                          tt_channel_quiet_us(channel) + HOST_DELAY_US;
    if (replies_after(search, close_us))
        return 0;
    for (uint64_t rest_us = SHORTEST_REST_US; rest_us <= LONGEST_REST_US; rest_us *= 2) {
        if (rest_us <= close_us || !replies_each_time(search, rest_us, ENOUGH_REPLIES))
            continue;
        /* The time for which it is deaf may vary. */
        search->safe_us = rest_us * 3 / 2;
        return depends_on_rest(search, close_us) ? search->safe_us : 0;
    }
    return 0;
}

/* Whether the unit is believed to be where the request went, and other requests may go there. */
static bool may_search(const struct tt_call *call)
{
    const struct tt_unit *unit = call->context.unit;

    return !call->context.place && !call->must_not_answer && call->mode == tt_unit_mode(unit) &&
           tt_line_equal(&unit->channel.line, &tt_unit_place(unit)->line) &&
           !tt_contact_is_starting(unit->contact) && !tt_contact_is_switching(unit->contact) &&
           !unit->now.is_confirming && unit->counts.rest_searches < MOST_SEARCHES &&
           (unit->found_pause_us || unit->counts.close_replies < ENOUGH_CLOSE_REPLIES);
}

static bool choose_read(const struct tt_call *call, struct tt_call *read)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_parameter *parameter = call->context.parameter;

    for (size_t i = 0; !parameter && i < unit->suite->parameter_count; i++) {
        const struct tt_parameter *other = &unit->suite->parameters[i];

        if (other->read.send && !other->read_level && other->row.mode == call->mode &&
            !other->row.needs.allow.count)
            parameter = other;
    }
    *read = (struct tt_call){
        .context = {.unit = unit}, .mode = call->mode, .exchange = &call->mode->dialect.probe};
    if (!read->exchange->send && parameter && parameter->read.send)
        *read = tt_call_for_parameter(unit, parameter, NULL, false);
    read->is_trial = true;
    return read->exchange->send && !call->is_secret;
}

static void search_rest(const struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_step *last_step = unit->now.last_step;
    struct search search = {.safe_us = LONGEST_REST_US,
                            .patience_us = tt_controls_delay_us(unit) + HOST_DELAY_US +
                                           tt_controls_silence_us(unit, call->mode)};

    if (!may_search(call) || !choose_read(call, &search.read))
        return;
    unit->counts.rest_searches++;
    tt_unit_note(unit, "trying whether the unit needs a rest after a reply");

    uint64_t rest_us = find_rest_us(&search, tt_controls_pause_us(unit, call->mode));

    if (rest_us) {
        unit->found_pause_us = rest_us;
        tt_unit_note(unit, "from now on, a rest of %g ms follows each reply",
                     (double)rest_us / 1000);
    }
    unit->channel.pause_us = tt_controls_pause_us(unit, call->mode);
    unit->now.last_step = last_step;
}

bool tt_rest_was_too_short(const struct tt_call *call, const struct tt_due_replies *due,
                           const struct tt_reply *reply)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_channel *channel = &unit->channel;
    uint64_t rest_us = channel->rest_us;
    uint64_t gap_us = channel->protocol->gap_us ? channel->protocol->gap_us(&channel->line) : 0;
    bool is_close = rest_us < gap_us + channel->pause_us + SHORTEST_REST_US;

    if (!call->sent.size || !due->allows_reply || call->must_not_answer)
        return false;
    if (reply->bytes.size && !reply->is_broken_off) {
        unit->counts.close_replies += is_close;
        return false;
    }
    if (rest_us >= unit->found_pause_us && rest_us < LONGEST_REST_US &&
        (!due->allows_silence || (is_close && !unit->found_pause_us && !call->may_change)))
        search_rest(call);
    return rest_us < unit->found_pause_us;
}
