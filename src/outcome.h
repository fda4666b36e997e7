/* What a unit's events have said so far. */
#ifndef TT_SRC_OUTCOME_H
#define TT_SRC_OUTCOME_H

#include <limits.h>

#include "record/summary.h"

struct outcome {
    char point[256]; /* the id of the one in hand */
    size_t done;     /* points */
    bool has_ended;
    struct tt_summary summary; /* before the end, it has only the serial number */
    char failure[512];         /* the first point that failed, and why */
    char cause[1024];          /* the first that stands, and whose it is */
    char command[1024];        /* that shows it again */
    char broad_waiver[512];    /* the sentence on the first */
    char file[PATH_MAX];
};

/* A start, or news of a station's next unit, begins it anew. */
void outcome_take(struct outcome *outcome, const struct tt_event *event);

/* Why the unit did not pass; "" if it did. The first gives a cause, the second the first failure.
 */
const char *outcome_reason(const struct outcome *outcome);
const char *outcome_message(const struct outcome *outcome);

/* Whether it passed only because failures were waived. */
bool outcome_is_waived_pass(const struct tt_summary *summary);

#endif
