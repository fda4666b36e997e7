#include "run/restore/side_effects.h"

#include "run/exchange/identity.h"
#include "run/operations/watch.h"
#include "run/restore/resume.h"

enum {

    MOST_NAMED = 3
};

enum finding {
    REPRODUCED,
    NOT_REPRODUCED,
    NOT_TRIED /* with every case that could be the cause */
};

static const struct tt_change *change_at(const struct tt_unit *unit, size_t index)
{
    return &tt_settings_changes(unit->settings)[index];
}

/* Repeats the cases that wrote since the setting was last right, until it changes again. The
 * suspect is then the new one, which has the changes of one step alone. */
static enum finding reproduce(struct tt_unit *unit, struct tt_suspect *suspect)
{
    size_t count = unit->suspect_count;
    enum finding finding = NOT_REPRODUCED;
    unsigned repeats = 0;

    for (size_t i = suspect->first_change; i < suspect->end_change; i++) {
        const struct tt_case *item = change_at(unit, i)->item;

        if (i > suspect->first_change && item == change_at(unit, i - 1)->item)
            continue;
        if (!item || !tt_resume_can_repeat(item) || repeats++ >= TT_MOST_REPEATS ||
            tt_unit_is_stopped(unit)) {
            finding = NOT_TRIED;
            continue;
        }
        tt_unit_note(unit, "%s again, to see if it is the cause", item->id);
        tt_resume_repeat_case(unit, item);

        size_t end = unit->suspect_count;

        unit->suspect_count = count;
        for (size_t j = count; j < end; j++) {
            if (unit->suspects[j].parameter == suspect->parameter) {
                *suspect = unit->suspects[j];
                return REPRODUCED;
            }
        }
    }
    return finding;
}

static bool has_same_source(const struct tt_change *a, const struct tt_change *b)
{
    return a->parameter == b->parameter && a->command == b->command &&
           a->changes.count == b->changes.count &&
           (!a->changes.count || a->changes.items[0] == b->changes.items[0]);
}

/* Returns how many changes of the suspect have the source of this one; 0 if an earlier one has. */
static size_t count_alike(const struct tt_unit *unit, const struct tt_suspect *suspect,
                          size_t index)
{
    size_t count = 0;

    for (size_t i = suspect->first_change; i < suspect->end_change; i++) {
        bool is_alike = has_same_source(change_at(unit, i), change_at(unit, index));

        if (is_alike && i < index)
            return 0;
        count += is_alike;
    }
    return count;
}

static void name_values(struct tt_bytes *out, const struct tt_change *first, size_t count)
{
    size_t named = 0;

    for (const struct tt_change *change = first; named < count; change++) {
        if (has_same_source(change, first))
            tt_bytes_printf(out, "%s%s",
                            !named               ? ""
                            : named + 1 == count ? " and "
                                                 : ", ",
                            tt_value_name(change->value).text);
        named += has_same_source(change, first);
    }
}

/* It is the first of `count` with that source. */
static void name_change(struct tt_bytes *out, const struct tt_change *change, size_t count)
{
    if (change->parameter && count > MOST_NAMED) {
        tt_bytes_printf(out, "%zu writes to %s", count, change->parameter->row.name);
    } else if (change->parameter) {
        tt_bytes_printf(out, "the write%s of ", count > 1 ? "s" : "");
        name_values(out, change, count);
        tt_bytes_printf(out, " to %s", change->parameter->row.name);
    } else if (change->command) {
        tt_bytes_printf(out, "the command %s", change->command);
    } else {
        tt_bytes_append_text(out, "a request");
        for (size_t i = 0; i < change->changes.count; i++)
            tt_bytes_printf(out, "%s%s", i ? ", " : " that writes ",
                            change->changes.items[i]->row.name);
    }
}

/* NULL if nothing was changed since the setting was last right. It lives as long as the unit. */
static const char *name_changes(struct tt_unit *unit, const struct tt_suspect *suspect)
{
    struct tt_bytes text = {0};
    size_t left = suspect->end_change - suspect->first_change;

    if (!left)
        return NULL;
    for (size_t i = suspect->first_change, named = 0; left && named < MOST_NAMED; i++) {
        size_t count = count_alike(unit, suspect, i);

        if (count) {
            tt_bytes_append_text(&text, named++ ? " and " : "");
            name_change(&text, change_at(unit, i), count);
        }
        left -= count;
    }
    if (left)
        tt_bytes_printf(&text, " and %zu more", left);

    const struct tt_case *item = change_at(unit, suspect->first_change)->item;

    if (item && item != unit->point.item && item == change_at(unit, suspect->end_change - 1)->item)
        tt_bytes_printf(&text, " in %s", item->id);

    const char *kept = tt_arena_copy(&unit->arena, text.data, text.size);

    tt_bytes_free(&text);
    return kept;
}

static bool is_all_from(const struct tt_unit *unit, const struct tt_suspect *suspect,
                        const struct tt_case *item)
{
    return suspect->first_change == suspect->end_change ||
           (change_at(unit, suspect->first_change)->item == item &&
            change_at(unit, suspect->end_change - 1)->item == item);
}

/* The write or command, and the case, if only one can have changed the setting. */
static void note_source(const struct tt_unit *unit, struct tt_suspect *suspect)
{
    size_t count = suspect->end_change - suspect->first_change;
    const struct tt_change *change = count ? change_at(unit, suspect->first_change) : NULL;

    suspect->fault.symptom = (struct tt_symptom){0};
    suspect->fault.evidence.lead_up = (struct tt_words){0};
    if (change && is_all_from(unit, suspect, change->item))
        suspect->fault.item = change->item;
    if (change && count_alike(unit, suspect, suspect->first_change) == count) {
        suspect->fault.symptom.operation = change->parameter ? "write" : "command";
        suspect->fault.symptom.target =
            change->parameter ? change->parameter->row.name : change->command;
    }
}

/* Returns false if the setting only changes by itself. */
static bool investigate(struct tt_unit *unit, struct tt_suspect *suspect, bool may_repeat)
{
    const struct tt_parameter *parameter = suspect->parameter;
    bool has_changes = suspect->first_change < suspect->end_change;
    /* A register that counts minutes is at rest during any short pause. One that was not put back
     * need not change again, so a repeat cannot clear it. */
    bool may_be_clock =
        tt_watch_may_drift(unit, parameter) && !suspect->was_affected &&
        tt_setting_equal(parameter, tt_unit_setting(unit, parameter)->live, suspect->fault.due);
    /* Once the setting is known to be affected, to name each later cause is not worth the time. */
    bool is_cause_clear =
        !has_changes ||
        (is_all_from(unit, suspect, change_at(unit, suspect->first_change)->item) &&
         (suspect->was_affected || count_alike(unit, suspect, suspect->first_change) ==
                                       suspect->end_change - suspect->first_change));

    if (may_repeat && (may_be_clock || !is_cause_clear) &&
        reproduce(unit, suspect) == NOT_REPRODUCED && may_be_clock) {
        tt_settings_note_stability(unit->settings, parameter, TT_STABILITY_DRIFTING);
        return false;
    }
    suspect->fault.provoked_by = name_changes(unit, suspect);
    note_source(unit, suspect);
    return true;
}

static bool is_listed(const struct tt_suspect *suspects, size_t count,
                      const struct tt_parameter *parameter, bool is_deferred)
{
    for (size_t i = 0; i < count; i++) {
        if (suspects[i].parameter == parameter && suspects[i].is_deferred == is_deferred)
            return true;
    }
    return false;
}

void tt_side_effects_judge(struct tt_unit *unit, bool may_repeat)
{
    bool had_failed = unit->point.status == TT_FAILED;
    size_t count = unit->suspect_count;
    size_t first = 0;

    /* Those that were deferred come first. */
    while (first < count && unit->suspects[first].is_deferred)
        first++;
    if (first == count)
        return;
    /* Another unit would have other values. */
    tt_contact_doubt_identity(unit->contact);
    tt_identity_prove(unit);
    if (unit->now.is_suspended)
        return;

    struct tt_suspect *open = (void *)tt_arena_copy(&unit->point.arena, &unit->suspects[first],
                                                    (count - first) * sizeof(*open));

    unit->suspect_count = first;
    for (size_t i = 0; i < count - first && !tt_unit_is_stopped(unit); i++) {
        struct tt_suspect suspect = open[i];

        if (is_listed(open, i, suspect.parameter, false) ||
            !investigate(unit, &suspect, may_repeat))
            continue;
        /* With no write to blame, a case that has failed already need not be the cause. */
        suspect.is_deferred = unit->point.item && (!is_all_from(unit, &suspect, unit->point.item) ||
                                                   (had_failed && !suspect.fault.provoked_by));
        if (!suspect.is_deferred)
            tt_unit_add_fault(unit, suspect.fault);
        else if (!is_listed(unit->suspects, unit->suspect_count, suspect.parameter, true))
            *TT_APPEND(&unit->arena, unit->suspects, unit->suspect_count) = suspect;
    }
}

void tt_side_effects_report_deferred(struct tt_unit *unit)
{
    for (size_t i = 0; i < unit->suspect_count; i++) {
        if (unit->suspects[i].is_deferred)
            tt_unit_add_fault(unit, unit->suspects[i].fault);
    }
    unit->suspect_count = 0;
}
