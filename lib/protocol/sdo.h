/* The client's side of an SDO transfer (CiA 301, 7.2.4), for templates that stand for a whole one.
 * Such a template holds the index, the sub-index and the data. */
#ifndef TT_PROTOCOL_SDO_H
#define TT_PROTOCOL_SDO_H

#include "base/can_frame.h"

enum {
    TT_SDO_REPLY_ID = 0x580,
    TT_SDO_REQUEST_ID = 0x600,
    TT_CANOPEN_NODE_MASK = 0x7F,
    TT_SDO_MULTIPLEXER_SIZE = 3, /* the index and the sub-index, after the command byte */
    TT_SDO_EXPEDITED_SIZE = 4,
    TT_SDO_SEGMENT_SIZE = 7,
};

/* The command byte: a specifier, and the bits that go with it. */
enum {
    TT_SDO_SPECIFIER = 0xE0,
    TT_SDO_SEGMENT = 0x00,
    TT_SDO_DOWNLOAD = 0x20,
    TT_SDO_SEGMENT_TAKEN = 0x20,
    TT_SDO_UPLOAD = 0x40,
    TT_SDO_DOWNLOAD_TAKEN = 0x60,
    TT_SDO_UPLOAD_SEGMENT = 0x60,
    TT_SDO_ABORT = 0x80,
    TT_SDO_TOGGLE = 0x10,
    TT_SDO_EXPEDITED = 0x02,
    TT_SDO_SIZED = 0x01,
    TT_SDO_LAST = 0x01,
};

/* A zeroed one is idle. */
struct tt_sdo {
    enum {
        TT_SDO_IDLE,
        TT_SDO_STARTING_DOWNLOAD,
        TT_SDO_DOWNLOADING,
        TT_SDO_UPLOADING
    } phase;
    struct tt_can_frame opening; /* the server's first reply */
    struct tt_bytes data;
    size_t sent;
    uint8_t toggle;
    const char *flaw; /* a name for the `fault` */
    char fault[128];
};

/* What to do after a frame from the server. */
enum tt_sdo_move {
    TT_SDO_SEND,   /* the next request, and wait again */
    TT_SDO_JUDGE,  /* the frame as it is: no transfer is under way, or it is an abort */
    TT_SDO_DONE,   /* judge the result in its place */
    TT_SDO_BROKEN, /* `fault` says how; the next request is an abort */
};

/* Whether the identifier is that of some node's SDO requests. */
bool tt_sdo_is_request(uint32_t id);

/* Begins the download that these bytes stand for, and returns its first frame. */
struct tt_can_frame tt_sdo_download(struct tt_sdo *sdo, const uint8_t *transfer, size_t size);

/* Goes on with a download; or, if `uploads`, with the upload that `reply` may open. */
enum tt_sdo_move tt_sdo_follow(struct tt_sdo *sdo, const struct tt_can_frame *reply, bool uploads,
                               struct tt_can_frame *next, struct tt_bytes *result);

/* Whether it is the abort of a node that has waited in vain for the next request. */
bool tt_sdo_is_timeout(const struct tt_can_frame *frame);

#endif
