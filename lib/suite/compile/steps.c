#include <string.h>

#include "suite/compile/step_options.h"
#include "suite/expand/for_each.h"
#include "suite/expand/procedures.h"
#include "suite/expand/substitute.h"

#define ANY " when for-each where"
#define TALKS                                                                                      \
    " send expect fields rules outcome at line damage timeout time longest-pause break "           \
    "reply-frame pause" ANY
#define SAMPLES " count until within else-skip"

enum {
    MOST_STEPS = 20000,
    DEEPEST_PROCEDURE = 8,
    MOST_SAMPLES = 10000
};

static const char KINDS[] =
    "read write do poll send expect never set listen access level mode wait keep check require "
    "run";

/* In the order of enum tt_step_kind. The first key names the step. */
static const char KEYS[][200] = {
    "read is via" TALKS,
    "write value via" TALKS,
    "do with leaves probe while keep" TALKS,
    "poll with" SAMPLES TALKS,
    "send dialect changes effect leaves probe while keep" TALKS,
    "expect dialect fields rules line timeout time probe" ANY,
    "never dialect line timeout probe" ANY,
    "set" ANY,
    "listen every time" SAMPLES ANY,
    "access" ANY,
    "level" ANY,
    "mode" ANY,
    "wait" ANY,
    "keep" ANY,
    "check message tries" ANY,
    "require else-skip" ANY,
};

struct sequence {
    struct tt_loader *loader;
    struct tt_arena scratch; /* the steps as they grow, and their keys: most of a suite's memory */
    struct tt_steps *steps;
    const struct tt_mode *mode; /* that `send` steps speak in */
    struct tt_words captured;
    const struct tt_node *written; /* the current step, before substitution */
    enum tt_step_kind kind;
    const struct tt_node *last_silence; /* silence that nothing has followed with a reply */
    unsigned depth;                     /* in procedures */
};

static void add_operand(struct tt_step_source *source, const struct tt_node *node)
{
    struct tt_step *step = source->step;
    struct tt_operand *operand = TT_APPEND(source->loader->arena, step->values, step->value_count);
    const char *text = tt_load_text(source->loader, node, "");

    operand->is_other = strcmp(text, "other") == 0;
    if (operand->is_other || strcmp(text, "current") == 0)
        return;
    if (step->parameter->is_text || text[0] == '{')
        operand->text = tt_names_template(&source->names, node, (struct tt_template_syntax){0});
    else
        operand->expression = tt_names_expression(&source->names, node);
}

/* A step shares its row's exchange, unless it overrides a part of it. */
static void load_exchange(struct tt_step_source *source, const struct tt_exchange *base,
                          struct tt_template_syntax syntax)
{
    const struct tt_node *map = source->map;
    const char *expect_key = source->step->kind == TT_STEP_NEVER ? "never" : "expect";

    source->step->exchange = base;
    for (size_t i = 0; base && i < base->captures.count; i++)
        tt_names_declare(&source->names, base->captures.items[i]);
    if (base && !tt_node_get(map, "send") && !tt_node_get(map, "expect") &&
        !tt_node_get(map, "rules") && !tt_node_get(map, "fields"))
        return;

    struct tt_exchange *own = tt_arena_allocate(source->loader->arena, sizeof(*own));

    for (size_t i = 0; base && i < base->rule_count; i++)
        *TT_APPEND(source->loader->arena, own->rules, own->rule_count) = base->rules[i];
    if (base) {
        own->send = base->send;
        own->expect = base->expect;
        own->timeout_us = base->timeout_us;
    }
    tt_load_exchange(&source->names, map, "send", expect_key, syntax, own);
    source->step->exchange = own;
}

static void load_parameter_step(struct tt_step_source *source, const struct tt_node *name,
                                const struct tt_node *values)
{
    struct tt_step *step = source->step;
    const struct tt_parameter *parameter = tt_load_parameter_name(source->loader, name);

    if (!parameter)
        return;

    step->mode = step->kind == TT_STEP_READ ? parameter->row.mode : parameter->write_mode;

    struct tt_template_syntax syntax = tt_load_syntax(step->mode);
    const struct tt_node *row =
        tt_node_get(source->loader->tables, "parameters")->entries[parameter->index].value;

    step->parameter = parameter;
    source->names.has_row = true;
    source->names.constants = tt_node_get(row, "with");
    if (!parameter->is_writable)
        tt_names_declare(&source->names, parameter->row.name);
    for (size_t i = 0; i < tt_node_item_count(values); i++)
        add_operand(source, tt_node_item(values, i));
    if (parameter->field.picture.kind != TT_PICTURE_NONE)
        syntax.value_picture = &parameter->field.picture;
    if (step->kind == TT_STEP_READ) {
        syntax.fields = &parameter->field;
        syntax.field_count = 1;
    } else if (step->value_count != 1) {
        tt_load_fail(source->loader, source->map, "give one 'value' to write");
    } else if (!parameter->is_writable && (step->values[0].expression || step->values[0].text)) {
        tt_load_fail(source->loader, values,
                     "'%s' is read-only: write 'current', which is safe if it is accepted",
                     parameter->row.name);
    }
    load_exchange(source, step->kind == TT_STEP_READ ? &parameter->read : &parameter->write,
                  syntax);
    if (step->exchange && !step->exchange->send)
        tt_load_fail(source->loader, name, "the dialect does not say how to write a parameter");
}

static void load_arguments(struct tt_step_source *source)
{
    struct tt_step *step = source->step;
    const struct tt_node *with =
        tt_load_map(source->loader, tt_node_get(source->map, "with"), NULL);

    for (size_t i = 0; i < tt_node_count(with); i++) {
        const struct tt_node *key = with->entries[i].key;

        if (!tt_bindings_find(&step->command->arguments, key->text))
            tt_load_fail(source->loader, key, "'%s' has no '%s' under its own 'with'",
                         step->command->row.name, key->text);
        *TT_APPEND(source->loader->arena, step->arguments, step->argument_count) =
            (struct tt_argument){key->text,
                                 tt_names_template(&source->names, with->entries[i].value,
                                                   (struct tt_template_syntax){0})};
    }
}

static void load_samples(struct tt_step_source *source)
{
    struct tt_step *step = source->step;
    const struct tt_node *map = source->map;

    step->count =
        (unsigned)tt_load_integer(source->loader, tt_node_get(map, "count"), 1, MOST_SAMPLES);
    step->expression = tt_names_expression(&source->names, tt_node_get(map, "until"));
    step->within = tt_names_duration(&source->names, tt_node_get(map, "within"));
    step->every = tt_names_duration(&source->names, tt_node_get(map, "every"));
    step->message = tt_load_text(source->loader, tt_node_get(map, "else-skip"), NULL);
    if (step->every && step->count < 2)
        tt_load_fail(source->loader, map, "'every' needs a 'count' of 2 or more");
}

static void load_command_step(struct tt_step_source *source, const struct tt_node *node)
{
    struct tt_loader *loader = source->loader;
    struct tt_step *step = source->step;
    bool is_command = step->kind == TT_STEP_DO;
    const struct tt_commands *table =
        is_command ? &loader->suite->commands : &loader->suite->telegrams;
    const char *name = tt_load_text(loader, node, "");
    const struct tt_node *rows = tt_node_get(loader->tables, is_command ? "commands" : "telegrams");
    size_t index = tt_node_find(rows, name);

    if (index == SIZE_MAX) {
        tt_load_unknown(loader, node, is_command ? "command" : "telegram", name,
                        tt_load_keys_of(loader, rows));
        return;
    }
    step->command = &table->items[index];
    if (step->command->kind)
        tt_load_fail(loader, node, "'%s' has a 'body', not a 'layout', so no step can use it",
                     name);
    step->mode = step->command->row.mode;
    step->dialect_mode = step->command->dialect_mode;
    step->effects = step->command->effects;
    step->changes = step->command->changes;
    step->changes_access = step->command->changes_access;
    load_arguments(source);
    source->names.arguments = &step->command->arguments;
    load_exchange(source, &step->command->exchange, tt_load_syntax(step->dialect_mode));
    if (step->kind == TT_STEP_POLL && !step->exchange->send)
        tt_load_fail(loader, node, "'%s' has no 'request', so it cannot be polled", name);
    if (!is_command)
        load_samples(source);
}

static void load_raw_step(struct tt_step_source *source)
{
    struct tt_step *step = source->step;

    step->dialect_mode = tt_load_mode_key(source->loader, source->map, "dialect", step->mode);
    load_exchange(source, NULL, tt_load_syntax(step->dialect_mode));
    step->changes_access =
        tt_load_changes(source->loader, tt_node_get(source->map, "changes"), &step->changes);
    step->effects = tt_load_effects(source->loader, tt_node_get(source->map, "effect"));
}

static void load_check(void *context, const struct tt_node *node, struct tt_choice *choice)
{
    choice->expression = tt_names_expression(context, node);
}

static void load_access_step(struct tt_step_source *source, const struct tt_node *node)
{
    const struct tt_access *access = &source->step->mode->access;

    source->step->level = tt_load_level_name(source->loader, source->step->mode, node);
    if (!access->level_count || (source->step->kind == TT_STEP_LEVEL && !access->read.send))
        tt_load_fail(source->loader, node, "this step needs '%s' under the top-level key 'access'",
                     access->level_count ? "read" : "levels");
}

/* `subject` is the value of the step's first key; `entry`, a pair of a `set` or a `keep`. */
static void load_subject(struct tt_step_source *source, const struct tt_node *subject,
                         struct tt_entry entry)
{
    struct tt_loader *loader = source->loader;
    struct tt_step *step = source->step;

    switch (step->kind) {
    case TT_STEP_READ:
    case TT_STEP_WRITE:
        load_parameter_step(source, subject,
                            tt_node_get(source->map, step->kind == TT_STEP_READ ? "is" : "value"));
        break;
    case TT_STEP_SET:
        load_parameter_step(source, entry.key, entry.value);
        break;
    case TT_STEP_DO:
    case TT_STEP_POLL:
    case TT_STEP_LISTEN:
        load_command_step(source, subject);
        break;
    case TT_STEP_SEND:
    case TT_STEP_EXPECT:
    case TT_STEP_NEVER:
        load_raw_step(source);
        break;
    case TT_STEP_ACCESS:
    case TT_STEP_LEVEL:
        load_access_step(source, subject);
        break;
    case TT_STEP_MODE:
        step->mode = tt_load_mode_name(loader, subject);
        break;
    case TT_STEP_WAIT:
        step->expression = tt_names_duration(&source->names, subject);
        break;
    case TT_STEP_KEEP:
        step->expression = tt_names_expression(&source->names, entry.value);
        step->name = tt_load_name(loader, entry.key);
        tt_names_declare(&source->names, step->name);
        break;
    case TT_STEP_CHECK:
        tt_load_choices(loader, subject, &step->outcomes, load_check, &source->names);
        step->message = tt_load_text(loader, tt_node_get(source->map, "message"), NULL);
        step->count =
            (unsigned)tt_load_integer(loader, tt_node_get(source->map, "tries"), 1, MOST_SAMPLES);
        break;
    case TT_STEP_REQUIRE:
        step->expression = tt_names_expression(&source->names, subject);
        step->message = tt_load_text(loader, tt_node_get(source->map, "else-skip"), NULL);
        break;
    case TT_STEP_SURVEY:
        break;
    }
}

static bool may_be_silent(const struct tt_step *step)
{
    for (size_t i = 0; i < step->outcomes.count; i++) {
        if (step->outcomes.items[i].is_silence)
            return true;
    }
    for (size_t i = 0; tt_step_may_be_accepted(step) && i < step->exchange->expect.count; i++) {
        if (!step->exchange->expect.items[i].template->count)
            return true;
    }
    return step->kind == TT_STEP_NEVER;
}

static void add_step(struct sequence *sequence, const struct tt_bound_row *rows,
                     const struct tt_node *map, struct tt_entry entry)
{
    struct tt_loader *loader = sequence->loader;
    struct tt_step *step =
        TT_APPEND(&sequence->scratch, sequence->steps->items, sequence->steps->count);
    struct tt_step_source source = {
        loader, {loader, rows, .captured = &sequence->captured, .uses = &step->uses}, map, step};

    step->kind = sequence->kind;
    step->position = entry.key ? entry.key->position : map->position;
    step->mode = sequence->mode;
    step->level = TT_LEVEL_AS_NEEDED;
    step->is_repeated = tt_node_get(sequence->written, "for-each") != NULL;
    step->when = tt_names_expression(&source.names, tt_node_get(map, "when"));
    load_subject(&source, map->entries[0].value, entry);
    if (step->kind == TT_STEP_MODE)
        sequence->mode = step->mode;
    if (sequence->steps->count > MOST_STEPS)
        tt_load_fail(loader, map, "a case may have %d steps at most", MOST_STEPS);
    if (loader->has_failed || !step->exchange)
        return;
    tt_load_step_options(&source);
    step->skips_probe =
        tt_node_get(map, "probe") && !tt_load_flag(loader, tt_node_get(map, "probe"));

    bool is_probed = step->mode->dialect.probe.send && !step->skips_probe;

    if (!loader->has_failed && (step->exchange->expect.count || step->outcomes.count))
        sequence->last_silence = !is_probed && may_be_silent(step) ? map : NULL;
}

static bool names_step(const struct tt_node *key, enum tt_step_kind kind)
{
    return strcspn(KEYS[kind], " ") == key->size && strncmp(KEYS[kind], key->text, key->size) == 0;
}

static void add_steps_for_row(void *context, const struct tt_bound_row *rows)
{
    struct sequence *sequence = context;
    struct tt_loader *loader = sequence->loader;
    const struct tt_node *written = sequence->written;
    struct tt_node *map = tt_node_new(&sequence->scratch, TT_NODE_MAP, written->position);

    /* The key that names the step goes first. */
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < written->count; i++) {
            const struct tt_entry *entry = &written->entries[i];

            if (names_step(entry->key, sequence->kind) == (pass == 0) &&
                !tt_load_is_known(entry->key->text, "for-each where"))
                tt_node_add(&sequence->scratch, map, entry->key,
                            tt_rows_substitute(loader, rows, entry->value));
        }
    }
    if (sequence->kind != TT_STEP_SET && sequence->kind != TT_STEP_KEEP) {
        add_step(sequence, rows, map, (struct tt_entry){0});
        return;
    }

    const struct tt_node *pairs = tt_load_map(loader, map->entries[0].value, NULL);

    for (size_t i = 0; i < tt_node_count(pairs); i++)
        add_step(sequence, rows, map, pairs->entries[i]);
}

static bool find_kind(struct sequence *sequence, const struct tt_node *map)
{
    for (size_t kind = 0; kind < TT_COUNT(KEYS); kind++) {
        for (size_t i = 0; map->kind == TT_NODE_MAP && i < map->count; i++) {
            if (names_step(map->entries[i].key, (enum tt_step_kind)kind)) {
                sequence->kind = (enum tt_step_kind)kind;
                return true;
            }
        }
    }
    if (map->kind != TT_NODE_MAP || !map->count)
        return tt_load_fail(sequence->loader, map, "expected a step, such as 'send: ...'");
    return tt_load_unknown(sequence->loader, map->entries[0].key, "step", map->entries[0].key->text,
                           KINDS);
}

static void add_list(void *context, const struct tt_bound_row *rows, const struct tt_node *node)
{
    struct sequence *sequence = context;
    struct tt_loader *loader = sequence->loader;
    const struct tt_node *list = tt_load_list(loader, node);

    if (sequence->depth++ > DEEPEST_PROCEDURE)
        tt_load_fail(loader, node, "procedures run each other more than %d deep",
                     DEEPEST_PROCEDURE);
    for (size_t i = 0; i < tt_node_count(list) && !loader->has_failed; i++) {
        const struct tt_node *written = sequence->written = list->entries[i].value;

        if (tt_node_get(written, "run"))
            tt_procedure_expand(loader, rows, written, add_list, sequence);
        else if (find_kind(sequence, written) && tt_load_map(loader, written, KEYS[sequence->kind]))
            tt_rows_expand(loader, rows, written, add_steps_for_row, sequence);
    }
    sequence->depth--;
}

void tt_load_steps(struct tt_loader *loader, const struct tt_bound_row *rows,
                   const struct tt_mode *mode, const struct tt_node *node, struct tt_steps *steps)
{
    struct sequence sequence = {.loader = loader, .steps = steps, .mode = mode};

    add_list(&sequence, rows, node);
    for (size_t i = steps->count; i-- > 1;) {
        const struct tt_step *step = &steps->items[i];

        steps->items[i - 1].is_watched = step->is_watched || step->kind == TT_STEP_EXPECT ||
                                         step->kind == TT_STEP_NEVER ||
                                         step->kind == TT_STEP_LISTEN;
    }
    if (sequence.last_silence)
        tt_load_fail(loader, sequence.last_silence,
                     "a dead unit is silent too: follow this with a step that expects a reply, or "
                     "give the dialect a 'probe'");
    if (steps->count)
        steps->items =
            memcpy(tt_arena_allocate(loader->arena, steps->count * sizeof(*steps->items)),
                   steps->items, steps->count * sizeof(*steps->items));
    tt_arena_clear(&sequence.scratch);
}
