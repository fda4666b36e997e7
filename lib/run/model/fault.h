/* What went wrong, and whose fault it is, as data. docs/tap.md lists the kinds, the parties and
 * the phases. */
#ifndef TT_RUN_MODEL_FAULT_H
#define TT_RUN_MODEL_FAULT_H

#include "survey/survey.h"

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
    /* Why a point is unfinished. */
    TT_FAULT_NO_CONTACT,
    TT_FAULT_NOISE,
    TT_FAULT_LINK,
    TT_FAULT_OTHER_UNIT,
    TT_FAULT_BENCH_ERROR,
    TT_FAULT_SUITE_ERROR,
    TT_FAULT_INTERRUPTED,
    TT_FAULT_NOT_RESTORED,
    TT_FAULT_KINDS
};

enum tt_party {
    TT_PARTY_UNIT,
    TT_PARTY_BENCH,
    TT_PARTY_SUITE,
    TT_PARTY_UNKNOWN
};

enum tt_phase {
    TT_PHASE_SETUP,
    TT_PHASE_STEPS,
    TT_PHASE_UNDO,    /* after a case */
    TT_PHASE_RESTORE, /* after the run */
};

/* How the bytes that show a fault arrived. It tells whether the line can be to blame. */
enum tt_reception {
    TT_RECEPTION_CLEAN,       /* they look whole, but no checksum proves it */
    TT_RECEPTION_SOUND,       /* with the right checksum, or damaged as no line would */
    TT_RECEPTION_UNCONFIRMED, /* whole, but after a change that the unit may not have heard */
    TT_RECEPTION_SILENCE,
    TT_RECEPTION_DAMAGED,
    TT_RECEPTION_AMID_NOISE, /* a right reply, with other bytes before it */
    TT_RECEPTION_CLIPPED,    /* a right reply, but for its first bytes */
    TT_RECEPTION_START_UP,   /* what may be the message of a unit that starts */
};

/* Why a run stopped, or a point is unfinished. */
struct tt_blame {
    enum tt_fault_kind kind;
    enum tt_party party;
};

/* An exchange in the transcript's notation. Zeroed if the fault has none. */
struct tt_evidence {
    const char *sent;
    const char *expected;
    const char *got;
    size_t differs_at;       /* the first wrong byte of `got`, from 1; 0 if there is none */
    size_t differs_column;   /* where that byte starts in the text of `got`, from 0 */
    struct tt_words lead_up; /* the requests that provoked it, if `sent` does not show them */
};

/* What tells one root from another. The texts are names, not sentences; any may be NULL. */
struct tt_symptom {
    /* The request that provoked the fault. */
    const char *operation;      /* "read", "write", "command", "raw" or "probe" */
    const char *target;         /* its parameter or command */
    const char *function;       /* the protocol's code for it */
    const char *damage;         /* what was wrong with it on purpose */
    const char *bad_field;      /* for which any unit must refuse it, as the protocol names it */
    bool is_aftermath;          /* the fault showed in a later exchange */
    bool follows_other_address; /* the request before it went to another address */

    /* The reply. A refusal goes by its code, if the protocol has codes. */
    const char *due;    /* "accepted", "silence" or refusals, with commas between them */
    const char *answer; /* one of those, or NULL if it is none */
    const char *flaw;   /* of the frame, as the protocol names it */
    const char *part;   /* the field that is wrong, the rule that is broken, or the kind of time */
    const char *limits; /* of that field, if it has any */
    const char *found;  /* the kind of character that broke the form, or the rule's first value */

    const struct tt_step *step; /* in hand; NULL if the runner asked on its own */
};

/* Any of its texts may be NULL. */
struct tt_fault {
    enum tt_fault_kind kind;
    enum tt_party party;
    enum tt_phase phase;
    const char *subject; /* the parameter, command or telegram */
    const char *action;  /* what the runner was doing; the sentence begins with it */
    struct tt_evidence evidence;
    enum tt_reception reception;
    struct tt_symptom symptom;
    const struct tt_case *item; /* the case that shows it, if another point reports it */

    /* A fault of a setting has these in place of a `detail`. */
    struct tt_value due;
    struct tt_value actual;
    struct tt_value written;
    const char *provoked_by; /* the request or write that it came after, or those that it may */

    const char *detail; /* in the words of the protocol or of the suite */
};

const char *tt_fault_kind_name(enum tt_fault_kind kind);
const char *tt_party_name(enum tt_party party);
const char *tt_phase_name(enum tt_phase phase);

/* For a check of a stream that has offenders. Its texts are those that it is given. */
struct tt_fault tt_fault_of_check(const struct tt_check *check, const struct tt_finding *finding,
                                  const char *message);

/* These live in `arena`. */
struct tt_symptom tt_symptom_of_rule(const struct tt_expression *rule, const struct tt_scope *scope,
                                     struct tt_arena *arena);
const char *tt_fault_sentence(const struct tt_fault *fault, struct tt_arena *arena);
struct tt_fault tt_fault_copy(const struct tt_fault *fault, struct tt_arena *arena);

#endif
