#include "run/exchange/connect.h"

#include <string.h>

#include "run/exchange/asleep.h"
#include "run/exchange/attempt.h"
#include "run/exchange/line_health.h"
#include "run/exchange/probe.h"

/* Opening the port resets some units. */
static const uint64_t CONNECT_PATIENCE_US = TT_SECONDS(3);

void tt_connect_describe_silence(struct tt_unit *unit, struct tt_error *error)
{
    const char *port = unit->bench->port;
    const char *place = tt_unit_place_name(unit, tt_unit_place(unit));
    const struct tt_link_traits *traits = tt_link_traits(unit->channel.link);
    const char *trouble = traits->trouble;
    bool is_can = unit->channel.protocol->is_can;

    if (tt_asleep_describe(unit, error))
        return;
    if (trouble)
        tt_error_set(error, "%s: no reply at %s: %s", port, place, trouble);
    else if (unit->channel.bytes_heard)
        tt_error_set(error, "%s: %s come in at %s, but no reply from a %s", port,
                     is_can ? "frames" : "bytes", place, unit->suite->device);
    else if (unit->channel.echoes)
        tt_error_set(error, "%s: only an echo was heard at %s", port, place);
    else
        tt_error_set(error, "%s: no reply at %s", port, place);
    if (strcmp(traits->kind, "in-process") == 0) {
        tt_error_hint(error, "Unless the suite takes a --map, its emulator starts at the factory's "
                             "rate, frame and address.");
        return;
    }
    if (traits->takes_commands) {
        tt_error_hint(error, "Check power and wiring, and --address. --baud and --frame must be "
                             "those of the adapter, such as 9600 or 19200, and 8N1.");
        return;
    }
    if (unit->channel.protocol->wake_up && !traits->sends_break) {
        tt_error_hint(error,
                      "Check power and wiring, and --address. This %s link sends no break, so "
                      "a sensor that sleeps needs a serial port.",
                      traits->kind);
        return;
    }
    tt_error_hint(error, "Check %s; or run: telltale scan --port %s %s",
                  is_can ? "power, wiring and termination, --baud and --address, and that the "
                           "node is not in NMT stopped"
                         : "power and wiring, and --baud, --frame and --address",
                  port, unit->suite->source);
}

/* A sound frame that was wrong stands, though the next was right. A refusal does not: the unit may
 * have been starting, or have had junk in its buffer. */
static bool judge_first_reply(struct tt_call *first)
{
    const struct tt_protocol *protocol = first->mode->dialect.protocol;
    const struct tt_bytes sent = {(uint8_t *)first->sent.bytes, first->sent.size, 0};
    const struct tt_bytes got = {(uint8_t *)first->got.bytes, first->got.size, 0};
    struct tt_bytes words = {0};
    uint32_t code;

    if (first->answer == TT_ACCEPTED || !protocol->is_sound || !protocol->diagnose ||
        !protocol->is_sound(got.data, got.size) ||
        (protocol->refusal_code && protocol->refusal_code(&got, &code)))
        return true;
    first->is_trial = false;
    first->closest_context = NULL;
    first->wrong_at = SIZE_MAX;
    first->symptom = (struct tt_symptom){.flaw = protocol->diagnose(&sent, &got, &words)};
    tt_call_fail(first, TT_FAULT_WRONG_REPLY, "%s",
                 words.size ? tt_bytes_text(&words) : "the first reply is sound, but wrong");
    tt_bytes_free(&words);
    return false;
}

bool tt_connect(struct tt_unit *unit, bool *refuses_probe)
{
    struct tt_channel *channel = &unit->channel;
    uint64_t patience_us = tt_channel_now_us(channel) + CONNECT_PATIENCE_US;
    struct tt_call probe;
    struct tt_error error;

    *refuses_probe = false;
    tt_channel_set_line(channel, &tt_unit_place(unit)->line);
    tt_channel_drain(channel, 0);
    if (!tt_unit_mode(unit)->dialect.probe.send)
        return tt_line_health_check(unit);
    for (int tries = 0, is_last = false; !is_last; tries++) {
        is_last = tt_channel_now_us(channel) >= patience_us;
        if (tt_unit_is_stopped(unit))
            return false;

        bool is_brief = channel->protocol->finds_rate && !is_last;

        if (!tt_probe_answers(unit, *tt_contact_location(unit->contact),
                              is_brief ? tt_controls_silence_us(unit, tt_unit_mode(unit)) : 0,
                              &probe) &&
            !tt_call_heard_tail(&probe) && !tt_asleep_wake(unit, is_last, &probe))
            continue;
        if (probe.answer == TT_ACCEPTED && tries == 0 && !channel->skipped.size)
            return tt_line_health_check(unit);

        struct tt_call first = probe;

        first.got = tt_call_all_heard(&probe);
        /* Now that it is known to be there, its reply is held against it. */
        tt_channel_drain(channel, is_brief ? tt_channel_now_us(channel) + TT_PROBE_MARGIN_US : 0);
        if (!tt_line_health_check(unit))
            return false;
        probe = tt_probe_call(unit, tt_unit_mode(unit), NULL);

        bool passed = tt_call_run(&probe);
        const struct tt_bytes got = {(uint8_t *)probe.got.bytes, probe.got.size, 0};

        unit->spoils_probe = !passed && got.size;
        *refuses_probe = !passed && tt_call_is_dialect_reply(&probe, &got);
        return passed && judge_first_reply(&first);
    }
    tt_connect_describe_silence(unit, &error);
    return tt_unit_halt_for(unit, TT_FAULT_NO_CONTACT, TT_PARTY_UNKNOWN, &error);
}

bool tt_connect_briefly(struct tt_unit *unit)
{
    const struct tt_location here = *tt_contact_location(unit->contact);
    struct tt_call probe;

    if (!tt_channel_set_line(&unit->channel, &tt_unit_place(unit)->line))
        return false;

    uint64_t timeout_us = tt_controls_delay_us(unit) +
                          tt_controls_silence_us(unit, tt_unit_mode(unit)) + TT_PROBE_MARGIN_US;

    tt_channel_drain(&unit->channel, 0);
    /* The first probe may only have found out that the adapter echoes. */
    return tt_probe_answers(unit, here, timeout_us, &probe) ||
           (unit->channel.echoes && tt_probe_answers(unit, here, timeout_us, &probe));
}
