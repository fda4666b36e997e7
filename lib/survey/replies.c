#include "survey/replies.h"

#include <ctype.h>
#include <string.h>

#include "survey/kinds.h"

/* With fewer fixed bytes, a line that starts with free text fits almost anything. */
enum {
    FIXED_BEHIND_FREE_TEXT = 3
};

/* Cases also send scraps on purpose, and free text has scraps in it. Those must not excuse the
 * remains of a telegram, so such a line needs a code of letters, or else a size of its own. */
enum {
    LETTERS_IF_WARY = 2,
    SHORTEST_IF_WARY = 4
};

enum {
    LONGEST_CODE = 32
};

struct source {
    const struct tt_suite *suite;
    struct tt_arena *arena;
    struct tt_reply_lines lines;
    struct tt_bindings fixed; /* the names that the row in hand settles */
    bool has_text;            /* its value is text */
    size_t code_size;         /* where any code of the row's size will do */
    bool is_in_step;
};

static struct tt_picture picture_for(const struct source *source, const char *name)
{
    bool is_value = strcmp(name, "value") == 0 || strcmp(name, "key") == 0;
    struct tt_picture picture;
    struct tt_error unused;

    if (strcmp(name, "address") == 0)
        return tt_kind_address_picture(source->suite, source->arena);
    if (strcmp(name, "code") == 0 && source->code_size) {
        char *symbols = tt_arena_allocate(source->arena, source->code_size + 1);

        tt_picture_parse(&picture, memset(symbols, 'A', source->code_size), source->arena, &unused);
        return picture;
    }
    tt_picture_parse(&picture,
                     !is_value          ? "A*"
                     : source->has_text ? "X*"
                                        : "-9*",
                     source->arena, &unused);
    return picture;
}

static struct tt_piece widen(const struct source *source, struct tt_piece piece)
{
    if (!piece.field || piece.field->picture.kind != TT_PICTURE_NONE)
        return piece;

    const struct tt_known known = {.arguments = &source->fixed};
    const struct tt_scope scope = tt_known_scope(&known);
    const char *text = tt_expression_evaluate(piece.field->is, &scope).text;

    if (text)
        return (struct tt_piece){NULL, (const uint8_t *)text, strlen(text)};

    struct tt_field *field = tt_arena_allocate(source->arena, sizeof(*field));

    field->picture = picture_for(source, tt_expression_text(piece.field->is));
    return (struct tt_piece){.field = field};
}

static struct tt_reply_line with_key(struct tt_template template, bool is_loose, size_t firm_size)
{
    struct tt_reply_line line = {template, is_loose, firm_size, -1, 0};
    size_t at = 0;

    for (size_t i = 0; i < template.count; i++) {
        const struct tt_piece *piece = &template.pieces[i];
        const struct tt_field *field = piece->field;

        if (field && (field->invalid.count || strchr(field->picture.symbols, '*')))
            break;
        at += field ? strlen(field->picture.symbols) : piece->size;
        if (piece->size)
            line = (struct tt_reply_line){template, is_loose, firm_size,
                                          piece->bytes[piece->size - 1], at - 1};
    }
    return line;
}

static bool is_same_piece(const struct tt_piece *a, const struct tt_piece *b)
{
    if (a->field && b->field)
        return strcmp(a->field->picture.name, b->field->picture.name) == 0 &&
               a->field->invalid.members == b->field->invalid.members;
    return !a->field && !b->field && a->size == b->size && memcmp(a->bytes, b->bytes, a->size) == 0;
}

static bool is_listed(const struct tt_reply_lines *lines, const struct tt_template *template)
{
    for (size_t i = 0; i < lines->count; i++) {
        const struct tt_template *listed = &lines->items[i].template;
        size_t same = 0;

        while (listed->count == template->count && same < listed->count &&
               is_same_piece(&listed->pieces[same], &template->pieces[same]))
            same++;
        if (same == template->count)
            return true;
    }
    return false;
}

static void add_line(struct source *source, struct tt_template template, bool is_wary)
{
    size_t fixed = 0;
    size_t least_fixed = 1;
    size_t firm_size = 0;
    size_t letters = 0; /* fixed, before any free text */
    bool is_loose = false;

    for (size_t i = 0; i < template.count; i++) {
        const struct tt_field *field = template.pieces[i].field;

        fixed += template.pieces[i].size;
        firm_size += is_loose ? 0 : template.pieces[i].size;
        for (size_t at = 0; !is_loose && at < template.pieces[i].size; at++)
            letters += isalpha(template.pieces[i].bytes[at]) != 0;
        for (const char *at = field && !is_loose ? field->picture.symbols : ""; *at; at++)
            firm_size += *at != '*' && at[1] != '*';
        if (field && field->picture.kind == TT_PICTURE_TEXT &&
            strchr(field->picture.symbols, '*')) {
            is_loose = true;
            least_fixed = i ? least_fixed : FIXED_BEHIND_FREE_TEXT;
        }
    }
    template.is_open_ended = true;
    if (is_wary && letters < LETTERS_IF_WARY && (is_loose || firm_size < SHORTEST_IF_WARY))
        return;
    if (fixed >= least_fixed && !is_listed(&source->lines, &template))
        *TT_APPEND(source->arena, source->lines.items, source->lines.count) =
            with_key(template, is_loose, firm_size);
}

/* A field that may hold line ends can put what follows it on a line of its own. */
static void add_inner_lines(struct source *source, const struct tt_template *template)
{
    size_t first = 0;

    for (size_t i = 0; i <= template->count; i++) {
        const struct tt_field *field = i < template->count ? template->pieces[i].field : NULL;

        if (i < template->count && !(field && strchr(field->picture.symbols, 'T')))
            continue;
        if (i > first && i - first < template->count)
            add_line(source,
                     (struct tt_template){.pieces = template->pieces + first, .count = i - first},
                     true);
        first = i + 1;
    }
}

static void add_template(struct source *source, const struct tt_template *written)
{
    struct tt_layout layout = {0};

    if (!written || written->is_hex)
        return;
    for (size_t i = 0; i < written->count; i++)
        *TT_APPEND(source->arena, layout.template.pieces, layout.template.count) =
            widen(source, written->pieces[i]);
    tt_layout_split(&layout, source->arena);
    for (size_t i = 0; i < layout.line_count; i++) {
        add_line(source, layout.lines[i].template, source->is_in_step);
        add_inner_lines(source, &layout.lines[i].template);
    }
}

static void add_choices(struct source *source, const struct tt_choices *choices)
{
    for (size_t i = 0; i < choices->count; i++)
        add_template(source, choices->items[i].template);
}

static void add_exchange(struct source *source, const struct tt_exchange *exchange)
{
    add_template(source, exchange->send);
    add_choices(source, &exchange->expect);
}

static void add_mode(struct source *source, const struct tt_mode *mode)
{
    add_exchange(source, &mode->dialect.probe);
    add_choices(source, &mode->dialect.busy);
    for (size_t i = 0; i < mode->dialect.refusal_count; i++)
        add_choices(source, &mode->dialect.refusals[i].replies);
    add_exchange(source, &mode->access.read);
    for (size_t i = 0; i < mode->access.level_count; i++)
        add_exchange(source, &mode->access.levels[i].enter);
}

/* A step that polls or listens has a telegram for its reply. */
static void add_steps(struct source *source, const struct tt_steps *steps)
{
    for (size_t i = 0; i < steps->count; i++) {
        const struct tt_step *step = &steps->items[i];

        if (step->kind == TT_STEP_SEND || step->kind == TT_STEP_DO)
            add_exchange(source, step->exchange);
    }
}

/* A unit may have settings that the suite lacks, and answers for them in the same form. */
static void add_parameter(struct source *source, const struct tt_parameter *parameter)
{
    source->has_text = parameter->is_text;
    tt_bindings_set(&source->fixed, source->arena, "code", parameter->code);
    add_exchange(source, &parameter->read);
    add_exchange(source, &parameter->write);
    source->fixed = (struct tt_bindings){0};
    source->code_size = parameter->code.text ? strlen(parameter->code.text) : 0;
    if (source->code_size && source->code_size <= LONGEST_CODE && !parameter->is_text)
        add_choices(source, &parameter->read.expect);
    source->code_size = 0;
}

static bool is_checked(const struct tt_suite *suite, const struct tt_command *telegram)
{
    for (size_t i = 0; i < suite->check_count; i++) {
        if (suite->checks[i].telegram == telegram)
            return true;
    }
    return false;
}

struct tt_reply_lines tt_reply_lines_of(const struct tt_suite *suite, struct tt_arena *arena)
{
    struct source source = {.suite = suite, .arena = arena};

    for (size_t i = 0; i < suite->mode_count; i++)
        add_mode(&source, &suite->modes[i]);
    for (size_t i = 0; i < suite->commands.count; i++)
        add_exchange(&source, &suite->commands.items[i].exchange);
    for (size_t i = 0; i < suite->telegrams.count; i++) {
        add_template(&source, suite->telegrams.items[i].exchange.send);
        if (!is_checked(suite, &suite->telegrams.items[i]))
            add_choices(&source, &suite->telegrams.items[i].exchange.expect);
    }
    for (size_t i = 0; i < suite->parameter_count; i++)
        add_parameter(&source, &suite->parameters[i]);
    source.has_text = false;
    source.is_in_step = true;
    for (size_t i = 0; i < suite->mode_count; i++) {
        add_steps(&source, &suite->modes[i].enter);
        add_steps(&source, &suite->modes[i].leave);
    }
    for (size_t i = 0; i < suite->case_count; i++)
        add_steps(&source, &suite->cases[i].steps);
    return source.lines;
}

bool tt_reply_lines_have(const struct tt_reply_lines *lines, const uint8_t *text, size_t size,
                         size_t least_firm)
{
    for (size_t i = 0; i < lines->count; i++) {
        const struct tt_reply_line *line = &lines->items[i];

        if (line->key >= 0 && (line->key_at >= size || text[line->key_at] != line->key))
            continue;
        if ((!line->is_loose || line->firm_size >= least_firm) &&
            tt_match_outline(&line->template, NULL, text, size).fit == TT_FIT_RIGHT)
            return true;
    }
    return false;
}
