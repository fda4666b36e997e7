/* CANopen (CiA 301). */
#include <string.h>

#include "codec/can_template.h"
#include "protocol/protocol.h"
#include "protocol/sdo.h"

enum {
    NMT_ID = 0x000,
    ABORT = 0x80,
    UPLOAD = 0x40,
};

static const struct {
    uint32_t code;
    char name[48];
} ABORTS[] = {
    {0x05030000, "toggle bit not alternated"},
    {0x05040000, "SDO timeout"},
    {0x05040001, "unknown command specifier"},
    {0x05040002, "invalid block size"},
    {0x05040003, "invalid sequence number"},
    {0x05040004, "CRC error"},
    {0x05040005, "out of memory"},
    {0x06010000, "unsupported access"},
    {0x06010001, "the object is write-only"},
    {0x06010002, "the object is read-only"},
    {0x06020000, "no such object"},
    {0x06040041, "the object cannot be mapped"},
    {0x06040042, "the PDO would be too long"},
    {0x06040043, "parameter conflict"},
    {0x06040047, "internal conflict"},
    {0x06060000, "hardware error"},
    {0x06070010, "wrong length"},
    {0x06070012, "data too long"},
    {0x06070013, "data too short"},
    {0x06090011, "no such sub-index"},
    {0x06090030, "invalid value"},
    {0x06090031, "value too high"},
    {0x06090032, "value too low"},
    {0x06090036, "maximum below minimum"},
    {0x060A0023, "no SDO connection available"},
    {0x08000000, "general error"},
    {0x08000020, "cannot transfer or store"},
    {0x08000021, "not possible under local control"},
    {0x08000022, "not possible in this state"},
    {0x08000023, "no object dictionary"},
    {0x08000024, "no data available"},
};

static bool abort_code(const struct tt_bytes *reply, uint32_t *code)
{
    struct tt_can_frame frame;

    if (!tt_can_unpack(&frame, reply->data, reply->size) || frame.length != TT_CAN_MOST_DATA ||
        (frame.id & ~(uint32_t)TT_CANOPEN_NODE_MASK) != TT_SDO_REPLY_ID || frame.data[0] != ABORT)
        return false;
    *code =
        frame.data[4] | frame.data[5] << 8 | frame.data[6] << 16 | (uint32_t)frame.data[7] << 24;
    return true;
}

static bool describe_abort(const struct tt_bytes *reply, struct tt_bytes *out)
{
    const char *name = "not a code of CiA 301";
    struct tt_can_frame frame;
    uint32_t code;

    if (!abort_code(reply, &code) || !tt_can_unpack(&frame, reply->data, reply->size))
        return false;
    for (size_t i = 0; i < TT_COUNT(ABORTS); i++) {
        if (ABORTS[i].code == code)
            name = ABORTS[i].name;
    }
    tt_bytes_printf(out, "aborted %02X%02Xh/%u with %08X (%s)", frame.data[2], frame.data[1],
                    frame.data[3], code, name);
    return true;
}

static bool answers(const struct tt_bytes *request, const struct tt_bytes *reply)
{
    return request->size >= TT_CAN_HEAD_SIZE && reply->size >= TT_CAN_HEAD_SIZE &&
           (tt_can_id(request->data) & ~TT_CAN_TRANSFER) - TT_SDO_REQUEST_ID ==
               (tt_can_id(reply->data) & ~TT_CAN_TRANSFER) - TT_SDO_REPLY_ID;
}

static const char *diagnose(const struct tt_bytes *request, const struct tt_bytes *reply,
                            struct tt_bytes *out)
{
    struct tt_can_frame asked;
    struct tt_can_frame got;

    if (!answers(request, reply) || !tt_can_unpack(&asked, request->data, request->size) ||
        !tt_can_unpack(&got, reply->data, reply->size) || got.length != TT_CAN_MOST_DATA ||
        asked.data[0] != UPLOAD || (got.data[0] & 0xE0) != UPLOAD ||
        memcmp(asked.data + 1, got.data + 1, TT_SDO_MULTIPLEXER_SIZE) == 0)
        return NULL;
    return tt_protocol_flaw("multiplexer", out, "the reply is about %02X%02Xh/%u, not %02X%02Xh/%u",
                            got.data[2], got.data[1], got.data[3], asked.data[2], asked.data[1],
                            asked.data[3]);
}

/* By the predefined connection set, in which SYNC and TIME end in node 0. */
static int addressee(const struct tt_bytes *request)
{
    uint32_t id = tt_can_id(request->data) & TT_CAN_LARGEST_EXTENDED_ID;

    if (id == NMT_ID)
        return request->size >= TT_CAN_HEAD_SIZE + 2 ? request->data[TT_CAN_HEAD_SIZE + 1] : 0;
    return (int)(id & TT_CANOPEN_NODE_MASK);
}

const struct tt_protocol tt_canopen = {
    .name = "canopen",
    .title = "CANopen",
    .is_hex = true,
    .is_can = true,
    .broadcast = "0",
    .first_address = 1,
    .last_address = 127,
    .highest_address = 127,
    .parse = tt_can_template_parse,
    .answers = answers,
    .diagnose = diagnose,
    .refusal_code = abort_code,
    .describe_refusal = describe_abort,
    .addressee = addressee,
};
