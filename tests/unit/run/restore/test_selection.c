#include "run/restore/selection.h"
#include "tests/unit/run/fixture.h"

static const char TABLE[] =
    "allow: {risky: may spoil the unit}\n"
    "parameters:\n"
    "  lock: {code: lock, picture: '9', write: true}\n"
    "  span: {code: span, picture: '9', write: true, write-while: {lock: 0}, changes: [offset]}\n"
    "  trim: {code: trim, picture: '9', write: user, read: user}\n"
    "  wind: {code: wind, picture: '9'}\n";

static unsigned effects;

static void open_case(const char *keys)
{
    OPEN(STORAGE, LEVELS, TABLE, tt_arena_printf(&scratch, "cases: [{id: ranges/one, %s}]", keys));
}

static const char *selected(enum tt_urgency urgency)
{
    const struct tt_snapshot_selection selection =
        tt_snapshot_select(unit, &plan, &(struct tt_expectations){0});
    struct tt_words names = {0};

    effects = selection.effects;
    for (size_t i = 0; i < unit->suite->parameter_count; i++) {
        if (selection.urgencies[i] == urgency)
            *TT_APPEND(&scratch, names.items, names.count) = unit->suite->parameters[i].row.name;
    }
    return join(names);
}

RUN_TEST(the_full_level_needs_every_setting_that_is_read_without_a_key)
{
    open_case("steps: [{read: gain}]");
    assert_string_equal(selected(TT_NEEDED), "gain | offset | lock | span");
}

RUN_TEST(the_eol_level_needs_what_a_write_can_touch_and_watches_the_rest)
{
    open_case("steps: [{write: span, value: 1}]");
    plan.selection.is_eol = true;
    assert_string_equal(selected(TT_NEEDED), "offset | lock | span");
    assert_string_equal(selected(TT_WATCHED), "gain");
    assert_int_equal(effects, 0);
}

RUN_TEST(a_restart_needs_every_setting_unless_its_case_is_barred)
{
    open_case("allow: risky, steps: [{do: reset}]");
    plan.selection.is_eol = true;
    assert_string_equal(selected(TT_NEEDED), "");
    assert_string_equal(selected(TT_WATCHED), "");
    bench.allows_all = true;
    assert_string_equal(selected(TT_NEEDED), "gain | offset | lock | span | trim");
    assert_int_equal(effects, TT_EFFECT_RESTART);
}

RUN_TEST(a_bench_setting_is_needed_first)
{
    OPEN("bench: {offset: 0}");
    assert_string_equal(selected(TT_NEEDED_FOR_BENCH), "offset");
}

RUN_TEST(the_estimate_counts_waits_restarts_and_four_requests_a_write)
{
    open_case("steps: [{wait: 2s}, {write: gain, value: 1}, {do: reset}]");
    unit->counts.exchange_us = TT_MS(10);
    assert_int_equal(tt_snapshot_estimate_us(unit, &plan), TT_MS(2000 + 40 + 1010));
}
