/* Applies waivers to the cases of one run, and finds those that are broad or no longer apply. */
#ifndef TT_RUN_RUNNER_WAIVING_H
#define TT_RUN_RUNNER_WAIVING_H

#include "run/model/unit.h"
#include "suite/plan.h"
#include "suite/waivers.h"

/* It lives in the unit's arena. */
struct tt_waiving {
    const struct tt_waivers *waivers;
    const char *firmware;       /* NULL if the unit has not told it */
    const struct tt_case *last; /* of those that can run */
    bool has_any_passed;
    struct tt_waiver_tally {
        const struct tt_case *last;
        size_t passed;
        size_t failed;
        size_t waived; /* the failed, less one that could not be waived */
    } * tallies;
};

/* Call once the unit's identity and options are known. */
void tt_waiving_begin(struct tt_waiving *waiving, const struct tt_waivers *waivers,
                      struct tt_unit *unit, const struct tt_plan *plan);

bool tt_waiving_covers(const struct tt_waiving *waiving, const struct tt_case *item);

/* Sets the `waiver` of a case that has ended, if it gets one. */
void tt_waiving_apply(struct tt_waiving *waiving, struct tt_unit *unit);

/* A sentence for each waiver that no longer applies. They live as long as the point. */
struct tt_words tt_waiving_outdated(const struct tt_waiving *waiving, struct tt_unit *unit);

/* The same for each waiver that covers every case of the suite, or many failures. */
struct tt_words tt_waiving_broad(const struct tt_waiving *waiving, struct tt_unit *unit);

#endif
