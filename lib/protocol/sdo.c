#include "protocol/sdo.h"

#include <stdio.h>
#include <string.h>

enum {
    LONGEST_UPLOAD = 16384
};

bool tt_sdo_is_request(uint32_t id)
{
    return id > TT_SDO_REQUEST_ID && id <= TT_SDO_REQUEST_ID + TT_CANOPEN_NODE_MASK;
}

static struct tt_can_frame request_for(const struct tt_can_frame *reply, uint8_t command)
{
    return (struct tt_can_frame){reply->id - TT_SDO_REPLY_ID + TT_SDO_REQUEST_ID, 8, {command}};
}

struct tt_can_frame tt_sdo_download(struct tt_sdo *sdo, const uint8_t *transfer, size_t size)
{
    const uint8_t *data = transfer + TT_CAN_HEAD_SIZE + TT_SDO_MULTIPLEXER_SIZE;
    size_t count = size - TT_CAN_HEAD_SIZE - TT_SDO_MULTIPLEXER_SIZE;
    struct tt_can_frame frame = {
        tt_can_id(transfer) & ~TT_CAN_TRANSFER, 8, {TT_SDO_DOWNLOAD | TT_SDO_SIZED}};

    memcpy(frame.data + 1, transfer + TT_CAN_HEAD_SIZE, TT_SDO_MULTIPLEXER_SIZE);
    if (count >= 1 && count <= TT_SDO_EXPEDITED_SIZE) {
        frame.data[0] |= (uint8_t)(TT_SDO_EXPEDITED | (TT_SDO_EXPEDITED_SIZE - count) << 2);
        memcpy(frame.data + 4, data, count);
        return frame;
    }
    for (size_t i = 0; i < 4; i++)
        frame.data[4 + i] = (uint8_t)(count >> 8 * i);
    sdo->phase = TT_SDO_STARTING_DOWNLOAD;
    sdo->sent = sdo->toggle = 0;
    tt_bytes_truncate(&sdo->data, 0);
    tt_bytes_append(&sdo->data, data, count);
    return frame;
}

static enum tt_sdo_move give_up(struct tt_sdo *sdo, struct tt_can_frame *next, const char *flaw,
                                const char *fault)
{
    /* 08000000, the general error. */
    *next = request_for(&sdo->opening, TT_SDO_ABORT);
    memcpy(next->data + 1, sdo->opening.data + 1, TT_SDO_MULTIPLEXER_SIZE);
    next->data[7] = 0x08;
    sdo->flaw = flaw;
    snprintf(sdo->fault, sizeof(sdo->fault), "%s", fault);
    return TT_SDO_BROKEN;
}

static enum tt_sdo_move send_segment(struct tt_sdo *sdo, struct tt_can_frame *next)
{
    size_t left = sdo->data.size - sdo->sent;
    size_t count = left < TT_SDO_SEGMENT_SIZE ? left : TT_SDO_SEGMENT_SIZE;

    *next = request_for(&sdo->opening, (uint8_t)(sdo->toggle | (TT_SDO_SEGMENT_SIZE - count) << 1 |
                                                 (count == left)));
    if (count)
        memcpy(next->data + 1, sdo->data.data + sdo->sent, count);
    sdo->sent += count;
    sdo->phase = TT_SDO_DOWNLOADING;
    return TT_SDO_SEND;
}

/* A finished download is judged by the reply that opened it. */
static enum tt_sdo_move follow_download(struct tt_sdo *sdo, const struct tt_can_frame *reply,
                                        struct tt_can_frame *next, struct tt_bytes *result)
{
    uint8_t packed[TT_CAN_LARGEST_SIZE];

    if ((reply->data[0] & TT_SDO_SPECIFIER) != TT_SDO_SEGMENT_TAKEN)
        return give_up(sdo, next, "command-specifier",
                       "its reply to a segment lacks the command specifier 1 (download segment)");
    if ((reply->data[0] & TT_SDO_TOGGLE) != sdo->toggle)
        return give_up(sdo, next, "download-toggle",
                       "the segment's toggle bit is not that of its request");
    if (memcmp(reply->data, (uint8_t[8]){TT_SDO_SEGMENT_TAKEN | sdo->toggle}, 8) != 0)
        return give_up(sdo, next, "download-reserved",
                       "the confirmation of a segment has reserved bits that are not 0");
    sdo->toggle ^= TT_SDO_TOGGLE;
    if (sdo->sent < sdo->data.size)
        return send_segment(sdo, next);
    tt_bytes_append(result, packed, tt_can_pack(packed, &sdo->opening));
    return TT_SDO_DONE;
}

static enum tt_sdo_move finish_upload(const struct tt_sdo *sdo, struct tt_bytes *result)
{
    const struct tt_can_frame head = {.id = sdo->opening.id | TT_CAN_TRANSFER};
    uint8_t packed[TT_CAN_LARGEST_SIZE];

    tt_bytes_append(result, packed, tt_can_pack(packed, &head));
    tt_bytes_append(result, sdo->opening.data + 1, TT_SDO_MULTIPLEXER_SIZE);
    tt_bytes_append(result, sdo->data.data, sdo->data.size);
    return TT_SDO_DONE;
}

static enum tt_sdo_move open_upload(struct tt_sdo *sdo, struct tt_can_frame *next,
                                    struct tt_bytes *result)
{
    uint8_t command = sdo->opening.data[0];
    size_t unused = command >> 2 & 3;

    if (command & TT_SDO_TOGGLE || (unused && (~command & (TT_SDO_EXPEDITED | TT_SDO_SIZED))))
        return TT_SDO_JUDGE;
    tt_bytes_truncate(&sdo->data, 0);
    if (command & TT_SDO_EXPEDITED) {
        tt_bytes_append(&sdo->data, sdo->opening.data + 4, TT_SDO_EXPEDITED_SIZE - unused);
        return finish_upload(sdo, result);
    }
    sdo->phase = TT_SDO_UPLOADING;
    sdo->toggle = 0;
    *next = request_for(&sdo->opening, TT_SDO_UPLOAD_SEGMENT);
    return TT_SDO_SEND;
}

static enum tt_sdo_move follow_upload(struct tt_sdo *sdo, const struct tt_can_frame *reply,
                                      struct tt_can_frame *next, struct tt_bytes *result)
{
    const uint8_t *opening = sdo->opening.data;
    size_t announced = opening[4] | opening[5] << 8 | opening[6] << 16 | (size_t)opening[7] << 24;
    size_t count = TT_SDO_SEGMENT_SIZE - (reply->data[0] >> 1 & 7);
    bool is_last = reply->data[0] & TT_SDO_LAST;
    char fault[sizeof(sdo->fault)];

    if (reply->data[0] & TT_SDO_SPECIFIER)
        return give_up(sdo, next, "command-specifier",
                       "its reply lacks the command specifier 0 (upload segment)");
    if ((reply->data[0] & TT_SDO_TOGGLE) != sdo->toggle)
        return give_up(sdo, next, "upload-toggle",
                       "the segment's toggle bit is not that of its request");
    tt_bytes_append(&sdo->data, reply->data + 1, count);
    if (opening[0] & TT_SDO_SIZED &&
        (is_last ? sdo->data.size != announced : sdo->data.size > announced)) {
        snprintf(fault, sizeof(fault), "the upload announced %zu bytes, and brought %zu", announced,
                 sdo->data.size);
        return give_up(sdo, next, "announced-size", fault);
    }
    if (is_last)
        return finish_upload(sdo, result);
    if (!count || sdo->data.size > LONGEST_UPLOAD)
        return give_up(sdo, next, "endless-upload", "the upload does not come to an end");
    sdo->toggle ^= TT_SDO_TOGGLE;
    *next = request_for(reply, TT_SDO_UPLOAD_SEGMENT | sdo->toggle);
    return TT_SDO_SEND;
}

enum tt_sdo_move tt_sdo_follow(struct tt_sdo *sdo, const struct tt_can_frame *reply, bool uploads,
                               struct tt_can_frame *next, struct tt_bytes *result)
{
    bool is_whole = reply->length == TT_CAN_MOST_DATA;

    if (is_whole && reply->data[0] == TT_SDO_ABORT)
        return TT_SDO_JUDGE;
    if (sdo->phase >= TT_SDO_DOWNLOADING && !is_whole)
        return give_up(sdo, next, "sdo-length",
                       "an SDO frame has 8 data bytes, and this one has fewer");
    if (sdo->phase == TT_SDO_DOWNLOADING)
        return follow_download(sdo, reply, next, result);
    if (sdo->phase == TT_SDO_UPLOADING)
        return follow_upload(sdo, reply, next, result);
    sdo->opening = *reply;
    if (is_whole && sdo->phase == TT_SDO_STARTING_DOWNLOAD &&
        reply->data[0] == TT_SDO_DOWNLOAD_TAKEN)
        return send_segment(sdo, next);
    return is_whole && uploads && (reply->data[0] & TT_SDO_SPECIFIER) == TT_SDO_UPLOAD
               ? open_upload(sdo, next, result)
               : TT_SDO_JUDGE;
}

bool tt_sdo_is_timeout(const struct tt_can_frame *frame)
{
    static const uint8_t code[] = {0x00, 0x00, 0x04, 0x05};

    return frame->length == TT_CAN_MOST_DATA && frame->data[0] == TT_SDO_ABORT &&
           memcmp(frame->data + 4, code, sizeof(code)) == 0;
}
