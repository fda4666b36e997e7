/* Chooses the kind of link from the name of a port. */
#include <string.h>

#include "base/clock.h"
#include "link/can_port.h"
#include "link/port.h"
#include "link/pty.h"
#include "link/rfc2217.h"
#include "link/serial.h"
#include "link/slcan.h"
#include "link/socketcan.h"
#include "link/tcp.h"

/* A server takes a moment to free its port after the last client. */
enum {
    BUSY_TRIES = 5,
    BUSY_PAUSE_US = 250000
};

bool tt_link_is_url(const char *port)
{
    size_t length = strspn(port, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");

    return length && strncmp(port + length, "://", 3) == 0 && !tt_can_port_is_named(port);
}

bool tt_link_check_name(const char *port, struct tt_error *error)
{
    struct tt_arena arena = {0};
    struct tt_endpoint unused;

    if (tt_can_port_is_named(port) && !tt_can_port_check_name(port, error))
        return false;

    const char *carrier = tt_can_port_carrier(port, &arena);
    bool is_valid = !tt_link_is_url(carrier) || tt_endpoint_parse(&unused, carrier, false, error);

    tt_arena_clear(&arena);
    return is_valid;
}

static struct tt_link *open_remote(const char *url, const struct tt_line *line,
                                   struct tt_error *error)
{
    struct tt_endpoint endpoint;

    if (!tt_endpoint_parse(&endpoint, url, false, error))
        return NULL;
    for (int tries = 1;; tries++) {
        bool is_turned_away = false;
        struct tt_link *link = endpoint.is_rfc2217
                                   ? tt_rfc2217_open(&endpoint, line, &is_turned_away, error)
                                   : tt_tcp_open(&endpoint, line, &is_turned_away, error);

        if (!is_turned_away || tries == BUSY_TRIES)
            return link;
        tt_clock_sleep_until(tt_clock_now_us() + BUSY_PAUSE_US);
    }
}

static struct tt_link *open_can(const char *port, const struct tt_line *line,
                                struct tt_error *error)
{
    const char *interface = tt_can_port_interface(port);
    const struct tt_line serial = tt_can_port_carrier_line(port);
    struct tt_arena arena = {0};

    if (!tt_link_check_name(port, error))
        return NULL;
    if (interface)
        return tt_socketcan_open(interface, port, line, error);

    struct tt_link *carrier = tt_link_open(tt_can_port_carrier(port, &arena), &serial, error);

    tt_arena_clear(&arena);
    return carrier ? tt_slcan_open(carrier, port, line, error) : NULL;
}

struct tt_link *tt_link_open(const char *port, const struct tt_line *line, struct tt_error *error)
{
    struct tt_port claimed;

    if (!tt_can_port_suits(port, line, error))
        return NULL;
    if (tt_line_is_can(line))
        return open_can(port, line, error);
    if (tt_link_is_url(port))
        return open_remote(port, line, error);
    if (!tt_port_claim(&claimed, port, error))
        return NULL;
    return claimed.is_pty ? tt_pty_open(&claimed, line, error)
                          : tt_serial_open(&claimed, line, error);
}
