/* Finds a reply in the input.
 *
 * The expected templates do the framing: input is read until one of them fits, or none can.
 * So a reply may span lines, or end in any byte. Frames that a unit sends on its own are told
 * by their first bytes, and passed over. */
#ifndef TT_PROTOCOL_REPLY_H
#define TT_PROTOCOL_REPLY_H

#include "codec/match.h"
#include "protocol/channel.h"

enum {
    TT_LONGEST_NOISE = 4096 /* a search gives up after so many bytes that fit nothing */
};

struct tt_unsolicited {
    struct tt_delimiters {
        struct tt_piece start;
        struct tt_piece end; /* empty if the frame has a fixed length */
        size_t plus;         /* bytes after the end, such as a checksum */
    } * kinds;
    size_t count;
};

struct tt_candidate {
    const struct tt_template *template; /* an empty one is silence */
    const struct tt_scope *scope;
    bool is_unlikely; /* once another fits, this one is not waited for */
};

struct tt_wait {
    const struct tt_candidate *candidates;
    size_t count;
    uint64_t deadline_us;                     /* for the first byte */
    const struct tt_unsolicited *unsolicited; /* NULL if none may come */
    bool skips_noise;                         /* the reply may start anywhere in the input */
};

enum tt_reply_kind {
    TT_REPLY_EXPECTED,
    TT_REPLY_WRONG,
    TT_REPLY_NONE
};

struct tt_reply {
    enum tt_reply_kind kind;
    size_t candidate; /* the one that fits, or comes closest */
    struct tt_match match;
    const char *flaw;      /* of a transfer that broke off; the match has the words for it */
    struct tt_bytes bytes; /* the caller frees these */
    bool is_broken_off;    /* the unit left a later request of the same transfer unanswered */
    uint64_t started_us;
    uint64_t pause_us;       /* the longest between two bytes of an expected reply */
    uint64_t unsolicited_us; /* when the first frame that was passed over began; 0 if none was */
};

/* Captures live in `arena`. */
void tt_reply_receive(struct tt_channel *channel, const struct tt_wait *wait,
                      struct tt_reply *reply, struct tt_arena *arena);

/* Listens until `until_us`, and past it to the end of an unsolicited frame. Returns false as soon
 * as anything else comes, with those bytes in `stray`. */
bool tt_reply_expect_none(struct tt_channel *channel, const struct tt_unsolicited *unsolicited,
                          uint64_t until_us, struct tt_bytes *stray);

#endif
