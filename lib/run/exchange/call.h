/* One exchange with the unit, judged: every request that the runner sends goes through here. */
#ifndef TT_RUN_EXCHANGE_CALL_H
#define TT_RUN_EXCHANGE_CALL_H

#include "run/model/controls.h"
#include "run/model/scope.h"

enum tt_answer {
    TT_NO_ANSWER,
    TT_ACCEPTED,
    TT_REFUSED,
    TT_SILENT
};

struct tt_call {
    struct tt_context context;
    const struct tt_mode *mode;
    const struct tt_exchange *exchange;
    const struct tt_step *step; /* that says how to send and judge it; may be NULL */
    const char *action;         /* what a failure's message begins with; may be NULL */

    enum tt_acknowledgement acknowledgement;
    const struct tt_place *moves_to; /* if the unit accepts */
    enum tt_answered_at answered_at;
    uint64_t timeout_us; /* 0 for the usual */
    uint64_t extra_delay_us;
    bool only_listens;
    bool skips_noise;
    bool takes_any_refusal;
    bool must_not_answer; /* noise is fine; the expected reply is the fault */
    bool may_change;      /* the unit, so that no other unit must get it */
    bool is_repeatable;
    bool is_secret;
    bool is_trial; /* a failure is not held against the unit */

    /* Results. They live as long as the point. */
    enum tt_answer answer;
    bool is_among_noise;
    bool had_stray_byte; /* at an earlier attempt, which the unit may have carried out */
    bool was_silent;
    bool is_broken_off; /* the unit left a later request of the same transfer unanswered */
    struct tt_bindings captures;
    uint64_t started_us;
    struct tt_piece sent;
    struct tt_piece got;
    struct tt_fault *fault; /* a trial that has one is judged and repeated like any call, into it */
    size_t wrong_at;        /* in `got` */
    const struct tt_template *closest;
    const struct tt_context *closest_context;
    struct tt_symptom symptom; /* what is wrong with the reply */
};

/* A call for a parameter's read or write. `step` may be NULL. */
struct tt_call tt_call_for_parameter(struct tt_unit *unit, const struct tt_parameter *parameter,
                                     const struct tt_step *step, bool is_write);

/* True if the unit answered as it should. Captures are also added to the case's names. */
bool tt_call_run(struct tt_call *call);

/* For a read that the unit need not support. One that fails twice is left for other cases to
 * judge; but one that is wrong once and then right fails the point. */
bool tt_call_run_optional(struct tt_call *call);

/* These fail the point, with the call's bytes as the evidence, and return false. */
bool tt_call_fail(struct tt_call *call, enum tt_fault_kind kind, const char *format, ...)
    TT_PRINTF(3);
/* For a read whose value should have been `fault.due`. */
bool tt_call_fail_value(struct tt_call *read, struct tt_fault fault);

/* That fault with its evidence, for one who fails the point later. */
struct tt_fault tt_call_value_fault(struct tt_call *read, struct tt_fault fault);

/* Fails the point if the unit sends anything that it may not before `until_us`. */
bool tt_call_expect_quiet(struct tt_unit *unit, uint64_t until_us);

#endif
