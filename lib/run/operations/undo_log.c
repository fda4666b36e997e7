#include "run/operations/undo_log.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "run/exchange/identity.h"
#include "run/journal/origin.h"

/* What the journal has so far. */
struct tt_undo_log {
    struct tt_journal *journal; /* NULL if the bench keeps none */
    struct logged {
        bool has_live;
        bool has_stored;
        bool has_write;
    } * settings;
    size_t snapshot_size;
    size_t place_count;
    bool has_identity;
    bool has_state;
    struct tt_cases pending;
};

static struct tt_undo_log *new_log(struct tt_unit *unit)
{
    struct tt_undo_log *log = tt_arena_allocate(&unit->arena, sizeof(*log));

    log->settings =
        tt_arena_allocate(&unit->arena, unit->suite->parameter_count * sizeof(*log->settings));
    return log;
}

static void add_value(struct tt_journal *journal, const char *kind, const char *name,
                      struct tt_value value)
{
    const char *type = value.text ? "text" : value.is_number ? "number" : "any";
    char number[32];

    snprintf(number, sizeof(number), "%.17g", value.number);
    tt_journal_add(journal, kind, name, type, value.text ? value.text : number, NULL);
}

static struct tt_value value_in(const struct tt_words *fields)
{
    return strcmp(fields->items[2], "text") == 0 ? tt_value_parse(fields->items[3])
                                                 : tt_value_number(strtod(fields->items[3], NULL));
}

static bool has_undo_steps(const struct tt_suite *suite)
{
    for (size_t i = 0; i < suite->case_count; i++) {
        if (suite->cases[i].undo.count)
            return true;
    }
    return false;
}

static void add_wait(struct tt_journal *journal, const char *kind, uint64_t wait_us)
{
    if (wait_us)
        tt_journal_add(journal, kind, tt_value_name(tt_value_number((double)wait_us)).text, NULL);
}

static struct tt_journal *create_journal(struct tt_unit *unit, struct tt_error *error)
{
    const struct tt_suite *suite = unit->suite;
    const char *rs485 = tt_rs485_name(tt_link_traits(unit->channel.link)->rs485);
    struct tt_journal *journal = tt_journal_create(
        unit->bench->journal_folder,
        tt_arena_printf(&unit->arena, "%s-%s", suite->name, tt_unit_serial(unit)), error);

    if (!journal)
        return NULL;
    tt_origin_add(journal, suite, unit->bench->port);
    if (rs485)
        tt_journal_add(journal, "rs485", rs485, NULL);
    add_wait(journal, "pause", unit->found_pause_us ? unit->found_pause_us : unit->waits.pause_us);
    add_wait(journal, "timeout", unit->waits.timeout_us);
    for (size_t i = 0; i < unit->keys.count; i++)
        tt_journal_add(journal, "key", unit->keys.items[i].name, unit->keys.items[i].value.text,
                       NULL);
    if (has_undo_steps(suite)) {
        tt_journal_add(journal, "facts", "follow", NULL);
        for (size_t i = 0; i < unit->facts.count; i++)
            add_value(journal, "fact", unit->facts.items[i].name, unit->facts.items[i].value);
    }
    if (unit->came_asleep)
        tt_journal_add(journal, "asleep", "yes", NULL);
    if (unit->first_level >= 0)
        tt_journal_add(journal, "level", suite->modes->access.levels[unit->first_level].name, NULL);
    return journal;
}

static void add_snapshot(const struct tt_unit *unit, struct tt_undo_log *log)
{
    for (size_t i = 0; i < unit->suite->parameter_count; i++) {
        const struct tt_parameter *parameter = &unit->suite->parameters[i];
        const struct tt_setting *setting = tt_unit_setting(unit, parameter);
        struct logged *logged = &log->settings[i];

        if (setting->is_tracked && !setting->is_unconfirmed && !setting->is_barred &&
            !logged->has_live && tt_value_exists(setting->first_live)) {
            add_value(log->journal, "live", parameter->row.name, setting->first_live);
            logged->has_live = true;
        }
        if (setting->is_tracked && !logged->has_stored && tt_value_exists(setting->first_stored)) {
            add_value(log->journal, "stored", parameter->row.name, setting->first_stored);
            logged->has_stored = true;
        }
    }
    log->snapshot_size = tt_settings_snapshot_size(unit->settings);
}

static void add_news(const struct tt_unit *unit, struct tt_undo_log *log)
{
    const struct tt_locations *visited = tt_contact_visited(unit->contact);

    /* To read it may take a level or a mode, and so the journal. */
    if (!log->has_identity && tt_contact_serial(unit->contact)) {
        tt_journal_add(log->journal, "serial", tt_unit_serial(unit), NULL);
        if (*tt_unit_model(unit))
            tt_journal_add(log->journal, "model", tt_unit_model(unit), NULL);
        log->has_identity = true;
    }
    if (log->snapshot_size != tt_settings_snapshot_size(unit->settings))
        add_snapshot(unit, log);
    if (unit->first_state.is_number && !log->has_state) {
        tt_journal_add(log->journal, "state", tt_value_name(unit->first_state).text, NULL);
        log->has_state = true;
    }
    for (; log->place_count < visited->count; log->place_count++) {
        const struct tt_location *where = &visited->items[log->place_count];
        char baud[16];

        snprintf(baud, sizeof(baud), "%u", where->place.line.baud);
        tt_journal_add(log->journal, "place", where->mode->name, baud,
                       tt_line_name(&where->place.line).frame, where->place.address, NULL);
    }
}

static bool record(struct tt_unit *unit, const char *kind, const char *name)
{
    struct tt_error error;

    if (tt_unit_is_stopped(unit) || unit->bench->is_read_only)
        return false;

    struct tt_undo_log *log = unit->undo_log ? unit->undo_log : new_log(unit);

    tt_contact_visit(unit->contact, *tt_contact_location(unit->contact));
    if (!unit->undo_log && unit->bench->journal_folder &&
        !(log->journal = create_journal(unit, &error)))
        return tt_unit_halt(unit, &error);
    if (log->journal) {
        add_news(unit, log);
        if (kind)
            tt_journal_add(log->journal, kind, name, NULL);
        if (!unit->undo_log)
            tt_journal_add(log->journal, "begun", "yes", NULL);
    }
    /* A full disk must not stand between a changed unit and its restore. */
    if (log->journal && !tt_journal_sync(log->journal, &error) &&
        !(unit->undo_log && tt_unit_is_restoring(unit))) {
        if (!unit->undo_log)
            tt_journal_delete(log->journal);
        return tt_unit_halt(unit, &error);
    }
    unit->undo_log = log;
    return true;
}

bool tt_undo_log_without_proof(struct tt_unit *unit)
{
    return record(unit, NULL, NULL);
}

bool tt_undo_log_before_change(struct tt_unit *unit)
{
    return !unit->bench->is_read_only && tt_identity_prove(unit) && record(unit, NULL, NULL);
}

bool tt_undo_log_before_write(struct tt_unit *unit, const struct tt_parameter *parameter,
                              struct tt_value value)
{
    if (!tt_undo_log_before_change(unit))
        return false;

    struct tt_undo_log *log = unit->undo_log;
    bool is_first = !log->settings[parameter->index].has_write;

    /* With no serial number, what was written is all that marks the unit as this run's. */
    if (!tt_identity_is_unique(tt_unit_serial(unit)) && log->journal)
        add_value(log->journal, "wrote", parameter->row.name, value);
    log->settings[parameter->index].has_write = true;
    return record(unit, is_first ? "write" : NULL, parameter->row.name);
}

bool tt_undo_log_before_store(struct tt_unit *unit)
{
    bool is_first = !tt_settings_storage(unit->settings).is_changed;

    if (!tt_undo_log_before_change(unit) || !record(unit, is_first ? "store" : NULL, "changed"))
        return false;
    tt_settings_note_storage_change(unit->settings);
    return true;
}

static void set_pending(struct tt_unit *unit, const struct tt_case *item, bool is_pending)
{
    struct tt_cases *pending = &unit->undo_log->pending;
    size_t kept = 0;

    for (size_t i = 0; i < pending->count; i++) {
        if (pending->items[i] != item)
            pending->items[kept++] = pending->items[i];
    }
    pending->count = kept;
    if (is_pending)
        *TT_APPEND(&unit->arena, pending->items, pending->count) = item;
}

bool tt_undo_log_before_case(struct tt_unit *unit, const struct tt_case *item)
{
    if (!item->undo.count)
        return true;
    if (!tt_undo_log_before_change(unit) || !record(unit, "undo", item->id))
        return false;
    set_pending(unit, item, true);
    return true;
}

void tt_undo_log_after_undo(struct tt_unit *unit, const struct tt_case *item)
{
    if (!unit->undo_log)
        return;
    set_pending(unit, item, false);
    record(unit, "undone", item->id);
}

/* Whether the last write to it was accepted, and was not of the value that it came with. */
static bool holds_written_value(const struct tt_unit *unit, const struct tt_parameter *parameter)
{
    const struct tt_setting *setting = tt_unit_setting(unit, parameter);
    const struct tt_change *changes = tt_settings_changes(unit->settings);

    if (setting->presence != TT_PRESENT ||
        tt_setting_equal(parameter, setting->live, setting->first_live))
        return false;
    for (size_t i = tt_settings_change_count(unit->settings); i-- > 0;) {
        if (changes[i].parameter == parameter)
            return tt_setting_equal(parameter, changes[i].value, setting->live);
    }
    return false;
}

void tt_undo_log_note_swap(struct tt_unit *unit)
{
    struct tt_journal *journal = unit->undo_log ? unit->undo_log->journal : NULL;
    bool is_marked = false;

    if (!journal || *tt_journal_field(journal, "swapped"))
        return;
    /* A unit that needs a save may lose the mark with its power. */
    for (size_t i = 0; i < unit->suite->parameter_count && !unit->suite->save; i++)
        is_marked = is_marked || holds_written_value(unit, &unit->suite->parameters[i]);
    tt_journal_add(journal, "swapped", is_marked ? "marked" : "unmarked", NULL);
    tt_journal_sync(journal, &(struct tt_error){0});
}

struct tt_cases tt_undo_log_pending(const struct tt_unit *unit)
{
    return unit->undo_log ? unit->undo_log->pending : (struct tt_cases){0};
}

const struct tt_journal *tt_undo_log_journal(const struct tt_unit *unit)
{
    return unit->undo_log ? unit->undo_log->journal : NULL;
}

void tt_undo_log_discard(struct tt_unit *unit)
{
    if (!unit->undo_log)
        return;
    tt_journal_delete(unit->undo_log->journal);
    unit->undo_log->journal = NULL;
}

void tt_undo_log_close(struct tt_unit *unit)
{
    if (!unit->undo_log)
        return;
    tt_journal_close(unit->undo_log->journal);
    unit->undo_log->journal = NULL;
}

static bool resume_undo(struct tt_unit *unit, const struct tt_words *fields)
{
    for (size_t i = 0; i < unit->suite->case_count; i++) {
        const struct tt_case *item = &unit->suite->cases[i];

        if (item->undo.count && strcmp(item->id, fields->items[1]) == 0) {
            set_pending(unit, item, strcmp(fields->items[0], "undo") == 0);
            return true;
        }
    }
    return false;
}

static bool resume_value(struct tt_unit *unit, const struct tt_words *fields)
{
    const struct tt_parameter *parameter = tt_suite_parameter(unit->suite, fields->items[1]);

    if (!parameter || !parameter->is_writable || fields->count < 4)
        return false;

    struct logged *logged = &unit->undo_log->settings[parameter->index];

    logged->has_live = logged->has_stored = true;
    tt_settings_resume(unit->settings, parameter, value_in(fields),
                       strcmp(fields->items[0], "stored") == 0);
    return true;
}

static bool resume_place(struct tt_unit *unit, const struct tt_words *fields)
{
    struct tt_location where = {.mode = tt_suite_mode(unit->suite, fields->items[1])};

    if (!where.mode || !tt_origin_read_place(fields, &where.place))
        return false;
    if (!unit->undo_log->place_count)
        tt_contact_set_home(unit->contact, &where.place);
    tt_contact_visit(unit->contact, where);
    unit->undo_log->place_count = tt_contact_visited(unit->contact)->count;
    return true;
}

static void resume_write(struct tt_unit *unit, const char *name)
{
    const struct tt_parameter *parameter = tt_suite_parameter(unit->suite, name);

    if (parameter)
        unit->undo_log->settings[parameter->index].has_write = true;
    if (parameter && parameter->applies_at_restart)
        tt_settings_note_pending(unit->settings, parameter);
}

/* What is given for the restore itself stands. */
static void resume_wait(uint64_t *wait_us, const char *text)
{
    double us = tt_value_parse(text).number;

    if (!*wait_us && us > 0 && us <= (double)TT_LONGEST_WAIT_US)
        *wait_us = (uint64_t)us;
}

static bool resume_record(struct tt_unit *unit, const struct tt_words *fields)
{
    const struct tt_access *access = &unit->suite->modes->access;
    const char *kind = fields->items[0];

    if (strcmp(kind, "live") == 0 || strcmp(kind, "stored") == 0)
        return resume_value(unit, fields);
    if (strcmp(kind, "place") == 0)
        return resume_place(unit, fields);
    if (strcmp(kind, "undo") == 0 || strcmp(kind, "undone") == 0)
        return resume_undo(unit, fields);
    if (strcmp(kind, "write") == 0)
        resume_write(unit, fields->items[1]);
    if (strcmp(kind, "pause") == 0)
        resume_wait(&unit->waits.pause_us, fields->items[1]);
    if (strcmp(kind, "timeout") == 0)
        resume_wait(&unit->waits.timeout_us, fields->items[1]);
    if (strcmp(kind, "store") == 0)
        tt_settings_note_storage_change(unit->settings);
    if (strcmp(kind, "asleep") == 0)
        unit->came_asleep = true;
    if (strcmp(kind, "state") == 0) {
        unit->first_state = tt_value_number(tt_value_parse(fields->items[1]).number);
        unit->undo_log->has_state = true;
    }
    if (strcmp(kind, "key") == 0 && fields->count > 2)
        tt_bindings_set(&unit->keys, &unit->arena,
                        tt_arena_printf(&unit->arena, "%s", fields->items[1]),
                        tt_value_copy(&unit->arena, tt_value_parse(fields->items[2])));
    for (size_t i = 0; strcmp(kind, "level") == 0 && i < access->level_count; i++) {
        if (strcmp(access->levels[i].name, fields->items[1]) == 0)
            unit->first_level = (int)i;
    }
    return true;
}

bool tt_undo_log_resume(struct tt_unit *unit, struct tt_journal *journal, struct tt_error *error)
{
    unit->undo_log = new_log(unit);
    unit->undo_log->journal = journal;
    unit->undo_log->has_identity = true;
    tt_contact_set_serial(unit->contact, tt_journal_field(journal, "serial"));
    for (size_t i = 0; i < tt_journal_count(journal); i++) {
        const struct tt_words *fields = tt_journal_record(journal, i);

        if (fields->count > 1 && !resume_record(unit, fields)) {
            tt_error_set(error, "%s:%zu: the suite %s no longer has '%s'", tt_journal_path(journal),
                         i + 1, unit->suite->source, fields->items[1]);
            return tt_error_hint(error,
                                 "Put the suite back as it was for that run, and try again.");
        }
    }
    return true;
}

void tt_undo_log_recall_facts(struct tt_unit *unit)
{
    const struct tt_journal *journal = unit->undo_log->journal;

    if (*tt_journal_field(journal, "facts"))
        unit->facts = (struct tt_bindings){0};
    for (size_t i = 0; i < tt_journal_count(journal); i++) {
        const struct tt_words *fields = tt_journal_record(journal, i);

        if (strcmp(fields->items[0], "fact") == 0 && fields->count >= 4 &&
            strcmp(fields->items[2], "any") != 0)
            tt_bindings_set(&unit->facts, &unit->arena,
                            tt_arena_printf(&unit->arena, "%s", fields->items[1]),
                            tt_value_copy(&unit->arena, value_in(fields)));
    }
    unit->now.locals = (struct tt_bindings){0};
}

bool tt_undo_log_has_write(const struct tt_unit *unit, const struct tt_parameter *parameter)
{
    return unit->undo_log && unit->undo_log->settings[parameter->index].has_write;
}

bool tt_undo_log_has_value(const struct tt_unit *unit, const struct tt_parameter *parameter,
                           struct tt_value value)
{
    const struct tt_journal *journal = unit->undo_log->journal;

    for (size_t i = 0; i < tt_journal_count(journal); i++) {
        const struct tt_words *fields = tt_journal_record(journal, i);

        if (strcmp(fields->items[0], "wrote") == 0 && fields->count >= 4 &&
            strcmp(fields->items[1], parameter->row.name) == 0 &&
            (strcmp(fields->items[2], "any") == 0 ? !tt_value_exists(value)
                                                  : tt_value_equal(value, value_in(fields))))
            return true;
    }
    return false;
}
