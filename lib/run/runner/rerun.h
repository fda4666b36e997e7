/* Decides whose fault a failure is, by running its point again.
 *
 * A first fault that the bench can have caused suspends the point. The line is then looked at. If
 * it shows trouble, or the reply was missing or damaged, the unit is put back and the point runs
 * again. A fault that comes back at the same request is the unit's. A wrong reply that came whole
 * on a sound line stands at once. docs/troubleshooting.md has the rules. */
#ifndef TT_RUN_RUNNER_RERUN_H
#define TT_RUN_RUNNER_RERUN_H

#include "run/model/unit.h"

/* What a point does. */
struct tt_task {
    void (*attempt)(void *context);
    /* Does what a suspended attempt has left undone, if there is no other attempt. */
    void (*finish)(void *context);
    void *context;
    bool is_set_up;
    bool is_waived; /* so its failure does not settle the verdict */
};

/* Starts zeroed. */
struct tt_reruns {
    unsigned unexplained; /* failures that did not come back, with no other sign of trouble */
    unsigned confirmed[TT_FAULT_KINDS]; /* the failures that came back */
    const struct tt_case *previous;     /* the last case that ran, if it can run again */
};

/* Leaves the outcome in the unit's point. Halts the run if the bench has too much trouble. */
void tt_rerun_task(struct tt_reruns *reruns, struct tt_unit *unit, const struct tt_task *task);

/* Adds the list `reruns`, and appends a sentence for each to `warnings`. */
void tt_rerun_record(struct tt_unit *unit, struct tt_data *details, struct tt_words *warnings);

#endif
