/* Makes a fault of a failed call, with its bytes as the evidence and the names of what was due. */
#include <string.h>

#include "codec/can_template.h"
#include "run/exchange/attempt.h"

static const char *show(struct tt_call *call, const uint8_t *data, size_t size)
{
    struct tt_unit *unit = call->context.unit;
    const struct tt_transcript style = {.hides_bytes = call->is_secret};
    struct tt_bytes text = {0};

    tt_transcript_show(&style, &text, data, size, call->mode->dialect.protocol);

    const char *copy = tt_arena_copy(&unit->point.arena, text.data, text.size);

    tt_bytes_free(&text);
    return copy;
}

/* Shape is judged before values, so a wrong value may lie before the byte that broke the shape. */
static size_t first_wrong_hex_byte(const char *expected, const char *got, size_t fault)
{
    for (size_t i = 0; i < fault && 3 * i + 2 <= strlen(expected) && !strchr(expected, '.'); i++) {
        if (expected[3 * i] != '?' && 3 * i + 2 <= strlen(got) &&
            strncmp(expected + 3 * i, got + 3 * i, 2) != 0)
            return i;
    }
    return fault;
}

/* Only data bytes are counted. */
static void point_at_data(const struct tt_call *call, struct tt_evidence *evidence)
{
    const char *expected = strpbrk(evidence->expected, "#=");
    const char *got = strpbrk(evidence->got, "#=");

    if (call->wrong_at < TT_CAN_HEAD_SIZE || !expected || !got)
        return;

    size_t fault = first_wrong_hex_byte(expected + 1, got + 1, call->wrong_at - TT_CAN_HEAD_SIZE);

    evidence->differs_at = fault + 1;
    evidence->differs_column = (size_t)(got + 1 - evidence->got) + 3 * fault;
}

static void gather_evidence(struct tt_call *call, struct tt_evidence *evidence)
{
    struct tt_arena *arena = &call->context.unit->point.arena;
    struct tt_context context = call->closest_context ? *call->closest_context : call->context;
    struct tt_bytes expected = {0};

    context.forgets_last_read = context.parameter != NULL;

    const struct tt_scope scope = tt_scope_of(&context);

    if (call->closest && !call->is_secret)
        tt_template_describe(call->closest, &scope, &expected);
    evidence->sent = show(call, call->sent.bytes, call->sent.size);
    evidence->got = show(call, call->got.bytes, call->got.size);
    evidence->expected =
        call->is_secret ? TT_HIDDEN : tt_arena_copy(arena, expected.data, expected.size);
    tt_bytes_free(&expected);
    if (call->wrong_at > call->got.size || !call->got.size || call->is_secret)
        return;
    if (call->mode->dialect.protocol->is_can) {
        point_at_data(call, evidence);
        return;
    }
    if (call->mode->dialect.protocol->is_hex)
        call->wrong_at = first_wrong_hex_byte(evidence->expected, evidence->got, call->wrong_at);
    evidence->differs_at = call->wrong_at + 1;
    evidence->differs_column = strlen(show(call, call->got.bytes, call->wrong_at)) +
                               (call->wrong_at && call->mode->dialect.protocol->is_hex);
}

static const char *subject_of(const struct tt_call *call)
{
    if (call->context.parameter)
        return call->context.parameter->row.name;
    return call->step && call->step->command ? call->step->command->row.name : call->action;
}

const char *tt_call_refusal_code(const struct tt_call *call, const struct tt_bytes *reply)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    uint32_t code;

    if (!protocol->refusal_code || !protocol->refusal_code(reply, &code))
        return NULL;
    return tt_arena_printf(&call->context.unit->point.arena, "%02X", (unsigned)code);
}

bool tt_call_template_is_fixed(const struct tt_template *template)
{
    for (size_t i = 0; i < template->count; i++) {
        if (template->pieces[i].field && !template->pieces[i].field->is)
            return false;
    }
    return true;
}

/* NULL if the template is no one refusal with a code. */
static const char *code_of_template(const struct tt_call *call, const struct tt_template *template)
{
    const struct tt_scope scope = tt_scope_of(&call->context);
    struct tt_bytes reply = {0};
    struct tt_error unused;
    const char *code = call->mode->dialect.protocol->refusal_code &&
                               tt_call_template_is_fixed(template) &&
                               tt_template_render(template, &scope, &reply, &unused)
                           ? tt_call_refusal_code(call, &reply)
                           : NULL;

    tt_bytes_free(&reply);
    return code;
}

/* A suite may have several names for one code. */
static const char *name_outcome(const struct tt_call *call, const struct tt_choice *outcome)
{
    if (!outcome->refusal)
        return outcome->is_silence ? "silence" : "accepted";

    const struct tt_choices *replies = &outcome->refusal->replies;
    const char *codes = NULL;

    for (size_t i = 0; i < replies->count; i++) {
        const char *code = code_of_template(call, replies->items[i].template);

        if (code)
            codes = codes ? tt_arena_printf(&call->context.unit->point.arena, "%s,%s", codes, code)
                          : code;
    }
    return codes ? codes : outcome->refusal->name;
}

static const char *name_due(const struct tt_call *call)
{
    const struct tt_choices *outcomes = call->step ? &call->step->outcomes : NULL;
    const char *due = NULL;

    for (size_t i = 0; outcomes && i < outcomes->count; i++) {
        const char *name = name_outcome(call, &outcomes->items[i]);

        due = due ? tt_arena_printf(&call->context.unit->point.arena, "%s,%s", due, name) : name;
    }
    if (call->must_not_answer || (!due && (!call->closest || !call->closest->count)))
        return "silence";
    /* A step may spell the refusal as its reply. */
    if (!due && call->step && call->symptom.answer && call->got.size)
        due = code_of_template(call, call->closest);
    return due ? due : "accepted";
}

static struct tt_fault with_evidence(struct tt_call *call, struct tt_fault fault)
{
    struct tt_unit *unit = call->context.unit;

    fault.subject = subject_of(call);
    fault.action = call->action;
    gather_evidence(call, &fault.evidence);
    fault.reception = tt_call_reception(call);
    fault.symptom = call->symptom;
    fault.symptom.due = name_due(call);
    fault.symptom.step = unit->now.step;
    tt_requests_explain(&unit->now.requests, &fault, &unit->point.arena);
    return fault;
}

bool tt_call_fail(struct tt_call *call, enum tt_fault_kind kind, const char *format, ...)
{
    struct tt_bytes detail = {0};
    va_list arguments;

    va_start(arguments, format);
    tt_bytes_vprintf(&detail, format, arguments);
    va_end(arguments);

    const char *kept = tt_arena_copy(&call->context.unit->point.arena, detail.data, detail.size);

    tt_bytes_free(&detail);
    if (call->is_trial && !call->fault)
        return false;

    const struct tt_fault fault =
        with_evidence(call, (struct tt_fault){.kind = kind, .detail = kept});

    if (!call->is_trial)
        return tt_unit_add_fault(call->context.unit, fault);
    *call->fault = fault;
    return false;
}

/* Where the received bytes first leave those that the value would have made. */
static size_t first_wrong_value_byte(const struct tt_call *read)
{
    const struct tt_scope scope = tt_scope_of(&read->context);
    size_t offset = 0;

    for (size_t i = 0; read->closest && i < read->closest->count; i++) {
        const struct tt_field *field = read->closest->pieces[i].field;
        struct tt_bytes right = {0};
        size_t same = 0;

        if (read->closest->is_can && i < TT_CAN_HEAD_PIECES) {
            offset = TT_CAN_HEAD_SIZE;
            continue;
        }
        tt_bytes_append(&right, read->closest->pieces[i].bytes, read->closest->pieces[i].size);
        if (field)
            tt_picture_encode(&field->picture,
                              field->is ? tt_expression_evaluate(field->is, &scope)
                                        : read->context.value,
                              &right);
        while (same < right.size && offset + same < read->got.size &&
               right.data[same] == read->got.bytes[offset + same])
            same++;
        offset += same;

        bool differs = same < right.size || !right.size;

        tt_bytes_free(&right);
        if (differs)
            break;
    }
    return offset;
}

struct tt_fault tt_call_value_fault(struct tt_call *read, struct tt_fault fault)
{
    read->context.value = fault.due;
    read->wrong_at = first_wrong_value_byte(read);
    return with_evidence(read, fault);
}

bool tt_call_fail_value(struct tt_call *read, struct tt_fault fault)
{
    return tt_unit_add_fault(read->context.unit, tt_call_value_fault(read, fault));
}
