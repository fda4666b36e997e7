/* Holds measured times against a step's limits, allowing for the link. */
#ifndef TT_RUN_EXCHANGE_TIMING_H
#define TT_RUN_EXCHANGE_TIMING_H

#include "run/model/scope.h"

/* Skips the case, and returns false, if the link cannot resolve the step's `time`. */
bool tt_timing_is_measurable(const struct tt_context *context, const struct tt_step *step);

bool tt_timing_is_late(const struct tt_context *context, const struct tt_step *step,
                       uint64_t took_us);
bool tt_timing_is_halting(const struct tt_context *context, const struct tt_step *step,
                          uint64_t pause_us);
bool tt_timing_is_steady(const struct tt_context *context, const struct tt_step *step,
                         const uint64_t *starts_us, size_t count);

/* Each records the measurement, and fails the point if it is out of limits. */
bool tt_timing_judge_reply(const struct tt_context *context, const struct tt_step *step,
                           uint64_t took_us);
bool tt_timing_judge_pause(const struct tt_context *context, const struct tt_step *step,
                           uint64_t pause_us);
bool tt_timing_judge_intervals(const struct tt_context *context, const struct tt_step *step,
                               const uint64_t *starts_us, size_t count);

#endif
