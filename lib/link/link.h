/* A byte stream to one unit: a serial port, a pty, a socket or an in-process emulator.
 * A link that is opened with a CAN line carries one frame (base/can_frame.h) a read or write. */
#ifndef TT_LINK_LINK_H
#define TT_LINK_LINK_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "base/error.h"
#include "base/line.h"

struct tt_link;

/* Who turns a two-wire line around. */
enum tt_rs485 {
    TT_RS485_NONE,    /* the adapter, or there is no need */
    TT_RS485_RTS,     /* the link, with RTS on while it sends */
    TT_RS485_RTS_LOW, /* the link, with RTS off while it sends */
    TT_RS485_KERNEL,  /* the port's driver */
};

/* As --rs485 spells them. TT_RS485_NONE has NULL, and stands for any other name. */
const char *tt_rs485_name(enum tt_rs485 mode);
enum tt_rs485 tt_rs485_parse(const char *name);

/* What a link can carry. A case that needs more is skipped. */
struct tt_link_traits {
    const char *kind;       /* "serial", "pty", "tcp", "rfc2217", "slcan", "in-process" ... */
    bool has_wire;          /* to a real UART, which must match the unit and may refuse a line */
    bool may_be_instant;    /* the far end may be a program, whose bytes take no time */
    bool sets_baud;         /* a change of rate reaches the unit */
    bool sets_frame;        /* so do parity and data bits */
    bool may_ignore_frame;  /* the driver reports any frame as set, though it may stay at 8N1 */
    bool sends_break;       /* and so does a break */
    bool takes_commands;    /* whole ones, as text: its firmware does the rest */
    uint32_t resolution_us; /* how late the link may deliver a byte that the unit has sent */
    enum tt_rs485 rs485;
    const char *trouble; /* why the last request may not have gone out; usually NULL */
};

bool tt_link_is_url(const char *port);

/* Whether `port` is spelled like one. It touches nothing. */
bool tt_link_check_name(const char *port, struct tt_error *error);

/* Opens a device path or URL, for this process alone. Returns NULL and fills `error` on failure.
 * The caller closes the link. */
struct tt_link *tt_link_open(const char *port, const struct tt_line *line, struct tt_error *error);

/* Puts the port's settings back, and closes it. Accepts NULL. */
void tt_link_close(struct tt_link *link);

/* Returns `adapter`, which now closes `carrier` with itself; or `carrier`, if `adapter` is NULL. */
struct tt_link *tt_link_stack(struct tt_link *adapter, struct tt_link *carrier);

const struct tt_link_traits *tt_link_traits(const struct tt_link *link);
uint64_t tt_link_now_us(const struct tt_link *link);

/* Only a serial port can have a mode. On failure the link is left with none. */
bool tt_link_set_rs485(struct tt_link *link, enum tt_rs485 mode, struct tt_error *error);

enum tt_line_change {
    TT_LINE_CHANGED,
    TT_LINE_UNSUPPORTED, /* the port cannot do it, and keeps its settings */
    TT_LINE_LOST,
};

/* Changes the line, once everything written has left at the old settings. Keeps unread input. */
enum tt_line_change tt_link_set_line(struct tt_link *link, const struct tt_line *line,
                                     struct tt_error *error);

/* Hands over all the bytes, without waiting for them to leave (unless RTS turns the line
 * around), and never blocks for long. Returns false if the link is lost. */
bool tt_link_write(struct tt_link *link, const uint8_t *data, size_t size, struct tt_error *error);

/* Once everything written has left, holds the line at space for at least `length_us`, and
 * returns when that is over. Only for a link that `sends_break`. False if the link is lost. */
bool tt_link_send_break(struct tt_link *link, uint64_t length_us, struct tt_error *error);

/* Waits for input until `deadline_us` on the link's clock, through any signal. A deadline in
 * the past takes what has already arrived.
 * Returns the number of bytes read, 0 at the deadline, or -1 if the link is lost. */
ssize_t tt_link_read(struct tt_link *link, uint8_t *buffer, size_t size, uint64_t deadline_us,
                     struct tt_error *error);

#endif
