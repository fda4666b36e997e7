/* Requests to a unit that sleeps: for channel_send.c alone.
 *
 * The unit gets its time to let go of the line. A break goes next, unless the unit has just
 * answered. The request is then repeated for as long as the unit may be waking, and no longer:
 * silence after that is the unit's own. */
#ifndef TT_PROTOCOL_WAKE_UP_H
#define TT_PROTOCOL_WAKE_UP_H

#include "protocol/channel.h"

/* Without any bytes, it sends the break alone. */
void tt_wake_up_send(struct tt_channel *channel, const uint8_t *data, size_t size);

#endif
