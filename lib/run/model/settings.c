#include "run/model/settings.h"

#include <math.h>
#include <string.h>

struct tt_settings {
    struct tt_arena *arena;
    const struct tt_suite *suite;
    struct tt_setting *items;
    const struct tt_parameter **active; /* sorted; may hold some that no longer need to be */
    size_t active_count;
    bool *is_waiting; /* to be read; for each parameter */
    size_t waiting_count;
    size_t tracked_count;
    size_t snapshot_size;
    struct tt_storage storage;

    struct tt_change *changes;
    size_t change_count;
    size_t case_start; /* the first change of the case in hand */
    uint8_t *checks;   /* for each parameter: how many of its writes have been looked at */
    struct tt_words commands_run;
    struct tt_parameters affected;
};

/* In a case of several writes, one may hide the side effect of another. */
enum {
    MOST_CHECKS = 3
};

static const struct tt_value MISSING = {0};

struct tt_settings *tt_settings_new(struct tt_arena *arena, const struct tt_suite *suite)
{
    struct tt_settings *settings = tt_arena_allocate(arena, sizeof(*settings));
    size_t count = suite->parameter_count;

    *settings = (struct tt_settings){
        .arena = arena,
        .suite = suite,
        .items = tt_arena_allocate(arena, count * sizeof(*settings->items)),
        .is_waiting = tt_arena_allocate(arena, count * sizeof(bool)),
        .checks = tt_arena_allocate(arena, count),
        .active = tt_arena_allocate(arena, count * sizeof(struct tt_parameter *)),
    };
    tt_settings_doubt_all(settings, TT_DOUBT_UNREAD);
    return settings;
}

const struct tt_setting *tt_settings_get(const struct tt_settings *settings,
                                         const struct tt_parameter *parameter)
{
    return &settings->items[parameter->index];
}

struct tt_storage tt_settings_storage(const struct tt_settings *settings)
{
    return settings->storage;
}

bool tt_setting_is_known(const struct tt_setting *setting)
{
    return setting->doubt < TT_DOUBT_UNREAD;
}

bool tt_setting_equal(const struct tt_parameter *parameter, struct tt_value a, struct tt_value b)
{
    if (parameter->is_text && a.text && b.text)
        a.is_number = b.is_number = false;
    return tt_value_equal(a, b);
}

struct tt_value tt_settings_normalize(struct tt_settings *settings,
                                      const struct tt_parameter *parameter, struct tt_value value)
{
    const char *held = settings->items[parameter->index].live.text;

    if (!parameter->is_text && value.is_number && fabs(value.number) < 0x1p53)
        return tt_picture_round(&parameter->field.picture, tt_value_number(value.number));
    if (!value.text)
        return value;

    size_t length = strlen(value.text);

    while (length && value.text[length - 1] == ' ')
        length--;
    /* Most reads bring the same text again. */
    value.text = held && strlen(held) == length && memcmp(held, value.text, length) == 0
                     ? held
                     : tt_arena_copy(settings->arena, value.text, length);
    return value;
}

static size_t count_active_up_to(const struct tt_settings *settings,
                                 const struct tt_parameter *last)
{
    size_t low = 0;

    for (size_t high = settings->active_count; last && low < high;) {
        size_t middle = low + (high - low) / 2;

        if (settings->active[middle] <= last)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static struct tt_setting *activate(struct tt_settings *settings,
                                   const struct tt_parameter *parameter)
{
    size_t at = count_active_up_to(settings, parameter);

    if (!at || settings->active[at - 1] != parameter) {
        for (size_t i = settings->active_count++; i > at; i--)
            settings->active[i] = settings->active[i - 1];
        settings->active[at] = parameter;
    }
    return &settings->items[parameter->index];
}

const struct tt_parameter *tt_settings_next_active(const struct tt_settings *settings,
                                                   const struct tt_parameter *previous)
{
    size_t at = count_active_up_to(settings, previous);

    return at < settings->active_count ? settings->active[at] : NULL;
}

/* Call after any change to what this depends on. */
static void update_waiting(struct tt_settings *settings, const struct tt_parameter *parameter)
{
    const struct tt_setting *setting = &settings->items[parameter->index];
    bool *is_waiting = &settings->is_waiting[parameter->index];

    settings->waiting_count -= *is_waiting;
    *is_waiting = !tt_setting_is_known(setting) && setting->presence < TT_ABSENT &&
                  (setting->is_tracked || parameter->is_always_read);
    settings->waiting_count += *is_waiting;
}

bool tt_settings_wait_to_be_read(const struct tt_settings *settings)
{
    return settings->waiting_count > 0;
}

const struct tt_change *tt_settings_changes(const struct tt_settings *settings)
{
    return settings->changes;
}

size_t tt_settings_change_count(const struct tt_settings *settings)
{
    return settings->change_count;
}

const struct tt_parameters *tt_settings_affected(const struct tt_settings *settings)
{
    return &settings->affected;
}

size_t tt_settings_tracked_count(const struct tt_settings *settings)
{
    return settings->tracked_count;
}

void tt_settings_track(struct tt_settings *settings, const struct tt_parameter *parameter)
{
    struct tt_setting *setting = activate(settings, parameter);

    settings->tracked_count += !setting->is_tracked;
    settings->snapshot_size++;
    setting->is_tracked = true;
    update_waiting(settings, parameter);
}

void tt_settings_watch(struct tt_settings *settings, const struct tt_parameter *parameter,
                       struct tt_value value, bool is_barred, bool is_unconfirmed)
{
    struct tt_setting *setting = &settings->items[parameter->index];

    tt_settings_note_read(settings, parameter, value);
    tt_settings_track(settings, parameter);
    tt_settings_set_presence(settings, parameter, TT_PRESENT);
    setting->is_only_watched = true;
    setting->is_barred = is_barred;
    setting->is_unconfirmed = is_unconfirmed;
}

void tt_settings_confirm(struct tt_settings *settings, const struct tt_parameter *parameter)
{
    settings->items[parameter->index].is_unconfirmed = false;
}

void tt_settings_untrack(struct tt_settings *settings, const struct tt_parameter *parameter)
{
    settings->tracked_count -= settings->items[parameter->index].is_tracked;
    settings->items[parameter->index].is_tracked = false;
    update_waiting(settings, parameter);
}

void tt_settings_set_presence(struct tt_settings *settings, const struct tt_parameter *parameter,
                              enum tt_presence presence)
{
    struct tt_setting *setting = &settings->items[parameter->index];

    setting->presence = presence;
    update_waiting(settings, parameter);
    setting->first_live = setting->baseline = presence == TT_PRESENT ? setting->live : MISSING;
    settings->snapshot_size += setting->is_tracked;
}

void tt_settings_note_flaw(struct tt_settings *settings, const struct tt_parameter *parameter,
                           const char *flaw)
{
    settings->items[parameter->index].flaw =
        flaw ? tt_arena_printf(settings->arena, "%s", flaw) : NULL;
}

void tt_settings_take_stored(struct tt_settings *settings, bool is_sure)
{
    size_t count = settings->suite->parameter_count;

    for (struct tt_setting *setting = settings->items; setting < settings->items + count;
         setting++) {
        if (setting->is_tracked && tt_setting_is_known(setting))
            setting->stored = setting->live;
        else if (setting->is_tracked && setting->presence == TT_PRESENT)
            is_sure = false;
    }
    for (size_t i = 0; is_sure && i < count; i++)
        settings->items[i].first_stored = settings->items[i].stored;
    settings->storage.is_unknown = !is_sure;
    settings->snapshot_size++;
}

void tt_settings_take_baseline(struct tt_settings *settings)
{
    for (size_t i = 0; i < settings->suite->parameter_count; i++) {
        settings->items[i].baseline = settings->items[i].live;
        settings->items[i].is_touched = false;
    }
}

void tt_settings_set_baseline(struct tt_settings *settings, const struct tt_parameter *parameter,
                              struct tt_value value)
{
    settings->items[parameter->index].baseline = value;
}

size_t tt_settings_snapshot_size(const struct tt_settings *settings)
{
    return settings->snapshot_size;
}

void tt_settings_resume(struct tt_settings *settings, const struct tt_parameter *parameter,
                        struct tt_value value, bool is_stored)
{
    struct tt_setting *setting = &settings->items[parameter->index];

    tt_settings_track(settings, parameter);
    value = tt_value_copy(settings->arena, value);
    setting->presence = TT_PRESENT;
    if (is_stored)
        setting->stored = setting->first_stored = value;
    else
        setting->live = setting->first_live = value;
}

static void hold(struct tt_settings *settings, struct tt_setting *setting, struct tt_value value)
{
    setting->live = value;
    if (!settings->suite->save)
        setting->stored = value;
}

bool tt_settings_note_read(struct tt_settings *settings, const struct tt_parameter *parameter,
                           struct tt_value value)
{
    struct tt_setting *setting = &settings->items[parameter->index];
    bool is_right = setting->doubt != TT_DOUBT_NONE || !setting->is_tracked ||
                    setting->stability == TT_STABILITY_DRIFTING ||
                    tt_setting_equal(parameter, value, setting->live);

    hold(settings, setting, value);
    setting->doubt = TT_DOUBT_NONE;
    update_waiting(settings, parameter);
    setting->seen_at = settings->change_count;
    setting->may_be_overwritten = false;
    if (setting->stability == TT_STABILITY_DRIFTING && !setting->is_touched)
        setting->baseline = value;
    return is_right;
}

void tt_settings_note_change(struct tt_settings *settings, struct tt_change change, bool is_test)
{
    struct tt_words *commands = &settings->commands_run;

    change.needs_check =
        is_test && (change.parameter ? settings->checks[change.parameter->index] < MOST_CHECKS
                                     : change.command && !tt_words_have(commands, change.command));
    if (change.needs_check && !change.parameter)
        *TT_APPEND(settings->arena, commands->items, commands->count) = change.command;
    *TT_APPEND(settings->arena, settings->changes, settings->change_count) = change;
}

void tt_settings_note_stability(struct tt_settings *settings, const struct tt_parameter *parameter,
                                enum tt_stability stability)
{
    struct tt_setting *setting = &settings->items[parameter->index];

    if (stability <= setting->stability)
        return;
    setting->stability = stability;
    if (stability == TT_STABILITY_AFFECTED)
        *TT_APPEND(settings->arena, settings->affected.items, settings->affected.count) = parameter;
    if (stability == TT_STABILITY_DRIFTING && !setting->is_touched)
        setting->baseline = setting->live;
}

void tt_settings_note_accepted(struct tt_settings *settings, const struct tt_parameter *parameter,
                               struct tt_value value)
{
    struct tt_setting *setting = &settings->items[parameter->index];

    hold(settings, setting, value);
    setting->is_lost = setting->presence == TT_ABSENT;
}

void tt_settings_note_pending(struct tt_settings *settings, const struct tt_parameter *parameter)
{
    settings->items[parameter->index].may_be_pending = true;
}

void tt_settings_assume(struct tt_settings *settings, const struct tt_parameter *parameter,
                        struct tt_value value)
{
    tt_settings_doubt(settings, parameter, TT_DOUBT_UNREAD);
    settings->items[parameter->index].live = value;
}

void tt_settings_doubt(struct tt_settings *settings, const struct tt_parameter *parameter,
                       enum tt_doubt doubt)
{
    struct tt_setting *setting = activate(settings, parameter);

    if (doubt > setting->doubt)
        setting->doubt = doubt;
    setting->is_touched = setting->is_touched || doubt == TT_DOUBT_CHANGED;
    update_waiting(settings, parameter);
}

void tt_settings_doubt_all(struct tt_settings *settings, enum tt_doubt doubt)
{
    settings->active_count = 0;
    for (size_t i = 0; i < settings->suite->parameter_count; i++)
        tt_settings_doubt(settings, &settings->suite->parameters[i], doubt);
}

void tt_settings_touch(struct tt_settings *settings, const struct tt_parameter *parameter)
{
    activate(settings, parameter)->is_touched = true;
}

void tt_settings_note_raw_request(struct tt_settings *settings)
{
    for (size_t i = 0; i < settings->active_count; i++) {
        struct tt_setting *setting = &settings->items[settings->active[i]->index];

        setting->may_be_overwritten = setting->is_touched;
    }
}

void tt_settings_note_storage_change(struct tt_settings *settings)
{
    settings->storage.is_changed = true;
}

void tt_settings_note_save(struct tt_settings *settings, bool is_sure)
{
    for (size_t i = 0; i < settings->suite->parameter_count; i++)
        settings->items[i].stored = is_sure ? settings->items[i].live : MISSING;
    settings->storage.is_touched = true;
}

void tt_settings_note_load(struct tt_settings *settings)
{
    tt_settings_doubt_all(settings, TT_DOUBT_CHANGED);
    tt_settings_note_save(settings, false);
}

void tt_settings_note_restart(struct tt_settings *settings, bool is_sure)
{
    for (size_t i = 0; i < settings->suite->parameter_count; i++) {
        struct tt_setting *setting = &settings->items[i];

        if (setting->is_touched || !tt_value_equal(setting->live, setting->stored))
            tt_settings_doubt(settings, &settings->suite->parameters[i], TT_DOUBT_CHANGED);
        setting->may_be_pending = setting->may_be_pending && !is_sure;
    }
}

void tt_settings_note_failure(struct tt_settings *settings)
{
    for (size_t i = 0; i < settings->active_count; i++) {
        if (settings->items[settings->active[i]->index].is_touched)
            tt_settings_doubt(settings, settings->active[i], TT_DOUBT_CHANGED);
    }
}

static void count_checks(struct tt_settings *settings)
{
    const struct tt_change *first = settings->changes + settings->case_start;
    size_t count = settings->change_count - settings->case_start;
    /* One write, and the one that puts it back. */
    bool is_alone = count == 2 && first[0].parameter == first[1].parameter;

    for (size_t i = 0; i < count; i++) {
        if (first[i].needs_check && first[i].parameter &&
            settings->checks[first[i].parameter->index] < MOST_CHECKS)
            settings->checks[first[i].parameter->index] += is_alone ? MOST_CHECKS : 1;
    }
    settings->case_start = settings->change_count;
}

void tt_settings_end_case(struct tt_settings *settings)
{
    size_t kept = 0;

    if (settings->change_count)
        count_checks(settings);

    for (size_t i = 0; i < settings->active_count; i++) {
        const struct tt_parameter *parameter = settings->active[i];
        struct tt_setting *setting = &settings->items[parameter->index];

        if (setting->is_touched && tt_setting_is_known(setting))
            setting->baseline = setting->live;
        if (!tt_setting_is_known(setting) && setting->presence == TT_PRESENT)
            setting->doubt = TT_DOUBT_UNANSWERED;
        setting->is_touched = setting->may_be_overwritten = false;
        update_waiting(settings, parameter);
        if (settings->is_waiting[parameter->index])
            settings->active[kept++] = parameter;
    }
    settings->active_count = kept;
    settings->storage.is_touched = false;
}
