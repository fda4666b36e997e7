#include "run/operations/leftovers.h"

#include "base/clock.h"

/* Each half of it has room for a telegram of a unit that sends one a second. */
static const uint64_t LONGEST_LISTENING_US = TT_MS(2400);

static void add(struct tt_unit *unit, const char *text)
{
    struct tt_words *list = &unit->leftovers;

    if (!tt_words_have(list, text))
        *TT_APPEND(&unit->arena, list->items, list->count) =
            tt_arena_printf(&unit->arena, "%s", text);
}

/* A command that several cases send is meant to be repeated. */
static bool is_in_another_case(const struct tt_unit *unit, const struct tt_command *command)
{
    for (const struct tt_case *item = unit->suite->cases;
         item < unit->suite->cases + unit->suite->case_count; item++) {
        for (size_t i = 0; item != unit->point.item && i < item->steps.count; i++) {
            if (item->steps.items[i].command == command)
                return true;
        }
    }
    return false;
}

void tt_leftovers_note_request(struct tt_unit *unit, const struct tt_step *step,
                               const struct tt_command *command)
{
    const struct tt_case *item = unit->point.item;
    const char *text = step ? step->leaves : command->leaves;

    if (text && (!command || text != command->leaves || !is_in_another_case(unit, command)))
        unit->now.is_irreversible = true;
    if (text)
        add(unit, text);
    else if (command && command->is_stored && item && !item->undo.count)
        add(unit, tt_arena_printf(&unit->point.arena, "what '%s' has stored", command->row.name));
}

/* A CAN node's output follows its state, which is put back. */
static bool has_output_switch(const struct tt_suite *suite)
{
    for (size_t i = 0; i < suite->controls.count; i++) {
        if (suite->controls.items[i]->controls == TT_CONTROLS_STREAM)
            return true;
    }
    return suite->modes->dialect.protocol->is_can;
}

void tt_leftovers_before_case(struct tt_unit *unit, const struct tt_case *item)
{
    struct tt_channel *channel = &unit->channel;
    uint64_t until_us = channel->transcript.start_us + LONGEST_LISTENING_US;
    bool sends = false;

    if (channel->first_unasked_us || has_output_switch(unit->suite))
        return;
    for (size_t i = 0; i < item->steps.count; i++) {
        enum tt_step_kind kind = item->steps.items[i].kind;

        sends = sends || kind == TT_STEP_DO || kind == TT_STEP_SEND;
        if (kind != TT_STEP_LISTEN)
            continue;
        if (sends && !item->undo.count && !channel->input.size &&
            tt_channel_now_us(channel) < until_us)
            tt_channel_fill(channel, until_us);
        /* What the step hears is taken for its reply, so the channel cannot tell. */
        channel->first_unasked_us = tt_channel_now_us(channel);
        return;
    }
}

static bool hears_output(struct tt_channel *channel, uint64_t length_us)
{
    if (!tt_channel_fill(channel, tt_channel_now_us(channel) + length_us))
        return false;
    tt_channel_drain(channel, 0);
    return true;
}

/* The unit was quiet for a time at the start of the run. If it is now heard twice within as long a
 * time, the run has made it send. */
static void listen_for_output(struct tt_unit *unit)
{
    struct tt_channel *channel = &unit->channel;
    uint64_t quiet_us =
        (channel->first_unasked_us ? channel->first_unasked_us : tt_channel_now_us(channel)) -
        channel->transcript.start_us;

    if (quiet_us > LONGEST_LISTENING_US)
        quiet_us = LONGEST_LISTENING_US;
    for (int half = 0; half < 2; half++) {
        if (!hears_output(channel, quiet_us / 2))
            return;
    }
    add(unit, "the unit was quiet when it came, and now sends on its own");
}

static bool may_send_unasked(const struct tt_suite *suite)
{
    for (size_t i = 0; i < suite->case_count; i++) {
        for (size_t j = 0; j < suite->cases[i].steps.count; j++) {
            if (suite->cases[i].steps.items[j].kind == TT_STEP_LISTEN)
                return true;
        }
    }
    return suite->modes->dialect.unsolicited.count > 0;
}

struct tt_words tt_leftovers_find(struct tt_unit *unit)
{
    /* A production line has no time to listen to a unit that has never spoken unasked. */
    if (unit->pace != TT_PACE_UNLIMITED && !unit->channel.first_unasked_us)
        return unit->leftovers;
    if (unit->channel.bytes_heard && unit->channel.sent.size && !tt_unit_is_stopped(unit) &&
        !has_output_switch(unit->suite) && may_send_unasked(unit->suite))
        listen_for_output(unit);
    return unit->leftovers;
}
