/* Requests out and bytes in, over a link, with their times and a transcript.
 * Once the link is lost or the run is interrupted, every call returns at once. */
#ifndef TT_PROTOCOL_CHANNEL_H
#define TT_PROTOCOL_CHANNEL_H

#include <signal.h>

#include "link/link.h"
#include "protocol/heartbeat.h"
#include "protocol/protocol.h"
#include "protocol/transcript.h"

/* More than any reply; a unit that sends this much without an end is babbling. */
enum {
    TT_LONGEST_INPUT = 32768
};

/* How one request departs from the protocol's way. Zeroed, it does not. */
struct tt_send_options {
    uint64_t break_us; /* a break of this length goes first, needed or not */
    bool omits_break;
    uint64_t
        overrun_us; /* set to what the break took, if that spoils it; no request follows then */
    struct tt_line request_line; /* both zeroed, unless the reply comes in another frame */
    struct tt_line reply_line;
};

struct tt_channel {
    struct tt_link *link;
    const char *port; /* for messages */
    struct tt_line line;
    const struct tt_protocol *protocol;
    struct tt_transcript transcript;

    struct tt_bytes input;     /* received, and not yet judged */
    struct tt_bytes arrivals;  /* a uint64_t for each byte of `input` */
    uint64_t sent_us;          /* when the last request's last byte ended */
    uint64_t written_us;       /* when its last part was handed to the link */
    uint64_t replied_us;       /* when the last reply ended, or noise that may have been one */
    uint64_t pause_us;         /* the least rest between that and a request */
    uint64_t rest_us;          /* the one that the last request really had */
    uint64_t heard_us;         /* when the last byte arrived */
    uint64_t first_unasked_us; /* when something other than a reply first came; 0 until then */
    uint64_t bytes_heard;
    uint8_t first_sent;             /* of the last request: on Modbus, whom it was for */
    bool is_answered;               /* the last request is */
    bool may_hear_break;            /* one wire hands a break back as a 00 */
    struct tt_send_options options; /* the sender sets it, and clears it again */
    struct tt_bytes sent;           /* the latest bytes, which end in the last request */
    size_t request_size;
    size_t last_part_size;

    /* Whether bytes take their time on the line, as far as the replies have shown. */
    bool is_instant;
    bool hears_at_once; /* the far end does, even if it paces its replies */
    bool was_paced;
    unsigned whole_replies; /* that came all at once */

    bool is_mid_frame;        /* a drain ended on a busy line, so input may start anywhere */
    bool echoes;              /* the adapter hands back what is sent, which is then taken out */
    bool never_echoes;        /* that has been ruled out */
    unsigned turnarounds_due; /* one for each part of the request, until a reply begins */
    unsigned turnaround_bytes;
    bool is_unbiased; /* such a byte has come before a reply, so one may follow a reply too */
    struct tt_bytes skipped; /* the start of what was passed over since the last request */

    struct tt_junk {
        struct tt_bytes bytes; /* the first of them */
        uint64_t first_us;
        uint64_t last_us;
    } junk; /* noise and wrong replies since the last right one; a search does not empty it */

    struct tt_bytes overheard; /* in which to look for another master */
    bool has_listened;         /* and found the bus idle */
    bool has_rival;            /* that, and not the link, is why it `is_lost` */

    struct {
        uint32_t reply_id;    /* of the SDO channel that was last used; 0 if none was */
        unsigned passed_over; /* frames, since the last request */
        bool only_listens;    /* so a boot-up that passes for a heartbeat is unasked too */
        bool has_booted;      /* that node sent a boot-up that nothing waited for */
        struct tt_sdo sdo;
        struct tt_heartbeats heartbeats;
    } can;

    const volatile sig_atomic_t *interrupts; /* counted by a signal handler; may be NULL */
    int interrupts_handled;
    bool is_lost;
    struct tt_error loss;
};

/* The link stays the caller's. */
void tt_channel_init(struct tt_channel *channel, struct tt_link *link, const struct tt_line *line);
void tt_channel_free(struct tt_channel *channel);

bool tt_channel_is_interrupted(const struct tt_channel *channel);
bool tt_channel_is_stopped(const struct tt_channel *channel);
uint64_t tt_channel_now_us(const struct tt_channel *channel);

/* When the last byte was sent or heard. */
uint64_t tt_channel_last_activity_us(const struct tt_channel *channel);

/* Stops the channel because the bus has another master. The caller has set `loss`. */
void tt_channel_stop_for_rival(struct tt_channel *channel);

/* A pause long enough to be sure that a frame is over. */
uint64_t tt_channel_quiet_us(const struct tt_channel *channel);

/* False if the link cannot do it. */
bool tt_channel_set_line(struct tt_channel *channel, const struct tt_line *line);

/* When the pause after the last reply is over. */
uint64_t tt_channel_rested_us(const struct tt_channel *channel);

/* Collects input until then. */
void tt_channel_rest(struct tt_channel *channel);

/* Keeps the pause and the silence, or sends the break, that the protocol needs before a frame; then
 * sends it. */
void tt_channel_send(struct tt_channel *channel, const uint8_t *data, size_t size);

/* Sends at once, as part of the frame before. */
void tt_channel_continue(struct tt_channel *channel, const uint8_t *data, size_t size);

/* A view of it, valid until the next one is sent. */
struct tt_bytes tt_channel_last_request(const struct tt_channel *channel);

/* Waits until more input arrives, and returns false if none has by the deadline. */
bool tt_channel_fill(struct tt_channel *channel, uint64_t deadline_us);

/* Collects input until the line has been quiet for `quiet_us`, but not past `deadline_us`. */
void tt_channel_gather(struct tt_channel *channel, uint64_t quiet_us, uint64_t deadline_us);

/* How long so many bytes take on this link. */
uint64_t tt_channel_line_time_us(const struct tt_channel *channel, size_t size);

/* When the last part of the request ended, by what is now known of the link. */
uint64_t tt_channel_request_end_us(const struct tt_channel *channel);

/* Learns from a reply, which starts the input, whether the link takes line time. If it does not,
 * `sent_us` moves back to when the request was written. */
void tt_channel_time_reply(struct tt_channel *channel, size_t size);

/* When byte `index` of the input began. */
uint64_t tt_channel_arrival_us(const struct tt_channel *channel, size_t index);

/* Moves the first `size` bytes of input to the transcript. */
void tt_channel_take(struct tt_channel *channel, size_t size, enum tt_mark mark);

/* Adds the first `size` bytes of input to `junk`. Taking them as noise does that too. */
void tt_channel_note_junk(struct tt_channel *channel, size_t size);

/* From now on, each request is taken out of the input. */
void tt_channel_expect_echo(struct tt_channel *channel);

/* An unbiased bus makes a 00 or an FF as the driver lets go. Takes that byte, if the input
 * starts with one and it is the first since the request. */
bool tt_channel_take_turnaround(struct tt_channel *channel);

/* Takes everything as noise until `until_us`, and then until the line is quiet, within reason. */
void tt_channel_drain(struct tt_channel *channel, uint64_t until_us);

#endif
