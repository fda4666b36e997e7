#include "run/model/bus.h"

#include <stdio.h>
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

/* The mode's probe, up to its address: how a request to a unit begins. Empty if it has none. */
static struct tt_template addressing_of(const struct tt_mode *mode)
{
    const struct tt_template *probe = mode->dialect.probe.send;

    for (size_t i = 0; probe && i < probe->count; i++) {
        const struct tt_field *field = probe->pieces[i].field;

        if (field && field->is && strstr(tt_expression_text(field->is), "address"))
            return (struct tt_template){.pieces = probe->pieces, .count = i + 1};
    }
    return (struct tt_template){0};
}

static bool is_sent_to(const struct tt_context *context, const struct tt_mode *mode,
                       const struct tt_bytes *request, const char *address)
{
    const struct tt_template addressing = addressing_of(mode);
    struct tt_place place = *tt_unit_place(context->unit);
    const struct tt_context there = {.unit = context->unit, .place = &place};
    const struct tt_scope scope = tt_scope_of(&there);
    struct tt_bytes start = {0};
    struct tt_error unused;

    snprintf(place.address, sizeof(place.address), "%s", address);

    bool begins_so = tt_template_render(&addressing, &scope, &start, &unused) && start.size &&
                     start.size <= request->size &&
                     memcmp(start.data, request->data, start.size) == 0;

    tt_bytes_free(&start);
    return begins_so;
}

static const char *shared_addressee(const struct tt_context *context, const struct tt_mode *mode,
                                    const struct tt_bytes *request)
{
    struct tt_unit *unit = context->unit;
    const char *address =
        tt_arena_printf(&unit->point.arena, "%d", mode->dialect.protocol->addressee(request));

    return tt_bus_is_shared(unit, address) ? address : NULL;
}

const char *tt_bus_shared_target(const struct tt_context *context, const struct tt_mode *mode,
                                 const struct tt_bytes *request)
{
    const struct tt_unit *unit = context->unit;
    const struct tt_words *neighbours = &unit->bench->neighbours;
    const struct tt_set *universal = &mode->dialect.universal_addresses;
    const char *address = (context->place ? context->place : tt_unit_place(unit))->address;

    if (tt_bus_is_shared(unit, address))
        return address;
    if (neighbours->count && request->size && mode->dialect.protocol->addressee)
        return shared_addressee(context, mode, request);
    if (!neighbours->count || is_sent_to(context, mode, request, address))
        return NULL;
    for (size_t i = 0; i < neighbours->count; i++) {
        if (is_sent_to(context, mode, request, neighbours->items[i]))
            return neighbours->items[i];
    }
    for (size_t i = 0; i < universal->count; i++) {
        if (is_sent_to(context, mode, request, universal->members[i].low.text))
            return universal->members[i].low.text;
    }

    const char *broadcast = mode->dialect.protocol->broadcast;

    return broadcast && is_sent_to(context, mode, request, broadcast) ? broadcast : NULL;
}

const char *tt_bus_bars(const struct tt_unit *unit, const struct tt_mode *mode, unsigned effects)
{
    if (!unit->bench->neighbours.count)
        return NULL;
    if (mode != unit->suite->modes && (mode->forced.address[0] || !addressing_of(mode).count))
        return "other units share the line, and this needs a mode without the unit's own address";
    if ((effects | mode->effects) & TT_EFFECT_LOAD)
        return "other units share the line, and this may replace the unit's address";
    return NULL;
}
