#include "devices/common/parameter_mutants.h"

#include <stdio.h>
#include <stdlib.h>

static void offer_members(struct tt_device *device, const char *name, struct tt_parameter *row,
                          bool is_list)
{
    const struct tt_parameter sound = *row;

    for (int32_t value = sound.min + 1; value < sound.max && value < 64; value++) {
        bool is_member = tt_parameter_accepts(&sound, value);
        bool is_at_edge = tt_parameter_accepts(&sound, value - 1) != is_member ||
                          tt_parameter_accepts(&sound, value + 1) != is_member;

        if ((is_list || is_at_edge) && tt_mutation_offer(device, TT_MUTATE_LIMIT, "%s/%s-%d", name,
                                                         is_member ? "refuses" : "accepts", value))
            row->gaps ^= TT_GAP(value);
    }
}

void tt_parameter_offer_limits(struct tt_device *device, const char *name, struct tt_parameter *row,
                               bool is_list)
{
    offer_members(device, name, row, is_list || row->max <= TT_MUTATION_LONGEST_LIST);
    if (row->min > 0)
        row->min += tt_mutation_nudge(device, TT_MUTATE_LIMIT, name, "min");
    else
        row->min += tt_mutation_offer(device, TT_MUTATE_LIMIT, "%s/min+1", name);
    row->max += tt_mutation_nudge(device, TT_MUTATE_LIMIT, name, "max");
}

int tt_parameter_offer_default(struct tt_device *device, const char *name,
                               const struct tt_parameter *row, int32_t value)
{
    for (int step = -1; step <= 1; step += 2) {
        if (tt_parameter_accepts(row, value + step) &&
            tt_mutation_offer(device, TT_MUTATE_DEFAULT, "%s/initial%+d", name, step))
            return step;
    }
    return 0;
}

void tt_parameter_offer_levels(struct tt_device *device, const char *name, struct tt_parameter *row,
                               const char *const *levels, int count)
{
    const int sound = row->level;

    for (int level = 0; level < count; level++) {
        if (abs(level - sound) == 1 &&
            tt_mutation_offer(device, TT_MUTATE_ACCESS, "%s/write-at-%s", name, levels[level]))
            row->level = level;
    }
}

static int64_t get(const struct tt_side_effect_row *row)
{
    return *(const int32_t *)row->place;
}

struct tt_side_effect_row
tt_parameter_side_effect(const struct tt_parameter *parameter, int32_t *value, void *unit,
                         bool (*put)(const struct tt_side_effect_row *row, int64_t value))
{
    struct tt_side_effect_row row = {.unit = unit,
                                     .min = parameter->min,
                                     .max = parameter->max,
                                     .initial = parameter->initial,
                                     .get = get,
                                     .put = put};

    row.place = value;
    snprintf(row.name, sizeof(row.name), "%s-%s", parameter->code ? parameter->code : "",
             parameter->name);
    return row;
}
