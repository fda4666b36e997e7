/* The side effects between a node's settings. An entry's number is the bits on the wire, and a
 * string's is its first byte. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "devices/common/canopen/mutants.h"
#include "devices/common/canopen/services.h"
#include "devices/side_effect.h"

static int64_t get(const struct tt_side_effect_row *row)
{
    struct tt_co_entry *entry = row->place;
    struct tt_bytes data = {0};

    tt_co_read(row->unit, entry, &data);

    size_t size = entry->row.kind == TT_CO_STRING ? data.size > 0 : data.size;
    int64_t number = (int64_t)tt_co_get(data.data, size);

    tt_bytes_free(&data);
    return number;
}

static bool put(const struct tt_side_effect_row *row, int64_t value)
{
    struct tt_co_entry *entry = row->place;
    uint8_t data[sizeof(value)];

    for (size_t i = 0; i < sizeof(data); i++)
        data[i] = (uint8_t)((uint64_t)value >> 8 * i);
    return tt_co_write(row->unit, entry, data,
                       entry->row.kind == TT_CO_STRING ? 1 : entry->row.size) == TT_CO_ACCEPTED;
}

static struct tt_side_effect_row row_of(struct tt_co_node *node, struct tt_co_entry *entry)
{
    const struct tt_co_row *source = &entry->row;
    struct tt_side_effect_row row = {.place = entry, .unit = node, .get = get, .put = put};

    snprintf(row.name, sizeof(row.name), "%s", tt_co_label(source).text);
    if (source->kind == TT_CO_STRING) {
        row.initial = row.min = 'A';
        row.max = 'Z';
        return row;
    }
    row.initial = (int64_t)(source->initial + (source->flags & TT_CO_PLUS_NODE_ID ? node->id : 0));
    row.max = source->size < sizeof(row.max) ? (INT64_C(1) << 8 * source->size) - 1 : INT64_MAX;
    if (source->kind == TT_CO_UNSIGNED && source->flags & TT_CO_LIMITED) {
        row.max = (int64_t)fmaxl(0, fminl(source->max, row.max));
        row.min = (int64_t)fmaxl(0, fminl(source->min, row.max));
    }
    return row;
}

static void follow(struct tt_co_node *node, struct tt_co_entry *entry)
{
    tt_side_effect_follow(node->tamper.device, entry);
}

void tt_co_offer_side_effects(struct tt_co_node *node, struct tt_device *device)
{
    const struct tt_co_dictionary *dictionary = &node->dictionary;
    struct tt_side_effect_row *rows = tt_allocate(dictionary->count * sizeof(*rows));
    size_t count = 0;

    for (size_t i = 0; i < dictionary->count; i++) {
        struct tt_co_entry *entry = &dictionary->entries[i];

        if ((entry->row.flags & (TT_CO_RW | TT_CO_HIDDEN)) == TT_CO_RW)
            rows[count++] = row_of(node, entry);
    }
    tt_side_effect_offer(device, rows, count);
    free(rows);
    if (tt_device_mutant(device)->side_effect)
        node->tamper = (struct tt_co_tamper){.written = follow, .device = device};
}
