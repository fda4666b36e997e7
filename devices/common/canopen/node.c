/* The NMT state machine, which hands frames and time to the services that its state allows. */
#include "devices/common/canopen/node.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "devices/common/canopen/services.h"

enum {
    NMT_SIZE = 2,
    WAITS_FOR_MASTER = 4 /* in 1F80h */
};

uint32_t tt_co_node_value(const struct tt_co_node *node, unsigned index, unsigned sub,
                          uint32_t otherwise)
{
    const struct tt_co_entry *entry = tt_co_dictionary_find(&node->dictionary, index, sub);

    return entry ? (uint32_t)entry->values[TT_CO_LIVE].number : otherwise;
}

void tt_co_send(struct tt_co_node *node, struct tt_co_frame frame, unsigned mailbox)
{
    if (node->tamper.outgoing && !node->tamper.outgoing(node, &frame))
        return;
    /* A burst of a few is sent in full. */
    for (size_t i = TT_CO_OUTBOX_SIZE / 4; mailbox && i < node->outbox_count; i++) {
        if (node->outbox[i].mailbox == mailbox) {
            node->outbox[i].frame = frame;
            return;
        }
    }
    if (node->outbox_count < TT_CO_OUTBOX_SIZE - (mailbox ? 4 : 0)) {
        node->outbox[node->outbox_count++] = (struct tt_co_letter){
            frame, node->now_us + node->habits.latency_us, mailbox, node->bit_rate};
    }
}

void tt_co_enter(struct tt_co_node *node, enum tt_co_state state)
{
    if (state == node->state)
        return;
    node->state = state;
    node->activity.awaits_sync = false;
    if (state == TT_CO_STOPPED)
        node->transfer.entry = NULL;
    for (size_t i = 0; state == TT_CO_OPERATIONAL && i < node->tpdo_count; i++)
        tt_co_tpdo_restart(node, &node->tpdos[i]);
}

static void finish_boot(struct tt_co_node *node)
{
    bool waits = node->habits.lacks[TT_CO_SELF_START] ||
                 tt_co_node_value(node, TT_CO_NMT_STARTUP, 0, WAITS_FOR_MASTER) & WAITS_FOR_MASTER;

    node->activity.heartbeat_us = node->activity.produced_us = node->now_us;
    tt_co_enter(node, waits ? TT_CO_PRE_OPERATIONAL : TT_CO_OPERATIONAL);
}

void tt_co_node_wake(struct tt_co_node *node, uint64_t now_us)
{
    /* A service may leave work for those after it, and an error may end the state of any. */
    static uint64_t (*const services[])(struct tt_co_node *) = {
        tt_co_heartbeat_wake, tt_co_sync_wake, tt_co_tpdo_wake, tt_co_sdo_wake,
        tt_co_emergency_wake};

    node->now_us = now_us;
    if (node->state == TT_CO_INITIALISING) {
        node->wake_us = node->booted_us;
        if (now_us < node->booted_us)
            return;
        if (!node->habits.lacks[TT_CO_BOOT_UP])
            tt_co_send(node, (struct tt_co_frame){.id = TT_CO_HEARTBEAT_ID + node->id, .size = 1},
                       0);
        finish_boot(node);
    }
    node->wake_us = TT_NEVER;
    for (size_t i = 0; i < TT_COUNT(services); i++)
        node->wake_us = tt_co_earlier(node->wake_us, services[i](node));
}

void tt_co_node_reset(struct tt_co_node *node, bool is_whole, uint64_t now_us)
{
    node->now_us = now_us;
    if (is_whole) {
        node->start_set = node->has_loaded ? TT_CO_LOADED : TT_CO_STORED;
        node->has_loaded = false;
        node->sync_count = 0;
    }
    if (node->application.reset)
        node->application.reset(node, is_whole);
    tt_co_dictionary_recall(&node->dictionary, node->start_set,
                            is_whole ? UINT16_MAX : TT_CO_LAST_COMMUNICATION, node->id);
    node->state = TT_CO_INITIALISING;
    node->activity = (struct tt_co_activity){.has_bad_set_up = node->is_store_emptied};
    node->transfer.entry = NULL;
    node->outbox_count = 0;
    node->booted_us =
        now_us + (is_whole ? node->habits.boot_us : node->habits.communication_reset_us);
    node->wake_us = node->booted_us;
}

void tt_co_node_run(struct tt_co_node *node, uint64_t now_us)
{
    node->tpdos = tt_allocate(TT_CO_MAX_PDOS * sizeof(*node->tpdos));
    for (unsigned index = TT_CO_TPDO; index < TT_CO_TPDO + TT_CO_MAX_PDOS; index++) {
        if (tt_co_dictionary_find(&node->dictionary, index, TT_CO_PDO_COB_ID))
            node->tpdos[node->tpdo_count++].index = (uint16_t)index;
    }
    node->start_set = TT_CO_STORED;
    tt_co_dictionary_recall(&node->dictionary, TT_CO_STORED, UINT16_MAX, node->id);
    node->now_us = node->wake_us = node->booted_us = now_us;
    finish_boot(node);
}

void tt_co_node_free(struct tt_co_node *node)
{
    tt_co_dictionary_free(&node->dictionary);
    tt_bytes_free(&node->transfer.data);
    free(node->tpdos);
}

static void obey(struct tt_co_node *node, uint8_t command)
{
    static const struct {
        enum tt_co_command command;
        enum tt_co_service service;
        enum tt_co_state state;
    } commands[] = {
        {TT_CO_START, TT_CO_NMT_START, TT_CO_OPERATIONAL},
        {TT_CO_STOP, TT_CO_NMT_STOP, TT_CO_STOPPED},
        {TT_CO_ENTER_PRE_OPERATIONAL, TT_CO_NMT_PRE_OPERATIONAL, TT_CO_PRE_OPERATIONAL},
        {TT_CO_RESET_NODE, TT_CO_NMT_RESET_NODE, TT_CO_INITIALISING},
        {TT_CO_RESET_COMMUNICATION, TT_CO_NMT_RESET_COMMUNICATION, TT_CO_INITIALISING},
    };

    for (size_t i = 0; i < TT_COUNT(commands); i++) {
        if (commands[i].command != command || node->habits.lacks[commands[i].service])
            continue;
        if (commands[i].state == TT_CO_INITIALISING) {
            tt_co_node_reset(node, command == TT_CO_RESET_NODE, node->now_us);
            return;
        }
        if (command == TT_CO_START && node->habits.latches_bad_set_up &&
            node->activity.has_bad_set_up)
            return;
        tt_co_enter(node, commands[i].state);
        tt_co_error_judge_frame(node, TT_CO_UNKNOWN_NMT, false);
        tt_co_error_judge_frame(node, TT_CO_FRAME_LENGTH, false);
        return;
    }
    tt_co_error_judge_frame(node, TT_CO_UNKNOWN_NMT, true);
}

static void receive_nmt(struct tt_co_node *node, const struct tt_co_frame *frame)
{
    bool is_for_all = frame->data[1] == 0 && !node->habits.lacks[TT_CO_NMT_BROADCAST];

    if (frame->size != NMT_SIZE)
        tt_co_error_judge_frame(node, TT_CO_FRAME_LENGTH, true);
    else if (is_for_all || frame->data[1] == node->id)
        obey(node, frame->data[0]);
}

static void dispatch(struct tt_co_node *node, const struct tt_co_frame *frame)
{
    uint32_t sync_id = tt_co_node_value(node, TT_CO_SYNC_COB_ID, 0, 0x80) & TT_CO_ID_MASK;

    if (frame->id == TT_CO_NMT_ID && !frame->is_remote) {
        receive_nmt(node, frame);
    } else if (frame->id > TT_CO_HEARTBEAT_ID && frame->id <= TT_CO_HEARTBEAT_ID + INT8_MAX) {
        tt_co_heartbeat_receive(node, frame);
    } else if (node->state == TT_CO_STOPPED) {
        return;
    } else if (frame->is_remote) {
        tt_co_tpdo_request(node, frame);
    } else if (frame->id == (uint32_t)TT_CO_REQUEST_ID + node->id) {
        tt_co_sdo_receive(node, frame);
    } else if (frame->id == sync_id) {
        tt_co_sync_receive(node, frame);
    } else {
        tt_co_rpdo_receive(node, frame);
    }
}

void tt_co_node_receive(struct tt_co_node *node, struct tt_co_frame frame, uint64_t now_us)
{
    node->now_us = now_us;
    if (node->state == TT_CO_INITIALISING)
        return;
    if ((!node->tamper.incoming || node->tamper.incoming(node, &frame)) && !frame.is_extended)
        dispatch(node, &frame);
    tt_co_node_wake(node, now_us);
}

void tt_co_node_save(struct tt_co_node *node, enum tt_co_set set)
{
    for (size_t i = 0; i < node->dictionary.count; i++)
        tt_co_entry_save(&node->dictionary.entries[i], set, node->id);
    if (set == TT_CO_STORED)
        node->start_set = TT_CO_STORED;
}

void tt_co_node_load(struct tt_co_node *node, enum tt_co_set set)
{
    node->has_loaded = set != TT_CO_STORED;
    for (size_t i = 0; node->has_loaded && i < node->dictionary.count; i++)
        tt_co_entry_copy(&node->dictionary.entries[i], TT_CO_LOADED, set);
}

void tt_co_node_describe(const struct tt_co_node *node, struct tt_bytes *out)
{
    const struct tt_co_dictionary *dictionary = &node->dictionary;

    tt_bytes_printf(out, "node-id %u\nbit-rate %" PRIu32 "\n", node->id, node->bit_rate);
    tt_co_dictionary_describe(dictionary, TT_CO_LIVE, "live", node->id, out);
    tt_co_dictionary_describe(dictionary, TT_CO_STORED, "set1", node->id, out);
    tt_co_dictionary_describe(dictionary, TT_CO_SPARE, "set2", node->id, out);
    tt_co_dictionary_describe(dictionary, node->has_loaded ? TT_CO_LOADED : TT_CO_STORED,
                              "next-start", node->id, out);
}

void tt_co_node_resume(struct tt_co_node *node, struct tt_saved *saved, uint64_t now_us)
{
    struct tt_co_dictionary *dictionary = &node->dictionary;

    if (tt_saved_take(saved, "node-id"))
        node->id = (uint8_t)tt_saved_number(saved, node->id, 1, INT8_MAX);
    if (tt_saved_take(saved, "bit-rate"))
        node->bit_rate = (uint32_t)tt_saved_number(saved, node->bit_rate, 10000, 1000000);
    tt_co_dictionary_load(dictionary, TT_CO_STORED, "set1", node->id, saved);
    tt_co_dictionary_load(dictionary, TT_CO_SPARE, "set2", node->id, saved);
    for (size_t i = 0; i < dictionary->count; i++)
        tt_co_entry_copy(&dictionary->entries[i], TT_CO_LOADED, TT_CO_STORED);
    node->has_loaded =
        tt_co_dictionary_load(dictionary, TT_CO_LOADED, "next-start", node->id, saved);
    tt_co_dictionary_recall(dictionary, TT_CO_STORED, UINT16_MAX, node->id);
    tt_co_dictionary_load(dictionary, TT_CO_LIVE, "live", node->id, saved);
    node->now_us = node->wake_us = now_us;
    node->state = TT_CO_INITIALISING;
    finish_boot(node);
}
