/* What a seed changes: the maker's choices, and what an installer or a master has set. */
#include "devices/canopen/unit.h"
#include "devices/common/canopen/services.h"

enum {
    VARIED_TPDOS = 4,
    STACKS_EVERY = 8 /* seeds */
};

static bool one_in(struct tt_random *random, int count)
{
    return tt_random_between(random, 1, count) == 1;
}

/* Only a node that can save may have been given other settings for good. */
static bool can_save(const struct tt_co_node *node)
{
    return tt_co_node_value(node, TT_CO_STORE, 1, 0);
}

/* NULL unless a master can write it. */
static struct tt_co_value *setting(struct tt_co_node *node, enum tt_co_set set, unsigned index,
                                   unsigned sub)
{
    struct tt_co_entry *entry = tt_co_dictionary_find(&node->dictionary, index, sub);

    return entry && entry->row.flags == TT_CO_RW ? &entry->values[set] : NULL;
}

/* Maps about half of the inputs, for as long as there is room. */
static void remap(struct tt_co_node *node, enum tt_co_set set, unsigned index,
                  struct tt_random *random)
{
    struct tt_co_value *count = setting(node, set, index, 0);
    unsigned mapped = 0;
    unsigned bytes = 0;

    for (size_t i = 0; count && i < node->dictionary.count; i++) {
        const struct tt_co_row *row = &node->dictionary.entries[i].row;
        struct tt_co_value *slot = setting(node, set, index, mapped + 1);

        if (!slot || (row->flags & (TT_CO_MAPPABLE | TT_CO_WRITE)) != TT_CO_MAPPABLE ||
            bytes + row->size > TT_CO_FRAME_SIZE || one_in(random, 2))
            continue;
        slot->number = (uint32_t)row->index << 16 | (uint32_t)row->sub << 8 | 8U * row->size;
        bytes += row->size;
        count->number = ++mapped;
    }
}

static void vary_tpdos(struct tt_co_node *node, enum tt_co_set set, struct tt_random *random)
{
    static const uint8_t types[] = {1, 5, 254, 255};

    for (unsigned index = TT_CO_TPDO; index < TT_CO_TPDO + VARIED_TPDOS; index++) {
        struct tt_co_value *type = setting(node, set, index, TT_CO_PDO_TYPE);
        struct tt_co_value *inhibit = setting(node, set, index, TT_CO_PDO_INHIBIT);
        struct tt_co_value *timer = setting(node, set, index, TT_CO_PDO_EVENT_TIMER);

        if (type)
            type->number = types[tt_random_next(random) % TT_COUNT(types)];
        if (inhibit)
            inhibit->number = 500 * (uint64_t)tt_random_between(random, 0, 3);
        if (timer)
            timer->number = 250 * (uint64_t)tt_random_between(random, 0, 4);
        remap(node, set, index + TT_CO_TO_MAPPING, random);
    }
}

static void vary_settings(struct tt_co_node *node, struct tt_random *random)
{
    for (size_t i = 0; i < node->dictionary.count && can_save(node); i++) {
        struct tt_co_entry *entry = &node->dictionary.entries[i];
        const struct tt_co_row *row = &entry->row;
        uint64_t *stored = &entry->values[TT_CO_STORED].number;

        if (canopen_is_ranged_setting(entry) && one_in(random, 3))
            *stored = canopen_value_at(entry, tt_random_fraction(random));
        if (row->index == TT_CO_PRODUCER_TIME && row->flags == TT_CO_RW && one_in(random, 2))
            *stored = 500 * (uint64_t)tt_random_between(random, 0, 4);
    }
}

/* What widely used stacks do: CANopenNode 1 or 4; and Lely or CanFestival. */
static void imitate_stacks(struct tt_co_habits *habits, uint64_t seed)
{
    if (seed % STACKS_EVERY == 6)
        habits->omits_generic_bit = habits->ignores_emcy_id = habits->latches_bad_set_up = true;
    if (seed % STACKS_EVERY == 7) {
        habits->ignores_bad_commands = habits->unsized_is_four = true;
        habits->errors[TT_CO_RPDO_LENGTH].code = 0;
        habits->guards_open_transfers = true;
        habits->sdo_timeout_us = 0;
    }
    /* A small stack with one abort code for every refusal. */
    for (size_t i = 0; seed % STACKS_EVERY == 5 && i < TT_CO_REFUSAL_COUNT; i++) {
        if (i != TT_CO_NO_DATA && i != TT_CO_WRONG_STATE)
            habits->abort_codes[i] = 0x08000000;
    }
}

void canopen_vary(struct tt_co_node *node, uint64_t seed)
{
    struct tt_random random = {seed};
    struct tt_co_entry *serial = tt_co_dictionary_find(&node->dictionary, TT_CO_IDENTITY, 4);

    tt_co_habits_vary(&node->habits, &random);
    node->habits.segments_numbers = one_in(&random, 8);
    node->habits.omits_sizes = one_in(&random, 6);
    imitate_stacks(&node->habits, seed);
    /* The standard obliges no node to report these. */
    if (one_in(&random, 2))
        node->habits.errors[TT_CO_SYNC_LENGTH].code = 0;
    if (one_in(&random, 3))
        node->habits.errors[TT_CO_SYNC_TIMEOUT].code = 0x8100;
    if (serial && !(serial->row.flags & TT_CO_LIMITED) && !serial->row.initial)
        tt_co_entry_preset(serial, (uint64_t)tt_random_between(&random, 1, 999999));
    vary_settings(node, &random);
    node->habits.guards_empty_pdos = node->habits.guards_running_objects;
    if (one_in(&random, 3))
        node->habits.filler = (uint32_t)tt_random_next(&random);
    if (can_save(node) && one_in(&random, 3))
        vary_tpdos(node, TT_CO_STORED, &random);
}

void canopen_put_in_service(struct tt_co_node *node, uint64_t seed)
{
    struct tt_random random = {~seed};

    vary_tpdos(node, TT_CO_LIVE, &random);
    tt_co_enter(node, TT_CO_OPERATIONAL);
}
