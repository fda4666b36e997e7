#include "run/runner/waiving.h"

#include <string.h>

#include "run/model/permit.h"

/* One deviation seldom fails this many cases. */
enum {
    MANY_FAILURES = 10
};

static bool covers(const struct tt_waiving *waiving, size_t index, const struct tt_case *item)
{
    const struct tt_waiver *waiver = &waiving->waivers->items[index];

    return tt_waiver_is_for(waiver, waiving->firmware) && tt_waiver_names(waiver, item->id);
}

void tt_waiving_begin(struct tt_waiving *waiving, const struct tt_waivers *waivers,
                      struct tt_unit *unit, const struct tt_plan *plan)
{
    const struct tt_value *firmware = tt_bindings_find(&unit->identity, "firmware");

    if (!waivers->count)
        return;
    *waiving = (struct tt_waiving){
        .waivers = waivers,
        .firmware = firmware ? firmware->text : NULL,
        .tallies = tt_arena_allocate(&unit->arena, waivers->count * sizeof(*waiving->tallies)),
    };
    for (size_t i = 0; i < plan->count; i++) {
        if (tt_permit_case(unit, plan->cases[i]))
            continue;
        waiving->last = plan->cases[i];
        for (size_t j = 0; j < waivers->count; j++) {
            if (covers(waiving, j, plan->cases[i]))
                waiving->tallies[j].last = plan->cases[i];
        }
    }
}

bool tt_waiving_covers(const struct tt_waiving *waiving, const struct tt_case *item)
{
    for (size_t i = 0; waiving->waivers && i < waiving->waivers->count; i++) {
        if (covers(waiving, i, item))
            return true;
    }
    return false;
}

/* A point is written as its case ends. So only a waiver's last case can show that all of them
 * passed, and only the run's last case that none did. */
void tt_waiving_apply(struct tt_waiving *waiving, struct tt_unit *unit)
{
    struct tt_point *point = &unit->point;
    bool has_failed = point->status == TT_FAILED;

    if (!waiving->waivers || point->status == TT_SKIPPED)
        return;
    waiving->has_any_passed = waiving->has_any_passed || !has_failed;
    for (size_t i = 0; i < waiving->waivers->count; i++) {
        struct tt_waiver_tally *tally = &waiving->tallies[i];

        if (!covers(waiving, i, point->item))
            continue;
        tally->failed += has_failed;
        tally->passed += !has_failed;
        if (!point->waiver && (has_failed || (tally->last == point->item && !tally->failed)))
            point->waiver = waiving->waivers->items[i].reason;
    }
    /* The waiver is for the fault that the message tells. */
    if (point->waiver && unit->now.fault_count > 1 &&
        unit->now.faults[0].kind != TT_FAULT_SIDE_EFFECT) {
        point->waiver = NULL;
        point->message = tt_arena_printf(
            &point->arena, "%s (not waived, as another setting changed too)", point->message);
    }
    if (point->waiver && point->item == waiving->last && !waiving->has_any_passed) {
        point->waiver = NULL;
        point->message = tt_arena_printf(&point->arena, "%s (not waived, as no case has passed)",
                                         point->message);
    }
    for (size_t i = 0; has_failed && point->waiver && i < waiving->waivers->count; i++)
        waiving->tallies[i].waived += covers(waiving, i, point->item);
}

static bool names_a_case(const struct tt_waiver *waiver, const struct tt_suite *suite)
{
    for (size_t i = 0; i < suite->case_count; i++) {
        if (tt_waiver_names(waiver, suite->cases[i].id))
            return true;
    }
    return false;
}

static const char *why_outdated(const struct tt_waiving *waiving, size_t index,
                                struct tt_unit *unit)
{
    const struct tt_waiver *waiver = &waiving->waivers->items[index];
    const struct tt_waiver_tally *tally = &waiving->tallies[index];
    struct tt_arena *arena = &unit->point.arena;

    if (!names_a_case(waiver, unit->suite))
        return tt_arena_printf(arena, "it matches no case of %s", unit->suite->name);
    if (!tt_waiver_is_for(waiver, waiving->firmware))
        return tt_arena_printf(arena, "it is for firmware %s, and the unit reports %s",
                               waiver->firmware, waiving->firmware ? waiving->firmware : "none");
    if (tally->failed || !tally->passed)
        return NULL;
    return tally->passed == 1
               ? "its one case that ran passed"
               : tt_arena_printf(arena, "all %zu of its cases that ran passed", tally->passed);
}

struct tt_words tt_waiving_outdated(const struct tt_waiving *waiving, struct tt_unit *unit)
{
    struct tt_arena *arena = &unit->point.arena;
    struct tt_words sentences = {0};

    for (size_t i = 0; waiving->waivers && i < waiving->waivers->count; i++) {
        const struct tt_waiver *waiver = &waiving->waivers->items[i];
        const char *why = why_outdated(waiving, i, unit);

        if (why)
            *TT_APPEND(arena, sentences.items, sentences.count) =
                tt_arena_printf(arena, "%s:%u: the waiver for %s no longer applies: %s",
                                waiver->position.file, waiver->position.line, waiver->cases, why);
    }
    return sentences;
}

static bool covers_every_case(const struct tt_waiving *waiving, size_t index,
                              const struct tt_suite *suite)
{
    for (size_t i = 0; i < suite->case_count; i++) {
        if (!covers(waiving, index, &suite->cases[i]))
            return false;
    }
    /* To name the only case of a suite is not broad. */
    return strchr(waiving->waivers->items[index].cases, '*') != NULL;
}

struct tt_words tt_waiving_broad(const struct tt_waiving *waiving, struct tt_unit *unit)
{
    struct tt_arena *arena = &unit->point.arena;
    struct tt_words sentences = {0};

    for (size_t i = 0; waiving->waivers && i < waiving->waivers->count; i++) {
        const struct tt_waiver *waiver = &waiving->waivers->items[i];
        size_t waived = waiving->tallies[i].waived;
        bool is_total = covers_every_case(waiving, i, unit->suite);

        if (is_total || waived >= MANY_FAILURES)
            *TT_APPEND(arena, sentences.items, sentences.count) =
                tt_arena_printf(arena, "%s:%u: the waiver for %s %s %zu failure%s",
                                waiver->position.file, waiver->position.line, waiver->cases,
                                is_total ? "covers every case, and waived" : "is broad: it waived",
                                waived, waived == 1 ? "" : "s");
    }
    return sentences;
}
