/* SDI-12, version 1.4: sections 4.3 and 7. */
#include <string.h>

#include "base/clock.h"
#include "codec/checksum.h"
#include "codec/match.h"
#include "link/sdi12_adapter.h"
#include "protocol/protocol.h"

enum {
    CRC_SIZE = 3,
    END_SIZE = 2
};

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

static bool wants_crc(const struct tt_template *expected)
{
    for (size_t i = 0; i < expected->count; i++) {
        const struct tt_field *field = expected->pieces[i].field;

        if (field && field->is && tt_expression_has_checksum(field->is))
            return true;
    }
    return false;
}

/* Section 4.4.12. */
static void write_line(const uint8_t *text, size_t size, bool has_crc, struct tt_bytes *out)
{
    uint16_t crc = tt_checksum_crc16_arc(text, size);

    tt_bytes_append(out, text, size);
    for (int shift = 12; has_crc && shift >= 0; shift -= 6)
        tt_bytes_append_byte(out, (uint8_t)(0x40 | (crc >> shift & 0x3F)));
    tt_bytes_append_text(out, "\r\n");
}

static bool ends_in_crc(const struct tt_bytes *reply)
{
    struct tt_bytes line = {0};

    if (reply->size <= CRC_SIZE + END_SIZE)
        return false;
    write_line(reply->data, reply->size - CRC_SIZE - END_SIZE, true, &line);

    bool is_same = memcmp(line.data, reply->data, reply->size) == 0;

    tt_bytes_free(&line);
    return is_same;
}

/* Finds a reply that would be right with a CRC, or without the one that it has. */
static bool compare(const struct tt_comparison *comparison, struct tt_bytes *flaw,
                    struct tt_bytes *out)
{
    const struct tt_bytes *reply = comparison->reply;

    if (!comparison->expected || reply->size <= END_SIZE ||
        memcmp(reply->data + reply->size - END_SIZE, "\r\n", END_SIZE) != 0)
        return false;

    bool has_crc = ends_in_crc(reply);
    struct tt_bytes mended = {0};
    struct tt_arena arena = {0};
    struct tt_match match;

    if (has_crc == wants_crc(comparison->expected))
        return false;
    write_line(reply->data, reply->size - END_SIZE - (has_crc ? CRC_SIZE : 0), !has_crc, &mended);
    tt_match(&match, comparison->expected, comparison->scope, mended.data, mended.size, &arena);

    bool fits = match.fit == TT_FIT_RIGHT && match.size == mended.size;

    tt_arena_clear(&arena);
    tt_bytes_free(&mended);
    if (fits) {
        tt_bytes_append_text(flaw, has_crc ? "extra-crc" : "missing-crc");
        tt_bytes_append_text(out, has_crc ? "the reply has a CRC, though none is due"
                                          : "the reply lacks its CRC");
    }
    return fits;
}

const struct tt_protocol tt_sdi12 = {
    .name = "sdi12",
    .title = "SDI-12",
    .address_characters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
    .wake_up = &wake_up,
    .open_adapter = tt_sdi12_adapter_open,
    .has_one_line = true,
    .function = function_of,
    .compare = compare,
};
