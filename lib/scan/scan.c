#include "scan/scan.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "protocol/rivals.h"
#include "run/exchange/probe.h"
#include "run/restore/snapshot.h"
#include "run/steps/steps.h"
#include "scan/heard.h"
#include "survey/survey.h"

enum {
    LAST_TWO_DIGIT_ADDRESS = 99
};

/* Long enough for a unit at its usual reply delay; a later pass waits for the slowest. */
static const uint64_t BRIEF_US = TT_MS(100);
static const uint64_t LISTEN_US = TT_MS(2500);

struct seeker {
    struct tt_unit unit;
    struct tt_line *lines; /* likeliest first */
    size_t line_count;
};

struct search {
    const struct tt_scan *scan;
    struct tt_bench bench;
    struct seeker *seekers;
    struct tt_line line; /* that the link is at */
    struct tt_find *find;
    const struct tt_unit *stopped;
    bool has_heard;
    struct tt_heard heard; /* the most telling of it */
    bool is_line_known;    /* a request has drawn the same wrong reply twice there */
};

static void add_line(struct search *search, struct seeker *seeker, struct tt_line line)
{
    const struct tt_line *given = &search->scan->given.line;
    const struct tt_link_traits *traits = tt_link_traits(search->bench.link);
    uint32_t baud = given->baud ? given->baud : traits->sets_baud ? line.baud : search->line.baud;

    if (tt_line_is_can(&line) != tt_line_is_can(&search->line))
        return;
    if (given->data_bits)
        line = *given;
    else if (!traits->sets_frame)
        line = seeker->unit.suite->factory.line;
    line.baud = baud;
    for (size_t i = 0; i < seeker->line_count; i++) {
        if (tt_line_equal(&seeker->lines[i], &line))
            return;
    }
    *TT_APPEND(&seeker->unit.arena, seeker->lines, seeker->line_count) = line;
}

/* The lines that one setting away from `from` leads to. */
static void add_settable_lines(struct search *search, struct seeker *seeker, struct tt_line from)
{
    const struct tt_suite *suite = seeker->unit.suite;

    for (size_t i = 0; i < suite->parameter_count; i++) {
        const struct tt_parameter *parameter = &suite->parameters[i];

        if (!tt_parameter_moves_unit(parameter) || parameter->controls == TT_CONTROLS_ADDRESS ||
            parameter->row.mode->effects)
            continue;
        for (size_t j = 0; j < parameter->allowed.count; j++) {
            struct tt_place place = {.line = from};

            if (tt_parameter_move(parameter, parameter->allowed.members[j].low, &place))
                add_line(search, seeker, place.line);
        }
    }
}

static void list_lines(struct search *search, struct seeker *seeker)
{
    static const uint32_t rates[] = {9600, 19200, 38400, 4800, 115200, 57600, 2400, 1200};
    static const uint32_t kilobits[] = {250, 125, 500, 1000, 50, 20, 10, 100, 800};
    const struct tt_line factory = seeker->unit.suite->factory.line;
    bool is_can = tt_line_is_can(&factory);

    add_line(search, seeker, factory);
    if (tt_unit_mode(&seeker->unit)->dialect.protocol->has_one_line)
        return;
    for (size_t i = 0; is_can && i < TT_COUNT(kilobits); i++)
        add_line(search, seeker, tt_line_can(1000 * kilobits[i]));
    for (const char *parity = is_can ? "" : "-NEO"; *parity; parity++) {
        for (size_t i = 0; i < TT_COUNT(rates); i++) {
            struct tt_line line = *parity == '-' ? factory : (struct tt_line){0, 8, *parity, 1};

            line.baud = rates[i];
            add_line(search, seeker, line);
        }
    }
    add_settable_lines(search, seeker, factory);
}

static void note_heard(struct search *search, const struct tt_heard *heard)
{
    if (heard->kind > search->heard.kind && !search->is_line_known)
        search->heard = *heard;
}

static bool probe_once(struct search *search, struct tt_unit *unit, const struct tt_place *place,
                       uint64_t timeout_us, struct tt_heard *heard)
{
    struct tt_call probe;

    if (tt_probe_answers(unit, (struct tt_location){unit->suite->modes, *place}, timeout_us,
                         &probe) &&
        probe.answer == TT_ACCEPTED)
        return true;
    *heard = tt_heard_after_probe(&probe, place);
    note_heard(search, heard);
    return false;
}

static bool probe_place(struct search *search, struct tt_unit *unit, const struct tt_place *place,
                        uint64_t timeout_us)
{
    struct tt_heard first;
    struct tt_heard second;

    if (probe_once(search, unit, place, timeout_us, &first))
        return true;
    if (first.kind < TT_HEARD_WRONG_CHECKSUM || search->is_line_known)
        return false;
    tt_channel_drain(&unit->channel, tt_channel_now_us(&unit->channel) + BRIEF_US);
    if (probe_once(search, unit, place, timeout_us, &second))
        return true;
    if (second.kind == first.kind && second.kind >= search->heard.kind &&
        (strcmp(first.got, second.got) == 0 || strcmp(first.flaw, second.flaw) == 0)) {
        search->heard = second;
        search->is_line_known = true;
    }
    return false;
}

static bool answers(struct search *search, struct seeker *seeker, const struct tt_place *place,
                    uint64_t patience_us)
{
    struct tt_unit *unit = &seeker->unit;
    /* Noise in an ASCII unit's buffer spoils the first request; an echo, any first one. */
    int tries = tt_unit_mode(unit)->dialect.protocol == &tt_ascii || !unit->channel.sent_us ? 2 : 1;
    bool found = false;

    if (search->stopped || !tt_unit_mode(unit)->dialect.probe.send || !unit->channel.has_listened)
        return false;
    if (search->scan->on_try)
        search->scan->on_try(search->scan->context, unit->suite, place);
    tt_unit_begin_point(unit, "scan", NULL);
    unit->channel.line = search->line;
    /* The last request on the line may have been another suite's. */
    unit->channel.heard_us = unit->channel.replied_us = tt_channel_now_us(&unit->channel);
    if (patience_us && patience_us < search->bench.waits.timeout_us)
        patience_us = search->bench.waits.timeout_us;
    while (!found && tries--)
        found = probe_place(search, unit, place,
                            patience_us ? patience_us + tt_channel_quiet_us(&unit->channel) : 0);
    search->line = unit->channel.line;
    search->has_heard = search->has_heard || unit->channel.bytes_heard;
    if (tt_unit_is_stopped(unit))
        search->stopped = unit;
    return found;
}

/* 0 if the unit does not fit the suite; more for a suite that says more about it. */
static size_t fit_of(struct search *search, struct seeker *seeker, const struct tt_place *place)
{
    struct tt_unit *unit = &seeker->unit;
    uint64_t patience_us = tt_controls_delay_us(unit) + 2 * BRIEF_US;

    /* The unit has just replied, and may need a rest. */
    tt_channel_drain(&unit->channel, tt_channel_now_us(&unit->channel) + BRIEF_US);
    if (!answers(search, seeker, place, patience_us))
        return 0;
    if (unit->suite->is_generic)
        return 2;
    /* A probe alone does not tell one make from another. */
    return unit->suite->identify.count && tt_snapshot_identify(unit)
               ? 3 + unit->suite->identify.count
               : 1;
}

/* Several suites may take the same reply for theirs. */
static void settle_suite(struct search *search, const struct seeker *finder)
{
    const struct tt_place place = *tt_unit_place(&finder->unit);
    size_t best = 0;

    *search->find = (struct tt_find){.suite = finder->unit.suite, .place = place};
    for (size_t i = 0; i < search->scan->suite_count; i++) {
        struct seeker *seeker = &search->seekers[i];
        size_t fit = tt_unit_mode(&seeker->unit)->dialect.protocol ==
                             tt_unit_mode(&finder->unit)->dialect.protocol
                         ? fit_of(search, seeker, &place)
                         : 0;

        if (seeker->unit.found_pause_us > search->find->pause_us)
            search->find->pause_us = seeker->unit.found_pause_us;
        if (fit <= best)
            continue;
        best = fit;
        search->find->suite = seeker->unit.suite;
        search->find->is_unidentified = fit == 1 && seeker->unit.suite->identify.count;
        snprintf(search->find->serial, sizeof(search->find->serial), "%s",
                 tt_unit_serial(&seeker->unit));
    }
}

static bool try_place(struct search *search, struct seeker *seeker, size_t line,
                      const char *address, uint64_t patience_us)
{
    struct tt_place place = {.line = seeker->lines[line]};

    snprintf(place.address, sizeof(place.address), "%s", address);
    if (!answers(search, seeker, &place, patience_us))
        return false;
    settle_suite(search, seeker);
    return true;
}

static bool hears_telegram(struct search *search, struct seeker *seeker,
                           const struct tt_place *place)
{
    struct tt_channel *channel = &seeker->unit.channel;
    struct tt_survey *survey =
        tt_survey_new(seeker->unit.suite, &(struct tt_survey_options){.is_live = true});
    uint64_t until_us = tt_channel_now_us(channel) + LISTEN_US;

    if (search->scan->on_try)
        search->scan->on_try(search->scan->context, seeker->unit.suite, place);
    channel->line = search->line;
    if (tt_channel_set_line(channel, &place->line))
        tt_channel_gather(channel, TT_SECONDS(3600), until_us);
    search->line = channel->line;
    search->has_heard = search->has_heard || channel->input.size;

    const struct tt_heard heard = tt_heard_unasked(&channel->input, place);

    note_heard(search, &heard);
    tt_survey_feed(survey, channel->input.data, channel->input.size);
    tt_channel_take(channel, channel->input.size, TT_MARK_UNSOLICITED);

    bool has_telegram = tt_survey_finish(survey)->has_telegram;

    tt_survey_free(survey);
    if (tt_unit_is_stopped(&seeker->unit))
        search->stopped = &seeker->unit;
    return has_telegram;
}

/* A talker is heard at any rate, if only as noise. One that also answers is more than a talker. */
static bool try_listening(struct search *search, struct seeker *seeker, size_t line)
{
    const struct tt_place place = {.line = seeker->lines[line]};

    if (search->stopped || (line > 0 && !search->has_heard) ||
        !hears_telegram(search, seeker, &place))
        return false;
    *search->find = (struct tt_find){.suite = seeker->unit.suite, .place = place};
    for (size_t i = 0; i < search->scan->suite_count; i++) {
        struct seeker *other = &search->seekers[i];
        struct tt_place there = other->unit.suite->factory;

        /* On a line that is not its own, a short reply could only be the end of a telegram. */
        if (tt_unit_mode(&other->unit)->dialect.protocol->has_one_line &&
            !tt_line_equal(&there.line, &place.line))
            continue;
        there.line = place.line;
        if (answers(search, other, &there, 0)) {
            settle_suite(search, other);
            break;
        }
    }
    return true;
}

static bool try_usual_addresses(struct search *search, struct seeker *seeker, size_t line)
{
    const struct tt_unit *unit = &seeker->unit;
    const struct tt_set *universal = &tt_unit_mode(unit)->dialect.universal_addresses;
    const char *given = search->scan->given.address;
    const char *first = given[0] ? given : unit->suite->factory.address;

    if (!tt_unit_mode(unit)->dialect.probe.send)
        return unit->suite->frames && try_listening(search, seeker, line);
    if (try_place(search, seeker, line, first, BRIEF_US))
        return true;
    return !given[0] && universal->count && !tt_set_find(universal, tt_value_parse(first)) &&
           try_place(search, seeker, line, universal->members[0].low.text, BRIEF_US);
}

static bool try_patiently(struct search *search, struct seeker *seeker, size_t line)
{
    const struct tt_unit *unit = &seeker->unit;
    const char *given = search->scan->given.address;

    return (line == 0 || tt_controls_delay_us(unit)) &&
           try_place(search, seeker, line, given[0] ? given : unit->suite->factory.address,
                     line == 0 ? 0 : tt_controls_delay_us(unit) + BRIEF_US);
}

/* A generic suite's probe is answered by every unit of its protocol, so it can speak for all. */
static bool is_spoken_for(const struct search *search, const struct seeker *seeker, size_t line)
{
    for (size_t i = 0; line > 0 && !seeker->unit.suite->is_generic && i < search->scan->suite_count;
         i++) {
        const struct tt_unit *other = &search->seekers[i].unit;

        if (other->suite->is_generic && tt_unit_mode(other)->dialect.probe.send &&
            tt_unit_mode(other)->dialect.protocol == tt_unit_mode(&seeker->unit)->dialect.protocol)
            return true;
    }
    return false;
}

/* Several units spoil each other's answers to a universal address, so each is tried as well. */
static bool try_every_character(struct search *search, struct seeker *seeker, size_t line,
                                const char *characters)
{
    for (; *characters && !search->scan->given.address[0]; characters++) {
        if (try_place(search, seeker, line, (const char[]){*characters, '\0'}, BRIEF_US))
            return true;
    }
    return false;
}

static bool try_every_address(struct search *search, struct seeker *seeker, size_t line)
{
    const struct tt_unit *unit = &seeker->unit;
    const char *factory = unit->suite->factory.address;
    const struct tt_protocol *protocol = tt_unit_mode(unit)->dialect.protocol;
    bool is_numbered = protocol->last_address != 0;
    int last = is_numbered           ? protocol->last_address
               : strlen(factory) > 1 ? LAST_TWO_DIGIT_ADDRESS
                                     : 9;

    /* The unit has answered at an address already. */
    if (search->is_line_known)
        return false;
    if (protocol->address_characters)
        return try_every_character(search, seeker, line, protocol->address_characters);
    if (search->scan->given.address[0] || !tt_value_parse(factory).is_number ||
        tt_unit_mode(unit)->dialect.universal_addresses.count ||
        is_spoken_for(search, seeker, line))
        return false;
    for (int number = protocol->first_address; number <= last; number++) {
        char address[TT_ADDRESS_SIZE];

        snprintf(address, sizeof(address), "%0*d", is_numbered ? 1 : (int)strlen(factory), number);
        if (try_place(search, seeker, line, address, BRIEF_US))
            return true;
    }
    return false;
}

typedef bool pass_function(struct search *search, struct seeker *seeker, size_t line);

/* Every suite's likeliest line comes before any suite's second. */
static bool run_pass(struct search *search, pass_function *pass)
{
    for (size_t line = 0, has_more = true; has_more && !search->stopped; line++) {
        has_more = false;
        for (size_t i = 0; i < search->scan->suite_count; i++) {
            struct seeker *seeker = &search->seekers[i];

            has_more = has_more || line < seeker->line_count;
            if (line < seeker->line_count &&
                (!search->is_line_known ||
                 tt_line_equal(&seeker->lines[line], &search->heard.place.line)) &&
                pass(search, seeker, line))
                return true;
        }
    }
    return false;
}

/* Before any suite sends. One that needs an idle bus sits out a scan of a line that is not. */
static void listen_for_masters(struct search *search)
{
    const struct tt_channel *earlier = NULL;

    for (size_t i = 0; i < search->scan->suite_count && !search->stopped; i++) {
        struct tt_unit *unit = &search->seekers[i].unit;
        struct tt_channel *channel = &unit->channel;

        /* A suite for a serial line has none to try on a CAN bus. */
        if (!search->seekers[i].line_count)
            continue;
        if (earlier && earlier->protocol == channel->protocol) {
            channel->has_listened = earlier->has_listened;
            continue;
        }
        if (channel->protocol->finds_rival) {
            earlier = channel;
            channel->line = search->line;
            tt_channel_set_line(channel, &search->seekers[i].lines[0]);
            search->line = channel->line;
        }
        tt_rivals_await_idle(channel, 0);
        search->has_heard = search->has_heard || channel->bytes_heard;
        if (tt_unit_is_stopped(unit))
            search->stopped = unit;
    }
}

static bool describe_failure(const struct search *search, struct tt_error *error)
{
    if (search->stopped && search->stopped->channel.is_lost) {
        *error = search->stopped->channel.loss;
        return false;
    }
    if (!search->stopped && search->heard.kind)
        return tt_heard_describe(&search->heard, search->bench.port, error);
    tt_error_set(error, "%s: %s", search->bench.port,
                 search->stopped     ? "the scan was interrupted"
                 : search->has_heard ? "bytes come in, but none is a reply that a suite knows"
                                     : "nothing answers at any rate, frame or address tried");
    if (!search->stopped && tt_line_is_can(&search->line)) {
        tt_error_set(error, "%s: no node answers at any bit rate or node id that was tried",
                     search->bench.port);
        return tt_error_hint(error, "Check power, wiring and termination.");
    }
    return !search->stopped &&
           tt_error_hint(error, "Check power and wiring; on RS-485, try swapping A and B.%s",
                         search->scan->suite_count > 1 ? " Name a CAN adapter as slcan:PATH." : "");
}

bool tt_scan(const struct tt_scan *scan, struct tt_find *find, struct tt_error *error)
{
    struct search search = {
        .scan = scan,
        .bench = *scan->bench,
        .seekers = tt_allocate(scan->suite_count * sizeof(struct seeker)),
        .line = scan->bench->place.line,
        .find = find,
    };

    search.bench.is_read_only = true;
    for (size_t i = 0; i < scan->suite_count; i++) {
        tt_unit_init(&search.seekers[i].unit, scan->suites[i], &search.bench, tt_steps_run_one);
        list_lines(&search, &search.seekers[i]);
    }
    listen_for_masters(&search);

    bool found = run_pass(&search, try_usual_addresses) || run_pass(&search, try_patiently) ||
                 run_pass(&search, try_every_address) || describe_failure(&search, error);

    for (size_t i = 0; i < scan->suite_count; i++)
        tt_unit_free(&search.seekers[i].unit);
    free(search.seekers);
    return found;
}
