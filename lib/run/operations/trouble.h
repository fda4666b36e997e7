/* After a fault: looks for signs of trouble on the bench, and waits until the line is sound. */
#ifndef TT_RUN_OPERATIONS_TROUBLE_H
#define TT_RUN_OPERATIONS_TROUBLE_H

#include "run/model/unit.h"

enum tt_trouble_kind {
    TT_TROUBLE_NONE,
    TT_TROUBLE_NOISE,   /* on the idle line, or in the replies to probes */
    TT_TROUBLE_SILENCE, /* not even probes were answered */
    TT_TROUBLE_RESTART,
    TT_TROUBLE_HANG, /* silence that only a power cycle ended */
};

struct tt_trouble {
    enum tt_trouble_kind kind;
    uint64_t duration_us;
};

/* Halts the run if the noise or the silence does not end. It sends only probes, and leaves the
 * contact lost, so that the unit must prove its identity. */
struct tt_trouble tt_trouble_wait_out(struct tt_unit *unit, const struct tt_fault *fault);

/* Halts the run, and blames the bench, for a reply that came amid noise or without its start. */
void tt_trouble_halt_for_reception(struct tt_unit *unit, const struct tt_fault *fault);

/* Sends up to `count` probes. Halts the run, and returns false, if the line loses or damages some
 * of their replies and not all. A wrong reply that came whole fails the point. */
bool tt_trouble_is_line_steady(struct tt_unit *unit, unsigned count);

/* The request that the fault came after, for a sentence. It lives as long as the point. */
const char *tt_trouble_name_request(struct tt_unit *unit, const struct tt_fault *fault);

#endif
