#include "link/tcp.h"

#include <poll.h>
#include <stdlib.h>
#include <sys/socket.h>

#include "base/clock.h"
#include "link/connection.h"
#include "link/diagnosis.h"

enum {
    GREETING_PATIENCE_US = 100000, /* on top of the resolution */
    TELNET_COMMAND = 0xFF,
    TELNET_FIRST_NEGOTIATION = 0xFB,
    TELNET_LAST_LIKELY_OPTION = 44,
};

/* The line then only says how long bytes take. */
static enum tt_line_change tcp_set_line(struct tt_link *link, const struct tt_line *line,
                                        struct tt_error *error)
{
    (void)link, (void)line, (void)error;
    return TT_LINE_CHANGED;
}

static ssize_t tcp_read(struct tt_link *link, uint8_t *buffer, size_t size, uint64_t deadline_us,
                        struct tt_error *error)
{
    return tt_connection_read((struct tt_connection *)link, buffer, size, deadline_us, error);
}

static void tcp_close(struct tt_link *link)
{
    tt_connection_close((struct tt_connection *)link);
    free(link);
}

static bool is_negotiation(const uint8_t *bytes)
{
    return bytes[0] == TELNET_COMMAND && bytes[1] >= TELNET_FIRST_NEGOTIATION &&
           bytes[1] != TELNET_COMMAND && bytes[2] <= TELNET_LAST_LIKELY_OPTION;
}

/* A busy server hangs up, and a Telnet server negotiates. Neither may be taken for the unit,
 * whose own bytes stay unread. */
static bool hear_greeting(struct tt_connection *self, struct tt_error *error)
{
    struct pollfd watched = {.fd = self->stream.fd, .events = POLLRDHUP};
    const struct timespec wait =
        tt_clock_timespec(GREETING_PATIENCE_US + self->stream.link.traits.resolution_us);
    bool has_hung_up = ppoll(&watched, 1, &wait, NULL) > 0;
    ssize_t size = recv(watched.fd, self->first_input, sizeof(self->first_input), MSG_PEEK);

    /* Twice, as noise might look like one. */
    if (is_negotiation(self->first_input) && is_negotiation(self->first_input + 3) && size >= 6) {
        tt_error_set(error, "the server speaks Telnet, not raw TCP");
        tt_error_hint(error, "Write rfc2217:// in place of tcp://.");
        return tt_diagnosis_name_port(error, self->url.text);
    }
    self->input_size = size > 0 ? (size_t)size : 0;
    self->has_hung_up = has_hung_up;
    return !has_hung_up || tt_connection_turned_away(self, error);
}

struct tt_link *tt_tcp_open(const struct tt_endpoint *endpoint, const struct tt_line *line,
                            bool *is_turned_away, struct tt_error *error)
{
    static const struct tt_link_backend backend = {
        .now_us = tt_stream_now_us,
        .set_line = tcp_set_line,
        .write = tt_stream_write,
        .read = tcp_read,
        .close = tcp_close,
    };
    struct tt_connection *self = tt_allocate(sizeof(*self));
    struct tt_link *link = &self->stream.link;

    *link = (struct tt_link){
        &backend, {.kind = "tcp", .has_wire = true, .may_be_instant = true}, *line, NULL};
    if (tt_connection_open(self, endpoint, error) && hear_greeting(self, error))
        return link;
    *is_turned_away = self->has_hung_up;
    tcp_close(link);
    return NULL;
}
