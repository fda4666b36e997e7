/* Each defect wraps the healthy server. It names the frames that it meets, and either alters the
 * request before the server sees it, or the reply afterwards. */
#include "devices/common/modbus_defects.h"

#include <string.h>

#include "devices/common/modbus_frame.h"

enum {
    PLAIN_REQUEST_SIZE = 8, /* of functions 1 to 6 */
    MOST_REGISTERS = 125,
    MOST_WRITTEN_REGISTERS = 123,
    HASTY_GAP_TENTHS = 15,
};

struct exchange {
    struct tt_modbus_server *server;
    struct tt_modbus_frame request;
    struct tt_modbus_frame *reply;
    uint64_t now_us;
};

struct tt_modbus_defect {
    const char *name;
    bool (*meets)(const struct exchange *exchange);
    void (*alters)(struct exchange *exchange);
    enum {
        REQUEST,
        REPLY
    } stage;
    uint8_t meets_code; /* a function or exception code, for meets() */
    uint8_t sends_code; /* an exception code, for refuse() */
};

static uint8_t unit_of(const struct tt_modbus_frame *frame)
{
    return frame->data[TT_MODBUS_AT_UNIT];
}

static uint8_t function_of(const struct tt_modbus_frame *frame)
{
    return frame->data[TT_MODBUS_AT_FUNCTION];
}

static uint16_t quantity_of(const struct tt_modbus_frame *frame)
{
    return tt_modbus_frame_word(frame, TT_MODBUS_AT_QUANTITY);
}

static void mend_crc(struct tt_modbus_frame *frame)
{
    frame->size -= TT_MODBUS_CRC_SIZE;
    tt_modbus_frame_add_crc(frame);
}

static void set_byte(struct tt_modbus_frame *frame, size_t at, unsigned value)
{
    frame->data[at] = (uint8_t)value;
    mend_crc(frame);
}

static bool is_corrupt(const struct tt_modbus_server *server, const struct tt_modbus_frame *frame)
{
    return frame->size >= PLAIN_REQUEST_SIZE && unit_of(frame) == server->address &&
           !tt_modbus_frame_is_sound(frame);
}

static bool is_foreign(const struct tt_modbus_server *server, const struct tt_modbus_frame *frame)
{
    return tt_modbus_frame_is_sound(frame) && unit_of(frame) != server->address &&
           unit_of(frame) != TT_MODBUS_BROADCAST;
}

/* Which frames a defect meets. */

static bool bad_crc(const struct exchange *exchange)
{
    return is_corrupt(exchange->server, &exchange->request);
}

static bool bad_last_byte(const struct exchange *exchange)
{
    struct tt_modbus_frame mended = exchange->request;

    if (!bad_crc(exchange))
        return false;
    mend_crc(&mended);
    return memcmp(mended.data, exchange->request.data, mended.size - 1) == 0;
}

static bool after_bad_crc(const struct exchange *exchange)
{
    return is_corrupt(exchange->server, &exchange->server->defect.previous);
}

static bool broadcast(const struct exchange *exchange)
{
    return tt_modbus_frame_is_sound(&exchange->request) &&
           unit_of(&exchange->request) == TT_MODBUS_BROADCAST;
}

static bool foreign(const struct exchange *exchange)
{
    return is_foreign(exchange->server, &exchange->request);
}

static bool after_foreign(const struct exchange *exchange)
{
    return is_foreign(exchange->server, &exchange->server->defect.previous);
}

static bool fragment(const struct exchange *exchange)
{
    return !tt_modbus_frame_is_sound(&exchange->request);
}

static bool cut_frame(const struct exchange *exchange)
{
    const struct tt_modbus_frame *request = &exchange->request;

    return fragment(exchange) && unit_of(request) == exchange->server->address &&
           request->size >= TT_MODBUS_AT_DATA && request->size < PLAIN_REQUEST_SIZE;
}

/* With no code in the table, any exception. */
static bool exception(const struct exchange *exchange)
{
    const struct tt_modbus_frame *reply = exchange->reply;
    uint8_t code = exchange->server->defect.kind->meets_code;

    return reply->size && function_of(reply) & TT_MODBUS_EXCEPTION_BIT &&
           (!code || reply->data[TT_MODBUS_AT_DATA] == code);
}

static bool answered(const struct exchange *exchange)
{
    return exchange->reply->size &&
           function_of(exchange->reply) == exchange->server->defect.kind->meets_code;
}

static bool is_read(const struct tt_modbus_frame *request)
{
    return request->size == PLAIN_REQUEST_SIZE && tt_modbus_frame_is_sound(request) &&
           function_of(request) >= TT_MODBUS_READ_COILS &&
           function_of(request) <= TT_MODBUS_READ_INPUT;
}

static bool refused_read(const struct exchange *exchange)
{
    return is_read(&exchange->request) && exception(exchange) &&
           (exchange->reply->data[TT_MODBUS_AT_DATA] == TT_MODBUS_ILLEGAL_ADDRESS ||
            exchange->reply->data[TT_MODBUS_AT_DATA] == TT_MODBUS_ILLEGAL_VALUE);
}

static bool empty_read(const struct exchange *exchange)
{
    return refused_read(exchange) && quantity_of(&exchange->request) == 0;
}

static bool oversized_read(const struct exchange *exchange)
{
    const struct tt_modbus_frame *request = &exchange->request;

    return is_read(request) && function_of(request) >= TT_MODBUS_READ_HOLDING &&
           quantity_of(request) > MOST_REGISTERS;
}

static bool overlong_read(const struct exchange *exchange)
{
    return refused_read(exchange) && function_of(&exchange->request) >= TT_MODBUS_READ_HOLDING &&
           quantity_of(&exchange->request) <= MOST_REGISTERS;
}

static bool chosen_value(const struct exchange *exchange)
{
    const struct tt_modbus_server *server = exchange->server;

    return exchange->reply->size && function_of(exchange->reply) == server->defect.table &&
           tt_modbus_frame_word(&exchange->request, TT_MODBUS_AT_DATA) == server->defect.address;
}

static bool block_write(const struct exchange *exchange)
{
    const struct tt_modbus_frame *request = &exchange->request;

    return tt_modbus_frame_is_sound(request) && function_of(request) == TT_MODBUS_WRITE_REGISTERS &&
           request->size >= TT_MODBUS_AT_VALUES + TT_MODBUS_CRC_SIZE &&
           quantity_of(request) <= MOST_WRITTEN_REGISTERS;
}

static bool foreign_write(const struct exchange *exchange)
{
    return foreign(exchange) &&
           (block_write(exchange) || function_of(&exchange->request) == TT_MODBUS_WRITE_REGISTER);
}

static bool empty_write(const struct exchange *exchange)
{
    return block_write(exchange) && exception(exchange) && quantity_of(&exchange->request) == 0;
}

static bool coil_switched_on(const struct exchange *exchange)
{
    const struct tt_modbus_frame *request = &exchange->request;

    return tt_modbus_frame_is_sound(request) && function_of(request) == TT_MODBUS_WRITE_COIL &&
           request->size == PLAIN_REQUEST_SIZE && quantity_of(request) != 0;
}

/* What it does to a request. */

static void accept_crc(struct exchange *exchange)
{
    mend_crc(&exchange->request);
}

static void miss(struct exchange *exchange)
{
    exchange->request.size = 0;
}

static void take_as_own(struct exchange *exchange)
{
    set_byte(&exchange->request, TT_MODBUS_AT_UNIT, exchange->server->address);
}

static void join_to_previous(struct exchange *exchange)
{
    struct tt_modbus_frame joined = exchange->server->defect.previous;

    if (tt_modbus_frame_is_sound(&joined))
        return;
    tt_modbus_frame_add_bytes(&joined, exchange->request.data, exchange->request.size);
    exchange->request = joined;
}

static void trim_quantity(struct exchange *exchange)
{
    exchange->request.data[TT_MODBUS_AT_QUANTITY] = 0;
    set_byte(&exchange->request, TT_MODBUS_AT_QUANTITY + 1, 2);
}

static void trust_quantity(struct exchange *exchange)
{
    struct tt_modbus_frame *request = &exchange->request;
    unsigned size = 2U * quantity_of(request);

    request->size = TT_MODBUS_AT_VALUES + size + TT_MODBUS_CRC_SIZE;
    set_byte(request, TT_MODBUS_AT_BYTE_COUNT, size);
}

static void take_as_on(struct exchange *exchange)
{
    exchange->request.data[TT_MODBUS_AT_QUANTITY] = 0xFF;
    set_byte(&exchange->request, TT_MODBUS_AT_QUANTITY + 1, 0);
}

/* What it does to a reply. */

static void refuse(struct exchange *exchange)
{
    tt_modbus_frame_refuse(exchange->reply, &exchange->request,
                           exchange->server->defect.kind->sends_code);
}

/* As firmware does that checks a request before its address. A write is not tried. */
static void refuse_as_own(struct exchange *exchange)
{
    uint8_t function = function_of(&exchange->request);

    if (function == TT_MODBUS_WRITE_COIL || function == TT_MODBUS_WRITE_REGISTER ||
        function == TT_MODBUS_WRITE_COILS || function == TT_MODBUS_WRITE_REGISTERS)
        return;
    take_as_own(exchange);
    tt_modbus_respond(exchange->server, &exchange->request, exchange->reply, exchange->now_us);
    if (!exception(exchange))
        exchange->reply->size = 0;
}

static void keep_silent(struct exchange *exchange)
{
    exchange->reply->size = 0;
}

static void clear_high_bit(struct exchange *exchange)
{
    set_byte(exchange->reply, TT_MODBUS_AT_FUNCTION,
             function_of(exchange->reply) ^ TT_MODBUS_EXCEPTION_BIT);
}

static void swap_crc(struct exchange *exchange)
{
    struct tt_modbus_frame *reply = exchange->reply;

    reply->size -= TT_MODBUS_CRC_SIZE;

    uint8_t low = reply->data[reply->size];

    tt_modbus_frame_add(reply, reply->data[reply->size + 1]);
    tt_modbus_frame_add(reply, low);
}

static void widen_code(struct exchange *exchange)
{
    exchange->reply->size = TT_MODBUS_AT_DATA;
    tt_modbus_frame_add_word(exchange->reply, exchange->reply->data[TT_MODBUS_AT_DATA]);
    tt_modbus_frame_add_crc(exchange->reply);
}

static void confirm_nothing(struct exchange *exchange)
{
    *exchange->reply = exchange->request;
    exchange->reply->size = TT_MODBUS_AT_BYTE_COUNT;
    if (is_read(&exchange->request)) {
        exchange->reply->size = TT_MODBUS_AT_DATA;
        tt_modbus_frame_add(exchange->reply, 0);
    }
    tt_modbus_frame_add_crc(exchange->reply);
}

static void pad_with_zeros(struct exchange *exchange)
{
    unsigned wanted = quantity_of(&exchange->request);

    for (unsigned count = wanted; count-- > 1;) {
        struct tt_modbus_frame shorter;

        set_byte(&exchange->request, TT_MODBUS_AT_QUANTITY + 1, count);
        tt_modbus_respond(exchange->server, &exchange->request, &shorter, exchange->now_us);
        if (function_of(&shorter) & TT_MODBUS_EXCEPTION_BIT)
            continue;
        shorter.data[TT_MODBUS_AT_DATA] = (uint8_t)(2 * wanted);
        shorter.size -= TT_MODBUS_CRC_SIZE;
        for (; count < wanted; count++)
            tt_modbus_frame_add_word(&shorter, 0);
        tt_modbus_frame_add_crc(&shorter);
        *exchange->reply = shorter;
        return;
    }
}

static void pad_with_ones(struct exchange *exchange)
{
    size_t last = exchange->reply->size - TT_MODBUS_CRC_SIZE - 1;
    unsigned used = (quantity_of(&exchange->request) - 1U) % 8 + 1;

    set_byte(exchange->reply, last, exchange->reply->data[last] | 0xFFU << used);
}

static void halve_byte_count(struct exchange *exchange)
{
    set_byte(exchange->reply, TT_MODBUS_AT_DATA, exchange->reply->data[TT_MODBUS_AT_DATA] / 2U);
}

static void shorten_byte_count(struct exchange *exchange)
{
    set_byte(exchange->reply, TT_MODBUS_AT_DATA, exchange->reply->data[TT_MODBUS_AT_DATA] - 2U);
}

/* Not 00 or FF, which an unbiased bus makes by itself. */
static void add_trailing_byte(struct exchange *exchange)
{
    tt_modbus_frame_add(exchange->reply, '\n');
}

static void zero_echo(struct exchange *exchange)
{
    memset(exchange->reply->data + TT_MODBUS_AT_DATA, 0, exchange->reply->size - TT_MODBUS_AT_DATA);
    mend_crc(exchange->reply);
}

static void count_extra_object(struct exchange *exchange)
{
    set_byte(exchange->reply, TT_MODBUS_AT_OBJECT_COUNT,
             exchange->reply->data[TT_MODBUS_AT_OBJECT_COUNT] + 1U);
}

static const struct tt_modbus_defect defects[] = {
    {"answers-bad-crc", bad_crc, accept_crc, REQUEST, 0, 0},
    {"checks-half-the-crc", bad_last_byte, accept_crc, REQUEST, 0, 0},
    {"refuses-bad-crc", bad_crc, refuse, REPLY, 0, TT_MODBUS_ILLEGAL_VALUE},
    {"deaf-after-bad-crc", after_bad_crc, miss, REQUEST, 0, 0},
    {"answers-broadcast", broadcast, take_as_own, REQUEST, 0, 0},
    {"answers-foreign-address", foreign, take_as_own, REQUEST, 0, 0},
    {"refuses-foreign-function", foreign, refuse_as_own, REPLY, TT_MODBUS_ILLEGAL_FUNCTION, 0},
    {"refuses-foreign-register", foreign, refuse_as_own, REPLY, TT_MODBUS_ILLEGAL_ADDRESS, 0},
    {"refuses-broadcast", broadcast, refuse_as_own, REPLY, TT_MODBUS_ILLEGAL_FUNCTION, 0},
    {"deaf-after-foreign-frame", after_foreign, miss, REQUEST, 0, 0},
    {"joins-split-frame", fragment, join_to_previous, REQUEST, 0, 0},
    {"answers-cut-frame", cut_frame, refuse, REPLY, 0, TT_MODBUS_ILLEGAL_VALUE},
    {"exception-without-high-bit", exception, clear_high_bit, REPLY, 0, 0},
    {"exception-crc-swapped", exception, swap_crc, REPLY, 0, 0},
    {"exception-code-as-word", exception, widen_code, REPLY, 0, 0},
    {"silent-on-unknown-function", exception, keep_silent, REPLY, TT_MODBUS_ILLEGAL_FUNCTION, 0},
    {"silent-on-bad-address", exception, keep_silent, REPLY, TT_MODBUS_ILLEGAL_ADDRESS, 0},
    {"wrong-code-for-function", exception, refuse, REPLY, TT_MODBUS_ILLEGAL_FUNCTION, 2},
    {"wrong-code-for-address", exception, refuse, REPLY, TT_MODBUS_ILLEGAL_ADDRESS, 3},
    {"wrong-code-for-value", exception, refuse, REPLY, TT_MODBUS_ILLEGAL_VALUE, 4},
    {"accepts-quantity-zero", empty_read, confirm_nothing, REPLY, 0, 0},
    {"trims-oversized-read", oversized_read, trim_quantity, REQUEST, 0, 0},
    {"reads-past-block-end", overlong_read, pad_with_zeros, REPLY, 0, 0},
    {"wrong-byte-count", chosen_value, halve_byte_count, REPLY, 0, 0},
    {"trailing-byte", chosen_value, add_trailing_byte, REPLY, 0, 0},
    {"read-crc-swapped", chosen_value, swap_crc, REPLY, 0, 0},
    {"always-busy", chosen_value, refuse, REPLY, 0, TT_MODBUS_BUSY},
    {"ignores-byte-count", block_write, trust_quantity, REQUEST, 0, 0},
    {"accepts-empty-write", empty_write, confirm_nothing, REPLY, TT_MODBUS_ILLEGAL_VALUE, 0},
    {"obeys-foreign-write", foreign_write, take_as_own, REQUEST, 0, 0},
    {"ignores-broadcast-write", broadcast, miss, REQUEST, 0, 0},
    {"coil-takes-any-value", coil_switched_on, take_as_on, REQUEST, 0, 0},
    {"bits-padded-with-ones", answered, pad_with_ones, REPLY, TT_MODBUS_READ_COILS, 0},
    {"echo-returns-zeros", answered, zero_echo, REPLY, TT_MODBUS_DIAGNOSTICS, 0},
    {"echo-crc-swapped", answered, swap_crc, REPLY, TT_MODBUS_DIAGNOSTICS, 0},
    {"report-id-byte-count", answered, shorten_byte_count, REPLY, TT_MODBUS_REPORT_ID, 0},
    {"device-id-object-count", answered, count_extra_object, REPLY, TT_MODBUS_DEVICE_ID, 0},
};

static void respond_wrongly(struct tt_modbus_server *server, const struct tt_modbus_frame *request,
                            struct tt_modbus_frame *reply, uint64_t now_us)
{
    const struct tt_modbus_defect *defect = server->defect.kind;
    struct exchange exchange = {server, *request, reply, now_us};

    if (defect->stage == REQUEST && defect->meets(&exchange))
        defect->alters(&exchange);
    tt_modbus_respond(server, &exchange.request, reply, now_us);
    if (defect->stage == REPLY && defect->meets(&exchange))
        defect->alters(&exchange);
    server->defect.previous = *request;
}

bool tt_modbus_defect_install(struct tt_modbus_server *server, const struct tt_defect *defect,
                              enum tt_modbus_table table, uint16_t address)
{
    if (!defect)
        return false;
    if (strcmp(defect->name, "replies-too-early") == 0) {
        server->end_gap_tenths = HASTY_GAP_TENTHS;
        server->latency_us = 0;
        return true;
    }
    for (size_t i = 0; i < TT_COUNT(defects); i++) {
        if (strcmp(defects[i].name, defect->name) != 0)
            continue;
        server->respond = respond_wrongly;
        server->defect.kind = &defects[i];
        server->defect.table = table;
        server->defect.address = address;
        return true;
    }
    return false;
}
