/* A unit with two defects. Where the emulator takes only one, a healthy unit and one with each
 * defect hear the same line. The one that is heard is the first to depart from the healthy one,
 * until all are silent or the next request comes. So where both defects meet one reply, one hides
 * the other. A unit that only talks would always show the same one, so its bursts come from each in
 * turn. */
#ifndef TT_TESTS_SWEEP_PAIR_H
#define TT_TESTS_SWEEP_PAIR_H

#include "tests/sweep/sweep.h"

struct pair {
    struct tt_device *units[3]; /* the first is healthy, or else the only one */
    size_t heard;
    bool is_asked;   /* a request has come */
    unsigned bursts; /* of a unit that only talks */
};

/* Puts it on the bench. Each name is a defect or a mutant that the emulator has. */
void pair_fit(struct pair *pair, struct sweep *sweep, const char *first, const char *second);
void pair_free(struct pair *pair);

#endif
