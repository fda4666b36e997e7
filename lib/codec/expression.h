/* The arithmetic and logic of suite files. Parsing settles every name, so evaluation cannot
 * fail: what has no answer, such as a division by zero, is the missing value. */
#ifndef TT_CODEC_EXPRESSION_H
#define TT_CODEC_EXPRESSION_H

#include "base/error.h"
#include "codec/bindings.h"

struct tt_expression;

/* What is asked of a name: its value, or current(name), stored(name) and so on. */
enum tt_aspect {
    TT_PLAIN,
    TT_CURRENT,
    TT_STORED,
    TT_MEANING,
    TT_OTHER
};

struct tt_reference {
    enum tt_aspect aspect;
    const char *name; /* a resolver may replace it */
    bool is_constant; /* a resolver sets this, with `constant`, if it knows the value now */
    struct tt_value constant;
};

/* Judges each name while an expression is parsed. */
struct tt_resolver {
    void *context;
    bool (*resolve)(void *context, struct tt_reference *reference, struct tt_error *error);
};

/* Gives each name its value while an expression is evaluated. */
struct tt_scope {
    const void *context;
    struct tt_value (*look_up)(const void *context, enum tt_aspect aspect, const char *name);
    double character_ms;
    const uint8_t *frame; /* for checksums: the bytes before the placeholder */
    size_t frame_size;
    const struct tt_bindings *bindings; /* plain names, ahead of `look_up`; may be NULL */
};

/* Returns NULL and fills `error` on failure. The result lives in `arena`. */
const struct tt_expression *tt_expression_parse(const char *text,
                                                const struct tt_resolver *resolver,
                                                struct tt_arena *arena, struct tt_error *error);

/* `scope` may be NULL if the resolver made every name a constant. */
struct tt_value tt_expression_evaluate(const struct tt_expression *expression,
                                       const struct tt_scope *scope);

/* Whether its value is true. */
bool tt_expression_holds(const struct tt_expression *expression, const struct tt_scope *scope);

typedef void tt_name_visitor(void *context, enum tt_aspect aspect, const char *name);

/* Calls `visit` for each name in it. */
void tt_expression_visit(const struct tt_expression *expression, tt_name_visitor *visit,
                         void *context);

/* As written. */
const char *tt_expression_text(const struct tt_expression *expression);
/* The name that it consists of; NULL if it is anything else. */
const char *tt_expression_name(const struct tt_expression *expression);
bool tt_expression_has_checksum(const struct tt_expression *expression);

/* Whether each name in it has a value. */
bool tt_expression_has_every_value(const struct tt_expression *expression,
                                   const struct tt_scope *scope);

#endif
