#include <string.h>

#include "base/notation.h"
#include "codec/template.h"

struct parser {
    const struct tt_template_syntax *syntax;
    struct tt_template *template;
    struct tt_bytes literal;
    struct tt_arena *arena;
    struct tt_error *error;
};

static void end_literal(struct parser *parser)
{
    if (!parser->literal.size)
        return;
    *TT_APPEND(parser->arena, parser->template->pieces, parser->template->count) =
        (struct tt_piece){
            .bytes =
                (uint8_t *)tt_arena_copy(parser->arena, parser->literal.data, parser->literal.size),
            .size = parser->literal.size,
        };
    tt_bytes_truncate(&parser->literal, 0);
}

static bool find_field(const struct tt_template_syntax *syntax, const char *name,
                       struct tt_field *field)
{
    for (size_t i = 0; i < syntax->field_count; i++) {
        if (strcmp(syntax->fields[i].name, name) == 0) {
            *field = syntax->fields[i];
            return true;
        }
    }
    return false;
}

/* Cuts "body:picture" in two. A colon inside quotes belongs to the body. */
static const char *split_picture(char *inside)
{
    char *colon = strrchr(inside, ':');

    if (!colon || strchr(colon, '\''))
        return NULL;
    *colon = '\0';
    return colon + 1;
}

static bool parse_body(struct parser *parser, const char *body, struct tt_field *field)
{
    const struct tt_template_syntax *syntax = parser->syntax;

    if (body[0] != '?') {
        if (syntax->is_reply && find_field(syntax, body, field))
            return true;
        field->is = tt_expression_parse(body, &syntax->resolver, parser->arena, parser->error);
        return field->is != NULL;
    }
    if (!syntax->is_reply)
        return tt_error_set(parser->error, "{%s} captures, so it cannot be sent", body);
    if (body[1] && !find_field(syntax, body + 1, field))
        field->name = body + 1;
    return true;
}

static bool add_placeholder(struct parser *parser, const char *text, size_t size)
{
    const struct tt_template_syntax *syntax = parser->syntax;
    struct tt_field *field = tt_arena_allocate(parser->arena, sizeof(*field));
    char *body = tt_arena_copy(parser->arena, text, size);
    const char *picture = split_picture(body);

    if (!parse_body(parser, body, field))
        return false;
    if (!picture && syntax->value_picture && strcmp(body, "value") == 0)
        field->picture = *syntax->value_picture;
    if (!picture && syntax->is_hex && field->picture.kind == TT_PICTURE_NONE)
        picture = strcmp(body, "multiplexer") == 0 ? "bytes3" : "uint8";
    if (picture && !tt_picture_parse(&field->picture, picture, parser->arena, parser->error))
        return false;
    if (field->picture.kind == TT_PICTURE_NONE && !field->is)
        return tt_error_set(parser->error, "{%s} needs a picture, as in {%s:99999}", body, body);
    if (field->name && syntax->declare &&
        !syntax->declare(syntax->resolver.context, field->name, parser->error))
        return false;
    end_literal(parser);
    TT_APPEND(parser->arena, parser->template->pieces, parser->template->count)->field = field;
    return parser->template->count < TT_MOST_PIECES ||
           tt_error_set(parser->error, "a template may have %d parts at most", TT_MOST_PIECES);
}

/* Each of these returns how much of the text it took, or 0 on failure. */
static size_t parse_hex_run(struct parser *parser, const char *text, size_t size)
{
    const char *brace = memchr(text, '{', size);
    size_t length = brace ? (size_t)(brace - text) : size;

    if (tt_notation_read_hex(&parser->literal, text, length))
        return length;
    tt_error_set(parser->error, "expected pairs of hex digits, not '%.*s'", (int)length, text);
    return 0;
}

static size_t parse_next(struct parser *parser, const char *text, size_t size)
{
    bool is_hex = parser->syntax->is_hex;
    uint8_t byte = (uint8_t)text[0];

    if (!is_hex && size > 1 && (byte == '{' || byte == '}') && text[1] == text[0]) {
        tt_bytes_append_byte(&parser->literal, byte);
        return 2;
    }
    if (byte == '{') {
        const char *close = memchr(text, '}', size);

        if (!close) {
            tt_error_set(parser->error, "'{' is never closed; write {{ for a brace");
            return 0;
        }

        size_t length = (size_t)(close - text) + 1;

        return add_placeholder(parser, text + 1, length - 2) ? length : 0;
    }
    if (is_hex)
        return parse_hex_run(parser, text, size);
    /* YAML turns "\xB0" into a character, which is two bytes here. */
    if (byte >= 0x80) {
        tt_error_set(parser->error, "write a byte above 7F by its number, as in <0xB0>");
        return 0;
    }

    size_t length = tt_notation_read_name(text, size, &byte);

    tt_bytes_append_byte(&parser->literal, byte);
    return length ? length : 1;
}

static bool repeats(const struct tt_piece *piece)
{
    return piece->field && piece->field->picture.symbols &&
           strchr(piece->field->picture.symbols, '*');
}

static bool finish(struct parser *parser)
{
    struct tt_template *template = parser->template;
    const char *trailer = parser->syntax->trailer;

    end_literal(parser);
    for (size_t i = 0; i < template->count; i++) {
        if (repeats(&template->pieces[i]))
            template->is_open_ended = true;
        else if (!template->pieces[i].field && !template->is_hex)
            template->is_open_ended = false;
    }

    bool is_silence_or_anything =
        template->count == 0 || (template->count == 1 && template->is_open_ended);

    return !trailer || is_silence_or_anything || add_placeholder(parser, trailer, strlen(trailer));
}

const struct tt_template *tt_template_parse(const char *text, size_t size,
                                            const struct tt_template_syntax *syntax,
                                            struct tt_arena *arena, struct tt_error *error)
{
    struct tt_template *template = tt_arena_allocate(arena, sizeof(*template));
    struct parser parser = {syntax, template, {0}, arena, error};
    bool parsed = true;

    template->is_hex = syntax->is_hex;
    for (size_t at = 0; parsed && at < size;) {
        size_t length = parse_next(&parser, text + at, size - at);

        parsed = length > 0;
        at += length;
    }
    parsed = parsed && finish(&parser);
    tt_bytes_free(&parser.literal);
    return parsed ? template : NULL;
}
