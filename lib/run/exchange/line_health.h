/* Tells the bench's faults from the unit's. */
#ifndef TT_RUN_EXCHANGE_LINE_HEALTH_H
#define TT_RUN_EXCHANGE_LINE_HEALTH_H

#include "run/model/unit.h"

/* Listens to the idle line before the unit is judged. Halts the run, with what it heard, if the
 * line is noisy. */
bool tt_line_health_check(struct tt_unit *unit);

/* After a point has failed: if the line is noisy, the failure is no verdict, and the run halts. */
void tt_line_health_review_failure(struct tt_unit *unit);

/* What was wrong with the bench, though the result is sure. They live as long as the point. */
struct tt_words tt_line_health_warnings(struct tt_unit *unit);

#endif
