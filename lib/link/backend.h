/* What a kind of link provides. link.h says what each function must do. */
#ifndef TT_LINK_BACKEND_H
#define TT_LINK_BACKEND_H

#include "link/link.h"

struct tt_link_backend {
    uint64_t (*now_us)(const struct tt_link *link);
    enum tt_line_change (*set_line)(struct tt_link *link, const struct tt_line *line,
                                    struct tt_error *error);
    bool (*write)(struct tt_link *link, const uint8_t *data, size_t size, struct tt_error *error);
    ssize_t (*read)(struct tt_link *link, uint8_t *buffer, size_t size, uint64_t deadline_us,
                    struct tt_error *error);
    /* NULL, unless the traits promise it. */
    bool (*send_break)(struct tt_link *link, uint64_t length_us, struct tt_error *error);
    /* May be NULL. Keeps the trait up to date. */
    bool (*set_rs485)(struct tt_link *link, enum tt_rs485 mode, struct tt_error *error);
    /* Frees the link too. */
    void (*close)(struct tt_link *link);
};

/* The first member of each back end's own struct. */
struct tt_link {
    const struct tt_link_backend *backend;
    struct tt_link_traits traits;
    struct tt_line line;
    struct tt_link *owned; /* closed after it; usually NULL */
};

#endif
