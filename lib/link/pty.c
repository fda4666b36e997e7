/* A pty has no wire: the far end learns the rate of a byte by looking at the settings when it
 * reads it. So the settings must not change while bytes may be unread. Nothing tells when they
 * have been read, except an answer; without one, the link waits. */
#include "link/pty.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "base/clock.h"
#include "link/stream.h"

enum {
    RESOLUTION_US = 5000,
    READER_DELAY_US = 80000, /* how long a busy machine may keep the far end from reading */
};

struct pty_link {
    struct tt_stream stream;
    struct tt_port port;
    bool answered;      /* input has arrived since the last write */
    size_t older_input; /* unread bytes from before that write, which prove nothing */
};

static void let_output_leave(const struct pty_link *self)
{
    tt_clock_sleep_until(self->stream.idle_us + (self->answered ? 0 : READER_DELAY_US));
}

static enum tt_line_change pty_set_line(struct tt_link *link, const struct tt_line *line,
                                        struct tt_error *error)
{
    struct pty_link *self = (struct pty_link *)link;

    if (!tt_line_equal(line, &link->line))
        let_output_leave(self);
    if (tt_terminal_set_raw(self->port.fd, line))
        return TT_LINE_CHANGED;
    tt_stream_lost(&self->stream, errno, error);
    return TT_LINE_LOST;
}

static bool pty_write(struct tt_link *link, const uint8_t *data, size_t size,
                      struct tt_error *error)
{
    struct pty_link *self = (struct pty_link *)link;
    int waiting = 0;

    ioctl(self->port.fd, FIONREAD, &waiting);
    self->older_input = (size_t)waiting;
    self->answered = false;
    return tt_stream_write(link, data, size, error);
}

static ssize_t pty_read(struct tt_link *link, uint8_t *buffer, size_t size, uint64_t deadline_us,
                        struct tt_error *error)
{
    struct pty_link *self = (struct pty_link *)link;
    ssize_t count = tt_stream_read(link, buffer, size, deadline_us, error);

    if (count > (ssize_t)self->older_input)
        self->answered = true;
    else if (count > 0)
        self->older_input -= (size_t)count;
    return count;
}

static void pty_close(struct tt_link *link)
{
    struct pty_link *self = (struct pty_link *)link;

    if (!self->answered)
        let_output_leave(self);
    tt_port_release(&self->port);
    free(self);
}

struct tt_link *tt_pty_open(const struct tt_port *port, const struct tt_line *line,
                            struct tt_error *error)
{
    static const struct tt_link_backend backend = {
        .now_us = tt_stream_now_us,
        .set_line = pty_set_line,
        .write = pty_write,
        .read = pty_read,
        .close = pty_close,
    };
    struct pty_link *self = tt_allocate(sizeof(*self));
    struct tt_link *link = &self->stream.link;

    self->port = *port;
    self->answered = true;
    self->stream.fd = port->fd;
    self->stream.name = self->port.name;
    self->stream.lost_hint = "Check that the program at the other end of the pty is running.";
    link->backend = &backend;
    link->traits = (struct tt_link_traits){
        .kind = "pty", .may_be_instant = true, .sets_baud = true, .resolution_us = RESOLUTION_US};
    if (tt_link_set_line(link, line, error) != TT_LINE_CHANGED) {
        pty_close(link);
        return NULL;
    }
    tcflush(port->fd, TCIFLUSH);
    return link;
}
