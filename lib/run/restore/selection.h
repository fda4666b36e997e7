/* Chooses the settings that the snapshot reads. */
#ifndef TT_RUN_RESTORE_SELECTION_H
#define TT_RUN_RESTORE_SELECTION_H

#include "run/model/unit.h"
#include "suite/expectations.h"
#include "suite/plan.h"

enum tt_urgency {
    TT_NOT_NEEDED,
    TT_WATCHED,          /* only a side effect would change it */
    TT_NEEDED,           /* the plan can touch it, or the order names it */
    TT_NEEDED_FOR_BENCH, /* before the bench settings are written */
};

struct tt_snapshot_selection {
    enum tt_urgency *urgencies; /* for each parameter; they live as long as the point */
    unsigned effects;           /* that the plan can have */
};

struct tt_snapshot_selection tt_snapshot_select(struct tt_unit *unit, const struct tt_plan *plan,
                                                const struct tt_expectations *expectations);

/* Roughly how long the cases will take, at the speed of the latest exchanges. */
uint64_t tt_snapshot_estimate_us(struct tt_unit *unit, const struct tt_plan *plan);

/* A step with the mode and the level that it takes to read a parameter. It leaves out the
 * parameter's options, as a unit may report a setting that it has no use for. */
struct tt_step tt_snapshot_read_step(const struct tt_parameter *parameter);

/* How many of the bench settings come first: those up to the reply delay, which makes the reads of
 * the others quicker. */
size_t tt_snapshot_early_bench(const struct tt_suite *suite);

#endif
