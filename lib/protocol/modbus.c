/* Modbus RTU. */
#include <string.h>

#include "codec/checksum.h"
#include "protocol/modbus_diagnosis.h"

enum {
    SHORTEST_FRAME = 4,
    READ_SIZE = 8,
    MOST_IN_A_READ = 125,
    EXCEPTION_SIZE = 5,
    EXCEPTION_FLAG = 0x80,
    FIXED_GAP_US = 2000
};

/* t3.5, rounded up to four characters. */
static uint64_t frame_gap_us(const struct tt_line *line)
{
    /* The standard counts 11 bits a character, whatever the frame. */
    const struct tt_line standard = {line->baud, 8, 'E', 1};
    uint64_t gap_us = tt_line_time_us(&standard, 4);

    return gap_us > FIXED_GAP_US ? gap_us : FIXED_GAP_US;
}

static bool is_sound(const uint8_t *frame, size_t size)
{
    return size >= SHORTEST_FRAME && tt_checksum_crc16(frame, size) == 0;
}

static int function_of(const struct tt_bytes *request)
{
    return request->size >= 2 ? request->data[1] : -1;
}

static bool refusal_code(const struct tt_bytes *reply, uint32_t *code)
{
    if (reply->size != EXCEPTION_SIZE || !is_sound(reply->data, reply->size) ||
        !(reply->data[1] & EXCEPTION_FLAG))
        return false;
    *code = reply->data[2];
    return true;
}

static bool answers(const struct tt_bytes *request, const struct tt_bytes *reply)
{
    return request->size >= 2 && reply->size >= 2 && reply->data[0] == request->data[0] &&
           (reply->data[1] & ~EXCEPTION_FLAG) == request->data[1];
}

static unsigned first_of(const struct tt_bytes *read)
{
    return read->data[2] << 8 | read->data[3];
}

static unsigned quantity_of(const struct tt_bytes *read)
{
    return read->data[4] << 8 | read->data[5];
}

static bool reads_bits(const struct tt_bytes *read)
{
    return read->data[1] <= 2;
}

static unsigned data_size_of(const struct tt_bytes *read)
{
    return reads_bits(read) ? (quantity_of(read) + 7) / 8 : 2 * quantity_of(read);
}

static void append_crc(struct tt_bytes *frame)
{
    uint16_t crc = tt_checksum_crc16(frame->data, frame->size);

    tt_bytes_append(frame, (uint8_t[]){crc & 0xFF, crc >> 8}, 2);
}

/* No gap is bridged: a register that the table does not list may be illegal, or clear on a read. */
static bool join_reads(struct tt_bytes *block, const struct tt_bytes *next)
{
    if (block->size != READ_SIZE || next->size != READ_SIZE || block->data[1] < 1 ||
        block->data[1] > 4 || memcmp(block->data, next->data, 2) != 0 ||
        first_of(next) != first_of(block) + quantity_of(block))
        return false;

    unsigned quantity = quantity_of(block) + quantity_of(next);

    if (quantity > MOST_IN_A_READ)
        return false;
    tt_bytes_truncate(block, 4);
    tt_bytes_append(block, (uint8_t[]){0, (uint8_t)quantity}, 2);
    append_crc(block);
    return true;
}

static void spell_block_reply(const struct tt_bytes *block, struct tt_bytes *out)
{
    tt_bytes_printf(out, "%02X %02X %02X {?:bytes%u}", block->data[0], block->data[1],
                    data_size_of(block), data_size_of(block));
}

static void cut_block_reply(const struct tt_bytes *block, const struct tt_bytes *reply,
                            const struct tt_bytes *single, struct tt_bytes *out)
{
    const uint8_t *data = reply->data + 3;
    size_t offset = first_of(single) - first_of(block);

    tt_bytes_append(out, reply->data, 2);
    tt_bytes_append_byte(out, (uint8_t)data_size_of(single));
    if (!reads_bits(single))
        tt_bytes_append(out, data + 2 * offset, data_size_of(single));
    for (size_t i = 0; reads_bits(single) && i < quantity_of(single); i++) {
        if (i % 8 == 0)
            tt_bytes_append_byte(out, 0);
        out->data[out->size - 1] |= (data[(offset + i) / 8] >> (offset + i) % 8 & 1) << i % 8;
    }
    append_crc(out);
}

const struct tt_protocol tt_modbus = {
    .name = "modbus",
    .title = "Modbus",
    .is_hex = true,
    .trailer = "crc16(1):uint16/dcba",
    .broadcast = "0",
    .first_address = 1,
    .last_address = 247,
    .highest_address = 255,
    .gap_us = frame_gap_us,
    .is_sound = is_sound,
    .answers = answers,
    .diagnose = tt_modbus_diagnose,
    .name_request = tt_modbus_name_request,
    .name_refusal = tt_modbus_name_refusal,
    .contrast = tt_modbus_contrast,
    .function = function_of,
    .bad_field = tt_modbus_bad_field,
    .refusal_code = refusal_code,
    .join_reads = join_reads,
    .spell_block_reply = spell_block_reply,
    .cut_block_reply = cut_block_reply,
};
