/* Listens for the first case that asks; every check then judges that same period. A period that
 * the line may have spoilt gives way to another. */
#include <string.h>

#include "record/finding.h"
#include "run/exchange/line_health.h"
#include "run/steps/steps.h"

enum {
    LONGEST_LINE = 256, /* the transcript gets a line at a time, unless no line end comes */
    NOISE_VALUES = 4,   /* so many different bytes that are no text are noise */
    MOST_NOISY_PERIODS = 3,
    /* An open line spoils a telegram at each end, and a restart adds a start message. */
    MOST_BURSTS = 2,
    MOST_SPOILT = 8
};

static const uint64_t SHORTEST_INTERVAL_US = TT_MS(50);
static const uint64_t SILENCE_MARGIN_US = TT_SECONDS(1);

struct period {
    const struct tt_suite *suite;
    struct tt_bytes noise; /* each different byte that is no text, once */
    unsigned spoilt;       /* telegrams or stray bytes, with faults that a line can cause */
    unsigned bursts;       /* of those, with a sound telegram between them */
    bool is_in_burst;
    uint64_t last_us; /* when the last byte came */
    uint64_t longest_gap_us;
    bool has_fallen_silent;
    bool has_own_fault; /* in a telegram that came whole */
};

static bool can_be_of_line(const struct tt_suite *suite, const char *id)
{
    for (size_t i = 0; i < suite->check_count; i++) {
        enum tt_check_kind kind = suite->checks[i].kind;

        if (strcmp(suite->checks[i].item.id, id) == 0)
            return kind == TT_CHECK_STRAY || kind == TT_CHECK_SUM_SPELLING ||
                   kind == TT_CHECK_SUM_PRESENT || kind == TT_CHECK_SUM_VALUE ||
                   kind == TT_CHECK_CHECKSUM || kind == TT_CHECK_LINE_END;
    }
    return false;
}

static void count_sighting(void *context, const struct tt_sighting *sighting)
{
    struct period *period = context;
    bool is_spoilt = false;

    for (size_t i = 0; i < sighting->fault_count; i++)
        is_spoilt = is_spoilt || can_be_of_line(period->suite, sighting->faults[i]);
    period->spoilt += is_spoilt;
    period->bursts += is_spoilt && !period->is_in_burst;
    period->is_in_burst = is_spoilt;
    period->has_own_fault = period->has_own_fault || (sighting->fault_count && !is_spoilt);
}

static void take(struct tt_unit *unit, struct period *period, size_t size)
{
    for (const uint8_t *at = unit->channel.input.data; at && at < unit->channel.input.data + size;
         at++) {
        if (*at > '~' &&
            !(period->noise.size && memchr(period->noise.data, *at, period->noise.size)))
            tt_bytes_append_byte(&period->noise, *at);
    }
    tt_survey_feed(unit->survey, unit->channel.input.data, size);
    tt_channel_take(&unit->channel, size, TT_MARK_UNSOLICITED);
}

static void take_lines(struct tt_unit *unit, struct period *period)
{
    const struct tt_bytes *input = &unit->channel.input;
    const struct tt_piece *end = &unit->suite->frames->end;

    while (input->size) {
        const uint8_t *last = memchr(input->data, end->bytes[end->size - 1], input->size);

        if (!last && input->size < LONGEST_LINE)
            return;
        take(unit, period, last ? (size_t)(last - input->data) + 1 : input->size);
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
static void finish_line(struct tt_unit *unit, struct period *period)
{
    struct tt_channel *channel = &unit->channel;
    uint64_t until_us =
        tt_channel_now_us(channel) + tt_line_time_us(&tt_unit_place(unit)->line, LONGEST_LINE);

    while (channel->input.size && !tt_unit_is_stopped(unit) &&
           tt_channel_now_us(channel) < until_us && tt_channel_fill(channel, until_us)) {
        size_t size = channel->input.size;

        take_lines(unit, period);
        if (channel->input.size < size)
            return;
    }
}

static bool listen_once(struct tt_unit *unit, struct period *period)
{
    struct tt_channel *channel = &unit->channel;
    uint64_t until_us = tt_channel_now_us(channel) + unit->suite->frames->listen_us;

    tt_bytes_free(&period->noise);
    *period = (struct period){.suite = unit->suite};
    tt_survey_free(unit->survey);
    unit->survey = tt_survey_new(
        unit->suite, &(struct tt_survey_options){
                         .is_live = true, .on_sighting = count_sighting, .context = period});
    while (tt_channel_now_us(channel) < until_us && !tt_unit_is_stopped(unit) &&
           tt_channel_fill(channel, until_us)) {
        if (period->last_us && channel->heard_us - period->last_us > period->longest_gap_us)
            period->longest_gap_us = channel->heard_us - period->last_us;
        period->last_us = channel->heard_us;
        take_lines(unit, period);
    }
    finish_line(unit, period);
    /* One burst does not tell how often the unit sends, unless it stops inside a telegram. */
    period->has_fallen_silent =
        (period->longest_gap_us > SHORTEST_INTERVAL_US || channel->input.size) &&
        until_us > channel->heard_us + 2 * period->longest_gap_us + SILENCE_MARGIN_US;
    take(unit, period, channel->input.size);
    unit->heard = tt_survey_finish(unit->survey);
    /* The period may have ended inside a telegram, whose rest is no reply to a later case. */
    if (tt_unit_mode(unit)->dialect.probe.send)
        tt_contact_lose(unit->contact);
    return !tt_unit_is_stopped(unit) && (unit->heard->has_telegram || report_nobody(unit));
}

static bool is_noisy(const struct period *period)
{
    return period->spoilt && period->noise.size >= NOISE_VALUES;
}

static bool may_be_hit_once(const struct period *period)
{
    return period->spoilt && period->spoilt <= MOST_SPOILT && period->bursts <= MOST_BURSTS &&
           !period->has_own_fault;
}

static bool listen_again(struct tt_unit *unit, struct period *period, const char *why)
{
    unit->counts.retries++;
    tt_unit_note(unit, "listening again, as %s", why);
    return listen_once(unit, period);
}

static bool listen(struct tt_unit *unit)
{
    struct period period = {0};
    bool has_heard = listen_once(unit, &period);
    const char *why = NULL;

    if (has_heard && period.has_fallen_silent && !period.has_own_fault) {
        why = "the unit fell silent";
        has_heard = listen_again(unit, &period, why);
    }
    for (int periods = 1; has_heard && is_noisy(&period); periods++) {
        why = "the line was noisy";
        has_heard = periods < MOST_NOISY_PERIODS
                        ? listen_again(unit, &period, why)
                        : tt_line_health_halt(unit, "among the telegrams", &period.noise);
    }
    /* With no other sign of trouble, two periods must show that it does not come back. */
    if (has_heard && may_be_hit_once(&period)) {
        why = why ? why : "a telegram was damaged";
        has_heard = listen_again(unit, &period, why) &&
                    (period.spoilt || period.has_own_fault || listen_again(unit, &period, why));
    }
    if (has_heard && why && !period.spoilt)
        tt_unit_add_rerun(unit, why);
    tt_bytes_free(&period.noise);
    return has_heard;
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
