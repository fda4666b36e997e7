#include "link/link.h"

#include "link/backend.h"

void tt_link_close(struct tt_link *link)
{
    while (link) {
        struct tt_link *owned = link->owned;

        link->backend->close(link);
        link = owned;
    }
}

struct tt_link *tt_link_stack(struct tt_link *adapter, struct tt_link *carrier)
{
    if (!adapter)
        return carrier;
    adapter->owned = carrier;
    return adapter;
}

const struct tt_link_traits *tt_link_traits(const struct tt_link *link)
{
    return &link->traits;
}

uint64_t tt_link_now_us(const struct tt_link *link)
{
    return link->backend->now_us(link);
}

bool tt_link_set_rs485(struct tt_link *link, enum tt_rs485 mode, struct tt_error *error)
{
    if (mode == link->traits.rs485)
        return true;
    if (link->backend->set_rs485)
        return link->backend->set_rs485(link, mode, error);
    tt_error_set(error, "a %s link has no RS-485 direction to set", link->traits.kind);
    return tt_error_hint(error, "Leave out --rs485.");
}

enum tt_line_change tt_link_set_line(struct tt_link *link, const struct tt_line *line,
                                     struct tt_error *error)
{
    if (tt_line_is_can(line) != tt_line_is_can(&link->line))
        return TT_LINE_UNSUPPORTED;

    enum tt_line_change change = link->backend->set_line(link, line, error);

    if (change == TT_LINE_CHANGED)
        link->line = *line;
    return change;
}

bool tt_link_write(struct tt_link *link, const uint8_t *data, size_t size, struct tt_error *error)
{
    return size == 0 || link->backend->write(link, data, size, error);
}

bool tt_link_send_break(struct tt_link *link, uint64_t length_us, struct tt_error *error)
{
    return link->backend->send_break(link, length_us, error);
}

ssize_t tt_link_read(struct tt_link *link, uint8_t *buffer, size_t size, uint64_t deadline_us,
                     struct tt_error *error)
{
    return size ? link->backend->read(link, buffer, size, deadline_us, error) : 0;
}
