#include "run/exchange/asleep.h"

#include "run/exchange/attempt.h"
#include "run/exchange/probe.h"
#include "run/model/permit.h"

static const struct tt_heartbeat *heartbeat_of(const struct tt_unit *unit)
{
    return tt_heartbeats_of(&unit->channel.can.heartbeats, tt_unit_place(unit)->address);
}

static bool may_wake(struct tt_unit *unit)
{
    return tt_value_exists(unit->suite->asleep_state) && tt_unit_mode(unit)->dialect.wake &&
           !unit->bench->is_read_only && !tt_permit_needs(unit, NULL, &unit->suite->wake_needs);
}

bool tt_asleep_wake(struct tt_unit *unit, bool is_last, struct tt_call *probe)
{
    const struct tt_exchange exchange = {.send = tt_unit_mode(unit)->dialect.wake};
    const struct tt_heartbeat *heartbeat = heartbeat_of(unit);
    bool is_known = tt_heartbeat_is_stopped(heartbeat);
    struct tt_call call = tt_probe_call(unit, tt_unit_mode(unit), NULL);

    if (unit->came_asleep || !(is_known || (is_last && !heartbeat->count)) || !may_wake(unit))
        return false;
    call.exchange = &exchange;
    call.skips_noise = true;
    tt_call_try(&call);
    tt_channel_drain(&unit->channel, 0);

    bool answers = tt_probe_answers(unit, *tt_contact_location(unit->contact), 0, probe);
    /* One that has just started was not asleep, but switched off. */
    bool has_started = heartbeat->has_booted;

    unit->came_asleep = is_known || (answers && !has_started);
    return answers;
}

bool tt_asleep_describe(struct tt_unit *unit, struct tt_error *error)
{
    const struct tt_words *classes = &unit->suite->wake_needs.allow;

    if (!tt_heartbeat_is_stopped(heartbeat_of(unit)) || unit->came_asleep)
        return false;
    tt_error_set(error, "%s: the node at %s is in NMT stopped, in which it answers no SDO",
                 unit->bench->port, tt_unit_place_name(unit, tt_unit_place(unit)));
    if (classes->count)
        tt_error_hint(error, "With --allow %s, it is tested and then stopped again.",
                      classes->items[0]);
    else
        tt_error_hint(error, "Start it, or switch it off and on.");
    return true;
}
