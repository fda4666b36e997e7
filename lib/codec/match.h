/* Holds received bytes against a reply template: first their shape, then their values. */
#ifndef TT_CODEC_MATCH_H
#define TT_CODEC_MATCH_H

#include "codec/bindings.h"
#include "codec/template.h"

enum tt_fit {
    TT_FIT_WRONG_SHAPE,
    TT_FIT_INCOMPLETE, /* right so far */
    TT_FIT_WRONG_VALUE,
    TT_FIT_WRONG_CHECKSUM,
    TT_FIT_RIGHT,
};

struct tt_match {
    enum tt_fit fit;
    size_t size;                  /* of the frame, if its shape is right */
    size_t fault;                 /* the offset of the first byte that is wrong or missing */
    const struct tt_field *field; /* that it is in; NULL if it is in none */
    const char *missing; /* if it is incomplete: the first field that it lacks; may be NULL */
    int due_byte;        /* the fixed byte that belongs at `fault`; -1 if there is none */
    struct tt_bindings captures;
    char cause[256]; /* for a person; empty if the fit is right or incomplete */
};

/* Matches the start of `data`, or all of it if the template is open-ended or a CAN frame.
 * Captures live in `arena`, which is touched only once the shape is right. */
void tt_match(struct tt_match *match, const struct tt_template *template,
              const struct tt_scope *scope, const uint8_t *data, size_t size,
              struct tt_arena *arena);

struct tt_outline {
    enum tt_fit fit; /* wrong shape, incomplete or right */
    size_t size;     /* of the frame; or how many bytes fit, if it does not */
};

/* The shape alone, with no values and no words: for sifting many templates quickly. */
struct tt_outline tt_match_outline(const struct tt_template *template, const struct tt_scope *scope,
                                   const uint8_t *data, size_t size);

/* Whether `match` comes closer to its template than `other` does to its own. */
bool tt_match_is_closer(const struct tt_match *match, const struct tt_match *other);

#endif
