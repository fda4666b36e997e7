/* Requests and replies, as far as they are known before a unit is there. */
#include <string.h>

#include "base/notation.h"
#include "preview/preview_step.h"
#include "run/exchange/attempt.h"
#include "suite/source/loader.h"

static const struct tt_value MISSING = {0};

void tt_preview_line(struct tt_preview *preview, const char *format, ...)
{
    va_list arguments;

    tt_bytes_printf(preview->out, "%*s", preview->indent, "");

    size_t start = preview->out->size;

    va_start(arguments, format);
    tt_bytes_vprintf(preview->out, format, arguments);
    va_end(arguments);
    /* A title or an expression may have been written over several lines. */
    for (size_t at = start; at < preview->out->size; at++) {
        if (preview->out->data[at] == '\n')
            preview->out->data[at] = ' ';
    }
    tt_bytes_append_byte(preview->out, '\n');
}

static struct tt_value look_up(const void *opaque, enum tt_aspect aspect, const char *name)
{
    const struct tt_context *context = opaque;
    const struct tt_scope runners = tt_scope_of(context);

    if (aspect != TT_PLAIN || tt_load_is_known(name, "resolution frame-count"))
        return MISSING;

    struct tt_value value = runners.look_up(context, aspect, name);

    return strcmp(name, "address") == 0 && value.text && !*value.text ? MISSING : value;
}

static struct tt_scope scope_of(const struct tt_context *context)
{
    struct tt_scope scope = tt_scope_of(context);

    scope.look_up = look_up;
    return scope;
}

struct tt_value tt_preview_value(const struct tt_context *context,
                                 const struct tt_expression *expression)
{
    const struct tt_scope scope = scope_of(context);

    return expression && tt_expression_has_every_value(expression, &scope)
               ? tt_expression_evaluate(expression, &scope)
               : MISSING;
}

const char *tt_preview_text(const struct tt_context *context, const struct tt_template *template)
{
    const struct tt_scope scope = scope_of(context);
    struct tt_bytes text = {0};

    tt_template_preview(template, &scope, &text);

    const char *kept = tt_arena_copy(&context->unit->point.arena, text.data, text.size);

    tt_bytes_free(&text);
    return kept;
}

static bool render(const struct tt_context *context, const struct tt_template *template,
                   struct tt_bytes *request)
{
    const struct tt_scope scope = scope_of(context);
    struct tt_error unused;

    for (size_t i = 0; i < template->count; i++) {
        const struct tt_field *field = template->pieces[i].field;

        if (field && field->is && !tt_expression_has_every_value(field->is, &scope))
            return false;
    }
    return tt_template_render(template, &scope, request, &unused);
}

static const char *damage_note(struct tt_arena *arena, const struct tt_damage *damage)
{
    const char *end = damage->position < 0 ? " from the end" : "";
    long place = damage->position < 0 ? -damage->position : damage->position;

    switch (damage->kind) {
    case TT_DAMAGE_CUT:
        return tt_arena_printf(arena, "  (cut off %ld bytes%s)", place,
                               *end ? " short" : " from its start");
    case TT_DAMAGE_FLIP:
        return tt_arena_printf(arena, "  (with a bit of byte %ld%s inverted)", place, end);
    case TT_DAMAGE_SWAP:
        return tt_arena_printf(arena, "  (with byte %ld%s and the next swapped)", place, end);
    case TT_DAMAGE_SPLIT:
        return tt_arena_printf(arena, "  (with a pause of %s at byte %ld%s)",
                               tt_expression_text(damage->pause), place, end);
    default:
        return "";
    }
}

/* Returns what `function` is in the replies. */
static struct tt_value show_request(struct tt_preview *preview, const struct tt_context *context,
                                    const struct tt_template *template, const struct tt_step *step)
{
    const struct tt_protocol *protocol = tt_unit_mode(context->unit)->dialect.protocol;
    struct tt_arena *arena = &preview->unit.point.arena;
    const char *text = tt_preview_text(context, template);
    struct tt_value function = MISSING;
    struct tt_bytes request = {0};
    struct tt_bytes damaged = {0};
    bool is_known = render(context, template, &request);

    if (protocol == &tt_modbus && strlen(text) > strlen("01 03") && text[0] != '{')
        function = tt_value_parse(tt_arena_printf(arena, "0x%.2s", text + strlen("01 ")));
    if (is_known && step && step->damage.kind && tt_call_damage(&step->damage, &request)) {
        (template->is_hex ? tt_notation_write_hex : tt_notation_write)(&damaged, request.data,
                                                                       request.size);
        text = tt_bytes_text(&damaged);
    }
    tt_preview_line(preview, "> %s%s", text, step ? damage_note(arena, &step->damage) : "");
    tt_bytes_free(&request);
    tt_bytes_free(&damaged);
    return function;
}

struct replies {
    struct tt_preview *preview;
    struct tt_context context;
    const char *lead; /* of the next line */
};

static void show_reply(struct replies *replies, const struct tt_template *template,
                       const struct tt_refusal *refusal, const struct tt_reading *reading)
{
    struct tt_bytes note = {0};

    if (refusal)
        tt_bytes_printf(&note, "  (refusal: %s)", refusal->name);
    if (reading)
        tt_bytes_printf(&note, "  (reading: %s/%s)", reading->erratum->name, reading->name);
    tt_preview_line(replies->preview, "%s%s%s", replies->lead,
                    template && template->count ? tt_preview_text(&replies->context, template)
                                                : "(silence)",
                    tt_bytes_text(&note));
    replies->lead = "< or ";
    tt_bytes_free(&note);
}

static void show_outcome(struct replies *replies, const struct tt_exchange *exchange,
                         const struct tt_choice *outcome)
{
    const struct tt_choices *choices =
        outcome->refusal ? &outcome->refusal->replies : &exchange->expect;

    if (outcome->is_silence)
        show_reply(replies, NULL, NULL, outcome->reading);
    for (size_t i = 0; !outcome->is_silence && i < choices->count; i++)
        show_reply(replies, choices->items[i].template, outcome->refusal,
                   outcome->reading ? outcome->reading : choices->items[i].reading);
}

void tt_preview_exchange(struct tt_preview *preview, const struct tt_context *context,
                         const struct tt_exchange *exchange, const struct tt_step *step)
{
    struct replies replies = {preview, *context,
                              step && step->kind == TT_STEP_NEVER ? "< never " : "< "};

    preview->indent += 2;
    if (exchange->send && !(step && step->kind == TT_STEP_LISTEN))
        replies.context.function = show_request(preview, context, exchange->send, step);
    if (!step || !step->outcomes.count || step->kind == TT_STEP_NEVER)
        show_outcome(&replies, exchange, &(struct tt_choice){.is_accepted = true});
    for (size_t i = 0; step && step->kind != TT_STEP_NEVER && i < step->outcomes.count; i++)
        show_outcome(&replies, exchange, &step->outcomes.items[i]);
    for (size_t i = 0; i < exchange->rule_count; i++)
        tt_preview_line(preview, "rule: %s", tt_expression_text(exchange->rules[i].check));
    if (exchange->fallback) {
        tt_preview_line(preview, "or, after the refusal %s:", exchange->fallback_after->name);
        tt_preview_exchange(preview, context, exchange->fallback, NULL);
    }
    preview->indent -= 2;
}
