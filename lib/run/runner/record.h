/* The details of a run's points. docs/tap.md describes the fields. */
#ifndef TT_RUN_RUNNER_RECORD_H
#define TT_RUN_RUNNER_RECORD_H

#include "run/model/unit.h"
#include "run/runner/runner.h"

/* Initialises the event of the unit's point, and returns its details. Its faults are added to
 * `causes`. The fields of the runner's own points go between this and tt_record_end(). */
struct tt_data *tt_record_begin(struct tt_event *event, const struct tt_unit *unit,
                                struct tt_causes *causes, size_t number, size_t points);
void tt_record_end(struct tt_data *details, const struct tt_unit *unit);

void tt_record_run(struct tt_data *details, const struct tt_run *run, const char *started);
void tt_record_identity(struct tt_data *details, const struct tt_unit *unit);
void tt_record_snapshot(struct tt_data *details, const struct tt_unit *unit);
void tt_record_restore(struct tt_data *details, const struct tt_summary *summary,
                       const struct tt_words *differences);

#endif
