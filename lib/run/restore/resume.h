/* Brings the unit back to where a point begins, so that a point or a case can run again. */
#ifndef TT_RUN_RESTORE_RESUME_H
#define TT_RUN_RESTORE_RESUME_H

#include "run/model/unit.h"

enum {
    TT_MOST_REPEATS = 256 /* of earlier cases, for one purpose */
};

/* False if the case changes something for good. */
bool tt_resume_can_repeat(const struct tt_case *item);

/* Runs a case that has had its point, and undoes it. Its outcome is of no account. */
void tt_resume_repeat_case(struct tt_unit *unit, const struct tt_case *item);

/* After a failed attempt at a task of the set-up, which has no baseline yet. */
void tt_resume_set_up(struct tt_unit *unit);

/* After any other. Returns whether settings were found changed, as they are after a restart. */
bool tt_resume(struct tt_unit *unit, bool may_have_restarted);

#endif
