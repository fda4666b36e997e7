#include "run/exchange/probe.h"

#include <stdio.h>
#include <string.h>

#include "run/exchange/attempt.h"
#include "run/exchange/identity.h"

enum {
    RECOGNISABLE_BYTES = 4
};

struct tt_call tt_probe_call(struct tt_unit *unit, const struct tt_mode *mode,
                             const struct tt_place *place)
{
    return (struct tt_call){.context = {.unit = unit, .place = place},
                            .mode = mode,
                            .exchange = &mode->dialect.probe,
                            .action = "probe"};
}

static void adopt_own_address(struct tt_unit *unit, const struct tt_call *probe)
{
    const struct tt_value *own = tt_bindings_find(&probe->captures, "own-address");
    struct tt_location where = *tt_contact_location(unit->contact);
    const struct tt_value asked = tt_value_parse(where.place.address);

    if (!own || !own->text || strlen(own->text) >= sizeof(where.place.address) ||
        tt_value_equal(*own, asked) ||
        !tt_set_find(&where.mode->dialect.universal_addresses, asked))
        return;
    snprintf(where.place.address, sizeof(where.place.address), "%s", own->text);
    tt_contact_set_location(unit->contact, where);
    tt_unit_note(unit, "the unit's own address is %s", own->text);
}

/* A reply that is wrong, but sound or with the beginning of the unit's, shows that the unit is
 * there. */
static bool is_recognisable(const struct tt_call *probe)
{
    if (!probe->got.size || !probe->sent.size)
        return false;

    bool is_echo = probe->got.size >= probe->sent.size &&
                   memcmp(probe->got.bytes, probe->sent.bytes, probe->sent.size) == 0;

    const struct tt_protocol *protocol = probe->mode->dialect.protocol;
    const struct tt_bytes sent = {(uint8_t *)probe->sent.bytes, probe->sent.size, 0};
    const struct tt_bytes got = {(uint8_t *)probe->got.bytes, probe->got.size, 0};

    if (!is_echo && tt_call_heard_frame(probe))
        return true;
    if (protocol->answers && got.size > RECOGNISABLE_BYTES)
        return !is_echo && protocol->answers(&sent, &got);
    return !is_echo && probe->wrong_at >= RECOGNISABLE_BYTES;
}

static bool hears_again(struct tt_unit *unit, const struct tt_call *probe, size_t size,
                        uint64_t within_us)
{
    struct tt_channel *channel = &unit->channel;
    struct tt_bytes heard = {0};

    tt_reply_expect_none(channel, tt_controls_unsolicited(unit, probe->mode),
                         tt_channel_now_us(channel) + within_us, &heard);

    bool hears = heard.size && memmem(heard.data, heard.size, probe->sent.bytes, size);

    tt_bytes_free(&heard);
    return hears;
}

/* For a probe whose right reply is its request, and which has come back once. A second copy shows
 * an echo. So does a first byte that comes back alone, as a unit waits for the rest. */
static bool was_own_echo(struct tt_unit *unit, const struct tt_call *probe)
{
    struct tt_channel *channel = &unit->channel;
    uint64_t within_us = tt_controls_silence_us(unit, probe->mode) + TT_PROBE_MARGIN_US;
    size_t size = probe->sent.size;

    /* After probes that drew nothing, a second copy may be a slow unit's reply to one of them. */
    if (unit->late.open_probes && size >= 2)
        tt_late_reply_settle_probes(probe, probe->context.place, channel->written_us, true);
    else if (size < 2 || hears_again(unit, probe, size, tt_controls_delay_us(unit) + within_us))
        return true;
    tt_unit_note(unit, "the reply equals the request; its first byte alone will show an echo");
    tt_channel_send(channel, probe->sent.bytes, 1);

    bool echoes = hears_again(unit, probe, 1, within_us);

    /* Where a silence ends a frame, the unit has dropped that byte. */
    if (!channel->protocol->is_sound) {
        tt_channel_continue(channel, probe->sent.bytes + 1, size - 1);
        if (!echoes)
            hears_again(unit, probe, size,
                        tt_controls_delay_us(unit) + unit->late.slowest_us +
                            tt_controls_timeout_us(unit, probe->mode));
        tt_channel_drain(channel, 0);
        tt_late_reply_settle_probes(probe, probe->context.place, channel->written_us, !echoes);
    }
    channel->never_echoes = !echoes;
    return echoes;
}

/* It is settled once, by a read: the reply to some requests is the request itself.
 * Returns whether what was taken for the reply is the echo. */
static bool detect_echo(struct tt_unit *unit, const struct tt_call *probe)
{
    struct tt_channel *channel = &unit->channel;
    struct tt_bytes *heard = &channel->skipped;
    bool is_same = probe->got.size && probe->got.size == probe->sent.size &&
                   memcmp(probe->got.bytes, probe->sent.bytes, probe->sent.size) == 0;
    bool is_reply = probe->answer == TT_ACCEPTED && !is_same;
    size_t skipped = heard->size;

    if (channel->echoes || channel->never_echoes || !probe->sent.size)
        return false;
    tt_bytes_append(heard, probe->got.bytes, is_reply ? 0 : probe->got.size);

    bool echoes = memmem(heard->data, heard->size, probe->sent.bytes, probe->sent.size) != NULL;

    tt_bytes_truncate(heard, skipped);
    if (echoes && probe->answer == TT_ACCEPTED && is_same)
        echoes = was_own_echo(unit, probe);
    if (echoes)
        tt_channel_expect_echo(channel);
    /* An echo says nothing of how fast the unit is. */
    if (echoes && !is_reply)
        unit->counts.exchange_us = 0;
    return echoes && !is_reply;
}

bool tt_probe_answers(struct tt_unit *unit, struct tt_location where, uint64_t timeout_us,
                      struct tt_call *probe)
{
    const struct tt_location believed = *tt_contact_location(unit->contact);

    *probe = tt_probe_call(unit, where.mode, &where.place);
    probe->skips_noise = !unit->spoils_probe || tt_contact_is_starting(unit->contact);
    probe->timeout_us = timeout_us;
    tt_channel_take(&unit->channel, unit->channel.input.size, TT_MARK_NOISE);

    bool is_first_contact = !unit->counts.exchange_us;
    bool found = tt_channel_set_line(&unit->channel, &where.place.line) && tt_call_try(probe);
    bool is_echo = detect_echo(unit, probe);

    if (is_first_contact && probe->sent.size)
        tt_late_reply_settle_probes(probe, &where.place, unit->channel.written_us,
                                    !is_echo && (found || is_recognisable(probe)));
    probe->context.place = NULL;
    /* A reply that fits but breaks a rule is a wrong one like any other. */
    if (!found && probe->answer == TT_ACCEPTED)
        probe->answer = TT_NO_ANSWER;
    if (is_echo || (!found && !is_recognisable(probe)))
        return false;
    if (tt_unit_mode(unit) != where.mode)
        tt_contact_set_level(unit->contact, TT_LEVEL_UNKNOWN);
    tt_contact_set_location(unit->contact, where);
    if (found)
        adopt_own_address(unit, probe);
    /* At another address, it may be a neighbour that answers. */
    if (unit->undo_log &&
        !tt_value_equal(tt_value_parse(tt_unit_place(unit)->address),
                        tt_value_parse(believed.place.address)) &&
        !tt_identity_has_serial(unit)) {
        tt_contact_set_location(unit->contact, believed);
        return false;
    }
    tt_contact_visit(unit->contact, *tt_contact_location(unit->contact));
    return true;
}

static bool ends_like(const struct tt_piece *request, const struct tt_bytes *clear)
{
    size_t size = clear->size < 2 ? clear->size : 2;

    return request->size >= size && memcmp(request->bytes + request->size - size,
                                           clear->data + clear->size - size, size) == 0;
}

static void clear_input(struct tt_unit *unit, const struct tt_piece *request, bool sent_noise)
{
    const struct tt_context context = {.unit = unit};
    const struct tt_scope scope = tt_scope_of(&context);
    struct tt_channel *channel = &unit->channel;
    struct tt_bytes clear = {0};
    struct tt_error unused;

    if (tt_unit_mode(unit)->dialect.clear &&
        tt_template_render(tt_unit_mode(unit)->dialect.clear, &scope, &clear, &unused) &&
        clear.size && (sent_noise || !ends_like(request, &clear))) {
        tt_channel_send(channel, clear.data, clear.size);
        sent_noise = true;
    }
    tt_bytes_free(&clear);
    if (!sent_noise)
        return;
    tt_channel_drain(channel, channel->sent_us + tt_controls_delay_us(unit) +
                                  tt_controls_silence_us(unit, tt_unit_mode(unit)));
    unit->late.may_be_anything = true;
    if (tt_unit_mode(unit)->access.is_lost_on_error)
        tt_contact_set_level(unit->contact, TT_LEVEL_UNKNOWN);
}

bool tt_probe_after_silence(struct tt_unit *unit, const struct tt_piece *request, bool sent_noise)
{
    struct tt_call probe = tt_probe_call(unit, tt_unit_mode(unit), NULL);

    if (!tt_unit_mode(unit)->dialect.probe.send || tt_contact_is_starting(unit->contact) ||
        tt_contact_is_switching(unit->contact))
        return true;
    if (request->size)
        clear_input(unit, request, sent_noise);
    probe.action = "the request after the silence";
    return tt_call_run(&probe);
}

bool tt_probe_is_address_taken(struct tt_unit *unit, const struct tt_place *place)
{
    struct tt_call probe = tt_probe_call(unit, tt_unit_mode(unit), place);

    if (!tt_unit_mode(unit)->dialect.probe.send ||
        tt_contact_is_address_free(unit->contact, place->address) ||
        tt_set_find(&tt_unit_mode(unit)->dialect.universal_addresses,
                    tt_value_parse(place->address)))
        return false;
    /* A neighbour has a reply delay of its own. */
    probe.timeout_us =
        tt_controls_longest_delay_us(unit) + tt_controls_silence_us(unit, tt_unit_mode(unit));
    tt_call_try(&probe);
    /* Once, the unit is given the chance to show that it has restarted, and is no neighbour. */
    if (probe.got.size >= TT_SHORTEST_START_MESSAGE && unit->now.may_suspend &&
        !is_recognisable(&probe) && !unit->counts.garbled_neighbours++) {
        probe.is_trial = false;
        if (tt_call_reception(&probe) > TT_RECEPTION_SILENCE)
            tt_call_fail(&probe, TT_FAULT_STRAY_BYTES, "bytes came that are no reply");
    }
    if (!probe.got.size)
        tt_contact_add_free_address(unit->contact, place->address);
    return probe.got.size > 0;
}
