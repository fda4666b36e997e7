/* Start-up and seeds. Values that are written survive a power cycle. */
#include "devices/modbus-map/unit.h"

#include <stdlib.h>

#include "devices/modbus-map/modbus_map.h"
#include "devices/mutation.h"

enum {
    BASIC_STREAM_ONLY = 0x01
};

/* The default of the Modbus serial line standard. */
static const struct tt_line default_line = {19200, 8, 'E', 1};

static bool toss(struct tt_random *random)
{
    return tt_random_next(random) & 1;
}

/* The functions that reach a table which the map has. */
static uint64_t needed_functions(const struct map_unit *unit)
{
    uint64_t functions = 0;

    for (size_t i = 0; i < unit->point_count; i++) {
        enum tt_register_table table = unit->points[i].entry.table;

        functions |= TT_MODBUS_HAS(table);
        if (table == TT_TABLE_COIL)
            functions |= TT_MODBUS_HAS(TT_MODBUS_WRITE_COIL) | TT_MODBUS_HAS(TT_MODBUS_WRITE_COILS);
        if (table == TT_TABLE_HOLDING)
            functions |=
                TT_MODBUS_HAS(TT_MODBUS_WRITE_REGISTER) | TT_MODBUS_HAS(TT_MODBUS_WRITE_REGISTERS);
    }
    return functions;
}

static void vary(struct map_unit *unit, struct tt_random *random)
{
    struct tt_modbus_server *server = &unit->server;

    unit->habits.measurements_move = toss(random);
    unit->habits.refuses_partial_reads = toss(random);
    unit->habits.takes_partial_writes = toss(random);
    unit->habits.write_only_reads_zero = toss(random);
    if (toss(random))
        unit->profile.functions = needed_functions(unit);
    for (size_t i = 0; i < unit->point_count; i++) {
        if (unit->points[i].entry.access_is_assumed && toss(random))
            unit->points[i].entry.access = TT_REGISTER_READ_WRITE;
    }
    server->latency_us = (uint64_t)tt_random_between(random, 100, 50000);
    server->checks_start_first = toss(random);
    server->busy_one_in = tt_random_between(random, 0, 3) ? 0 : 40;
    server->random = *random;
    if (toss(random))
        server->conformity_level = BASIC_STREAM_ONLY;
}

static void *create(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                    uint64_t now_us)
{
    const struct tt_device_options *options = tt_device_options(device);
    const struct tt_register_map *map = options->map ? options->map : &tt_map_unit_builtin;
    struct map_unit *unit = tt_allocate(sizeof(*unit));
    struct tt_random random = {seed};

    (void)now_us;
    unit->device = device;
    unit->profile = tt_map_unit_profile;
    unit->point_count = map->count;
    unit->points = tt_allocate(map->count * sizeof(*unit->points));
    for (size_t i = 0; i < map->count; i++)
        tt_map_point_init(&unit->points[i], &map->registers[i], &unit->arena, &random);
    tt_uart_set_line(device, options->line.baud ? &options->line : &default_line);
    tt_modbus_server_init(&unit->server, device, &unit->profile, unit);
    if (options->address)
        unit->server.address = options->address;
    if (seed)
        vary(unit, &random);
    if (tt_mutation_is_wanted(device))
        tt_map_unit_offer_mutants(unit);
    tt_map_unit_install_defect(unit, defect);
    return unit;
}

static void destroy(void *state)
{
    struct map_unit *unit = state;

    tt_arena_clear(&unit->arena);
    free(unit->points);
    free(unit);
}

static void receive(void *state, uint8_t byte, bool garbled, uint64_t now_us)
{
    tt_modbus_server_receive(&((struct map_unit *)state)->server, byte, garbled, now_us);
}

static uint64_t next_wake_us(const void *state)
{
    return tt_modbus_server_next_wake_us(&((const struct map_unit *)state)->server);
}

static void wake(void *state, uint64_t now_us)
{
    tt_modbus_server_wake(&((struct map_unit *)state)->server, now_us);
}

static void power_cycle(void *state, uint64_t now_us)
{
    (void)now_us;
    tt_modbus_server_reset(&((struct map_unit *)state)->server);
}

/* A write-only entry is a command, not a setting. */
static void describe(const void *state, struct tt_bytes *out)
{
    const struct map_unit *unit = state;

    tt_bytes_printf(out, "address %u\nline %s\n", unit->server.address,
                    tt_line_name(tt_uart_line(unit->device)).baud_and_frame);
    for (size_t i = 0; i < unit->point_count; i++) {
        const struct map_point *point = &unit->points[i];

        if (point->entry.access != TT_REGISTER_READ_WRITE)
            continue;
        tt_bytes_printf(out, "register.%s ", point->entry.slug);
        for (size_t word = 0; word < point->entry.count; word++)
            tt_bytes_printf(out, "%04X", point->words[word]);
        tt_bytes_append_byte(out, '\n');
    }
}

static void load_point(struct map_point *point, struct tt_saved *saved)
{
    size_t size = point->entry.count * sizeof(*point->words);
    struct tt_bytes bytes = {0};

    if (tt_saved_hex(saved, &bytes, size, size)) {
        for (size_t i = 0; i < point->entry.count; i++)
            point->words[i] = (uint16_t)(bytes.data[2 * i] << 8 | bytes.data[2 * i + 1]);
        if (!tt_map_point_allows(point, point->words))
            tt_saved_refuse(saved, "the words of a value within the map's limits");
    }
    tt_bytes_free(&bytes);
}

static void load(void *state, struct tt_saved *saved, uint64_t now_us)
{
    struct map_unit *unit = state;
    struct tt_line line = *tt_uart_line(unit->device);

    (void)now_us;
    if (tt_saved_take(saved, "address"))
        unit->server.address = (uint8_t)tt_saved_number(saved, unit->server.address, 1, UINT8_MAX);
    if (tt_saved_take(saved, "line"))
        tt_saved_line(saved, &line);
    tt_uart_set_line(unit->device, &line);
    for (size_t i = 0; i < unit->point_count; i++) {
        struct map_point *point = &unit->points[i];

        if (point->entry.access == TT_REGISTER_READ_WRITE &&
            tt_saved_take(saved, "register.%s", point->entry.slug))
            load_point(point, saved);
    }
}

const struct tt_model tt_modbus_map_model = {
    .name = "modbus-rtu",
    .defects = tt_map_unit_defects,
    .defect_count = MAP_DEFECT_COUNT,
    .create = create,
    .destroy = destroy,
    .receive = receive,
    .next_wake_us = next_wake_us,
    .wake = wake,
    .power_cycle = power_cycle,
    .describe = describe,
    .load = load,
};
