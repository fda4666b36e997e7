/* An SDI-12 adapter with firmware of its own: it takes a command as text, makes the break and the
 * retries, and hands over the sensor's reply as a line. */
#ifndef TT_LINK_SDI12_ADAPTER_H
#define TT_LINK_SDI12_ADAPTER_H

#include "link/link.h"

/* The sensor behind the adapter on `carrier`. The carrier stays the caller's, and must outlive the
 * link. Each write is one whole command. */
struct tt_link *tt_sdi12_adapter_open(struct tt_link *carrier);

#endif
