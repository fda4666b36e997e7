#include "run/exchange/search.h"

#include <stdio.h>
#include <string.h>

#include "run/exchange/attempt.h"
#include "run/exchange/probe.h"
#include "run/model/bus.h"
#include "run/model/permit.h"

/* How long a restarting unit is sought only where it should come up. */
static const uint64_t ONLY_EXPECTED_US = TT_SECONDS(2);

struct search {
    struct tt_unit *unit;
    uint64_t delay_us;
    unsigned probes;
};

/* A slow unit's replies to the other probes follow, as far apart as those went out. */
static void drain_late_replies(const struct search *search)
{
    struct tt_unit *unit = search->unit;
    struct tt_channel *channel = &unit->channel;
    uint64_t last_due_us = tt_channel_now_us(channel) + tt_controls_delay_us(unit);
    uint64_t heard_us;

    do {
        heard_us = channel->heard_us;
        tt_channel_drain(channel, tt_channel_now_us(channel) + search->delay_us +
                                      TT_PROBE_MARGIN_US +
                                      tt_controls_silence_us(unit, tt_unit_mode(unit)));
    } while (channel->heard_us != heard_us && tt_channel_now_us(channel) < last_due_us);
}

/* Only a unit that this run, or the one that it restores, may have put to sleep. */
static void wake(struct tt_unit *unit, const struct tt_location *where)
{
    const struct tt_exchange exchange = {.send = where->mode->dialect.wake};
    struct tt_call call = tt_probe_call(unit, where->mode, &where->place);

    call.exchange = &exchange;
    call.skips_noise = true;
    if (exchange.send && !tt_bus_is_universal(&where->mode->dialect, where->place.address) &&
        unit->undo_log && (!tt_contact_is_starting(unit->contact) || tt_unit_is_restoring(unit)) &&
        tt_line_equal(&unit->channel.line, &where->place.line) && tt_call_try(&call))
        tt_channel_drain(&unit->channel, 0);
}

/* After a restart or a move, probes go unanswered as a matter of course. They count as missed
 * replies only after a failure. */
static void note_silence(struct tt_unit *unit)
{
    if (tt_contact_dropout(unit->contact, 0) >= TT_DROPOUT_MISSED ||
        (unit->point.status == TT_FAILED && !tt_contact_is_starting(unit->contact)))
        tt_contact_note_no_reply(unit->contact);
    /* The reply that went missing first may have been one that the unit need not give. */
    if (unit->now.may_suspend && !tt_contact_is_starting(unit->contact) && !unit->late.slowest_us &&
        tt_contact_dropout(unit->contact, 0) == TT_DROPOUT_ABSENCE)
        tt_unit_fail(unit, TT_FAULT_LOST_CONTACT, NULL, "stopped answering");
}

/* Twice, as noise in the unit's buffer spoils the first request. */
static bool look_at(struct search *search, struct tt_location where)
{
    struct tt_unit *unit = search->unit;
    uint64_t silence_us = search->delay_us + tt_controls_silence_us(unit, where.mode);
    struct tt_call probe;

    for (int tries = 0; tries < 2 && !tt_unit_is_stopped(unit); tries++) {
        bool is_first = search->probes++ == 0;

        if (tries)
            wake(unit, &where);
        if (!tt_probe_answers(unit, where, silence_us + TT_PROBE_MARGIN_US, &probe)) {
            note_silence(unit);
            continue;
        }
        if (is_first && probe.answer == TT_ACCEPTED)
            return true;
        /* That may have been a late reply to an earlier probe, made somewhere else. */
        drain_late_replies(search);
        /* A wrong reply shows where the unit is, but is not let go without asking again. */
        if (tt_probe_answers(unit, where, 0, &probe) &&
            (probe.answer == TT_ACCEPTED || tt_probe_answers(unit, where, 0, &probe)))
            return true;
    }
    return false;
}

static bool look_where_visited(struct search *search)
{
    for (size_t i = tt_contact_visited(search->unit->contact)->count; i-- > 0;) {
        if (look_at(search, tt_contact_visited(search->unit->contact)->items[i]))
            return true;
    }
    return false;
}

/* A unit that came up just now may answer at a frame that is only close to its own, such as one
 * with a second stop bit. So the expected place has the last word. */
static bool look_elsewhere(struct search *search, struct tt_location expected)
{
    struct tt_unit *unit = search->unit;

    if (!look_where_visited(search))
        return false;

    const struct tt_location found = *tt_contact_location(unit->contact);
    bool is_close = found.mode == expected.mode &&
                    found.place.line.baud == expected.place.line.baud &&
                    !tt_line_equal(&found.place.line, &expected.place.line);

    return !tt_contact_is_starting(unit->contact) || !is_close || look_at(search, expected) ||
           look_at(search, found);
}

static bool has_same_frame(struct tt_line line, const struct tt_line *other)
{
    line.baud = other->baud;
    return tt_line_equal(&line, other);
}

/* Tries `where` with every value of each parameter from `next` on that sets the line. */
static bool look_at_every_line(struct search *search, struct tt_location where, size_t next)
{
    const struct tt_suite *suite = search->unit->suite;
    bool sets_baud = tt_link_traits(search->unit->channel.link)->sets_baud;
    bool sets_frame = tt_link_traits(search->unit->channel.link)->sets_frame;

    for (; next < suite->parameter_count; next++) {
        const struct tt_parameter *parameter = &suite->parameters[next];

        if (!tt_parameter_sets_line(parameter) ||
            (parameter->controls == TT_CONTROLS_FRAME && !sets_frame))
            continue;
        /* A CAN adapter at the wrong bit rate destroys the frames of every other node. */
        if (tt_line_is_can(&where.place.line) && tt_permit_change(search->unit, parameter))
            continue;
        if (parameter->row.mode != where.mode && parameter->row.mode->effects)
            continue;
        for (size_t i = 0; i < parameter->allowed.count; i++) {
            struct tt_location there = where;

            if (tt_parameter_move(parameter, parameter->allowed.members[i].low, &there.place) &&
                (sets_baud || there.place.line.baud == where.place.line.baud) &&
                (sets_frame || has_same_frame(there.place.line, &where.place.line)) &&
                look_at_every_line(search, there, next + 1))
                return true;
        }
        return false;
    }
    return look_at(search, where);
}

static bool is_first_at_address(const struct tt_location *visited, size_t index)
{
    for (size_t i = 0; i < index; i++) {
        if (visited[i].mode == visited[index].mode &&
            strcmp(visited[i].place.address, visited[index].place.address) == 0)
            return false;
    }
    return true;
}

static bool look_everywhere(struct search *search)
{
    struct tt_unit *unit = search->unit;
    const struct tt_locations *visited = tt_contact_visited(unit->contact);
    const char *serial = tt_contact_serial(unit->contact);

    /* A run may have been at a hundred addresses; the latest are the likeliest. */
    if (look_at_every_line(search, *tt_contact_location(unit->contact), 0))
        return true;
    for (size_t i = visited->count; i-- > 0;) {
        if (is_first_at_address(visited->items, i) &&
            look_at_every_line(search, visited->items[i], 0))
            return true;
    }
    /* It may have taken an address that it did not report, or lost its own. Only a serial number
     * can then tell it from a neighbour. */
    for (size_t i = 0;
         serial && *serial && i < tt_unit_mode(unit)->dialect.universal_addresses.count; i++) {
        struct tt_location where = *tt_contact_location(unit->contact);

        snprintf(where.place.address, sizeof(where.place.address), "%s",
                 tt_unit_mode(unit)->dialect.universal_addresses.members[i].low.text);
        if (look_at(search, where))
            return true;
    }
    return false;
}

bool tt_search_unit(struct tt_unit *unit, bool searches_all)
{
    struct tt_channel *channel = &unit->channel;
    const struct tt_location expected = *tt_contact_location(unit->contact);
    const struct tt_boot boot = tt_contact_boot(unit->contact);
    struct search search = {unit, tt_controls_likely_delay_us(unit), 0};
    bool found = false;

    tt_channel_set_line(channel, &tt_unit_place(unit)->line);
    tt_channel_drain(channel, boot.earliest_us);
    if (!tt_unit_mode(unit)->dialect.probe.send)
        return !tt_unit_is_stopped(unit);
    for (int round = 0; !found && !tt_unit_is_stopped(unit); round++) {
        uint64_t now_us = tt_channel_now_us(channel);
        bool only_expected =
            tt_contact_is_starting(unit->contact) && now_us < boot.earliest_us + ONLY_EXPECTED_US;
        bool is_last = now_us >= boot.latest_us && round > 0 && !only_expected;

        /* The unit may have a longer reply delay than it has shown. */
        if (is_last && tt_controls_delay_us(unit) > search.delay_us)
            search.delay_us = tt_controls_delay_us(unit);
        found = look_at(&search, expected) || (!only_expected && look_elsewhere(&search, expected));
        if (is_last)
            break;
    }
    search.delay_us = tt_controls_likely_delay_us(unit);
    found = found || (searches_all && look_everywhere(&search));
    if (!found)
        tt_contact_set_location(unit->contact, expected);
    return found;
}
