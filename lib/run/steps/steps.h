/* Runs the steps of a case. Each function returns false once the case has failed, is to be
 * skipped, or the run has stopped. */
#ifndef TT_RUN_STEPS_STEPS_H
#define TT_RUN_STEPS_STEPS_H

#include "run/exchange/call.h"

bool tt_steps_run(struct tt_unit *unit, const struct tt_steps *steps);
bool tt_steps_run_one(struct tt_unit *unit, const struct tt_step *step);

/* talk.c: the steps that exchange bytes. */
bool tt_talk_read(struct tt_unit *unit, const struct tt_step *step);
bool tt_talk_write(struct tt_unit *unit, const struct tt_step *step);
bool tt_talk_call(struct tt_unit *unit, const struct tt_step *step, struct tt_call *call);

/* samples.c: `poll` and `listen`. */
bool tt_samples_run(struct tt_unit *unit, const struct tt_step *step);

/* listening.c: the checks that follow from `frames`. */
bool tt_listening_run(struct tt_unit *unit, const struct tt_step *step);

#endif
