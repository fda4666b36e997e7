/* A device as its suite describes it: how to talk to it, and its tables.
 * docs/suite-language.md explains each part. All of it lives in the suite's arena. */
#ifndef TT_SUITE_MODEL_PROFILE_H
#define TT_SUITE_MODEL_PROFILE_H

#include "protocol/reply.h"

struct tt_words {
    const char **items;
    size_t count;
};

struct tt_erratum {
    const char *name;
    const char *ref;
    const char *text;
    struct tt_reading {
        const struct tt_erratum *erratum;
        const char *name;
        const char *text;
    } * readings;
    size_t reading_count;
};

/* Alternatives, any one of which will do. */
struct tt_choices {
    struct tt_choice {
        const struct tt_reading *reading; /* of an erratum; may be NULL */
        const struct tt_template *template;
        const struct tt_expression *expression; /* in a check */
        const struct tt_refusal *refusal;       /* in an outcome; NULL for these two: */
        bool is_accepted;
        bool is_silence;
    } * items;
    size_t count;
};

struct tt_rule {
    const struct tt_expression *check;
    const char *message; /* may be NULL */
};

struct tt_exchange {
    const struct tt_template *send; /* NULL if it only listens */
    struct tt_choices expect;
    struct tt_rule *rules;
    size_t rule_count;
    struct tt_words captures;
    uint64_t timeout_us; /* 0 for the dialect's */
    /* What to send instead, if the unit answers with this refusal. Both or neither are NULL. */
    const struct tt_exchange *fallback;
    const struct tt_refusal *fallback_after;
};

struct tt_refusal {
    const char *name;
    struct tt_choices replies;
};

struct tt_dialect {
    const struct tt_protocol *protocol;
    struct tt_exchange probe;
    const struct tt_template *clear;
    const struct tt_template *wake; /* may be NULL */
    struct tt_refusal *refusals;
    size_t refusal_count;
    struct tt_choices busy;
    uint64_t busy_timeout_us;
    const char *trailer; /* a placeholder that ends every template; may be NULL */
    struct tt_unsolicited unsolicited;
    uint64_t timeout_us;
    uint64_t reply_within_us;
    uint64_t pause_us; /* the rest that the unit needs after a reply */
    struct tt_value largest;
    struct tt_set spare_addresses;
    struct tt_set universal_addresses;
};

struct tt_option {
    const char *name;
    const struct tt_expression *when;
    const char *absent;
    const char *present;
};

/* What must hold before something may run. */
struct tt_needs {
    struct tt_need {
        const struct tt_option *option;
        bool is_fitted;
    } * options;
    size_t option_count;
    struct tt_words allow;
};

struct tt_level {
    const char *name;
    struct tt_value key; /* missing if only the manufacturer knows it */
    struct tt_value value;
    struct tt_needs needs;
    struct tt_exchange enter;
};

/* An index into a mode's levels, or one of these. */
enum {
    TT_LEVEL_UNKNOWN = -1,
    TT_LEVEL_AS_NEEDED = -2,
    TT_LEVEL_CURRENT = -3
};

struct tt_access {
    struct tt_level *levels;
    size_t level_count;
    struct tt_exchange read;
    uint64_t timeout_us;
    bool is_lost_on_error;
};

enum {
    TT_EFFECT_RESTART = 1,
    TT_EFFECT_SAVE = 2,
    TT_EFFECT_LOAD = 4
};

struct tt_steps {
    struct tt_step *items;
    size_t count;
};

enum {
    TT_ADDRESS_SIZE = 32
};

/* Where a unit listens. A mode leaves zero in the parts that it does not change. */
struct tt_place {
    struct tt_line line;
    char address[TT_ADDRESS_SIZE];
};

struct tt_mode {
    const char *name;
    struct tt_dialect dialect;
    struct tt_access access;
    struct tt_steps enter;
    struct tt_steps leave;
    struct tt_place forced;
    unsigned effects;
    uint64_t timeout_us;
    struct tt_needs needs;
    bool is_stored; /* the unit restarts in it */
};

/* What the rows of all tables have in common. */
struct tt_row {
    const char *name;
    const char *ref; /* may be NULL */
    const struct tt_mode *mode;
    struct tt_needs needs;
};

struct tt_parameters {
    const struct tt_parameter **items;
    size_t count;
};

enum tt_control {
    TT_CONTROLS_NOTHING,
    TT_CONTROLS_BAUD,
    TT_CONTROLS_FRAME,
    TT_CONTROLS_LINE, /* both */
    TT_CONTROLS_ADDRESS,
    TT_CONTROLS_REPLY_DELAY,
    TT_CONTROLS_ACKNOWLEDGE,
    TT_CONTROLS_STREAM,
};

enum tt_answered_at {
    TT_AT_OLD,
    TT_AT_NEW,
    TT_AT_EITHER
};

/* Whether a write stays out of the EEPROM, in a unit that needs no save. */
enum tt_volatility {
    TT_NOT_VOLATILE,
    TT_VOLATILE,
    TT_MAY_BE_VOLATILE
};

struct tt_parameter {
    struct tt_row row;
    size_t index;
    struct tt_value code;
    struct tt_field field; /* its picture, and what a read may return */
    struct tt_set allowed;
    struct tt_set tries;
    struct tt_exchange read;
    struct tt_exchange write;
    const struct tt_mode *write_mode; /* the row's own mode is the one that reads it */
    struct tt_parameters changes;
    struct tt_gate {
        const struct tt_parameter *parameter;
        const struct tt_expression *value;
    } gate; /* what another setting must be while this one is written; zero if nothing */
    struct tt_gate hold; /* the same, but it stays so until the case is undone */
    enum tt_volatility volatility;
    int read_level;
    int write_level;
    enum tt_control controls;
    enum tt_answered_at answered_at;
    uint64_t settle_us; /* how long the unit need not answer after a write */
    bool is_text;
    bool is_writable;
    bool is_optional;
    bool applies_at_restart;
    bool applies_once_saved; /* takes effect only after a save and a restart */
    bool is_always_read;     /* a table or the dialect depends on it */
};

/* A row of `commands` or of `telegrams`. */
struct tt_command {
    struct tt_row row;
    const struct tt_mode *dialect_mode; /* whose dialect its bytes are in */
    struct tt_exchange exchange;
    struct tt_bindings arguments;
    struct tt_parameters changes;
    bool changes_access;
    bool is_stored;     /* it writes to the EEPROM, outside any parameter */
    const char *leaves; /* what it changes for good; may be NULL */
    int level;
    unsigned effects;
    uint64_t least_us; /* of a restart */
    uint64_t most_us;
    /* NULL unless it is a telegram with a `body`. The exchange then expects that body. */
    const struct tt_template *kind;
    struct tt_choices repeat; /* the forms of its group; optional, even with a `body` */
};

struct tt_commands {
    struct tt_command *items;
    size_t count;
};

bool tt_words_have(const struct tt_words *words, const char *word);
/* NULL if there is none. */
const struct tt_refusal *tt_dialect_refusal(const struct tt_dialect *dialect, const char *name);
/* Whether each of its replies has one. */
bool tt_exchange_has_checksum(const struct tt_exchange *exchange);
bool tt_parameter_sets_line(const struct tt_parameter *parameter);
bool tt_parameter_moves_unit(const struct tt_parameter *parameter);
/* Whether one write puts a value into effect, with no other mode, gate or restart. */
bool tt_parameter_is_plain(const struct tt_parameter *parameter);

/* What a value of the parameter stands for: its meaning, or else itself. */
struct tt_value tt_parameter_meaning(const struct tt_parameter *parameter, struct tt_value value);

/* Sets the line or address in `place` that this value selects. False if it selects none. */
bool tt_parameter_move(const struct tt_parameter *parameter, struct tt_value value,
                       struct tt_place *place);

bool tt_place_equal(const struct tt_place *a, const struct tt_place *b);

#endif
