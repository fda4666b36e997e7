#include "protocol/modbus_diagnosis.h"

#include <string.h>

#include "codec/checksum.h"

enum function {
    READ_COILS = 1,
    READ_DISCRETE_INPUTS = 2,
    READ_HOLDING_REGISTERS = 3,
    READ_INPUT_REGISTERS = 4,
    WRITE_COIL = 5,
    WRITE_REGISTER = 6,
    READ_EXCEPTION_STATUS = 7,
    DIAGNOSTICS = 8,
    GET_EVENT_COUNTER = 11,
    GET_EVENT_LOG = 12,
    WRITE_COILS = 15,
    WRITE_REGISTERS = 16,
    REPORT_SERVER_ID = 17,
    READ_DEVICE_ID = 43,
    EXCEPTION_FLAG = 0x80
};

/* Offsets in a frame. */
enum {
    AT_DATA = 2,
    AT_QUANTITY = 4,
    AT_BYTE_COUNT = 6,
    AT_READ_CODE = 3,
    AT_ASKED_OBJECT = 4,
    AT_OBJECT_COUNT = 7,
    AT_OBJECTS = 8
};

/* Sizes of frames count the address and the CRC. */
enum {
    CRC_SIZE = 2,
    SHORTEST_FRAME = 4,
    EXCEPTION_SIZE = 5,
    EMPTY_READ_REPLY_SIZE = 5,
    DEVICE_ID_REQUEST_SIZE = 7,
    TWO_FIELD_SIZE = 8,
    EMPTY_WRITE_SIZE = 9
};

enum {
    COIL_ON = 0xFF00
};

/* Why the standard would have a request refused, whatever registers the unit has. */
enum objection {
    NO_OBJECTION,
    WRONG_LENGTH,
    BAD_QUANTITY,
    BAD_BYTE_COUNT,
    BAD_COIL_VALUE
};

static unsigned word_at(const struct tt_bytes *frame, size_t at)
{
    return frame->data[at] << 8 | frame->data[at + 1];
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static bool is_read(uint8_t function)
{
    return function >= READ_COILS && function <= READ_INPUT_REGISTERS;
}

static bool is_single_write(uint8_t function)
{
    return function == WRITE_COIL || function == WRITE_REGISTER;
}

static bool is_block_write(uint8_t function)
{
    return function == WRITE_COILS || function == WRITE_REGISTERS;
}

static bool is_for_bits(uint8_t function)
{
    return function <= READ_DISCRETE_INPUTS || function == WRITE_COIL || function == WRITE_COILS;
}

static bool counts_its_bytes(uint8_t function)
{
    return is_read(function) || function == GET_EVENT_LOG || function == REPORT_SERVER_ID;
}

static const char *item_of(uint8_t function)
{
    if (function == READ_DISCRETE_INPUTS)
        return "discrete input";
    return is_for_bits(function) ? "coil" : "register";
}

static unsigned most_items(uint8_t function)
{
    if (is_read(function))
        return is_for_bits(function) ? 2000 : 125;
    return is_for_bits(function) ? 1968 : 123;
}

static unsigned data_size_of(const struct tt_bytes *request)
{
    unsigned quantity = word_at(request, AT_QUANTITY);

    return is_for_bits(request->data[1]) ? (quantity + 7) / 8 : 2 * quantity;
}

static bool has_wrong_length(const struct tt_bytes *request)
{
    uint8_t function = request->data[1];

    if (is_read(function) || is_single_write(function))
        return request->size != TWO_FIELD_SIZE;
    if (is_block_write(function))
        return request->size < EMPTY_WRITE_SIZE;
    if (function == DIAGNOSTICS)
        return request->size < SHORTEST_FRAME + 2;
    return function == READ_DEVICE_ID && request->size != DEVICE_ID_REQUEST_SIZE;
}

static enum objection objection_to(const struct tt_bytes *request)
{
    uint8_t function = request->data[1];

    if (has_wrong_length(request))
        return WRONG_LENGTH;
    if (!is_read(function) && !is_block_write(function) && function != WRITE_COIL)
        return NO_OBJECTION;

    unsigned operand = word_at(request, AT_QUANTITY);

    if (function == WRITE_COIL)
        return operand && operand != COIL_ON ? BAD_COIL_VALUE : NO_OBJECTION;
    if (!operand || operand > most_items(function))
        return BAD_QUANTITY;
    if (is_block_write(function) && (request->data[AT_BYTE_COUNT] != data_size_of(request) ||
                                     request->size - EMPTY_WRITE_SIZE != data_size_of(request)))
        return BAD_BYTE_COUNT;
    return NO_OBJECTION;
}

static bool is_sound(const struct tt_bytes *frame)
{
    return frame->size >= SHORTEST_FRAME && tt_checksum_crc16(frame->data, frame->size) == 0;
}

/* Each name stands for one check in a firmware. */
const char *tt_modbus_bad_field(const struct tt_bytes *request)
{
    enum objection objection = is_sound(request) ? objection_to(request) : NO_OBJECTION;

    if (objection == BAD_BYTE_COUNT)
        return "byte-count-of-write";
    if (objection == BAD_COIL_VALUE)
        return "coil-value";
    if (objection != BAD_QUANTITY)
        return NULL;
    if (is_read(request->data[1]))
        return word_at(request, AT_QUANTITY) ? "read-of-too-many" : "read-of-nothing";
    return word_at(request, AT_QUANTITY) ? "write-of-too-many" : "write-of-nothing";
}

static void name_access(const struct tt_bytes *request, enum objection objection,
                        struct tt_bytes *out)
{
    uint8_t function = request->data[1];
    unsigned first = word_at(request, AT_DATA);
    unsigned operand = word_at(request, AT_QUANTITY);

    if (is_single_write(function)) {
        tt_bytes_printf(out, "a write of %04Xh to %s %u%s", operand, item_of(function), first,
                        objection == BAD_COIL_VALUE ? " (a coil takes only 0000h and FF00h)" : "");
        return;
    }
    tt_bytes_printf(out, "a %s of %u %s%s", is_read(function) ? "read" : "write", operand,
                    item_of(function), plural(operand));
    if (objection == BAD_BYTE_COUNT)
        tt_bytes_printf(out, " with a byte count of %u and %zu bytes of data",
                        request->data[AT_BYTE_COUNT], request->size - EMPTY_WRITE_SIZE);
    else if (objection != BAD_QUANTITY)
        tt_bytes_printf(out, " at address %u", first);
    else if (operand)
        tt_bytes_printf(out, " (the limit is %u)", most_items(function));
}

void tt_modbus_name_request(const struct tt_bytes *request, struct tt_bytes *out)
{
    if (!is_sound(request)) {
        tt_bytes_printf(out, "a frame of %zu byte%s with a wrong CRC", request->size,
                        plural(request->size));
        return;
    }

    uint8_t function = request->data[1];
    enum objection objection = objection_to(request);

    if (objection == WRONG_LENGTH)
        tt_bytes_printf(out, "a request of the wrong length for function %u", function);
    else if (is_read(function) || is_single_write(function) || is_block_write(function))
        name_access(request, objection, out);
    else if (function == DIAGNOSTICS)
        tt_bytes_printf(out, "sub-function %u of function 8", word_at(request, AT_DATA));
    else if (function == READ_DEVICE_ID)
        tt_bytes_printf(out, "function 43/%u (read code %u, object %u)", request->data[AT_DATA],
                        request->data[AT_READ_CODE], request->data[AT_ASKED_OBJECT]);
    else
        tt_bytes_printf(out, "function %u", function);
}

bool tt_modbus_name_refusal(const struct tt_bytes *reply, struct tt_bytes *out)
{
    static const char names[][36] = {
        [1] = "illegal function",
        [2] = "illegal data address",
        [3] = "illegal data value",
        [4] = "device failure",
        [5] = "acknowledge",
        [6] = "device busy",
        [8] = "memory parity error",
        [10] = "gateway path unavailable",
        [11] = "gateway target failed to respond",
    };

    if (reply->size != EXCEPTION_SIZE || !(reply->data[1] & EXCEPTION_FLAG))
        return false;

    uint8_t code = reply->data[AT_DATA];

    tt_bytes_printf(out, "exception %02X (%s)", code,
                    code < TT_COUNT(names) && names[code][0] ? names[code] : "undefined");
    return true;
}

/* As its function code and byte count announce it; 0 if they do not. */
static size_t announced_size(const struct tt_bytes *reply)
{
    uint8_t function = reply->data[1];

    if (function & EXCEPTION_FLAG || function == READ_EXCEPTION_STATUS)
        return EXCEPTION_SIZE;
    if (counts_its_bytes(function))
        return (size_t)EMPTY_READ_REPLY_SIZE + reply->data[AT_DATA];
    if (is_single_write(function) || is_block_write(function) || function == GET_EVENT_COUNTER)
        return TWO_FIELD_SIZE;
    return 0;
}

static const char *diagnose_crc(const struct tt_bytes *reply, struct tt_bytes *out)
{
    const uint8_t *sent = reply->data + reply->size - CRC_SIZE;
    uint16_t crc = tt_checksum_crc16(reply->data, reply->size - CRC_SIZE);
    size_t size = announced_size(reply);

    /* This comes first, as a frame that is followed by 00 still has a right CRC. */
    if (size && size < reply->size && tt_checksum_crc16(reply->data, size) == 0)
        return tt_protocol_flaw("trailing-bytes", out, "the reply has %zu byte%s after its CRC",
                                reply->size - size, plural(reply->size - size));
    if ((sent[0] | sent[1] << 8) == crc)
        return NULL;
    /* A byte that trails one reply may come only after the next request. */
    if (tt_checksum_crc16(reply->data + 1, reply->size - 1) == 0)
        return tt_protocol_flaw("trailing-bytes", out, "a stray byte, %02X, comes before the reply",
                                reply->data[0]);
    if ((sent[1] | sent[0] << 8) == crc)
        return tt_protocol_flaw("crc-swapped", out, "the two bytes of the CRC are swapped");
    if (reply->size < size)
        return tt_protocol_flaw("cut-short", out, "the reply stops after %zu of its %zu bytes",
                                reply->size, size);
    return tt_protocol_flaw("crc", out, "the CRC is %02X %02X, but the bytes give %02X %02X",
                            sent[0], sent[1], crc & 0xFF, crc >> 8);
}

static const char *diagnose_header(const struct tt_bytes *request, const struct tt_bytes *reply,
                                   struct tt_bytes *out)
{
    if (reply->data[0] != request->data[0])
        return tt_protocol_flaw("address", out, "the reply comes from address %u, not %u",
                                reply->data[0], request->data[0]);
    if ((reply->data[1] | EXCEPTION_FLAG) != (request->data[1] | EXCEPTION_FLAG))
        return tt_protocol_flaw("function", out,
                                "the reply has function code %02X, to a request with %02X",
                                reply->data[1], request->data[1]);
    return NULL;
}

static const char *diagnose_length(const struct tt_bytes *reply, struct tt_bytes *out)
{
    uint8_t function = reply->data[1];
    size_t size = announced_size(reply);

    if (size == reply->size)
        return NULL;
    if (function & EXCEPTION_FLAG)
        return tt_protocol_flaw("exception-length", out,
                                "an exception has 5 bytes, and this one has %zu", reply->size);
    if (reply->size == EXCEPTION_SIZE)
        return tt_protocol_flaw(
            "exception-flag", out,
            "the reply is like exception %02X, but 80h is not added to its function code",
            reply->data[AT_DATA]);
    if (!size)
        return NULL;
    if (!counts_its_bytes(function))
        return tt_protocol_flaw("length", out,
                                "a reply to function %u has %zu bytes, and this one has %zu",
                                function, size, reply->size);
    if (reply->size == SHORTEST_FRAME)
        return tt_protocol_flaw("no-byte-count", out, "the reply has no byte count");
    /* Reads share their code in a firmware, and the other functions do not. */
    return tt_protocol_flaw(is_read(function) ? "byte-count" : "report-byte-count", out,
                            "the byte count is %u, but %zu bytes follow it", reply->data[AT_DATA],
                            reply->size - EMPTY_READ_REPLY_SIZE);
}

static const char *diagnose_read(const struct tt_bytes *request, const struct tt_bytes *reply,
                                 struct tt_bytes *out)
{
    uint8_t function = request->data[1];
    bool is_bits = is_for_bits(function);
    unsigned quantity = word_at(request, AT_QUANTITY);
    unsigned count = reply->data[AT_DATA];

    if (count != data_size_of(request))
        return tt_protocol_flaw(is_bits ? "size-of-bits" : "size-of-registers", out,
                                "the reply has %u byte%s for %u %s%s; %s", count, plural(count),
                                quantity, item_of(function), plural(quantity),
                                is_bits ? "a byte holds 8" : "a register has 2 bytes");
    if (is_bits && quantity % 8 && reply->data[AT_DATA + count] >> quantity % 8)
        return tt_protocol_flaw("unused-bits", out, "the unused bits after the last %s are not 0",
                                item_of(function));
    return NULL;
}

static const char *diagnose_write(const struct tt_bytes *request, const struct tt_bytes *reply,
                                  struct tt_bytes *out)
{
    unsigned asked = word_at(request, AT_QUANTITY);
    unsigned echoed = word_at(reply, AT_QUANTITY);

    if (word_at(reply, AT_DATA) != word_at(request, AT_DATA))
        return tt_protocol_flaw(
            "confirmed-address", out, "the reply confirms %s address %u, to a write at %u",
            item_of(request->data[1]), word_at(reply, AT_DATA), word_at(request, AT_DATA));
    if (echoed == asked)
        return NULL;
    if (is_block_write(request->data[1]))
        return tt_protocol_flaw("confirmed-quantity", out,
                                "the reply confirms a quantity of %u, to a write of %u", echoed,
                                asked);
    return tt_protocol_flaw("confirmed-value", out,
                            "the reply confirms the value %04Xh, to a write of %04Xh", echoed,
                            asked);
}

static const char *diagnose_echo(const struct tt_bytes *request, const struct tt_bytes *reply,
                                 struct tt_bytes *out)
{
    unsigned sub_function = word_at(request, AT_DATA);

    if (word_at(reply, AT_DATA) != sub_function)
        return tt_protocol_flaw("echo", out, "the reply does not repeat sub-function %u",
                                sub_function);
    if (!sub_function &&
        (reply->size != request->size || memcmp(reply->data, request->data, reply->size) != 0))
        return tt_protocol_flaw("echo", out, "function 8 does not return the data of the request");
    return NULL;
}

/* Each object is an id, a length and that many bytes. */
static const char *diagnose_device_id(const struct tt_bytes *reply, struct tt_bytes *out)
{
    size_t end = reply->size - CRC_SIZE;
    size_t at = AT_OBJECTS;
    unsigned objects = 0;

    for (; at + 1 < end; objects++)
        at += 2U + reply->data[at + 1];
    if (end < AT_OBJECTS)
        return tt_protocol_flaw("device-id-header", out,
                                "the reply ends before its number of objects");
    if (at != end)
        return tt_protocol_flaw("object-length", out,
                                "the lengths of the objects do not add up to that of the reply");
    if (objects != reply->data[AT_OBJECT_COUNT])
        return tt_protocol_flaw("object-count", out, "the reply announces %u object%s, and has %u",
                                reply->data[AT_OBJECT_COUNT], plural(reply->data[AT_OBJECT_COUNT]),
                                objects);
    if (!objects)
        return tt_protocol_flaw("no-objects", out, "the device identification has no objects");
    return NULL;
}

static const char *diagnose_data(const struct tt_bytes *request, const struct tt_bytes *reply,
                                 struct tt_bytes *out)
{
    uint8_t function = reply->data[1];

    if (function & EXCEPTION_FLAG) {
        tt_bytes_append_text(out, "answered with ");
        tt_modbus_name_refusal(reply, out);
        return "exception";
    }
    /* The standard does not say how to confirm what must be refused. */
    if (objection_to(request) != NO_OBJECTION)
        return NULL;
    if (is_read(function))
        return diagnose_read(request, reply, out);
    if (is_single_write(function) || is_block_write(function))
        return diagnose_write(request, reply, out);
    if (function == DIAGNOSTICS)
        return diagnose_echo(request, reply, out);
    if (function == READ_DEVICE_ID)
        return diagnose_device_id(reply, out);
    if (function == REPORT_SERVER_ID && reply->data[AT_DATA] < 2)
        return tt_protocol_flaw("server-id", out,
                                "the reply is too short for a server ID and a run indicator");
    return NULL;
}

const char *tt_modbus_diagnose(const struct tt_bytes *request, const struct tt_bytes *reply,
                               struct tt_bytes *out)
{
    if (request->size < 2 || !reply->size)
        return NULL;
    if (reply->size < SHORTEST_FRAME)
        return tt_protocol_flaw("cut-short", out, "the reply stops after %zu byte%s", reply->size,
                                plural(reply->size));

    const char *flaw = diagnose_crc(reply, out);

    if (!flaw)
        flaw = diagnose_header(request, reply, out);
    if (!flaw)
        flaw = diagnose_length(reply, out);
    return flaw ? flaw : diagnose_data(request, reply, out);
}

bool tt_modbus_contrast(const struct tt_template *expected, const struct tt_match *match,
                        const struct tt_bytes *reply, struct tt_bytes *out)
{
    static const char device_id_fields[][28] = {
        "MEI type",       "read code",         "conformity level",       "'more follows' flag",
        "next object id", "number of objects", "id of the first object", "first object's length",
    };

    (void)expected;
    if (reply->size <= SHORTEST_FRAME || match->fault < AT_DATA)
        return false;

    uint8_t function = reply->data[1];
    size_t offset = match->fault - AT_DATA;

    if (match->fault >= reply->size - CRC_SIZE)
        tt_bytes_printf(out, "the reply to function %u has the wrong length, with %zu bytes",
                        function, reply->size);
    else if (function == READ_DEVICE_ID && offset < TT_COUNT(device_id_fields))
        tt_bytes_printf(out, "the %s is wrong: %02Xh", device_id_fields[offset],
                        reply->data[match->fault]);
    else if (match->fit != TT_FIT_WRONG_SHAPE)
        return false;
    else if (counts_its_bytes(function) && !offset)
        tt_bytes_printf(out, "the byte count is wrong: %u", reply->data[AT_DATA]);
    else if (is_read(function) && !is_for_bits(function))
        tt_bytes_printf(out, "register %zu of the %u in the reply has a wrong value: %04Xh",
                        (offset + 1) / 2, reply->data[AT_DATA] / 2U,
                        word_at(reply, AT_DATA + 1 + (offset - 1) / 2 * 2));
    else
        tt_bytes_printf(out, "the reply to function %u has wrong data from byte %zu on", function,
                        match->fault + 1);
    return true;
}
