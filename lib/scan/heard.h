/* What a scan has heard that is no right reply, and what to do about it. */
#ifndef TT_SCAN_HEARD_H
#define TT_SCAN_HEARD_H

#include "run/exchange/call.h"

/* A later one says more about the unit. */
enum tt_heard_kind {
    TT_HEARD_NOTHING,
    TT_HEARD_ECHO,
    TT_HEARD_NOISE,
    TT_HEARD_TEXT,
    TT_HEARD_CAN_FRAMES,
    TT_HEARD_WRONG_CHECKSUM,
    TT_HEARD_SOUND_FRAME
};

struct tt_heard {
    enum tt_heard_kind kind;
    const struct tt_suite *suite;
    struct tt_place place;
    char sent[80]; /* empty if the scan only listened */
    char got[100];
    char flaw[120];
};

/* What came in for a probe that found nobody. */
struct tt_heard tt_heard_after_probe(const struct tt_call *probe, const struct tt_place *place);

/* What came in while nothing was asked. */
struct tt_heard tt_heard_unasked(const struct tt_bytes *bytes, const struct tt_place *place);

/* Says what it was, with its bytes, and what to try. Returns false. */
bool tt_heard_describe(const struct tt_heard *heard, const char *port, struct tt_error *error);

#endif
