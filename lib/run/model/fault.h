/* What a unit did wrong, as data. docs/tap.md lists the kinds and the phases. */
#ifndef TT_RUN_MODEL_FAULT_H
#define TT_RUN_MODEL_FAULT_H

#include "codec/value.h"

enum tt_fault_kind {
    TT_FAULT_NO_REPLY,
    TT_FAULT_WRONG_REPLY,
    TT_FAULT_CHECKSUM,
    TT_FAULT_REFUSED,
    TT_FAULT_NOT_REFUSED,
    TT_FAULT_STRAY_BYTES,
    TT_FAULT_BUSY,
    TT_FAULT_TIMING,
    TT_FAULT_WRONG_VALUE,
    TT_FAULT_NOT_WRITTEN,
    TT_FAULT_WRITTEN_ANYWAY,
    TT_FAULT_SIDE_EFFECT,
    TT_FAULT_UNSTABLE,
    TT_FAULT_UNREADABLE,
    TT_FAULT_WRONG_STATE,
    TT_FAULT_INCONSISTENT,
    TT_FAULT_LOST_CONTACT,
    TT_FAULT_TELEGRAM,
    TT_FAULT_NOT_AS_ORDERED,
    TT_FAULT_KINDS
};

enum tt_phase {
    TT_PHASE_SETUP,
    TT_PHASE_STEPS,
    TT_PHASE_UNDO,    /* after a case */
    TT_PHASE_RESTORE, /* after the run */
};

/* An exchange in the transcript's notation. Zeroed if the fault has none. */
struct tt_evidence {
    const char *sent;
    const char *expected;
    const char *got;
    size_t differs_at;     /* the first wrong byte of `got`, from 1; 0 if there is none */
    size_t differs_column; /* where that byte starts in the text of `got`, from 0 */
};

/* Any of its texts may be NULL. */
struct tt_fault {
    enum tt_fault_kind kind;
    enum tt_phase phase;
    const char *subject; /* the parameter, command or telegram */
    const char *action;  /* what the runner was doing; the sentence begins with it */
    struct tt_evidence evidence;

    /* A fault of a setting has these in place of a `detail`. */
    struct tt_value due;
    struct tt_value actual;
    struct tt_value written;
    const char *provoked_by; /* the write that changed it, or those that may have */

    const char *detail; /* in the words of the protocol or of the suite */
};

const char *tt_fault_kind_name(enum tt_fault_kind kind);
const char *tt_phase_name(enum tt_phase phase);

/* It lives in `arena`. */
const char *tt_fault_sentence(const struct tt_fault *fault, struct tt_arena *arena);

#endif
