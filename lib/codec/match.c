#include "codec/match.h"

#include <stdio.h>
#include <string.h>

#include "base/can_frame.h"
#include "base/notation.h"
#include "codec/can_template.h"
#include "codec/wording.h"

/* Several repeats in one template could otherwise backtrack for ever. */
enum {
    MOST_ATTEMPTS = 200000
};

enum {
    MOST_BYTES_QUOTED = 16
};

struct shape {
    const struct tt_template *template;
    const struct tt_scope *scope;
    const uint8_t *data;
    size_t size;
    size_t *starts; /* of each piece, then the end */
    size_t tried;   /* how many pieces have had a start */
    long attempts;
    bool ran_out;
    size_t fault;
    size_t fault_piece;
    size_t fault_start;   /* of that piece */
    char fault_symbol;    /* of its picture; 0 if fixed bytes were due */
    uint8_t fault_byte;   /* the last fixed byte that was due and did not come, */
    size_t fault_byte_at; /* and its place, from 1 */
};

static bool fit_piece(struct shape *shape, size_t piece, size_t at);

static bool stop_at(struct shape *shape, size_t piece, size_t at, char symbol)
{
    shape->ran_out = shape->ran_out || at == shape->size;
    if (at >= shape->fault) {
        shape->fault = at;
        shape->fault_piece = piece;
        shape->fault_start = shape->starts[piece];
        shape->fault_symbol = symbol;
    }
    return false;
}

static bool fit_bytes(struct shape *shape, size_t piece, size_t at, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++, at++) {
        if (at < shape->size && shape->data[at] == ((const uint8_t *)bytes)[i])
            continue;
        if (at >= shape->fault) {
            shape->fault_byte = ((const uint8_t *)bytes)[i];
            shape->fault_byte_at = at + 1;
        }
        return stop_at(shape, piece, at, 0);
    }
    return fit_piece(shape, piece + 1, at);
}

/* A repeat takes as little as lets the rest fit. */
static bool fit_symbols(struct shape *shape, size_t piece, size_t at, const char *symbols)
{
    for (; *symbols; at++) {
        bool repeats = symbols[1] == '*';

        if (repeats && fit_symbols(shape, piece, at, symbols + 2))
            return true;
        if (at == shape->size || !tt_picture_symbol_fits(*symbols, shape->data[at]) ||
            ++shape->attempts > MOST_ATTEMPTS)
            return stop_at(shape, piece, at, *symbols);
        symbols += !repeats;
    }
    return fit_piece(shape, piece + 1, at);
}

static size_t skip_digits(const struct shape *shape, size_t at)
{
    while (at < shape->size && tt_picture_symbol_fits('9', shape->data[at]))
        at++;
    return at;
}

static bool is_sign(const struct shape *shape, size_t at)
{
    return at < shape->size && tt_picture_symbol_fits('+', shape->data[at]);
}

/* It takes all that it can, and returns whether there was a digit. */
static bool skip_number(const struct shape *shape, size_t *at)
{
    size_t first = *at + is_sign(shape, *at);
    size_t point = skip_digits(shape, first);
    bool has_point = point < shape->size && shape->data[point] == '.';

    *at = has_point ? skip_digits(shape, point + 1) : point;
    return *at - first > has_point;
}

static bool fit_number(struct shape *shape, size_t piece, size_t at)
{
    return skip_number(shape, &at) ? fit_piece(shape, piece + 1, at)
                                   : stop_at(shape, piece, at, '9');
}

static bool fit_numbers(struct shape *shape, size_t piece, size_t at)
{
    while (is_sign(shape, at)) {
        if (!skip_number(shape, &at))
            return stop_at(shape, piece, at, '9');
    }
    return fit_piece(shape, piece + 1, at);
}

static bool fit_rendered(struct shape *shape, size_t piece, size_t at, const struct tt_field *field)
{
    struct tt_value value = tt_expression_evaluate(field->is, shape->scope);
    struct tt_value_name number = value.text ? (struct tt_value_name){""} : tt_value_name(value);
    const char *text = value.text ? value.text : number.text;

    return fit_bytes(shape, piece, at, text, strlen(text));
}

static bool fit_piece(struct shape *shape, size_t piece, size_t at)
{
    const struct tt_template *template = shape->template;

    /* It failed here before, as when a field's invalid form fits its picture too. */
    if (piece < shape->tried && shape->starts[piece] == at)
        return false;
    shape->tried += piece == shape->tried;
    shape->starts[piece] = at;
    if (piece == template->count)
        return !(template->is_open_ended || template->is_can) || at == shape->size ||
               stop_at(shape, piece, at, 0);

    const struct tt_field *field = template->pieces[piece].field;

    if (!field)
        return fit_bytes(shape, piece, at, template->pieces[piece].bytes,
                         template->pieces[piece].size);
    if (field->picture.kind == TT_PICTURE_NONE)
        return fit_rendered(shape, piece, at, field);
    for (size_t i = 0; i < field->invalid.count && !tt_picture_is_binary(&field->picture); i++) {
        const char *form = field->invalid.members[i].low.text;

        if (fit_bytes(shape, piece, at, form, form[0] ? strlen(form) : 0))
            return true;
    }
    if (field->picture.is_free_number)
        return fit_number(shape, piece, at);
    if (field->picture.is_number_run)
        return fit_numbers(shape, piece, at);
    return fit_symbols(shape, piece, at, field->picture.symbols);
}

/* NULL for fixed bytes, and for a field that has no name. */
static const char *label(const struct tt_field *field)
{
    if (field && field->is && tt_expression_has_checksum(field->is))
        return "the checksum";
    if (!field || field->name || !field->is)
        return field ? field->name : NULL;
    return tt_expression_name(field->is);
}

/* The first name from `piece` on. */
static const char *next_label(const struct tt_template *template, size_t piece)
{
    while (piece < template->count && !label(template->pieces[piece].field))
        piece++;
    return piece < template->count ? label(template->pieces[piece].field) : NULL;
}

static void write_bytes(struct tt_bytes *out, const struct shape *shape, const uint8_t *data,
                        size_t size)
{
    if (shape->template->is_hex) {
        tt_notation_write_hex(out, data, size);
        return;
    }
    tt_bytes_append_byte(out, '"');
    tt_notation_write(out, data, size);
    tt_bytes_append_byte(out, '"');
}

static void write_place(struct tt_bytes *out, const struct shape *shape, size_t at)
{
    if (shape->template->is_can)
        tt_bytes_printf(out, "data byte %zu", at + 1 - TT_CAN_HEAD_SIZE);
    else
        tt_bytes_printf(out, "byte %zu", at + 1);
}

/* Calls a piece without a name after the field beside it. */
static void write_part(struct tt_bytes *out, const struct shape *shape, size_t piece,
                       const char *noun)
{
    const struct tt_template *template = shape->template;
    const char *name = label(template->pieces[piece].field);
    const char *before = piece > (template->is_can ? TT_CAN_HEAD_PIECES : 0)
                             ? label(template->pieces[piece - 1].field)
                             : NULL;
    const char *after =
        piece + 1 < template->count ? label(template->pieces[piece + 1].field) : NULL;

    if (name)
        tt_bytes_append_text(out, name);
    else if (before || after)
        tt_bytes_printf(out, "%s %s %s", noun, before ? "after" : "before",
                        before ? before : after);
    else
        tt_bytes_append_text(out, noun);
}

static const char *symbol_name(char symbol)
{
    static const char symbols[] = "9HA+-.@";
    static const char names[][32] = {"a digit",
                                     "a hex digit in capitals",
                                     "a digit or a capital",
                                     "a sign",
                                     "a digit, a sign or a space",
                                     "a decimal point",
                                     "a character from 40h to 7Fh"};
    const char *found = strchr(symbols, symbol);

    return found ? names[found - symbols] : "a printable character";
}

/* Fixed bytes, or a value that is spelled out. */
static void explain_text(const struct shape *shape, struct tt_bytes *cause)
{
    const struct tt_piece *piece = &shape->template->pieces[shape->fault_piece];
    struct tt_bytes due = {0};

    tt_bytes_append(&due, piece->bytes, piece->size);
    if (piece->field)
        tt_value_write(&due, tt_expression_evaluate(piece->field->is, shape->scope));

    size_t same = shape->fault - shape->fault_start;
    size_t first = same >= MOST_BYTES_QUOTED ? same + 1 - MOST_BYTES_QUOTED : 0;
    size_t size = due.size - first < MOST_BYTES_QUOTED ? due.size - first : MOST_BYTES_QUOTED;
    size_t left = shape->size - shape->fault_start - first;

    write_part(cause, shape, shape->fault_piece,
               shape->template->is_hex ? "the fixed part" : "the text");
    /* The rest may be still on its way. */
    tt_bytes_append_text(cause, left < size && !shape->template->is_can ? " begins with " : " is ");
    write_bytes(cause, shape, shape->data + shape->fault_start + first, size < left ? size : left);
    tt_bytes_append_text(cause, ", not ");
    write_bytes(cause, shape, due.data + first, size);
    tt_bytes_free(&due);
}

static void explain_picture(const struct shape *shape, struct tt_bytes *cause)
{
    const struct tt_picture *picture = &shape->template->pieces[shape->fault_piece].field->picture;
    bool has_width = !strchr(picture->symbols, '*');

    write_part(cause, shape, shape->fault_piece, "the field");
    if (has_width)
        tt_bytes_printf(cause, " (%s)", picture->name);
    tt_bytes_append_text(cause, " has ");
    write_bytes(cause, shape, shape->data + shape->fault, 1);
    tt_bytes_printf(cause, " where %s",
                    shape->fault_symbol ? symbol_name(shape->fault_symbol) : "");
    /* A form for "no measurement", or what follows a field of any width, would have done too. */
    if (shape->fault_byte_at == shape->fault + 1 && !picture->is_free_number &&
        (!shape->fault_symbol || !has_width)) {
        tt_bytes_append_text(cause, shape->fault_symbol ? " or " : "");
        write_bytes(cause, shape, &shape->fault_byte, 1);
    } else if (!shape->fault_symbol) {
        tt_bytes_append_text(cause, "a number");
    }
    tt_bytes_append_text(cause, " is due");
}

static void explain_shape(const struct shape *shape, struct tt_bytes *cause)
{
    const struct tt_template *template = shape->template;
    size_t left = shape->size - shape->fault;

    if (template->is_can && shape->fault < TT_CAN_HEAD_SIZE) {
        tt_bytes_append_text(cause, "this is not the frame that is due");
        return;
    }
    if (template->is_can && shape->fault_piece == template->count) {
        tt_bytes_printf(cause, "there are %zu data bytes, not %zu", shape->size - TT_CAN_HEAD_SIZE,
                        shape->fault - TT_CAN_HEAD_SIZE);
        return;
    }
    if (shape->fault_piece == template->count) {
        write_bytes(cause, shape, shape->data + shape->fault,
                    left < MOST_BYTES_QUOTED ? left : MOST_BYTES_QUOTED);
        tt_bytes_append_text(cause, " follows where it should end");
    } else {
        const struct tt_field *field = template->pieces[shape->fault_piece].field;

        if (field && field->picture.kind != TT_PICTURE_NONE)
            explain_picture(shape, cause);
        else
            explain_text(shape, cause);
    }
    tt_bytes_append_text(cause, ", at ");
    write_place(cause, shape, shape->fault);
}

/* A value that is worked out has no name, so it is told by its place and by what it depends on. */
static void explain_unnamed(const struct shape *shape, size_t piece, const struct tt_scope *scope,
                            const struct tt_bytes *right, struct tt_bytes *cause)
{
    size_t start = shape->starts[piece];
    struct tt_bytes values = {0};

    if (shape->template->is_can && start < TT_CAN_HEAD_SIZE) {
        tt_bytes_append_text(cause, "the identifier");
    } else {
        write_part(cause, shape, piece, "the field");
        tt_bytes_append_text(cause, " at ");
        write_place(cause, shape, start);
    }
    tt_bytes_append_text(cause, " is ");
    write_bytes(cause, shape, shape->data + start, shape->starts[piece + 1] - start);
    tt_bytes_append_text(cause, ", not ");
    write_bytes(cause, shape, right->data, right->size);
    tt_wording_values(&(struct tt_wording){scope, shape->template, &values},
                      shape->template->pieces[piece].field->is);
    if (values.size)
        tt_bytes_printf(cause, " (as %s)", tt_bytes_text(&values));
    tt_bytes_free(&values);
}

static struct tt_value look_outside(const void *context, enum tt_aspect aspect, const char *name)
{
    const struct tt_scope *outer = context;
    const struct tt_value *value =
        outer->bindings && aspect == TT_PLAIN ? tt_bindings_find(outer->bindings, name) : NULL;

    return value ? *value : outer->look_up(outer->context, aspect, name);
}

static enum tt_fit check_is(const struct shape *shape, size_t piece, struct tt_value value,
                            struct tt_match *match, struct tt_bytes *cause)
{
    const struct tt_field *field = shape->template->pieces[piece].field;
    const uint8_t *got = shape->data + shape->starts[piece];
    size_t size = shape->starts[piece + 1] - shape->starts[piece];
    const struct tt_scope scope = {shape->scope, look_outside,         shape->scope->character_ms,
                                   shape->data,  shape->starts[piece], &match->captures};
    struct tt_value wanted =
        tt_picture_round(&field->picture, tt_expression_evaluate(field->is, &scope));
    struct tt_bytes right = {0};

    if (tt_value_equal(value, wanted))
        return TT_FIT_RIGHT;
    tt_picture_encode(&field->picture, wanted, &right);
    for (size_t i = 0; i + 1 < size && i < right.size && got[i] == right.data[i]; i++)
        match->fault++;
    if (!tt_expression_has_checksum(field->is)) {
        if (label(field))
            tt_bytes_printf(cause, "%s is %s, not %s", label(field), tt_value_name(value).text,
                            tt_value_name(wanted).text);
        else
            explain_unnamed(shape, piece, &scope, &right, cause);
        tt_bytes_free(&right);
        return TT_FIT_WRONG_VALUE;
    }
    tt_bytes_append_text(cause, "the checksum is ");
    write_bytes(cause, shape, got, size);
    tt_bytes_append_text(cause, ", but the bytes give ");
    write_bytes(cause, shape, right.data, right.size);
    if (size == 2 && right.size == 2 && got[0] == right.data[1] && got[1] == right.data[0])
        tt_bytes_append_text(cause, ": its two bytes are swapped");
    tt_bytes_free(&right);
    return TT_FIT_WRONG_CHECKSUM;
}

static bool is_invalid_form(const struct tt_field *field, const struct tt_value *value)
{
    if (field->invalid.count && tt_picture_is_binary(&field->picture))
        return tt_set_search(&field->invalid, value) != NULL;
    for (size_t i = 0; i < field->invalid.count; i++) {
        const char *form = field->invalid.members[i].low.text;

        if (form[0] == value->text[0] && (!form[0] || strcmp(form, value->text) == 0))
            return true;
    }
    return false;
}

/* A float32 holds a limit of 0.1 as a number that is slightly more. */
static bool is_allowed(const struct tt_field *field, const struct tt_value *value)
{
    if (!field->allowed.count || tt_set_search(&field->allowed, value))
        return true;
    for (size_t i = 0; field->picture.kind == TT_PICTURE_FLOAT && i < field->allowed.count; i++) {
        const struct tt_member *member = &field->allowed.members[i];

        if (tt_value_equal(*value, tt_picture_round(&field->picture, member->low)) ||
            tt_value_equal(*value, tt_picture_round(&field->picture, member->high)))
            return true;
    }
    return false;
}

static enum tt_fit check_field(const struct shape *shape, size_t piece, struct tt_match *match,
                               struct tt_arena *arena, struct tt_bytes *cause)
{
    const struct tt_field *field = shape->template->pieces[piece].field;
    struct tt_value unnamed;

    if (!field || (!field->name && (field->picture.kind == TT_PICTURE_NONE || !field->is)))
        return TT_FIT_RIGHT;

    struct tt_value *value =
        field->name ? tt_bindings_place(&match->captures, arena, field->name) : &unnamed;

    tt_picture_read(value, &field->picture, shape->data + shape->starts[piece],
                    shape->starts[piece + 1] - shape->starts[piece], arena);
    match->fault = shape->starts[piece];
    match->field = field;
    if (is_invalid_form(field, value)) {
        *value =
            (struct tt_value){.text = value->text ? value->text : "invalid", .is_invalid = true};
        return TT_FIT_RIGHT;
    }
    if (!is_allowed(field, value)) {
        tt_bytes_printf(cause, "%s is %s; the manual allows ", label(field),
                        tt_value_name(*value).text);
        tt_set_write(cause, &field->allowed);
        return TT_FIT_WRONG_VALUE;
    }
    return field->is ? check_is(shape, piece, *value, match, cause) : TT_FIT_RIGHT;
}

void tt_match(struct tt_match *match, const struct tt_template *template,
              const struct tt_scope *scope, const uint8_t *data, size_t size,
              struct tt_arena *arena)
{
    size_t starts[TT_MOST_PIECES + 2];
    struct shape shape = {template, scope, data, size, .starts = starts};
    struct tt_bytes cause = {0};

    match->fit = TT_FIT_RIGHT;
    match->size = match->fault = 0;
    match->field = NULL;
    match->captures = (struct tt_bindings){0};
    match->missing = NULL;
    match->due_byte = -1;
    match->cause[0] = '\0';
    if (fit_piece(&shape, 0, 0)) {
        match->size = shape.starts[template->count];
        for (size_t i = 0; i < template->count && match->fit == TT_FIT_RIGHT; i++)
            match->fit = check_field(&shape, i, match, arena, &cause);
    } else if (shape.ran_out) {
        match->fit = TT_FIT_INCOMPLETE;
        match->fault = size;
        match->missing = next_label(template, shape.fault_piece);
        if (template->is_can && size >= TT_CAN_HEAD_SIZE)
            tt_bytes_printf(&cause, "the data ends after %zu bytes", size - TT_CAN_HEAD_SIZE);
    } else {
        match->fit = TT_FIT_WRONG_SHAPE;
        match->fault = shape.fault;
        if (shape.fault_piece < template->count)
            match->field = template->pieces[shape.fault_piece].field;
        if (shape.fault_byte_at == shape.fault + 1)
            match->due_byte = shape.fault_byte;
        explain_shape(&shape, &cause);
    }
    if (!cause.data)
        return;
    snprintf(match->cause, sizeof(match->cause), "%s", tt_bytes_text(&cause));
    tt_bytes_free(&cause);
}

struct tt_outline tt_match_outline(const struct tt_template *template, const struct tt_scope *scope,
                                   const uint8_t *data, size_t size)
{
    size_t starts[TT_MOST_PIECES + 2];
    struct shape shape = {template, scope, data, size, .starts = starts};

    if (fit_piece(&shape, 0, 0))
        return (struct tt_outline){TT_FIT_RIGHT, starts[template->count]};
    if (shape.ran_out)
        return (struct tt_outline){TT_FIT_INCOMPLETE, size};
    return (struct tt_outline){TT_FIT_WRONG_SHAPE, shape.fault};
}

bool tt_match_is_closer(const struct tt_match *match, const struct tt_match *other)
{
    if ((match->fit == TT_FIT_RIGHT) != (other->fit == TT_FIT_RIGHT))
        return match->fit == TT_FIT_RIGHT;
    return match->fault > other->fault;
}
