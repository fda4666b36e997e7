/* Keeps off a bus that has another master, for a protocol that can tell one. */
#ifndef TT_PROTOCOL_RIVALS_H
#define TT_PROTOCOL_RIVALS_H

#include "protocol/channel.h"

/* Listens until the bus has been idle for long enough to have no master, for `patience_us` at most
 * beyond that. A master at another rate is heard only as noise, so any byte counts. */
bool tt_rivals_await_idle(struct tt_channel *channel, uint64_t patience_us);

/* Before each frame. It listens before the first, and stops the channel if the bus is in use. */
void tt_rivals_make_way(struct tt_channel *channel);

/* Lets a channel that another master stopped go on, if that master has left. */
void tt_rivals_look_again(struct tt_channel *channel);

#endif
