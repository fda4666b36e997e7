/* Tells whom a request would reach, so that none goes to another unit of the bus. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "run/exchange/attempt.h"
#include "run/model/bus.h"

static bool is_sent_to(const struct tt_call *call, const struct tt_bytes *request,
                       const char *address)
{
    const struct tt_template addressing = tt_bus_addressing(call->mode);
    struct tt_place place = *tt_unit_place(call->context.unit);
    const struct tt_context there = {.unit = call->context.unit, .place = &place};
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

static const char *shared_addressee(const struct tt_call *call, const struct tt_bytes *request)
{
    struct tt_unit *unit = call->context.unit;
    const char *address =
        tt_arena_printf(&unit->point.arena, "%d", call->mode->dialect.protocol->addressee(request));

    return tt_bus_is_shared(unit, address) ? address : NULL;
}

const char *tt_call_shared_address(const struct tt_call *call, const struct tt_bytes *request)
{
    const struct tt_unit *unit = call->context.unit;
    const struct tt_words *neighbours = &unit->bench->neighbours;
    const struct tt_set *universal = &call->mode->dialect.universal_addresses;
    const char *address =
        (call->context.place ? call->context.place : tt_unit_place(unit))->address;

    if (tt_bus_is_shared(unit, address))
        return address;
    if (neighbours->count && request->size && call->mode->dialect.protocol->addressee)
        return shared_addressee(call, request);
    if (!neighbours->count || is_sent_to(call, request, address))
        return NULL;
    for (size_t i = 0; i < neighbours->count; i++) {
        if (is_sent_to(call, request, neighbours->items[i]))
            return neighbours->items[i];
    }
    for (size_t i = 0; i < universal->count; i++) {
        if (is_sent_to(call, request, universal->members[i].low.text))
            return universal->members[i].low.text;
    }

    const char *broadcast = call->mode->dialect.protocol->broadcast;

    return broadcast && is_sent_to(call, request, broadcast) ? broadcast : NULL;
}

bool tt_call_is_broadcast(const struct tt_call *call)
{
    const struct tt_protocol *protocol = call->mode->dialect.protocol;
    const struct tt_bytes sent = {(uint8_t *)call->sent.bytes, call->sent.size, 0};

    if (!protocol->broadcast || protocol->is_can)
        return false;
    if (call->context.place)
        return strcmp(call->context.place->address, protocol->broadcast) == 0;
    return sent.size && sent.data[0] == strtoul(protocol->broadcast, NULL, 10) &&
           is_sent_to(call, &sent, protocol->broadcast);
}
