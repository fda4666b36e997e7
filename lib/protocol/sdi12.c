/* SDI-12, version 1.4: sections 4.3 and 7. */
#include "base/clock.h"
#include "link/sdi12_adapter.h"
#include "protocol/protocol.h"

static const struct tt_wake_up wake_up = {
    .break_us = TT_MS(15), /* 12 ms at least */
    .ignored_us = 6100,    /* 6.5 ms, less the tolerance */
    .release_us = 8500, /* 7.5 ms, the tolerance, and the half stop bit by which a UART is early */
    .marking_us = TT_MS(10), /* 8.33 ms at least */
    .waking_us = TT_MS(100),
    .awake_us = TT_MS(87),
};

/* The letter after the address. */
static int function_of(const struct tt_bytes *request)
{
    return request->size >= 2 ? request->data[1] : -1;
}

const struct tt_protocol tt_sdi12 = {
    .name = "sdi12",
    .title = "SDI-12",
    .address_characters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
    .wake_up = &wake_up,
    .open_adapter = tt_sdi12_adapter_open,
    .has_one_line = true,
    .function = function_of,
};
