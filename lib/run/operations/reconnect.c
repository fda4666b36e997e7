#include "run/operations/reconnect.h"

#include "run/exchange/identity.h"
#include "run/exchange/search.h"
#include "run/operations/effects.h"
#include "run/operations/turnaround.h"

void tt_reconnect_doubt_line_settings(struct tt_unit *unit)
{
    const struct tt_parameters *controls = &unit->suite->controls;

    for (size_t i = 0; i < controls->count; i++) {
        if (tt_parameter_moves_unit(controls->items[i]))
            tt_settings_doubt(unit->settings, controls->items[i], TT_DOUBT_CHANGED);
    }
}

/* A unit that hangs has failed, but a relay can bring it back to be restored. */
static bool revive(struct tt_unit *unit)
{
    if (!unit->bench->power_cycle || unit->bench->is_read_only)
        return false;
    tt_unit_fail(unit, TT_FAULT_LOST_CONTACT, NULL, "stopped answering until its power was cycled");
    return !tt_unit_is_stopped(unit) && tt_effects_power_cycle(unit) && tt_search_unit(unit, true);
}

static bool give_up(struct tt_unit *unit)
{
    struct tt_error error;

    tt_unit_fail(unit, TT_FAULT_LOST_CONTACT, NULL,
                 tt_contact_is_starting(unit->contact) ? "did not come back after the restart"
                                                       : "stopped answering");
    tt_error_set(&error, "%s: the unit stopped answering during %s", unit->bench->port,
                 unit->point.id);
    tt_error_hint(&error, "Check its power and wiring, or switch it off and on.");
    return tt_unit_halt_for(unit, TT_FAULT_LOST_CONTACT, TT_PARTY_UNKNOWN, &error);
}

bool tt_reconnect(struct tt_unit *unit)
{
    if (!tt_contact_needs_search(unit->contact))
        return !tt_unit_is_stopped(unit);

    const struct tt_place expected = *tt_unit_place(unit);
    bool was_starting = tt_contact_is_starting(unit->contact);
    bool is_certain = tt_contact_boot(unit->contact).is_place_certain;

    if (!tt_turnaround_search(unit, true, false) && !revive(unit))
        return give_up(unit);
    /* It is expected of a node that was starting. */
    unit->channel.can.has_booted = unit->channel.can.has_booted && !was_starting;
    tt_contact_find(unit->contact);
    if (!tt_identity_prove(unit))
        return give_up(unit);
    if (tt_place_equal(&expected, tt_unit_place(unit)))
        return true;
    tt_reconnect_doubt_line_settings(unit);
    return !is_certain || tt_unit_fail(unit, TT_FAULT_WRONG_STATE, NULL,
                                       "restarted at %s, though its stored settings say %s",
                                       tt_unit_place_name(unit, tt_unit_place(unit)),
                                       tt_unit_place_name(unit, &expected));
}
