/* Keeps the journal ahead of the unit, and reads one back. docs/safety.md lists the records.
 *
 * Whatever may change the unit first calls one of the `before` functions, and sends nothing if it
 * returns false. Each has the unit prove its identity, and puts on disk what is known and not there
 * yet: the snapshot, and every place that the unit may go to. It halts the run if the journal
 * cannot be written. */
#ifndef TT_RUN_OPERATIONS_UNDO_LOG_H
#define TT_RUN_OPERATIONS_UNDO_LOG_H

#include "run/journal/journal.h"
#include "run/model/unit.h"

struct tt_cases {
    const struct tt_case **items;
    size_t count;
};

bool tt_undo_log_before_change(struct tt_unit *unit);
/* A missing value is any. */
bool tt_undo_log_before_write(struct tt_unit *unit, const struct tt_parameter *parameter,
                              struct tt_value value);
/* Before the stored settings may change. */
bool tt_undo_log_before_store(struct tt_unit *unit);
/* Before the first step of a case. Its `undo`, if it has one, is pending from then on. */
bool tt_undo_log_before_case(struct tt_unit *unit, const struct tt_case *item);
/* As tt_undo_log_before_change(), where the unit cannot be asked, as before a power cycle. */
bool tt_undo_log_without_proof(struct tt_unit *unit);

void tt_undo_log_after_undo(struct tt_unit *unit, const struct tt_case *item);
/* The cases that began, and whose `undo` has not passed, oldest first. */
struct tt_cases tt_undo_log_pending(const struct tt_unit *unit);

/* Another unit has taken its place, so a later restore must be surer of the unit that it finds. */
void tt_undo_log_note_swap(struct tt_unit *unit);

/* NULL if there is none. */
const struct tt_journal *tt_undo_log_journal(const struct tt_unit *unit);
/* Deletes the journal, once the unit is as it came. */
void tt_undo_log_discard(struct tt_unit *unit);
/* Leaves any journal on the disk. Call it before the unit is freed. */
void tt_undo_log_close(struct tt_unit *unit);

/* Makes what is known of the unit that of the run that wrote `journal`. Takes the journal. */
bool tt_undo_log_resume(struct tt_unit *unit, struct tt_journal *journal, struct tt_error *error);

/* Replaces what `identify` has just read by what it read as the unit came, for `undo` steps. */
void tt_undo_log_recall_facts(struct tt_unit *unit);

/* Whether the run of a resumed journal may have written the parameter. */
bool tt_undo_log_has_write(const struct tt_unit *unit, const struct tt_parameter *parameter);
/* Whether it wrote this very value; or, with a missing value, sent a request that can have set any.
 * Only the journal of a unit without a serial number of its own has that. */
bool tt_undo_log_has_value(const struct tt_unit *unit, const struct tt_parameter *parameter,
                           struct tt_value value);

#endif
