#include "survey/kinds.h"

#include <string.h>

#include "survey/log_text.h"

enum {
    MOST_SETTINGS_TRIED = 256
};

static struct tt_value look_up_known(const void *context, enum tt_aspect aspect, const char *name)
{
    const struct tt_known *known = context;
    const struct tt_value *value =
        known->arguments ? tt_bindings_find(known->arguments, name) : NULL;

    if (value && aspect == TT_PLAIN)
        return *value;
    if (known->setting)
        return aspect == TT_MEANING ? tt_parameter_meaning(known->setting, known->supposed)
                                    : known->supposed;
    return strcmp(name, "reply-size") == 0 ? tt_value_number((double)known->size)
                                           : (struct tt_value){0};
}

struct tt_scope tt_known_scope(const struct tt_known *known)
{
    return (struct tt_scope){.context = known, .look_up = look_up_known};
}

/* What an expression's names refer to. */
struct needs {
    const struct tt_suite *suite;
    const struct tt_command *telegram;
    bool has_own;
    bool has_unknown;
    const struct tt_parameter *setting; /* if the unknown ones are all this one */
};

static void note_need(void *context, enum tt_aspect aspect, const char *name)
{
    struct needs *needs = context;

    if (aspect == TT_PLAIN && tt_bindings_find(&needs->telegram->arguments, name))
        return;
    if (aspect == TT_PLAIN && (tt_words_have(&needs->telegram->exchange.captures, name) ||
                               strcmp(name, "reply-size") == 0)) {
        needs->has_own = true;
        return;
    }

    const struct tt_parameter *parameter =
        aspect == TT_PLAIN ? NULL : tt_suite_parameter(needs->suite, name);

    needs->setting = !needs->has_unknown || needs->setting == parameter ? parameter : NULL;
    needs->has_unknown = true;
}

static struct tt_value suppose(const struct needs *needs, const struct tt_expression *expression,
                               struct tt_value supposed)
{
    const struct tt_known known = {&needs->telegram->arguments, .setting = needs->setting,
                                   .supposed = supposed};
    const struct tt_scope scope = tt_known_scope(&known);

    return tt_expression_evaluate(expression, &scope);
}

/* What the expression gives for each value of its setting; empty if those are too many. */
static struct tt_set possible_values(struct needs *needs, const struct tt_expression *expression,
                                     struct tt_arena *arena)
{
    const struct tt_field *setting = &needs->setting->field;
    struct tt_set possible = {0};
    size_t tried = 0;

    for (size_t i = 0; i < setting->allowed.count; i++) {
        const struct tt_member *member = &setting->allowed.members[i];

        for (int step = 0; !step || member->low.number + step <= member->high.number; step++) {
            struct tt_value value = suppose(
                needs, expression, step ? tt_value_number(member->low.number + step) : member->low);

            if (++tried > MOST_SETTINGS_TRIED || !tt_value_exists(value))
                return (struct tt_set){0};
            if (!tt_set_find(&possible, value))
                *TT_APPEND(arena, possible.members, possible.count) =
                    (struct tt_member){value, value, NULL};
        }
    }
    return possible;
}

static struct tt_picture picture_of(const char *symbols, struct tt_arena *arena)
{
    struct tt_picture picture;
    struct tt_error unused;

    tt_picture_parse(&picture, symbols, arena, &unused);
    return picture;
}

struct tt_picture tt_kind_address_picture(const struct tt_suite *suite, struct tt_arena *arena)
{
    char symbols[TT_ADDRESS_SIZE] = "";

    memset(symbols, 'A', strlen(suite->factory.address));
    return picture_of(symbols[0] ? symbols : "AA*", arena);
}

static void leave_unchecked(struct tt_kind *kind, const char *what, struct tt_arena *arena)
{
    if (!tt_words_have(&kind->unchecked, what))
        *TT_APPEND(arena, kind->unchecked.items, kind->unchecked.count) = what;
}

static void widen(struct tt_field *field, struct tt_kind *kind, const struct tt_suite *suite,
                  struct tt_arena *arena)
{
    struct needs needs = {.suite = suite, .telegram = kind->telegram};
    const struct tt_expression *is = field->is;

    if (is)
        tt_expression_visit(is, note_need, &needs);
    if (!needs.has_unknown)
        return;

    const char *text = tt_expression_text(is);
    bool is_address = strcmp(text, "address") == 0;

    leave_unchecked(
        kind, field->name ? tt_arena_printf(arena, "%s is %s", field->name, text) : text, arena);
    if (field->picture.kind == TT_PICTURE_NONE)
        field->picture =
            is_address ? tt_kind_address_picture(suite, arena) : picture_of("X*", arena);
    if (needs.setting && !needs.has_own && !field->allowed.count)
        field->allowed = possible_values(&needs, is, arena);
    if (!field->name)
        field->name = needs.setting ? needs.setting->row.name : is_address ? text : NULL;
    field->is = NULL;
}

static void add_piece(struct tt_template *template, struct tt_piece piece, struct tt_arena *arena)
{
    if (piece.field || piece.size)
        *TT_APPEND(arena, template->pieces, template->count) = piece;
}

void tt_layout_split(struct tt_layout *layout, struct tt_arena *arena)
{
    struct tt_layout_line *line = TT_APPEND(arena, layout->lines, layout->line_count);

    for (size_t i = 0; i < layout->template.count; i++) {
        struct tt_piece piece = layout->template.pieces[i];

        for (size_t at = 0; at < piece.size;) {
            size_t start = at;

            while (at < piece.size && !tt_is_line_end(piece.bytes[at]))
                at++;
            add_piece(&line->template, (struct tt_piece){NULL, piece.bytes + start, at - start},
                      arena);
            for (start = at; at < piece.size && tt_is_line_end(piece.bytes[at]);)
                at++;
            line->end = (struct tt_piece){NULL, piece.bytes + start, at - start};
            if (at > start)
                line = TT_APPEND(arena, layout->lines, layout->line_count);
        }
        if (piece.field)
            add_piece(&line->template, piece, arena);
    }
}

static void prepare_layout(struct tt_layout *layout, const struct tt_template *written,
                           const struct tt_suite *suite, struct tt_arena *arena)
{
    layout->template.is_open_ended = layout->checksums.is_open_ended = written->is_open_ended;
    for (size_t i = 0; i < written->count; i++) {
        struct tt_piece piece = written->pieces[i];
        struct tt_piece bare = piece;

        if (piece.field) {
            struct tt_field *fields = tt_arena_allocate(arena, 2 * sizeof(*fields));

            fields[0] = *piece.field;
            widen(&fields[0], layout->kind, suite, arena);
            fields[1] = fields[0];
            fields[1].allowed = (struct tt_set){0};
            if (fields[1].is && fields[1].picture.kind != TT_PICTURE_NONE &&
                !tt_expression_has_checksum(fields[1].is))
                fields[1].is = NULL;
            if (fields[0].allowed.count || fields[0].is != fields[1].is)
                layout->kind->checks_values = true;
            piece.field = &fields[0];
            bare.field = &fields[1];
        }
        add_piece(&layout->template, piece, arena);
        add_piece(&layout->checksums, bare, arena);
    }
    tt_layout_split(layout, arena);
}

void tt_kind_prepare(struct tt_kind *kind, const struct tt_suite *suite,
                     const struct tt_command *telegram, struct tt_arena *arena)
{
    const struct tt_exchange *exchange = &telegram->exchange;

    kind->telegram = telegram;
    for (size_t i = 0; i < exchange->expect.count; i++) {
        const struct tt_template *written = exchange->expect.items[i].template;

        if (!written->count && !telegram->kind)
            continue;

        struct tt_layout *layout = TT_APPEND(arena, kind->layouts, kind->layout_count);

        layout->kind = kind;
        prepare_layout(layout, written, suite, arena);
    }
    for (size_t i = 0; i < telegram->repeat.count; i++) {
        struct tt_layout *group = TT_APPEND(arena, kind->groups, kind->group_count);

        group->kind = kind;
        prepare_layout(group, telegram->repeat.items[i].template, suite, arena);
    }
    for (size_t i = 0; i < exchange->rule_count; i++) {
        struct needs needs = {.suite = suite, .telegram = telegram};

        tt_expression_visit(exchange->rules[i].check, note_need, &needs);
        if (needs.has_unknown)
            leave_unchecked(kind, tt_expression_text(exchange->rules[i].check), arena);
        else
            *TT_APPEND(arena, kind->rules, kind->rule_count) = exchange->rules[i];
    }
    kind->checks_values = kind->checks_values || kind->rule_count;
}
