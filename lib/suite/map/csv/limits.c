/* An entry's limits as raw numbers, and the values just beyond them. */
#include <float.h>
#include <math.h>
#include <string.h>

#include "suite/map/csv/tables.h"

/* Far above the rounding of limit / scale, and far below one step. */
static const double SLACK = 1e-5;
/* A device may round or scale before it compares, so a value beyond a limit needs a margin. */
static const double FLOAT_MARGIN = 1e-3;

static const struct {
    double least;
    double most;
} spans[] = {
    [TT_REGISTER_BOOL] = {0, 1},
    [TT_REGISTER_INT16] = {INT16_MIN, INT16_MAX},
    [TT_REGISTER_UINT16] = {0, UINT16_MAX},
    [TT_REGISTER_INT32] = {INT32_MIN, INT32_MAX},
    [TT_REGISTER_UINT32] = {0, UINT32_MAX},
    [TT_REGISTER_FLOAT32] = {-FLT_MAX, FLT_MAX},
    [TT_REGISTER_INT64] = {-0x1p63, 0x1p63},
    [TT_REGISTER_UINT64] = {0, 0x1p64},
    [TT_REGISTER_FLOAT64] = {-DBL_MAX, DBL_MAX},
    [TT_REGISTER_STRING] = {0, 0},
};

static bool is_float(const struct tt_register *entry)
{
    return entry->type == TT_REGISTER_FLOAT32 || entry->type == TT_REGISTER_FLOAT64;
}

static double within_type(const struct tt_register *entry, double raw)
{
    raw = fmin(fmax(raw, spans[entry->type].least), spans[entry->type].most);
    return entry->type == TT_REGISTER_FLOAT32 ? (float)raw : raw;
}

/* `side` is -1 for the minimum and 1 for the maximum. */
static double raw_limit(const struct tt_register *entry, int side)
{
    if (!(side < 0 ? entry->has_min : entry->has_max))
        return side < 0 ? spans[entry->type].least : spans[entry->type].most;

    double raw = (side < 0 ? entry->min : entry->max) / entry->scale;

    return within_type(entry, is_float(entry) ? raw : side * floor(side * raw + SLACK));
}

/* Sets the columns for a limit and for the value beyond it. Returns whether there is a limit. */
static bool add_side(const struct map_tables *tables, const struct tt_register *entry, int side,
                     struct tt_node *columns)
{
    double limit = raw_limit(entry, side);
    double step = is_float(entry) ? fmax(1, fabs(limit) * FLOAT_MARGIN) : 1;
    double beyond = within_type(entry, limit + side * step);
    /* Past 2^53, the map's number is no longer known to the last digit. */
    bool is_stated =
        (side < 0 ? entry->has_min : entry->has_max) && (is_float(entry) || fabs(limit) < 0x1p53);
    bool is_limit = is_stated || entry->type == TT_REGISTER_BOOL;

    tt_map_set(tables, columns, side < 0 ? "lowest" : "highest", "%s",
               is_limit ? tt_map_spell(tables, limit) : "false");
    tt_map_set(tables, columns, side < 0 ? "too-low" : "too-high", "%s",
               is_stated && beyond != limit ? tt_map_spell(tables, beyond) : "false");
    return is_limit;
}

bool tt_map_add_limits(const struct map_tables *tables, const struct tt_register *entry,
                       struct tt_node *row, struct tt_node *columns)
{
    double least = raw_limit(entry, -1);
    double most = raw_limit(entry, 1);
    bool has_least = add_side(tables, entry, -1, columns);
    bool has_most = add_side(tables, entry, 1, columns);

    if (entry->has_min || entry->has_max || entry->type == TT_REGISTER_BOOL)
        tt_map_set(tables, row, "range", "%s..%s", tt_map_spell(tables, least),
                   tt_map_spell(tables, most));
    return has_least && has_most && least < most;
}
