/* The ways in which a node differs from its EDS. Each spoils the first entry that it fits. */
#include "devices/canopen/unit.h"
#include "devices/common/canopen/sdo.h"

static bool is_own(const struct tt_co_entry *entry)
{
    return entry->row.index >= CANOPEN_FIRST_OWN_INDEX && entry->row.kind != TT_CO_STRING;
}

static bool is_own_setting(const struct tt_co_entry *entry)
{
    return is_own(entry) && entry->row.flags & TT_CO_SETTING;
}

static bool is_own_read_only(const struct tt_co_entry *entry)
{
    return is_own(entry) && !(entry->row.flags & TT_CO_WRITE);
}

static bool is_write_only(const struct tt_co_entry *entry)
{
    return !(entry->row.flags & TT_CO_READ);
}

static bool has_room_above(const struct tt_co_entry *entry)
{
    return canopen_is_ranged_setting(entry) && entry->row.size <= TT_SDO_DATA_SIZE &&
           tt_co_entry_meaning(entry, (canopen_value_at(entry, 1) + 1) &
                                          UINT64_MAX >> (64 - 8 * entry->row.size)) >
               entry->row.max;
}

static bool has_room_below(const struct tt_co_entry *entry)
{
    return canopen_is_ranged_setting(entry) && entry->row.min > 0;
}

static bool is_product_code(const struct tt_co_entry *entry)
{
    return entry->row.index == TT_CO_IDENTITY && entry->row.sub == 2;
}

static struct tt_co_entry *first(const struct tt_co_node *node,
                                 bool (*fits)(const struct tt_co_entry *entry))
{
    for (size_t i = 0; i < node->dictionary.count; i++) {
        if (fits(&node->dictionary.entries[i]))
            return &node->dictionary.entries[i];
    }
    return NULL;
}

/* Defines a function that alters the first `entry` that fits, if there is one. */
#define ALTERATION(name, fits, statement)                                                          \
    static void name(struct tt_co_node *node)                                                      \
    {                                                                                              \
        struct tt_co_entry *entry = first(node, fits);                                             \
                                                                                                   \
        if (entry)                                                                                 \
            (statement);                                                                           \
    }

ALTERATION(change_product, is_product_code, tt_co_entry_preset(entry, entry->row.initial ^ 1))
ALTERATION(hide_object, is_own_read_only, entry->row.flags |= TT_CO_HIDDEN)
ALTERATION(unlock, is_own_read_only, entry->row.flags |= TT_CO_WRITE)
ALTERATION(lock, is_own_setting, entry->row.flags &= ~(unsigned)TT_CO_WRITE)
ALTERATION(reveal, is_write_only, entry->row.flags |= TT_CO_READ)
ALTERATION(raise_max, has_room_above, entry->row.max++)
ALTERATION(lower_max, canopen_is_ranged_setting, entry->row.max--)
ALTERATION(lower_min, has_room_below, entry->row.min--)

static bool store_refused(struct tt_co_node *node, struct tt_co_frame *frame)
{
    struct tt_co_entry *entry = tt_co_written_by(node, frame);

    if (!entry || entry != first(node, has_room_above))
        return true;

    uint64_t number = tt_co_get(frame->data + TT_SDO_DATA_AT, entry->row.size);

    if (tt_co_entry_meaning(entry, number) > entry->row.max)
        entry->values[TT_CO_LIVE].number = number;
    return true;
}

static bool keep_signature(struct tt_co_node *node, struct tt_co_frame *frame)
{
    struct tt_co_entry *entry = tt_co_written_by(node, frame);

    if (!entry || entry->row.index != TT_CO_STORE || !entry->row.sub)
        return true;
    entry->values[TT_CO_LIVE].number = tt_co_get(frame->data + TT_SDO_DATA_AT, 4);
    return tt_co_pretend(node, frame);
}

const struct tt_co_fault canopen_faults[] = {
    {"product-code-wrong", .alter = change_product},
    {"object-missing", .alter = hide_object},
    {"read-only-writable", .alter = unlock},
    {"setting-read-only", .alter = lock},
    {"write-only-readable", .alter = reveal},
    {"accepts-above-max", .alter = raise_max},
    {"refuses-max", .alter = lower_max},
    {"accepts-below-min", .alter = lower_min},
    {"refused-value-is-stored", .tamper.incoming = store_refused},
    {"signature-is-kept", .tamper.incoming = keep_signature},
    {0},
};
