/* A case, after for-each has expanded it: steps with every name resolved. */
#ifndef TT_SUITE_MODEL_CASE_H
#define TT_SUITE_MODEL_CASE_H

#include "suite/model/position.h"
#include "suite/model/profile.h"

/* In the order in which a step's keys are searched for its kind. */
enum tt_step_kind {
    TT_STEP_READ,
    TT_STEP_WRITE,
    TT_STEP_DO,
    TT_STEP_POLL,
    TT_STEP_SEND,
    TT_STEP_EXPECT,
    TT_STEP_NEVER,
    TT_STEP_SET,
    TT_STEP_LISTEN,
    TT_STEP_ACCESS,
    TT_STEP_LEVEL,
    TT_STEP_MODE,
    TT_STEP_WAIT,
    TT_STEP_KEEP,
    TT_STEP_CHECK,
    TT_STEP_REQUIRE,
    TT_STEP_SURVEY, /* no suite writes it: it reports one of the suite's checks */
};

/* A value for a parameter. With neither an expression nor a text, it is `other` or `current`. */
struct tt_operand {
    const struct tt_expression *expression;
    const struct tt_template *text;
    bool is_other;
};

/* The line or address of one step, if it differs from the unit's. */
struct tt_line_override {
    const struct tt_template *baud;
    const struct tt_template *frame;
    const struct tt_template *address;
    bool is_previous;
};

enum tt_damage_kind {
    TT_UNDAMAGED,
    TT_DAMAGE_CUT,
    TT_DAMAGE_FLIP,
    TT_DAMAGE_SWAP,
    TT_DAMAGE_SPLIT
};

struct tt_damage {
    enum tt_damage_kind kind;
    long position;
    const struct tt_expression *pause;
};

struct tt_step {
    enum tt_step_kind kind;
    struct tt_position position;
    const struct tt_expression *when;
    bool is_repeated; /* by its own for-each */
    bool is_watched;  /* a later step listens for its effect */
    bool via_libmodbus;
    bool skips_probe; /* after silence; the next reply is the proof of life */
    bool changes_access;
    unsigned effects;
    const char *leaves; /* what it changes for good; may be NULL */
    int level;          /* to try it at, to enter, or to find */

    const struct tt_mode *mode;
    const struct tt_mode *dialect_mode; /* the mode whose dialect it uses; usually NULL */
    const struct tt_parameter *parameter;
    const struct tt_command *command;
    const struct tt_exchange *exchange; /* the row's, or the step's own version of it */
    struct tt_choices outcomes;         /* empty for `accepted`; the alternatives of a check */
    struct tt_operand *values;          /* the one to write, or those that a read may return */
    size_t value_count;
    struct tt_argument {
        const char *name;
        const struct tt_template *text;
    } * arguments;
    size_t argument_count;
    struct tt_parameters changes;
    struct tt_parameters uses; /* that its expressions name */
    const struct tt_line_override *line_override;
    struct tt_damage damage;
    const struct tt_expression *break_length;
    bool omits_break;
    bool omits_pause;           /* the request follows a reply as closely as the protocol allows */
    struct tt_line reply_frame; /* zeroed, unless the reply has its own; the rate is unused */

    const struct tt_expression *repeats_while;
    struct tt_kept {
        const char *name;
        const struct tt_expression *expression;
    } * kept; /* after each reply */
    size_t kept_count;

    const char *name;                       /* to keep */
    const char *message;                    /* of a failed check; the reason for a skip */
    const struct tt_expression *expression; /* to keep, require or wait for; `until` */
    const struct tt_expression *timeout;
    const struct tt_expression *earliest;
    const struct tt_expression *latest;
    const struct tt_expression *longest_pause;
    const struct tt_expression *within;
    const struct tt_expression *every;
    unsigned count; /* of samples; in a survey step, the index of the check */
};

struct tt_case {
    const char *id;
    const char *ref;   /* may be NULL */
    const char *title; /* may be NULL */
    struct tt_position position;
    bool is_eol;
    struct tt_needs needs;
    struct tt_steps steps;
    struct tt_steps undo; /* undoes changes that are not parameters */
    const char *if_cut;   /* what `undo` cannot restore if the case is cut; may be NULL */
};

/* How many bytes of a request of `size` come before the damage; 0 if it lies outside them. */
size_t tt_damage_position(const struct tt_damage *damage, size_t size);

bool tt_step_may_be_accepted(const struct tt_step *step);
/* For a step that only reads: whether something must be written to the unit first. */
bool tt_step_needs_key_or_mode(const struct tt_step *step, const struct tt_mode *main_mode);
/* The mode whose dialect the step's bytes are in. */
const struct tt_mode *tt_step_dialect_mode(const struct tt_step *step);

#endif
