/* Only the server's answers say what its port does, so a setting counts once the answer carries
 * the value that was asked for. A server applies a setting at once, even to bytes that its port
 * has yet to send; so before a change, the link waits them out. */
#include "link/rfc2217.h"

#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/com_port.h"
#include "link/connection.h"
#include "link/diagnosis.h"

enum {
    ANSWER_PATIENCE_S = 3,
    HOST_DELAY_US = 5000,
    UNANSWERED_DELAY_US = 80000, /* how long a busy server may keep bytes from the unit */
    LARGEST_INPUT = 65536,       /* kept while an answer is awaited */
};

struct rfc2217_link {
    struct tt_connection connection;
    struct tt_com_port port;
    struct tt_bytes input;
    uint32_t wanted[TT_COM_STOP_BITS + 1];  /* by code */
    uint32_t answers[TT_COM_STOP_BITS + 1]; /* 0 until one comes */
    bool has_dtr;
    bool is_breaking;
    bool keeps_flow_control;
    struct tt_line original; /* zeroed until it is known */
    uint64_t burst_us;       /* the wire time of the last bytes written, until they are out */
    bool answered;           /* input has arrived since then */
};

static void take_data(void *context, const uint8_t *data, size_t size)
{
    struct rfc2217_link *self = context;

    tt_connection_note_input(&self->connection, data, size);
    if (self->input.size < LARGEST_INPUT)
        tt_bytes_append(&self->input, data, size);
    self->answered = true;
}

static void take_message(void *context, enum tt_com_code code, uint32_t value)
{
    struct rfc2217_link *self = context;

    if (code <= TT_COM_STOP_BITS)
        self->answers[code] = value;
    else if (code == TT_COM_CONTROL && value == TT_COM_DTR_ON)
        self->has_dtr = true;
    else if (code == TT_COM_CONTROL && (value == TT_COM_BREAK_ON || value == TT_COM_BREAK_OFF))
        self->is_breaking = value == TT_COM_BREAK_ON;
    else if (code == TT_COM_CONTROL && (value == TT_COM_XON_XOFF || value == TT_COM_RTS_CTS))
        self->keeps_flow_control = true;
}

static bool fail(const struct rfc2217_link *self, const char *message, const char *hint,
                 struct tt_error *error)
{
    tt_error_set(error, "%s", message);
    tt_error_hint(error, "%s", hint);
    return tt_diagnosis_name_port(error, self->connection.url.text);
}

/* Only the unit's bytes take time on the wire, and the stream would count all. */
static bool flush(struct rfc2217_link *self, struct tt_error *error)
{
    struct tt_bytes *output = &self->port.output;
    uint64_t idle_us = self->connection.stream.idle_us;
    bool is_sent = tt_connection_write(&self->connection, output->data, output->size, error);

    self->connection.stream.idle_us = idle_us;
    tt_bytes_truncate(output, 0);
    return is_sent;
}

static bool has_input(const struct rfc2217_link *self)
{
    return self->input.size > 0;
}

static bool has_negotiated(const struct rfc2217_link *self)
{
    return self->port.is_agreed || self->port.is_refused;
}

static bool has_answers(const struct rfc2217_link *self)
{
    return self->answers[TT_COM_BAUD] && self->answers[TT_COM_DATA_BITS] &&
           self->answers[TT_COM_PARITY] && self->answers[TT_COM_STOP_BITS];
}

static bool has_obeyed(const struct rfc2217_link *self)
{
    return memcmp(self->answers, self->wanted, sizeof(self->wanted)) == 0;
}

/* Returns false if the link is lost; true at the deadline too. */
static bool await(struct rfc2217_link *self, bool (*is_done)(const struct rfc2217_link *self),
                  uint64_t deadline_us, struct tt_error *error)
{
    uint8_t buffer[1024];
    bool is_last = false;

    while (flush(self, error)) {
        if (self->port.is_broken)
            return fail(self, "what the server sends is not RFC 2217",
                        "If it serves raw TCP, write tcp:// in place of rfc2217://.", error);
        if (is_done(self) || is_last)
            return true;
        is_last = tt_clock_now_us() >= deadline_us;

        ssize_t count =
            tt_connection_read(&self->connection, buffer, sizeof(buffer), deadline_us, error);

        if (count <= 0)
            return count == 0;
        tt_com_port_receive(&self->port, buffer, (size_t)count);
    }
    return false;
}

/* Sets the line, or with NULL asks what it is. Returns false if the link is lost. */
static bool request(struct rfc2217_link *self, const struct tt_line *line,
                    bool (*is_done)(const struct rfc2217_link *self), struct tt_error *error)
{
    memset(self->answers, 0, sizeof(self->answers));
    for (enum tt_com_code code = TT_COM_BAUD; code <= TT_COM_STOP_BITS; code++) {
        self->wanted[code] = line ? tt_com_value(line, code) : 0;
        tt_com_port_send_message(&self->port, code, self->wanted[code]);
    }
    return await(self, is_done, tt_clock_now_us() + TT_SECONDS(ANSWER_PATIENCE_S), error);
}

static bool report_mute(struct rfc2217_link *self, struct tt_error *error)
{
    self->original.baud = 0;
    return fail(self, "the server does not acknowledge the port's settings",
                "Check the network and the server, or use a raw port through tcp://.", error);
}

static bool ask(struct rfc2217_link *self, struct tt_error *error)
{
    return request(self, NULL, has_answers, error) &&
           (has_answers(self) || report_mute(self, error));
}

/* The answer to a question proves that the server has read all that was written before it. */
static bool let_output_leave(struct rfc2217_link *self, struct tt_error *error)
{
    uint64_t asked_us = tt_clock_now_us();
    uint64_t idle_us = self->connection.stream.idle_us;

    if (!self->burst_us)
        return true;
    if (!ask(self, error))
        return false;
    if (idle_us > asked_us + self->burst_us)
        self->burst_us = idle_us - asked_us;
    tt_clock_sleep_until(tt_clock_now_us() + self->burst_us +
                         (self->answered ? HOST_DELAY_US : UNANSWERED_DELAY_US));
    self->burst_us = 0;
    return true;
}

static bool report_unsupported(const struct rfc2217_link *self, const struct tt_line *line,
                               struct tt_error *error)
{
    tt_error_set(error, "the server does not run the port at %s",
                 tt_line_name(line).baud_and_frame);
    tt_error_hint(error, "Check --baud and --frame, and what the server's port can do.");
    return tt_diagnosis_name_port(error, self->connection.url.text);
}

static enum tt_line_change rfc2217_set_line(struct tt_link *link, const struct tt_line *line,
                                            struct tt_error *error)
{
    struct rfc2217_link *self = (struct rfc2217_link *)link;

    if (!let_output_leave(self, error) || !request(self, line, has_answers, error))
        return TT_LINE_LOST;
    if (has_obeyed(self))
        return TT_LINE_CHANGED;
    /* It may have taken a part of the change. */
    if (!request(self, &link->line, has_obeyed, error) ||
        !(has_obeyed(self) || report_mute(self, error)))
        return TT_LINE_LOST;
    report_unsupported(self, line, error);
    return TT_LINE_UNSUPPORTED;
}

static bool rfc2217_write(struct tt_link *link, const uint8_t *data, size_t size,
                          struct tt_error *error)
{
    struct rfc2217_link *self = (struct rfc2217_link *)link;
    struct tt_stream *stream = &self->connection.stream;
    uint64_t now_us = tt_clock_now_us();
    uint64_t start_us = stream->idle_us > now_us ? stream->idle_us : now_us;

    stream->idle_us = start_us + tt_line_time_us(&link->line, size);
    self->burst_us = stream->idle_us - now_us;
    self->answered = false;
    tt_com_port_send_data(&self->port, data, size);
    return flush(self, error);
}

static bool has_begun_break(const struct rfc2217_link *self)
{
    return self->is_breaking;
}

static bool has_ended_break(const struct rfc2217_link *self)
{
    return !self->is_breaking;
}

static bool set_break(struct rfc2217_link *self, bool is_on, struct tt_error *error)
{
    tt_com_port_send_message(&self->port, TT_COM_CONTROL,
                             is_on ? TT_COM_BREAK_ON : TT_COM_BREAK_OFF);
    return await(self, is_on ? has_begun_break : has_ended_break,
                 tt_clock_now_us() + TT_SECONDS(ANSWER_PATIENCE_S), error) &&
           (self->is_breaking == is_on ||
            fail(self, "the server does not acknowledge a break",
                 "Check that its port can send one, or use a local adapter.", error));
}

/* Each edge is acknowledged, so the network can only make the break, and the pause after it,
 * longer. */
static bool rfc2217_send_break(struct tt_link *link, uint64_t length_us, struct tt_error *error)
{
    struct rfc2217_link *self = (struct rfc2217_link *)link;

    if (!let_output_leave(self, error) || !set_break(self, true, error))
        return false;
    tt_clock_sleep_until(tt_clock_now_us() + length_us);
    return set_break(self, false, error);
}

static ssize_t rfc2217_read(struct tt_link *link, uint8_t *buffer, size_t size,
                            uint64_t deadline_us, struct tt_error *error)
{
    struct rfc2217_link *self = (struct rfc2217_link *)link;

    if (!has_input(self) && !await(self, has_input, deadline_us, error))
        return -1;
    if (size > self->input.size)
        size = self->input.size;
    if (size) {
        memcpy(buffer, self->input.data, size);
        tt_bytes_consume(&self->input, size);
    }
    return (ssize_t)size;
}

static void rfc2217_close(struct tt_link *link)
{
    struct rfc2217_link *self = (struct rfc2217_link *)link;
    struct tt_error unused;

    if (self->original.baud && !self->connection.has_hung_up && let_output_leave(self, &unused))
        request(self, &self->original, has_answers, &unused);
    tt_connection_close(&self->connection);
    tt_com_port_free(&self->port);
    tt_bytes_free(&self->input);
    free(self);
}

static bool negotiate(struct rfc2217_link *self, struct tt_error *error)
{
    tt_com_port_start(&self->port);
    if (!await(self, has_negotiated, tt_clock_now_us() + TT_SECONDS(ANSWER_PATIENCE_S), error))
        return false;
    if (!self->port.is_agreed || self->port.is_refused)
        return fail(self, "the server does not speak RFC 2217",
                    "If it serves raw TCP, write tcp:// in place of rfc2217://. For ser2net, the "
                    "accepter must start with telnet(rfc2217).",
                    error);
    tt_com_port_send_message(&self->port, TT_COM_CONTROL, TT_COM_NO_FLOW_CONTROL);
    tt_com_port_send_message(&self->port, TT_COM_CONTROL, TT_COM_DTR_ON);
    if (!ask(self, error))
        return false;
    self->original = self->connection.stream.link.line;
    for (enum tt_com_code code = TT_COM_BAUD; code <= TT_COM_STOP_BITS; code++)
        tt_com_apply(&self->original, code, self->answers[code]);

    /* Not the first question, which may have waited for the server to open its port. */
    uint64_t asked_us = tt_clock_now_us();

    if (!ask(self, error))
        return false;
    tt_connection_note_round_trip(&self->connection, tt_clock_now_us() - asked_us);
    return !self->keeps_flow_control ||
           fail(self, "the server keeps flow control on, which would eat bytes",
                "Turn it off in the server's settings.", error);
}

/* Tries another rate and parity on the way to the line. ser2net acknowledges a parity that its
 * pty has dropped; but it cannot raise DTR there, which tells a pty from a UART. */
static bool find_traits(struct rfc2217_link *self, struct tt_error *error)
{
    struct tt_link *link = &self->connection.stream.link;
    struct tt_line other = link->line;

    other.baud = other.baud == 9600 ? 19200 : 9600;
    other.parity = other.parity == 'N' ? 'E' : 'N';
    if (!request(self, &other, has_answers, error))
        return false;
    link->traits.sets_baud = self->answers[TT_COM_BAUD] == self->wanted[TT_COM_BAUD];
    link->traits.sets_frame =
        self->answers[TT_COM_PARITY] == self->wanted[TT_COM_PARITY] && self->has_dtr;
    link->traits.sends_break = self->has_dtr;
    return request(self, &link->line, has_answers, error) &&
           (has_obeyed(self) || report_unsupported(self, &link->line, error));
}

/* What the port heard at other settings is noise, and some may still be on its way. */
static bool drop_input(struct rfc2217_link *self, struct tt_error *error)
{
    tt_clock_sleep_until(tt_clock_now_us() + self->connection.stream.link.traits.resolution_us);

    bool is_alive = ask(self, error);

    tt_bytes_truncate(&self->input, 0);
    return is_alive;
}

/* A write fails as soon as the server has gone, with its reason still unread. */
static void hear_last_words(struct rfc2217_link *self)
{
    uint8_t buffer[1024];
    struct tt_error unused;
    ssize_t count = tt_connection_read(&self->connection, buffer, sizeof(buffer), 0, &unused);

    if (count > 0)
        tt_com_port_receive(&self->port, buffer, (size_t)count);
}

struct tt_link *tt_rfc2217_open(const struct tt_endpoint *endpoint, const struct tt_line *line,
                                bool *is_turned_away, struct tt_error *error)
{
    static const struct tt_link_backend backend = {
        .now_us = tt_stream_now_us,
        .set_line = rfc2217_set_line,
        .write = rfc2217_write,
        .read = rfc2217_read,
        .send_break = rfc2217_send_break,
        .close = rfc2217_close,
    };
    struct rfc2217_link *self = tt_allocate(sizeof(*self));
    struct tt_link *link = &self->connection.stream.link;

    *link = (struct tt_link){
        &backend, {.kind = "rfc2217", .has_wire = true, .may_be_instant = true}, *line, NULL};
    self->port =
        (struct tt_com_port){.context = self, .on_data = take_data, .on_message = take_message};
    if (tt_connection_open(&self->connection, endpoint, error) && negotiate(self, error) &&
        find_traits(self, error) && drop_input(self, error))
        return link;
    *is_turned_away = self->connection.has_hung_up;
    if (*is_turned_away) {
        hear_last_words(self);
        tt_connection_turned_away(&self->connection, error);
    }
    rfc2217_close(link);
    return NULL;
}
