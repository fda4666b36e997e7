#include "link/socketcan.h"

#include <errno.h>
#include <linux/can.h>
#include <linux/can/error.h>
#include <linux/can/raw.h>
#include <net/if.h>
#include <poll.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/can_frame.h"
#include "base/clock.h"
#include "link/can_interface.h"
#include "link/diagnosis.h"
#include "link/stream.h"

enum {
    RESOLUTION_US = 5000
};

struct socketcan_link {
    struct tt_link link;
    int fd;
    int lock_fd;
    char interface[IFNAMSIZ];
    char name[IFNAMSIZ + 8];
};

static bool report_bus_off(const struct socketcan_link *self, struct tt_error *error)
{
    tt_error_set(error, "the interface is bus-off, after too many errors on the bus");
    tt_error_hint(error,
                  "Check the wiring, the termination and every node's bit rate; then run: "
                  "ip link set %s type can restart",
                  self->interface);
    return tt_diagnosis_name_port(error, self->name);
}

static bool report(const struct socketcan_link *self, int cause, struct tt_error *error)
{
    if (cause == EAFNOSUPPORT || cause == EPROTONOSUPPORT) {
        tt_error_set(error, "this kernel has no CAN sockets");
        tt_error_hint(error, "Run: modprobe can_raw; or use an slcan adapter, as slcan:PATH.");
    } else if (cause == ENODEV || cause == ENXIO) {
        tt_error_set(error, "there is no such CAN interface");
        tt_error_hint(error, "To list them, run: ip link show type can");
    } else if (cause == ENETDOWN) {
        tt_error_set(error, "the interface is down");
        tt_error_hint(error, "Run: ip link set %s up type can bitrate %u", self->interface,
                      self->link.line.baud);
    } else if (cause == EADDRINUSE) {
        tt_error_set(error, "another telltale is using this interface");
        tt_error_hint(error, "To test several nodes of one bus, repeat --address in one run.");
    } else {
        tt_error_set(error, "the interface has failed: %s", strerror(cause));
    }
    return tt_diagnosis_name_port(error, self->name);
}

static enum tt_line_change socketcan_set_line(struct tt_link *link, const struct tt_line *line,
                                              struct tt_error *error)
{
    (void)error;
    return line->baud == link->line.baud ? TT_LINE_CHANGED : TT_LINE_UNSUPPORTED;
}

static bool socketcan_write(struct tt_link *link, const uint8_t *data, size_t size,
                            struct tt_error *error)
{
    struct socketcan_link *self = (struct socketcan_link *)link;
    struct tt_can_frame frame;
    ssize_t written;

    if (tt_can_unpack(&frame, data, size) != size)
        return tt_error_set(error, "%s: that is not a CAN frame", self->name);

    /* The flags are where the kernel has them. */
    struct can_frame raw = {.can_id = frame.id, .can_dlc = frame.length};

    memcpy(raw.data, frame.data, sizeof(frame.data));
    do
        written = write(self->fd, &raw, sizeof(raw));
    while (written < 0 && errno == EINTR);

    /* That is how it is while the only other node restarts, so the link is not lost. */
    bool is_full = written < 0 && (errno == ENOBUFS || errno == EAGAIN);

    link->traits.trouble =
        is_full ? "the interface's queue is full (ENOBUFS), as no node acknowledges its frames"
                : NULL;
    return written > 0 || is_full || report(self, errno, error);
}

static ssize_t hand_over(const struct can_frame *raw, uint8_t *buffer, size_t size)
{
    struct tt_can_frame frame = {.id = raw->can_id,
                                 .length = raw->can_dlc < TT_CAN_MOST_DATA ? raw->can_dlc
                                                                           : TT_CAN_MOST_DATA};
    uint8_t packed[TT_CAN_LARGEST_SIZE];

    if (!(frame.id & TT_CAN_EXTENDED))
        frame.id &= TT_CAN_REMOTE | TT_CAN_LARGEST_ID;
    memcpy(frame.data, raw->data, sizeof(frame.data));

    size_t count = tt_can_pack(packed, &frame);

    memcpy(buffer, packed, count < size ? count : size);
    return (ssize_t)(count < size ? count : size);
}

static ssize_t socketcan_read(struct tt_link *link, uint8_t *buffer, size_t size,
                              uint64_t deadline_us, struct tt_error *error)
{
    const struct socketcan_link *self = (struct socketcan_link *)link;

    for (;;) {
        uint64_t now_us = tt_clock_now_us();
        struct can_frame raw;
        ssize_t count = read(self->fd, &raw, sizeof(raw));

        if (count == sizeof(raw) && !(raw.can_id & CAN_ERR_FLAG))
            return hand_over(&raw, buffer, size);
        if (count == sizeof(raw)) {
            report_bus_off(self, error);
            return -1;
        }
        if (count < 0 && errno != EAGAIN && errno != EINTR) {
            report(self, errno, error);
            return -1;
        }
        if (now_us >= deadline_us)
            return 0;

        const struct timespec wait = tt_clock_timespec(deadline_us - now_us);

        ppoll(&(struct pollfd){.fd = self->fd, .events = POLLIN}, 1, &wait, NULL);
    }
}

static void socketcan_close(struct tt_link *link)
{
    struct socketcan_link *self = (struct socketcan_link *)link;

    if (self->fd >= 0)
        close(self->fd);
    if (self->lock_fd >= 0)
        close(self->lock_fd);
    free(self);
}

/* An abstract socket's name belongs to the interface's own namespace, and dies with its owner. */
static bool lock(struct socketcan_link *self, int index)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    int length =
        snprintf(address.sun_path + 1, sizeof(address.sun_path) - 1, "telltale-can-%d", index);

    self->lock_fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    return self->lock_fd >= 0 &&
           bind(self->lock_fd, (struct sockaddr *)&address,
                (socklen_t)(offsetof(struct sockaddr_un, sun_path) + 1 + (size_t)length)) == 0;
}

static bool check_bus(const struct socketcan_link *self, int index, struct tt_error *error)
{
    const struct tt_can_interface interface = tt_can_interface_ask(index);

    if (interface.is_bus_off)
        return report_bus_off(self, error);
    if (tt_can_interface_runs_at(&interface, self->link.line.baud))
        return true;
    tt_error_set(error, "the interface is at %u bit/s, not %u", interface.bit_rate,
                 self->link.line.baud);
    tt_error_hint(error,
                  "Give --baud %u; or take it down, and run: ip link set %s up type can bitrate %u",
                  interface.bit_rate, self->interface, self->link.line.baud);
    return tt_diagnosis_name_port(error, self->name);
}

static bool attach(struct socketcan_link *self, struct tt_error *error)
{
    const can_err_mask_t errors = CAN_ERR_BUSOFF;
    struct sockaddr_can address = {.can_family = AF_CAN};
    struct ifreq request = {0};

    memcpy(request.ifr_name, self->interface, sizeof(self->interface));
    self->fd = socket(PF_CAN, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, CAN_RAW);
    if (self->fd < 0 || ioctl(self->fd, SIOCGIFINDEX, &request) != 0)
        return report(self, errno, error);
    address.can_ifindex = request.ifr_ifindex;
    if (bind(self->fd, (struct sockaddr *)&address, sizeof(address)) != 0 ||
        setsockopt(self->fd, SOL_CAN_RAW, CAN_RAW_ERR_FILTER, &errors, sizeof(errors)) != 0 ||
        ioctl(self->fd, SIOCGIFFLAGS, &request) != 0 || !lock(self, address.can_ifindex))
        return report(self, errno, error);
    return request.ifr_flags & IFF_UP ? check_bus(self, address.can_ifindex, error)
                                      : report(self, ENETDOWN, error);
}

struct tt_link *tt_socketcan_open(const char *interface, const char *name,
                                  const struct tt_line *line, struct tt_error *error)
{
    static const struct tt_link_backend backend = {
        .now_us = tt_stream_now_us,
        .set_line = socketcan_set_line,
        .write = socketcan_write,
        .read = socketcan_read,
        .close = socketcan_close,
    };
    struct socketcan_link *self = tt_allocate(sizeof(*self));

    self->link = (struct tt_link){
        .backend = &backend,
        .traits = {.kind = "socketcan", .has_wire = true, .resolution_us = RESOLUTION_US},
        .line = *line,
    };
    self->lock_fd = -1;
    snprintf(self->interface, sizeof(self->interface), "%s", interface);
    snprintf(self->name, sizeof(self->name), "%s", name);
    if (attach(self, error))
        return &self->link;
    socketcan_close(&self->link);
    return NULL;
}
