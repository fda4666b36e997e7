#include "preview/preview.h"

#include <string.h>

#include "preview/preview_step.h"
#include "run/model/permit.h"

static const char LEGEND[] =
    "# > is sent, and < must come back. {...} depends on the unit.\n"
    "# Besides this, the runner reads each setting before it is first written, reads each write\n"
    "# back, probes after silence, enters levels and modes as shown here, and undoes each case.\n";

/* What a case takes and does, over all its steps. */
struct summary {
    struct tt_arena *arena;
    struct tt_words classes;
    struct tt_words keys;
    struct tt_words options;
    struct tt_words writes;
    unsigned effects;
};

static void add(struct summary *summary, struct tt_words *words, const char *word)
{
    if (!tt_words_have(words, word))
        *TT_APPEND(summary->arena, words->items, words->count) = word;
}

static void add_classes(struct summary *summary, const struct tt_needs *needs)
{
    for (size_t i = 0; i < needs->allow.count; i++)
        add(summary, &summary->classes, needs->allow.items[i]);
}

/* The case comes first, and what it says about an option stands. */
static void add_options(struct summary *summary, const struct tt_needs *needs)
{
    for (size_t i = 0; i < needs->option_count; i++) {
        const char *with = needs->options[i].option->name;
        const char *without = tt_arena_printf(summary->arena, "not %s", with);

        if (!tt_words_have(&summary->options, needs->options[i].is_fitted ? without : with))
            add(summary, &summary->options, needs->options[i].is_fitted ? with : without);
    }
}

static void add_needs(struct summary *summary, const struct tt_needs *needs)
{
    add_classes(summary, needs);
    add_options(summary, needs);
}

static void add_level(struct summary *summary, const struct tt_mode *mode, int index)
{
    if (index < 0 || !mode->access.level_count)
        return;
    add_needs(summary, &mode->access.levels[index].needs);
    if (!tt_value_exists(mode->access.levels[index].key))
        add(summary, &summary->keys, mode->access.levels[index].name);
}

static void add_change(struct summary *summary, const struct tt_parameter *parameter)
{
    add(summary, &summary->writes, parameter->row.name);
    add_classes(summary, &parameter->row.needs);
    add_level(summary, parameter->write_mode, parameter->write_level);
}

static void add_write(struct summary *summary, const struct tt_step *step)
{
    const struct tt_parameter *parameter = step->parameter;

    add(summary, &summary->writes, parameter->row.name);
    for (size_t i = 0; i < parameter->changes.count; i++)
        add(summary, &summary->writes, parameter->changes.items[i]->row.name);
    if (tt_permit_is_change(step))
        add_change(summary, parameter);
    else if (step->level == TT_LEVEL_AS_NEEDED)
        add_level(summary, step->mode, parameter->write_level);
    summary->effects |= parameter->applies_at_restart ? TT_EFFECT_RESTART : 0;
}

static void add_step(struct summary *summary, const struct tt_step *step)
{
    bool is_unlocked = step->level == TT_LEVEL_AS_NEEDED;

    add_needs(summary, &step->mode->needs);
    summary->effects |= step->effects | step->mode->effects;
    if (step->command) {
        add_needs(summary, &step->command->row.needs);
        add_level(summary, step->mode, is_unlocked ? step->command->level : -1);
    } else if (step->parameter) {
        add_options(summary, &step->parameter->row.needs);
        add_level(summary, step->mode, is_unlocked ? step->parameter->read_level : -1);
        if (step->kind != TT_STEP_READ)
            add_write(summary, step);
    }
    if (step->kind != TT_STEP_LEVEL)
        add_level(summary, step->mode, step->level);
    for (size_t i = 0; i < step->changes.count; i++)
        add_change(summary, step->changes.items[i]);
}

static void show_words(struct tt_preview *preview, const char *label, const char *before,
                       const struct tt_words *words, const char *after)
{
    struct tt_bytes line = {0};

    for (size_t i = 0; i < words->count; i++)
        tt_bytes_printf(&line, "%s%s%s%s",
                        !i        ? ""
                        : *before ? " "
                                  : ", ",
                        before, words->items[i], after);
    if (words->count)
        tt_preview_line(preview, "%s: %s", label, tt_bytes_text(&line));
    tt_bytes_free(&line);
}

static void show_summary(struct tt_preview *preview, const struct tt_case *item)
{
    struct summary summary = {.arena = &preview->unit.point.arena};
    struct tt_words effects = {0};

    add_needs(&summary, &item->needs);
    for (size_t i = 0; i < item->steps.count; i++)
        add_step(&summary, &item->steps.items[i]);
    if (summary.effects & TT_EFFECT_SAVE)
        add(&summary, &effects, "stores the settings");
    if (summary.effects & TT_EFFECT_LOAD)
        add(&summary, &effects, "may replace any setting");
    if (summary.effects & TT_EFFECT_RESTART)
        add(&summary, &effects, "restarts the unit");
    show_words(preview, "needs", "--allow ", &summary.classes, "");
    show_words(preview, "needs", "--key ", &summary.keys, "=KEY");
    show_words(preview, "options", "", &summary.options, "");
    show_words(preview, "writes", "", &summary.writes, "");
    show_words(preview, "effects", "", &effects, "");
}

static void begin(struct tt_preview *preview, const struct tt_mode *mode, const char *heading)
{
    struct tt_unit *unit = &preview->unit;
    struct tt_place place = unit->bench->place;

    unit->contact = tt_contact_new(&unit->point.arena, (struct tt_location){mode, place});
    if (mode->forced.address[0])
        memcpy(place.address, mode->forced.address, sizeof(place.address));
    tt_contact_set_location(unit->contact, (struct tt_location){mode, place});
    tt_preview_line(preview, "%s", heading);
}

static void show_case(struct tt_preview *preview, const struct tt_case *item)
{
    tt_arena_clear(&preview->unit.point.arena);
    tt_bytes_append_byte(preview->out, '\n');
    begin(preview, preview->unit.suite->modes, item->id);
    preview->indent = 2;
    if (item->title)
        tt_preview_line(preview, "title: %s", item->title);
    if (item->ref)
        tt_preview_line(preview, "clause: %s", item->ref);
    show_summary(preview, item);
    preview->indent = 0;
    tt_preview_steps(preview, &item->steps);
    preview->indent = 2;
    if (item->undo.count)
        tt_preview_line(preview, "undo:");
    tt_preview_steps(preview, &item->undo);
    preview->indent = 0;
}

static bool uses_mode(const struct tt_plan *plan, const struct tt_mode *mode)
{
    for (size_t i = 0; i < plan->count; i++) {
        for (size_t j = 0; j < plan->cases[i]->steps.count; j++) {
            if (plan->cases[i]->steps.items[j].mode == mode)
                return true;
        }
    }
    return mode == plan->suite->modes;
}

static void show_part(struct tt_preview *preview, const char *heading, const struct tt_steps *steps)
{
    if (!steps->count)
        return;
    begin(preview, preview->unit.suite->modes, heading);
    tt_preview_steps(preview, steps);
}

static void show_mode(struct tt_preview *preview, const struct tt_mode *mode)
{
    struct tt_arena *arena = &preview->unit.point.arena;
    const char *of =
        mode == preview->unit.suite->modes ? "" : tt_arena_printf(arena, " of %s", mode->name);
    const struct tt_context context = {.unit = &preview->unit};

    show_part(preview, tt_arena_printf(arena, "to enter the mode %s:", mode->name), &mode->enter);
    show_part(preview, tt_arena_printf(arena, "to leave the mode %s:", mode->name), &mode->leave);
    if (mode->dialect.probe.send) {
        begin(preview, mode, tt_arena_printf(arena, "the probe%s:", of));
        tt_preview_exchange(preview, &context, &mode->dialect.probe, NULL);
    }
    for (size_t i = 0; i < mode->access.level_count; i++) {
        const struct tt_level *level = &mode->access.levels[i];

        begin(preview, mode, tt_arena_printf(arena, "to enter the level %s%s:", level->name, of));
        tt_preview_level(preview, level);
    }
}

void tt_preview(const struct tt_plan *plan, const struct tt_place *place, struct tt_bytes *out)
{
    const struct tt_suite *suite = plan->suite;
    const struct tt_bench bench = {.place = *place};
    struct tt_preview preview = {.unit = {.suite = suite, .bench = &bench}, .out = out};

    tt_preview_line(&preview, "# %s at %s", suite->device,
                    tt_unit_place_name(&preview.unit, place));
    tt_bytes_printf(out, "%s\nsetup\n", LEGEND);
    preview.indent = 2;
    for (size_t i = 0; i < suite->mode_count; i++) {
        if (uses_mode(plan, &suite->modes[i]))
            show_mode(&preview, &suite->modes[i]);
    }
    show_part(&preview, "to identify the unit:", &suite->identify);
    show_part(&preview, "the settings that each case starts from:", &suite->bench);
    preview.indent = 0;
    for (size_t i = 0; i < plan->count; i++)
        show_case(&preview, plan->cases[i]);
    tt_arena_clear(&preview.unit.point.arena);
}
