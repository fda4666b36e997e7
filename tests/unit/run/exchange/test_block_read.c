#include "codec/checksum.h"
#include "run/exchange/block_read.h"
#include "tests/unit/run/fixture.h"

/* A Modbus server. A register holds its own address, and every third coil is on. It notes each
 * read as "FUNCTION:FIRST+QUANTITY". */
static unsigned largest_read;

static void add_crc(struct tt_bytes *frame)
{
    uint16_t crc = tt_checksum_crc16(frame->data, frame->size);

    tt_bytes_append(frame, (uint8_t[]){crc & 0xFF, crc >> 8}, 2);
}

static bool respond(const struct tt_bytes *request, struct tt_bytes *reply)
{
    if (request->size < 8)
        return false;

    uint8_t function = request->data[1];
    unsigned first = request->data[2] << 8 | request->data[3];
    unsigned quantity = request->data[4] << 8 | request->data[5];
    uint8_t data[256] = {0};
    uint8_t size = function == 1 ? (quantity + 7) / 8 : 2 * quantity;

    assert_int_equal(tt_checksum_crc16(request->data, request->size), 0);
    assert_in_range(quantity, 1, 125);
    tt_bytes_printf(&fake.requests, "%s%u:%u+%u", fake.requests.size ? " " : "", function, first,
                    quantity);
    for (unsigned i = 0; i < quantity; i++) {
        if (function == 1)
            data[i / 8] |= ((first + i) % 3 == 0) << i % 8;
        else
            memcpy(data + 2 * i, (uint8_t[]){(first + i) >> 8, (first + i) & 0xFF}, 2);
    }
    if (fake.is_silent)
        return true;
    if (quantity > largest_read) {
        tt_bytes_append(reply, (uint8_t[]){1, function | 0x80, 2}, 3);
    } else {
        tt_bytes_append(reply, (uint8_t[]){1, function, size}, 3);
        tt_bytes_append(reply, data, size);
    }
    add_crc(reply);
    return true;
}

/* Returns all the parameters, in the order of the table. */
static struct tt_parameters open_table(const char *rows)
{
    struct tt_parameters all = {0};

    OPEN_PARTS("include: [common/modbus.yaml]\n"
               "dialect: {probe: {send: '{address} 03 00 00 00 01', expect: '01 03 02 00 00'}}\n"
               "cases: [{id: ranges/read, steps: [{read: p0}]}]\n",
               tt_arena_printf(&scratch, "parameters:\n%s", rows));
    fake.respond = respond;
    largest_read = 125;
    for (size_t i = 0; i < unit->suite->parameter_count; i++)
        *TT_APPEND(&scratch, all.items, all.count) = &unit->suite->parameters[i];
    return all;
}

static struct tt_parameters open_adjacent(unsigned first, unsigned count, const char *columns)
{
    const char *rows = "";

    for (unsigned i = 0; i < count; i++)
        rows = tt_arena_printf(&scratch, "%s  p%u: {code: %u, %s}\n", rows, i, first + i, columns);
    return open_table(rows);
}

static const char *read_all(const struct tt_parameters *all)
{
    const struct tt_value *values = tt_block_read(unit, all, &scratch);
    const char *text = "";

    for (size_t i = 0; i < all->count; i++)
        text = tt_arena_printf(&scratch, "%s%s%s", text, i ? " " : "", name_of(values[i]));
    return text;
}

RUN_TEST(registers_are_joined_by_address_and_cut_by_their_own_sizes)
{
    const struct tt_parameters all = open_table("  p0: {code: 257, type: uint16}\n"
                                                "  p1: {code: 254, type: uint16}\n"
                                                "  p2: {code: 255, type: uint32}\n");

    assert_int_equal(tt_block_read_cost(unit, &all), 1);
    assert_string_equal(read_all(&all), "257 254 16711936");
    assert_requests("3:254+4");
}

RUN_TEST(no_block_bridges_a_gap_or_two_tables)
{
    const struct tt_parameters all = open_table("  p0: {code: 1, type: uint16}\n"
                                                "  p1: {code: 2, type: uint16}\n"
                                                "  p2: {code: 4, type: uint16}\n"
                                                "  p3: {code: 5, type: uint16, form: input}\n");

    assert_int_equal(tt_block_read_cost(unit, &all), 3);
    assert_string_equal(read_all(&all), "1 2 missing missing");
    assert_requests("3:1+2");
}

RUN_TEST(coils_are_cut_bit_by_bit_across_bytes)
{
    const struct tt_parameters all = open_adjacent(5, 11, "type: uint8, form: coil");

    assert_string_equal(read_all(&all), "0 1 0 0 1 0 0 1 0 0 1");
    assert_requests("1:5+11");
}

RUN_TEST(a_block_has_125_registers_at_most)
{
    const struct tt_parameters all = open_adjacent(0, 127, "type: uint16");

    assert_contains(read_all(&all), " 123 124 125 126");
    assert_requests("3:0+125 3:125+2");
}

RUN_TEST(a_unit_that_refuses_a_block_gets_smaller_ones_without_a_fault)
{
    const struct tt_parameters all = open_adjacent(0, 8, "type: uint16");

    largest_read = 5;
    assert_string_equal(read_all(&all), "0 1 2 3 4 5 6 7");
    assert_requests("3:0+8 3:0+4 3:4+4");
    assert_int_equal(tt_block_read_cost(unit, &all), 2);
    assert_point("passed");
}

RUN_TEST(a_unit_that_ignores_a_block_gets_no_more)
{
    const struct tt_parameters all = open_adjacent(0, 4, "type: uint16");

    fake.is_silent = true;
    assert_string_equal(read_all(&all), "missing missing missing missing");
    assert_requests("3:0+4 3:0+1 3:0+4");
    assert_int_equal(tt_block_read_cost(unit, &all), 4);
    assert_point("passed");
}

RUN_TEST(a_value_outside_its_range_is_left_for_a_single_read)
{
    const struct tt_parameters all = open_adjacent(0, 3, "type: uint16, range: 0..1");

    assert_string_equal(read_all(&all), "0 1 missing");
}
