#include "suite/verify/sets.h"

#include <math.h>
#include <string.h>

#include "codec/range.h"

const struct tt_node *tt_verify_values_node(const struct tt_node *row)
{
    const struct tt_node *range = tt_node_get(row, "range");
    const struct tt_node *values = tt_node_get(row, "values");

    return range && values ? row : range ? range : values ? values : row;
}

void tt_verify_fail(struct tt_loader *loader, const struct tt_node *node, const char *name,
                    struct tt_error *error)
{
    tt_error_prefix(error, "'%s': ", name);
    tt_load_locate(loader, node, error);
}

static void add_note(struct tt_loader *loader, struct tt_position at, const char *name,
                     const struct tt_error *error)
{
    struct tt_words *notes = &loader->suite->notes;
    const char *note =
        tt_arena_printf(loader->arena, "%s:%u:%u: '%s': %s, so a unit with that value would fail",
                        at.file, at.line, at.column, name, error->message);

    /* A family repeats its steps, and their fields. */
    if (!notes->count || strcmp(notes->items[notes->count - 1], note) != 0)
        *TT_APPEND(loader->arena, notes->items, notes->count) = note;
}

/* The span's whole numbers that are nearest to 0 take the least room, on each side of it. */
static bool has_part_that_fits(const struct tt_member *span, tt_value_test *test,
                               const void *context)
{
    double low = span->low.number;
    double high = span->high.number;
    double least = low < 0 ? fmin(-1, floor(high)) : ceil(low);
    struct tt_error unused;

    return low < high &&
           (test(context, span->low, &unused) || test(context, tt_value_number(least), &unused));
}

void tt_verify_set(struct tt_loader *loader, const struct tt_node *row, const char *name,
                   const struct tt_set *set, tt_value_test *test, const void *context)
{
    const struct tt_node *node = tt_verify_values_node(row);
    struct tt_error error;

    for (size_t i = 0; i < set->count && !loader->has_failed; i++) {
        const struct tt_member *member = &set->members[i];

        if (test(context, member->low, &error) &&
            (member->high.text == member->low.text || test(context, member->high, &error)))
            continue;
        if (has_part_that_fits(member, test, context))
            add_note(loader, node->position, name, &error);
        else
            tt_verify_fail(loader, node, name, &error);
    }
}

struct placed_field {
    const struct tt_choices *replies;
    const struct tt_field *field;
};

/* Alternatives may give one field several pictures, and any of them will do. */
static bool fits_field(const void *context, struct tt_value value, struct tt_error *error)
{
    const struct placed_field *placed = context;

    for (size_t i = 0; i < placed->replies->count; i++) {
        const struct tt_template *reply = placed->replies->items[i].template;

        for (size_t j = 0; j < reply->count; j++) {
            const struct tt_field *field = reply->pieces[j].field;

            if (field && field->allowed.members == placed->field->allowed.members &&
                (tt_picture_can_show(&field->picture, value) ||
                 tt_set_find(&field->invalid, value)))
                return true;
        }
    }
    return tt_error_set(error, "%s does not fit {%s:%s} in the reply", tt_value_name(value).text,
                        placed->field->name, placed->field->picture.name);
}

void tt_verify_fields(struct tt_loader *loader, const struct tt_node *owner,
                      const struct tt_choices *replies)
{
    for (size_t i = 0; i < replies->count; i++) {
        const struct tt_template *reply = replies->items[i].template;

        for (size_t j = 0; j < reply->count; j++) {
            const struct tt_field *field = reply->pieces[j].field;

            if (!field || !field->allowed.count)
                continue;

            const struct tt_node *row = tt_node_get(tt_node_get(owner, "fields"), field->name);

            /* A parameter's own {value} is verified with its row. */
            if (row || strcmp(field->name, "value") != 0)
                tt_verify_set(loader, row ? row : owner, field->name, &field->allowed, fits_field,
                              &(struct placed_field){replies, field});
        }
    }
}
