/* Listens once, for the first case that asks; every check then judges that same period. */
#include <string.h>

#include "record/finding.h"
#include "run/steps/steps.h"

/* The transcript gets a line at a time, unless no line end comes. */
enum {
    LONGEST_LINE = 256
};

static void take(struct tt_unit *unit, size_t size)
{
    tt_survey_feed(unit->survey, unit->channel.input.data, size);
    tt_channel_take(&unit->channel, size, TT_MARK_UNSOLICITED);
}

static void take_lines(struct tt_unit *unit)
{
    const struct tt_bytes *input = &unit->channel.input;
    const struct tt_piece *end = &unit->suite->frames->end;

    while (input->size) {
        const uint8_t *last = memchr(input->data, end->bytes[end->size - 1], input->size);

        if (!last && input->size < LONGEST_LINE)
            return;
        take(unit, last ? (size_t)(last - input->data) + 1 : input->size);
    }
}

static bool report_nobody(struct tt_unit *unit)
{
    const char *place = tt_unit_place_name(unit, tt_unit_place(unit));
    double seconds = (double)unit->suite->frames->listen_us / 1e6;
    struct tt_error error;

    if (unit->heard->size) {
        tt_error_set(&error, "%s: bytes come in at %s, but no telegram within %g s",
                     unit->bench->port, place, seconds);
        tt_error_hint(&error, "Check --baud and --frame, and that the wires of the pair are not "
                              "swapped. --verbose shows the bytes.");
    } else {
        tt_error_set(&error, "%s: nothing came at %s within %g s", unit->bench->port, place,
                     seconds);
        tt_error_hint(&error, "Check power and wiring, and that the unit sends unasked.");
    }
    return tt_unit_halt_for(unit, TT_FAULT_NO_CONTACT, TT_PARTY_UNKNOWN, &error);
}

/* A telegram that has begun is heard to its end, so that its bytes are judged too. */
static void finish_line(struct tt_unit *unit)
{
    struct tt_channel *channel = &unit->channel;
    uint64_t until_us =
        tt_channel_now_us(channel) + tt_line_time_us(&tt_unit_place(unit)->line, LONGEST_LINE);

    while (channel->input.size && !tt_unit_is_stopped(unit) &&
           tt_channel_now_us(channel) < until_us && tt_channel_fill(channel, until_us)) {
        size_t size = channel->input.size;

        take_lines(unit);
        if (channel->input.size < size)
            return;
    }
}

static bool listen(struct tt_unit *unit)
{
    struct tt_channel *channel = &unit->channel;
    uint64_t until_us = tt_channel_now_us(channel) + unit->suite->frames->listen_us;

    unit->survey = tt_survey_new(unit->suite, &(struct tt_survey_options){.is_live = true});
    while (tt_channel_now_us(channel) < until_us && !tt_unit_is_stopped(unit) &&
           tt_channel_fill(channel, until_us))
        take_lines(unit);
    finish_line(unit);
    take(unit, channel->input.size);
    unit->heard = tt_survey_finish(unit->survey);
    /* The period may have ended inside a telegram, whose rest is no reply to a later case. */
    if (tt_unit_mode(unit)->dialect.probe.send)
        tt_contact_lose(unit->contact);
    return !tt_unit_is_stopped(unit) && (unit->heard->has_telegram || report_nobody(unit));
}

bool tt_listening_run(struct tt_unit *unit, const struct tt_step *step)
{
    if (!unit->heard && !listen(unit))
        return false;
    tt_finding_judge(&unit->point, &unit->heard->findings[step->count]);
    if (unit->point.status == TT_FAILED)
        *TT_APPEND(&unit->point.arena, unit->now.faults, unit->now.fault_count) = tt_fault_of_check(
            &unit->suite->checks[step->count], unit->point.finding, unit->point.message);
    return unit->point.status == TT_PASSED;
}
