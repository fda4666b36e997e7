#include "run/exchange/line_health.h"

#include "base/clock.h"
#include "base/notation.h"
#include "run/model/controls.h"

enum {
    EVIDENCE_SIZE = 24
};

static const uint64_t FIRST_LISTEN_US = TT_MS(100);
static const uint64_t QUIET_US = TT_SECONDS(2);
static const uint64_t SETTLED_US = TT_SECONDS(3);
/* Opening a port resets some units, which then send junk and a banner. */
static const uint64_t SETTLE_US = TT_SECONDS(4);

/* Text, or a sound frame, is something that the unit said, and is held against the unit. */
static bool is_noise(const struct tt_bytes *heard, const struct tt_protocol *protocol)
{
    if (protocol->is_can || (protocol->is_sound && protocol->is_sound(heard->data, heard->size)))
        return false;
    for (size_t i = 0; i < heard->size; i++) {
        if (heard->data[i] == 0 || heard->data[i] > '~')
            return true;
    }
    return false;
}

/* Returns the first noise in `heard`, and whether anything at all came. */
static bool listen(struct tt_unit *unit, uint64_t duration_us, struct tt_bytes *heard)
{
    struct tt_channel *channel = &unit->channel;
    const struct tt_dialect *dialect = &tt_unit_mode(unit)->dialect;
    uint64_t until_us = tt_channel_now_us(channel) + duration_us;
    bool has_heard = false;

    tt_bytes_truncate(heard, 0);
    while (!heard->size && tt_channel_now_us(channel) < until_us &&
           !tt_reply_expect_none(channel, &dialect->unsolicited, until_us, heard)) {
        has_heard = true;
        if (!is_noise(heard, dialect->protocol))
            tt_bytes_truncate(heard, 0);
    }
    return has_heard;
}

bool tt_line_health_halt(struct tt_unit *unit, const char *where, const struct tt_bytes *heard)
{
    struct tt_bytes evidence = {0};
    struct tt_error error;

    tt_notation_write_hex(&evidence, heard->data,
                          heard->size < EVIDENCE_SIZE ? heard->size : EVIDENCE_SIZE);
    tt_error_set(&error, "%s: the line is noisy: %s, it carries %s%s", unit->bench->port, where,
                 tt_bytes_text(&evidence), heard->size > EVIDENCE_SIZE ? " ..." : "");
    tt_error_hint(&error, "Check the ground, the shield, termination and bias, and that nothing "
                          "else sends on this line.");
    tt_bytes_free(&evidence);
    return tt_unit_halt_for(unit, TT_FAULT_NOISE, TT_PARTY_BENCH, &error);
}

bool tt_line_health_await_quiet(struct tt_unit *unit, const struct tt_bytes *noise)
{
    uint64_t until_us = tt_channel_now_us(&unit->channel) + TT_LONGEST_TROUBLE_US;
    struct tt_bytes heard = {0};

    while (listen(unit, QUIET_US, &heard) && !tt_unit_is_stopped(unit)) {
        if (tt_channel_now_us(&unit->channel) > until_us)
            tt_line_health_halt(unit, TT_WHILE_IDLE, noise);
    }
    tt_bytes_free(&heard);
    return !tt_unit_is_stopped(unit);
}

bool tt_line_health_check(struct tt_unit *unit)
{
    uint64_t settled_us = unit->channel.transcript.start_us + SETTLE_US;
    bool has_answered = tt_unit_mode(unit)->dialect.probe.send != NULL;
    struct tt_bytes heard = {0};

    /* Whatever a unit that is only listened to sends is for its cases to judge. */
    if (!has_answered && (unit->suite->frames || unit->suite->telegrams.count ||
                          tt_unit_mode(unit)->dialect.unsolicited.count))
        return true;

    bool is_busy =
        listen(unit, FIRST_LISTEN_US, &heard) || (!has_answered && unit->channel.bytes_heard);

    /* Without a probe, only a long quiet shows that a unit which was starting is ready. */
    while (is_busy && !has_answered && tt_channel_now_us(&unit->channel) < settled_us)
        is_busy = listen(unit, SETTLED_US, &heard);

    bool is_quiet =
        !heard.size || (has_answered ? tt_line_health_await_quiet(unit, &heard)
                                     : tt_line_health_halt(unit, TT_WHILE_IDLE, &heard));

    tt_bytes_free(&heard);
    return is_quiet;
}

bool tt_line_health_hears_noise(struct tt_unit *unit, uint64_t duration_us, struct tt_bytes *heard)
{
    listen(unit, duration_us, heard);
    return heard->size > 0;
}

struct tt_words tt_line_health_warnings(struct tt_unit *unit)
{
    struct tt_arena *arena = &unit->point.arena;
    struct tt_words warnings = {0};

    if (unit->channel.echoes)
        *TT_APPEND(arena, warnings.items, warnings.count) =
            "the line echoes what is sent, as some two-wire adapters do; the echo was left out";
    if (unit->channel.turnaround_bytes)
        *TT_APPEND(arena, warnings.items, warnings.count) =
            tt_arena_printf(arena,
                            "a stray 00 or FF came %u times as the line turned around; the bus "
                            "needs bias resistors",
                            unit->channel.turnaround_bytes);
    return warnings;
}
