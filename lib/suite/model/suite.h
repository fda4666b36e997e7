/* A suite, loaded and checked: once it loads, no case can fail for the suite's own syntax. */
#ifndef TT_SUITE_MODEL_SUITE_H
#define TT_SUITE_MODEL_SUITE_H

#include "suite/model/checks.h"
#include "suite/model/map.h"

enum {
    TT_DIGEST_SIZE = 65
};

struct tt_suite {
    const char *name;
    const char *source; /* loads it again from anywhere: a shipped name, or an absolute path */
    char digest[TT_DIGEST_SIZE]; /* SHA-256 of its files' text, in hex */
    struct tt_words files;       /* the paths of those files */
    struct tt_words extends;     /* the suites that it builds on, nearest first, as written */
    struct tt_words left_out;    /* their cases that use a row which it removes */
    struct tt_words notes;       /* for the user, on how its files were read */
    struct tt_words warnings;    /* for its author: untested rows, idle tags, repeated codes */
    const char *device;
    const char *manual;   /* may be NULL */
    const char *emulator; /* may be NULL */
    struct tt_place factory;

    bool is_generic;                   /* it takes a map */
    struct tt_map_file *map;           /* NULL if none was given */
    struct tt_map_options map_options; /* that read the map again, without its file */

    struct tt_mode *modes; /* the first is `main` */
    size_t mode_count;
    struct tt_parameter *parameters;
    size_t parameter_count;
    const struct tt_parameter **parameters_by_name;
    struct tt_parameters controls; /* those that have the key `controls` */
    struct tt_commands commands;
    struct tt_commands telegrams;
    const struct tt_frames *frames; /* may be NULL */
    struct tt_check *checks;
    size_t check_count;
    const struct tt_command *save; /* NULL if the unit stores each write at once */
    const struct tt_command *restart;

    struct tt_steps identify;
    struct tt_argument *identity;
    size_t identity_count;
    struct tt_option *options;
    size_t option_count;
    struct tt_steps bench;
    struct tt_steps read_state; /* these capture `state`; empty if the unit has none */
    struct tt_steps enter_state;
    struct tt_value asleep_state;  /* in which it answers nothing; missing if it has none */
    struct tt_needs wake_needs;    /* to wake one that comes in that state */
    struct tt_words bench_changes; /* as requested */
    struct tt_bindings classes;    /* of --allow, with what each risks */
    struct tt_erratum *errata;
    size_t erratum_count;
    struct tt_gap {
        const char *ref;
        const char *what;
        const char *why;
        bool is_unexplained; /* the suite does not name it; its cases pass it over */
    } * not_covered;
    size_t not_covered_count;
    struct tt_statement {
        const char *ref; /* may be NULL */
        const char *what;
        struct tt_words cases; /* globs */
    } * statements;
    size_t statement_count;
    struct tt_case *cases;
    size_t case_count;

    struct tt_arena arena;
};

/* Classes of --allow that a suite gets without naming them. */
#define TT_CLASS_SHORT_DELAY "short-delay"
#define TT_CLASS_UNPROVEN_FRAME "unproven-frame"

/* Whether each write to the parameter goes, or may go, to the EEPROM at once. */
bool tt_suite_stores_write(const struct tt_suite *suite, const struct tt_parameter *parameter);
/* Whether a reply delay can be tried without being stored, and taken back without a reply. */
bool tt_suite_can_try_delay(const struct tt_suite *suite, const struct tt_parameter *parameter);

/* Each returns NULL if there is none. */
const struct tt_parameter *tt_suite_parameter(const struct tt_suite *suite, const char *name);
const struct tt_mode *tt_suite_mode(const struct tt_suite *suite, const char *name);
const struct tt_template *tt_suite_identity(const struct tt_suite *suite, const char *name);
const struct tt_option *tt_suite_option(const struct tt_suite *suite, const char *name);

#endif
