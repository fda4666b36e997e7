#include "run/restore/recognize.h"

#include <string.h>

#include "base/clock.h"
#include "run/exchange/identity.h"
#include "run/exchange/search.h"
#include "run/journal/origin.h"
#include "run/model/controls.h"
#include "run/operations/modes.h"
#include "run/operations/read.h"
#include "run/operations/turnaround.h"
#include "run/operations/undo_log.h"
#include "run/restore/snapshot.h"

/* The run may have died just after it restarted the unit. */
static const uint64_t BOOT_ALLOWANCE_US = TT_SECONDS(3);

static const char *name_of(const char *serial)
{
    return *serial ? serial : "with no serial number";
}

static enum tt_recognition advise(const struct tt_unit *unit, enum tt_recognition recognition,
                                  struct tt_error *error)
{
    tt_error_hint(
        error,
        "Connect that unit and run: telltale restore --port %s; or, if it is gone, delete %s",
        unit->bench->port, tt_journal_path(tt_undo_log_journal(unit)));
    return recognition;
}

static enum tt_recognition cannot_tell(const struct tt_unit *unit, const char *why,
                                       struct tt_error *error)
{
    const struct tt_journal *journal = tt_undo_log_journal(unit);

    tt_error_set(error, "%s: an earlier run left the unit %s changed on %s, and %s",
                 unit->bench->port, name_of(tt_journal_field(journal, "serial")),
                 tt_journal_field(journal, "port"), why);
    tt_error_hint(
        error,
        "Connect that unit%s and run: telltale restore --port %s; or, if it is gone, delete %s",
        tt_origin_is_port_gone(journal) ? ", make that name a link to its port," : " there",
        tt_journal_field(journal, "port"), tt_journal_path(journal));
    return TT_UNIT_UNCERTAIN;
}

/* A unit without a serial number is taken for the journal's if nothing speaks against it: each
 * setting that the run wrote is as it came, or as the run left it. The others are not touched.
 * On another port, or after a swap, those must be as they came too, and one setting must still be
 * as it was left. */
static enum tt_recognition compare_settings(struct tt_unit *unit, bool is_elsewhere,
                                            struct tt_error *error)
{
    const char *swapped = tt_journal_field(tt_undo_log_journal(unit), "swapped");
    bool is_strict = is_elsewhere || *swapped;
    bool needs_mark = is_elsewhere || strcmp(swapped, "marked") == 0;
    bool has_mark = false;

    tt_read_doubted(unit, true);
    for (size_t i = 0; i < unit->suite->parameter_count; i++) {
        const struct tt_parameter *parameter = &unit->suite->parameters[i];
        const struct tt_setting *setting = tt_unit_setting(unit, parameter);

        if (setting->is_tracked && !tt_setting_is_known(setting) &&
            tt_undo_log_has_write(unit, parameter))
            return cannot_tell(unit,
                               tt_arena_printf(&unit->point.arena, "this one does not report %s",
                                               parameter->row.name),
                               error);
        if (!setting->is_tracked || !tt_setting_is_known(setting) ||
            tt_setting_equal(parameter, setting->live, setting->first_live) ||
            tt_setting_equal(parameter, setting->live, setting->first_stored))
            continue;
        if (tt_undo_log_has_value(unit, parameter, setting->live)) {
            has_mark = true;
            continue;
        }
        if (tt_undo_log_has_value(unit, parameter, (struct tt_value){0}))
            continue;
        tt_settings_untrack(unit->settings, parameter);
        if (!is_strict && !tt_undo_log_has_write(unit, parameter)) {
            tt_error_set(error,
                         "%s: warning: %s is %s, and was %s; the earlier run did not write it, so "
                         "it is left",
                         unit->bench->port, parameter->row.name, tt_value_name(setting->live).text,
                         tt_value_name(setting->first_live).text);
            tt_sink_send_error(&unit->bench->sink, TT_EVENT_WARNING, error);
            continue;
        }
        tt_error_set(error,
                     "%s: an earlier run left a unit changed, but this one has %s = %s, which that "
                     "run neither found nor wrote",
                     unit->bench->port, parameter->row.name, tt_value_name(setting->live).text);
        return advise(unit, TT_UNIT_OTHER, error);
    }
    return has_mark || !needs_mark
               ? TT_UNIT_SAME
               : cannot_tell(unit, "nothing shows that this is the same one", error);
}

static bool find_unit(struct tt_unit *unit, bool searches_all, bool is_elsewhere)
{
    struct tt_channel *channel = &unit->channel;

    /* The reply to the dead run's last request would pass for the reply to a probe. */
    tt_channel_drain(channel, tt_channel_now_us(channel) + tt_controls_likely_delay_us(unit) +
                                  tt_controls_silence_us(unit, tt_unit_mode(unit)));
    tt_contact_restart(unit->contact, (struct tt_boot){.latest_us = tt_channel_now_us(channel) +
                                                                    BOOT_ALLOWANCE_US});
    if (!(is_elsewhere ? tt_search_unit(unit, searches_all)
                       : tt_turnaround_search(unit, searches_all, true)))
        return false;
    tt_contact_find(unit->contact);
    return true;
}

static enum tt_recognition identify(struct tt_unit *unit, bool is_elsewhere, struct tt_error *error)
{
    const struct tt_journal *journal = tt_undo_log_journal(unit);
    const char *serial = tt_journal_field(journal, "serial");
    const char *port = unit->bench->port;

    tt_mode_reach(unit, unit->suite->modes);
    tt_snapshot_identify(unit);
    tt_undo_log_recall_facts(unit);
    if (!tt_origin_is_model(journal, tt_unit_model(unit))) {
        tt_error_set(error,
                     "%s: an earlier run left a unit of model %s changed, but this one is %s", port,
                     tt_journal_field(journal, "model"), tt_unit_model(unit));
        return advise(unit, TT_UNIT_OTHER, error);
    }
    if (strcmp(tt_unit_serial(unit), serial) != 0) {
        tt_error_set(error, "%s: an earlier run left the unit %s changed, but this is the unit %s",
                     port, name_of(serial), name_of(tt_unit_serial(unit)));
        return advise(unit, *tt_unit_serial(unit) ? TT_UNIT_OTHER : TT_UNIT_UNCERTAIN, error);
    }
    tt_contact_set_identified(unit->contact);
    /* An older journal of a unit with a serial number such as 0000 has no values to go by. */
    if (tt_identity_is_unique(serial) ||
        (*serial && !is_elsewhere && !*tt_journal_field(journal, "wrote")))
        return TT_UNIT_SAME;
    if (is_elsewhere && !tt_origin_is_port_gone(journal))
        return cannot_tell(unit, "no serial number tells whether it is this one", error);
    return compare_settings(unit, is_elsewhere, error);
}

enum tt_recognition tt_recognize_unit(struct tt_unit *unit, bool searches_all, bool is_elsewhere,
                                      struct tt_error *error)
{
    const struct tt_journal *journal = tt_undo_log_journal(unit);
    /* To wake a unit, or to bring it out of a mode, is to write to it before it is known. */
    bool may_disturb = !is_elsewhere || tt_origin_is_port_gone(journal);

    unit->phase = may_disturb ? TT_PHASE_RESTORE : TT_PHASE_SETUP;
    if (find_unit(unit, searches_all, is_elsewhere)) {
        unit->phase = TT_PHASE_RESTORE;
        return may_disturb || tt_unit_is_in_main_mode(unit)
                   ? identify(unit, is_elsewhere, error)
                   : cannot_tell(unit, "this one is in a mode in which it cannot be identified",
                                 error);
    }
    if (unit->channel.has_rival) {
        *error = unit->channel.loss;
        return TT_UNIT_UNCERTAIN;
    }
    if (is_elsewhere) {
        cannot_tell(unit, "it does not answer here", error);
        return TT_UNIT_ABSENT;
    }
    tt_error_set(error, "%s: the unit %s, which an earlier run left changed, does not answer",
                 unit->bench->port, name_of(tt_journal_field(journal, "serial")));
    tt_error_hint(error, "Connect it, and run: telltale restore --port %s (from %s)",
                  unit->bench->port, tt_journal_path(journal));
    return TT_UNIT_ABSENT;
}
