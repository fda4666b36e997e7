#include "run/operations/modes.h"

#include "run/exchange/identity.h"
#include "run/model/permit.h"
#include "run/operations/effects.h"
#include "run/operations/reconnect.h"
#include "run/operations/undo_log.h"

/* Where the unit is, back in `main`: a mode forces its place only while it lasts. */
static struct tt_place place_after(const struct tt_unit *unit, const struct tt_mode *mode)
{
    bool forces = mode->forced.line.baud || mode->forced.line.data_bits || mode->forced.address[0];

    if (!forces)
        return *tt_unit_place(unit);
    return mode->effects & TT_EFFECT_LOAD ? unit->suite->factory
                                          : *tt_contact_main_place(unit->contact);
}

static bool switch_mode(struct tt_unit *unit, const struct tt_mode *mode, bool is_entering)
{
    const struct tt_steps *steps = is_entering ? &mode->enter : &mode->leave;
    struct tt_location target = {.mode = is_entering ? mode : unit->suite->modes};
    bool loads = mode->effects & TT_EFFECT_LOAD;
    bool passed = true;

    /* Once the steps have begun, the unit may no longer answer a proof of identity. */
    if (!tt_identity_prove(unit) || (loads && !tt_effects_prepare(unit, TT_EFFECT_LOAD)))
        return false;
    tt_contact_begin_switch(unit->contact, is_entering);
    for (size_t i = 0; i <= steps->count && (passed || tt_unit_is_restoring(unit)); i++) {
        /* A step may move the unit, and any step may be the one that switches it. */
        target.place =
            is_entering ? tt_effects_place_in(mode, *tt_unit_place(unit)) : place_after(unit, mode);
        tt_contact_visit(unit->contact, target);
        if (!(i < steps->count ? tt_undo_log_before_change(unit) : tt_undo_log_without_proof(unit)))
            break;
        if (i < steps->count)
            passed = unit->run_step(unit, &steps->items[i]) && passed;
        else
            tt_contact_set_location(unit->contact, target);
    }
    tt_contact_end_switch(unit->contact);
    if (loads)
        tt_settings_note_load(unit->settings);
    if (!tt_reconnect(unit))
        return false;
    /* A restart during the search would have the same result. */
    unit->now.unconfirmed_steps = 2;
    if (tt_unit_mode(unit) != target.mode)
        return tt_unit_fail(unit, TT_FAULT_WRONG_STATE, mode->name, "did not %s the mode '%s'",
                            is_entering ? "enter" : "leave", mode->name);
    return passed;
}

void tt_mode_let_expire(struct tt_unit *unit)
{
    const struct tt_mode *mode = tt_unit_mode(unit);
    uint64_t request_us = tt_contact_last_request_us(unit->contact);

    if (!mode->timeout_us ||
        tt_channel_now_us(&unit->channel) < request_us + mode->timeout_us / 4 * 3)
        return;
    tt_channel_drain(&unit->channel, request_us + mode->timeout_us + mode->timeout_us / 8);
    tt_contact_set_location(unit->contact,
                            (struct tt_location){unit->suite->modes, place_after(unit, mode)});
    tt_channel_set_line(&unit->channel, &tt_unit_place(unit)->line);
}

bool tt_mode_can_follow(struct tt_unit *unit, const struct tt_place *place, bool is_due)
{
    const struct tt_link_traits *traits = tt_link_traits(unit->channel.link);
    struct tt_line here = tt_unit_place(unit)->line;

    if (tt_unit_is_restoring(unit))
        return true;
    if (place->line.baud != here.baud && !traits->sets_baud)
        return tt_unit_skip(unit, "this %s link cannot change the baud rate", traits->kind);
    here.baud = place->line.baud;
    if ((is_due || traits->has_wire) && !tt_line_equal(&here, &place->line) && !traits->sets_frame)
        return tt_unit_skip(unit, "this %s link cannot carry parity or the number of bits",
                            traits->kind);

    const char *reason = tt_permit_line(unit, &place->line);

    if (reason)
        return tt_unit_skip(unit, "%s", reason);
    if (!traits->has_wire)
        return true;

    bool is_supported = tt_channel_set_line(&unit->channel, &place->line);

    tt_channel_set_line(&unit->channel, &tt_unit_place(unit)->line);
    return is_supported ||
           tt_unit_skip(unit, "the port cannot do %s", tt_line_name(&place->line).baud_and_frame);
}

static bool can_follow_into(struct tt_unit *unit, const struct tt_mode *mode)
{
    const struct tt_place place = tt_effects_place_in(mode, *tt_unit_place(unit));

    return tt_line_equal(&place.line, &tt_unit_place(unit)->line) ||
           tt_mode_can_follow(unit, &place, false);
}

bool tt_mode_reach(struct tt_unit *unit, const struct tt_mode *mode)
{
    if (tt_contact_is_switching(unit->contact))
        return true;
    tt_mode_let_expire(unit);
    if (tt_unit_mode(unit) != mode && !tt_unit_is_in_main_mode(unit) &&
        !switch_mode(unit, tt_unit_mode(unit), false))
        return false;
    return tt_unit_mode(unit) == mode ||
           (can_follow_into(unit, mode) && switch_mode(unit, mode, true));
}
