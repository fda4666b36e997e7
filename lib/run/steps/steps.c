#include "run/steps/steps.h"

#include "codec/wording.h"
#include "run/exchange/timing.h"
#include "run/model/permit.h"
#include "run/operations/levels.h"
#include "run/operations/modes.h"
#include "run/operations/read.h"
#include "run/operations/reconnect.h"
#include "run/operations/watch.h"

enum {
    MOST_TURNS = 10000
};

static bool run_check(struct tt_unit *unit, const struct tt_step *step)
{
    const struct tt_context context = {.unit = unit};
    const struct tt_scope scope = tt_scope_of(&context);
    const struct tt_choice *held = NULL;
    struct tt_bytes cause = {0};

    /* Where several readings hold, the one that the unit has followed so far stands. */
    for (size_t i = 0; i < step->outcomes.count; i++) {
        const struct tt_choice *choice = &step->outcomes.items[i];

        if ((!held || tt_unit_contradicts(unit, held->reading)) &&
            tt_value_is_true(tt_expression_evaluate(choice->expression, &scope)))
            held = choice;
    }
    if (held)
        return tt_unit_follow(unit, held->reading);
    unit->now.symptom =
        tt_symptom_of_rule(step->outcomes.items[0].expression, &scope, &unit->point.arena);
    for (size_t i = 0; i < step->outcomes.count; i++) {
        tt_bytes_append_text(&cause, i ? "; by another reading of the manual, " : "");
        tt_wording_failure(&(struct tt_wording){&scope, NULL, &cause},
                           step->outcomes.items[i].expression, i ? NULL : step->message);
        if (step->message)
            break;
    }
    tt_unit_fail(unit, TT_FAULT_WRONG_VALUE, NULL, "%s", tt_bytes_text(&cause));
    tt_bytes_free(&cause);
    return false;
}

static bool run_require(struct tt_unit *unit, const struct tt_step *step)
{
    const struct tt_context context = {.unit = unit};
    const struct tt_scope scope = tt_scope_of(&context);
    struct tt_bytes reason = {0};

    if (tt_expression_holds(step->expression, &scope))
        return true;
    if (step->message)
        return tt_unit_skip(unit, "%s", step->message);
    tt_wording_failure(&(struct tt_wording){&scope, NULL, &reason}, step->expression, NULL);

    bool result = tt_unit_skip(unit, "%s for this case", tt_bytes_text(&reason));

    tt_bytes_free(&reason);
    return result;
}

static bool fail_endless(struct tt_unit *unit, const struct tt_step *step)
{
    const struct tt_context context = {.unit = unit};
    const struct tt_scope scope = tt_scope_of(&context);
    struct tt_bytes values = {0};

    tt_wording_values(&(struct tt_wording){&scope, NULL, &values}, step->repeats_while);
    tt_unit_fail(unit, TT_FAULT_WRONG_VALUE, NULL, "there is no end after %d requests%s%s",
                 MOST_TURNS, values.size ? ": " : "", tt_bytes_text(&values));
    tt_bytes_free(&values);
    return false;
}

static bool run_wait(struct tt_unit *unit, uint64_t duration_us)
{
    struct tt_channel *channel = &unit->channel;
    uint64_t now_us = tt_channel_now_us(channel);
    uint64_t until_us = (channel->sent_us > now_us ? channel->sent_us : now_us) + duration_us;
    bool passed = true;

    if (tt_contact_is_starting(unit->contact) || tt_contact_is_switching(unit->contact))
        tt_channel_drain(channel, until_us);
    while (passed && tt_channel_now_us(channel) < until_us && !tt_unit_is_stopped(unit))
        passed = tt_call_expect_quiet(unit, until_us);
    return passed && !tt_unit_is_stopped(unit);
}

static bool run_access(struct tt_unit *unit, const struct tt_step *step)
{
    if (step->kind == TT_STEP_LEVEL && !unit->now.has_set_level && !tt_level_reach(unit, 0, 0))
        return false;
    unit->now.has_set_level = true;
    if (step->kind == TT_STEP_ACCESS && !tt_level_enter(unit, step->level))
        return false;
    return !tt_unit_mode(unit)->access.read.send || tt_level_read(unit, step->level);
}

static bool run_exchanges(struct tt_unit *unit, const struct tt_step *step)
{
    const struct tt_context context = {.unit = unit};
    struct tt_arena *arena = &unit->point.arena;
    struct tt_call call;

    for (unsigned turn = 0; turn == 0 || step->repeats_while; turn++) {
        if (step->repeats_while) {
            tt_bindings_set(&unit->now.locals, arena, "turn", tt_value_number(turn));
            if (!tt_value_is_true(tt_scope_evaluate(&context, step->repeats_while)))
                break;
        }
        if (turn == MOST_TURNS)
            return fail_endless(unit, step);
        if (!tt_talk_call(unit, step, &call))
            return false;
        for (size_t i = 0; i < step->kept_count; i++)
            tt_bindings_set(&unit->now.locals, arena, step->kept[i].name,
                            tt_scope_evaluate(&context, step->kept[i].expression));
    }
    return true;
}

static bool dispatch(struct tt_unit *unit, const struct tt_step *step)
{
    const struct tt_context context = {.unit = unit};

    switch (step->kind) {
    case TT_STEP_READ:
        return tt_talk_read(unit, step);
    case TT_STEP_WRITE:
    case TT_STEP_SET:
        return tt_talk_write(unit, step);
    case TT_STEP_DO:
    case TT_STEP_SEND:
    case TT_STEP_EXPECT:
    case TT_STEP_NEVER:
        return run_exchanges(unit, step);
    case TT_STEP_POLL:
    case TT_STEP_LISTEN:
        return tt_samples_run(unit, step);
    case TT_STEP_ACCESS:
    case TT_STEP_LEVEL:
        return run_access(unit, step);
    case TT_STEP_WAIT:
        return run_wait(unit, tt_scope_duration_us(&context, step->expression, 0));
    case TT_STEP_KEEP:
        tt_bindings_set(&unit->now.locals, &unit->point.arena, step->name,
                        tt_scope_evaluate(&context, step->expression));
        return true;
    case TT_STEP_CHECK:
        return run_check(unit, step);
    case TT_STEP_REQUIRE:
        return run_require(unit, step);
    case TT_STEP_SURVEY:
        return tt_listening_run(unit, step);
    case TT_STEP_MODE:
        break;
    }
    return true;
}

/* The others can watch a unit while it starts. */
static bool needs_unit_ready(const struct tt_step *step)
{
    switch (step->kind) {
    case TT_STEP_EXPECT:
    case TT_STEP_NEVER:
    case TT_STEP_LISTEN:
    case TT_STEP_WAIT:
        return false;
    default:
        return step->kind < TT_STEP_WAIT || step->uses.count > 0;
    }
}

/* Raw bytes in another mode's dialect go out as they are: they may be testing that mode's end. */
static bool needs_its_mode(const struct tt_unit *unit, const struct tt_step *step)
{
    if (step->kind == TT_STEP_SEND)
        return step->mode == unit->suite->modes;
    return step->kind < TT_STEP_WAIT && needs_unit_ready(step);
}

static const char *absent_parameter(struct tt_unit *unit, const struct tt_step *step)
{
    bool is_absent =
        step->parameter && tt_unit_setting(unit, step->parameter)->presence == TT_ABSENT;

    if (!is_absent || !tt_step_may_be_accepted(step) || step->outcomes.count > 1)
        return NULL;
    return tt_arena_printf(&unit->point.arena, "the unit does not report %s",
                           step->parameter->row.name);
}

static bool is_safe(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    const struct tt_setting *setting = tt_unit_setting(unit, parameter);

    if (setting->presence != TT_UNREADABLE)
        return true;
    /* The flaw ties it to its cause, though no point may have shown that read. */
    unit->now.symptom = (struct tt_symptom){.flaw = setting->flaw};
    return tt_unit_fail(unit, TT_FAULT_UNREADABLE, parameter->row.name,
                        "%s could not be read before the test, so it is not written",
                        parameter->row.name);
}

/* A setting that was written to apply at a restart may read either way until then, so nothing is
 * read on the way from one mode to another. */
static bool catch_up(struct tt_unit *unit)
{
    return tt_contact_is_switching(unit->contact) ? tt_reconnect(unit)
                                                  : tt_read_doubted(unit, false);
}

bool tt_steps_run_one(struct tt_unit *unit, const struct tt_step *step)
{
    const struct tt_context context = {.unit = unit};
    bool is_write = step->kind == TT_STEP_WRITE || step->kind == TT_STEP_SET;

    if (needs_unit_ready(step) && !catch_up(unit))
        return false;
    if (step->when && !tt_value_is_true(tt_scope_evaluate(&context, step->when)))
        return true;

    bool is_runners_own = tt_contact_is_switching(unit->contact) || tt_unit_is_restoring(unit);
    const char *reason = is_runners_own ? NULL : tt_permit_step(unit, unit->point.item, step);

    reason = reason ? reason : absent_parameter(unit, step);
    if (reason && (step->is_repeated || !unit->point.item)) {
        tt_unit_note(unit, "a step is left out: %s", reason);
        return true;
    }
    if (reason)
        return tt_unit_skip(unit, "%s", reason);
    if (needs_its_mode(unit, step) && (!tt_mode_reach(unit, step->mode) || !catch_up(unit)))
        return false;
    for (size_t i = 0; i < step->uses.count && needs_unit_ready(step); i++) {
        if (step->uses.items[i]->row.mode == tt_unit_mode(unit) &&
            !tt_read_if_doubted(unit, step->uses.items[i]))
            return false;
    }
    tt_watch_before_step(unit, step);
    for (size_t i = 0; i < step->changes.count; i++) {
        if (!is_safe(unit, step->changes.items[i]))
            return false;
    }
    return (!is_write || is_safe(unit, step->parameter)) &&
           tt_timing_is_measurable(&context, step) && dispatch(unit, step) &&
           unit->point.status != TT_SKIPPED;
}

static bool deserves_another_try(struct tt_unit *unit, const struct tt_step *step, unsigned tries)
{
    const struct tt_context context = {.unit = unit};

    if (step->kind != TT_STEP_CHECK || tries >= step->count ||
        (step->when && !tt_value_is_true(tt_scope_evaluate(&context, step->when))))
        return false;
    for (size_t i = 0; i < step->outcomes.count; i++) {
        if (tt_value_is_true(tt_scope_evaluate(&context, step->outcomes.items[i].expression)))
            return false;
    }
    return true;
}

bool tt_steps_run(struct tt_unit *unit, const struct tt_steps *steps)
{
    unsigned tries = 1;

    for (size_t i = 0; i < steps->count;) {
        if (deserves_another_try(unit, &steps->items[i], tries)) {
            tt_unit_note(unit, "again from the first step, as a check was false");
            tries++;
            i = 0;
            continue;
        }
        unit->now.step = &steps->items[i++];

        bool passed = tt_steps_run_one(unit, unit->now.step);

        unit->now.step = NULL;
        if (!passed)
            return false;
    }
    return true;
}
