/* Groups the faults of a run by their root. A point goes out as its case ends, so each fault is
 * placed for good when it comes. docs/tap.md has the rules. */
#ifndef TT_RUN_RUNNER_CAUSES_H
#define TT_RUN_RUNNER_CAUSES_H

#include "run/model/fault.h"

/* A fault, and the point that reports it. */
struct tt_failure {
    struct tt_fault fault;
    const char *point;
    const char *message;
    bool fails_case;
    bool is_waived;
    bool is_off_topic;     /* its case failed by a fault that a case on another topic has shown */
    bool has_worked_since; /* a case that uses its subject has passed */
};

struct tt_cause {
    struct tt_failure *failures;
    size_t count;
    bool is_general; /* it is not a fault of one row */
};

/* A zeroed struct has none. */
struct tt_causes {
    struct tt_cause *items; /* cause 1 is the first */
    size_t count;
    struct tt_passes {
        const struct tt_step *step;
        size_t count; /* for all the rows that it is repeated for */
    } * passed;
    size_t passed_count;
    struct tt_arena arena;
};

void tt_causes_free(struct tt_causes *causes);

/* What a case that passed has tried cannot be wrong throughout. */
void tt_causes_note_pass(struct tt_causes *causes, const struct tt_case *item);
/* Copies the failure, and returns the number of its cause. */
size_t tt_causes_add(struct tt_causes *causes, const struct tt_failure *failure);

/* The same for the same fault in another run. It lives in `arena`. */
const char *tt_cause_key(const struct tt_cause *cause, struct tt_arena *arena);

#endif
