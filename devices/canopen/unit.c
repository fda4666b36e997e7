#include "devices/canopen/unit.h"

#include <stdlib.h>

#include "devices/canopen/canopen.h"
#include "devices/common/canopen/mutants.h"
#include "devices/common/canopen/services.h"

enum {
    DEFAULT_NODE_ID = 1,
    DEFAULT_BIT_RATE = 250000,
    IN_SERVICE_EVERY = 4 /* seeds */
};

static const struct tt_defect defects[] = {
    {"product-code-wrong", "identity", "1018h.2 is not the product code of its EDS"},
    {"object-missing", "access", "Lacks the first read-only entry from 2000h on"},
    {"read-only-writable", "access", "Confirms a write to the first read-only entry from 2000h on"},
    {"setting-read-only", "access", "Refuses every write to the first setting from 2000h on"},
    {"write-only-readable", "access", "Answers a read of the first write-only entry"},
    {"accepts-above-max", "ranges", "One setting takes its HighLimit plus one"},
    {"refuses-max", "ranges", "One setting refuses its HighLimit"},
    {"accepts-below-min", "ranges", "One setting takes its LowLimit minus one"},
    {"refused-value-is-stored", "ranges", "One setting refuses a value too high, but stores it"},
    {"signature-is-kept", "persistence",
     "Keeps what is written to 1010h as a value, and never saves"},
    TT_CO_DEFECTS,
};

/* CiA 301 keeps the transmission types from 241 to 251 in reserve. */
static void reserve_types(struct tt_co_dictionary *dictionary)
{
    for (size_t i = 0; i < dictionary->count; i++) {
        struct tt_co_entry *entry = &dictionary->entries[i];

        if (entry->row.index / TT_CO_MAX_PDOS == TT_CO_TPDO / TT_CO_MAX_PDOS &&
            entry->row.sub == TT_CO_PDO_TYPE) {
            entry->gap_first = 241;
            entry->gap_last = 251;
        }
    }
}

static void *create(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                    uint64_t now_us)
{
    const struct tt_device_options *options = tt_device_options(device);
    struct canopen_unit *unit = tt_allocate(sizeof(*unit));
    struct tt_co_node *node = &unit->adapter.node;

    unit->seed = seed;
    tt_slcan_init(&unit->adapter, device, seed);
    node->context = unit;
    node->application = canopen_application;
    node->id = options->address ? options->address : DEFAULT_NODE_ID;
    node->bit_rate = options->line.baud ? options->line.baud : DEFAULT_BIT_RATE;
    if (options->dictionary)
        canopen_add_described(node, options->dictionary);
    else
        canopen_add_builtin(node);
    reserve_types(&node->dictionary);
    if (seed)
        canopen_vary(node, seed);
    tt_co_mutate(node, device);
    tt_co_defect_install(node, canopen_faults, defect);
    tt_co_node_run(node, now_us);
    if (seed % IN_SERVICE_EVERY == IN_SERVICE_EVERY / 2)
        canopen_put_in_service(node, seed);
    return unit;
}

static void destroy(void *state)
{
    struct canopen_unit *unit = state;

    tt_co_node_free(&unit->adapter.node);
    free(unit);
}

static void describe(const void *state, struct tt_bytes *out)
{
    const struct canopen_unit *unit = state;

    tt_co_node_describe(&unit->adapter.node, out);
    tt_bytes_printf(out, "operational %d\n", unit->adapter.node.state == TT_CO_OPERATIONAL);
}

static void load(void *state, struct tt_saved *saved, uint64_t now_us)
{
    struct tt_co_node *node = &((struct canopen_unit *)state)->adapter.node;

    tt_co_node_resume(node, saved, now_us);
    if (tt_saved_take(saved, "operational"))
        tt_co_enter(node,
                    tt_saved_number(saved, 0, 0, 1) ? TT_CO_OPERATIONAL : TT_CO_PRE_OPERATIONAL);
}

const struct tt_model tt_canopen_model = {
    .name = "canopen",
    .defects = defects,
    .defect_count = TT_COUNT(defects),
    .create = create,
    .destroy = destroy,
    .receive = tt_slcan_receive,
    .greet = tt_slcan_greet,
    .next_wake_us = tt_slcan_next_wake_us,
    .wake = tt_slcan_wake,
    .power_cycle = tt_slcan_power_cycle,
    .describe = describe,
    .load = load,
};
