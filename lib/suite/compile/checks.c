/* Works out which checks a suite's frames and telegrams allow. Their ids are permanent. */
#include <string.h>

#include "suite/compile/parts.h"
#include "suite/expand/case_edits.h"

static const struct {
    const char *prefix; /* of the id; a telegram's name follows it */
    const char *suffix;
    const char *title;
} kinds[TT_CHECK_KINDS] = {
    [TT_CHECK_STRAY] = {"syntax/stray-bytes", "", "Nothing damaged stands between the telegrams."},
    [TT_CHECK_LINE_END] = {"syntax/line-end", "", "Each telegram has the right line end."},
    [TT_CHECK_LENGTH] = {"syntax/length", "", "No telegram is too long."},
    [TT_CHECK_CHARACTERS] = {"syntax/characters", "",
                             "Data is printable ASCII, with no reserved character."},
    [TT_CHECK_HEADER] = {"syntax/header", "", "Each telegram has a well-formed header."},
    [TT_CHECK_SUM_PRESENT] = {"checksums/present", "", "Each telegram has a checksum."},
    [TT_CHECK_SUM_SPELLING] = {"checksums/spelling", "",
                               "Each checksum has all of its hex digits, in capitals."},
    [TT_CHECK_SUM_VALUE] = {"checksums/value", "",
                            "Each checksum, however it is spelled, is that of its telegram."},
    [TT_CHECK_LAYOUT] = {"telegrams/", "/layout", "Each telegram of this kind fits its layout."},
    [TT_CHECK_VALUES] = {"telegrams/", "/values", "Its fields keep their limits and its rules."},
    [TT_CHECK_CHECKSUM] = {"checksums/telegram/", "", "Its checksum is that of its bytes."},
};

static void add_check(struct tt_loader *loader, const struct tt_node *row, enum tt_check_kind kind,
                      const struct tt_command *telegram)
{
    struct tt_suite *suite = loader->suite;
    struct tt_step *step = tt_arena_allocate(loader->arena, sizeof(*step));
    const struct tt_case item = {
        .id = tt_arena_printf(loader->arena, "%s%s%s", kinds[kind].prefix,
                              telegram ? telegram->row.name : "", kinds[kind].suffix),
        .ref = tt_load_text(loader, tt_node_get(row, "ref"), NULL),
        .title = kinds[kind].title,
        .position = row ? row->position : (struct tt_position){0},
        .is_eol = true,
        .needs = telegram ? telegram->row.needs : (struct tt_needs){0},
        .steps = {step, 1},
    };

    *step = (struct tt_step){.kind = TT_STEP_SURVEY,
                             .level = TT_LEVEL_AS_NEEDED,
                             .mode = suite->modes,
                             .count = (unsigned)suite->check_count};
    *TT_APPEND(loader->arena, suite->checks, suite->check_count) =
        (struct tt_check){kind, telegram, item};
    if (suite->frames && suite->frames->listen_us && tt_case_edits_apply(loader, NULL, item.id))
        *TT_APPEND(loader->arena, suite->cases, suite->case_count) = item;
}

static void add_general_checks(struct tt_loader *loader, const struct tt_node *row)
{
    const struct tt_frames *frames = loader->suite->frames;

    add_check(loader, row, TT_CHECK_STRAY, NULL);
    add_check(loader, row, TT_CHECK_LINE_END, NULL);
    if (!frames)
        return;
    if (frames->longest)
        add_check(loader, row, TT_CHECK_LENGTH, NULL);
    add_check(loader, row, TT_CHECK_CHARACTERS, NULL);
    if (frames->headers.count)
        add_check(loader, row, TT_CHECK_HEADER, NULL);
    for (int kind = TT_CHECK_SUM_PRESENT; frames->checksum && kind <= TT_CHECK_SUM_VALUE; kind++)
        add_check(loader, row, (enum tt_check_kind)kind, NULL);
}

static void note_fields(const struct tt_template *template, bool *has_values, bool *has_checksum)
{
    for (size_t i = 0; template && i < template->count; i++) {
        const struct tt_field *field = template->pieces[i].field;
        bool is_computed = field && field->is && field->picture.kind != TT_PICTURE_NONE;

        if (is_computed && tt_expression_has_checksum(field->is))
            *has_checksum = true;
        else if (is_computed || (field && field->allowed.count))
            *has_values = true;
    }
}

static void add_telegram_checks(struct tt_loader *loader, const struct tt_node *row,
                                const struct tt_command *telegram)
{
    bool has_values = telegram->exchange.rule_count > 0;
    bool has_checksum = false;

    for (size_t i = 0; i < telegram->exchange.expect.count; i++)
        note_fields(telegram->exchange.expect.items[i].template, &has_values, &has_checksum);
    for (size_t i = 0; i < telegram->repeat.count; i++)
        note_fields(telegram->repeat.items[i].template, &has_values, &has_checksum);
    add_check(loader, row, TT_CHECK_LAYOUT, telegram);
    if (has_values)
        add_check(loader, row, TT_CHECK_VALUES, telegram);
    if (has_checksum)
        add_check(loader, row, TT_CHECK_CHECKSUM, telegram);
}

static bool has_symbols(const struct tt_piece *piece, const char *symbols)
{
    return piece->field && piece->field->picture.symbols &&
           strstr(piece->field->picture.symbols, symbols);
}

/* Whether it carries data, and its own bytes show where it starts and ends. */
static bool can_be_found(const struct tt_template *layout)
{
    const struct tt_piece *first = layout->pieces;
    bool has_field = false;

    if (!layout->count || layout->is_hex || layout->is_open_ended || has_symbols(first, "X*") ||
        (!first->field && (first->bytes[0] == '\r' || first->bytes[0] == '\n')))
        return false;
    for (size_t i = 0; i < layout->count; i++) {
        if (has_symbols(&layout->pieces[i], "T*") || has_symbols(&layout->pieces[i], "B*"))
            return false;
        has_field = has_field || layout->pieces[i].field;
    }
    return has_field;
}

static bool is_checked(const struct tt_suite *suite, const struct tt_command *telegram)
{
    const struct tt_choices *layouts = &telegram->exchange.expect;
    bool has_data = false;

    for (size_t i = 0; !suite->frames && i < layouts->count; i++) {
        const struct tt_template *layout = layouts->items[i].template;
        bool is_fixed = layout->count == 1 && !layout->pieces[0].field;

        if (!is_fixed && layout->count && !can_be_found(layout))
            return false;
        has_data = has_data || can_be_found(layout);
    }
    return has_data || telegram->kind;
}

void tt_load_checks(struct tt_loader *loader, const struct tt_node *root)
{
    const struct tt_suite *suite = loader->suite;

    if (suite->frames && !loader->has_failed)
        add_general_checks(loader, tt_node_get(root, "frames"));
    for (size_t i = 0; i < suite->telegrams.count && !loader->has_failed; i++) {
        const struct tt_command *telegram = &suite->telegrams.items[i];

        if (!is_checked(suite, telegram))
            continue;
        if (!suite->check_count)
            add_general_checks(loader, NULL);
        add_telegram_checks(loader, tt_node_get(root, "telegrams")->entries[i].value, telegram);
    }
}
