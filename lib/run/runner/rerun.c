#include "run/runner/rerun.h"

#include <string.h>

#include "run/exchange/attempt.h"
#include "run/exchange/line_health.h"
#include "run/operations/trouble.h"
#include "run/operations/turnaround.h"
#include "run/restore/resume.h"

enum {
    MOST_ATTEMPTS = 5,
    MOST_RERUNS = 5,
    MOST_UNEXPLAINED = 2,
    ENOUGH_CONFIRMED = 3, /* of one kind, for the next to stand at once on a sound line */
    SHORT_SOAK = 16,
    LONG_SOAK = 256
};

/* A fault that comes so early in a point may be the work of the case before. */
static const uint64_t EARLY_US = TT_MS(500);
/* Noise that comes by itself would come again in this time. */
static const uint64_t CONTROL_US = TT_SECONDS(8);

struct failure {
    struct tt_fault fault;
    struct tt_trouble trouble;
    unsigned times; /* in succession */
};

struct trial {
    struct tt_reruns *reruns;
    struct tt_unit *unit;
    const struct tt_task *task;
    struct failure last; /* zeroed until an attempt has failed */
    bool is_early;
    unsigned unexplained; /* failures that did not come back, with no sign of trouble */
    bool has_hung;
};

static bool is_same_failure(const struct failure *a, const struct failure *b)
{
    const char *subject = a->fault.subject ? a->fault.subject : "";

    if (a->fault.symptom.step != b->fault.symptom.step || a->fault.phase != b->fault.phase ||
        !a->trouble.kind != !b->trouble.kind)
        return false;
    /* A restart may cut off any of the requests that follow a step. */
    return (a->trouble.kind && a->fault.symptom.step) ||
           strcmp(subject, b->fault.subject ? b->fault.subject : "") == 0;
}

static const char *describe(struct tt_unit *unit, const struct failure *failure)
{
    double seconds = (double)failure->trouble.duration_us / 1e6;

    switch (failure->trouble.kind) {
    case TT_TROUBLE_NOISE:
        return tt_arena_printf(&unit->arena, "the line was noisy for %.1f s", seconds);
    case TT_TROUBLE_SILENCE:
        return tt_arena_printf(&unit->arena,
                               "nothing answered for %.1f s: the line was open, or the unit lost "
                               "power and restarted",
                               seconds);
    case TT_TROUBLE_RESTART:
        return "the unit restarted, as it does when its power dips";
    case TT_TROUBLE_HANG:
        return "the unit stopped answering until its power was cycled";
    case TT_TROUBLE_NONE:
        break;
    }
    if (failure->fault.reception == TT_RECEPTION_UNCONFIRMED)
        return "a request that needs no reply was lost";
    return failure->fault.reception == TT_RECEPTION_SILENCE ? "a reply was lost"
                                                            : "a reply was damaged";
}

static void halt(struct tt_unit *unit, enum tt_fault_kind kind, enum tt_party party,
                 const char *message, const char *hint)
{
    struct tt_error error;

    tt_error_set(&error, "%s: %s", unit->bench->port, message);
    tt_error_hint(&error, "%s", hint);
    tt_unit_halt_for(unit, kind, party, &error);
}

static void halt_for_too_much(struct trial *trial)
{
    struct tt_unit *unit = trial->unit;
    enum tt_trouble_kind kind = trial->last.trouble.kind;

    halt(unit, kind > TT_TROUBLE_NOISE ? TT_FAULT_LOST_CONTACT : TT_FAULT_NOISE,
         kind == TT_TROUBLE_NOISE ? TT_PARTY_BENCH : TT_PARTY_UNKNOWN,
         tt_arena_printf(&unit->point.arena,
                         "the line is %s: there was trouble %zu times, the last during %s: %s",
                         kind == TT_TROUBLE_NOISE ? "noisy" : "unreliable", unit->rerun_count,
                         unit->point.id, describe(unit, &trial->last)),
         "Check the unit's supply, the cable and its termination, and test a unit that is known "
         "to be good on this bench.");
}

/* The last failure has not come back, so it was not the unit's. */
static void excuse(struct trial *trial)
{
    struct tt_unit *unit = trial->unit;

    for (unsigned i = 0; i < trial->last.times; i++)
        tt_unit_add_rerun(unit, describe(unit, &trial->last));
    trial->unexplained += trial->last.trouble.kind ? 0 : trial->last.times;
    trial->has_hung = trial->has_hung || trial->last.trouble.kind == TT_TROUBLE_HANG;
    if (unit->rerun_count > MOST_RERUNS)
        halt_for_too_much(trial);
}

static bool has_confirmed_any(const struct tt_reruns *reruns)
{
    for (size_t i = 0; i < TT_FAULT_KINDS; i++) {
        if (reruns->confirmed[i])
            return true;
    }
    return false;
}

static bool is_irreversible(const struct tt_unit *unit)
{
    return unit->point.item && (unit->now.is_irreversible || unit->point.item->if_cut);
}

static void halt_for_no_repeat(struct tt_unit *unit, const struct failure *failure)
{
    halt(unit, failure->trouble.kind > TT_TROUBLE_NOISE ? TT_FAULT_LOST_CONTACT : TT_FAULT_NOISE,
         TT_PARTY_UNKNOWN,
         tt_arena_printf(&unit->point.arena,
                         "%s changes the unit for good, so it does not run again after this: %s",
                         unit->point.id, describe(unit, failure)),
         "It may be the line or the unit. Check the bench before you run that case again.");
}

/* How often a failure must come in succession to be the unit's. */
static unsigned times_needed(const struct trial *trial)
{
    const struct failure *last = &trial->last;

    if (last->trouble.kind >= TT_TROUBLE_RESTART)
        return 2;
    if (last->trouble.kind)
        return 3;
    if (is_irreversible(trial->unit) &&
        (last->fault.reception == TT_RECEPTION_UNCONFIRMED || trial->unit->now.has_asked_again ||
         has_confirmed_any(trial->reruns)))
        return 1;
    /* A unit that has never been heard is for the runner to give up on. */
    if (last->fault.reception == TT_RECEPTION_CLEAN || !trial->unit->channel.bytes_heard ||
        trial->reruns->confirmed[last->fault.kind] >= ENOUGH_CONFIRMED)
        return 1;
    return has_confirmed_any(trial->reruns) ? 2 : 3;
}

/* The point's message tells of the probe that went unanswered; this tells what the unit does. */
static void name_habit(struct tt_unit *unit, const struct failure *failure)
{
    static const char habits[][48] = {
        [TT_TROUBLE_NOISE] = "sends garbage",
        [TT_TROUBLE_SILENCE] = "stops answering for a time",
        [TT_TROUBLE_RESTART] = "restarts",
        [TT_TROUBLE_HANG] = "hangs until its power is cycled",
    };
    struct tt_fault *fault = unit->now.faults;

    fault->detail = tt_arena_printf(
        &unit->point.arena, "%s after %s (%u tries of %u)", habits[failure->trouble.kind],
        tt_trouble_name_request(unit, fault), failure->times, failure->times);
    fault->kind =
        failure->trouble.kind == TT_TROUBLE_NOISE ? TT_FAULT_STRAY_BYTES : TT_FAULT_LOST_CONTACT;
    fault->action = fault->provoked_by = NULL;
    unit->point.message = tt_fault_sentence(fault, &unit->point.arena);
}

static void halt_if_noise_returns(struct tt_unit *unit)
{
    struct tt_bytes heard = {0};

    if (tt_line_health_hears_noise(unit, CONTROL_US, &heard))
        tt_line_health_halt(unit, TT_WHILE_IDLE, &heard);
    tt_bytes_free(&heard);
}

/* The failure has come back often enough. Some kinds are the bench's even so. */
static void confirm(struct trial *trial)
{
    struct tt_unit *unit = trial->unit;
    const struct failure *last = &trial->last;

    if (last->trouble.kind == TT_TROUBLE_NOISE)
        halt_if_noise_returns(unit);
    /* A wrong reply that came whole says more than the silence after it. */
    if (last->trouble.kind && last->fault.reception > TT_RECEPTION_UNCONFIRMED)
        name_habit(unit, last);
    /* A late adapter cuts every reply, so no long one has come whole. */
    else if (last->fault.reception == TT_RECEPTION_AMID_NOISE ||
             (last->fault.reception == TT_RECEPTION_CLIPPED &&
              unit->counts.longest_reply <= TT_SHORT_REPLY))
        tt_trouble_halt_for_reception(unit, &last->fault);
    else if (last->times > 1 && !has_confirmed_any(trial->reruns))
        tt_trouble_is_line_steady(unit, SHORT_SOAK);
    trial->reruns->confirmed[last->fault.kind] += last->times > 1 && !trial->task->is_waived;
}

static void prepare_again(struct trial *trial)
{
    struct tt_unit *unit = trial->unit;
    struct failure *last = &trial->last;
    const struct tt_case *previous = trial->reruns->previous;

    if (trial->task->is_set_up)
        tt_resume_set_up(unit);
    else if (tt_resume(unit, last->trouble.kind > TT_TROUBLE_NOISE) &&
             last->trouble.kind == TT_TROUBLE_SILENCE)
        last->trouble.kind = TT_TROUBLE_RESTART;
    if (tt_unit_is_stopped(unit))
        return;
    if (previous && trial->is_early && (last->trouble.kind || !has_confirmed_any(trial->reruns))) {
        tt_unit_note(unit, "%s again, to see if it is the cause", previous->id);
        tt_resume_repeat_case(unit, previous);
    }
    unit->counts.retries++;
    tt_unit_note(unit, "%s again, as %s", unit->point.id, describe(unit, last));
}

/* Returns whether there is to be another attempt. */
static bool review(struct trial *trial, unsigned attempts, uint64_t started_us)
{
    struct tt_unit *unit = trial->unit;
    const struct tt_case *item = unit->point.item;
    struct failure failure = {.fault = unit->now.faults[0], .times = 1};

    trial->is_early = tt_contact_last_reply_us(unit->contact) < started_us + EARLY_US;
    failure.trouble = tt_trouble_wait_out(unit, &failure.fault);
    /* The runner then runs the case again, within the limit that it has found. */
    if (item && tt_turnaround_excuses(unit))
        return false;
    if (trial->last.times && is_same_failure(&trial->last, &failure))
        failure.times += trial->last.times;
    else
        excuse(trial);
    trial->last = failure;
    if (tt_unit_is_stopped(unit))
        return false;
    if (failure.times >= times_needed(trial)) {
        confirm(trial);
        return false;
    }
    if (is_irreversible(unit)) {
        halt_for_no_repeat(unit, &failure);
        return false;
    }
    if (attempts == MOST_ATTEMPTS) {
        excuse(trial);
        halt_for_too_much(trial);
        return false;
    }
    prepare_again(trial);
    return !tt_unit_is_stopped(unit) && !(item && tt_turnaround_excuses(unit));
}

/* The point has run to its end, after a failure that has not come back. */
static void conclude(struct trial *trial)
{
    struct tt_unit *unit = trial->unit;

    excuse(trial);
    if (trial->has_hung)
        halt(unit, TT_FAULT_LOST_CONTACT, TT_PARTY_UNKNOWN,
             tt_arena_printf(&unit->point.arena,
                             "the unit stopped answering during %s until its power was cycled, "
                             "and did not do so again",
                             unit->point.id),
             "It may have hung, or its line may have been open. Test it again.");
    trial->reruns->unexplained += trial->unexplained;
    if (trial->unexplained && trial->reruns->unexplained > MOST_UNEXPLAINED)
        halt_for_too_much(trial);
    /* A unit that spoils one reply in a hundred must not pass as a line that was hit once. */
    if (trial->unexplained && unit->point.status != TT_FAILED)
        tt_trouble_is_line_steady(unit, LONG_SOAK);
}

void tt_rerun_task(struct tt_reruns *reruns, struct tt_unit *unit, const struct tt_task *task)
{
    struct trial trial = {reruns, unit, task, .last.times = 0};
    const struct tt_case *item = unit->point.item;
    bool had_setup_failed = unit->has_setup_failed;

    for (unsigned attempts = 1;; attempts++) {
        uint64_t started_us = tt_channel_now_us(&unit->channel);

        unit->now.may_suspend = !tt_unit_is_stopped(unit);
        task->attempt(task->context);
        unit->now.may_suspend = false;
        if (!unit->now.is_suspended) {
            conclude(&trial);
            break;
        }
        unit->now.is_suspended = false;
        if (!review(&trial, attempts, started_us)) {
            /* The fault has not been shown to be the unit's. */
            unit->point.is_unfinished = tt_unit_is_stopped(unit);
            task->finish(task->context);
            break;
        }
        tt_unit_restart_point(unit);
        unit->has_setup_failed = had_setup_failed;
    }
    if (item && unit->point.status != TT_SKIPPED)
        reruns->previous =
            unit->point.status == TT_PASSED && tt_resume_can_repeat(item) ? item : NULL;
}

void tt_rerun_record(struct tt_unit *unit, struct tt_data *details, struct tt_words *warnings)
{
    struct tt_arena *arena = &unit->point.arena;
    struct tt_data *list = tt_data_add_list(details, "reruns");

    for (size_t i = 0; i < unit->rerun_count; i++) {
        const struct tt_rerun *rerun = &unit->reruns[i];
        struct tt_data *map = tt_data_add_map(list, NULL);

        tt_data_add_text(map, "case", rerun->id);
        tt_data_add_text(map, "why", rerun->why);
        *TT_APPEND(arena, warnings->items, warnings->count) =
            tt_arena_printf(arena, "%s ran again, as %s", rerun->id, rerun->why);
    }
}
