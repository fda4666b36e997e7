/* The lines of a suite's requests and replies, which a log may hold between its telegrams.
 * They are told by their shape, and not judged. */
#ifndef TT_SURVEY_REPLIES_H
#define TT_SURVEY_REPLIES_H

#include "suite/suite.h"

struct tt_reply_lines {
    struct tt_reply_line {
        struct tt_template template;
        bool is_loose;    /* it has free text, so it may fit a damaged telegram */
        size_t firm_size; /* before that text */
        int key; /* a fixed byte, which rules out most lines at once; -1 if none has a fixed place
                  */
        size_t key_at;
    } * items;
    size_t count;
};

/* They live in `arena`. */
struct tt_reply_lines tt_reply_lines_of(const struct tt_suite *suite, struct tt_arena *arena);

/* Whether the text, which has no line end, is one of them. A line with free text counts only if
 * `least_firm` bytes come before that. */
bool tt_reply_lines_have(const struct tt_reply_lines *lines, const uint8_t *text, size_t size,
                         size_t least_firm);

#endif
