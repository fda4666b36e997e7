#include "devices/common/parameter.h"

#include <inttypes.h>
#include <string.h>

int tt_parameter_find(const struct tt_parameter *table, size_t count, const char *code, size_t size)
{
    for (size_t i = 0; i < count; i++) {
        if (table[i].code && strlen(table[i].code) == size && !memcmp(table[i].code, code, size))
            return (int)i;
    }
    return -1;
}

bool tt_parameter_accepts(const struct tt_parameter *parameter, int64_t value)
{
    if (value < parameter->min || value > parameter->max)
        return false;
    return value < 0 || value >= 64 || !(parameter->gaps & TT_GAP(value));
}

void tt_parameter_set_initial(const struct tt_parameter *table, size_t count, int32_t *values)
{
    for (size_t i = 0; i < count; i++)
        values[i] = table[i].initial;
}

void tt_parameter_describe(const struct tt_parameter *table, size_t count, const int32_t *values,
                           const char *set, struct tt_bytes *out)
{
    for (size_t i = 0; i < count; i++)
        tt_bytes_printf(out, "%s.%s %" PRId32 "\n", set, table[i].name, values[i]);
}

void tt_parameter_load(const struct tt_parameter *parameter, int32_t *value, const char *set,
                       struct tt_saved *saved)
{
    if (!tt_saved_take(saved, "%s.%s", set, parameter->name))
        return;

    int32_t number = (int32_t)tt_saved_number(saved, *value, parameter->min, parameter->max);

    if (number == *value || tt_parameter_accepts(parameter, number))
        *value = number;
    else
        tt_saved_refuse(saved, "one of the values that the manual lists");
}
