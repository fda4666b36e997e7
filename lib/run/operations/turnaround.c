#include "run/operations/turnaround.h"

#include <string.h>

#include "run/exchange/attempt.h"
#include "run/exchange/probe.h"
#include "run/exchange/search.h"
#include "run/model/permit.h"
#include "run/operations/effects.h"
#include "run/operations/levels.h"
#include "run/operations/undo_log.h"

enum {
    FEW_PROBES = 2,
    MANY_PROBES = 8, /* at the very limit of an adapter, only some replies are cut */
    TRIAL_PROBES = 24,
    LONGEST_CHANCE_MATCH = 3, /* of the rest of a reply with the start of a whole one */
    MOST_WAYS_BACK = 2
};

enum hearing {
    HEARD,
    CUT,
    SILENT,
    UNCLEAR
};

/* Then one reply may be heard whole, and the next one not. */
static bool has_jitter(const struct tt_unit *unit)
{
    return tt_link_traits(unit->channel.link)->resolution_us > 0;
}

static uint64_t brief_wait_us(const struct tt_unit *unit)
{
    return tt_controls_likely_delay_us(unit) + tt_controls_silence_us(unit, tt_unit_mode(unit)) +
           TT_PROBE_MARGIN_US;
}

/* Replies that have lost their start still end alike, which noise does not. */
static enum hearing listen(struct tt_unit *unit, int probes)
{
    int last_byte = -1;
    int heard = 0;

    for (int i = 0; i < probes && (heard || i < FEW_PROBES || last_byte >= 0); i++) {
        struct tt_call probe;

        if (tt_probe_answers(unit, *tt_contact_location(unit->contact), brief_wait_us(unit),
                             &probe)) {
            heard++;
        } else if (probe.got.size) {
            if (probe.got.bytes[probe.got.size - 1] == last_byte) {
                unit->turnaround.signs++;
                return CUT;
            }
            last_byte = probe.got.bytes[probe.got.size - 1];
        }
    }
    if (last_byte >= 0)
        return UNCLEAR;
    return heard ? HEARD : SILENT;
}

/* A faulty unit may have taken the short delay for a long one. */
static bool stays_silent(struct tt_unit *unit)
{
    struct tt_channel *channel = &unit->channel;
    uint64_t heard = channel->bytes_heard;

    tt_channel_drain(channel, tt_channel_now_us(channel) + tt_controls_longest_delay_us(unit));
    return channel->bytes_heard == heard && listen(unit, 1) == SILENT;
}

static void send_unjudged(struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;

    call->timeout_us = brief_wait_us(unit);
    if (!tt_call_try(call))
        tt_channel_drain(&unit->channel, 0);
}

static void unlock_unjudged(struct tt_unit *unit, int level)
{
    if (!tt_unit_mode(unit)->access.level_count || level <= 0)
        return;

    struct tt_call call = tt_level_call(unit, level);

    send_unjudged(&call);
    tt_contact_set_level(unit->contact, TT_LEVEL_UNKNOWN);
}

static bool write_unjudged(struct tt_unit *unit, const struct tt_parameter *parameter,
                           struct tt_value value)
{
    struct tt_call call = tt_call_for_parameter(unit, parameter, NULL, true);

    call.context.value = value;
    call.acknowledgement = tt_controls_acknowledgement(unit);
    send_unjudged(&call);
    tt_settings_doubt(unit->settings, parameter, TT_DOUBT_CHANGED);
    tt_unit_count_write(unit, parameter);
    return call.answer == TT_ACCEPTED;
}

static void note_unheard(struct tt_unit *unit, uint64_t delay_us)
{
    if (delay_us < unit->turnaround.least_us)
        return;
    unit->turnaround.least_us = delay_us + 1;
    unit->now.has_found_bench_limit = true;
}

/* Returns whether the unit is heard again. */
static bool send_way_back(struct tt_unit *unit)
{
    const struct tt_parameter *parameter = tt_controls_delay(unit);
    const struct tt_value first = tt_controls_first_delay(unit, parameter);
    const struct tt_mode *mode = tt_unit_mode(unit);
    bool is_heard = false;

    if (!parameter || !parameter->is_writable || parameter->write_mode != mode ||
        !tt_value_exists(first) || !tt_permit_can_unlock(unit, mode, parameter->write_level))
        return false;
    for (int tries = 0; tries < MOST_WAYS_BACK && !is_heard && !tt_unit_is_stopped(unit); tries++) {
        /* A unit that has come up meanwhile is found by a search, and proves its identity. */
        if (tries && listen(unit, 1) == HEARD)
            return true;
        tt_unit_note(unit, "replies may come too soon to be heard, so %s goes back to %s",
                     parameter->row.name, tt_value_name(first).text);
        unlock_unjudged(unit, parameter->write_level);
        write_unjudged(unit, parameter, first);
        is_heard = listen(unit, FEW_PROBES) == HEARD;
    }
    if (!is_heard)
        return false;
    tt_settings_assume(unit->settings, parameter, first);
    if (unit->turnaround.is_shortened && ++unit->turnaround.signs > 1)
        note_unheard(unit, unit->turnaround.written_us);
    unit->turnaround.is_shortened = false;
    if (tt_controls_delay_risk(unit, parameter, tt_unit_setting(unit, parameter)->baseline) ==
        TT_DELAY_UNHEARD)
        tt_settings_set_baseline(unit->settings, parameter, first);
    return true;
}

static bool is_out_of_hearing(struct tt_unit *unit, int probes, bool may_be_silent)
{
    enum hearing hearing = listen(unit, probes);

    return hearing == CUT || (hearing == SILENT && may_be_silent && stays_silent(unit));
}

void tt_turnaround_note_write(struct tt_unit *unit, const struct tt_parameter *parameter,
                              struct tt_value value)
{
    if (parameter->controls != TT_CONTROLS_REPLY_DELAY)
        return;
    unit->turnaround.written_us = tt_controls_delay_of_us(parameter, value);
    unit->turnaround.is_shortened = tt_controls_is_shorter_delay(unit, parameter, value);
    if (unit->turnaround.is_shortened && !tt_unit_is_restoring(unit)) {
        unit->now.has_shortened_delay = true;
        unit->now.short_delay_us = unit->turnaround.written_us;
    }
}

bool tt_turnaround_try(struct tt_unit *unit, const struct tt_parameter *parameter,
                       struct tt_value value)
{
    const struct tt_value less = tt_value_number(value.number - 1);

    if (!tt_controls_is_shorter_delay(unit, parameter, value) ||
        !tt_parameter_is_plain(parameter) || !tt_unit_mode(unit)->dialect.probe.send)
        return true;
    /* Some replies come a little sooner than others, so the run needs a margin. */
    if (tt_set_find(&parameter->allowed, less) && !tt_suite_stores_write(unit->suite, parameter) &&
        tt_controls_delay_of_us(parameter, less) < tt_controls_delay_of_us(parameter, value))
        value = less;
    if (!tt_undo_log_before_write(unit, parameter, value))
        return false;
    tt_turnaround_note_write(unit, parameter, value);

    bool is_accepted = write_unjudged(unit, parameter, value);
    enum hearing hearing = listen(unit, has_jitter(unit) ? TRIAL_PROBES : FEW_PROBES);

    if (is_accepted)
        tt_settings_note_accepted(unit->settings, parameter, value);
    if (hearing == HEARD && is_accepted)
        return true;
    if ((hearing == CUT || hearing == UNCLEAR || is_out_of_hearing(unit, MANY_PROBES, true)) &&
        send_way_back(unit))
        return false;
    /* Whatever else went wrong, the write that is judged will show it. */
    unit->now.unconfirmed_steps = 2;
    tt_contact_doubt_identity(unit->contact);
    return true;
}

static bool has_written_delay(const struct tt_unit *unit)
{
    const struct tt_parameters *controls = &unit->suite->controls;

    for (size_t i = 0; i < controls->count; i++) {
        if (controls->items[i]->controls == TT_CONTROLS_REPLY_DELAY && unit->undo_log &&
            (tt_undo_log_has_write(unit, controls->items[i]) ||
             tt_settings_storage(unit->settings).is_changed))
            return true;
    }
    return false;
}

/* The reply was the end of a right one; or it was damaged, and shorter than the one that was due.
 */
static bool may_have_lost_start(const struct tt_unit *unit)
{
    const struct tt_fault *fault = unit->now.faults;

    return unit->now.fault_count &&
           (fault->reception == TT_RECEPTION_CLIPPED ||
            (fault->reception == TT_RECEPTION_DAMAGED && fault->evidence.expected &&
             strlen(fault->evidence.got) < strlen(fault->evidence.expected)));
}

/* Another protocol may answer sooner, and have no delay to set. */
static void leave_mode(struct tt_unit *unit)
{
    const struct tt_mode *mode = tt_unit_mode(unit);

    tt_unit_note(unit, "replies may come too soon to be heard, so the mode '%s' is left",
                 mode->name);
    for (size_t i = 0; i < mode->leave.count; i++) {
        const struct tt_step *step = &mode->leave.items[i];
        struct tt_call call = {.context = {.unit = unit}, .exchange = step->exchange};

        if (step->kind == TT_STEP_WAIT)
            tt_channel_drain(&unit->channel,
                             tt_channel_now_us(&unit->channel) +
                                 tt_scope_duration_us(&call.context, step->expression, 0));
        if (step->kind != TT_STEP_SEND && step->kind != TT_STEP_DO)
            continue;
        call.mode = tt_step_dialect_mode(step);
        if (step->command)
            call.context.arguments = step->command->arguments;
        unlock_unjudged(unit, step->command && step->level == TT_LEVEL_AS_NEEDED
                                  ? step->command->level
                                  : step->level);
        send_unjudged(&call);
        tt_effects_note_changes(unit, &step->changes);
    }
    if (mode->effects & TT_EFFECT_LOAD)
        tt_settings_note_load(unit->settings);
}

/* A unit that waits a number of characters answers sooner at a higher rate. */
static bool lower_rate(struct tt_unit *unit)
{
    const struct tt_parameters *controls = &unit->suite->controls;

    for (size_t i = 0; i < controls->count; i++) {
        const struct tt_parameter *parameter = controls->items[i];
        const struct tt_value first = tt_unit_setting(unit, parameter)->first_live;
        struct tt_location home = *tt_contact_location(unit->contact);

        if (!tt_parameter_sets_line(parameter) || parameter->write_mode != home.mode ||
            !tt_parameter_is_plain(parameter) || !tt_value_exists(first) ||
            !tt_undo_log_has_write(unit, parameter) ||
            !tt_parameter_move(parameter, first, &home.place) ||
            home.place.line.baud >= tt_unit_place(unit)->line.baud)
            continue;
        tt_unit_note(unit, "replies may come too soon to be heard, so %s goes back to %s",
                     parameter->row.name, tt_value_name(first).text);
        unlock_unjudged(unit, parameter->write_level);
        write_unjudged(unit, parameter, first);
        tt_contact_set_location(unit->contact, home);
        return true;
    }
    return false;
}

/* Silence may as well be a fault of the unit, so only cut replies are held against the bench. */
static bool bring_back(struct tt_unit *unit, struct tt_location where, bool is_expected,
                       bool is_due_here)
{
    tt_contact_set_location(unit->contact, where);

    enum hearing hearing = listen(unit, FEW_PROBES);
    bool is_in_main = tt_unit_is_in_main_mode(unit);

    if (hearing != CUT && !(hearing == SILENT && is_expected))
        return false;
    if (has_written_delay(unit) && (hearing == CUT || is_due_here) && send_way_back(unit))
        return tt_search_unit(unit, false);
    if (!is_in_main)
        leave_mode(unit);
    if ((is_in_main && !lower_rate(unit)) || !tt_search_unit(unit, false))
        return false;
    if (hearing != CUT)
        return true;
    unit->now.has_found_bench_limit =
        is_in_main ? !unit->turnaround.baud || where.place.line.baud < unit->turnaround.baud
                   : !unit->turnaround.mode;
    if (unit->now.has_found_bench_limit && is_in_main)
        unit->turnaround.baud = where.place.line.baud;
    else if (unit->now.has_found_bench_limit)
        unit->turnaround.mode = where.mode;
    return true;
}

static bool bring_back_from_anywhere(struct tt_unit *unit, bool is_due_here)
{
    const struct tt_location expected = *tt_contact_location(unit->contact);
    size_t count = tt_contact_visited(unit->contact)->count;

    if (count < 2 && !has_written_delay(unit))
        return false;
    if (bring_back(unit, expected, true, is_due_here))
        return true;
    for (size_t i = count; i-- > 0;) {
        if (bring_back(unit, tt_contact_visited(unit->contact)->items[i], false, false))
            return true;
    }
    tt_contact_set_location(unit->contact, expected);
    return false;
}

bool tt_turnaround_search(struct tt_unit *unit, bool searches_all, bool is_due_here)
{
    if (!unit->undo_log || !tt_unit_mode(unit)->dialect.probe.send ||
        tt_line_is_can(&tt_unit_place(unit)->line))
        return tt_search_unit(unit, searches_all);

    bool is_likely = unit->turnaround.is_shortened && !tt_contact_is_starting(unit->contact) &&
                     (unit->now.has_shortened_delay || may_have_lost_start(unit));

    unit->turnaround.signs += is_likely && may_have_lost_start(unit);
    /* A search takes long, so it comes second where the delay is the likelier cause. */
    if ((is_likely && has_jitter(unit) && may_have_lost_start(unit) && listen(unit, 1) == HEARD) ||
        ((is_likely || (is_due_here && has_written_delay(unit))) &&
         is_out_of_hearing(unit, may_have_lost_start(unit) ? MANY_PROBES : FEW_PROBES,
                           is_likely && unit->point.item && unit->now.has_shortened_delay)))
        send_way_back(unit);
    return tt_search_unit(unit, searches_all) || bring_back_from_anywhere(unit, is_due_here);
}

bool tt_turnaround_excuses(struct tt_unit *unit)
{
    if (unit->point.status != TT_FAILED || tt_unit_is_stopped(unit))
        return false;
    /* A unit may send a telegram sooner than its reply to the probe. */
    if (unit->now.has_shortened_delay && may_have_lost_start(unit) &&
        unit->now.faults[0].evidence.differs_at == 1)
        note_unheard(unit, unit->now.short_delay_us);
    return unit->now.has_found_bench_limit;
}

const char *tt_turnaround_warning(struct tt_unit *unit)
{
    const struct tt_turnaround *known = &unit->turnaround;
    struct tt_arena *arena = &unit->point.arena;
    const char *when = NULL;

    if (known->least_us)
        when = tt_arena_printf(arena, "with a reply delay of %g ms",
                               (double)(known->least_us - 1) / 1000);
    else if (known->baud)
        when = tt_arena_printf(arena, "at %u Bd", known->baud);
    else if (known->mode)
        when = tt_arena_printf(arena, "in the mode '%s'", known->mode->name);
    return when ? tt_arena_printf(
                      arena,
                      "%s, replies were lost or lost their first bytes, as on an adapter "
                      "that turns the line around slowly; the run kept away from that",
                      when)
                : NULL;
}
