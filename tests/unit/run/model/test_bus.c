#include "run/model/bus.h"
#include "tests/unit/run/fixture.h"

static const char *neighbours[] = {"07"};

RUN_TEST(an_address_is_shared_only_on_a_line_with_neighbours)
{
    OPEN_PARTS(BASIC);
    assert_false(tt_bus_is_shared(unit, "0"));
    bench.neighbours = (struct tt_words){neighbours, 1};
    assert_true(tt_bus_is_shared(unit, "0"));
    assert_true(tt_bus_is_shared(unit, "7"));
    assert_false(tt_bus_is_shared(unit, "1"));
}

RUN_TEST(neighbours_bar_a_load_and_a_mode_without_addresses)
{
    OPEN(SERVICE, "modes:\n"
                  "  console:\n"
                  "    dialect: {probe: {send: '?;', expect: '>'}}\n"
                  "    enter: [{send: '{address}:CONSOLE;', expect: 'OK;'}]\n"
                  "    leave: [{send: 'QUIT;', expect: 'OK;'}]\n");

    const struct tt_mode *console = tt_suite_mode(unit->suite, "console");

    assert_null(tt_bus_bars(unit, console, TT_EFFECT_LOAD));
    bench.neighbours = (struct tt_words){neighbours, 1};
    assert_contains(tt_bus_bars(unit, console, 0), "a mode without the unit's own address");
    assert_contains(tt_bus_bars(unit, unit->suite->modes, TT_EFFECT_LOAD), "may replace");
    assert_null(tt_bus_bars(unit, tt_suite_mode(unit->suite, "service"), TT_EFFECT_RESTART));
}
