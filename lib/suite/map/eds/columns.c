/* An entry's type, limits and fixed value, in the suite language. */
#include <float.h>
#include <math.h>

#include "suite/map/eds/tables.h"

/* A node may compare in another precision, so a value beyond a limit needs a margin. */
static const double REAL_MARGIN = 1e-3;

enum {
    LARGEST_EXPEDITED = 4
};

/* The language has pictures for these, and holds their values exactly. */
static bool is_number(const struct tt_object_entry *entry)
{
    return entry->size == 1 || entry->size == 2 || entry->size == 4;
}

static bool is_plain_text(const struct tt_object_value *value)
{
    for (size_t i = 0; i < value->size; i++) {
        if (value->bytes[i] < ' ' || value->bytes[i] > '~')
            return false;
    }
    return true;
}

static void set_type(const struct map_tables *tables, const struct eds_draft *draft)
{
    const struct tt_object_entry *entry = draft->entry;
    const char *family = entry->type == TT_OBJECT_REAL      ? "float"
                         : entry->type == TT_OBJECT_INTEGER ? "int"
                                                            : "uint";

    if (is_number(entry)) {
        tt_map_set(tables, draft->row, "type", "%s%u", family, entry->size * 8U);
    } else if (entry->size) {
        tt_map_set(tables, draft->row, "type", "bytes%u", entry->size);
        tt_map_set(tables, draft->row, "form",
                   entry->size < LARGEST_EXPEDITED ? "map-short" : "long");
    } else {
        tt_map_set(tables, draft->row, "type", "text");
        tt_map_set(tables, draft->row, "form", "text");
        tt_map_set(tables, draft->row, "picture", is_plain_text(&entry->preset) ? "T*" : "B*");
    }
}

/* `side` is -1 for the lowest value and 1 for the highest. */
static double end_of_type(const struct tt_object_entry *entry, int side)
{
    double count = ldexp(1, 8 * entry->size);

    if (entry->type == TT_OBJECT_REAL)
        return (double)side * FLT_MAX;
    if (entry->type == TT_OBJECT_INTEGER)
        return side < 0 ? -count / 2 : count / 2 - 1;
    return side < 0 ? 0 : count - 1;
}

/* Sets the columns for a limit and for the value beyond it. Returns the limit. */
static double add_side(const struct map_tables *tables, const struct eds_draft *draft, int side)
{
    const struct tt_object_entry *entry = draft->entry;
    const struct tt_object_value *value = side < 0 ? &entry->low : &entry->high;
    double end = end_of_type(entry, side);

    if (!value->is_given || value->adds_node_id)
        return end;

    double limit = tt_eds_magnitude(entry, value);
    bool is_real = entry->type == TT_OBJECT_REAL;
    double beyond = limit + side * (is_real ? fmax(1, fabs(limit) * REAL_MARGIN) : 1);

    tt_map_set(tables, draft->columns, side < 0 ? "lowest" : "highest", "%s",
               tt_map_spell(tables, limit));
    if (side * beyond <= side * end)
        tt_map_set(tables, draft->columns, side < 0 ? "too-low" : "too-high", "%s",
                   tt_map_spell(tables, is_real ? (float)beyond : beyond));
    return limit;
}

static void add_limits(const struct map_tables *tables, const struct eds_draft *draft)
{
    const struct tt_object_entry *entry = draft->entry;
    double least = add_side(tables, draft, -1);
    double most = add_side(tables, draft, 1);
    double preset = tt_eds_magnitude(entry, &entry->preset);

    if (!entry->low.is_given && !entry->high.is_given)
        return;
    /* These limits apply only to writes, and the default could not be written back. */
    if (entry->preset.is_given && (entry->preset.adds_node_id || preset < least || preset > most)) {
        tt_eds_tag(tables, draft, "no-sdo-writes");
        tt_eds_tag(tables, draft, "untried");
    } else if (!tt_node_get(draft->row, "try")) {
        tt_map_set(tables, draft->row, "range", "%s..%s", tt_map_spell(tables, least),
                   tt_map_spell(tables, most));
    }
}

/* Text goes into a template, where these characters would mean something. */
static void set_text(const struct map_tables *tables, const struct eds_draft *draft)
{
    const struct tt_object_value *value = &draft->entry->preset;
    struct tt_bytes text = {0};

    for (size_t i = 0; i < value->size; i++) {
        uint8_t byte = value->bytes[i];

        tt_bytes_printf(&text, !i || byte == '{' || byte == '}' || byte == '<' ? "<0x%02X>" : "%c",
                        byte);
    }
    tt_map_set(tables, draft->columns, "preset", "%s", tt_bytes_text(&text));
    tt_bytes_free(&text);
}

/* A REAL's default is rounded for print, and other text than ASCII has no known encoding. */
static void add_preset(const struct map_tables *tables, const struct eds_draft *draft)
{
    const struct tt_object_entry *entry = draft->entry;
    const struct tt_object_value *value = &entry->preset;

    if (value->is_given && entry->type == TT_OBJECT_TEXT && is_plain_text(value))
        set_text(tables, draft);
    else if (value->is_given && is_number(entry))
        tt_map_set(tables, draft->columns, entry->type == TT_OBJECT_REAL ? "about" : "preset",
                   "%s%s", tt_map_spell(tables, tt_eds_magnitude(entry, value)),
                   value->adds_node_id ? " + address" : "");
}

void tt_eds_describe(const struct map_tables *tables, const struct eds_draft *draft)
{
    set_type(tables, draft);
    add_preset(tables, draft);
    if (is_number(draft->entry))
        add_limits(tables, draft);
}
