#include "suite/model/dry_run.h"

#include <math.h>
#include <string.h>

#include "codec/can_template.h"
#include "codec/range.h"

/* `where` is "request" or "reply". */
static bool explain(const struct tt_field *field, struct tt_value value, const char *where,
                    struct tt_error *error)
{
    const char *name = field->is ? tt_expression_text(field->is) : field->name;
    const char *picture = field->picture.name;

    if (tt_value_exists(value))
        return tt_error_set(error, "%s does not fit {%s:%s} in the %s", tt_value_name(value).text,
                            name, picture, where);
    tt_error_set(error, "{%s} has no value in the %s", name, where);
    if (strcmp(name, "foreign-address") == 0)
        tt_error_hint(error, "Give the dialect 'spare-addresses'.");
    return false;
}

static void add_unknown(struct tt_draft *draft, const struct tt_picture *picture)
{
    draft->has_unknown_bytes = true;
    draft->has_unknown_size = draft->has_unknown_size || !picture->size;
    for (size_t i = 0; i < picture->size; i++)
        tt_bytes_append_byte(&draft->bytes, 0);
}

static bool render(const struct tt_known *known, const struct tt_template *request,
                   struct tt_draft *draft, struct tt_error *error)
{
    for (size_t i = 0; i < request->count; i++) {
        const struct tt_field *field = request->pieces[i].field;
        const struct tt_bytes *frame = draft->has_unknown_bytes ? NULL : &draft->bytes;
        struct tt_value value;

        if (!field)
            tt_bytes_append(&draft->bytes, request->pieces[i].bytes, request->pieces[i].size);
        else if (!tt_known_evaluate(known, field->is, frame, &value))
            add_unknown(draft, &field->picture);
        else if (!tt_picture_encode(&field->picture, value, &draft->bytes))
            return explain(field, value, "request", error);
    }
    return !request->is_can || tt_can_template_seal(&draft->bytes, error);
}

bool tt_dry_run_request(const struct tt_known *known, const struct tt_template *request,
                        struct tt_draft *draft, struct tt_error *error)
{
    struct tt_draft own = {0};
    bool is_made = !request || render(known, request, draft ? draft : &own, error);

    tt_bytes_free(&own.bytes);
    return is_made;
}

static bool is_invalid_form(const struct tt_field *field, struct tt_value value)
{
    return tt_set_find(&field->invalid, value) != NULL;
}

static bool can_match(const struct tt_known *outer, const struct tt_template *reply,
                      struct tt_error *error)
{
    struct tt_known known = *outer;

    known.reply = reply;
    for (size_t i = 0; i < reply->count; i++) {
        const struct tt_field *field = reply->pieces[i].field;
        struct tt_value value = known.value;

        if (!field)
            continue;

        bool is_known =
            field->is ? tt_known_evaluate(&known, field->is, NULL, &value)
                      : field->name && strcmp(field->name, "value") == 0 && tt_value_exists(value);

        if (is_known && !tt_picture_can_show(&field->picture, value) &&
            !is_invalid_form(field, value))
            return explain(field, value, "reply", error);
    }
    return true;
}

bool tt_dry_run_replies(const struct tt_known *known, const struct tt_choices *replies,
                        struct tt_error *error)
{
    /* Backwards, so that the cause which stays is that of the first. */
    for (size_t i = replies->count; i-- > 0;) {
        if (can_match(known, replies->items[i].template, error))
            return true;
    }
    return !replies->count;
}

bool tt_dry_run_exchange(const struct tt_known *known, const struct tt_exchange *exchange,
                         struct tt_error *error)
{
    return tt_dry_run_request(known, exchange->send, NULL, error) &&
           tt_dry_run_replies(known, &exchange->expect, error);
}

bool tt_dry_run_text(const struct tt_known *known, const struct tt_template *text,
                     struct tt_arena *arena, struct tt_value *value, struct tt_error *error)
{
    struct tt_draft draft = {0};
    bool is_made = tt_dry_run_request(known, text, &draft, error);

    *value = is_made && !draft.has_unknown_bytes
                 ? tt_value_parse(tt_arena_copy(arena, draft.bytes.data, draft.bytes.size))
                 : (struct tt_value){0};
    tt_bytes_free(&draft.bytes);
    return is_made;
}

bool tt_dry_run_operand(const struct tt_known *known, const struct tt_operand *operand,
                        struct tt_arena *arena, struct tt_value *value, struct tt_error *error)
{
    if (operand->text)
        return tt_dry_run_text(known, operand->text, arena, value, error);
    if (!operand->expression || !tt_known_evaluate(known, operand->expression, NULL, value))
        *value = (struct tt_value){0};
    return true;
}

struct tt_known tt_known_write(const struct tt_suite *suite, const struct tt_parameter *parameter,
                               struct tt_value value)
{
    struct tt_known known = tt_known_in(suite, parameter->write_mode);

    known.parameter = parameter;
    known.value = value;
    /* A number is sent in its plain spelling, whichever way the suite writes it. */
    if (!parameter->is_text && value.is_number && fabs(value.number) < 0x1p53)
        known.value = tt_picture_round(&parameter->field.picture, tt_value_number(value.number));
    return known;
}

struct tt_value tt_dry_run_as_sent(const struct tt_template *request, struct tt_value value)
{
    for (size_t i = 0; request && value.is_number && i < request->count; i++) {
        const struct tt_field *field = request->pieces[i].field;
        struct tt_bytes text = {0};

        if (!field || field->picture.kind != TT_PICTURE_DECIMAL ||
            strcmp(tt_expression_text(field->is), "value") != 0)
            continue;
        tt_picture_encode(&field->picture, value, &text);
        value = tt_value_number(tt_value_parse(tt_bytes_text(&text)).number);
        tt_bytes_free(&text);
    }
    return value;
}

bool tt_dry_run_read(const struct tt_suite *suite, const struct tt_parameter *parameter,
                     struct tt_value value, struct tt_error *error)
{
    struct tt_known known = tt_known_in(suite, parameter->row.mode);

    known.parameter = parameter;
    known.value = value;
    return tt_dry_run_replies(&known, &parameter->read.expect, error);
}

/* A unit that has taken a new address is read there. */
static bool can_follow(const struct tt_suite *suite, const struct tt_parameter *parameter,
                       struct tt_value value, struct tt_error *error)
{
    struct tt_known known = tt_known_in(suite, parameter->row.mode);
    struct tt_place place = suite->factory;

    if (parameter->controls != TT_CONTROLS_ADDRESS || parameter->row.mode->forced.address[0] ||
        !tt_parameter_move(parameter, value, &place))
        return true;
    known.parameter = parameter;
    known.address = tt_value_parse(place.address);
    return tt_dry_run_exchange(&known, &parameter->read, error);
}

bool tt_dry_run_write(const struct tt_suite *suite, const struct tt_parameter *parameter,
                      const struct tt_exchange *write, struct tt_value value,
                      struct tt_error *error)
{
    const struct tt_known known = tt_known_write(suite, parameter, value);
    const struct tt_value sent = tt_dry_run_as_sent(write->send, known.value);
    struct tt_value read_back = known.value;

    if (!tt_dry_run_exchange(&known, write, error))
        return false;
    if (sent.is_number && fabs(sent.number) < 0x1p53 &&
        !tt_value_equal(tt_picture_round(&parameter->field.picture, sent), known.value))
        return tt_error_set(error, "%s becomes %s in the request, which has too few decimals",
                            tt_value_name(value).text, tt_value_name(sent).text);
    /* Text must come back as it was spelled, even if it is a number. */
    read_back.is_number = read_back.is_number && !(parameter->is_text && read_back.text);
    return tt_dry_run_read(suite, parameter, read_back, error) &&
           can_follow(suite, parameter, known.value, error);
}
