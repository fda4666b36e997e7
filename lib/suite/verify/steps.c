/* Every step that may run, with the values that it spells out or takes from a table. */
#include "suite/model/dry_run.h"
#include "suite/verify/parts.h"
#include "suite/verify/sets.h"

/* `other` takes the first value that differs from the unit's, so any run may need these. */
enum {
    FIRST_OTHERS = 2
};

struct trial {
    struct tt_loader *loader;
    const struct tt_step *step;
    struct tt_known known;
    struct tt_arena *arena;
    struct tt_error *error;
    const struct tt_node *culprit; /* the part of a row that is at fault; NULL for the step */
};

static const struct tt_node *row_of(const struct trial *trial)
{
    const struct tt_node *table = tt_node_get(trial->loader->tables, "parameters");

    return table->entries[trial->step->parameter->index].value;
}

static bool is_only_accepted(const struct tt_step *step)
{
    for (size_t i = 0; i < step->outcomes.count; i++) {
        if (!step->outcomes.items[i].is_accepted)
            return false;
    }
    return true;
}

static bool try_arguments(struct trial *trial)
{
    const struct tt_step *step = trial->step;
    struct tt_bindings arguments = {0};

    for (size_t i = 0; i < step->command->arguments.count; i++)
        tt_bindings_set(&arguments, trial->arena, step->command->arguments.items[i].name,
                        step->command->arguments.items[i].value);
    for (size_t i = 0; i < step->argument_count; i++) {
        if (!tt_dry_run_text(&trial->known, step->arguments[i].text, trial->arena,
                             tt_bindings_place(&arguments, trial->arena, step->arguments[i].name),
                             trial->error))
            return false;
    }
    trial->known.arguments = arguments;
    return true;
}

static bool try_line(struct trial *trial, const struct tt_line_override *line)
{
    struct tt_value baud = {0};
    struct tt_value frame = {0};
    struct tt_value address = line->is_previous ? (struct tt_value){0} : trial->known.address;
    struct tt_line unused = {0};
    const struct tt_known *known = &trial->known;

    if ((line->baud && !tt_dry_run_text(known, line->baud, trial->arena, &baud, trial->error)) ||
        (line->frame && !tt_dry_run_text(known, line->frame, trial->arena, &frame, trial->error)) ||
        (line->address &&
         !tt_dry_run_text(known, line->address, trial->arena, &address, trial->error)))
        return false;
    if (baud.text && !tt_line_parse_baud(&unused, baud.text))
        return tt_error_set(trial->error, "'%s' is not a baud rate, such as 9600", baud.text);
    if (frame.text && !tt_line_parse_frame(&unused, frame.text))
        return tt_error_set(trial->error, "'%s' is not a frame, such as 8N1 or 7E2", frame.text);
    if (address.text && !*address.text)
        return tt_error_set(trial->error, "the address under 'line' is empty");
    trial->known.address = address;
    return true;
}

static bool try_request(struct trial *trial)
{
    const struct tt_step *step = trial->step;
    struct tt_draft draft = {0};
    bool is_made = step->kind == TT_STEP_LISTEN ||
                   tt_dry_run_request(&trial->known, step->exchange->send, &draft, trial->error);
    size_t size = draft.bytes.size;

    tt_bytes_free(&draft.bytes);
    /* Which value `other` takes, and so how long the request is, depends on the unit. */
    bool is_guess =
        step->value_count && step->values->is_other && tt_value_exists(trial->known.value);

    if (!is_made || !step->damage.kind || draft.has_unknown_size || is_guess ||
        tt_damage_position(&step->damage, size))
        return is_made;
    return tt_error_set(trial->error, "'damage' at %ld is outside this request of %zu bytes",
                        step->damage.position, size);
}

/* One outcome that can come about is enough. */
static bool try_replies(struct trial *trial)
{
    const struct tt_step *step = trial->step;

    for (size_t i = step->outcomes.count; i-- > 0;) {
        const struct tt_choice *outcome = &step->outcomes.items[i];

        if (outcome->is_silence || tt_dry_run_replies(&trial->known,
                                                      outcome->refusal ? &outcome->refusal->replies
                                                                       : &step->exchange->expect,
                                                      trial->error))
            return true;
    }
    return !step->outcomes.count &&
           (step->kind == TT_STEP_NEVER ||
            tt_dry_run_replies(&trial->known, &step->exchange->expect, trial->error));
}

static bool try_exchange(struct trial *trial)
{
    return try_request(trial) && try_replies(trial);
}

static bool try_value(struct trial *trial, struct tt_value value)
{
    const struct tt_suite *suite = trial->loader->suite;
    const struct tt_step *step = trial->step;

    trial->known.value = tt_known_write(suite, step->parameter, value).value;
    return (!is_only_accepted(step) ||
            tt_dry_run_write(suite, step->parameter, step->exchange, value, trial->error)) &&
           try_exchange(trial);
}

/* If the row's own exchange cannot carry one of its values, the step is not to blame. */
static void blame_row(struct trial *trial, const struct tt_node *node, struct tt_value value)
{
    const struct tt_parameter *parameter = trial->step->parameter;
    struct tt_error unused;

    if (!tt_dry_run_write(trial->loader->suite, parameter, &parameter->write, value, &unused))
        trial->culprit = node;
}

static bool try_other(struct trial *trial)
{
    const struct tt_parameter *parameter = trial->step->parameter;
    const struct tt_set *set = parameter->tries.count ? &parameter->tries : &parameter->allowed;
    const struct tt_node *tries = tt_node_get(row_of(trial), "try");

    for (size_t i = 0; i < set->count && i < FIRST_OTHERS; i++) {
        struct tt_value value = set->members[i].low;

        if (tt_picture_holds(&parameter->field.picture, value) && !try_value(trial, value)) {
            blame_row(trial, tries ? tries : tt_verify_values_node(row_of(trial)), value);
            return false;
        }
    }
    return true;
}

static bool try_write(struct trial *trial)
{
    const struct tt_step *step = trial->step;
    struct tt_value value;

    if (!tt_dry_run_operand(&trial->known, step->values, trial->arena, &value, trial->error))
        return false;
    if (step->values->is_other && step->parameter->is_writable && !try_other(trial))
        return false;
    if (try_value(trial, value))
        return true;

    const struct tt_member *member = tt_set_find(&step->parameter->allowed, value);

    if (member && (tt_value_equal(value, member->low) || tt_value_equal(value, member->high)))
        blame_row(trial, tt_verify_values_node(row_of(trial)), value);
    return false;
}

/* One of the values under `is` is enough. */
static bool try_read(struct trial *trial)
{
    const struct tt_step *step = trial->step;

    if (!try_exchange(trial))
        return false;
    for (size_t i = step->value_count; i-- > 0;) {
        struct tt_value value;

        trial->known.value = (struct tt_value){0};
        if (!tt_dry_run_operand(&trial->known, &step->values[i], trial->arena, &value,
                                trial->error))
            continue;
        trial->known.value = value;
        if (try_replies(trial))
            return true;
    }
    return !step->value_count;
}

static bool try_time(struct trial *trial)
{
    const struct tt_step *step = trial->step;
    struct tt_value earliest;
    struct tt_value latest;

    if (!step->earliest || !step->latest ||
        !tt_known_evaluate(&trial->known, step->earliest, NULL, &earliest) ||
        !tt_known_evaluate(&trial->known, step->latest, NULL, &latest) || !latest.is_number ||
        earliest.number <= latest.number)
        return true;
    return tt_error_set(trial->error, "'time' ends at %g ms, before it starts at %g ms",
                        latest.number, earliest.number);
}

static bool try_step(struct trial *trial)
{
    const struct tt_step *step = trial->step;

    if ((step->command && !try_arguments(trial)) ||
        (step->line_override && !try_line(trial, step->line_override)) || !try_time(trial))
        return false;
    if (!step->parameter)
        return try_exchange(trial);
    return step->kind == TT_STEP_READ ? try_read(trial) : try_write(trial);
}

/* The fields of a row's own exchange are verified with the row. */
static bool has_own_replies(const struct tt_step *step)
{
    if (step->command)
        return step->exchange->expect.items != step->command->exchange.expect.items;
    return !step->parameter || step->exchange != &step->parameter->read;
}

static bool may_move_unit(const struct tt_step *step)
{
    for (size_t i = 0; i < step->changes.count; i++) {
        if (step->changes.items[i]->controls == TT_CONTROLS_ADDRESS)
            return true;
    }
    return (step->effects & TT_EFFECT_LOAD) || (step->parameter && step->kind != TT_STEP_READ &&
                                                step->parameter->controls == TT_CONTROLS_ADDRESS);
}

/* Why some steps cannot run, and where that is written. */
struct misfit {
    struct tt_error error;
    struct tt_position position;
};

static bool verify_step(struct trial *trial, struct tt_position *position)
{
    const struct tt_step *step = trial->step;

    if (has_own_replies(step))
        tt_verify_fields(trial->loader, &(struct tt_node){.position = step->position},
                         &step->exchange->expect);
    if (try_step(trial))
        return true;
    *position = trial->culprit ? trial->culprit->position : step->position;
    if (step->parameter || step->command)
        tt_error_prefix(trial->error, "'%s': ",
                        step->parameter ? step->parameter->row.name : step->command->row.name);
    return false;
}

static bool can_run(struct tt_loader *loader, const struct tt_steps *steps, struct misfit *misfit)
{
    struct tt_arena arena = {0};
    bool has_moved = false;
    bool fits = true;

    for (size_t i = 0; i < steps->count && fits; i++) {
        const struct tt_step *step = &steps->items[i];
        struct trial trial = {.loader = loader,
                              .step = step,
                              .known = tt_known_in(loader->suite, step->mode),
                              .arena = &arena,
                              .error = &misfit->error};

        trial.known.dialect = &tt_step_dialect_mode(step)->dialect;
        if (has_moved)
            trial.known.address = (struct tt_value){0};
        if ((step->when && !tt_known_may_hold(&trial.known, step->when)) ||
            (step->repeats_while && !tt_known_may_hold(&trial.known, step->repeats_while)))
            continue;
        if (step->kind == TT_STEP_REQUIRE && !tt_known_may_hold(&trial.known, step->expression))
            break;
        trial.known.parameter = step->parameter;
        fits = !step->exchange || verify_step(&trial, &misfit->position);
        has_moved = has_moved || may_move_unit(step);
    }
    tt_arena_clear(&arena);
    return fits;
}

static void verify_set_up(struct tt_loader *loader, const struct tt_steps *steps)
{
    struct misfit misfit;

    if (!can_run(loader, steps, &misfit))
        tt_load_locate(loader, &(struct tt_node){.position = misfit.position}, &misfit.error);
}

/* Returns whether the case stays. A map is its maker's, and one odd entry must not keep the others
 * from being tested, so there the case is left out. */
static bool verify_case(struct tt_loader *loader, const struct tt_case *item)
{
    struct misfit misfit;

    if (can_run(loader, &item->steps, &misfit) && can_run(loader, &item->undo, &misfit))
        return true;
    if (loader->suite->is_generic) {
        tt_verify_add_gap(loader, misfit.position, item->ref,
                          tt_arena_printf(loader->arena, "The case %s", item->id),
                          tt_arena_printf(loader->arena, "%s.", misfit.error.message));
        return false;
    }
    if (!misfit.error.hint[0])
        tt_error_hint(&misfit.error, "The case %s needs it.", item->id);
    tt_load_locate(loader, &(struct tt_node){.position = misfit.position}, &misfit.error);
    return true;
}

void tt_verify_steps(struct tt_loader *loader)
{
    struct tt_suite *suite = loader->suite;
    size_t kept = 0;

    verify_set_up(loader, &suite->identify);
    verify_set_up(loader, &suite->bench);
    verify_set_up(loader, &suite->read_state);
    verify_set_up(loader, &suite->enter_state);
    for (size_t i = 0; i < suite->mode_count; i++) {
        verify_set_up(loader, &suite->modes[i].enter);
        verify_set_up(loader, &suite->modes[i].leave);
    }
    for (size_t i = 0; i < suite->case_count && !loader->has_failed; i++) {
        if (verify_case(loader, &suite->cases[i]))
            suite->cases[kept++] = suite->cases[i];
    }
    suite->case_count = kept;
}
