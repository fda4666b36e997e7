#include "run/exchange/timing.h"

#include <math.h>
#include <stdlib.h>

static const double INTERVAL_TOLERANCE = 0.1;
/* Character times are rounded to microseconds. */
static const double ROUNDING_MS = 0.01;

static double resolution_ms(const struct tt_context *context)
{
    return tt_link_traits(context->unit->channel.link)->resolution_us / 1000.0;
}

bool tt_timing_is_measurable(const struct tt_context *context, const struct tt_step *step)
{
    struct tt_value latest = tt_scope_evaluate(context, step->latest);
    struct tt_value every = tt_scope_evaluate(context, step->every);
    struct tt_value pause = tt_scope_evaluate(context, step->longest_pause);
    struct tt_value finest = pause.is_number ? pause : every.is_number ? every : latest;

    return !finest.is_number || finest.number >= resolution_ms(context) ||
           tt_unit_skip(context->unit, "this link resolves %g ms, and the case measures %g ms",
                        resolution_ms(context), finest.number);
}

static bool exceeds(const struct tt_context *context, const struct tt_expression *limit,
                    uint64_t measured_us)
{
    struct tt_value most = tt_scope_evaluate(context, limit);

    return most.is_number &&
           (double)measured_us / 1000 > most.number + resolution_ms(context) + ROUNDING_MS;
}

bool tt_timing_is_late(const struct tt_context *context, const struct tt_step *step,
                       uint64_t took_us)
{
    return exceeds(context, step->latest, took_us);
}

bool tt_timing_is_halting(const struct tt_context *context, const struct tt_step *step,
                          uint64_t pause_us)
{
    return exceeds(context, step->longest_pause, pause_us);
}

static const char *subject_of(const struct tt_step *step)
{
    return step->parameter ? step->parameter->row.name
           : step->command ? step->command->row.name
                           : NULL;
}

/* Returns the unit, ready for the fault. */
static struct tt_unit *out_of_time(const struct tt_context *context, const char *how)
{
    context->unit->now.symptom.part = how;
    return context->unit;
}

static void record(const struct tt_context *context, struct tt_timing timing)
{
    struct tt_point *point = &context->unit->point;

    *TT_APPEND(&point->arena, point->timings, point->timing_count) = timing;
}

bool tt_timing_judge_reply(const struct tt_context *context, const struct tt_step *step,
                           uint64_t took_us)
{
    const struct tt_timing timing = {"reply", (double)took_us / 1000,
                                     tt_scope_evaluate(context, step->earliest),
                                     tt_scope_evaluate(context, step->latest)};

    if (!step->earliest && !step->latest)
        return true;
    record(context, timing);
    /* A link only ever adds delay, so an early reply needs no allowance. */
    if (timing.least_ms.is_number && timing.measured_ms + ROUNDING_MS < timing.least_ms.number)
        return tt_unit_fail(out_of_time(context, "early"), TT_FAULT_TIMING, subject_of(step),
                            "answered after %.1f ms; the earliest is %g ms", timing.measured_ms,
                            timing.least_ms.number);
    return !tt_timing_is_late(context, step, took_us) ||
           tt_unit_fail(out_of_time(context, "late"), TT_FAULT_TIMING, subject_of(step),
                        "answered after %.1f ms; the latest is %g ms", timing.measured_ms,
                        timing.most_ms.number);
}

bool tt_timing_judge_pause(const struct tt_context *context, const struct tt_step *step,
                           uint64_t pause_us)
{
    const struct tt_timing timing = {.what = "pause",
                                     .measured_ms = (double)pause_us / 1000,
                                     .most_ms = tt_scope_evaluate(context, step->longest_pause)};

    if (!step->longest_pause)
        return true;
    record(context, timing);
    return !tt_timing_is_halting(context, step, pause_us) ||
           tt_unit_fail(out_of_time(context, "pause"), TT_FAULT_TIMING, subject_of(step),
                        "paused for %.2f ms inside the reply; the longest is %.2f ms",
                        timing.measured_ms, timing.most_ms.number);
}

static int ascending(const void *a, const void *b)
{
    double x = *(const double *)a;
    double y = *(const double *)b;

    return (x > y) - (x < y);
}

/* The mean shows a telegram that is missing, and the median telegrams that come in bursts.
 * Gives whichever is out of limits, if one is. */
static bool measure_interval(const struct tt_context *context, double every_ms,
                             const uint64_t *starts_us, size_t count, double *measured_ms)
{
    size_t gaps = count - 1;
    double *gaps_ms = tt_arena_allocate(&context->unit->point.arena, gaps * sizeof(double));
    double slack_ms = every_ms * INTERVAL_TOLERANCE;

    *measured_ms = (double)(starts_us[gaps] - starts_us[0]) / 1000 / (double)gaps;
    if (fabs(*measured_ms - every_ms) > slack_ms + resolution_ms(context) / (double)gaps)
        return false;
    for (size_t i = 0; i < gaps; i++)
        gaps_ms[i] = (double)(starts_us[i + 1] - starts_us[i]) / 1000;
    qsort(gaps_ms, gaps, sizeof(double), ascending);
    if (fabs(gaps_ms[gaps / 2] - every_ms) <= slack_ms + resolution_ms(context))
        return true;
    *measured_ms = gaps_ms[gaps / 2];
    return false;
}

bool tt_timing_is_steady(const struct tt_context *context, const struct tt_step *step,
                         const uint64_t *starts_us, size_t count)
{
    struct tt_value every = tt_scope_evaluate(context, step->every);
    double measured_ms;

    return !every.is_number || count < 2 ||
           measure_interval(context, every.number, starts_us, count, &measured_ms);
}

bool tt_timing_judge_intervals(const struct tt_context *context, const struct tt_step *step,
                               const uint64_t *starts_us, size_t count)
{
    struct tt_value every = tt_scope_evaluate(context, step->every);

    if (!every.is_number || count < 2)
        return true;

    double measured_ms;
    bool is_steady = measure_interval(context, every.number, starts_us, count, &measured_ms);
    double slack_ms = every.number * INTERVAL_TOLERANCE;

    record(context,
           (struct tt_timing){"interval", measured_ms, tt_value_number(every.number - slack_ms),
                              tt_value_number(every.number + slack_ms)});
    /* The line may have lost a telegram. */
    context->unit->now.may_lack_telegram = !is_steady && measured_ms > every.number;
    return is_steady ||
           tt_unit_fail(out_of_time(context, "interval"), TT_FAULT_TIMING, subject_of(step),
                        "telegrams come every %.1f ms, not every %g ms", measured_ms, every.number);
}
