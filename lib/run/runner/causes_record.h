/* Causes as the record shows them. docs/tap.md describes the fields. */
#ifndef TT_RUN_RUNNER_CAUSES_RECORD_H
#define TT_RUN_RUNNER_CAUSES_RECORD_H

#include "record/data.h"
#include "run/runner/causes.h"

/* The command line that repeats a run, without its choice of cases. */
struct tt_replay {
    const char *command;    /* NULL if there is none */
    const char *order;      /* the options that only expectations need; may be NULL */
    const char *selection;  /* the run's own choice of cases; may be NULL */
    const char *first_case; /* for a fault in the set-up, which any case shows; may be NULL */
};

/* Adds `fault`, `party`, `cause` and the like to a point's details, or to an item of `also`. */
void tt_causes_record_fault(struct tt_data *map, const struct tt_fault *fault, size_t cause);

/* Adds the list `causes`. */
void tt_causes_record(struct tt_data *details, const struct tt_causes *causes,
                      const struct tt_replay *replay);

#endif
