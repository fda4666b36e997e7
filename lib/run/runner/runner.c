#include "run/runner/runner.h"

#include <stdio.h>
#include <string.h>

#include "base/clock.h"
#include "run/exchange/connect.h"
#include "run/exchange/identity.h"
#include "run/model/bus.h"
#include "run/model/permit.h"
#include "run/operations/leftovers.h"
#include "run/operations/turnaround.h"
#include "run/operations/undo_log.h"
#include "run/operations/watch.h"
#include "run/restore/recover.h"
#include "run/restore/restore.h"
#include "run/restore/resume.h"
#include "run/restore/side_effects.h"
#include "run/restore/snapshot.h"
#include "run/restore/undo.h"
#include "run/runner/expectation.h"
#include "run/runner/record.h"
#include "run/runner/rerun.h"
#include "run/runner/waiving.h"
#include "run/runner/warnings.h"
#include "run/steps/steps.h"

/* Without a probe, this many cases without a byte mean that nobody is there. */
enum {
    MOST_UNHEARD_CASES = 3
};

static const char ANOTHER_DEVICE[] = "another-device";

struct runner {
    const struct tt_run *run;
    struct tt_summary *summary;
    struct tt_unit unit;
    struct tt_waiving waiving;
    struct tt_causes causes;
    uint64_t point_start_us;
    size_t points_done;
    struct tt_event event; /* of the point, between begin_record() and end_record() */
    struct tt_data *details;
    struct tt_reruns reruns;

    /* What the task in hand takes and gives. */
    const struct tt_expectation *expectation;
    struct tt_words words; /* what an expectation compared, or the restore's differences */
    bool refuses_probe;
    bool is_last_case;
    bool is_shielded;

    bool is_left_changed; /* for good: by an earlier run, or by a case that was cut short */
};

static void begin_point(struct runner *runner, const char *id, const struct tt_case *item)
{
    runner->point_start_us = tt_channel_now_us(&runner->unit.channel);
    tt_unit_begin_point(&runner->unit, id, item);
}

static void note_stop(struct runner *runner)
{
    struct tt_unit *unit = &runner->unit;
    struct tt_error *stop = &runner->summary->stop;

    if (stop->message[0] || !tt_unit_is_stopped(unit))
        return;
    if (tt_unit_is_halted(unit))
        *stop = unit->halt;
    else if (unit->channel.is_lost)
        *stop = unit->channel.loss;
    else
        tt_error_set(stop, "interrupted during %s", unit->point.id);
}

static void begin_record(struct runner *runner)
{
    struct tt_point *point = &runner->unit.point;
    struct tt_summary *summary = runner->summary;

    point->duration_us = tt_channel_now_us(&runner->unit.channel) - runner->point_start_us;
    if (point->item && !point->is_unfinished) {
        if (!tt_waiving_covers(&runner->waiving, point->item))
            tt_undo_defer_fault(&runner->unit);
        tt_waiving_apply(&runner->waiving, &runner->unit);
        summary->passed += point->status == TT_PASSED;
        summary->failed += point->status == TT_FAILED && !point->waiver;
        summary->waived += point->status == TT_FAILED && point->waiver;
        summary->skipped += point->status == TT_SKIPPED;
    }
    runner->details = tt_record_begin(&runner->event, &runner->unit, &runner->causes,
                                      ++runner->points_done, tt_run_point_count(runner->run));
}

/* Returns whether the run goes on. */
static bool end_record(struct runner *runner)
{
    const struct tt_sink *sink = &runner->run->bench->sink;

    tt_record_end(runner->details, &runner->unit);
    tt_sink_send(sink, &runner->event);
    if (tt_sink_failure(sink))
        tt_unit_halt(&runner->unit, tt_sink_failure(sink));
    note_stop(runner);
    return !tt_unit_is_stopped(&runner->unit);
}

static void leave_unfinished(struct runner *runner, const char *message)
{
    runner->unit.point.status = TT_FAILED;
    runner->unit.point.message = message;
    runner->unit.point.is_unfinished = true;
}

/* A task that did not finish is not ok, though it says nothing about the unit. */
static void begin_own_record(struct runner *runner)
{
    struct tt_point *point = &runner->unit.point;

    note_stop(runner);
    if (point->status == TT_SKIPPED)
        point->status = TT_PASSED;
    runner->summary->failed_own += point->status == TT_FAILED;
    if (tt_unit_is_stopped(&runner->unit) && (point->status != TT_FAILED || point->is_unfinished))
        leave_unfinished(runner, runner->summary->stop.message);
    begin_record(runner);
}

/* Returns whether it restored a unit. */
static bool finish_earlier_runs(struct runner *runner, const struct tt_recovery_scope *scope)
{
    struct tt_unit *unit = &runner->unit;
    struct tt_recovery recovery = {.line = unit->channel.line};

    if (!unit->bench->journal_folder || tt_unit_is_stopped(unit))
        return false;
    tt_recover(unit->bench, scope, &recovery);
    unit->channel.line = recovery.line;
    if (recovery.restored)
        tt_unit_note(unit, "restored the unit from the journal of an earlier run");
    if (recovery.has_failed || (scope->serial && recovery.left)) {
        runner->is_left_changed = true;
        runner->summary->restore = recovery.error;
        tt_unit_halt_for(unit, TT_FAULT_NOT_RESTORED, TT_PARTY_UNKNOWN, &recovery.error);
    }
    return recovery.restored > 0;
}

static bool finish_runs_on_other_ports(struct runner *runner)
{
    const struct tt_unit *unit = &runner->unit;
    struct tt_recovery_scope scope = {.suite = unit->suite->source};

    scope.is_elsewhere = !tt_identity_is_unique(tt_unit_serial(unit));
    if (!scope.is_elsewhere) {
        scope.serial = tt_unit_serial(unit);
        scope.model = tt_unit_model(unit);
        scope.searches_all = true;
    }
    return !(scope.is_elsewhere && (unit->bench->swaps_units || unit->bench->neighbours.count)) &&
           finish_earlier_runs(runner, &scope);
}

/* NULL if the address does not single out a unit. */
static const char *own_address(const struct tt_unit *unit)
{
    const char *address = tt_unit_place(unit)->address;

    return *address && !tt_bus_is_universal(&tt_unit_mode(unit)->dialect, address) ? address : NULL;
}

/* What a suite writes could mean anything to a device that it does not describe. */
static void halt_at_another_device(struct tt_unit *unit)
{
    const struct tt_suite *suite = unit->suite;
    const struct tt_context context = {.unit = unit};
    struct tt_error error;

    for (size_t i = 0; i < suite->option_count; i++) {
        if (strcmp(suite->options[i].name, ANOTHER_DEVICE) != 0 ||
            !tt_value_is_true(tt_scope_evaluate(&context, suite->options[i].when)))
            continue;
        tt_error_set(&error, "%s: the unit at %s is not a %s: %s", unit->bench->port,
                     tt_unit_place_name(unit, tt_unit_place(unit)), suite->device,
                     suite->options[i].present);
        tt_error_hint(&error, "Check --address, and the suite; or run: telltale scan --port %s",
                      unit->bench->port);
        tt_unit_halt_for(unit, TT_FAULT_OTHER_UNIT, TT_PARTY_BENCH, &error);
    }
}

static void connect(void *context)
{
    struct runner *runner = context;

    tt_connect(&runner->unit, &runner->refuses_probe);
}

static void identify(void *context)
{
    struct runner *runner = context;

    tt_snapshot_identify(&runner->unit);
}

static void take_snapshot(void *context)
{
    struct runner *runner = context;

    tt_snapshot_take(&runner->unit, runner->run->plan, &runner->run->expectations);
}

/* These tasks can begin again at any point, so one more attempt also finishes them. */
static void run_own_task(struct runner *runner, void (*attempt)(void *context), bool is_set_up)
{
    tt_rerun_task(&runner->reruns, &runner->unit,
                  &(struct tt_task){attempt, attempt, runner, is_set_up, false});
}

static bool set_up(struct runner *runner)
{
    struct tt_unit *unit = &runner->unit;
    char started[TT_TIMESTAMP_SIZE];

    tt_clock_timestamp(started);
    begin_point(runner, "setup/connect", NULL);
    finish_earlier_runs(runner, &(struct tt_recovery_scope){.address = own_address(unit)});
    run_own_task(runner, connect, true);
    begin_own_record(runner);
    tt_record_run(runner->details, runner->run, started);
    if (!end_record(runner))
        return false;

    begin_point(runner, "setup/identity", NULL);
    run_own_task(runner, identify, true);
    tt_contact_set_identified(unit->contact);
    /* The line may have changed a digit, so it is read again before a journal is made for it. */
    if (tt_identity_lacks_checksum(unit))
        tt_contact_doubt_identity(unit->contact);
    /* A unit that spoils even the probe's reply is faulty, and its identity says nothing. */
    if ((!runner->summary->failed_own || runner->refuses_probe) && !tt_unit_is_stopped(unit))
        halt_at_another_device(unit);
    snprintf(runner->summary->serial, sizeof(runner->summary->serial), "%s", tt_unit_serial(unit));
    if (finish_runs_on_other_ports(runner))
        tt_contact_lose(unit->contact);
    begin_own_record(runner);
    tt_record_identity(runner->details, unit);
    if (!end_record(runner))
        return false;

    begin_point(runner, "setup/snapshot", NULL);
    run_own_task(runner, take_snapshot, true);
    begin_own_record(runner);
    tt_record_snapshot(runner->details, unit);
    return end_record(runner);
}

static void compare_expectation(void *context)
{
    struct runner *runner = context;

    runner->words = tt_expectation_check(&runner->unit, runner->expectation);
}

static bool check_expectation(struct runner *runner, const struct tt_expectation *expectation)
{
    struct tt_unit *unit = &runner->unit;

    begin_point(runner, tt_arena_printf(&unit->arena, "setup/expect/%s", expectation->name), NULL);
    runner->expectation = expectation;
    run_own_task(runner, compare_expectation, false);
    runner->summary->unmet += unit->point.status == TT_FAILED && !unit->point.is_unfinished;
    begin_own_record(runner);
    tt_data_add_words(runner->details, "compared", &runner->words);
    return end_record(runner);
}

static void halt_if_unheard(struct runner *runner, bool is_last)
{
    struct tt_unit *unit = &runner->unit;
    unsigned failed =
        runner->summary->failed + runner->summary->waived + (unit->point.status == TT_FAILED);
    struct tt_error error;

    if (unit->channel.bytes_heard || !failed || (failed < MOST_UNHEARD_CASES && !is_last))
        return;
    tt_connect_describe_silence(unit, &error);
    tt_unit_halt_for(unit, TT_FAULT_NO_CONTACT, TT_PARTY_UNKNOWN, &error);
}

static void finish_case(void *context)
{
    struct runner *runner = context;
    struct tt_unit *unit = &runner->unit;

    if (!unit->now.is_suspended)
        tt_undo_point(unit);
    if (unit->now.is_suspended)
        return;
    if (runner->is_shielded && tt_unit_is_stopped(unit)) {
        runner->is_left_changed = true;
        tt_recover_describe_cut(unit->bench->port, unit->point.item, &runner->summary->restore);
    }
    unit->channel.interrupts_handled -= runner->is_shielded;
    runner->is_shielded = false;
    if (!tt_turnaround_excuses(unit))
        tt_side_effects_judge(unit, true);
}

static void attempt_case(void *context)
{
    struct runner *runner = context;
    struct tt_unit *unit = &runner->unit;
    struct tt_channel *channel = &unit->channel;
    const struct tt_case *item = unit->point.item;

    tt_watch_before_case(unit, item);
    tt_leftovers_before_case(unit, item);

    bool begins = tt_undo_log_before_case(unit, item);

    /* Only its own last steps put the unit back, so a first signal waits for them. */
    runner->is_shielded = begins && item->if_cut && !tt_unit_is_stopped(unit);
    channel->interrupts_handled += runner->is_shielded;
    if (begins)
        tt_steps_run(unit, &item->steps);
    /* A byte too many belongs to the case that drew it. The last has no next to catch it. */
    if (unit->point.status != TT_FAILED && tt_contact_state(unit->contact) == TT_CONTACT_FOUND &&
        !unit->point.finding)
        tt_call_expect_quiet(unit, channel->heard_us + (runner->is_last_case
                                                            ? tt_channel_quiet_us(channel)
                                                            : tt_line_time_us(&channel->line, 2)));
    finish_case(runner);
}

static bool run_case(struct runner *runner, const struct tt_case *item, bool is_last)
{
    struct tt_unit *unit = &runner->unit;

    begin_point(runner, item->id, item);
    runner->is_last_case = is_last;

    const char *reason = tt_permit_case(unit, item);

    if (reason)
        tt_unit_skip(unit, "%s", reason);
    else
        tt_rerun_task(&runner->reruns, unit,
                      &(struct tt_task){attempt_case, finish_case, runner, false,
                                        tt_waiving_covers(&runner->waiving, item)});
    if (tt_turnaround_excuses(unit) && tt_resume_can_repeat(item))
        return run_case(runner, item, is_last);
    if (unit->point.is_unfinished) {
        note_stop(runner);
        leave_unfinished(runner, runner->summary->stop.message);
    }
    halt_if_unheard(runner, is_last);
    /* A case that was cut short has no verdict, so it has no point, unless it is itself at fault.
     */
    if (tt_unit_is_stopped(unit) && unit->point.status != TT_FAILED) {
        note_stop(runner);
        if (tt_unit_stop_blame(unit).party != TT_PARTY_SUITE)
            return false;
        leave_unfinished(runner, runner->summary->stop.message);
    }
    begin_record(runner);
    return end_record(runner);
}

static enum tt_verdict verdict_of(struct tt_summary *summary, const struct tt_unit *unit)
{
    /* A bus with another master is one on which nothing can be tested, whatever is left to undo. */
    if (!summary->is_restored && !unit->channel.has_rival)
        return TT_NOT_RESTORED;
    if (!summary->stop.message[0] && !summary->passed && !summary->failed && !summary->failed_own)
        tt_error_set(&summary->stop, "every selected case was %s, so nothing was tested",
                     summary->waived ? "waived or skipped" : "skipped");
    if (summary->stop.message[0])
        return TT_NOT_TESTED;
    return summary->failed || summary->failed_own ? TT_DOES_NOT_CONFORM : TT_CONFORMS;
}

static void warn(struct runner *runner, const char *key, const struct tt_words sentences)
{
    const struct tt_bench *bench = runner->run->bench;
    struct tt_error warning;

    tt_data_add_words(runner->details, key, &sentences);
    for (size_t i = 0; i < sentences.count; i++) {
        tt_error_set(&warning, "%s: warning: %s", bench->port, sentences.items[i]);
        tt_sink_send_error(&bench->sink, TT_EVENT_WARNING, &warning);
    }
}

static void report_waivers(struct runner *runner)
{
    warn(runner, "broad-waivers", tt_waiving_broad(&runner->waiving, &runner->unit));
    /* The cases that did not run may be the ones that still fail, or that failed this point. */
    if (runner->summary->stop.message[0] || runner->unit.now.fault_count)
        return;

    const struct tt_words outdated = tt_waiving_outdated(&runner->waiving, &runner->unit);

    tt_data_add_words(runner->details, "outdated-waivers", &outdated);
}

static void restore(void *context)
{
    struct runner *runner = context;

    /* The restore goes on after a stop, and forgets it. */
    note_stop(runner);
    runner->words = tt_restore_unit(&runner->unit);
}

static void finish(struct runner *runner)
{
    struct tt_unit *unit = &runner->unit;
    struct tt_summary *summary = runner->summary;
    const struct tt_sink *sink = &runner->run->bench->sink;

    tt_sink_send(sink, &(struct tt_event){.kind = TT_EVENT_RESTORE});
    begin_point(runner, "restore/settings", NULL);
    run_own_task(runner, restore, false);

    const struct tt_words differences = runner->words;

    if (differences.count)
        tt_restore_describe(unit, &differences, &summary->restore);
    /* Whatever stopped the run may have spoilt the restore's replies too. */
    if (summary->stop.message[0] && unit->now.fault_count && !unit->now.faults->item &&
        unit->now.faults->reception > TT_RECEPTION_SOUND)
        leave_unfinished(runner, summary->stop.message);
    if (unit->point.is_unfinished || unit->channel.has_rival ||
        (tt_unit_is_stopped(unit) && !differences.count))
        note_stop(runner);

    const struct tt_words leftovers = tt_leftovers_find(unit);

    summary->was_changed = unit->undo_log != NULL;
    summary->is_restored = !differences.count && !runner->is_left_changed;
    summary->eeprom_writes = unit->counts.eeprom_writes;
    summary->unknown_writes = unit->counts.unknown_writes;
    summary->retries = unit->counts.retries;
    summary->duration_us = tt_channel_now_us(&unit->channel) - unit->channel.transcript.start_us;
    if (!summary->is_restored) {
        leave_unfinished(runner, summary->restore.message);
        /* If nothing stopped the run or the restore, the unit would not go back. */
        unit->blame = (struct tt_blame){TT_FAULT_NOT_RESTORED,
                                        tt_unit_is_stopped(unit) || summary->stop.message[0]
                                            ? tt_unit_stop_blame(unit).party
                                        : runner->is_left_changed ? TT_PARTY_UNKNOWN
                                                                  : TT_PARTY_UNIT};
    }
    summary->failed_own += unit->point.status == TT_FAILED;
    summary->verdict = verdict_of(summary, unit);

    const struct tt_error stop = summary->stop;

    begin_record(runner);
    tt_record_restore(runner->details, summary, &differences);
    tt_causes_record(runner->details, &runner->causes, &runner->run->replay);
    tt_data_add_words(runner->details, "not-put-back", &leftovers);

    struct tt_words warnings = tt_warnings_list(unit);

    tt_rerun_record(unit, runner->details, &warnings);
    warn(runner, "warnings", warnings);
    report_waivers(runner);
    end_record(runner);
    /* Once the last case has run, only a record that is cut short can still spoil the run. */
    if (!tt_sink_failure(sink))
        summary->stop = stop;
    summary->verdict = verdict_of(summary, unit);
    if (summary->stop.message[0])
        tt_sink_send_error(sink, TT_EVENT_STOP, &summary->stop);
}

size_t tt_run_point_count(const struct tt_run *run)
{
    return TT_OWN_POINTS + run->expectations.count + run->plan->count;
}

void tt_run(const struct tt_run *run, struct tt_summary *summary)
{
    struct runner runner = {.run = run, .summary = summary};
    const struct tt_plan *plan = run->plan;

    *summary = (struct tt_summary){0};
    tt_unit_init(&runner.unit, plan->suite, run->bench, tt_steps_run_one);

    bool goes_on = set_up(&runner);

    for (size_t i = 0; goes_on && i < run->expectations.count; i++)
        goes_on = check_expectation(&runner, &run->expectations.items[i]);
    tt_waiving_begin(&runner.waiving, &run->waivers, &runner.unit, plan);
    for (size_t i = 0; goes_on && i < plan->count; i++)
        goes_on = run_case(&runner, plan->cases[i], i + 1 == plan->count);
    finish(&runner);
    tt_undo_log_close(&runner.unit);
    tt_unit_free(&runner.unit);
    tt_causes_free(&runner.causes);
}
