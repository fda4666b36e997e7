#include "suite/compile/step_options.h"

#include <string.h>

enum {
    FARTHEST_DAMAGE = 4096
};

static void load_outcome(void *context, const struct tt_node *node, struct tt_choice *choice)
{
    struct tt_step_source *source = context;
    const struct tt_dialect *dialect = &tt_step_dialect_mode(source->step)->dialect;
    struct tt_bytes known = {0};

    choice->is_accepted = strcmp(node->text, "accepted") == 0;
    choice->is_silence = strcmp(node->text, "silence") == 0;
    tt_bytes_append_text(&known, "accepted silence");
    for (size_t i = 0; i < dialect->refusal_count; i++) {
        tt_bytes_printf(&known, " %s", dialect->refusals[i].name);
        if (strcmp(dialect->refusals[i].name, node->text) == 0)
            choice->refusal = &dialect->refusals[i];
    }
    if (!choice->is_accepted && !choice->is_silence && !choice->refusal)
        tt_load_unknown(source->loader, node, "outcome", node->text, tt_bytes_text(&known));
    if (choice->is_accepted && !source->step->exchange->expect.count)
        tt_load_fail(source->loader, node, "'accepted' needs 'expect', to say with what reply");
    tt_bytes_free(&known);
}

static const struct tt_template *load_line_part(struct tt_step_source *source,
                                                const struct tt_node *map, const char *key)
{
    const struct tt_node *node = tt_node_get(map, key);

    /* A value without placeholders can be checked while loading. */
    if (node && !strchr(node->text, '{')) {
        struct tt_node *alone = tt_node_new(source->loader->arena, TT_NODE_MAP, node->position);
        struct tt_place place = {0};

        tt_node_set(source->loader->arena, alone, key, node);
        tt_load_place(source->loader, alone, &place);
    }
    return tt_names_template(&source->names, node, (struct tt_template_syntax){0});
}

static void load_line_override(struct tt_step_source *source, const struct tt_node *node)
{
    struct tt_line_override *line_override =
        tt_arena_allocate(source->loader->arena, sizeof(*line_override));

    source->step->line_override = line_override;
    if (node->kind == TT_NODE_TEXT) {
        line_override->is_previous = tt_load_word(source->loader, node, "previous") == 0;
        return;
    }
    node = tt_load_map(source->loader, node, "baud frame address");
    line_override->baud = load_line_part(source, node, "baud");
    line_override->frame = load_line_part(source, node, "frame");
    line_override->address = load_line_part(source, node, "address");
}

static void load_damage(struct tt_step_source *source, const struct tt_node *node)
{
    static const char keys[][8] = {"", "cut", "flip", "swap", "split"};
    struct tt_damage *damage = &source->step->damage;
    const struct tt_node *map = tt_load_map(source->loader, node, "cut flip swap split pause");

    for (size_t kind = 1; kind < TT_COUNT(keys); kind++) {
        if (!tt_node_get(map, keys[kind]))
            continue;
        damage->kind = (enum tt_damage_kind)kind;
        damage->position = tt_load_integer(source->loader, tt_node_get(map, keys[kind]),
                                           -FARTHEST_DAMAGE, FARTHEST_DAMAGE);
    }
    if (damage->kind == TT_DAMAGE_SPLIT)
        damage->pause =
            tt_names_duration(&source->names, tt_load_required(source->loader, map, "pause"));
    if (!damage->position || tt_node_count(map) != 1U + (damage->kind == TT_DAMAGE_SPLIT))
        tt_load_fail(source->loader, node,
                     "expected one of cut, flip, swap or split, with a position counted from 1");
}

static void load_time(struct tt_step_source *source, const struct tt_node *node)
{
    const struct tt_node *earliest;
    const struct tt_node *latest;

    if (!tt_load_split(source->loader, node, &earliest, &latest) || (!earliest && !latest))
        tt_load_fail(source->loader, node, "expected a span such as 50ms..60ms or ..15ms");
    source->step->earliest = tt_names_duration(&source->names, earliest);
    source->step->latest = tt_names_duration(&source->names, latest);
}

static void load_break(struct tt_step_source *source, const struct tt_node *node)
{
    struct tt_step *step = source->step;

    if (!tt_step_dialect_mode(step)->dialect.protocol->wake_up)
        tt_load_fail(source->loader, node, "'break' needs a protocol with breaks, such as sdi12");
    step->omits_break = strcmp(tt_load_text(source->loader, node, ""), "none") == 0;
    if (!step->omits_break)
        step->break_length = tt_names_duration(&source->names, node);
}

static void load_reply_frame(struct tt_step_source *source, const struct tt_node *node)
{
    struct tt_line *frame = &source->step->reply_frame;

    if (!tt_line_parse_frame(frame, tt_load_text(source->loader, node, "")) ||
        frame->data_bits != 8 || frame->parity != 'N')
        tt_load_fail(source->loader, node, "expected 8N1 or 8N2, for a reply without parity");
}

static void load_repetition(struct tt_step_source *source)
{
    struct tt_loader *loader = source->loader;
    struct tt_step *step = source->step;
    const struct tt_node *keep = tt_load_map(loader, tt_node_get(source->map, "keep"), NULL);

    step->repeats_while = tt_names_expression(&source->names, tt_node_get(source->map, "while"));
    for (size_t i = 0; i < tt_node_count(keep); i++) {
        const struct tt_kept kept = {tt_load_name(loader, keep->entries[i].key),
                                     tt_names_expression(&source->names, keep->entries[i].value)};

        *TT_APPEND(loader->arena, step->kept, step->kept_count) = kept;
        tt_names_declare(&source->names, kept.name);
    }
}

void tt_load_step_options(struct tt_step_source *source)
{
    struct tt_loader *loader = source->loader;
    struct tt_step *step = source->step;
    const struct tt_node *at = tt_node_get(source->map, "at");
    const struct tt_node *via = tt_node_get(source->map, "via");

    tt_load_choices(loader, tt_node_get(source->map, "outcome"), &step->outcomes, load_outcome,
                    source);
    if (at)
        step->level = strcmp(at->text, "current") == 0 ? TT_LEVEL_CURRENT
                                                       : tt_load_level_name(loader, step->mode, at);
    if (tt_node_get(source->map, "line"))
        load_line_override(source, tt_node_get(source->map, "line"));
    if (tt_node_get(source->map, "damage"))
        load_damage(source, tt_node_get(source->map, "damage"));
    if (tt_node_get(source->map, "time"))
        load_time(source, tt_node_get(source->map, "time"));
    if (tt_node_get(source->map, "break"))
        load_break(source, tt_node_get(source->map, "break"));
    if (tt_node_get(source->map, "reply-frame"))
        load_reply_frame(source, tt_node_get(source->map, "reply-frame"));
    if (tt_node_get(source->map, "pause"))
        step->omits_pause = tt_load_word(loader, tt_node_get(source->map, "pause"), "none") == 0;
    load_repetition(source);
    step->leaves = tt_load_text(loader, tt_node_get(source->map, "leaves"),
                                step->command ? step->command->leaves : NULL);
    step->timeout = tt_names_duration(&source->names, tt_node_get(source->map, "timeout"));
    step->longest_pause =
        tt_names_duration(&source->names, tt_node_get(source->map, "longest-pause"));
    step->via_libmodbus = via && tt_load_word(loader, via, "libmodbus") == 0;
    if (tt_step_dialect_mode(step)->dialect.protocol->is_can &&
        (step->damage.kind || (step->line_override && step->line_override->frame)))
        tt_load_fail(loader, source->map,
                     "a CAN frame cannot be damaged, or have a serial 'frame'");
    if (via && step->mode->dialect.protocol != &tt_modbus)
        tt_load_fail(loader, via, "libmodbus needs a dialect with 'protocol: modbus'");
}
