/* Defects of the SDO server, of the objects that every node has, and of storing them. */
#include "devices/common/canopen/defects.h"
#include "devices/common/canopen/sdo.h"
#include "devices/common/canopen/services.h"

static struct tt_co_entry *find(const struct tt_co_node *node, unsigned index)
{
    return tt_co_dictionary_find(&node->dictionary, index, 0);
}

static bool is_request(const struct tt_co_node *node, const struct tt_co_frame *frame,
                       unsigned command)
{
    return frame->id == (uint32_t)TT_CO_REQUEST_ID + node->id &&
           (frame->data[0] & TT_SDO_COMMAND) == command;
}

static bool is_abort(const struct tt_co_node *node, const struct tt_co_frame *frame,
                     enum tt_co_refusal refusal)
{
    return frame->id == (uint32_t)TT_CO_REPLY_ID + node->id && frame->data[0] == TT_SDO_ABORT &&
           tt_co_get(frame->data + TT_SDO_DATA_AT, 4) == node->habits.abort_codes[refusal];
}

static void miscount_identity(struct tt_co_node *node)
{
    struct tt_co_entry *entry = find(node, TT_CO_IDENTITY);

    if (entry)
        tt_co_entry_preset(entry, entry->row.initial + 1);
}

static void narrow_device_type(struct tt_co_node *node)
{
    node->habits.omits_sizes = false;
    if (find(node, TT_CO_DEVICE_TYPE))
        find(node, TT_CO_DEVICE_TYPE)->row.size = 2;
}

static bool answer_other_node(struct tt_co_node *node, struct tt_co_frame *frame)
{
    if (frame->id == TT_CO_REQUEST_ID + node->id % INT8_MAX + 1U && frame->data[0] == TT_SDO_UPLOAD)
        frame->id = TT_CO_REQUEST_ID + node->id;
    return true;
}

static bool abort_for_any_node(struct tt_co_node *node, struct tt_co_frame *frame)
{
    const uint8_t unknown_command = 0xE0;

    if ((frame->id & ~(unsigned)INT8_MAX) == TT_CO_REQUEST_ID && frame->data[0] >= unknown_command)
        frame->id = TT_CO_REQUEST_ID + node->id;
    return true;
}

static bool forget_extension(struct tt_co_node *node, struct tt_co_frame *frame)
{
    (void)node;
    frame->is_extended = false;
    return true;
}

static bool follow_toggle(struct tt_co_node *node, struct tt_co_frame *frame)
{
    if (is_request(node, frame, TT_SDO_UPLOAD_SEGMENT))
        node->transfer.toggle = frame->data[0] & TT_SDO_TOGGLE;
    return true;
}

static bool invert_toggle(struct tt_co_node *node, struct tt_co_frame *frame)
{
    if (frame->id == (uint32_t)TT_CO_REPLY_ID + node->id &&
        (frame->data[0] & TT_SDO_COMMAND) == TT_SDO_SEGMENT_TAKEN)
        frame->data[0] ^= TT_SDO_TOGGLE;
    return true;
}

static void give_sizes(struct tt_co_node *node)
{
    node->habits.omits_sizes = node->habits.segments_numbers = false;
}

static bool claim_four_bytes(struct tt_co_node *node, struct tt_co_frame *frame)
{
    if (frame->id == (uint32_t)TT_CO_REPLY_ID + node->id &&
        (frame->data[0] & (TT_SDO_COMMAND | TT_SDO_EXPEDITED)) ==
            (TT_SDO_UPLOAD | TT_SDO_EXPEDITED))
        frame->data[0] = TT_SDO_UPLOAD | TT_SDO_EXPEDITED | TT_SDO_SIZED;
    return true;
}

static void ignore_abort(struct tt_co_node *node)
{
    node->habits.lacks[TT_CO_CLIENT_ABORT] = true;
}

static bool answer_abort(struct tt_co_node *node, struct tt_co_frame *frame)
{
    if (is_request(node, frame, TT_SDO_ABORT))
        frame->data[0] = TT_SDO_COMMAND;
    return true;
}

static void misname_object(struct tt_co_node *node)
{
    node->habits.abort_codes[TT_CO_NO_OBJECT] = node->habits.abort_codes[TT_CO_NO_SUB_INDEX];
}

static void misname_sub_index(struct tt_co_node *node)
{
    node->habits.abort_codes[TT_CO_NO_SUB_INDEX] = node->habits.abort_codes[TT_CO_NO_OBJECT];
}

static void misname_read_only(struct tt_co_node *node)
{
    node->habits.abort_codes[TT_CO_READ_ONLY] = node->habits.abort_codes[TT_CO_WRITE_ONLY];
}

static void reverse_code(struct tt_co_node *node)
{
    node->habits.abort_codes[TT_CO_NO_OBJECT] = 0x00000206;
}

static bool omit_index(struct tt_co_node *node, struct tt_co_frame *frame)
{
    if (is_abort(node, frame, TT_CO_NO_OBJECT))
        tt_co_put(frame->data + 1, 3, 0);
    return true;
}

static bool hide_missing_object(struct tt_co_node *node, struct tt_co_frame *frame)
{
    return !is_abort(node, frame, TT_CO_NO_OBJECT);
}

static bool hide_bad_command(struct tt_co_node *node, struct tt_co_frame *frame)
{
    return !is_abort(node, frame, TT_CO_BAD_COMMAND);
}

/* Without its size, a write is taken to have that of the object. */
static void forget_size(struct tt_co_node *node, struct tt_co_frame *frame, unsigned size)
{
    const struct tt_co_entry *entry = tt_co_written_by(node, frame);

    if (entry && entry->row.kind != TT_CO_STRING && 4U - (frame->data[0] >> 2 & 3) == size)
        frame->data[0] = TT_SDO_DOWNLOAD | TT_SDO_EXPEDITED;
}

static bool accept_long(struct tt_co_node *node, struct tt_co_frame *frame)
{
    forget_size(node, frame, 4);
    return true;
}

static bool accept_short(struct tt_co_node *node, struct tt_co_frame *frame)
{
    forget_size(node, frame, 1);
    return true;
}

static bool confirm_device_type(struct tt_co_node *node, struct tt_co_frame *frame)
{
    const struct tt_co_entry *entry = tt_co_written_by(node, frame);

    return !entry || entry->row.index != TT_CO_DEVICE_TYPE || tt_co_pretend(node, frame);
}

static bool forge_signature(struct tt_co_node *node, struct tt_co_frame *frame)
{
    const struct tt_co_entry *entry = tt_co_written_by(node, frame);

    if (entry && entry->row.index == TT_CO_STORE)
        tt_co_put(frame->data + TT_SDO_DATA_AT, 4, TT_CO_SAVE_SIGNATURE);
    return true;
}

static bool skip_load(struct tt_co_node *node, struct tt_co_frame *frame)
{
    const struct tt_co_entry *entry = tt_co_written_by(node, frame);

    return !entry || entry->row.index != TT_CO_RESTORE || entry->row.sub != 1 ||
           tt_co_get(frame->data + TT_SDO_DATA_AT, 4) != TT_CO_LOAD_SIGNATURE ||
           tt_co_pretend(node, frame);
}

static void note_heartbeat(struct tt_co_node *node)
{
    if (find(node, TT_CO_PRODUCER_TIME))
        node->tamper.memory = find(node, TT_CO_PRODUCER_TIME)->values[TT_CO_STORED].number;
}

static void unsave_heartbeat(struct tt_co_node *node, struct tt_co_entry *entry)
{
    if (entry->row.index == TT_CO_STORE && find(node, TT_CO_PRODUCER_TIME))
        find(node, TT_CO_PRODUCER_TIME)->values[TT_CO_STORED].number = node->tamper.memory;
}

static void store_heartbeat(struct tt_co_node *node, struct tt_co_entry *entry)
{
    if (entry->row.index == TT_CO_PRODUCER_TIME)
        tt_co_entry_save(entry, TT_CO_STORED, node->id);
}

const struct tt_co_fault tt_co_sdo_faults[] = {
    {"identity-count-wrong", .alter = miscount_identity},
    {"device-type-two-bytes", .alter = narrow_device_type},
    {"answers-other-node", .tamper.incoming = answer_other_node},
    {"aborts-for-other-node", .tamper.incoming = abort_for_any_node},
    {"answers-extended-frame", .tamper.incoming = forget_extension},
    {"ignores-toggle", .tamper.incoming = follow_toggle},
    {"download-toggle-inverted", .tamper.outgoing = invert_toggle},
    {"uploads-claim-four-bytes", give_sizes, {.outgoing = claim_four_bytes}},
    {"ignores-client-abort", .alter = ignore_abort},
    {"answers-client-abort", .tamper.incoming = answer_abort},
    {"wrong-code-for-object", .alter = misname_object},
    {"wrong-code-for-sub-index", .alter = misname_sub_index},
    {"wrong-code-for-read-only", .alter = misname_read_only},
    {"abort-code-big-endian", .alter = reverse_code},
    {"abort-without-index", .tamper.outgoing = omit_index},
    {"silent-on-missing-object", .tamper.outgoing = hide_missing_object},
    {"silent-on-bad-command", .tamper.outgoing = hide_bad_command},
    {"accepts-long-write", .tamper.incoming = accept_long},
    {"accepts-short-write", .tamper.incoming = accept_short},
    {"device-type-writable", .tamper.incoming = confirm_device_type},
    {"saves-on-any-signature", .tamper.incoming = forge_signature},
    {"load-does-nothing", .tamper.incoming = skip_load},
    {"save-misses-heartbeat", note_heartbeat, {.written = unsave_heartbeat}},
    {"heartbeat-stored-at-once", .tamper.written = store_heartbeat},
    {0},
};
