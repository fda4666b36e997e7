/* A suite's telegrams, as far as a stream alone can judge them. What depends on the unit's
 * address, settings or options is widened to all that it could be. */
#ifndef TT_SURVEY_KINDS_H
#define TT_SURVEY_KINDS_H

#include "suite/suite.h"

struct tt_layout {
    struct tt_kind *kind;
    struct tt_template template;
    struct tt_template checksums; /* the same, with no other value checked */

    /* Its lines, for logs in which what lies between them has changed. The last is what follows
     * the last line end, and is often empty. */
    struct tt_layout_line {
        struct tt_template template;
        struct tt_piece end;
    } * lines;
    size_t line_count;
};

struct tt_kind {
    const struct tt_command *telegram;
    struct tt_layout *layouts;
    size_t layout_count;
    struct tt_layout *groups; /* the forms of what repeats */
    size_t group_count;
    struct tt_rule *rules;
    size_t rule_count;
    struct tt_words unchecked;
    bool checks_values;
    struct tt_finding *findings[TT_CHECK_KINDS]; /* NULL where it has no such check */
};

/* Everything lives in `arena`. */
void tt_kind_prepare(struct tt_kind *kind, const struct tt_suite *suite,
                     const struct tt_command *telegram, struct tt_arena *arena);

/* Fills in `lines` from `template`. */
void tt_layout_split(struct tt_layout *layout, struct tt_arena *arena);

/* A picture for any address of the suite's units. */
struct tt_picture tt_kind_address_picture(const struct tt_suite *suite, struct tt_arena *arena);

/* What a telegram's expressions can see, besides its fields. Each part may be zero. */
struct tt_known {
    const struct tt_bindings *arguments;
    size_t size;
    const struct tt_parameter *setting;
    struct tt_value supposed; /* the value of that setting */
};

/* `known` must outlive the scope. */
struct tt_scope tt_known_scope(const struct tt_known *known);

#endif
