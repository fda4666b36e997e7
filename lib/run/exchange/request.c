/* Puts a request on the line, damaged if its step says so. */
#include "protocol/stock_client.h"
#include "run/exchange/attempt.h"

struct tt_piece tt_call_keep(struct tt_unit *unit, const struct tt_bytes *bytes)
{
    return (struct tt_piece){
        .bytes = (uint8_t *)tt_arena_copy(&unit->point.arena, bytes->data, bytes->size),
        .size = bytes->size};
}

struct tt_call tt_call_for_parameter(struct tt_unit *unit, const struct tt_parameter *parameter,
                                     const struct tt_step *step, bool is_write)
{
    const struct tt_exchange *own = is_write ? &parameter->write : &parameter->read;

    return (struct tt_call){
        .context = {.unit = unit,
                    .parameter = parameter,
                    .current = tt_unit_setting(unit, parameter)->live},
        .mode = is_write ? parameter->write_mode : parameter->row.mode,
        .exchange = step ? step->exchange : own,
        .step = step,
        .action = parameter->row.name,
        .may_change = is_write,
        .is_repeatable = step && !is_write,
    };
}

bool tt_call_damage(const struct tt_damage *damage, struct tt_bytes *request)
{
    size_t position = tt_damage_position(damage, request->size);
    uint8_t *byte = request->data + position;

    if (!position || (damage->kind == TT_DAMAGE_SWAP && byte[-1] == byte[0]))
        return false;
    if (damage->kind == TT_DAMAGE_CUT)
        tt_bytes_truncate(request, position);
    if (damage->kind == TT_DAMAGE_FLIP)
        byte[-1] ^= 1;
    if (damage->kind == TT_DAMAGE_SWAP) {
        uint8_t first = byte[-1];

        byte[-1] = byte[0];
        byte[0] = first;
    }
    return true;
}

static bool send_damaged(struct tt_call *call, struct tt_bytes *request)
{
    struct tt_channel *channel = &call->context.unit->channel;
    const struct tt_damage *damage = &call->step->damage;
    size_t position = tt_damage_position(damage, request->size);
    uint8_t *byte = request->data + position;

    if (!position)
        return tt_unit_blame_suite(call->context.unit,
                                   "the step damages a byte that its request does not have");
    if (!tt_call_damage(damage, request))
        return tt_unit_skip(call->context.unit, "the two bytes to swap are equal");
    if (damage->kind != TT_DAMAGE_SPLIT) {
        tt_channel_send(channel, request->data, request->size);
        return true;
    }
    tt_channel_send(channel, request->data, position);

    uint64_t resume_us = channel->sent_us + tt_scope_duration_us(&call->context, damage->pause, 0);

    while (tt_channel_now_us(channel) < resume_us && tt_channel_fill(channel, resume_us))
        continue;
    tt_channel_continue(channel, byte, request->size - position);
    return true;
}

/* Skips the case, unless the request is only a trial. */
static bool would_reach_neighbour(const struct tt_call *call, const struct tt_bytes *request)
{
    const char *address = tt_call_shared_address(call, request);

    if (address && !call->is_trial)
        tt_unit_skip(call->context.unit, "another unit on the line listens at address %s", address);
    return address != NULL;
}

/* A link with no wire and no frame, such as a pty, carries all eight bits as it is. */
static bool adopt_reply_frame(struct tt_unit *unit, struct tt_line line)
{
    struct tt_channel *channel = &unit->channel;
    const struct tt_link_traits *traits = tt_link_traits(channel->link);
    const struct tt_line own = tt_unit_place(unit)->line;

    line.baud = own.baud;
    if (tt_line_equal(&line, &own) || (!traits->sets_frame && !traits->has_wire))
        return true;
    if (!traits->sets_frame || own.data_bits != 7 || own.parity == 'N' ||
        (traits->has_wire && !tt_channel_set_line(channel, &line)))
        return tt_unit_skip(unit, "this %s link cannot take a reply at %s", traits->kind,
                            tt_line_name(&line).baud_and_frame);
    channel->options.request_line = own;
    channel->options.reply_line = line;
    return true;
}

/* A step that must follow a reply closely cannot be made where a rest was asked for. */
static bool allows_pause(const struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_channel *channel = &unit->channel;
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    uint64_t pause_us = tt_controls_given_pause_us(unit, call->mode);

    if (call->step->omits_pause &&
        pause_us > (protocol->gap_us ? protocol->gap_us(&channel->line) : 0))
        return tt_unit_skip(unit, "%s keeps each request %g ms from the last reply",
                            pause_us == unit->waits.pause_us ? "--pause" : "the suite's 'pause'",
                            (double)pause_us / 1000);
    return !call->step->omits_break || channel->pause_us < protocol->wake_up->awake_us * 3 / 4 ||
           tt_unit_skip(unit, "the unit may fall asleep in a pause of %g ms",
                        (double)channel->pause_us / 1000);
}

static bool is_printable(const struct tt_bytes *request)
{
    for (size_t i = 0; i < request->size; i++) {
        if (request->data[i] < ' ' || request->data[i] > '~')
            return false;
    }
    return true;
}

/* Skips the case if the link cannot do what the step asks. */
static bool adopt_send_options(struct tt_call *call, const struct tt_bytes *request)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_step *step = call->step;

    if (!step)
        return true;
    if (!allows_pause(call))
        return false;
    if (tt_link_traits(unit->channel.link)->takes_commands &&
        (step->damage.kind != TT_UNDAMAGED || step->reply_frame.data_bits ||
         !is_printable(request)))
        return tt_unit_skip(unit, "this adapter carries only whole commands and replies of text");
    unit->channel.options.omits_break = step->omits_break;
    unit->channel.options.break_us = tt_scope_duration_us(&call->context, step->break_length, 0);
    return !step->reply_frame.data_bits || adopt_reply_frame(unit, step->reply_frame);
}

static void note_multiplexer(struct tt_call *call)
{
    size_t at = TT_CAN_HEAD_SIZE + !(tt_can_id(call->sent.bytes) & TT_CAN_TRANSFER);
    const uint8_t *bytes = call->sent.bytes + at;

    if (call->sent.size >= at + TT_SDO_MULTIPLEXER_SIZE)
        call->context.multiplexer.text = tt_arena_printf(
            &call->context.unit->point.arena, "%02X %02X %02X", bytes[0], bytes[1], bytes[2]);
}

static const char *describe_flip(const struct tt_call *call, size_t position)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    struct tt_arena *arena = &call->context.unit->point.arena;

    if (protocol->trailer && protocol->is_sound &&
        !protocol->is_sound(call->sent.bytes, call->sent.size))
        return "a request with a bad CRC";
    if (call->step->damage.kind == TT_DAMAGE_SWAP)
        return tt_arena_printf(arena, "a request with bytes %zu and %zu swapped", position,
                               position + 1);
    return tt_arena_printf(arena, "a request with a wrong bit in byte %zu", position);
}

/* The protocol's name for what is wrong with the request's frame; NULL if it has none. */
static const char *name_flaw(const struct tt_call *call)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    const struct tt_bytes sent = {(uint8_t *)call->sent.bytes, call->sent.size, 0};
    struct tt_bytes words = {0};

    if (!protocol->is_sound || protocol->is_sound(sent.data, sent.size))
        return NULL;

    const char *flaw = protocol->trailer ? "crc" : protocol->diagnose(&sent, &sent, &words);

    tt_bytes_free(&words);
    return flaw;
}

static void describe_damage(const struct tt_call *call, struct tt_request *request)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_step *step = call->step;
    size_t position = tt_damage_position(&step->damage, call->sent.size);

    if (step->damage.kind == TT_DAMAGE_CUT) {
        request->damage = "cut";
        request->description = "a request that is cut short";
    } else if (step->damage.kind == TT_DAMAGE_SPLIT) {
        request->damage = "split";
        request->description = "a request with a pause in it";
        request->pause_at = position;
        request->pause_us = tt_scope_duration_us(&call->context, step->damage.pause, 0);
    } else if (step->damage.kind != TT_UNDAMAGED) {
        request->damage = name_flaw(call) ? name_flaw(call) : "corrupt";
        request->description = describe_flip(call, position);
    } else if (name_flaw(call)) {
        request->damage = name_flaw(call);
        request->description = "a request that is no sound frame";
    } else if (tt_call_is_broadcast(call)) {
        request->damage = "broadcast";
        request->description = "a broadcast";
    } else if (step->omits_break) {
        request->damage = "no-break";
        request->description = "a request with no break before it";
    } else if (call->context.place && !tt_place_equal(call->context.place, tt_unit_place(unit))) {
        request->damage = tt_line_equal(&call->context.place->line, &tt_unit_place(unit)->line)
                              ? "other-address"
                              : "other-line";
        request->description = tt_arena_printf(&unit->point.arena, "a request at %s",
                                               tt_unit_place_name(unit, call->context.place));
    }
}

static const char *operation_of(const struct tt_call *call)
{
    if (call->context.parameter)
        return call->may_change ? "write" : "read";
    if (call->exchange == &call->mode->dialect.probe)
        return "probe";
    return call->step && !call->step->command ? "raw" : "command";
}

static void note_request(const struct tt_call *call, uint64_t started_us)
{
    struct tt_unit *unit = call->context.unit;
    struct tt_request request = {
        .protocol = call->mode->dialect.protocol,
        .operation = operation_of(call),
        .target = call->context.parameter ? call->context.parameter->row.name : call->action,
        .is_from_step = call->step != NULL,
        .is_secret = call->is_secret,
        .place = call->context.place ? *call->context.place : *tt_unit_place(unit),
        .sent = call->sent,
        .started_us = started_us,
        .ended_us = unit->channel.sent_us,
    };

    if (call->step)
        describe_damage(call, &request);
    tt_requests_add(&unit->now.requests, &request);
}

bool tt_call_send(struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_scope scope = tt_scope_of(&call->context);
    struct tt_bytes request = {0};
    struct tt_error error;
    uint64_t started_us = tt_channel_now_us(&unit->channel);
    bool sent =
        tt_template_render(call->exchange->send, &scope, &request, &error) &&
        (!call->step || !call->step->via_libmodbus || tt_stock_client_request(&request, &error));

    if (sent ? would_reach_neighbour(call, &request) || !adopt_send_options(call, &request)
             : unit->point.status == TT_SKIPPED) {
        unit->channel.options = (struct tt_send_options){0};
        tt_bytes_free(&request);
        return false;
    }
    if (!sent && !call->is_trial)
        tt_unit_blame_suite(unit, "the request%s%s cannot be made: %s", call->action ? " for " : "",
                            call->action ? call->action : "", error.message);
    else if (sent && call->step && call->step->damage.kind != TT_UNDAMAGED)
        sent = send_damaged(call, &request);
    else if (sent)
        tt_channel_send(&unit->channel, request.data, request.size);
    if (unit->channel.options.overrun_us)
        sent = tt_unit_skip(unit, "the link took %.1f ms for a break of %g ms",
                            (double)unit->channel.options.overrun_us / 1000,
                            (double)unit->channel.options.break_us / 1000);
    unit->channel.options = (struct tt_send_options){0};
    call->sent = tt_call_keep(unit, &request);
    if (call->mode->dialect.protocol == &tt_modbus && request.size > 1)
        call->context.function = tt_value_number(request.data[1]);
    if (sent)
        note_request(call, started_us);
    if (sent && call->exchange->send->is_can)
        note_multiplexer(call);
    tt_bytes_free(&request);
    unit->now.last_step = call->step;
    tt_contact_note_request(unit->contact, unit->channel.sent_us);
    if (sent && call->moves_to && call->answered_at == TT_AT_NEW)
        tt_channel_set_line(&unit->channel, &call->moves_to->line);
    return sent;
}
