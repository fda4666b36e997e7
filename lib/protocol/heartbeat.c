#include "protocol/heartbeat.h"

#include <stdlib.h>

enum {
    BOOT_UP = 0x00,
    STOPPED = 0x04,
    OPERATIONAL = 0x05,
    PRE_OPERATIONAL = 0x7F,
    TOGGLE = 0x80,
};

/* The node, or 0 if the identifier is not that of a heartbeat. */
static unsigned producer(uint32_t id)
{
    return (id & ~(uint32_t)TT_CANOPEN_NODE_MASK) == TT_HEARTBEAT_ID ? id & TT_CANOPEN_NODE_MASK
                                                                     : 0;
}

static bool is_state(unsigned byte)
{
    return byte == BOOT_UP || byte == STOPPED || byte == OPERATIONAL || byte == PRE_OPERATIONAL;
}

static const char *name_state(unsigned state)
{
    return state == STOPPED       ? "a heartbeat that says stopped"
           : state == OPERATIONAL ? "a heartbeat that says operational"
           : state == BOOT_UP     ? "a boot-up message"
                                  : "a heartbeat that says pre-operational";
}

bool tt_heartbeat_contrast(const struct tt_can_frame *frame, unsigned due, struct tt_bytes *out)
{
    if (!producer(frame->id) || frame->length != 1 || !is_state(frame->data[0]) || !is_state(due))
        return false;
    tt_bytes_printf(out, "sent %s, where %s is due", name_state(frame->data[0]), name_state(due));
    return true;
}

const char *tt_heartbeat_diagnose(const struct tt_can_frame *frame, struct tt_bytes *out)
{
    unsigned byte = frame->data[0];

    if (!producer(frame->id) || (frame->length == 1 && is_state(byte)))
        return NULL;
    if (frame->length != 1) {
        if (out)
            tt_bytes_printf(out, "its heartbeat has %u data bytes, not 1", frame->length);
        return "heartbeat-length";
    }
    if (is_state(byte ^ TOGGLE)) {
        if (out)
            tt_bytes_printf(
                out, "its heartbeat %02X has the top bit set, which only node guarding toggles",
                byte);
        return "heartbeat-toggle";
    }
    if (out)
        tt_bytes_printf(out, "its heartbeat %02X is no NMT state", byte);
    return "heartbeat-state";
}

void tt_heartbeats_note(struct tt_heartbeats *heartbeats, const struct tt_can_frame *frame,
                        bool is_own)
{
    struct tt_heartbeat *node = &heartbeats->nodes[producer(frame->id & ~TT_CAN_REMOTE)];
    struct tt_can_frame plain = *frame;

    if (node == heartbeats->nodes || (is_own && !(frame->id & TT_CAN_REMOTE)))
        return;
    /* A heartbeat may come between the remote frame and its answer, so only a toggle ends this. */
    if (node->is_guarded && plain.data[0] & TOGGLE) {
        plain.data[0] ^= TOGGLE;
        node->is_guarded = false;
    }
    if (frame->id & TT_CAN_REMOTE) {
        node->is_guarded = true;
        return;
    }
    node->count++;
    node->last = plain;
    node->has_booted |= plain.length == 1 && plain.data[0] == BOOT_UP;
    if (tt_heartbeat_diagnose(&plain, NULL) && !node->wrong_count++)
        node->first_wrong = *frame;
}

void tt_heartbeats_note_failure(struct tt_heartbeats *heartbeats, const struct tt_can_frame *frame)
{
    if (tt_heartbeat_diagnose(frame, NULL))
        heartbeats->nodes[producer(frame->id)].is_reported = true;
}

const struct tt_heartbeat *tt_heartbeats_of(const struct tt_heartbeats *heartbeats,
                                            const char *address)
{
    unsigned long node = strtoul(address, NULL, 10);

    return &heartbeats->nodes[node < TT_COUNT(heartbeats->nodes) ? node : 0];
}

bool tt_heartbeat_is_stopped(const struct tt_heartbeat *heartbeat)
{
    return heartbeat->last.length && (heartbeat->last.data[0] & ~TOGGLE) == STOPPED;
}
