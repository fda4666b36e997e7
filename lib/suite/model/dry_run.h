/* Tries requests and replies with the values that are known before a run.
 * Each function that returns false fills `error` with the cause, without a position. */
#ifndef TT_SUITE_MODEL_DRY_RUN_H
#define TT_SUITE_MODEL_DRY_RUN_H

#include "suite/model/known.h"

/* A zeroed struct is empty. The caller frees `bytes`. */
struct tt_draft {
    struct tt_bytes bytes; /* with zeros for what is unknown */
    bool has_unknown_bytes;
    bool has_unknown_size;
};

/* Whether the request can be made. `draft` may be NULL. */
bool tt_dry_run_request(const struct tt_known *known, const struct tt_template *request,
                        struct tt_draft *draft, struct tt_error *error);

/* Whether one of the replies can match, with `known->value` in any {value} that it captures. */
bool tt_dry_run_replies(const struct tt_known *known, const struct tt_choices *replies,
                        struct tt_error *error);

/* Both of these. */
bool tt_dry_run_exchange(const struct tt_known *known, const struct tt_exchange *exchange,
                         struct tt_error *error);

/* The result of a template that stands for a value: missing if it is unknown. Its text lives in
 * `arena`. */
bool tt_dry_run_text(const struct tt_known *known, const struct tt_template *text,
                     struct tt_arena *arena, struct tt_value *value, struct tt_error *error);

/* A step's value for `known->parameter`, likewise. */
bool tt_dry_run_operand(const struct tt_known *known, const struct tt_operand *operand,
                        struct tt_arena *arena, struct tt_value *value, struct tt_error *error);

/* What is known while `value` is written to the parameter. */
struct tt_known tt_known_write(const struct tt_suite *suite, const struct tt_parameter *parameter,
                               struct tt_value value);

/* The number that a unit finds in a request: a picture rounds it to its own decimals. */
struct tt_value tt_dry_run_as_sent(const struct tt_template *request, struct tt_value value);

/* Whether the parameter's read can return the value. */
bool tt_dry_run_read(const struct tt_suite *suite, const struct tt_parameter *parameter,
                     struct tt_value value, struct tt_error *error);

/* Whether the value can be sent as it is with `write`, be accepted, and be read back. */
bool tt_dry_run_write(const struct tt_suite *suite, const struct tt_parameter *parameter,
                      const struct tt_exchange *write, struct tt_value value,
                      struct tt_error *error);

#endif
