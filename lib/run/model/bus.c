#include "run/model/bus.h"

#include <string.h>

bool tt_bus_is_neighbour(const struct tt_bench *bench, struct tt_value address)
{
    for (size_t i = 0; i < bench->neighbours.count; i++) {
        if (tt_value_equal(tt_value_parse(bench->neighbours.items[i]), address))
            return true;
    }
    return false;
}

bool tt_bus_is_universal(const struct tt_dialect *dialect, const char *address)
{
    struct tt_value value = tt_value_parse(address);

    return tt_set_find(&dialect->universal_addresses, value) ||
           (dialect->protocol->broadcast &&
            tt_value_equal(value, tt_value_parse(dialect->protocol->broadcast)));
}

bool tt_bus_is_shared(const struct tt_unit *unit, const char *address)
{
    return unit->bench->neighbours.count &&
           (tt_bus_is_neighbour(unit->bench, tt_value_parse(address)) ||
            tt_bus_is_universal(&tt_unit_mode(unit)->dialect, address));
}

struct tt_template tt_bus_addressing(const struct tt_mode *mode)
{
    const struct tt_template *probe = mode->dialect.probe.send;

    for (size_t i = 0; probe && i < probe->count; i++) {
        const struct tt_field *field = probe->pieces[i].field;

        if (field && field->is && strstr(tt_expression_text(field->is), "address"))
            return (struct tt_template){.pieces = probe->pieces, .count = i + 1};
    }
    return (struct tt_template){0};
}

const char *tt_bus_bars(const struct tt_unit *unit, const struct tt_mode *mode, unsigned effects)
{
    if (!unit->bench->neighbours.count)
        return NULL;
    if (mode != unit->suite->modes && (mode->forced.address[0] || !tt_bus_addressing(mode).count))
        return "other units share the line, and this needs a mode without the unit's own address";
    if ((effects | mode->effects) & TT_EFFECT_LOAD)
        return "other units share the line, and this may replace the unit's address";
    return NULL;
}
