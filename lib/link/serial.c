#include "link/serial.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "base/clock.h"
#include "link/diagnosis.h"
#include "link/latency.h"
#include "link/rs485.h"
#include "link/stream.h"

enum {
    HOST_DELAY_US = 5000,       /* USB polling and scheduling, on top of an adapter's timer */
    UNKNOWN_LATENCY_US = 40000, /* adapters have been seen to hold bytes for 35 ms */
    RATE_TOLERANCE_PERCENT = 2,
    DRAIN_PATIENCE_US = 1000000,
};

struct serial_link {
    struct tt_stream stream;
    struct tt_port port;
    struct sp_port *handle; /* NULL for a node whose name libserialport does not know */
    struct tt_rs485_control rs485;
    bool has_lowered_latency;
};

static uint32_t find_resolution_us(const struct tt_port *port)
{
    uint32_t timer_ms = tt_latency_timer_ms(port);

    return timer_ms ? (uint32_t)TT_MS(timer_ms) + HOST_DELAY_US : UNKNOWN_LATENCY_US;
}

static bool has_output_waiting(const struct serial_link *self)
{
    int count = 0;

    return ioctl(self->stream.fd, TIOCOUTQ, &count) == 0 && count > 0;
}

static bool set_break(const struct serial_link *self, bool is_on)
{
    if (!self->handle)
        return ioctl(self->stream.fd, is_on ? TIOCSBRK : TIOCCBRK) == 0;
    return (is_on ? sp_start_break(self->handle) : sp_end_break(self->handle)) == SP_OK;
}

/* sp_drain() can block for ever, and does not see the bytes inside most USB adapters. */
static void let_output_leave(const struct serial_link *self)
{
    tt_clock_sleep_until(self->stream.idle_us + HOST_DELAY_US);

    uint64_t deadline_us = tt_clock_now_us() + DRAIN_PATIENCE_US;

    while (has_output_waiting(self) && tt_clock_now_us() < deadline_us)
        tt_clock_sleep_until(tt_clock_now_us() + HOST_DELAY_US);
}

static bool configure(const struct serial_link *self, const struct tt_line *line)
{
    struct sp_port_config *config;
    enum sp_parity parity = line->parity == 'E' ? SP_PARITY_EVEN : SP_PARITY_ODD;

    if (!self->handle)
        return tt_terminal_set_raw(self->stream.fd, line);
    if (sp_new_config(&config) != SP_OK)
        return false;
    sp_set_config_baudrate(config, (int)line->baud);
    sp_set_config_bits(config, line->data_bits);
    sp_set_config_parity(config, line->parity == 'N' ? SP_PARITY_NONE : parity);
    sp_set_config_stopbits(config, line->stop_bits);
    /* libserialport 0.1.1 leaves this member of a new configuration uninitialised. */
    sp_set_config_xon_xoff(config, SP_XONXOFF_DISABLED);

    bool accepted = sp_set_config(self->handle, config) == SP_OK;

    sp_free_config(config);
    /* libserialport hides damaged bytes, which are evidence here. */
    return accepted && tt_terminal_set_raw(self->stream.fd, NULL);
}

/* A driver that cannot do what it is asked picks something else, and reports success. */
static bool runs_at(int fd, const struct tt_line *line)
{
    struct tt_line actual;

    if (!tt_terminal_get_line(fd, &actual))
        return false;
    if (llabs((long long)actual.baud - line->baud) * 100 <=
        (long long)line->baud * RATE_TOLERANCE_PERCENT)
        actual.baud = line->baud;
    return tt_line_equal(&actual, line);
}

static enum tt_line_change serial_set_line(struct tt_link *link, const struct tt_line *line,
                                           struct tt_error *error)
{
    struct serial_link *self = (struct serial_link *)link;
    struct tt_terminal_settings before;
    int fd = self->stream.fd;

    let_output_leave(self);
    if (tt_terminal_save(fd, &before)) {
        if (configure(self, line) && runs_at(fd, line))
            return TT_LINE_CHANGED;
        if (tt_terminal_restore(fd, &before)) {
            tt_error_set(error, "the port cannot run at %s", tt_line_name(line).baud_and_frame);
            tt_error_hint(error, "Check --baud and --frame, or use another adapter.");
            tt_diagnosis_name_port(error, self->port.name);
            return TT_LINE_UNSUPPORTED;
        }
    }
    tt_stream_lost(&self->stream, errno, error);
    return TT_LINE_LOST;
}

static bool serial_set_rs485(struct tt_link *link, enum tt_rs485 mode, struct tt_error *error)
{
    struct serial_link *self = (struct serial_link *)link;

    let_output_leave(self);

    bool is_entered = tt_rs485_enter(&self->rs485, self->stream.fd, mode);

    link->traits.rs485 = self->rs485.mode;
    if (is_entered)
        return true;
    if (errno != ENOTTY && errno != EINVAL)
        return tt_error_set(error, "cannot set the RS-485 direction: %s", strerror(errno));
    tt_error_set(error, "the port's driver has no %s",
                 mode == TT_RS485_KERNEL ? "RS-485 mode" : "RTS line");
    return tt_error_hint(
        error, "Most USB adapters turn the line around themselves, and need no --rs485.%s",
        mode == TT_RS485_KERNEL ? " If RTS does it, give --rs485 rts." : "");
}

static bool serial_write(struct tt_link *link, const uint8_t *data, size_t size,
                         struct tt_error *error)
{
    struct serial_link *self = (struct serial_link *)link;

    if (!tt_rs485_take_line(&self->rs485, self->stream.fd))
        return tt_stream_lost(&self->stream, errno, error);

    bool is_written = tt_stream_write(link, data, size, error);
    bool is_released = tt_rs485_release_line(&self->rs485, self->stream.fd, self->stream.idle_us);

    return is_written && (is_released || tt_stream_lost(&self->stream, errno, error));
}

static bool serial_send_break(struct tt_link *link, uint64_t length_us, struct tt_error *error)
{
    struct serial_link *self = (struct serial_link *)link;

    let_output_leave(self);
    if (!tt_rs485_take_line(&self->rs485, self->stream.fd) || !set_break(self, true))
        return tt_stream_lost(&self->stream, errno, error);
    tt_clock_sleep_until(tt_clock_now_us() + length_us);
    return (set_break(self, false) &&
            tt_rs485_release_line(&self->rs485, self->stream.fd, tt_clock_now_us())) ||
           tt_stream_lost(&self->stream, errno, error);
}

static void serial_close(struct tt_link *link)
{
    struct serial_link *self = (struct serial_link *)link;
    bool is_open = self->stream.fd >= 0;

    if (is_open) {
        let_output_leave(self);
        /* close() would wait half a minute for output that is stuck. */
        if (has_output_waiting(self))
            tcflush(self->stream.fd, TCOFLUSH);
        tt_rs485_enter(&self->rs485, self->stream.fd, TT_RS485_NONE);
        ioctl(self->stream.fd, TIOCNXCL);
    }
    if (self->has_lowered_latency)
        tt_latency_put_back(&self->port);
    tt_port_release(&self->port);
    if (is_open && self->handle)
        sp_close(self->handle);
    if (self->handle)
        sp_free_port(self->handle);
    free(self);
}

/* libserialport knows a port only by the name that the kernel gave it. */
static int attach_by_number(struct serial_link *self)
{
    self->handle = NULL;
    if (!tt_port_has_driver(&self->port))
        return ENOTTY;
    self->stream.fd = self->port.fd;
    return ioctl(self->stream.fd, TIOCEXCL) == 0 ? 0 : errno;
}

/* libserialport opens the device again, and its later versions lock it, so the lock moves to
 * its descriptor. The first one stays open: closing it would pulse DTR, which resets some units.
 * Returns 0 or an errno. */
static int attach(struct serial_link *self)
{
    if (sp_get_port_by_name(self->port.device, &self->handle) != SP_OK)
        return attach_by_number(self);
    flock(self->port.fd, LOCK_UN);
    if (sp_open(self->handle, SP_MODE_READ_WRITE) != SP_OK)
        return errno ? errno : ENOTTY;
    sp_get_port_handle(self->handle, &self->stream.fd);
    if (flock(self->stream.fd, LOCK_EX | LOCK_NB) != 0)
        return EBUSY;
    if (fcntl(self->stream.fd, F_SETFD, FD_CLOEXEC) != 0 || ioctl(self->stream.fd, TIOCEXCL) != 0)
        return errno;
    return 0;
}

struct tt_link *tt_serial_open(const struct tt_port *port, const struct tt_line *line,
                               struct tt_error *error)
{
    static const struct tt_link_backend backend = {
        .now_us = tt_stream_now_us,
        .set_line = serial_set_line,
        .write = serial_write,
        .read = tt_stream_read,
        .send_break = serial_send_break,
        .set_rs485 = serial_set_rs485,
        .close = serial_close,
    };
    struct serial_link *self = tt_allocate(sizeof(*self));
    struct tt_link *link = &self->stream.link;

    self->port = *port;
    self->stream.fd = -1;
    self->stream.name = self->port.name;
    self->stream.lost_hint = "Check the adapter and its cable, and plug it in again.";
    link->backend = &backend;
    link->traits = (struct tt_link_traits){
        .kind = "serial",
        .has_wire = true,
        .sets_baud = true,
        .sets_frame = true,
        /* Its chips before version 0x30 stay at 8N1, and only a debug message has the version. */
        .may_ignore_frame = tt_port_driver_is(port, "ch341-uart"),
    };

    int cause = attach(self);

    if (cause || tt_link_set_line(link, line, error) != TT_LINE_CHANGED) {
        serial_close(link);
        if (cause)
            tt_diagnosis_explain(error, port->name, port->device, cause);
        return NULL;
    }
    self->has_lowered_latency = tt_latency_lower(port);
    link->traits.resolution_us = find_resolution_us(port);
    link->traits.sends_break = set_break(self, false);
    tcflush(self->stream.fd, TCIFLUSH);
    return link;
}
