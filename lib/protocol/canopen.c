/* CANopen (CiA 301). */
#include "codec/can_template.h"
#include "protocol/heartbeat.h"
#include "protocol/sdo_words.h"

enum {
    NMT_ID = 0x000,
    EMCY_ID = 0x080,
    FIRST_PDO_ID = 0x180,
};

static bool answers(const struct tt_bytes *request, const struct tt_bytes *reply)
{
    return request->size >= TT_CAN_HEAD_SIZE && reply->size >= TT_CAN_HEAD_SIZE &&
           (tt_can_id(request->data) & ~TT_CAN_TRANSFER) - TT_SDO_REQUEST_ID ==
               (tt_can_id(reply->data) & ~TT_CAN_TRANSFER) - TT_SDO_REPLY_ID;
}

static const char *diagnose(const struct tt_bytes *request, const struct tt_bytes *reply,
                            struct tt_bytes *out)
{
    struct tt_can_frame got;

    (void)request;
    return tt_can_unpack(&got, reply->data, reply->size) ? tt_heartbeat_diagnose(&got, out) : NULL;
}

static void name_request(const struct tt_bytes *request, struct tt_bytes *out)
{
    uint32_t id = tt_can_id(request->data);

    if (!tt_sdo_is_request(id & ~(TT_CAN_TRANSFER | TT_CAN_EXTENDED))) {
        tt_bytes_append_text(out, "the frame ");
        tt_can_write(out, request->data, request->size);
        return;
    }
    tt_sdo_name_request(request, out);
    if (id & TT_CAN_EXTENDED)
        tt_bytes_append_text(out, " with an identifier of 29 bits");
}

/* The kinds are those of the predefined connection set. */
static bool name_template(const struct tt_template *template, const struct tt_scope *scope,
                          struct tt_bytes *out)
{
    uint32_t id = template->is_can ? tt_template_can_id(template, scope) & ~TT_CAN_TRANSFER : 0;
    uint32_t kind = id & ~(uint32_t)TT_CANOPEN_NODE_MASK;
    const struct tt_piece *data =
        template->count > TT_CAN_HEAD_PIECES ? &template->pieces[TT_CAN_HEAD_PIECES] : NULL;

    if (tt_sdo_name_due_abort(template, scope, out))
        return true;
    if (kind == TT_SDO_REPLY_ID)
        tt_bytes_append_text(out, "an SDO reply");
    else if (kind == TT_HEARTBEAT_ID && data && data->size)
        tt_bytes_printf(out, data->bytes[0] ? "the heartbeat %02X" : "a boot-up message",
                        data->bytes[0]);
    else if (kind == TT_HEARTBEAT_ID)
        tt_bytes_append_text(out, "a heartbeat");
    else if (kind == EMCY_ID && id != EMCY_ID)
        tt_bytes_append_text(out, "an EMCY");
    else if (kind >= FIRST_PDO_ID && kind < TT_SDO_REPLY_ID)
        tt_bytes_printf(out, "the PDO %03Xh", id);
    else
        return false;
    return true;
}

static bool contrast(const struct tt_template *expected, const struct tt_match *match,
                     const struct tt_bytes *reply, struct tt_bytes *out)
{
    struct tt_can_frame got;

    return expected->is_can && match->fault == TT_CAN_HEAD_SIZE && match->due_byte >= 0 &&
           tt_can_unpack(&got, reply->data, reply->size) &&
           tt_heartbeat_contrast(&got, (unsigned)match->due_byte, out);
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
    .refusal_code = tt_sdo_abort_code,
    .describe_refusal = tt_sdo_describe_abort,
    .name_request = name_request,
    .name_template = name_template,
    .compare = tt_sdo_compare,
    .contrast = contrast,
    .addressee = addressee,
};
