/* Puts into words why an expression is false, so that no message has to show one. */
#ifndef TT_CODEC_WORDING_H
#define TT_CODEC_WORDING_H

#include "codec/template.h"

struct tt_wording {
    const struct tt_scope *scope;
    /* The reply that the values came from, whose fields name their bits and values. May be NULL. */
    const struct tt_template *reply;
    struct tt_bytes *out;
};

/* Appends a sentence such as "speed is 80, but must be at most 75". The author's `message`, which
 * may be NULL, goes first. */
void tt_wording_failure(const struct tt_wording *wording, const struct tt_expression *expression,
                        const char *message);

/* Appends its value, as in "the result from n (100) is 300". */
void tt_wording_result(const struct tt_wording *wording, const struct tt_expression *expression);

/* Appends what the names in it stand for, as in "speed is 80 and unit is "M"". */
void tt_wording_values(const struct tt_wording *wording, const struct tt_expression *expression);

#endif
