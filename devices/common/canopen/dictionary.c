#include "devices/common/canopen/dictionary.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/notation.h"
#include "devices/common/canopen/frame.h"

size_t tt_co_dictionary_position(const struct tt_co_dictionary *dictionary, unsigned index,
                                 unsigned sub)
{
    size_t low = 0;
    size_t high = dictionary->count;

    while (low < high) {
        size_t middle = (low + high) / 2;
        const struct tt_co_row *row = &dictionary->entries[middle].row;

        if (row->index < index || (row->index == index && row->sub < sub))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct tt_co_entry *tt_co_dictionary_add(struct tt_co_dictionary *dictionary,
                                         const struct tt_co_row *row)
{
    size_t at = tt_co_dictionary_position(dictionary, row->index, row->sub);

    if (dictionary->count == dictionary->capacity) {
        struct tt_co_entry *old = dictionary->entries;

        dictionary->capacity = dictionary->capacity * 2 + 160;
        dictionary->entries = tt_allocate(dictionary->capacity * sizeof(*old));
        if (old)
            memcpy(dictionary->entries, old, dictionary->count * sizeof(*old));
        free(old);
    }

    struct tt_co_entry *entry = &dictionary->entries[at];

    memmove(entry + 1, entry, (dictionary->count++ - at) * sizeof(*entry));
    *entry = (struct tt_co_entry){.row = *row, .served_index = row->index, .served_sub = row->sub};
    tt_co_entry_preset(entry, row->initial);
    return entry;
}

void tt_co_dictionary_free(struct tt_co_dictionary *dictionary)
{
    for (size_t i = 0; i < dictionary->count; i++) {
        for (int set = 0; set < TT_CO_SET_COUNT; set++)
            tt_bytes_free(&dictionary->entries[i].values[set].text);
    }
    free(dictionary->entries);
}

struct tt_co_entry *tt_co_dictionary_find(const struct tt_co_dictionary *dictionary, unsigned index,
                                          unsigned sub)
{
    size_t at = tt_co_dictionary_position(dictionary, index, sub);

    if (at == dictionary->count)
        return NULL;

    struct tt_co_entry *entry = &dictionary->entries[at];

    return entry->row.index == index && entry->row.sub == sub ? entry : NULL;
}

void tt_co_entry_copy(struct tt_co_entry *entry, enum tt_co_set to, enum tt_co_set from)
{
    struct tt_co_value *copy = &entry->values[to];
    const struct tt_co_value *value = &entry->values[from];

    copy->number = value->number;
    copy->plus_node_id = value->plus_node_id;
    tt_bytes_truncate(&copy->text, 0);
    if (value->text.size)
        tt_bytes_append(&copy->text, value->text.data, value->text.size);
}

void tt_co_entry_save(struct tt_co_entry *entry, enum tt_co_set set, uint8_t node_id)
{
    struct tt_co_value *saved = &entry->values[set];

    if (!(entry->row.flags & TT_CO_SETTING))
        return;
    tt_co_entry_copy(entry, set, TT_CO_LIVE);
    saved->plus_node_id = (entry->row.flags & TT_CO_PLUS_NODE_ID) &&
                          !((saved->number ^ (entry->row.initial + node_id)) & TT_CO_ID_MASK);
    if (saved->plus_node_id)
        saved->number -= node_id;
}

static uint64_t resolve(const struct tt_co_value *value, uint8_t node_id)
{
    return value->number + (value->plus_node_id ? node_id : 0);
}

void tt_co_dictionary_recall(struct tt_co_dictionary *dictionary, enum tt_co_set set,
                             unsigned last_index, uint8_t node_id)
{
    for (size_t i = 0; i < dictionary->count; i++) {
        struct tt_co_entry *entry = &dictionary->entries[i];

        if (entry->row.index > last_index)
            return;
        tt_co_entry_copy(entry, TT_CO_LIVE, set);
        entry->values[TT_CO_LIVE].number = resolve(&entry->values[set], node_id);
        entry->values[TT_CO_LIVE].plus_node_id = false;
    }
}

void tt_co_dictionary_describe(const struct tt_co_dictionary *dictionary, enum tt_co_set set,
                               const char *label, uint8_t node_id, struct tt_bytes *out)
{
    for (size_t i = 0; i < dictionary->count; i++) {
        const struct tt_co_entry *entry = &dictionary->entries[i];
        const struct tt_co_value *value = &entry->values[set];

        if (!(entry->row.flags & TT_CO_SETTING) || entry->row.binding)
            continue;
        tt_bytes_printf(out, "%s.%04X.%u ", label, entry->row.index, entry->row.sub);
        if (entry->row.kind == TT_CO_STRING)
            tt_notation_write_hex(out, value->text.data, value->text.size);
        else
            tt_bytes_printf(out, "%" PRIu64, resolve(value, node_id));
        tt_bytes_append_byte(out, '\n');
    }
}

/* Each of these two loads the live value, and returns whether it is another than `present`. */
static bool load_string(struct tt_co_entry *entry, const struct tt_bytes *present,
                        struct tt_saved *saved)
{
    struct tt_bytes text = {0};

    tt_saved_hex(saved, &text, 0,
                 present->size > entry->row.size ? present->size : entry->row.size);

    bool is_new = text.size != present->size ||
                  memcmp(tt_bytes_text(&text), tt_bytes_text(present), text.size) != 0;

    tt_bytes_free(&entry->values[TT_CO_LIVE].text);
    entry->values[TT_CO_LIVE].text = text;
    return is_new;
}

static bool load_number(struct tt_co_entry *entry, uint64_t present, struct tt_saved *saved)
{
    const struct tt_co_row *row = &entry->row;
    uint64_t most = row->size < sizeof(most) ? (UINT64_C(1) << 8 * row->size) - 1 : UINT64_MAX;
    uint64_t number = (uint64_t)tt_saved_number(saved, present, 0, most);
    long double meaning = tt_co_entry_meaning(entry, number);

    if (number != present && row->flags & TT_CO_LIMITED &&
        !(meaning >= row->min && meaning <= row->max)) {
        tt_saved_refuse(saved, "the bits of a value from %Lg to %Lg", row->min, row->max);
        number = present;
    }
    entry->values[TT_CO_LIVE].number = number;
    return number != present;
}

bool tt_co_dictionary_load(struct tt_co_dictionary *dictionary, enum tt_co_set set,
                           const char *label, uint8_t node_id, struct tt_saved *saved)
{
    bool has_changed = false;

    for (size_t i = 0; i < dictionary->count; i++) {
        struct tt_co_entry *entry = &dictionary->entries[i];
        const struct tt_co_row *row = &entry->row;

        if (!(row->flags & TT_CO_SETTING) || row->binding ||
            !tt_saved_take(saved, "%s.%04X.%u", label, row->index, row->sub))
            continue;

        bool is_new = row->kind == TT_CO_STRING
                          ? load_string(entry, &entry->values[set].text, saved)
                          : load_number(entry, resolve(&entry->values[set], node_id), saved);

        if (is_new && set != TT_CO_LIVE)
            tt_co_entry_save(entry, set, node_id);
        has_changed = has_changed || is_new;
    }
    return has_changed;
}

void tt_co_entry_preset(struct tt_co_entry *entry, uint64_t number)
{
    entry->row.initial = number;
    for (int set = 0; set < TT_CO_SET_COUNT; set++) {
        entry->values[set].number = number;
        entry->values[set].plus_node_id = entry->row.flags & TT_CO_PLUS_NODE_ID;
    }
}

void tt_co_entry_preset_text(struct tt_co_entry *entry, const void *text, size_t size)
{
    for (int set = 0; set < TT_CO_SET_COUNT; set++) {
        tt_bytes_truncate(&entry->values[set].text, 0);
        if (size)
            tt_bytes_append(&entry->values[set].text, text, size);
    }
}

long double tt_co_entry_meaning(const struct tt_co_entry *entry, uint64_t number)
{
    size_t size = entry->row.size;
    union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)number};
    union {
        uint64_t bits;
        double value;
    } wide = {number};

    if (entry->row.kind == TT_CO_REAL)
        return size == sizeof(narrow) ? narrow.value : wide.value;
    if (entry->row.kind != TT_CO_SIGNED)
        return number;
    if (size && size < sizeof(number) && number >> (8 * size - 1) & 1)
        number |= UINT64_MAX << 8 * size;
    return (int64_t)number;
}
