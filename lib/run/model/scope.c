#include "run/model/scope.h"

#include <math.h>
#include <string.h>

#include "run/model/bus.h"
#include "run/model/controls.h"

static const struct tt_value MISSING = {0};
static const double LONGEST_MS = 24 * 3600e3;

struct choice {
    const struct tt_unit *unit;
    const struct tt_parameter *parameter;
    const struct tt_setting *setting;
    struct tt_value best;
    int merit;
};

static void consider(struct choice *choice, struct tt_value value)
{
    int merit = tt_value_equal(value, choice->setting->live)     ? 0
                : tt_value_equal(value, choice->setting->stored) ? 1
                                                                 : 2;

    if (merit && tt_controls_delay_risk(choice->unit, choice->parameter, value) == TT_DELAY_SAFE)
        merit += 2;
    if (choice->parameter->controls == TT_CONTROLS_ADDRESS &&
        tt_bus_is_neighbour(choice->unit->bench, tt_parameter_meaning(choice->parameter, value)))
        return;
    if (merit > choice->merit && tt_picture_holds(&choice->parameter->field.picture, value)) {
        choice->best = value;
        choice->merit = merit;
    }
}

/* The middle comes first: a limit would hide a write that is clamped. */
static void consider_set(struct choice *choice, const struct tt_set *set)
{
    for (size_t i = 0; i < set->count; i++) {
        const struct tt_member *member = &set->members[i];
        double middle = floor((member->low.number + member->high.number) / 2);

        for (int offset = 0; offset < 2; offset++) {
            if (middle + offset > member->low.number && middle + offset < member->high.number)
                consider(choice, tt_value_number(middle + offset));
        }
        consider(choice, member->low);
        consider(choice, member->high);
    }
}

struct tt_value tt_scope_other(const struct tt_unit *unit, const struct tt_parameter *parameter)
{
    const struct tt_setting *setting = tt_unit_setting(unit, parameter);
    struct choice choice = {unit, parameter, setting, setting->live, 0};

    consider_set(&choice, parameter->tries.count ? &parameter->tries : &parameter->allowed);
    if (!parameter->tries.count && !parameter->allowed.count && !parameter->is_text &&
        setting->live.is_number) {
        consider(&choice, tt_value_number(setting->live.number + 1));
        consider(&choice, tt_value_number(setting->live.number - 1));
    }
    /* Each reply delay on the list may be one that the bench cannot be trusted to hear. */
    for (int more = 1; parameter->controls == TT_CONTROLS_REPLY_DELAY && more <= 2; more++) {
        const struct tt_value longer = tt_value_number(setting->first_live.number + more);

        if (choice.merit <= 2 && tt_set_find(&parameter->allowed, longer))
            consider(&choice, longer);
    }
    return choice.best;
}

static struct tt_value captured(const struct tt_unit *unit, const char *name)
{
    const struct tt_value *value = tt_bindings_find(&unit->now.locals, name);

    value = value ? value : tt_bindings_find(&unit->facts, name);
    return value ? *value : MISSING;
}

static struct tt_value of_parameter(const struct tt_unit *unit, enum tt_aspect aspect,
                                    const char *name)
{
    const struct tt_parameter *parameter = tt_suite_parameter(unit->suite, name);
    const struct tt_setting *setting = tt_unit_setting(unit, parameter);
    struct tt_value live = parameter->is_writable ? setting->live : captured(unit, name);

    if (aspect == TT_STORED)
        return unit->suite->save ? setting->stored : live;
    if (aspect == TT_OTHER)
        return tt_scope_other(unit, parameter);
    return aspect == TT_MEANING ? tt_parameter_meaning(parameter, live) : live;
}

static struct tt_value foreign_address(struct tt_unit *unit)
{
    const struct tt_set *spares = &tt_unit_mode(unit)->dialect.spare_addresses;

    for (size_t i = 0; i < spares->count; i++) {
        if (!tt_value_equal(spares->members[i].low, tt_value_parse(tt_unit_place(unit)->address)) &&
            !tt_bus_is_neighbour(unit->bench, spares->members[i].low))
            return spares->members[i].low;
    }
    if (unit->bench->neighbours.count)
        tt_unit_skip(unit, "every spare address of the suite is in use on this line");
    return MISSING;
}

/* An object's index and sub-index as they are on the wire, from a code such as 0x180001. */
static struct tt_value multiplexer_of(const struct tt_context *context)
{
    if (context->multiplexer.text || !context->parameter)
        return context->multiplexer;

    unsigned code = (unsigned)fmin(fmax(context->parameter->code.number, 0), 0xFFFFFF);

    return (struct tt_value){.text = tt_arena_printf(&context->unit->point.arena, "%02X %02X %02X",
                                                     code >> 8 & 0xFF, code >> 16, code & 0xFF)};
}

static struct tt_value of_row(const struct tt_context *context, const char *name)
{
    const struct tt_parameter *parameter = context->parameter;

    if (strcmp(name, "value") == 0)
        return context->value;
    if (strcmp(name, "current") == 0)
        return context->current;
    if (strcmp(name, "key") == 0)
        return context->key;
    if (strcmp(name, "function") == 0)
        return context->function;
    if (strcmp(name, "multiplexer") == 0)
        return multiplexer_of(context);
    if (parameter && strcmp(name, "value-size") == 0)
        return tt_value_number((double)parameter->field.picture.size);
    if (parameter && strcmp(name, "code") == 0)
        return parameter->code;
    if (parameter && strcmp(name, "words") == 0)
        return tt_value_number(ceil((double)parameter->field.picture.size / 2));

    const struct tt_value *argument = tt_bindings_find(&context->arguments, name);

    return argument ? *argument : MISSING;
}

static struct tt_value of_place(struct tt_unit *unit, const struct tt_place *place,
                                const char *name)
{
    if (strcmp(name, "address") == 0)
        return tt_value_copy(&unit->point.arena, tt_value_parse(place->address));
    if (strcmp(name, "baud") == 0)
        return tt_value_number(place->line.baud);
    if (strcmp(name, "frame") == 0)
        return tt_value_copy(&unit->point.arena, tt_value_parse(tt_line_name(&place->line).frame));
    if (strcmp(name, "resolution") == 0)
        return tt_value_number(tt_link_traits(unit->channel.link)->resolution_us / 1000.0);
    return strcmp(name, "foreign-address") == 0 ? foreign_address(unit) : MISSING;
}

static struct tt_value of_master(const struct tt_unit *unit, const struct tt_place *place,
                                 const char *name)
{
    const struct tt_channel *channel = &unit->channel;
    const struct tt_protocol *protocol = tt_unit_mode(unit)->dialect.protocol;

    if (!protocol->master_address)
        return MISSING;
    if (strcmp(name, "master-address") == 0) {
        /* It makes room for a unit that has the usual one. */
        const char *taken = tt_bus_is_universal(&tt_unit_mode(unit)->dialect, place->address)
                                ? tt_unit_place(unit)->address
                                : place->address;

        return tt_value_number(protocol->master_address -
                               (tt_value_parse(taken).number == protocol->master_address));
    }
    if (strcmp(name, "frame-count") != 0 || !protocol->frame_count)
        return MISSING;

    const struct tt_bytes answered =
        channel->is_answered ? tt_channel_last_request(channel) : (struct tt_bytes){0};

    return tt_value_number(protocol->frame_count(&answered, tt_value_parse(place->address).number));
}

static struct tt_value look_up(const void *opaque, enum tt_aspect aspect, const char *name)
{
    const struct tt_context *context = opaque;
    struct tt_unit *unit = context->unit;

    if (aspect != TT_PLAIN)
        return of_parameter(unit, aspect, name);

    struct tt_value value = of_row(context, name);

    if (context->forgets_last_read && strcmp(name, "value") == 0)
        return value;
    if (!tt_value_exists(value))
        value = of_place(unit, context->place ? context->place : tt_unit_place(unit), name);
    if (!tt_value_exists(value))
        value = of_master(unit, context->place ? context->place : tt_unit_place(unit), name);
    return tt_value_exists(value) ? value : captured(unit, name);
}

struct tt_scope tt_scope_of(const struct tt_context *context)
{
    const struct tt_place *place = context->place ? context->place : tt_unit_place(context->unit);

    return (struct tt_scope){
        .context = context,
        .look_up = look_up,
        .character_ms = (double)tt_line_time_us(&place->line, 1000) / 1e6,
    };
}

struct tt_value tt_scope_evaluate(const struct tt_context *context,
                                  const struct tt_expression *expression)
{
    const struct tt_scope scope = tt_scope_of(context);

    return expression ? tt_expression_evaluate(expression, &scope) : MISSING;
}

uint64_t tt_scope_duration_us(const struct tt_context *context,
                              const struct tt_expression *expression, uint64_t otherwise_us)
{
    struct tt_value ms = tt_scope_evaluate(context, expression);

    return ms.is_number ? (uint64_t)(fmin(fmax(ms.number, 0), LONGEST_MS) * 1000) : otherwise_us;
}

struct tt_value tt_scope_render(const struct tt_context *context,
                                const struct tt_template *template)
{
    const struct tt_scope scope = tt_scope_of(context);
    struct tt_bytes text = {0};
    struct tt_value value = MISSING;
    struct tt_error unused;

    if (tt_template_render(template, &scope, &text, &unused))
        value = tt_value_parse(tt_arena_copy(&context->unit->point.arena, text.data, text.size));
    tt_bytes_free(&text);
    return value;
}
