/* Says what is wrong with a reply: the kind of its fault, and the words of the protocol. */
#include <ctype.h>
#include <string.h>

#include "run/exchange/attempt.h"

static bool is_among(struct tt_call *call, const struct tt_choices *replies)
{
    const struct tt_scope scope = tt_scope_of(&call->context);

    for (size_t i = 0; i < replies->count; i++) {
        struct tt_match match;

        tt_match(&match, replies->items[i].template, &scope, call->got.bytes, call->got.size,
                 &call->context.unit->point.arena);
        if (match.fit == TT_FIT_RIGHT && match.size)
            return true;
    }
    return false;
}

static const char *refusal_in(struct tt_call *call)
{
    const struct tt_dialect *dialect = &call->mode->dialect;

    for (size_t i = 0; i < dialect->refusal_count; i++) {
        if (is_among(call, &dialect->refusals[i].replies))
            return dialect->refusals[i].name;
    }
    return NULL;
}

bool tt_call_is_dialect_reply(const struct tt_call *call, const struct tt_bytes *bytes)
{
    struct tt_call answered = *call;

    answered.got = (struct tt_piece){.bytes = bytes->data, .size = bytes->size};
    return refusal_in(&answered) || is_among(&answered, &call->exchange->expect);
}

/* Appends " " and the request, if the protocol has words for it. */
static bool write_request(const struct tt_call *call, struct tt_bytes *out)
{
    const struct tt_bytes request = {(uint8_t *)call->sent.bytes, call->sent.size, 0};
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    const struct tt_place *place = call->context.place;

    if (!protocol->name_request || !request.size || call->is_secret)
        return false;
    tt_bytes_append_byte(out, ' ');
    protocol->name_request(&request, out);
    if (place && protocol->broadcast && strcmp(place->address, protocol->broadcast) == 0)
        tt_bytes_append_text(out, " as a broadcast");
    else if (place && strcmp(place->address, tt_unit_place(call->context.unit)->address) != 0)
        tt_bytes_printf(out, " for unit %s", place->address);
    if (call->step && call->step->damage.kind == TT_DAMAGE_SPLIT)
        tt_bytes_append_text(out, " with a pause in it");
    return true;
}

static void write_refusal(const struct tt_call *call, const struct tt_refusal *refusal,
                          struct tt_bytes *out)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    const struct tt_scope scope = tt_scope_of(&call->context);
    size_t start = out->size;
    bool is_named = protocol->name_refusal && refusal->replies.count;

    if (protocol->name_template && refusal->replies.count &&
        protocol->name_template(refusal->replies.items->template, &scope, out))
        return;
    for (size_t i = 0; is_named && i < refusal->replies.count; i++) {
        struct tt_bytes reply = {0};
        struct tt_error unused;

        tt_bytes_append_text(out, i ? " or " : "");
        is_named =
            tt_call_template_is_fixed(refusal->replies.items[i].template) &&
            tt_template_render(refusal->replies.items[i].template, &scope, &reply, &unused) &&
            protocol->name_refusal(&reply, out);
        tt_bytes_free(&reply);
    }
    if (is_named)
        return;
    tt_bytes_truncate(out, start);
    tt_bytes_printf(out, "the %s refusal", refusal->name);
}

static void write_due(const struct tt_call *call, struct tt_bytes *out)
{
    const struct tt_choices *outcomes = call->step ? &call->step->outcomes : NULL;
    size_t start = out->size;

    for (size_t i = 0; outcomes && i < outcomes->count; i++) {
        const struct tt_choice *outcome = &outcomes->items[i];
        struct tt_bytes name = {0};

        if (outcome->refusal)
            write_refusal(call, outcome->refusal, &name);
        else
            tt_bytes_append_text(&name, outcome->is_silence ? "silence" : "acceptance");
        /* Two refusals may have the same code. */
        if (!i || !strstr(tt_bytes_text(out) + start, tt_bytes_text(&name)))
            tt_bytes_printf(out, "%s%s", i ? " or " : "; expected ", tt_bytes_text(&name));
        tt_bytes_free(&name);
    }
}

static void write_accepted(const struct tt_call *call, struct tt_bytes *out)
{
    const struct tt_parameter *parameter = call->context.parameter;
    bool is_write = parameter && call->step && call->step->kind == TT_STEP_WRITE;

    if (is_write && parameter->allowed.count &&
        !tt_set_find(&parameter->allowed, call->context.value)) {
        tt_bytes_printf(out, "accepted %s; the manual allows ",
                        tt_value_name(call->context.value).text);
        tt_set_write(out, &parameter->allowed);
        return;
    }
    tt_bytes_append_text(out, "accepted");
    if (!write_request(call, out) && is_write)
        tt_bytes_printf(out, " %s", tt_value_name(call->context.value).text);
    if (is_write && call->step->level >= 0 && call->mode->access.level_count)
        tt_bytes_printf(out, " at the level '%s'",
                        call->mode->access.levels[call->step->level].name);
    write_due(call, out);
}

static const char *name_part(const struct tt_field *field)
{
    if (field && field->is && tt_expression_has_checksum(field->is))
        return "checksum";
    if (!field || field->name)
        return field ? field->name : NULL;
    return field->is ? tt_expression_text(field->is) : field->picture.name;
}

static const char *name_limits(const struct tt_field *field, struct tt_arena *arena)
{
    struct tt_bytes text = {0};

    if (!field || !field->allowed.count)
        return NULL;
    tt_set_write(&text, &field->allowed);

    const char *kept = tt_arena_copy(arena, text.data, text.size);

    tt_bytes_free(&text);
    return kept;
}

/* Which digit or letter it is depends on the value, and says nothing about the fault. */
static const char *name_wrong_character(const struct tt_call *call, const struct tt_reply *reply)
{
    if (reply->match.fit > TT_FIT_INCOMPLETE || call->mode->dialect.protocol->is_hex ||
        call->is_secret)
        return NULL;
    if (reply->match.fault >= reply->bytes.size)
        return "end";

    uint8_t byte = reply->bytes.data[reply->match.fault];

    if (isalnum(byte))
        return isdigit(byte) ? "digit" : islower(byte) ? "lower-case" : "upper-case";
    return tt_arena_printf(&call->context.unit->point.arena, "%02X", byte);
}

static void write_refused(const struct tt_call *call, const struct tt_reply *reply,
                          const char *refusal, struct tt_bytes *out)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;

    tt_bytes_append_text(out, "answered");
    write_request(call, out);
    tt_bytes_append_text(out, " with ");
    if (!(protocol->name_refusal && protocol->name_refusal(&reply->bytes, out)))
        tt_bytes_printf(out, "the %s refusal", refusal);
}

/* A step that must be refused need not spell the reply that would accept it. */
static bool is_acceptance(struct tt_call *call, const struct tt_bytes *request,
                          const struct tt_reply *reply)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    struct tt_bytes unused = {0};
    bool is_well_formed = protocol->name_request && request->size >= 2 &&
                          !protocol->diagnose(request, &reply->bytes, &unused);

    tt_bytes_free(&unused);
    return is_well_formed || is_among(call, &call->exchange->expect);
}

static enum tt_fault_kind write_cause(struct tt_call *call, const struct tt_reply *reply,
                                      struct tt_bytes *out)
{
    const struct tt_bytes request = {(uint8_t *)call->sent.bytes, call->sent.size, 0};
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    const char *refusal = refusal_in(call);
    const char *code = tt_call_refusal_code(call, &reply->bytes);
    bool is_described =
        protocol->describe_refusal && protocol->describe_refusal(&reply->bytes, out);

    call->symptom = (struct tt_symptom){.answer = code ? code : refusal};
    if (is_described || refusal) {
        if (!is_described)
            write_refused(call, reply, refusal, out);
        write_due(call, out);
        return TT_FAULT_REFUSED;
    }
    if (call->step && !tt_step_may_be_accepted(call->step) &&
        is_acceptance(call, &request, reply)) {
        call->symptom.answer = "accepted";
        write_accepted(call, out);
        return TT_FAULT_NOT_REFUSED;
    }
    if (!call->closest->count) {
        tt_bytes_append_text(out, "answered");
        write_request(call, out);
        tt_bytes_append_text(out, ", where it should stay silent");
        return TT_FAULT_NOT_REFUSED;
    }
    call->symptom.part = name_part(reply->match.field);
    call->symptom.found = name_wrong_character(call, reply);
    call->symptom.limits = name_limits(reply->match.field, &call->context.unit->point.arena);
    if (protocol->diagnose && !call->is_secret)
        call->symptom.flaw = protocol->diagnose(&request, &reply->bytes, out);
    if (call->is_secret)
        tt_bytes_append_text(out, "the reply is wrong");
    else if (!call->symptom.flaw &&
             !(protocol->contrast &&
               protocol->contrast(call->closest, &reply->match, &reply->bytes, out)))
        tt_bytes_append_text(out, reply->match.cause);
    /* A refusal that the suite does not list is still no flaw of the frame. */
    if (code && call->symptom.flaw && strcmp(call->symptom.flaw, "exception") == 0)
        call->symptom.flaw = NULL;
    return reply->match.fit == TT_FIT_WRONG_CHECKSUM ? TT_FAULT_CHECKSUM : TT_FAULT_WRONG_REPLY;
}

/* Whether a line of text ends in CR or LF alone, or in the other of the two. */
static bool has_wrong_line_end(const struct tt_call *call, const struct tt_reply *reply)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    const struct tt_bytes *bytes = &reply->bytes;
    int due = reply->match.due_byte;
    size_t at = reply->match.fault;

    if (protocol->is_hex || protocol->is_can || call->is_secret || !bytes->size ||
        reply->match.fit > TT_FIT_INCOMPLETE)
        return false;
    if (at >= bytes->size)
        return !reply->match.missing && bytes->data[bytes->size - 1] == '\r';
    return (due == '\r' && bytes->data[at] == '\n') || (due == '\n' && bytes->data[at] == '\r');
}

/* Returns false if the protocol finds no flaw in the reply. */
static bool write_flaw(struct tt_call *call, const struct tt_reply *reply, struct tt_bytes *out)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    const struct tt_scope scope =
        tt_scope_of(call->closest_context ? call->closest_context : &call->context);
    const struct tt_comparison comparison = {
        .request = &(struct tt_bytes){(uint8_t *)call->sent.bytes, call->sent.size, 0},
        .reply = &reply->bytes,
        .expected = call->closest,
        .scope = &scope,
        .may_accept = !call->step || tt_step_may_be_accepted(call->step),
    };
    const char *flaw = reply->flaw;
    struct tt_bytes name = {0};

    if (flaw)
        tt_bytes_append_text(out, reply->match.cause);
    else if (protocol->compare && !call->is_secret && protocol->compare(&comparison, &name, out))
        flaw = tt_arena_copy(&call->context.unit->point.arena, name.data, name.size);
    tt_bytes_free(&name);
    call->symptom =
        (struct tt_symptom){.answer = tt_call_refusal_code(call, &reply->bytes), .flaw = flaw};
    return flaw != NULL;
}

const char *tt_call_name_template(const struct tt_call *call, const struct tt_template *template)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    const struct tt_scope scope = tt_scope_of(&call->context);
    struct tt_bytes words = {0};
    const char *name = NULL;

    if (protocol->name_template && protocol->name_template(template, &scope, &words))
        name = tt_arena_copy(&call->context.unit->point.arena, words.data, words.size);
    tt_bytes_free(&words);
    return name;
}

bool tt_call_explain(struct tt_call *call, const struct tt_reply *reply, uint64_t waited_us)
{
    enum tt_fault_kind kind = TT_FAULT_NO_REPLY;
    struct tt_bytes cause = {0};

    if (reply->kind == TT_REPLY_NONE) {
        tt_bytes_printf(&cause, "%s within %.0f ms", call->sent.size ? "no reply" : "nothing came",
                        (double)waited_us / 1000);
        write_due(call, &cause);

        const char *due = call->sent.size ? NULL : tt_call_name_template(call, call->closest);

        if (due)
            tt_bytes_printf(&cause, "; expected %s", due);
        call->symptom = (struct tt_symptom){.answer = "silence"};
    } else if (write_flaw(call, reply, &cause)) {
        kind = call->symptom.answer ? TT_FAULT_REFUSED : TT_FAULT_WRONG_REPLY;
    } else {
        kind = write_cause(call, reply, &cause);
        if (kind == TT_FAULT_WRONG_REPLY && has_wrong_line_end(call, reply))
            call->symptom.flaw = "line-end";
    }
    tt_call_fail(call, kind, "%s", tt_bytes_text(&cause));
    tt_bytes_free(&cause);
    return false;
}
