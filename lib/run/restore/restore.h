/* Puts the unit back at the end of the run. */
#ifndef TT_RUN_RESTORE_RESTORE_H
#define TT_RUN_RESTORE_RESTORE_H

#include "run/model/unit.h"

/* Brings back the stored settings, the live ones and the level, and reads them back. It runs
 * even if the run has halted, and a further interrupt stops it. On success it deletes the journal.
 * Returns what still differs or is unknown, as text that lives as long as the point. */
struct tt_words tt_restore_unit(struct tt_unit *unit);

/* Fills `error` with the differences, and what to run. */
void tt_restore_describe(const struct tt_unit *unit, const struct tt_words *differences,
                         struct tt_error *error);

#endif
