/* The outcome of one case, or of one of the runner's own tasks: one TAP point. */
#ifndef TT_RECORD_POINT_H
#define TT_RECORD_POINT_H

#include "record/event.h"
#include "suite/model/suite.h"

enum tt_status {
    TT_PASSED,
    TT_FAILED,
    TT_SKIPPED
};

struct tt_timing {
    const char *what; /* "reply" or "interval" */
    double measured_ms;
    struct tt_value least_ms; /* either may be missing */
    struct tt_value most_ms;
};

/* Its text lives in its arena. */
struct tt_point {
    const char *id;
    const struct tt_case *item; /* NULL for the runner's own points */
    enum tt_status status;
    const char *message; /* the first failure, or the reason for the skip */
    const char *waiver;  /* the reason of the waiver that makes it a TODO; may be NULL */
    bool is_unfinished;  /* it is not ok because the run stopped, not for a fault of the unit */

    /* The exchange that failed, in the transcript's notation; NULL if there was none. */
    const char *sent;
    const char *expected;
    const char *got;
    size_t differs_at;     /* the first wrong byte of `got`, from 1; 0 if there is none */
    size_t differs_column; /* where that byte starts in the text of `got`, from 0 */

    const struct tt_finding *finding; /* of a survey's check; else NULL */
    const struct tt_reading **readings;
    size_t reading_count;
    struct tt_timing *timings;
    size_t timing_count;
    uint64_t duration_us;
    struct tt_arena arena;
};

/* Initialises the event of a point, which is `number` of `points`. Returns its `details`, which
 * become its YAML in TAP, for the caller to add to. `suite` may be NULL if the point has no case.
 */
struct tt_data *tt_point_event_init(struct tt_event *event, const struct tt_point *point,
                                    const struct tt_suite *suite, size_t number, size_t points);

/* Whether an event is a point that is `not ok`, waived or not. */
bool tt_point_event_has_failed(const struct tt_event *event);

#endif
