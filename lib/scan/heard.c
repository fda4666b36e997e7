#include "scan/heard.h"

#include <stdio.h>
#include <string.h>

#include "base/notation.h"

enum {
    SHORTEST_FRAME = 4, /* noise can make a shorter one */
    SHORTEST_TEXT = 3,
    MOST_SHOWN = 24
};

static bool is_idle_level(uint8_t byte)
{
    return byte == 0x00 || byte == 0xFF;
}

static bool is_text(const struct tt_bytes *bytes)
{
    return bytes->size >= SHORTEST_TEXT && tt_notation_is_text(bytes->data, bytes->size);
}

static void show(char *out, size_t room, const struct tt_bytes *bytes,
                 const struct tt_protocol *protocol)
{
    size_t size = bytes->size < MOST_SHOWN ? bytes->size : MOST_SHOWN;
    struct tt_bytes text = {0};

    tt_transcript_show(&(struct tt_transcript){0}, &text, bytes->data, size, protocol);
    snprintf(out, room, "%s%s", tt_bytes_text(&text), size < bytes->size ? " ..." : "");
    tt_bytes_free(&text);
}

struct tt_heard tt_heard_unasked(const struct tt_bytes *bytes, const struct tt_place *place)
{
    struct tt_heard heard = {.place = *place};

    if (!bytes->size)
        return heard;
    heard.kind = is_text(bytes) ? TT_HEARD_TEXT : TT_HEARD_NOISE;
    show(heard.got, sizeof(heard.got), bytes,
         &(struct tt_protocol){.is_hex = heard.kind == TT_HEARD_NOISE});
    return heard;
}

/* Narrows `bytes` to a sound frame, if they are one but for a turnaround byte at either end. */
static bool find_sound_frame(const struct tt_protocol *protocol, struct tt_bytes *bytes)
{
    size_t idle = 0;

    while (idle < bytes->size && is_idle_level(bytes->data[idle]))
        idle++;
    for (size_t ends = 0; protocol->is_sound && idle < bytes->size && ends < 4; ends++) {
        size_t head = ends & 1;
        size_t tail = ends >> 1;

        if (bytes->size < SHORTEST_FRAME + head + tail || head > idle ||
            (tail && !is_idle_level(bytes->data[bytes->size - 1])) ||
            !protocol->is_sound(bytes->data + head, bytes->size - head - tail))
            continue;
        *bytes = (struct tt_bytes){bytes->data + head, bytes->size - head - tail, 0};
        return true;
    }
    return false;
}

/* Leaves `heard` as it is unless the bytes have the form of a reply. */
static void judge_as_reply(struct tt_heard *heard, const struct tt_call *probe,
                           const struct tt_bytes *sent, struct tt_bytes got)
{
    const struct tt_protocol *protocol = probe->mode->dialect.protocol;
    struct tt_context context = probe->context;
    bool is_sound = protocol->is_can || find_sound_frame(protocol, &got);
    struct tt_bytes flaw = {0};
    struct tt_match match = {0};

    context.place = &heard->place;

    const struct tt_scope scope = tt_scope_of(&context);

    if (probe->closest)
        tt_match(&match, probe->closest, &scope, got.data, got.size, &context.unit->point.arena);
    if (is_sound ||
        (!protocol->is_sound && match.fit == TT_FIT_WRONG_VALUE && match.size >= SHORTEST_FRAME))
        heard->kind = TT_HEARD_SOUND_FRAME;
    else if (match.fit == TT_FIT_WRONG_CHECKSUM ||
             (protocol->answers && got.size > SHORTEST_FRAME && protocol->answers(sent, &got)))
        heard->kind = TT_HEARD_WRONG_CHECKSUM;
    else
        return;
    if (!protocol->diagnose || !protocol->diagnose(sent, &got, &flaw))
        tt_bytes_append_text(&flaw,
                             match.cause[0] ? match.cause : "it is not the reply that is due");
    snprintf(heard->flaw, sizeof(heard->flaw), "%s", tt_bytes_text(&flaw));
    show(heard->got, sizeof(heard->got), &got, protocol);
    tt_bytes_free(&flaw);
}

/* Only the transcript keeps the frames that were passed over. */
static void note_can_frames(struct tt_heard *heard, const struct tt_transcript *transcript)
{
    const char mark[] = {' ', TT_MARK_UNSOLICITED, ' ', '\0'};
    const char *frame = strstr(tt_bytes_text(&transcript->lines), mark);

    if (!frame)
        return;
    frame += strlen(mark);
    heard->kind = TT_HEARD_CAN_FRAMES;
    snprintf(heard->got, sizeof(heard->got), "%.*s", (int)strcspn(frame, "\n"), frame);
}

struct tt_heard tt_heard_after_probe(const struct tt_call *probe, const struct tt_place *place)
{
    const struct tt_channel *channel = &probe->context.unit->channel;
    const struct tt_bytes sent = {(uint8_t *)probe->sent.bytes, probe->sent.size, 0};
    struct tt_bytes got = {0};

    tt_bytes_append(&got, channel->skipped.data, channel->skipped.size);
    tt_bytes_append(&got, probe->got.bytes, probe->got.size);

    /* The probe that reveals an echo still has it. */
    const uint8_t *echo = channel->echoes && got.size && sent.size
                              ? memmem(got.data, got.size, sent.data, sent.size)
                              : NULL;

    if (echo)
        tt_bytes_consume(&got, (size_t)(echo - got.data) + sent.size);

    struct tt_heard heard = tt_heard_unasked(&got, place);

    if (got.size)
        judge_as_reply(&heard, probe, &sent, got);
    else if (channel->protocol->is_can)
        note_can_frames(&heard, &channel->transcript);
    else if (channel->echoes)
        heard.kind = TT_HEARD_ECHO;
    heard.suite = probe->context.unit->suite;
    show(heard.sent, sizeof(heard.sent), &sent, channel->protocol);
    tt_bytes_free(&got);
    return heard;
}

static bool describe_reply(const struct tt_heard *heard, const char *port, struct tt_error *error)
{
    const struct tt_line *line = &heard->place.line;
    bool is_sound = heard->kind == TT_HEARD_SOUND_FRAME;

    tt_error_set(error, "%s: at %s, %s drew %s, %s: %s", port, tt_line_name(line).baud_and_frame,
                 heard->sent, is_sound ? "a sound frame" : "a reply with a wrong checksum",
                 heard->got, heard->flaw);
    return tt_error_hint(
        error, "%s To test it, run its suite with --baud %u%s%s%s%s",
        is_sound ? "The wiring and the rate are right; the unit is faulty, or is another device."
                 : "A unit is there. If it is the same each time, the unit is at fault; if not, "
                   "check --frame, termination and shield.",
        line->baud, tt_line_is_can(line) ? "" : " --frame ",
        tt_line_is_can(line) ? "" : tt_line_name(line).frame,
        heard->place.address[0] ? " --address " : "", heard->place.address);
}

bool tt_heard_describe(const struct tt_heard *heard, const char *port, struct tt_error *error)
{
    const struct tt_line_name name = tt_line_name(&heard->place.line);

    switch (heard->kind) {
    case TT_HEARD_SOUND_FRAME:
    case TT_HEARD_WRONG_CHECKSUM:
        return describe_reply(heard, port, error);
    case TT_HEARD_CAN_FRAMES:
        tt_error_set(error, "%s: frames come in at %s, such as %s, but no node answers", port,
                     name.baud_and_frame, heard->got);
        return tt_error_hint(error, "The wiring and the bit rate are right. The node may be in NMT "
                                    "stopped: switch it off and on.");
    case TT_HEARD_TEXT:
        tt_error_set(error, "%s: text comes in at %s, but it is no reply that a suite knows: %s",
                     port, name.baud_and_frame, heard->got);
        return tt_error_hint(error, "The wiring and the rate are right. The unit speaks another "
                                    "protocol, or needs a suite of its own: see 'telltale new'.");
    case TT_HEARD_ECHO:
        tt_error_set(error, "%s: only an echo was heard: %s came back as it was sent", port,
                     heard->sent);
        return tt_error_hint(error,
                             "The adapter works, and no unit answers. Check the unit's power "
                             "and wiring; on RS-485, try swapping A and B.");
    default:
        tt_error_set(error, "%s: bytes come in, but only noise, such as %s at %s", port, heard->got,
                     name.baud_and_frame);
        return tt_error_hint(error,
                             "The unit may have a rate that was not tried: give --baud. Else "
                             "check ground and bias; on RS-485, try swapping A and B.");
    }
}
