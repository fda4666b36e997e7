/* Requests and replies on a CAN bus, where the link does the framing. For channel_send.c and
 * reply.c, whose functions of the same names say what each must do.
 *
 * A wait is about the identifiers of its templates, and about the SDO channel that was last
 * used. Every other frame is somebody's business on a live bus, and is passed over. */
#ifndef TT_PROTOCOL_CAN_REPLY_H
#define TT_PROTOCOL_CAN_REPLY_H

#include "protocol/reply.h"

void tt_can_send(struct tt_channel *channel, const uint8_t *data, size_t size);
void tt_can_receive(struct tt_channel *channel, const struct tt_wait *wait, struct tt_reply *reply,
                    struct tt_arena *arena);
bool tt_can_expect_none(struct tt_channel *channel, uint64_t until_us, struct tt_bytes *stray);

#endif
