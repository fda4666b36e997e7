/* Checks a series of telegrams, polled or free-running. */
#include "base/clock.h"
#include "codec/wording.h"
#include "run/exchange/timing.h"
#include "run/steps/steps.h"

static const uint64_t USUAL_WAIT_US = TT_SECONDS(5);
/* Between polls that wait for the weather, not for the unit. */
static const uint64_t POLL_PAUSE_US = TT_MS(100);

enum {
    MOST_RETIMINGS = 2
};

static bool give_up(struct tt_unit *unit, const struct tt_step *step, const struct tt_call *last,
                    uint64_t within_us)
{
    const struct tt_context context = {.unit = unit};
    const struct tt_scope scope = tt_scope_of(&context);
    struct tt_bytes cause = {0};

    if (step->message)
        return tt_unit_skip(unit, "%s", step->message);
    unit->now.symptom = tt_symptom_of_rule(step->expression, &scope, &unit->point.arena);
    tt_wording_failure(&(struct tt_wording){&scope, last->closest, &cause}, step->expression, NULL);
    tt_unit_fail(unit, TT_FAULT_TELEGRAM, step->command->row.name, "%s: after %g s, %s",
                 step->command->row.name, (double)within_us / 1e6, tt_bytes_text(&cause));
    tt_bytes_free(&cause);
    return false;
}

/* A host that stalls spoils the intervals of a sound stream. */
static bool should_time_again(struct tt_unit *unit, const struct tt_step *step,
                              const uint64_t *starts_us, unsigned *retimings)
{
    const struct tt_context context = {.unit = unit};

    if (!tt_link_traits(unit->channel.link)->resolution_us ||
        tt_timing_is_steady(&context, step, starts_us, step->count) ||
        ++*retimings > MOST_RETIMINGS)
        return false;
    unit->counts.retries++;
    tt_unit_note(unit, "again, as the host may have held up a telegram");
    return true;
}

bool tt_samples_run(struct tt_unit *unit, const struct tt_step *step)
{
    const struct tt_context context = {.unit = unit};
    struct tt_channel *channel = &unit->channel;
    uint64_t within_us = tt_scope_duration_us(&context, step->within, USUAL_WAIT_US);
    uint64_t deadline_us = tt_channel_now_us(channel) + within_us;
    uint64_t *starts_us = tt_arena_allocate(&unit->point.arena, step->count * sizeof(*starts_us));
    /* The unit keeps a pointer to the last step that it sent. */
    struct tt_step *later = tt_arena_allocate(&unit->point.arena, sizeof(*later));
    unsigned retimings = 0;

    *later = *step;
    /* When a stream starts is a matter for its first telegram alone. */
    if (step->kind == TT_STEP_LISTEN)
        later->earliest = later->latest = NULL;
    for (unsigned seen = 0;; seen += seen < step->count) {
        struct tt_call call = {.timeout_us =
                                   within_us +
                                   (seen ? 2 * tt_scope_duration_us(&context, step->every, 0) : 0)};

        if (!tt_talk_call(unit, seen ? later : step, &call))
            return false;
        if (seen < step->count)
            starts_us[seen] = call.started_us;
        if (seen + 1 < step->count)
            continue;
        if (step->every && should_time_again(unit, step, starts_us, &retimings)) {
            /* The last of this series is the first of the next. */
            starts_us[0] = call.started_us;
            seen = 0;
            continue;
        }
        if (!step->expression || tt_value_is_true(tt_scope_evaluate(&context, step->expression)))
            return tt_timing_judge_intervals(&context, step, starts_us, step->count);
        if (tt_channel_now_us(channel) >= deadline_us)
            return give_up(unit, step, &call, within_us);
        if (step->kind == TT_STEP_POLL &&
            !tt_call_expect_quiet(unit, tt_channel_now_us(channel) + POLL_PAUSE_US))
            return false;
    }
}
