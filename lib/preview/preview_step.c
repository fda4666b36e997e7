#include "preview/preview_step.h"

#include <stdio.h>
#include <string.h>

/* A template as a value, if all of it is known. */
static struct tt_value text_value(const struct tt_context *context,
                                  const struct tt_template *template)
{
    return strchr(tt_preview_text(context, template), '{') ? (struct tt_value){0}
                                                           : tt_scope_render(context, template);
}

static struct tt_value write_operand(const struct tt_context *context,
                                     const struct tt_operand *operand, struct tt_bytes *out)
{
    struct tt_value value = operand->text
                                ? text_value(context, operand->text)
                                : tt_picture_round(&context->parameter->field.picture,
                                                   tt_preview_value(context, operand->expression));

    if (tt_value_exists(value))
        tt_bytes_append_text(out, tt_value_name(value).text);
    else if (operand->text)
        tt_bytes_append_text(out, tt_preview_text(context, operand->text));
    else if (operand->expression)
        tt_bytes_append_text(out, tt_expression_text(operand->expression));
    else
        tt_bytes_append_text(out, operand->is_other ? "another valid value" : "its current value");
    return value;
}

static void write_clause(struct tt_bytes *out, const char *lead,
                         const struct tt_expression *expression)
{
    if (expression)
        tt_bytes_printf(out, "%s%s", lead, tt_expression_text(expression));
}

static void write_parameter_step(struct tt_context *context, const struct tt_step *step,
                                 struct tt_bytes *out)
{
    bool is_read = step->kind == TT_STEP_READ;

    tt_bytes_printf(out, "%s %s", is_read ? "read" : "write", step->parameter->row.name);
    for (size_t i = 0; i < step->value_count; i++) {
        tt_bytes_append_text(out, i ? " or " : is_read ? ", which must be " : " = ");

        struct tt_value value = write_operand(context, &step->values[i], out);

        if (step->value_count == 1)
            context->value = value;
    }
    if (is_read && !step->value_count && step->parameter->field.allowed.count) {
        tt_bytes_append_text(out, ", which must be in ");
        tt_set_write(out, &step->parameter->field.allowed);
    }
    if (step->kind == TT_STEP_SET)
        tt_bytes_append_text(out, ", if it differs");
}

static void write_command_step(struct tt_context *context, const struct tt_step *step,
                               struct tt_bytes *out)
{
    struct tt_arena *arena = &context->unit->point.arena;
    const struct tt_bindings *defaults = &step->command->arguments;
    struct tt_bindings arguments = {0};

    tt_bytes_printf(out, "%s %s",
                    step->kind == TT_STEP_DO     ? "do"
                    : step->kind == TT_STEP_POLL ? "poll"
                                                 : "listen to",
                    step->command->row.name);
    if (step->count > 1)
        tt_bytes_printf(out, ", %u times", step->count);
    write_clause(out, ", until ", step->expression);
    for (size_t i = 0; i < defaults->count; i++)
        tt_bindings_set(&arguments, arena, defaults->items[i].name, defaults->items[i].value);
    for (size_t i = 0; i < step->argument_count; i++)
        tt_bindings_set(&arguments, arena, step->arguments[i].name,
                        text_value(context, step->arguments[i].text));
    context->arguments = arguments;
}

static void write_subject(struct tt_context *context, const struct tt_step *step,
                          struct tt_bytes *out)
{
    if (step->parameter) {
        write_parameter_step(context, step, out);
    } else if (step->command) {
        write_command_step(context, step, out);
    } else if (step->exchange) {
        tt_bytes_append_text(out, step->exchange->send ? "send" : "listen");
    } else if (step->kind == TT_STEP_ACCESS || step->kind == TT_STEP_LEVEL) {
        tt_bytes_printf(out, "%s %s",
                        step->kind == TT_STEP_ACCESS ? "enter the level" : "the level must be",
                        step->mode->access.levels[step->level].name);
    } else if (step->kind == TT_STEP_MODE) {
        tt_bytes_printf(out, "enter the mode %s", step->mode->name);
    } else if (step->kind == TT_STEP_CHECK) {
        for (size_t i = 0; i < step->outcomes.count; i++)
            write_clause(out, i ? "; or " : "check that ", step->outcomes.items[i].expression);
    } else if (step->kind == TT_STEP_KEEP) {
        tt_bytes_printf(out, "keep %s = %s", step->name, tt_expression_text(step->expression));
    } else if (step->kind == TT_STEP_SURVEY) {
        tt_bytes_append_text(out, "listen, and send nothing");
    } else {
        write_clause(out, step->kind == TT_STEP_WAIT ? "wait " : "skip the case unless ",
                     step->expression);
    }
}

static void write_level(const struct tt_step *step, struct tt_bytes *out)
{
    int level = step->level;

    if (level == TT_LEVEL_AS_NEEDED && step->parameter)
        level =
            step->kind == TT_STEP_READ ? step->parameter->read_level : step->parameter->write_level;
    else if (level == TT_LEVEL_AS_NEEDED && step->command)
        level = step->command->level;
    if (step->mode->access.level_count && (level > 0 || step->level == 0))
        tt_bytes_printf(out, ", at the level %s", step->mode->access.levels[level].name);
}

static void write_send_options(const struct tt_step *step, struct tt_bytes *out)
{
    if (step->exchange) {
        write_level(step, out);
        if (strcmp(step->mode->name, "main") != 0)
            tt_bytes_printf(out, ", in the mode %s", step->mode->name);
    }
    write_clause(out, ", answered after at least ", step->earliest);
    write_clause(out, ", answered within ", step->latest);
    write_clause(out, ", every ", step->every);
    write_clause(out, ", after a break of ", step->break_length);
    tt_bytes_append_text(out, step->omits_break ? ", with no break" : "");
    tt_bytes_append_text(out, step->via_libmodbus ? ", through libmodbus" : "");
    write_clause(out, ", while ", step->repeats_while);
    write_clause(out, ", only if ", step->when);
}

static void set_address(struct tt_place *place, const char *address)
{
    snprintf(place->address, sizeof(place->address), "%s", address ? address : "");
}

static void apply_line_override(const struct tt_context *context,
                                const struct tt_line_override *line_override,
                                struct tt_place *place, struct tt_bytes *out)
{
    if (line_override->is_previous) {
        *place = *tt_contact_previous_place(context->unit->contact);
        tt_bytes_append_text(out, ", where the unit was before");
    }
    if (line_override->baud)
        tt_bytes_printf(out, ", at %s Bd", tt_preview_text(context, line_override->baud));
    if (line_override->frame)
        tt_bytes_printf(out, ", at %s", tt_preview_text(context, line_override->frame));
    if (line_override->address) {
        tt_bytes_printf(out, ", to address %s", tt_preview_text(context, line_override->address));
        set_address(place, text_value(context, line_override->address).text);
    }
}

static void forget_address(struct tt_unit *unit)
{
    struct tt_location where = *tt_contact_location(unit->contact);

    set_address(&where.place, NULL);
    tt_contact_set_location(unit->contact, where);
}

/* Later steps go to the new address, which is known only if the write is sure to happen. */
static void follow_write(struct tt_unit *unit, const struct tt_step *step, struct tt_value value)
{
    bool is_sure = !step->when && step->outcomes.count <= 1 && tt_value_exists(value);
    struct tt_place moved = *tt_unit_place(unit);

    if (!tt_parameter_moves_unit(step->parameter) || !tt_step_may_be_accepted(step))
        return;
    if (!(is_sure && tt_parameter_move(step->parameter, value, &moved)) &&
        step->parameter->controls == TT_CONTROLS_ADDRESS)
        set_address(&moved, NULL);
    tt_contact_move(unit->contact, &moved);
}

void tt_preview_level(struct tt_preview *preview, const struct tt_level *level)
{
    const struct tt_context context = {.unit = &preview->unit,
                                       .key = level->key,
                                       .value = tt_value_exists(level->value) ? level->value
                                                                              : level->key};

    tt_preview_exchange(preview, &context, &level->enter, NULL);
}

static void show_step(struct tt_preview *preview, const struct tt_step *step)
{
    struct tt_unit *unit = &preview->unit;
    struct tt_place place = *tt_unit_place(unit);
    struct tt_context context = {.unit = unit, .place = &place, .parameter = step->parameter};
    struct tt_bytes heading = {0};

    tt_contact_set_location(unit->contact, (struct tt_location){tt_step_dialect_mode(step), place});
    if (step->mode->forced.address[0])
        set_address(&place, step->mode->forced.address);
    write_subject(&context, step, &heading);
    if (step->line_override)
        apply_line_override(&context, step->line_override, &place, &heading);
    write_send_options(step, &heading);
    tt_preview_line(preview, "%s", tt_bytes_text(&heading));
    tt_bytes_free(&heading);
    if (step->exchange)
        tt_preview_exchange(preview, &context, step->exchange, step);
    if (step->kind == TT_STEP_ACCESS)
        tt_preview_level(preview, &step->mode->access.levels[step->level]);
    if (step->parameter && step->kind != TT_STEP_READ)
        follow_write(unit, step, context.value);
    for (size_t i = 0; i < step->changes.count; i++) {
        if (step->changes.items[i]->controls == TT_CONTROLS_ADDRESS)
            forget_address(unit);
    }
    if (step->effects & TT_EFFECT_LOAD)
        forget_address(unit);
}

void tt_preview_steps(struct tt_preview *preview, const struct tt_steps *steps)
{
    preview->indent += 2;
    for (size_t i = 0; i < steps->count; i++)
        show_step(preview, &steps->items[i]);
    preview->indent -= 2;
}
