#include "devices/side_effect.h"

#include <stdio.h>
#include <string.h>

#include "devices/model.h"
#include "devices/mutation.h"

enum {
    /* Listed for each written setting, so that the list of a large map stays in proportion. */
    MOST_PARTNERS = 128,
    /* Between two values that a setting accepts. */
    WIDEST_GAP = 1000
};

struct tt_side_effect {
    struct tt_side_effect_row written, changed;
    enum tt_side_effect_how how;
    struct tt_side_effect_counts counts;
};

const char *const tt_side_effect_hows[TT_SIDE_EFFECT_HOW_COUNT] = {
    [TT_SIDE_EFFECT_COPIED] = "copied",
    [TT_SIDE_EFFECT_RESET] = "reset",
    [TT_SIDE_EFFECT_PLUS_1] = "plus-1",
    [TT_SIDE_EFFECT_TOGGLED] = "toggled",
};

static int64_t get_text(const struct tt_side_effect_row *row)
{
    return *(const unsigned char *)row->place;
}

static bool put_text(const struct tt_side_effect_row *row, int64_t value)
{
    char *text = row->place;

    if (!text[0])
        text[1] = '\0';
    text[0] = (char)value;
    return true;
}

struct tt_side_effect_row tt_side_effect_text(char *text, size_t number)
{
    struct tt_side_effect_row row = {.min = 'A', .max = 'Z', .get = get_text, .put = put_text};

    row.place = text;
    snprintf(row.name, sizeof(row.name), "text-%zu", number);
    return row;
}

static void list_pairs(struct tt_bytes *out, const struct tt_side_effect_row *rows, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t step = 1; step < count && step <= MOST_PARTNERS; step++) {
            size_t j = (i + step) % count;

            tt_bytes_printf(out, TT_SIDE_EFFECT_KIND "%s/%s/%s\n", rows[i].name, rows[j].name,
                            tt_side_effect_hows[(i + j) % TT_SIDE_EFFECT_HOW_COUNT]);
        }
    }
}

/* Finds the row whose name and a slash start `text`, and moves `text` past them. */
static const struct tt_side_effect_row *
take_row(const char **text, const struct tt_side_effect_row *rows, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        size_t size = strlen(rows[i].name);

        if (strncmp(*text, rows[i].name, size) == 0 && (*text)[size] == '/') {
            *text += size + 1;
            return &rows[i];
        }
    }
    return NULL;
}

void tt_side_effect_offer(struct tt_device *device, const struct tt_side_effect_row *rows,
                          size_t count)
{
    struct tt_mutants *mutants = tt_device_options(device)->mutants;
    const char *name = mutants ? mutants->chosen : NULL;

    if (mutants && mutants->offered)
        list_pairs(mutants->offered, rows, count);
    if (!name || strncmp(name, TT_SIDE_EFFECT_KIND, strlen(TT_SIDE_EFFECT_KIND)) != 0)
        return;
    name += strlen(TT_SIDE_EFFECT_KIND);

    const struct tt_side_effect_row *written = take_row(&name, rows, count);
    const struct tt_side_effect_row *changed = take_row(&name, rows, count);

    if (!written || !changed || written == changed)
        return;
    for (enum tt_side_effect_how how = 0; how < TT_SIDE_EFFECT_HOW_COUNT; how++) {
        if (strcmp(name, tt_side_effect_hows[how]) != 0)
            continue;

        struct tt_side_effect *effect = tt_allocate(sizeof(*effect));

        *effect = (struct tt_side_effect){.written = *written, .changed = *changed, .how = how};
        tt_device_mutant(device)->side_effect = effect;
        mutants->is_taken = true;
    }
}

static bool is_within(const struct tt_side_effect_row *row, int64_t value)
{
    return value >= row->min && value <= row->max;
}

static int64_t fold(const struct tt_side_effect_row *row, int64_t value)
{
    uint64_t span = (uint64_t)row->max - (uint64_t)row->min + 1;

    return is_within(row, value) ? value : (int64_t)((uint64_t)row->min + (uint64_t)value % span);
}

static int64_t next(const struct tt_side_effect_row *row, int64_t value)
{
    return value >= row->min && value < row->max ? value + 1 : row->min;
}

/* Puts the first value from `value` on that the unit accepts. */
static void put_from(const struct tt_side_effect_row *row, int64_t value)
{
    int64_t old = row->get(row);

    for (int tries = 0; tries < WIDEST_GAP && value != old && !row->put(row, value); tries++)
        value = next(row, value);
}

static void toggle(const struct tt_side_effect_row *row, int64_t old)
{
    for (int bit = 0; bit < 32; bit++) {
        int64_t value = old ^ (INT64_C(1) << bit);

        if (is_within(row, value) && row->put(row, value))
            return;
    }
}

void tt_side_effect_follow(struct tt_device *device, const void *place)
{
    struct tt_side_effect *effect = tt_device_mutant(device)->side_effect;

    if (!effect || effect->written.place != place)
        return;

    const struct tt_side_effect_row *row = &effect->changed;
    int64_t old = row->get(row);

    if (effect->how == TT_SIDE_EFFECT_COPIED)
        put_from(row, fold(row, effect->written.get(&effect->written)));
    else if (effect->how == TT_SIDE_EFFECT_RESET)
        put_from(row, row->initial);
    else if (effect->how == TT_SIDE_EFFECT_PLUS_1)
        put_from(row, next(row, old));
    else
        toggle(row, old);
    effect->counts.writes++;
    effect->counts.changes += row->get(row) != old;
}

struct tt_side_effect_counts tt_side_effect_counts(struct tt_device *device)
{
    const struct tt_side_effect *effect = tt_device_mutant(device)->side_effect;

    return effect ? effect->counts : (struct tt_side_effect_counts){0};
}
