/* The bytes of a request or a reply: literal runs, and placeholders between them. */
#ifndef TT_CODEC_TEMPLATE_H
#define TT_CODEC_TEMPLATE_H

#include "codec/expression.h"
#include "codec/picture.h"

struct tt_field {
    const char *name; /* what it is kept as; may be NULL */
    struct tt_picture picture;
    const struct tt_expression *is; /* NULL if the unit chooses the value */
    struct tt_set allowed;          /* empty if any value will do */
    struct tt_set invalid;          /* the forms that mean "no measurement" */
    struct tt_set bits;             /* their numbers and names, for messages */
};

struct tt_piece {
    const struct tt_field *field; /* NULL for a literal run */
    const uint8_t *bytes;
    size_t size;
};

enum {
    TT_MOST_PIECES = 400
};

struct tt_template {
    struct tt_piece *pieces;
    size_t count;
    bool is_hex;
    bool is_can;                          /* one frame, whose head is the first pieces */
    bool is_open_ended;                   /* only silence can tell that it is complete */
    const struct tt_template *equivalent; /* another encoding of the same reply; may be NULL */
};

struct tt_template_syntax;

typedef const struct tt_template *tt_template_parser(const char *text, size_t size,
                                                     const struct tt_template_syntax *syntax,
                                                     struct tt_arena *arena,
                                                     struct tt_error *error);

struct tt_template_syntax {
    bool is_hex;         /* literals are hex */
    const char *trailer; /* a placeholder to append, such as a CRC; may be NULL */
    bool is_reply;       /* it may capture */
    const struct tt_field *fields;
    size_t field_count;
    const struct tt_picture *value_picture; /* of {value}, unless it has its own; may be NULL */
    struct tt_resolver resolver;
    /* Told of each name that the template captures. May be NULL. */
    bool (*declare)(void *context, const char *name, struct tt_error *error);
    tt_template_parser *parse; /* a protocol's own; NULL for tt_template_parse() */
};

/* Returns NULL and fills `error` on failure. The result lives in `arena`. */
const struct tt_template *tt_template_parse(const char *text, size_t size,
                                            const struct tt_template_syntax *syntax,
                                            struct tt_arena *arena, struct tt_error *error);

/* Appends a request's bytes. Fails if a placeholder has no value, or one that does not fit. */
bool tt_template_render(const struct tt_template *template, const struct tt_scope *scope,
                        struct tt_bytes *out, struct tt_error *error);

/* Appends a reply as a person would write it, with pictures for what the unit chooses. */
void tt_template_describe(const struct tt_template *template, const struct tt_scope *scope,
                          struct tt_bytes *out);

/* The same before a run, when a name without a value is not yet known: it stays a placeholder. */
void tt_template_preview(const struct tt_template *template, const struct tt_scope *scope,
                         struct tt_bytes *out);

#endif
