/* A map gives no defaults. Only a write shows a limit. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "devices/common/modbus_mutants.h"
#include "devices/modbus-map/unit.h"
#include "devices/side_effect.h"

/* The whole number nearest to `raw` that a side effect can work with. */
static int64_t whole(long double raw)
{
    return (int64_t)fmaxl(-0x1p62L, fminl(raw, 0x1p62L));
}

/* A string's number is its first character. */
static int64_t get(const struct tt_side_effect_row *row)
{
    const struct map_point *point = row->place;

    if (point->entry.type == TT_REGISTER_STRING)
        return point->words[0] >> 8;
    return whole(tt_map_point_decode(point, point->words));
}

static bool put(const struct tt_side_effect_row *row, int64_t value)
{
    struct map_point *point = row->place;

    if (point->entry.type == TT_REGISTER_STRING)
        point->words[0] = (uint16_t)(value << 8 | (point->words[0] & 0xFF));
    else
        tt_map_point_encode(point, fminl(fmaxl(value, point->lowest), point->highest),
                            point->words);
    return true;
}

static void offer_side_effects(struct map_unit *unit, const struct tt_modbus_row *names)
{
    struct tt_side_effect_row *rows = tt_allocate(unit->point_count * sizeof(*rows));
    size_t count = 0;

    for (size_t i = 0; i < unit->point_count; i++) {
        struct map_point *point = &unit->points[i];
        bool is_text = point->entry.type == TT_REGISTER_STRING;

        if (point->entry.access != TT_REGISTER_READ_WRITE)
            continue;

        struct tt_side_effect_row *row = &rows[count++];

        *row = (struct tt_side_effect_row){.place = point,
                                           .min = is_text ? 'A' : whole(point->lowest),
                                           .max = is_text ? 'Z' : whole(point->highest),
                                           .initial = is_text ? 'A' : 0,
                                           .get = get,
                                           .put = put};
        snprintf(row->name, sizeof(row->name), "%s", tt_modbus_row_name(&names[i]).text);
    }
    tt_side_effect_offer(unit->device, rows, count);
    free(rows);
}

void tt_map_unit_offer_mutants(struct map_unit *unit)
{
    struct tt_modbus_row *rows = tt_allocate(unit->point_count * sizeof(*rows));

    for (size_t i = 0; i < unit->point_count; i++) {
        struct map_point *point = &unit->points[i];
        const struct tt_register *entry = &point->entry;

        rows[i] =
            (struct tt_modbus_row){(enum tt_modbus_table)entry->table, entry->address, entry->count,
                                   entry->access & TT_REGISTER_WRITE, entry->slug};

        const struct tt_modbus_row_name name = tt_modbus_row_name(&rows[i]);

        if (rows[i].is_writable && entry->has_min)
            point->lowest += tt_mutation_nudge(unit->device, TT_MUTATE_LIMIT, name.text, "min");
        if (rows[i].is_writable && entry->has_max)
            point->highest += tt_mutation_nudge(unit->device, TT_MUTATE_LIMIT, name.text, "max");
    }
    tt_modbus_offer_row_mutants(&unit->server, rows, unit->point_count);
    tt_modbus_offer_function_mutants(&unit->server);
    offer_side_effects(unit, rows);
    free(rows);
}
