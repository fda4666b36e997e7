/* In what ways two faults, or the steps that showed them, are alike. Only data is compared, and
 * never the words of a message. */
#ifndef TT_RUN_RUNNER_LIKENESS_H
#define TT_RUN_RUNNER_LIKENESS_H

#include "run/model/fault.h"

/* Whether they are of one kind and at one level, with the same outcome due. */
bool tt_steps_want_same(const struct tt_step *a, const struct tt_step *b);

/* These accept NULL. Alike is written once in the suite, and repeated for different rows. */
bool tt_steps_are_alike(const struct tt_step *a, const struct tt_step *b);
bool tt_cases_are_alike(const struct tt_case *a, const struct tt_case *b);
/* The first part of an id; the second; the first and the last. */
bool tt_cases_share_area(const struct tt_case *a, const struct tt_case *b);
bool tt_cases_share_topic(const struct tt_case *a, const struct tt_case *b);
bool tt_cases_share_detail(const struct tt_case *a, const struct tt_case *b);
/* Whether the id of `item` ends in the topic of `other`, which has no detail. */
bool tt_case_details_topic(const struct tt_case *item, const struct tt_case *other);
bool tt_cases_share_undo(const struct tt_case *a, const struct tt_case *b);
/* Whether a step up to `last` names that row. With no `last`, any step may. */
bool tt_case_uses(const struct tt_case *item, const struct tt_step *last, const char *name);

/* The parameter, command or telegram that it concerns; NULL if there is none. */
const char *tt_fault_target(const struct tt_fault *fault);
/* The same, but NULL if the case only borrows it to test something else. */
const char *tt_fault_row(const struct tt_fault *fault);
/* That row, or else the topic of its case; NULL if it has neither. It may live in `arena`. */
const char *tt_fault_topic(const struct tt_fault *fault, struct tt_arena *arena);

bool tt_fault_wants_refusal(const struct tt_fault *fault);
/* Whether a rule or a check is false. */
bool tt_fault_is_of_rule(const struct tt_fault *fault);
bool tt_fault_rule_names(const struct tt_fault *fault, const char *name);
/* Whether a plain, valid request went wrong. */
bool tt_fault_is_outright(const struct tt_fault *fault);
bool tt_fault_lacks_crc(const struct tt_fault *fault);
bool tt_fault_misses_frame_end(const struct tt_fault *fault);
/* Whether its symptom says more than that something was wrong. */
bool tt_fault_is_distinctive(const struct tt_fault *fault);

/* Whether the same thing went wrong in the same way, whatever the subject. */
bool tt_faults_are_alike(const struct tt_fault *a, const struct tt_fault *b);
/* Whether both show one flaw of the framing, or are side effects of one write. */
bool tt_faults_share_flaw(const struct tt_fault *a, const struct tt_fault *b);
bool tt_faults_share_refusal(const struct tt_fault *a, const struct tt_fault *b);
bool tt_faults_share_request(const struct tt_fault *a, const struct tt_fault *b);
/* Whether the same bytes provoked both, and a later exchange showed it. */
bool tt_faults_share_lead_up(const struct tt_fault *a, const struct tt_fault *b);
bool tt_faults_share_function(const struct tt_fault *a, const struct tt_fault *b);
/* Whether one quantity is wrong in both, perhaps in different replies. */
bool tt_faults_share_field(const struct tt_fault *a, const struct tt_fault *b);

#endif
