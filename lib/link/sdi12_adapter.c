/* Some adapters act on the "!", and some wait for a line end. Until a first reply shows which kind
 * this is, a command goes out bare, and the line end follows if nothing comes. */
#include "link/sdi12_adapter.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/bytes.h"
#include "base/clock.h"
#include "base/memory.h"
#include "link/backend.h"

enum {
    LONGEST_LINE = 256,
    /* A break, 100 ms of retries, a command, and 81 characters at 1200 Bd take about a second. The
     * dialect's timeout covers the rest. */
    RESOLUTION_US = 750000,
    LINE_END_AFTER_US = 600000,
    UNENDED_LINE_US = 300000,
    STARTING_US = 2500000, /* opening the port resets some adapters */
};

static const char NO_RESPONSE[] = "no response";

enum ending {
    ENDING_UNKNOWN,
    ENDING_NONE,
    ENDING_CR_LF,
};

struct adapter_link {
    struct tt_link link;
    struct tt_link *carrier;
    uint64_t ready_us;
    enum ending ending;
    unsigned commands;
    uint64_t line_end_due_us; /* 0 unless one is still to be tried */
    bool has_sent_line_end;   /* after the last command */
    struct tt_bytes command;  /* the last */
    struct tt_bytes line;     /* not yet whole */
    uint64_t heard_us;
    struct tt_bytes replies; /* not yet read */
};

static uint64_t adapter_now_us(const struct tt_link *link)
{
    return tt_link_now_us(((const struct adapter_link *)link)->carrier);
}

static enum tt_line_change adapter_set_line(struct tt_link *link, const struct tt_line *line,
                                            struct tt_error *error)
{
    return tt_link_set_line(((struct adapter_link *)link)->carrier, line, error);
}

static bool adapter_set_rs485(struct tt_link *link, enum tt_rs485 mode, struct tt_error *error)
{
    struct tt_link *carrier = ((struct adapter_link *)link)->carrier;
    bool is_set = tt_link_set_rs485(carrier, mode, error);

    link->traits.rs485 = carrier->traits.rs485;
    return is_set;
}

static bool send_line_end(struct adapter_link *self, struct tt_error *error)
{
    self->line_end_due_us = 0;
    self->has_sent_line_end = true;
    return tt_link_write(self->carrier, (const uint8_t *)"\r\n", 2, error);
}

/* Only a reply from the sensor that was asked shows how the adapter takes a command. */
static void learn_ending(struct adapter_link *self)
{
    const struct tt_bytes *line = &self->line;

    if (self->ending != ENDING_UNKNOWN || !self->command.size ||
        (self->command.data[0] == '?' ? line->size != 3 : line->data[0] != self->command.data[0]))
        return;
    self->ending = self->has_sent_line_end ? ENDING_CR_LF : ENDING_NONE;
    self->line_end_due_us = 0;
}

/* Leaves out what the adapter says itself: an echo, an empty line, and that no reply came. */
static void take_line(struct adapter_link *self)
{
    struct tt_bytes *line = &self->line;
    const struct tt_bytes *command = &self->command;

    if (command->size && line->size >= command->size &&
        memcmp(line->data, command->data, command->size) == 0)
        tt_bytes_consume(line, command->size);

    const char *text = tt_bytes_text(line);

    if (strspn(text, "\r\n") < line->size &&
        strncasecmp(text, NO_RESPONSE, strlen(NO_RESPONSE)) != 0) {
        learn_ending(self);
        tt_bytes_append(&self->replies, line->data, line->size);
    }
    tt_bytes_truncate(line, 0);
}

static uint64_t next_event_us(const struct adapter_link *self, uint64_t deadline_us)
{
    if (self->line.size && self->heard_us + UNENDED_LINE_US < deadline_us)
        deadline_us = self->heard_us + UNENDED_LINE_US;
    return self->line_end_due_us && self->line_end_due_us < deadline_us ? self->line_end_due_us
                                                                        : deadline_us;
}

static bool listen_once(struct adapter_link *self, uint64_t deadline_us, struct tt_error *error)
{
    uint8_t input[LONGEST_LINE];
    ssize_t count =
        tt_link_read(self->carrier, input, sizeof(input), next_event_us(self, deadline_us), error);
    uint64_t now_us = adapter_now_us(&self->link);

    for (ssize_t i = 0; i < count; i++) {
        self->heard_us = now_us;
        tt_bytes_append_byte(&self->line, input[i]);
        if (input[i] == '\n' || self->line.size == LONGEST_LINE)
            take_line(self);
    }
    if (self->line.size && now_us >= self->heard_us + UNENDED_LINE_US)
        take_line(self);
    return count >= 0 &&
           (!self->line_end_due_us || now_us < self->line_end_due_us || send_line_end(self, error));
}

static bool adapter_write(struct tt_link *link, const uint8_t *data, size_t size,
                          struct tt_error *error)
{
    struct adapter_link *self = (struct adapter_link *)link;

    while (adapter_now_us(link) < self->ready_us) {
        if (!listen_once(self, self->ready_us, error))
            return false;
    }

    /* A line end may spoil the next command for an adapter that wants none. So the second of each
     * four goes without, and leaves the third clean. */
    bool tries_line_end = self->ending == ENDING_UNKNOWN && ++self->commands % 4 != 2;

    tt_bytes_truncate(&self->command, 0);
    tt_bytes_append(&self->command, data, size);
    self->has_sent_line_end = false;
    self->line_end_due_us = tries_line_end ? adapter_now_us(link) + LINE_END_AFTER_US : 0;
    return tt_link_write(self->carrier, data, size, error) &&
           (self->ending != ENDING_CR_LF || send_line_end(self, error));
}

static ssize_t adapter_read(struct tt_link *link, uint8_t *buffer, size_t size,
                            uint64_t deadline_us, struct tt_error *error)
{
    struct adapter_link *self = (struct adapter_link *)link;

    for (bool is_over = false; !self->replies.size && !is_over;) {
        if (!listen_once(self, deadline_us, error))
            return -1;
        is_over = adapter_now_us(link) >= deadline_us;
    }
    if (size > self->replies.size)
        size = self->replies.size;
    if (size) {
        memcpy(buffer, self->replies.data, size);
        tt_bytes_consume(&self->replies, size);
    }
    return (ssize_t)size;
}

static void adapter_close(struct tt_link *link)
{
    struct adapter_link *self = (struct adapter_link *)link;

    tt_bytes_free(&self->command);
    tt_bytes_free(&self->line);
    tt_bytes_free(&self->replies);
    free(self);
}

struct tt_link *tt_sdi12_adapter_open(struct tt_link *carrier)
{
    static const struct tt_link_backend backend = {
        .now_us = adapter_now_us,
        .set_line = adapter_set_line,
        .write = adapter_write,
        .read = adapter_read,
        .set_rs485 = adapter_set_rs485,
        .close = adapter_close,
    };
    struct adapter_link *self = tt_allocate(sizeof(*self));

    self->carrier = carrier;
    self->ready_us = carrier->traits.has_wire ? tt_link_now_us(carrier) + STARTING_US : 0;
    self->link = (struct tt_link){
        .backend = &backend,
        .traits = {.kind = "sdi12-adapter",
                   .has_wire = true,
                   .takes_commands = true,
                   .resolution_us = carrier->traits.resolution_us + RESOLUTION_US,
                   .rs485 = carrier->traits.rs485},
        .line = carrier->line,
    };
    return &self->link;
}
