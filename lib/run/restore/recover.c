#include "run/restore/recover.h"

#include <string.h>

#include "link/can_port.h"
#include "run/exchange/identity.h"
#include "run/journal/origin.h"
#include "run/model/bus.h"
#include "run/operations/undo_log.h"
#include "run/restore/recognize.h"
#include "run/restore/restore.h"
#include "run/steps/steps.h"

/* Sets `line` if such a journal tells it. */
static bool find_pending(const char *journal_folder, const char *port, bool is_elsewhere,
                         struct tt_line *line)
{
    struct tt_arena arena = {0};
    struct tt_words paths = tt_journal_list(journal_folder, &arena);
    int lock = tt_journal_lock_folder(journal_folder);
    bool has_any = false;

    for (size_t i = 0; i < paths.count && !line->baud; i++) {
        struct tt_error unused;
        struct tt_place home;
        bool is_in_use;
        struct tt_journal *journal = tt_journal_open(paths.items[i], &is_in_use, &unused);
        bool is_pending = journal ? tt_origin_is_port(journal, port) != is_elsewhere : !is_in_use;

        if (is_pending && journal && (!is_elsewhere || tt_origin_is_port_gone(journal)) &&
            tt_origin_home(journal, &home))
            *line = home.line;
        has_any = has_any || is_pending;
        tt_journal_close(journal);
    }
    tt_journal_unlock_folder(lock);
    tt_arena_clear(&arena);
    return has_any;
}

bool tt_recover_is_pending(const char *journal_folder, const char *port)
{
    return find_pending(journal_folder, port, false, &(struct tt_line){0});
}

bool tt_recover_is_pending_elsewhere(const char *journal_folder, const char *port)
{
    return find_pending(journal_folder, port, true, &(struct tt_line){0});
}

struct tt_line tt_recover_line(const char *journal_folder, const char *port)
{
    struct tt_line line = {0};

    if (!find_pending(journal_folder, port, false, &line))
        find_pending(journal_folder, port, true, &line);
    if (tt_line_is_can(&line) && line.baud)
        return line;
    return tt_can_port_is_named(port) ? tt_line_can(250000) : (struct tt_line){9600, 8, 'N', 1};
}

static void leave(const struct tt_bench *bench, bool may_be_here, struct tt_recovery *recovery)
{
    recovery->left += may_be_here;
    recovery->left_elsewhere += !may_be_here;
    tt_sink_send_error(&bench->sink, TT_EVENT_WARNING, &recovery->error);
}

/* The mode belongs to the adapter: the one at the journal's port, or one that has left it. */
static bool resume_rs485(struct tt_unit *unit, struct tt_error *error)
{
    const struct tt_bench *bench = unit->bench;
    enum tt_rs485 mode = tt_rs485_parse(tt_journal_field(tt_undo_log_journal(unit), "rs485"));

    return !mode || bench->rs485 ||
           !(tt_origin_is_port(tt_undo_log_journal(unit), bench->port) ||
             tt_origin_is_port_gone(tt_undo_log_journal(unit))) ||
           tt_link_set_rs485(bench->link, mode, error) ||
           tt_error_prefix(error, "%s: the earlier run had --rs485 %s, but ", bench->port,
                           tt_rs485_name(mode));
}

void tt_recover_describe_cut(const char *port, const struct tt_case *item, struct tt_error *error)
{
    tt_error_set(error, "%s: %s was cut short: %s", port, item->id, item->if_cut);
}

static const struct tt_case *cut_case(const struct tt_unit *unit)
{
    const struct tt_cases pending = tt_undo_log_pending(unit);

    for (size_t i = 0; i < pending.count; i++) {
        if (pending.items[i]->if_cut)
            return pending.items[i];
    }
    return NULL;
}

static void restore_unit(struct tt_unit *unit, struct tt_recovery *recovery)
{
    const struct tt_case *cut = cut_case(unit);
    struct tt_words differences = tt_restore_unit(unit);

    recovery->has_failed = differences.count || cut;
    recovery->restored += !recovery->has_failed;
    if (differences.count) {
        tt_restore_describe(unit, &differences, &recovery->error);
    } else if (cut) {
        tt_recover_describe_cut(unit->bench->port, cut, &recovery->error);
        tt_error_hint(&recovery->error, "All else is restored, and the journal is deleted.");
    }
}

/* Takes the journal. With `only_counts`, a unit that fits is counted as restored, and left alone.
 */
static void recover_from(const struct tt_bench *bench, struct tt_journal *journal,
                         const struct tt_recovery_scope *scope, bool only_counts,
                         struct tt_recovery *recovery)
{
    const struct tt_suite_request request = tt_origin_suite(journal, bench->shipped_suites);
    struct tt_suite *suite = tt_suite_load(&request, &recovery->error);
    /* A unit whose port is still there is most likely still on it. */
    bool is_due_here = !scope->is_elsewhere || tt_origin_is_port_gone(journal);
    enum tt_recognition recognition = TT_UNIT_UNCERTAIN;
    struct tt_unit unit;

    if (!suite) {
        tt_error_prefix(&recovery->error,
                        "%s: its suite does not load: ", tt_journal_path(journal));
        tt_journal_close(journal);
        leave(bench, !scope->is_elsewhere, recovery);
        return;
    }

    struct tt_bench reach = *bench;
    struct tt_place home;
    struct tt_link *adapter = tt_origin_home(journal, &home)
                                  ? tt_unit_open_adapter(suite, bench->link, &home.line)
                                  : NULL;

    reach.link = adapter ? adapter : bench->link;
    tt_unit_init(&unit, suite, &reach, tt_steps_run_one);
    unit.channel.line = recovery->line;
    unit.point.id = "the restore";
    if (tt_undo_log_resume(&unit, journal, &recovery->error) &&
        resume_rs485(&unit, &recovery->error))
        recognition = tt_recognize_unit(&unit, scope->searches_all && is_due_here,
                                        scope->is_elsewhere, &recovery->error);
    if (recognition == TT_UNIT_SAME && only_counts)
        recovery->restored++;
    else if (recognition == TT_UNIT_SAME)
        restore_unit(&unit, recovery);
    else
        leave(bench, !scope->is_elsewhere || (is_due_here && recognition == TT_UNIT_UNCERTAIN),
              recovery);
    recovery->line = unit.channel.line;
    tt_link_set_rs485(bench->link, bench->rs485, &(struct tt_error){0});
    tt_undo_log_close(&unit);
    tt_unit_free(&unit);
    tt_link_close(adapter);
    tt_suite_free(suite);
}

static bool is_nameless(const struct tt_journal *journal)
{
    return !tt_identity_is_unique(tt_journal_field(journal, "serial"));
}

static const char *home_address(const struct tt_journal *journal, struct tt_arena *arena)
{
    struct tt_place home;

    tt_origin_home(journal, &home);
    return tt_arena_printf(arena, "%s", home.address);
}

static bool is_in_scope(const struct tt_journal *journal, const struct tt_bench *bench,
                        const struct tt_recovery_scope *scope, struct tt_arena *arena)
{
    struct tt_value home = tt_value_parse(home_address(journal, arena));
    bool is_here = tt_origin_is_port(journal, bench->port);

    if (is_here && tt_bus_is_neighbour(bench, home))
        return false;
    if (scope->is_elsewhere)
        return !is_here &&
               (!scope->suite || (is_nameless(journal) && tt_origin_is_port_gone(journal) &&
                                  strcmp(tt_journal_field(journal, "suite"), scope->suite) == 0));
    if (!scope->serial)
        return is_here && (!scope->address || !*home.text ||
                           tt_value_equal(home, tt_value_parse(scope->address)));
    return strcmp(tt_journal_field(journal, "suite"), scope->suite) == 0 &&
           strcmp(tt_journal_field(journal, "serial"), scope->serial) == 0 &&
           tt_origin_is_model(journal, scope->model);
}

/* Returns NULL if there is nothing to do for this journal. */
static struct tt_journal *claim(const char *path, const struct tt_bench *bench,
                                const struct tt_recovery_scope *scope, struct tt_recovery *recovery,
                                struct tt_arena *arena)
{
    int lock = tt_journal_lock_folder(bench->journal_folder);
    bool is_in_use;
    struct tt_error error;
    struct tt_journal *journal = tt_journal_open(path, &is_in_use, &error);
    bool is_unreadable = !journal && !is_in_use;

    if (journal && !is_in_scope(journal, bench, scope, arena)) {
        tt_journal_close(journal);
        journal = NULL;
    } else if (journal && !*tt_journal_field(journal, "begun")) {
        tt_journal_delete(journal);
        journal = NULL;
    }
    tt_journal_unlock_folder(lock);
    if (is_unreadable && !scope->serial && !scope->is_elsewhere) {
        recovery->error = error;
        leave(bench, true, recovery);
    }
    return journal;
}

/* To apply it could spoil another unit, and to ignore it could pass a changed one. */
static void refuse_nameless(const struct tt_bench *bench, struct tt_journal *journal,
                            struct tt_recovery *recovery)
{
    recovery->has_failed = true;
    tt_error_set(&recovery->error,
                 "%s: an earlier run left a unit changed, and no serial number tells whether it is "
                 "this one",
                 bench->port);
    tt_error_hint(&recovery->error,
                  "Connect that one and run: telltale restore --port %s; or, if it is gone, "
                  "delete %s",
                  bench->port, tt_journal_path(journal));
    tt_journal_close(journal);
}

/* Two units without serial numbers may have been left with the same values. */
static bool fits_several(const struct tt_bench *bench, const struct tt_recovery_scope *scope,
                         const struct tt_words *paths, struct tt_recovery *recovery,
                         struct tt_arena *arena)
{
    struct tt_bench quiet = *bench;
    struct tt_recovery trial = {.line = recovery->line};

    quiet.sink = (struct tt_sink){0};
    for (size_t i = 0; scope->is_elsewhere && paths->count > 1 && i < paths->count; i++) {
        struct tt_journal *journal = claim(paths->items[i], &quiet, scope, &trial, arena);

        if (journal && is_nameless(journal) && tt_origin_is_port_gone(journal))
            recover_from(&quiet, journal, scope, true, &trial);
        else
            tt_journal_close(journal);
    }
    recovery->line = trial.line;
    return trial.restored > 1;
}

static void refuse_ambiguous(const struct tt_bench *bench, struct tt_journal *journal,
                             struct tt_recovery *recovery)
{
    tt_error_set(&recovery->error,
                 "%s: this unit has no serial number, and fits several journals; one is from %s",
                 bench->port, tt_journal_field(journal, "port"));
    tt_error_hint(&recovery->error,
                  "If it is that unit, make that name a link to this port and run: telltale "
                  "restore --port %s (from %s)",
                  tt_journal_field(journal, "port"), tt_journal_path(journal));
    tt_journal_close(journal);
    leave(bench, true, recovery);
}

void tt_recover(const struct tt_bench *bench, const struct tt_recovery_scope *scope,
                struct tt_recovery *recovery)
{
    struct tt_arena arena = {0};
    struct tt_words paths = tt_journal_list(bench->journal_folder, &arena);
    struct tt_words failed_homes = {0};
    struct tt_error failure = {0};
    bool is_ambiguous = fits_several(bench, scope, &paths, recovery, &arena);

    /* Newest first: if a unit has two, the older one knows how it first came. */
    for (size_t i = 0; i < paths.count; i++) {
        struct tt_journal *journal = claim(paths.items[i], bench, scope, recovery, &arena);
        const char *home = journal ? home_address(journal, &arena) : "";

        /* One unit that will not go back does not hold up the others of its bus. */
        if (!journal || tt_words_have(&failed_homes, home) ||
            (scope->serial && failed_homes.count)) {
            tt_journal_close(journal);
            continue;
        }
        recovery->has_failed = false;
        if (bench->swaps_units && is_nameless(journal))
            refuse_nameless(bench, journal, recovery);
        else if (is_ambiguous && is_nameless(journal))
            refuse_ambiguous(bench, journal, recovery);
        else
            recover_from(bench, journal, scope, false, recovery);
        if (recovery->has_failed) {
            failure = recovery->error;
            *TT_APPEND(&arena, failed_homes.items, failed_homes.count) = home;
        }
    }
    recovery->has_failed = failed_homes.count > 0;
    if (recovery->has_failed)
        recovery->error = failure;
    tt_arena_clear(&arena);
}
