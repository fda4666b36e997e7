#include "run/operations/trouble.h"

#include <string.h>

#include "run/exchange/attempt.h"
#include "run/exchange/line_health.h"
#include "run/exchange/probe.h"
#include "run/exchange/search.h"
#include "run/operations/effects.h"
#include "run/operations/reconnect.h"
#include "run/operations/turnaround.h"

enum {
    ENOUGH_WHOLE = 3,
    MOST_LONG_LISTENS = 3, /* a line that has proved quiet is not worth more waiting */
};

static const uint64_t LISTEN_US = TT_SECONDS(1);
/* With nothing to ask, nothing shows when an open line has closed again. */
static const uint64_t BLIND_WAIT_US = TT_SECONDS(2);
static const uint64_t LONGEST_START_MESSAGE_US = TT_MS(1500);
static const uint64_t LONGEST_SOAK_US = TT_SECONDS(20);

const char *tt_trouble_name_request(struct tt_unit *unit, const struct tt_fault *fault)
{
    const struct tt_words *lead_up = &fault->evidence.lead_up;
    const char *bytes = fault->evidence.sent;

    for (size_t i = lead_up->count; i-- > 0;) {
        if (lead_up->items[i][0] == TT_MARK_SENT)
            bytes = lead_up->items[i] + 2;
    }
    if (!bytes || !*bytes)
        return fault->provoked_by ? fault->provoked_by : "its last request";
    if (fault->provoked_by)
        return tt_arena_printf(&unit->point.arena, "%s (%s)", fault->provoked_by, bytes);
    return tt_arena_printf(&unit->point.arena, "the request %s", bytes);
}

static bool is_same_location(const struct tt_location *a, const struct tt_location *b)
{
    return a->mode == b->mode && tt_place_equal(&a->place, &b->place);
}

static bool has_probe(const struct tt_unit *unit)
{
    return tt_unit_mode(unit)->dialect.probe.send != NULL;
}

static bool can_ask(const struct tt_unit *unit)
{
    return has_probe(unit) ||
           (unit->answered_read && unit->answered_read->row.mode == tt_unit_mode(unit));
}

/* 0, for the usual, if the unit has been late before. */
static uint64_t brief_wait_us(const struct tt_unit *unit)
{
    return unit->late.slowest_us ? 0
                                 : tt_controls_delay_us(unit) + TT_PROBE_MARGIN_US +
                                       tt_controls_silence_us(unit, tt_unit_mode(unit));
}

/* Sends a harmless read, with every byte of its reply judged. `fault` has a detail if it is wrong.
 */
static void ask(struct tt_unit *unit, uint64_t timeout_us, struct tt_fault *fault)
{
    struct tt_call read = has_probe(unit)
                              ? tt_probe_call(unit, tt_unit_mode(unit), NULL)
                              : tt_call_for_parameter(unit, unit->answered_read, NULL, false);

    *fault = (struct tt_fault){0};
    read.fault = fault;
    read.timeout_us = timeout_us;
    tt_call_try(&read);
    tt_channel_drain(&unit->channel, 0);
}

void tt_trouble_halt_for_reception(struct tt_unit *unit, const struct tt_fault *fault)
{
    bool is_clipped = fault->reception == TT_RECEPTION_CLIPPED;
    struct tt_error error;

    if (is_clipped) {
        tt_error_set(&error,
                     "%s: replies lose their first bytes, as when the adapter turns the line "
                     "around late: %.100s came for %.100s",
                     unit->bench->port, fault->evidence.got, fault->evidence.expected);
        tt_error_hint(&error, "Use an adapter that stops driving the line sooner, or give the "
                              "unit a longer reply delay.");
    } else {
        tt_error_set(&error,
                     "%s: the line is noisy: replies are right, but come amid other bytes: %.200s",
                     unit->bench->port, fault->evidence.got);
        tt_error_hint(&error, "Check the ground, the shield, termination and bias.");
    }
    tt_unit_halt_for(unit, is_clipped ? TT_FAULT_LINK : TT_FAULT_NOISE, TT_PARTY_BENCH, &error);
}

static bool is_spoilt_by_bench(const struct tt_fault *fault)
{
    return fault->reception == TT_RECEPTION_AMID_NOISE || fault->reception == TT_RECEPTION_CLIPPED;
}

/* The run may have made the unit answer sooner, which cuts replies too. A search takes that back.
 */
static bool may_answer_sooner(const struct tt_unit *unit)
{
    return unit->now.has_shortened_delay || !tt_unit_is_in_main_mode(unit) ||
           tt_unit_place(unit)->line.baud > unit->bench->place.line.baud;
}

/* Returns whether replies to probes came amid noise or without their start. Halts the run if they
 * go on doing so. */
static bool wait_out_spoilt_replies(struct tt_unit *unit)
{
    uint64_t until_us = tt_channel_now_us(&unit->channel) + TT_LONGEST_TROUBLE_US;
    struct tt_fault first;
    struct tt_fault last;

    ask(unit, brief_wait_us(unit), &first);
    if (!is_spoilt_by_bench(&first))
        return false;
    for (int whole = 0; whole < ENOUGH_WHOLE && !tt_unit_is_stopped(unit);) {
        ask(unit, brief_wait_us(unit), &last);
        whole = last.reception > TT_RECEPTION_SOUND ? 0 : whole + 1;
        if (!whole && tt_channel_now_us(&unit->channel) > until_us)
            tt_trouble_halt_for_reception(unit, &first);
        else if (!whole)
            tt_channel_drain(&unit->channel, tt_channel_now_us(&unit->channel) + LISTEN_US);
    }
    return true;
}

/* A suite without a probe cannot be searched for, so its unit is sought only where it was. */
static bool search(struct tt_unit *unit, bool searches_all)
{
    struct tt_fault fault;

    if (has_probe(unit))
        return tt_search_unit(unit, searches_all);
    tt_channel_drain(&unit->channel, tt_contact_boot(unit->contact).earliest_us);
    do
        ask(unit, brief_wait_us(unit), &fault);
    while (fault.reception > TT_RECEPTION_SOUND && !tt_unit_is_stopped(unit) &&
           tt_channel_now_us(&unit->channel) < tt_contact_boot(unit->contact).latest_us);
    return fault.reception <= TT_RECEPTION_SOUND || fault.reception == TT_RECEPTION_DAMAGED;
}

static bool answers_here(struct tt_unit *unit)
{
    struct tt_call probe;

    if (!has_probe(unit))
        return search(unit, false);
    return tt_probe_answers(unit, *tt_contact_location(unit->contact), brief_wait_us(unit), &probe);
}

/* Sets `was_away` if it was silent at the place where it now answers. A unit that was starting, had
 * moved or had to be woken is silent for a reason of its own. */
static bool find_unit(struct tt_unit *unit, const struct tt_fault *fault, bool *was_away)
{
    /* Junk in the unit's buffer may spoil one probe, but a unit that has replied has none. */
    int probes = fault->reception == TT_RECEPTION_CLEAN && fault->evidence.got ? 1 : 2;
    const struct tt_location believed = *tt_contact_location(unit->contact);
    uint64_t until_us = tt_channel_now_us(&unit->channel) + TT_LONGEST_TROUBLE_US;
    bool has_reason = tt_contact_is_starting(unit->contact) || believed.mode->dialect.wake;

    for (int tries = 0; tries < probes && !tt_contact_is_starting(unit->contact); tries++) {
        if (answers_here(unit))
            return true;
        tt_contact_note_no_reply(unit->contact);
    }

    bool is_found = unit->now.has_shortened_delay && has_probe(unit)
                        ? tt_turnaround_search(unit, false, false)
                        : search(unit, false);

    *was_away = !is_found || !has_reason;
    while (!is_found && tt_channel_now_us(&unit->channel) < until_us && !tt_unit_is_stopped(unit))
        is_found = search(unit, false);
    /* It may have come back while it was sought elsewhere. */
    is_found = is_found || (has_probe(unit) && tt_turnaround_search(unit, true, false)) ||
               search(unit, false);
    if (!is_same_location(&believed, tt_contact_location(unit->contact))) {
        *was_away = false;
        tt_reconnect_doubt_line_settings(unit);
    }
    return is_found;
}

/* Returns whether there was any. Halts the run if it does not end. */
static bool wait_out_noise(struct tt_unit *unit, uint64_t listen_us)
{
    struct tt_bytes heard = {0};

    tt_channel_drain(&unit->channel, 0);

    bool was_noisy = tt_line_health_hears_noise(unit, listen_us, &heard);

    if (was_noisy)
        tt_line_health_await_quiet(unit, &heard);

    tt_bytes_free(&heard);
    return was_noisy;
}

static void halt_for_silence(struct tt_unit *unit, const struct tt_fault *fault)
{
    struct tt_error error;

    tt_error_set(&error, "%s: the unit stopped answering during %s, after %s", unit->bench->port,
                 unit->point.id, tt_trouble_name_request(unit, fault));
    if (unit->bench->power_cycle)
        tt_error_hint(&error, "A power cycle did not bring it back. Check its power and wiring.");
    else
        tt_error_hint(&error, "If its power and wiring are sound, that request has hung it. "
                              "With --power-cycle, telltale tries it again and goes on.");
    tt_unit_halt_for(unit, TT_FAULT_LOST_CONTACT, TT_PARTY_UNKNOWN, &error);
}

static enum tt_trouble_kind revive(struct tt_unit *unit, const struct tt_fault *fault)
{
    if (wait_out_noise(unit, LISTEN_US) && search(unit, true))
        return TT_TROUBLE_NOISE;
    if (unit->bench->power_cycle && !tt_unit_is_stopped(unit) && tt_effects_power_cycle(unit) &&
        search(unit, true))
        return TT_TROUBLE_HANG;
    halt_for_silence(unit, fault);
    return TT_TROUBLE_SILENCE;
}

/* A start message is one burst, and may be sent at another rate. Noise goes on. */
static enum tt_trouble_kind explain_absence(const struct tt_unit *unit)
{
    const struct tt_junk *junk = &unit->channel.junk;

    if (junk->bytes.size && junk->last_us - junk->first_us > LONGEST_START_MESSAGE_US)
        return TT_TROUBLE_NOISE;
    return junk->bytes.size >= TT_SHORTEST_START_MESSAGE ? TT_TROUBLE_RESTART : TT_TROUBLE_SILENCE;
}

struct tt_trouble tt_trouble_wait_out(struct tt_unit *unit, const struct tt_fault *fault)
{
    struct tt_channel *channel = &unit->channel;
    uint64_t from_us = tt_contact_last_reply_us(unit->contact);
    bool was_starting = tt_contact_is_starting(unit->contact);
    bool listens_long = unit->counts.failures_reviewed++ < MOST_LONG_LISTENS;
    enum tt_trouble_kind kind = TT_TROUBLE_NONE;
    bool was_away = false;

    tt_channel_set_line(channel, &tt_unit_place(unit)->line);
    tt_channel_drain(channel, 0);

    /* A quick restart is over by the time that a missing reply is given up. */
    bool has_started = fault->reception == TT_RECEPTION_START_UP ||
                       (fault->reception == TT_RECEPTION_SILENCE &&
                        channel->junk.bytes.size >= TT_SHORTEST_START_MESSAGE);

    if (fault->reception != TT_RECEPTION_SILENCE)
        tt_bytes_truncate(&channel->junk.bytes, 0);

    if (can_ask(unit) &&
        (fault->reception > TT_RECEPTION_SILENCE || fault->kind == TT_FAULT_LOST_CONTACT) &&
        !was_starting && !may_answer_sooner(unit) && wait_out_spoilt_replies(unit))
        kind = TT_TROUBLE_NOISE;
    else if (can_ask(unit) && !find_unit(unit, fault, &was_away))
        kind = revive(unit, fault);
    else if (was_away)
        kind = explain_absence(unit);

    uint64_t until_us = tt_channel_now_us(channel);
    uint64_t listen_us =
        !can_ask(unit) && fault->reception == TT_RECEPTION_SILENCE ? BLIND_WAIT_US : LISTEN_US;

    if (wait_out_noise(unit, listens_long || kind ? listen_us : tt_channel_quiet_us(channel))) {
        kind = kind == TT_TROUBLE_HANG ? kind : TT_TROUBLE_NOISE;
        until_us = channel->heard_us;
    }
    if (kind != TT_TROUBLE_HANG && !was_starting &&
        (channel->can.has_booted || (kind != TT_TROUBLE_NOISE && has_started)))
        kind = TT_TROUBLE_RESTART;
    channel->can.has_booted = false;
    tt_contact_find(unit->contact);
    tt_contact_lose_with_level(unit->contact);
    return (struct tt_trouble){kind, until_us - from_us};
}

static bool halt_for_unsteady_line(struct tt_unit *unit, unsigned bad, unsigned sent)
{
    struct tt_error error;

    tt_error_set(&error,
                 "%s: replies are lost or damaged now and then: during %s, and to %u of %u "
                 "probes after it",
                 unit->bench->port, unit->point.id, bad, sent);
    tt_error_hint(&error, "It may be the line or the unit. Check the cable and its termination, "
                          "and test a unit that is known to be good on this bench.");
    return tt_unit_halt_for(unit, TT_FAULT_NOISE, TT_PARTY_UNKNOWN, &error);
}

bool tt_trouble_is_line_steady(struct tt_unit *unit, unsigned count)
{
    uint64_t until_us = tt_channel_now_us(&unit->channel) + LONGEST_SOAK_US;
    unsigned bad = 0;
    unsigned sent = 0;

    if (!can_ask(unit) || tt_contact_is_starting(unit->contact))
        return true;
    tt_unit_note(unit, "probes, to see if the line is steady");
    for (; sent < count && (!bad || bad == sent) && tt_channel_now_us(&unit->channel) < until_us &&
           !tt_unit_is_stopped(unit);
         sent++) {
        struct tt_fault fault;

        ask(unit, 0, &fault);
        if (fault.reception > TT_RECEPTION_SOUND)
            bad++;
        else if (fault.detail)
            tt_unit_add_fault(unit, fault);
    }
    return !bad || bad == sent || halt_for_unsteady_line(unit, bad, sent);
}
