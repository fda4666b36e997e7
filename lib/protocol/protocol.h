/* What a protocol asks of a master beyond the bytes of its templates. A dialect names one. */
#ifndef TT_PROTOCOL_PROTOCOL_H
#define TT_PROTOCOL_PROTOCOL_H

#include <stdbool.h>

#include "base/bytes.h"
#include "base/line.h"
#include "codec/match.h"

struct tt_link;

/* For units that sleep until a break wakes them. */
struct tt_wake_up {
    uint64_t break_us;
    uint64_t ignored_us; /* a break that is no longer than this must not wake the unit */
    uint64_t release_us; /* after its reply, a unit may still drive the line for this long */
    uint64_t marking_us; /* between the break and the request */
    uint64_t waking_us;  /* after the break; a request that starts within it may go unheard */
    uint64_t awake_us;   /* how long an idle unit is sure to stay awake */
};

/* A wrong reply, and the template that it comes closest to. */
struct tt_comparison {
    const struct tt_bytes *request; /* empty if none was sent */
    const struct tt_bytes *reply;
    const struct tt_template *expected;
    const struct tt_scope *scope;
    bool may_accept; /* the request need not be refused */
};

/* Any pointer but the name may be NULL. */
struct tt_protocol {
    const char *name;
    const char *title;   /* for messages */
    bool is_hex;         /* its templates and transcripts are written in hex */
    bool is_can;         /* and are CAN frames, as base/can_frame.h has them */
    const char *trailer; /* a placeholder that ends every template, such as a CRC */

    const char *broadcast; /* the address that every unit obeys, and none answers */
    int first_address;
    int last_address;    /* that a scan tries; 0 if the protocol does not number its units */
    int highest_address; /* that a user may give */
    const char *address_characters; /* if an address is one character: all of them */

    const struct tt_wake_up *wake_up;
    /* For a port at another rate than the suite's: the adapter there that speaks the protocol. */
    struct tt_link *(*open_adapter)(struct tt_link *carrier);
    bool has_one_line;  /* the suite's rate and frame are the only ones */
    bool finds_rate;    /* a unit tries one rate after another, until it meets a request */
    int master_address; /* 0 if a master has none */

    /* The silence before a frame. */
    uint64_t (*gap_us)(const struct tt_line *line);
    /* Whether the bytes are a whole frame, with the right checksum. */
    bool (*is_sound)(const uint8_t *frame, size_t size);
    /* Whether a reply, though it may be wrong, begins like one to this request. */
    bool (*answers)(const struct tt_bytes *request, const struct tt_bytes *reply);
    /* Appends what is wrong with `reply` in the protocol's own terms, and returns a name for
     * that flaw. Returns NULL, and appends nothing, if it has no more to say than the template. */
    const char *(*diagnose)(const struct tt_bytes *request, const struct tt_bytes *reply,
                            struct tt_bytes *out);
    /* The code of the function or service that a request asks for; -1 if it has none. */
    int (*function)(const struct tt_bytes *request);
    /* A name for the field that makes any unit refuse a request; NULL if there is none. */
    const char *(*bad_field)(const struct tt_bytes *request);
    /* Whether a reply is a sound refusal, even one that the suite does not list. */
    bool (*refusal_code)(const struct tt_bytes *reply, uint32_t *code);
    /* Appends a refusal whose code the protocol names better than a suite can; else false. */
    bool (*describe_refusal)(const struct tt_bytes *reply, struct tt_bytes *out);
    /* They append a request and a refusal as nouns: "a read of 0 registers",
     * "exception 03". A reply in which diagnose() finds nothing then accepts its request. */
    void (*name_request)(const struct tt_bytes *request, struct tt_bytes *out);
    bool (*name_refusal)(const struct tt_bytes *reply, struct tt_bytes *out);
    /* Likewise for the reply or refusal that a template stands for; false if it has no name. */
    bool (*name_template)(const struct tt_template *template, const struct tt_scope *scope,
                          struct tt_bytes *out);
    /* As `diagnose`, for flaws that show only beside the template, and with the name in `flaw`. */
    bool (*compare)(const struct tt_comparison *comparison, struct tt_bytes *flaw,
                    struct tt_bytes *out);
    /* The address of the unit that a request concerns, where its first bytes do not tell. */
    int (*addressee)(const struct tt_bytes *request);
    /* Likewise, for a reply that has no fault of its own, but is not the one expected. */
    bool (*contrast)(const struct tt_template *expected, const struct tt_match *match,
                     const struct tt_bytes *reply, struct tt_bytes *out);

    /* Block reads, all three or none. The first extends `block`, a read request, by the one that
     * follows it in the unit's table; it returns false, and changes nothing, if it cannot. */
    bool (*join_reads)(struct tt_bytes *block, const struct tt_bytes *next);
    /* Appends the template of the reply to such a request. */
    void (*spell_block_reply)(const struct tt_bytes *block, struct tt_bytes *out);
    /* Appends the reply that `single`, one of the reads in the block, would have got. */
    void (*cut_block_reply)(const struct tt_bytes *block, const struct tt_bytes *reply,
                            const struct tt_bytes *single, struct tt_bytes *out);

    /* Stands in for tt_template_parse(), to build frames around an author's fields. */
    tt_template_parser *parse;
    /* The size that a frame's start announces, which ends an open-ended reply; 0 if it is none. */
    size_t (*frame_size)(const uint8_t *data, size_t size);
    /* The value of `frame-count`. `answered` is the last request, or empty if it got no reply. */
    unsigned (*frame_count)(const struct tt_bytes *answered, double address);
    /* Whether `heard` holds another master's frame; if so, appends what it is. `sent` is the latest
     * of our own bytes, which the line may echo, and `request` the last frame of those. */
    bool (*finds_rival)(const struct tt_bytes *heard, const struct tt_bytes *sent,
                        const struct tt_bytes *request, struct tt_bytes *out);
};

extern const struct tt_protocol tt_ascii;
extern const struct tt_protocol tt_canopen;
extern const struct tt_protocol tt_modbus;
extern const struct tt_protocol tt_sdi12;
extern const struct tt_protocol tt_profibus;

/* For `diagnose`: appends the words, and returns the name. */
static inline TT_PRINTF(3) const
    char *tt_protocol_flaw(const char *name, struct tt_bytes *out, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    tt_bytes_vprintf(out, format, arguments);
    va_end(arguments);
    return name;
}

/* Each protocol in turn, starting with the default; NULL after the last. */
const struct tt_protocol *tt_protocol_at(size_t index);

#endif
