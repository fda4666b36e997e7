#include "suite/verify/usage.h"

#include "suite/model/dry_run.h"

struct survey {
    const struct tt_suite *suite;
    struct tt_arena *arena;
    struct tt_usage usage;
    bool *is_mode_used;
};

static bool may_be_refused(const struct tt_step *step)
{
    for (size_t i = 0; i < step->outcomes.count; i++) {
        if (!step->outcomes.items[i].is_accepted)
            return true;
    }
    return false;
}

/* Missing unless the suite fixes it. */
static struct tt_value value_of(const struct survey *survey, const struct tt_step *step)
{
    struct tt_known known = tt_known_in(survey->suite, step->mode);
    struct tt_value value = {0};
    struct tt_error unused;

    known.parameter = step->parameter;
    if (step->value_count == 1)
        tt_dry_run_operand(&known, step->values, survey->arena, &value, &unused);
    return value;
}

static void mark_value(struct survey *survey, const struct tt_parameter *parameter,
                       struct tt_value value)
{
    struct tt_written_ends *ends = survey->usage.parameters[parameter->index].ends;

    for (size_t i = 0; i < parameter->allowed.count; i++) {
        ends[i].low = ends[i].low || tt_value_equal(value, parameter->allowed.members[i].low);
        ends[i].high = ends[i].high || tt_value_equal(value, parameter->allowed.members[i].high);
    }
}

static void add_write(struct survey *survey, const struct tt_step *step)
{
    const struct tt_parameter *parameter = step->parameter;
    struct tt_parameter_usage *usage = &survey->usage.parameters[parameter->index];
    bool is_explicit = step->values->expression || step->values->text;
    struct tt_value value = value_of(survey, step);

    if (tt_step_may_be_accepted(step) && (is_explicit || step->values->is_other)) {
        usage->is_written = true;
        mark_value(survey, parameter, value);
    }
    if (is_explicit && may_be_refused(step) && !tt_set_find(&parameter->allowed, value))
        usage->is_probed = true;
}

/* Bytes that a case spells out cannot be read here, so its `changes` is taken at its word. */
static void add_own_request(struct survey *survey, const struct tt_step *step)
{
    for (size_t i = 0; i < step->changes.count; i++) {
        struct tt_parameter_usage *usage = &survey->usage.parameters[step->changes.items[i]->index];

        usage->is_used = true;
        usage->is_written = usage->is_written || tt_step_may_be_accepted(step);
        usage->is_probed = usage->is_probed || may_be_refused(step);
    }
}

static void add_steps(struct survey *survey, const struct tt_steps *steps)
{
    const struct tt_suite *suite = survey->suite;

    for (size_t i = 0; i < steps->count; i++) {
        const struct tt_step *step = &steps->items[i];

        survey->is_mode_used[step->mode - suite->modes] = true;
        if (step->kind == TT_STEP_DO)
            survey->usage.commands[step->command - suite->commands.items] = true;
        else if (step->command)
            survey->usage.telegrams[step->command - suite->telegrams.items] = true;
        if (step->parameter)
            survey->usage.parameters[step->parameter->index].is_used = true;
        if (step->parameter && step->kind != TT_STEP_READ)
            add_write(survey, step);
        add_own_request(survey, step);
    }
}

/* A setting that chooses the mode is tested on the way there and back. */
static void add_mode_switch(struct survey *survey, const struct tt_steps *steps)
{
    for (size_t i = 0; i < steps->count; i++) {
        const struct tt_parameters *changes = &steps->items[i].changes;

        for (size_t j = 0; j < changes->count; j++) {
            struct tt_parameter_usage *usage = &survey->usage.parameters[changes->items[j]->index];

            for (size_t k = 0; k < changes->items[j]->allowed.count; k++)
                usage->ends[k] = (struct tt_written_ends){true, true};
        }
    }
    add_steps(survey, steps);
}

struct tt_usage tt_usage_of(const struct tt_suite *suite, struct tt_arena *arena)
{
    struct survey survey = {
        suite,
        arena,
        {tt_arena_allocate(arena, suite->parameter_count * sizeof(struct tt_parameter_usage)),
         tt_arena_allocate(arena, suite->commands.count * sizeof(bool)),
         tt_arena_allocate(arena, suite->telegrams.count * sizeof(bool))},
        tt_arena_allocate(arena, suite->mode_count * sizeof(bool)),
    };

    for (size_t i = 0; i < suite->parameter_count; i++)
        survey.usage.parameters[i].ends = tt_arena_allocate(
            arena, suite->parameters[i].allowed.count * sizeof(struct tt_written_ends));
    add_steps(&survey, &suite->identify);
    for (size_t i = 0; i < suite->case_count; i++)
        add_steps(&survey, &suite->cases[i].steps);
    for (size_t i = 0; i < suite->mode_count; i++) {
        if (survey.is_mode_used[i]) {
            add_mode_switch(&survey, &suite->modes[i].enter);
            add_mode_switch(&survey, &suite->modes[i].leave);
        }
    }
    return survey.usage;
}
