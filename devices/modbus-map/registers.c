/* Reads and writes, over the entries of the map. An address that the map lacks is exception 02. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "devices/modbus-map/unit.h"
#include "devices/side_effect.h"

/* The part of an access that falls on one entry. */
struct piece {
    struct map_point *point;
    size_t offset; /* in the entry */
    size_t count;
};

static int compare_place(const void *key, const void *item)
{
    const struct tt_modbus_access *access = key;
    const struct tt_register *entry = &((const struct map_point *)item)->entry;

    if ((int)access->table != (int)entry->table)
        return (int)access->table - (int)entry->table;
    if (access->address < entry->address)
        return -1;
    return access->address >= entry->address + entry->count;
}

/* The piece that follows the first `done` values. Its point is NULL if it is out of reach. */
static struct piece find_piece(const struct map_unit *unit, const struct tt_modbus_access *access,
                               size_t done)
{
    struct tt_modbus_access place = *access;

    place.address = (uint16_t)(access->address + done);

    struct map_point *point =
        bsearch(&place, unit->points, unit->point_count, sizeof(*point), compare_place);

    if (!point || !(access->writes ? point->entry.access & TT_REGISTER_WRITE
                                   : point->entry.access & TT_REGISTER_READ ||
                                         unit->habits.write_only_reads_zero))
        return (struct piece){0};

    size_t offset = place.address - point->entry.address;
    size_t room = point->entry.count - offset;

    return (struct piece){point, offset, access->count - done < room ? access->count - done : room};
}

static bool splits_number(const struct piece *piece)
{
    const struct tt_register *entry = &piece->point->entry;

    return entry->type != TT_REGISTER_STRING && piece->count < entry->count;
}

static enum tt_modbus_status check_start(void *context, const struct tt_modbus_access *access)
{
    return find_piece(context, access, 0).point ? TT_MODBUS_OK : TT_MODBUS_ILLEGAL_ADDRESS;
}

static bool is_measurement(const struct tt_register *entry)
{
    return entry->type != TT_REGISTER_STRING &&
           (entry->table == TT_TABLE_INPUT || entry->table == TT_TABLE_DISCRETE);
}

static enum tt_modbus_status read_points(void *context, const struct tt_modbus_access *access,
                                         uint16_t *values)
{
    const struct map_unit *unit = context;

    for (size_t done = 0; done < access->count;) {
        struct piece piece = find_piece(unit, access, done);

        if (!piece.point || (unit->habits.refuses_partial_reads && splits_number(&piece)))
            return TT_MODBUS_ILLEGAL_ADDRESS;
        if (unit->habits.measurements_move && is_measurement(&piece.point->entry))
            tt_map_point_measure(piece.point, access->now_us);
        for (size_t i = 0; i < piece.count; i++) {
            bool readable = piece.point->entry.access & TT_REGISTER_READ;

            values[done++] = readable ? piece.point->words[piece.offset + i] : 0;
        }
    }
    return TT_MODBUS_OK;
}

static enum tt_modbus_status check_write(const struct map_unit *unit,
                                         const struct tt_modbus_access *access,
                                         const uint16_t *values)
{
    enum tt_modbus_status status = TT_MODBUS_OK;

    for (size_t done = 0; done < access->count;) {
        struct piece piece = find_piece(unit, access, done);
        uint16_t merged[MAP_LONGEST_ENTRY];

        if (!piece.point || (!unit->habits.takes_partial_writes && splits_number(&piece)))
            return TT_MODBUS_ILLEGAL_ADDRESS;
        memcpy(merged, piece.point->words, piece.point->entry.count * sizeof(*merged));
        memcpy(merged + piece.offset, values + done, piece.count * sizeof(*merged));
        if (!tt_map_point_allows(piece.point, merged))
            status = TT_MODBUS_ILLEGAL_VALUE;
        done += piece.count;
    }
    return status;
}

/* Writes all of the values, or none. */
static enum tt_modbus_status write_points(void *context, const struct tt_modbus_access *access,
                                          const uint16_t *values)
{
    enum tt_modbus_status status = check_write(context, access, values);

    for (size_t done = 0; status == TT_MODBUS_OK && done < access->count;) {
        struct piece piece = find_piece(context, access, done);

        assert(piece.point); /* check_write() has found it */
        memcpy(piece.point->words + piece.offset, values + done, piece.count * sizeof(*values));
        tt_side_effect_follow(((struct map_unit *)context)->device, piece.point);
        done += piece.count;
    }
    return status;
}

/* An ID of one byte, and the run indicator. */
static void report_id(void *context, struct tt_bytes *out)
{
    (void)context;
    tt_bytes_append(out, (const uint8_t[]){0x01, 0xFF}, 2);
}

static bool device_object(void *context, uint8_t id, struct tt_bytes *out)
{
    static const char *const basic_objects[] = {"telltale", "register map", "1.0"};

    (void)context;
    if (id >= TT_COUNT(basic_objects))
        return false;
    tt_bytes_append_text(out, basic_objects[id]);
    return true;
}

const struct tt_modbus_profile tt_map_unit_profile = {
    .functions = TT_MODBUS_HAS(TT_MODBUS_READ_COILS) | TT_MODBUS_HAS(TT_MODBUS_READ_DISCRETE) |
                 TT_MODBUS_HAS(TT_MODBUS_READ_HOLDING) | TT_MODBUS_HAS(TT_MODBUS_READ_INPUT) |
                 TT_MODBUS_HAS(TT_MODBUS_WRITE_COIL) | TT_MODBUS_HAS(TT_MODBUS_WRITE_REGISTER) |
                 TT_MODBUS_HAS(TT_MODBUS_WRITE_COILS) | TT_MODBUS_HAS(TT_MODBUS_WRITE_REGISTERS) |
                 TT_MODBUS_HAS(TT_MODBUS_DIAGNOSTICS) | TT_MODBUS_HAS(TT_MODBUS_REPORT_ID) |
                 TT_MODBUS_HAS(TT_MODBUS_DEVICE_ID),
    .check_start = check_start,
    .read = read_points,
    .write = write_points,
    .report_id = report_id,
    .device_object = device_object,
};
