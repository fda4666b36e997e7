/* The heartbeats that are overheard on a CAN bus, whatever else is under test. */
#ifndef TT_PROTOCOL_HEARTBEAT_H
#define TT_PROTOCOL_HEARTBEAT_H

#include "protocol/sdo.h"

enum {
    TT_HEARTBEAT_ID = 0x700 /* plus the node id */
};

/* Of one node. */
struct tt_heartbeat {
    unsigned count;
    unsigned wrong_count;
    struct tt_can_frame last;
    struct tt_can_frame first_wrong;
    bool has_booted;
    bool is_guarded;  /* its next frame answers a remote one, and so may have the toggle bit */
    bool is_reported; /* a step has failed on a wrong one */
};

/* A zeroed one has heard nothing. */
struct tt_heartbeats {
    struct tt_heartbeat nodes[TT_CANOPEN_NODE_MASK + 1];
};

/* Takes any frame. `is_own` is true for one that was sent. */
void tt_heartbeats_note(struct tt_heartbeats *heartbeats, const struct tt_can_frame *frame,
                        bool is_own);
/* Takes any frame that a step has failed on. */
void tt_heartbeats_note_failure(struct tt_heartbeats *heartbeats, const struct tt_can_frame *frame);

/* Those of the node with this id, in decimal. Never NULL. */
const struct tt_heartbeat *tt_heartbeats_of(const struct tt_heartbeats *heartbeats,
                                            const char *address);

/* Whether the last one shows the NMT state "stopped". */
bool tt_heartbeat_is_stopped(const struct tt_heartbeat *heartbeat);

/* Appends what is wrong with a heartbeat, and returns a name for that flaw. Returns NULL for a
 * sound one, and for any other frame. `out` may be NULL. */
const char *tt_heartbeat_diagnose(const struct tt_can_frame *frame, struct tt_bytes *out);
/* Appends how a sound heartbeat differs from the state that was due; false for any other frame. */
bool tt_heartbeat_contrast(const struct tt_can_frame *frame, unsigned due, struct tt_bytes *out);

#endif
