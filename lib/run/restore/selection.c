#include "run/restore/selection.h"

#include "run/model/bus.h"
#include "run/model/controls.h"
#include "run/model/permit.h"
#include "run/model/scope.h"
#include "run/operations/gates.h"
#include "run/restore/state.h"

struct chooser {
    struct tt_unit *unit;
    enum tt_urgency *urgencies;
    enum tt_urgency urgency; /* of what is added now */
};

struct tt_step tt_snapshot_read_step(const struct tt_parameter *parameter)
{
    return (struct tt_step){
        .kind = TT_STEP_READ, .level = parameter->read_level, .mode = parameter->row.mode};
}

static void add_all(struct chooser *chooser, const struct tt_parameters *parameters);

/* A mode that replaces the settings also discards what was written in it. */
static void add(struct chooser *chooser, const struct tt_parameter *parameter)
{
    const struct tt_mode *mode = parameter->row.mode;

    if (chooser->urgencies[parameter->index] >= chooser->urgency || !parameter->is_writable ||
        mode->effects & TT_EFFECT_LOAD || tt_permit_needs(chooser->unit, NULL, &mode->needs) ||
        tt_bus_bars(chooser->unit, mode, 0))
        return;
    chooser->urgencies[parameter->index] = chooser->urgency;
    if (parameter->gate.parameter)
        add(chooser, parameter->gate.parameter);
    add_all(chooser, &parameter->changes);
}

static void add_all(struct chooser *chooser, const struct tt_parameters *parameters)
{
    for (size_t i = 0; i < parameters->count; i++)
        add(chooser, parameters->items[i]);
}

/* Returns the effects that the steps can have. `home` is the mode that they start in. */
static unsigned add_steps(struct chooser *chooser, const struct tt_steps *steps,
                          const struct tt_mode *home)
{
    unsigned effects = 0;

    for (size_t i = 0; i < steps->count; i++) {
        const struct tt_step *step = &steps->items[i];
        const struct tt_mode *mode = step->mode;
        bool is_write = step->kind == TT_STEP_WRITE || step->kind == TT_STEP_SET;

        if (step->parameter && (is_write || step->value_count))
            add(chooser, step->parameter);
        if (is_write && tt_gates_step_holds(step))
            add(chooser, step->parameter->hold.parameter);
        if (step->parameter && is_write && step->parameter->applies_at_restart)
            effects |= TT_EFFECT_RESTART;
        add_all(chooser, &step->changes);
        add_all(chooser, &step->uses);
        effects |= step->effects;
        if (mode != home)
            effects |= mode->effects | add_steps(chooser, &mode->enter, home) |
                       add_steps(chooser, &mode->leave, mode);
    }
    return effects;
}

static unsigned add_expectations(struct chooser *chooser,
                                 const struct tt_expectations *expectations)
{
    unsigned effects = 0;

    for (size_t i = 0; i < expectations->count; i++) {
        if (!expectations->items[i].parameter)
            continue;

        struct tt_step read = tt_snapshot_read_step(expectations->items[i].parameter);

        if (tt_permit_step(chooser->unit, NULL, &read))
            continue;
        add(chooser, expectations->items[i].parameter);
        effects |= add_steps(chooser, &(struct tt_steps){&read, 1}, chooser->unit->suite->modes);
    }
    return effects;
}

size_t tt_snapshot_early_bench(const struct tt_suite *suite)
{
    for (size_t i = 0; i < suite->bench.count; i++) {
        if (suite->bench.items[i].parameter->controls == TT_CONTROLS_REPLY_DELAY)
            return i + 1;
    }
    return suite->bench.count;
}

struct tt_snapshot_selection tt_snapshot_select(struct tt_unit *unit, const struct tt_plan *plan,
                                                const struct tt_expectations *expectations)
{
    const struct tt_suite *suite = unit->suite;
    struct chooser chooser = {
        unit,
        tt_arena_allocate(&unit->point.arena, suite->parameter_count * sizeof(enum tt_urgency)),
        TT_NEEDED_FOR_BENCH};
    const struct tt_steps early = {suite->bench.items, tt_snapshot_early_bench(suite)};
    unsigned effects = add_steps(&chooser, &early, suite->modes);

    for (size_t i = 0; i < suite->parameter_count; i++) {
        if (suite->parameters[i].is_always_read && suite->parameters[i].row.mode == suite->modes)
            add(&chooser, &suite->parameters[i]);
    }
    chooser.urgency = TT_NEEDED;
    effects |= add_steps(&chooser, &suite->bench, suite->modes);
    effects |= add_expectations(&chooser, expectations);
    for (size_t i = 0; i < plan->count; i++) {
        if (!tt_permit_case(unit, plan->cases[i]))
            effects |= add_steps(&chooser, &plan->cases[i]->steps, suite->modes) |
                       add_steps(&chooser, &plan->cases[i]->undo, suite->modes);
    }
    if (tt_state_is_at_stake(unit, plan))
        effects |= add_steps(&chooser, &suite->read_state, suite->modes);

    bool changes = suite->bench.count > 0;

    for (size_t i = 0; i < plan->count && !changes; i++)
        changes = tt_permit_may_change(unit, plan->cases[i]);
    for (size_t i = 0; i < suite->parameter_count; i++) {
        const struct tt_parameter *parameter = &suite->parameters[i];
        bool is_open = parameter->row.mode == suite->modes && !parameter->read_level;
        bool is_due = effects || (is_open && !plan->selection.is_eol && !suite->is_generic);

        chooser.urgency = is_due ? TT_NEEDED : TT_WATCHED;
        if (is_due || (is_open && changes))
            add(&chooser, parameter);
    }
    return (struct tt_snapshot_selection){chooser.urgencies, effects};
}

static uint64_t estimate_step_us(struct tt_unit *unit, const struct tt_step *step)
{
    const struct tt_context context = {.unit = unit};
    uint64_t exchange_us = unit->counts.exchange_us;
    uint64_t total_us = 0;

    if (step->kind == TT_STEP_WAIT)
        return tt_scope_duration_us(&context, step->expression, 0);
    if (step->kind > TT_STEP_MODE)
        return 0;
    if (step->effects & TT_EFFECT_RESTART)
        total_us += step->command ? step->command->least_us : 0;
    for (size_t i = 0; i < step->outcomes.count; i++) {
        if (step->outcomes.items[i].is_silence)
            total_us += tt_controls_silence_us(unit, step->mode) + exchange_us;
    }
    /* A write is read back, undone and read again. */
    if (step->kind == TT_STEP_WRITE || step->kind == TT_STEP_SET)
        return total_us + 4 * exchange_us;
    return total_us + (step->count ? step->count : 1) *
                          tt_scope_duration_us(&context, step->every, exchange_us);
}

uint64_t tt_snapshot_estimate_us(struct tt_unit *unit, const struct tt_plan *plan)
{
    uint64_t total_us = 0;

    for (size_t i = 0; i < plan->count; i++) {
        const struct tt_steps *steps = &plan->cases[i]->steps;
        bool runs = !tt_permit_case(unit, plan->cases[i]);

        for (size_t j = 0; runs && j < steps->count; j++)
            total_us += estimate_step_us(unit, &steps->items[j]);
    }
    return total_us;
}
