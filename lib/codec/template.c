#include "codec/template.h"

#include <string.h>

#include "base/notation.h"
#include "codec/can_template.h"
#include "codec/wording.h"

static struct tt_value value_after(const struct tt_field *field, const struct tt_scope *scope,
                                   const struct tt_bytes *frame)
{
    struct tt_scope framed = *scope;

    framed.frame = frame ? frame->data : NULL;
    framed.frame_size = frame ? frame->size : 0;
    if (field->is)
        return tt_expression_evaluate(field->is, &framed);
    /* A read captures its value, but the caller may know what it should be. */
    if (field->name && strcmp(field->name, "value") == 0)
        return scope->look_up(scope->context, TT_PLAIN, field->name);
    return (struct tt_value){0};
}

static bool report_unfit(const struct tt_field *field, struct tt_value value,
                         const struct tt_scope *scope, struct tt_error *error)
{
    struct tt_bytes words = {0};

    /* A checksum has a value only beside its frame. */
    if (field->is && !tt_expression_has_checksum(field->is))
        tt_wording_result(&(struct tt_wording){scope, NULL, &words}, field->is);
    else
        tt_bytes_printf(&words, "the %s is %s", field->is ? "checksum" : "value",
                        tt_value_name(value).text);
    if (tt_value_exists(value) && field->picture.name)
        tt_bytes_printf(&words, ", which does not fit the picture %s", field->picture.name);
    tt_error_set(error, "%s", tt_bytes_text(&words));
    tt_bytes_free(&words);
    return false;
}

bool tt_template_render(const struct tt_template *template, const struct tt_scope *scope,
                        struct tt_bytes *out, struct tt_error *error)
{
    for (size_t i = 0; i < template->count; i++) {
        const struct tt_field *field = template->pieces[i].field;

        if (!field) {
            tt_bytes_append(out, template->pieces[i].bytes, template->pieces[i].size);
            continue;
        }

        struct tt_value value = value_after(field, scope, out);

        if (!tt_picture_encode(&field->picture, value, out))
            return report_unfit(field, value, scope, error);
    }
    return !template->is_can || tt_can_template_seal(out, error);
}

static void describe_unknown(const struct tt_template *template, const struct tt_field *field,
                             struct tt_bytes *out)
{
    const char *symbols = field->picture.symbols ? field->picture.symbols : "?";

    for (const char *symbol = symbols; *symbol; symbol++) {
        if (!template->is_hex)
            tt_bytes_append_byte(out, (uint8_t)*symbol);
        else
            tt_bytes_append_text(out, *symbol == '*' ? "..." : symbol == symbols ? "??" : " ??");
    }
}

static void name_unknown(const struct tt_field *field, struct tt_bytes *out)
{
    const char *name = field->is ? tt_expression_text(field->is) : field->name;
    const char *picture = field->picture.name;

    tt_bytes_printf(out, "{%s%s%s}", name ? name : "?", picture ? ":" : "", picture ? picture : "");
}

static void describe(const struct tt_template *template, const struct tt_scope *scope,
                     bool is_preview, struct tt_bytes *out)
{
    struct tt_bytes frame = {0};
    bool known_so_far = true;
    size_t first = template->is_can ? TT_CAN_HEAD_PIECES : 0;

    if (template->is_can)
        tt_can_template_describe_head(template, scope, out);
    for (size_t i = first; i < template->count; i++) {
        const struct tt_field *field = template->pieces[i].field;
        size_t start = frame.size;

        tt_bytes_append(&frame, template->pieces[i].bytes, template->pieces[i].size);
        tt_bytes_append_text(out, i > first && template->is_hex ? " " : "");
        if (field &&
            ((is_preview && field->is && !tt_expression_has_every_value(field->is, scope)) ||
             !tt_picture_encode(&field->picture,
                                value_after(field, scope, known_so_far ? &frame : NULL), &frame))) {
            if (is_preview)
                name_unknown(field, out);
            else
                describe_unknown(template, field, out);
            known_so_far = false;
        } else if (template->is_hex) {
            tt_notation_write_hex(out, frame.data + start, frame.size - start);
        } else {
            tt_notation_write(out, frame.data + start, frame.size - start);
        }
    }
    tt_bytes_free(&frame);
}

void tt_template_describe(const struct tt_template *template, const struct tt_scope *scope,
                          struct tt_bytes *out)
{
    describe(template, scope, false, out);
}

void tt_template_preview(const struct tt_template *template, const struct tt_scope *scope,
                         struct tt_bytes *out)
{
    describe(template, scope, true, out);
}
