/* What can be checked of a stream without speaking to its source. A suite does not list these
 * checks: they follow from its `frames` and `telegrams`. */
#ifndef TT_SUITE_MODEL_CHECKS_H
#define TT_SUITE_MODEL_CHECKS_H

#include "suite/model/case.h"

/* What all frames of a protocol have in common, whatever their kind. */
struct tt_frames {
    struct tt_piece starts; /* any one of these bytes begins a frame */
    struct tt_choices headers;
    struct tt_choices opaque; /* beginnings of frames whose bodies are not checked */
    struct tt_piece reserved;
    struct tt_piece escape;
    struct tt_piece mark; /* before the checksum; empty if there is none */
    size_t digits;
    const struct tt_expression *checksum;
    struct tt_piece end;
    size_t longest;     /* 0 if there is no limit */
    uint64_t listen_us; /* 0 if a run does not listen */
};

enum tt_check_kind {
    TT_CHECK_STRAY,
    TT_CHECK_LINE_END,
    TT_CHECK_LENGTH,
    TT_CHECK_CHARACTERS,
    TT_CHECK_HEADER,
    TT_CHECK_SUM_PRESENT,
    TT_CHECK_SUM_SPELLING,
    TT_CHECK_SUM_VALUE,
    /* Each telegram has its own of these. */
    TT_CHECK_LAYOUT,
    TT_CHECK_VALUES,
    TT_CHECK_CHECKSUM,
    TT_CHECK_KINDS
};

struct tt_check {
    enum tt_check_kind kind;
    const struct tt_command *telegram; /* NULL if it applies to the whole stream */
    struct tt_case item;
};

#endif
