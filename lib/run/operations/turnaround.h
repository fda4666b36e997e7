/* A two-wire adapter needs time to turn from sending to listening, and loses the start of a reply
 * that comes sooner. The unit still hears the adapter. So a reply delay, a rate or a mode that
 * makes the unit too quick is taken back by requests whose replies do not matter. */
#ifndef TT_RUN_OPERATIONS_TURNAROUND_H
#define TT_RUN_OPERATIONS_TURNAROUND_H

#include "run/model/unit.h"

/* Before any write that may reach the unit. */
void tt_turnaround_note_write(struct tt_unit *unit, const struct tt_parameter *parameter,
                              struct tt_value value);

/* Whether the whole run can use this value of a bench setting. A shorter reply delay is tried out,
 * and nothing in that is held against the unit. The level for the write must be in force. */
bool tt_turnaround_try(struct tt_unit *unit, const struct tt_parameter *parameter,
                       struct tt_value value);

/* As tt_search_unit(), but also finds a unit that the run has made too quick to be heard.
 * `is_due_here` says that silence may mean that too; otherwise the end of a reply must be heard. */
bool tt_turnaround_search(struct tt_unit *unit, bool searches_all, bool is_due_here);

/* After a case and its undo: whether it failed by a limit of the bench that is only now known.
 * The run keeps within that limit from now on, so the case can run once more. */
bool tt_turnaround_excuses(struct tt_unit *unit);

/* For the record; NULL if the bench has shown no such limit. It lives as long as the point. */
const char *tt_turnaround_warning(struct tt_unit *unit);

#endif
