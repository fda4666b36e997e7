/* Tells the bench's faults from the unit's. */
#ifndef TT_RUN_EXCHANGE_LINE_HEALTH_H
#define TT_RUN_EXCHANGE_LINE_HEALTH_H

#include "base/clock.h"
#include "run/model/unit.h"

/* How long noise or silence is waited out. */
#define TT_LONGEST_TROUBLE_US TT_SECONDS(8)
#define TT_WHILE_IDLE "while it should be idle"

/* Listens to the idle line before the unit is judged. Halts the run, with what it heard, if the
 * line is noisy. */
bool tt_line_health_check(struct tt_unit *unit);

/* Listens to the idle line for so long. Returns whether it heard noise, which is then in `heard`.
 */
bool tt_line_health_hears_noise(struct tt_unit *unit, uint64_t duration_us, struct tt_bytes *heard);

/* After `noise`: waits until nothing more comes. Halts the run if it does not end. */
bool tt_line_health_await_quiet(struct tt_unit *unit, const struct tt_bytes *noise);

/* Stops the run for noise, with its first bytes. `where` says when it comes. Returns false. */
bool tt_line_health_halt(struct tt_unit *unit, const char *where, const struct tt_bytes *heard);

/* What was wrong with the bench, though the result is sure. They live as long as the point. */
struct tt_words tt_line_health_warnings(struct tt_unit *unit);

#endif
