/* PROFIBUS DP, as the only master on the bus. */
#include <string.h>

#include "protocol/fdl.h"
#include "protocol/profibus_template.h"
#include "protocol/protocol.h"

enum {
    /* T_SYN is 33 bits. A master adds a safety margin, which makes it T_ID1. */
    IDLE_BITS = 37,
    STATION_TYPE = 0x30,
    RESERVED_BIT = 0x80
};

static uint64_t idle_us(const struct tt_line *line)
{
    return (IDLE_BITS * 1000000ULL + line->baud - 1) / line->baud;
}

static bool read_whole(struct tt_fdl_frame *frame, const struct tt_bytes *bytes)
{
    return tt_fdl_read(frame, bytes->data, bytes->size, NULL) && frame->size == bytes->size;
}

static bool is_sound(const uint8_t *data, size_t size)
{
    struct tt_fdl_frame frame;

    return tt_fdl_read(&frame, data, size, NULL) && frame.size == size;
}

/* The addresses are enough: what else is wrong with the reply is the unit's fault. */
static bool answers(const struct tt_bytes *request, const struct tt_bytes *reply)
{
    struct tt_fdl_frame asked;
    size_t at = reply->size && reply->data[0] == TT_FDL_SD2 ? 4 : 1;

    return read_whole(&asked, request) && reply->size >= at + 2 &&
           ((reply->data[at] & ~TT_FDL_HAS_SAP) == asked.from ||
            is_sound(reply->data, reply->size)) &&
           (reply->data[at + 1] & ~TT_FDL_HAS_SAP) == asked.to;
}

/* A first request is always taken for a new one, so the count starts over in any doubt. */
static unsigned frame_count(const struct tt_bytes *answered, double address)
{
    struct tt_fdl_frame last;

    if (!read_whole(&last, answered) || last.to != address ||
        !(last.control & (TT_FDL_FCB | TT_FDL_FCV)))
        return TT_FDL_FCB;
    return TT_FDL_FCV | (~last.control & TT_FDL_FCB);
}

static const char *function_name(uint8_t control)
{
    static const char names[TT_FDL_FUNCTION + 1][40] = {
        [TT_FDL_OK] = "OK (acknowledged)",
        [TT_FDL_UE] = "UE (user error)",
        [TT_FDL_RR] = "RR (no resources)",
        [TT_FDL_RS] = "RS (service not activated)",
        [TT_FDL_DL] = "DL (data of low priority)",
        [TT_FDL_NR] = "NR (no data)",
        [TT_FDL_DH] = "DH (data of high priority)",
        [12] = "RDL (data, and no room for the request)",
        [13] = "RDH (data, and no room for the request)",
    };
    const char *name = names[control & TT_FDL_FUNCTION];

    return *name ? name : "a reserved function code";
}

static bool is_data(uint8_t control)
{
    return control == TT_FDL_DL || control == TT_FDL_DH;
}

static const char *diagnose_header(const struct tt_fdl_frame *asked, const struct tt_fdl_frame *got,
                                   struct tt_bytes *out)
{
    if (got->from != asked->to)
        return tt_protocol_flaw("source", out, "the reply comes from station %u, not %u", got->from,
                                asked->to);
    if (got->to != asked->from)
        return tt_protocol_flaw("destination", out,
                                "the reply goes to station %u, not to the master at %u", got->to,
                                asked->from);
    if (got->control & (TT_FDL_REQUEST | RESERVED_BIT))
        return tt_protocol_flaw("not-a-reply", out, "FC is %02X, which is not that of a reply",
                                got->control);
    if (got->control & STATION_TYPE)
        return tt_protocol_flaw("station-type", out, "FC is %02X, whose station type is a master's",
                                got->control);
    if (!is_data(got->control) && got->delimiter != TT_FDL_SD1)
        return tt_protocol_flaw("function", out, "the reply has data, but its FC is %s",
                                function_name(got->control));
    if (got->delimiter != TT_FDL_SD1 && (got->ssap != asked->dsap || got->dsap != asked->ssap))
        return tt_protocol_flaw("saps", out,
                                "the reply does not swap the request's SAPs, as it must");
    return NULL;
}

/* For bytes that are no frame. */
static const char *name_frame_flaw(const struct tt_bytes *frame)
{
    const uint8_t *data = frame->data;
    size_t size = tt_fdl_size(data, frame->size);

    if (!size && data[0] != TT_FDL_SD2)
        return "start-delimiter";
    if (!size)
        return frame->size > 3 && data[3] != TT_FDL_SD2 ? "second-delimiter" : "length";
    if (frame->size < size)
        return "cut-short";
    return data[size - 1] == TT_FDL_ED ? "fcs" : "end-delimiter";
}

static const char *diagnose(const struct tt_bytes *request, const struct tt_bytes *reply,
                            struct tt_bytes *out)
{
    struct tt_fdl_frame asked;
    struct tt_fdl_frame got;

    if (!tt_fdl_read(&got, reply->data, reply->size, out))
        return reply->size ? name_frame_flaw(reply) : NULL;
    if (!read_whole(&asked, request) || got.delimiter == TT_FDL_SC)
        return NULL;
    return diagnose_header(&asked, &got, out);
}

/* A service is told by its SAP. Data exchange has none. */
static int function_of(const struct tt_bytes *request)
{
    struct tt_fdl_frame asked;

    return read_whole(&asked, request) ? asked.dsap : -1;
}

static bool name_refusal(const struct tt_bytes *reply, struct tt_bytes *out)
{
    struct tt_fdl_frame got;

    if (!tt_fdl_read(&got, reply->data, reply->size, NULL) ||
        (got.delimiter != TT_FDL_SC && got.delimiter != TT_FDL_SD1))
        return false;
    tt_bytes_append_text(out, got.delimiter == TT_FDL_SC ? "a short acknowledgement"
                                                         : function_name(got.control));
    return true;
}

static bool contrast(const struct tt_template *expected, const struct tt_match *match,
                     const struct tt_bytes *reply, struct tt_bytes *out)
{
    const struct tt_piece *start = &expected->pieces[0];
    struct tt_fdl_frame got;

    if (!tt_fdl_read(&got, reply->data, reply->size, NULL))
        return false;

    size_t due_size = expected->is_open_ended ? 0 : tt_fdl_size(start->bytes, start->size);
    size_t control_at = got.delimiter == TT_FDL_SD2 ? 6 : 3;
    size_t saps = (size_t)(got.dsap >= 0) + (got.ssap >= 0);
    size_t data_at = control_at + 1 + saps;

    if (match->fit > TT_FIT_INCOMPLETE) {
        if (match->fault != control_at + 2 || got.ssap < 0 || !tt_profibus_service_at(got.ssap))
            return false;
        tt_bytes_printf(out, "answered from SAP %d (%s), where another service's reply is due",
                        got.ssap, tt_profibus_service_at(got.ssap));
    } else if (got.delimiter == TT_FDL_SC) {
        tt_bytes_append_text(out, "answered with a short acknowledgement");
    } else if (got.delimiter == TT_FDL_SD1 || match->fault == control_at) {
        tt_bytes_printf(out, "answered with %s", function_name(got.control));
    } else if (match->fault < control_at || match->fit == TT_FIT_INCOMPLETE) {
        tt_bytes_printf(out, "answered with %zu bytes of data", got.data_size);
        if (due_size && start->size > 1 && start->bytes[0] == TT_FDL_SD2)
            tt_bytes_printf(out, ", not %d", start->bytes[1] - TT_FDL_HEADER_SIZE - (int)saps);
    } else if (match->due_byte >= 0 && match->fault >= data_at &&
               match->fault < data_at + got.data_size) {
        tt_bytes_printf(out, "octet %zu of the data is %02X, not %02X", match->fault + 1 - data_at,
                        reply->data[match->fault], (unsigned)match->due_byte);
    } else {
        return false;
    }
    return true;
}

static bool is_token(const uint8_t *data, size_t size)
{
    struct tt_fdl_frame frame;

    return tt_fdl_read(&frame, data, size, NULL) && frame.delimiter == TT_FDL_TOKEN;
}

/* The data of a broken reply may look like a token, which has no check of its own. So a token
 * counts only after whole frames, or before another token. */
static bool finds_rival(const struct tt_bytes *heard, const struct tt_bytes *sent,
                        const struct tt_bytes *request, struct tt_bytes *out)
{
    struct tt_fdl_frame asked;
    bool is_asked = read_whole(&asked, request);
    bool is_in_step = true;

    for (size_t at = 0; at < heard->size;) {
        const uint8_t *data = heard->data + at;
        size_t left = heard->size - at;
        struct tt_fdl_frame frame;

        if (!tt_fdl_read(&frame, data, left, NULL)) {
            if (is_in_step && frame.size > left)
                return false;
            is_in_step = is_in_step && (*data == 0x00 || *data == 0xFF);
            at++;
            continue;
        }

        bool is_own = sent->size && memmem(sent->data, sent->size, data, frame.size);

        if (frame.delimiter == TT_FDL_TOKEN && !is_own &&
            (is_in_step || is_token(data + frame.size, left - frame.size))) {
            tt_bytes_printf(out, "station %u passes the token", frame.from);
            return true;
        }
        if (frame.control & TT_FDL_REQUEST && !is_own && !(is_asked && frame.from == asked.to)) {
            tt_bytes_printf(out, "station %u sends a request to station %u", frame.from, frame.to);
            return true;
        }
        is_in_step = is_in_step || frame.size > TT_FDL_HEADER_SIZE;
        at += is_in_step ? frame.size : 1;
    }
    return false;
}

const struct tt_protocol tt_profibus = {
    .name = "profibus",
    .title = "PROFIBUS",
    .is_hex = true,
    .broadcast = "127",
    .first_address = 0,
    .last_address = 126,
    .highest_address = 126,
    .finds_rate = true,
    .master_address = 2,
    .gap_us = idle_us,
    .is_sound = is_sound,
    .answers = answers,
    .diagnose = diagnose,
    .function = function_of,
    .parse = tt_profibus_parse,
    .frame_size = tt_fdl_size,
    .name_refusal = name_refusal,
    .contrast = contrast,
    .frame_count = frame_count,
    .finds_rival = finds_rival,
};
