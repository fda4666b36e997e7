#include "run/operations/watch.h"

#include "base/clock.h"
#include "run/exchange/block_read.h"
#include "run/operations/read.h"

enum {
    CHEAP_REQUESTS = 8,
    MOST_IN_CHEAP_CHECK = 32,
    /* To read all of a larger table after each write would take hours. */
    LARGEST_WHOLE_TABLE = 256,
    NEIGHBOURS = 32
};

/* An end-of-line run should take 10 s at most, and an estimate can be well short of the truth. */
static const uint64_t END_OF_LINE_US = TT_SECONDS(7);
/* Longer than the tick of a clock. */
static const uint64_t DRIFT_PAUSE_US = TT_MS(1200);

struct list {
    struct tt_unit *unit;
    struct tt_parameters parameters;
    bool takes_seen;   /* those that have been read since the last change, too */
    bool takes_costly; /* those that need a key or another mode, or have been misread, too */
};

static void add(struct list *list, const struct tt_parameter *parameter)
{
    struct tt_unit *unit = list->unit;
    const struct tt_setting *setting = tt_unit_setting(unit, parameter);
    bool is_costly = parameter->read_level || parameter->row.mode != unit->suite->modes ||
                     setting->stability == TT_STABILITY_MISREAD;

    if (setting->is_tracked && setting->presence == TT_PRESENT && tt_setting_is_known(setting) &&
        setting->stability != TT_STABILITY_DRIFTING && !setting->may_be_overwritten &&
        (list->takes_costly || !is_costly) &&
        (list->takes_seen || setting->seen_at < tt_settings_change_count(unit->settings)))
        *TT_APPEND(&unit->point.arena, list->parameters.items, list->parameters.count) = parameter;
}

static void add_range(struct list *list, size_t first, size_t end)
{
    const struct tt_suite *suite = list->unit->suite;

    for (size_t i = first; i < end && i < suite->parameter_count; i++)
        add(list, &suite->parameters[i]);
}

static bool is_table_large(const struct tt_unit *unit)
{
    return tt_settings_tracked_count(unit->settings) > LARGEST_WHOLE_TABLE;
}

bool tt_watch_has_time(const struct tt_unit *unit, uint64_t more_us)
{
    return tt_channel_now_us(&unit->channel) - unit->channel.transcript.start_us + more_us <=
           END_OF_LINE_US;
}

static bool is_cheap(struct tt_unit *unit, const struct tt_parameters *parameters)
{
    size_t cost = tt_block_read_cost(unit, parameters);

    return cost <= CHEAP_REQUESTS && cost < parameters->count;
}

void tt_watch_before_write(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    struct list list = {.unit = unit, .takes_costly = true};

    if (unit->pace == TT_PACE_SHORT_OF_TIME)
        return;
    add(&list, parameter);
    for (size_t i = 0; i < parameter->changes.count; i++)
        add(&list, parameter->changes.items[i]);
    tt_read_again(unit, &list.parameters);
}

void tt_watch_before_case(struct tt_unit *unit, const struct tt_case *item)
{
    if (unit->pace == TT_PACE_SHORT_OF_TIME || tt_contact_needs_search(unit->contact))
        return;
    for (const struct tt_step *step = item->steps.items;
         step < item->steps.items + item->steps.count; step++) {
        struct list list = {.unit = unit, .takes_costly = true};

        /* A restart or a load can replace any of them. */
        if ((step->effects | step->mode->effects) && !is_table_large(unit))
            add_range(&list, 0, SIZE_MAX);
        tt_read_again(unit, &list.parameters);
        if (step->kind == TT_STEP_WRITE || step->kind == TT_STEP_SET)
            tt_watch_before_write(unit, step->parameter);
        for (size_t i = 0; i < step->changes.count; i++)
            tt_watch_before_write(unit, step->changes.items[i]);
    }
    unit->now.has_set_level = false;
}

void tt_watch_affected(struct tt_unit *unit)
{
    const struct tt_parameters *affected = tt_settings_affected(unit->settings);
    struct list list = {.unit = unit, .takes_costly = true};

    if (tt_contact_state(unit->contact) != TT_CONTACT_FOUND || !tt_unit_is_in_main_mode(unit))
        return;
    for (size_t i = 0; i < affected->count && i < LARGEST_WHOLE_TABLE; i++)
        add(&list, affected->items[i]);
    tt_read_again(unit, &list.parameters);
}

/* The point's first test of a parameter or command; else its last change; NULL if it made none. */
static const struct tt_change *main_change(const struct tt_unit *unit)
{
    const struct tt_change *changes = tt_settings_changes(unit->settings);
    size_t count = tt_settings_change_count(unit->settings);

    for (size_t i = unit->now.first_change; i < count; i++) {
        if (changes[i].needs_check || i + 1 == count)
            return &changes[i];
    }
    return NULL;
}

static bool is_small_and_quick(struct list *list)
{
    if (tt_settings_tracked_count(list->unit->settings) > MOST_IN_CHEAP_CHECK)
        return false;
    add_range(list, 0, SIZE_MAX);

    bool is_quick = tt_block_read_cost(list->unit, &list->parameters) <= CHEAP_REQUESTS;

    list->parameters.count = 0;
    return is_quick;
}

static bool is_check_due(struct list *list, const struct tt_change *change)
{
    const struct tt_unit *unit = list->unit;

    if (unit->pace == TT_PACE_UNLIMITED)
        return change->needs_check || is_small_and_quick(list);
    return unit->pace == TT_PACE_SPARE_TIME && change->needs_check && tt_watch_has_time(unit, 0) &&
           is_small_and_quick(list);
}

void tt_watch_point(struct tt_unit *unit)
{
    const struct tt_change *change = main_change(unit);
    /* A unit that has failed may have done anything, and the next case must not pay for it. */
    struct list list = {.unit = unit, .takes_seen = unit->point.status == TT_FAILED};

    if ((!change && !list.takes_seen) || tt_contact_state(unit->contact) != TT_CONTACT_FOUND ||
        !tt_unit_is_in_main_mode(unit))
        return;

    bool reads_all = list.takes_seen || is_check_due(&list, change);

    if (reads_all && !is_table_large(unit)) {
        add_range(&list, 0, SIZE_MAX);
    } else if (reads_all && change && change->parameter) {
        size_t index = change->parameter->index;

        add_range(&list, index > NEIGHBOURS ? index - NEIGHBOURS : 0, index + NEIGHBOURS);
    }
    tt_read_again(unit, &list.parameters);
    tt_watch_affected(unit);
}

void tt_watch_before_step(struct tt_unit *unit, const struct tt_step *step)
{
    size_t count = tt_settings_change_count(unit->settings);
    bool is_write = step->kind == TT_STEP_WRITE || step->kind == TT_STEP_SET;

    /* Only after the runner's own read-back, and never where the step is a test of the level. */
    if (unit->pace == TT_PACE_SHORT_OF_TIME || unit->phase != TT_PHASE_STEPS ||
        count == unit->now.first_change || tt_contact_state(unit->contact) != TT_CONTACT_FOUND ||
        !tt_unit_is_in_main_mode(unit) || unit->now.last_step || step->level != TT_LEVEL_AS_NEEDED)
        return;

    const struct tt_change last = tt_settings_changes(unit->settings)[count - 1];

    /* A second write can take back what the first did, and a restart can drop it. */
    if (last.needs_check &&
        (step->effects || step->changes.count || (is_write && step->parameter == last.parameter)))
        tt_watch_point(unit);

    struct list touched = {.unit = unit};

    for (const struct tt_parameter *parameter = tt_settings_next_active(unit->settings, NULL);
         parameter && step->effects; parameter = tt_settings_next_active(unit->settings, parameter))
        add(&touched, parameter);
    tt_read_again(unit, &touched.parameters);
    if (is_write && step->parameter->row.mode == unit->suite->modes && !step->parameter->read_level)
        tt_watch_before_write(unit, step->parameter);
}

void tt_watch_all(struct tt_unit *unit, bool is_optional)
{
    struct list list = {.unit = unit,
                        .takes_seen = !is_optional && unit->pace != TT_PACE_SHORT_OF_TIME,
                        .takes_costly = true};

    add_range(&list, 0, SIZE_MAX);
    if (!is_optional || unit->pace != TT_PACE_SHORT_OF_TIME || is_cheap(unit, &list.parameters))
        tt_read_again(unit, &list.parameters);
    tt_read_doubted(unit, true);
}

static bool is_new(const struct tt_suspect *suspect)
{
    return !suspect->is_marked && !suspect->is_deferred;
}

/* Whether it changes again while nothing else is sent. */
static bool changes_at_rest(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    const struct tt_parameters one = {&parameter, 1};
    size_t count = unit->suspect_count;

    tt_read_if_doubted(unit, parameter);
    tt_read_again(unit, &one);
    unit->suspect_count = count;
    tt_channel_drain(&unit->channel, tt_channel_now_us(&unit->channel) + DRIFT_PAUSE_US);
    tt_read_again(unit, &one);

    bool has_changed = unit->suspect_count > count;

    unit->suspect_count = count;
    return has_changed;
}

bool tt_watch_may_drift(const struct tt_unit *unit, const struct tt_parameter *parameter)
{
    return unit->suite->is_generic || tt_unit_setting(unit, parameter)->is_only_watched;
}

static void find_clocks(struct tt_unit *unit)
{
    for (size_t i = 0; i < unit->suspect_count; i++) {
        const struct tt_suspect suspect = unit->suspects[i];
        bool follows_no_change =
            suspect.first_change == suspect.end_change && unit->point.status != TT_FAILED;

        if (is_new(&suspect) && tt_watch_may_drift(unit, suspect.parameter) &&
            tt_unit_setting(unit, suspect.parameter)->stability == TT_STABILITY_STEADY &&
            (follows_no_change || changes_at_rest(unit, suspect.parameter)))
            tt_settings_note_stability(unit->settings, suspect.parameter, TT_STABILITY_DRIFTING);
    }
}

bool tt_watch_mark_suspects(struct tt_unit *unit)
{
    size_t kept = 0;
    bool has_marked = false;

    if (tt_contact_state(unit->contact) == TT_CONTACT_FOUND)
        find_clocks(unit);
    for (size_t i = 0; i < unit->suspect_count; i++) {
        struct tt_suspect suspect = unit->suspects[i];
        enum tt_stability stability = tt_unit_setting(unit, suspect.parameter)->stability;

        if (is_new(&suspect) && stability == TT_STABILITY_DRIFTING)
            continue;
        if (is_new(&suspect)) {
            suspect.is_marked = has_marked = true;
            suspect.was_affected = stability != TT_STABILITY_STEADY;
            /* Another unit would have other values, and must not get these. */
            tt_contact_doubt_identity(unit->contact);
            tt_settings_touch(unit->settings, suspect.parameter);
            tt_settings_note_stability(unit->settings, suspect.parameter, TT_STABILITY_AFFECTED);
        }
        unit->suspects[kept++] = suspect;
    }
    unit->suspect_count = kept;
    return has_marked;
}
