#include "run/operations/effects.h"

#include <string.h>

#include "base/clock.h"
#include "run/exchange/identity.h"
#include "run/model/permit.h"
#include "run/operations/undo_log.h"

static const struct tt_command PLAIN_RESTART = {.least_us = TT_MS(500), .most_us = TT_SECONDS(15)};

struct tt_place tt_effects_place_in(const struct tt_mode *mode, struct tt_place place)
{
    uint32_t baud = mode->forced.line.baud ? mode->forced.line.baud : place.line.baud;

    if (mode->forced.line.data_bits)
        place.line = mode->forced.line;
    place.line.baud = baud;
    if (mode->forced.address[0])
        memcpy(place.address, mode->forced.address, sizeof(place.address));
    return place;
}

/* Where the unit will come up. Returns false if its stored settings are not known. */
static bool place_at_restart(const struct tt_unit *unit, struct tt_place *place)
{
    const struct tt_mode *mode = tt_unit_mode(unit);
    const struct tt_parameters *controls = &unit->suite->controls;
    bool is_certain = tt_unit_is_in_main_mode(unit) || !mode->effects;

    *place = is_certain || mode->is_stored ? *tt_unit_place(unit)
                                           : *tt_contact_main_place(unit->contact);
    /* A stored mode that has replaced the settings does not use those of `main`. */
    if (!is_certain && mode->is_stored)
        return false;
    for (size_t i = 0; i < controls->count; i++) {
        const struct tt_setting *setting = tt_unit_setting(unit, controls->items[i]);

        if (tt_parameter_moves_unit(controls->items[i]) && setting->is_tracked)
            is_certain =
                tt_parameter_move(controls->items[i], setting->stored, place) && is_certain;
    }
    return is_certain;
}

/* A mode that loads settings is itself a setting, so the unit may start in it. */
static void visit_protocols(struct tt_unit *unit)
{
    const struct tt_suite *suite = unit->suite;

    for (const struct tt_mode *mode = suite->modes + 1; mode < suite->modes + suite->mode_count;
         mode++) {
        if (mode->effects & TT_EFFECT_LOAD && !tt_permit_needs(unit, NULL, &mode->needs))
            tt_contact_visit(unit->contact,
                             (struct tt_location){mode, tt_effects_place_in(mode, suite->factory)});
    }
}

static void visit_destinations(struct tt_unit *unit, unsigned effects)
{
    const struct tt_suite *suite = unit->suite;
    struct tt_location start = {.mode = suite->modes};

    place_at_restart(unit, &start.place);
    if (effects & TT_EFFECT_RESTART)
        tt_contact_visit(unit->contact, start);
    if (effects & TT_EFFECT_LOAD)
        tt_contact_visit(unit->contact, (struct tt_location){suite->modes, suite->factory});
    if (effects & (TT_EFFECT_RESTART | TT_EFFECT_LOAD))
        visit_protocols(unit);
}

bool tt_effects_prepare(struct tt_unit *unit, unsigned effects)
{
    const struct tt_suite *suite = unit->suite;
    bool marks_each = effects & TT_EFFECT_LOAD && !tt_identity_is_unique(tt_unit_serial(unit));

    visit_destinations(unit, effects);
    for (size_t i = 0; marks_each && i < suite->parameter_count; i++) {
        if (!tt_undo_log_before_write(unit, &suite->parameters[i], (struct tt_value){0}))
            return false;
    }
    return effects & (TT_EFFECT_SAVE | TT_EFFECT_LOAD) ? tt_undo_log_before_store(unit)
                                                       : tt_undo_log_before_change(unit);
}

static void note_restart(struct tt_unit *unit, const struct tt_command *command, bool is_sure)
{
    uint64_t sent_us = unit->channel.sent_us;
    struct tt_place place;
    bool is_certain = place_at_restart(unit, &place);

    tt_contact_restart(unit->contact, (struct tt_boot){.earliest_us = sent_us + command->least_us,
                                                       .latest_us = sent_us + command->most_us,
                                                       .is_place_certain = is_certain && is_sure});
    if (!tt_place_equal(&place, tt_unit_place(unit)))
        tt_contact_move(unit->contact, &place);
    if (!tt_unit_mode(unit)->is_stored)
        tt_contact_set_location(unit->contact, (struct tt_location){unit->suite->modes, place});
    tt_contact_set_level(unit->contact, is_sure ? 0 : TT_LEVEL_UNKNOWN);
    unit->now.has_set_level = true;
    tt_channel_set_line(&unit->channel, &place.line);
    tt_settings_note_restart(unit->settings, is_sure);
}

void tt_effects_note(struct tt_unit *unit, const struct tt_command *command, unsigned effects,
                     bool is_sure)
{
    if (effects & (TT_EFFECT_SAVE | TT_EFFECT_LOAD))
        unit->counts.eeprom_writes++;
    if (effects & TT_EFFECT_SAVE)
        tt_settings_note_save(unit->settings, is_sure);
    if (effects & TT_EFFECT_LOAD) {
        tt_settings_note_load(unit->settings);
        tt_contact_lose(unit->contact);
    }
    if (effects & TT_EFFECT_RESTART)
        note_restart(unit, command ? command : &PLAIN_RESTART, is_sure);
}

void tt_effects_note_changes(struct tt_unit *unit, const struct tt_parameters *parameters)
{
    for (size_t i = 0; i < parameters->count; i++) {
        tt_settings_doubt(unit->settings, parameters->items[i], TT_DOUBT_CHANGED);
        if (tt_parameter_moves_unit(parameters->items[i]))
            tt_contact_lose(unit->contact);
    }
}

bool tt_effects_power_cycle(struct tt_unit *unit)
{
    struct tt_error error;

    visit_destinations(unit, TT_EFFECT_RESTART);
    if (!tt_undo_log_without_proof(unit))
        return false;
    tt_unit_note(unit, "power cycle");
    if (!unit->bench->power_cycle(unit->bench, &error))
        return tt_unit_halt(unit, &error);
    unit->channel.sent_us = tt_channel_now_us(&unit->channel);
    tt_contact_note_request(unit->contact, unit->channel.sent_us);
    tt_effects_note(unit, unit->suite->restart, TT_EFFECT_RESTART, true);
    return true;
}
