/* The SDO server: expedited and segmented transfers. Block transfer is optional, and refused. */
#include "devices/common/canopen/sdo.h"

#include <string.h>

#include "devices/common/canopen/services.h"

static struct tt_co_frame reply(const struct tt_co_node *node, unsigned command)
{
    return (struct tt_co_frame){
        .id = TT_CO_REPLY_ID + node->id, .size = TT_CO_FRAME_SIZE, .data = {(uint8_t)command}};
}

/* `place` is the index and the sub-index, as the three bytes of a frame hold them. */
static void send_about(struct tt_co_node *node, unsigned command, uint32_t place, uint64_t data)
{
    struct tt_co_frame frame = reply(node, command);

    tt_co_put(frame.data + 1, 3, place);
    tt_co_put(frame.data + TT_SDO_DATA_AT, TT_SDO_DATA_SIZE, data);
    tt_co_send(node, frame, 0);
}

static uint32_t place_of(const struct tt_co_entry *entry)
{
    return entry->served_index | (uint32_t)entry->served_sub << 16;
}

static void refuse(struct tt_co_node *node, uint32_t place, enum tt_co_refusal refusal)
{
    node->transfer.entry = NULL;
    if (refusal == TT_CO_PDO_TOO_LONG)
        node->activity.has_bad_set_up = true;
    if (refusal != TT_CO_BAD_COMMAND || !node->habits.ignores_bad_commands)
        send_about(node, TT_SDO_ABORT, place, node->habits.abort_codes[refusal]);
}

static enum tt_co_refusal begin(struct tt_co_node *node, uint32_t place, bool is_download)
{
    struct tt_co_transfer *transfer = &node->transfer;
    const struct tt_co_dictionary *dictionary = &node->dictionary;
    enum tt_co_refusal refusal = TT_CO_NO_OBJECT;
    size_t first = 0;
    size_t end = dictionary->count;

    tt_bytes_truncate(&transfer->data, 0);
    *transfer = (struct tt_co_transfer){.is_download = is_download, .data = transfer->data};
    if (!dictionary->has_moved_entry) {
        first = tt_co_dictionary_position(dictionary, (uint16_t)place, 0);
        end = tt_co_dictionary_position(dictionary, (uint16_t)place + 1U, 0);
    }
    for (size_t i = first; i < end; i++) {
        struct tt_co_entry *entry = &dictionary->entries[i];

        if (entry->served_index != (uint16_t)place || entry->row.flags & TT_CO_HIDDEN)
            continue;
        refusal = TT_CO_NO_SUB_INDEX;
        if (place_of(entry) == place) {
            transfer->entry = entry;
            return TT_CO_ACCEPTED;
        }
    }
    return refusal;
}

static enum tt_co_refusal start_upload(struct tt_co_node *node, uint32_t place)
{
    struct tt_co_transfer *transfer = &node->transfer;
    enum tt_co_refusal refusal = begin(node, place, false);

    if (!refusal)
        refusal = tt_co_read(node, transfer->entry, &transfer->data);
    if (refusal)
        return refusal;

    const struct tt_co_habits *habits = &node->habits;
    size_t size = transfer->data.size;
    bool is_string = transfer->entry->row.kind == TT_CO_STRING;

    if (!size || size > TT_SDO_DATA_SIZE ||
        (is_string ? habits->segments_short_strings : habits->segments_numbers)) {
        if (habits->lacks[TT_CO_SEGMENTED_UPLOAD])
            return TT_CO_BAD_COMMAND;
        send_about(node, TT_SDO_UPLOAD | (habits->omits_sizes ? 0 : TT_SDO_SIZED), place,
                   habits->omits_sizes ? 0 : size);
        return TT_CO_ACCEPTED;
    }

    unsigned sizing =
        habits->omits_sizes && !is_string ? 0 : TT_SDO_SIZED | (4 - (unsigned)size) << 2;

    transfer->entry = NULL;
    send_about(node, TT_SDO_UPLOAD | TT_SDO_EXPEDITED | sizing, place,
               tt_co_get(transfer->data.data, size) | (uint64_t)habits->filler << 8 * size);
    return TT_CO_ACCEPTED;
}

static enum tt_co_refusal start_download(struct tt_co_node *node, uint32_t place,
                                         const uint8_t *request)
{
    struct tt_co_transfer *transfer = &node->transfer;
    const uint8_t *data = request + TT_SDO_DATA_AT;
    enum tt_co_refusal refusal = begin(node, place, true);
    struct tt_co_entry *entry = transfer->entry;

    if (refusal)
        return refusal;
    transfer->is_sized = request[0] & TT_SDO_SIZED;
    if (request[0] & TT_SDO_EXPEDITED) {
        bool is_shorter = entry->row.size < TT_SDO_DATA_SIZE && !node->habits.unsized_is_four;
        size_t fitting = is_shorter ? entry->row.size : TT_SDO_DATA_SIZE;

        transfer->entry = NULL;
        refusal = tt_co_write(node, entry, data,
                              transfer->is_sized ? 4 - (size_t)(request[0] >> 2 & 3) : fitting);
    } else if (node->habits.lacks[TT_CO_SEGMENTED_DOWNLOAD]) {
        refusal = TT_CO_BAD_COMMAND;
    } else {
        transfer->size = transfer->is_sized ? tt_co_get(data, TT_SDO_DATA_SIZE) : entry->row.size;
        refusal = tt_co_check_write(node, entry, transfer->size);
    }
    if (!refusal)
        send_about(node, TT_SDO_DOWNLOAD_TAKEN, place, 0);
    return refusal;
}

static void send_segment(struct tt_co_node *node, unsigned toggle)
{
    struct tt_co_transfer *transfer = &node->transfer;
    size_t left = transfer->data.size - transfer->size;
    size_t size = left < TT_SDO_SEGMENT_SIZE ? left : TT_SDO_SEGMENT_SIZE;
    struct tt_co_frame frame = reply(node, toggle | (unsigned)(TT_SDO_SEGMENT_SIZE - size) << 1 |
                                               (size == left ? TT_SDO_LAST : 0));

    if (size)
        memcpy(frame.data + 1, transfer->data.data + transfer->size, size);
    transfer->size += size;
    if (size == left)
        transfer->entry = NULL;
    tt_co_send(node, frame, 0);
}

static enum tt_co_refusal take_segment(struct tt_co_node *node, const uint8_t *request)
{
    struct tt_co_transfer *transfer = &node->transfer;
    struct tt_bytes *data = &transfer->data;
    enum tt_co_refusal refusal = TT_CO_ACCEPTED;

    tt_bytes_append(data, request + 1, TT_SDO_SEGMENT_SIZE - (size_t)(request[0] >> 1 & 7));
    if (data->size > transfer->size)
        return TT_CO_TOO_LONG;
    if (request[0] & TT_SDO_LAST) {
        if (transfer->is_sized && data->size < transfer->size)
            return TT_CO_TOO_SHORT;
        refusal = tt_co_write(node, transfer->entry, data->data, data->size);
        transfer->entry = NULL;
    }
    if (!refusal)
        tt_co_send(node, reply(node, TT_SDO_SEGMENT_TAKEN | (request[0] & TT_SDO_TOGGLE)), 0);
    return refusal;
}

static enum tt_co_refusal go_on(struct tt_co_node *node, const uint8_t *request, bool is_download)
{
    struct tt_co_transfer *transfer = &node->transfer;

    if (!transfer->entry || transfer->is_download != is_download)
        return TT_CO_BAD_COMMAND;
    if (transfer->toggle != !!(request[0] & TT_SDO_TOGGLE))
        return TT_CO_BAD_TOGGLE;
    transfer->toggle = !transfer->toggle;
    if (is_download)
        return take_segment(node, request);
    send_segment(node, request[0] & TT_SDO_TOGGLE);
    return TT_CO_ACCEPTED;
}

void tt_co_sdo_receive(struct tt_co_node *node, const struct tt_co_frame *frame)
{
    unsigned command = frame->data[0] & TT_SDO_COMMAND;
    uint32_t place = (uint32_t)tt_co_get(frame->data + 1, 3);
    enum tt_co_refusal refusal = TT_CO_BAD_COMMAND;

    if (frame->size != TT_CO_FRAME_SIZE)
        return;
    if (node->habits.guards_open_transfers && node->transfer.entry &&
        (command == TT_SDO_UPLOAD || command == TT_SDO_DOWNLOAD)) {
        place = place_of(node->transfer.entry);
    } else if (command == TT_SDO_UPLOAD) {
        refusal = start_upload(node, place);
    } else if (command == TT_SDO_DOWNLOAD) {
        refusal = start_download(node, place, frame->data);
    } else if (command == TT_SDO_UPLOAD_SEGMENT || command == TT_SDO_DOWNLOAD_SEGMENT) {
        place = node->transfer.entry ? place_of(node->transfer.entry) : 0;
        refusal = go_on(node, frame->data, command == TT_SDO_DOWNLOAD_SEGMENT);
    } else if (command == TT_SDO_ABORT) {
        if (!node->habits.lacks[TT_CO_CLIENT_ABORT])
            node->transfer.entry = NULL;
        return;
    }
    node->transfer.heard_us = node->now_us;
    if (refusal)
        refuse(node, place, refusal);
}

uint64_t tt_co_sdo_wake(struct tt_co_node *node)
{
    const struct tt_co_transfer *transfer = &node->transfer;
    uint64_t due_us = transfer->heard_us + node->habits.sdo_timeout_us;

    if (!transfer->entry || !node->habits.sdo_timeout_us)
        return TT_NEVER;
    if (node->now_us < due_us)
        return due_us;
    refuse(node, place_of(transfer->entry), TT_CO_TIMED_OUT);
    return TT_NEVER;
}
