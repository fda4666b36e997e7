/* Runs a plan against one unit, from the first probe to the restore, and sends its events
 * to the bench's sink. */
#ifndef TT_RUN_RUNNER_RUNNER_H
#define TT_RUN_RUNNER_RUNNER_H

#include "run/model/bench.h"
#include "run/runner/causes_record.h"
#include "suite/expectations.h"
#include "suite/plan.h"
#include "suite/waivers.h"

enum {
    TT_OWN_POINTS = 4 /* that the runner adds to every plan */
};

/* What the record says about an in-process emulator. */
struct tt_emulation {
    const char *model;
    uint64_t seed;
    const char *defect; /* may be NULL */
};

struct tt_run {
    const struct tt_plan *plan;
    const struct tt_bench *bench;
    const struct tt_emulation *emulation; /* NULL on a port */
    struct tt_expectations expectations;
    struct tt_waivers waivers;

    /* For the record. Each may be NULL. */
    const char *station;
    const char *operator_name;
    const char *label;
    struct tt_replay replay;
};

/* The number of points in the record of a run that is not cut short. */
size_t tt_run_point_count(const struct tt_run *run);

/* The start and the end event are the caller's, who opens the link and saves the record. */
void tt_run(const struct tt_run *run, struct tt_summary *summary);

#endif
