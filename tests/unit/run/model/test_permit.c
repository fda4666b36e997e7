#include "run/model/permit.h"
#include "tests/unit/run/fixture.h"

static const char GUARDED[] =
    "allow: {risky: may spoil the unit}\n"
    "options: {heater: {when: firmware == 2, absent: no heater, present: a heater}}\n"
    "parameters:\n"
    "  span: {code: span, picture: number, range: 0..9, write: true, allow: risky}\n"
    "  trim: {code: trim, picture: number, range: 0..9, write: factory}\n"
    "cases:\n"
    "  - {id: ranges/read, steps: [{read: span}]}\n"
    "  - {id: ranges/span, steps: [{write: span, value: 1}]}\n"
    "  - {id: ranges/trim, steps: [{write: trim, value: 1}]}\n"
    "  - {id: behaviour/warm, needs: heater, steps: [{read: gain}]}\n"
    "  - {id: behaviour/cold, needs: not heater, steps: [{read: gain}]}\n"
    "  - {id: persistence/save, steps: [{do: save}]}\n";

static const char *reason(const char *id)
{
    return tt_permit_case(unit, find_case(id));
}

RUN_TEST(the_class_of_a_parameter_bars_its_writes_but_not_its_reads)
{
    const char *allowed[] = {"risky"};

    OPEN(STORAGE, LEVELS, GUARDED);
    assert_null(reason("ranges/read"));
    assert_string_equal(reason("ranges/span"), "needs --allow risky (may spoil the unit)");
    assert_false(tt_permit_may_change(unit, find_case("ranges/span")));
    bench.allow = (struct tt_words){allowed, 1};
    assert_true(tt_permit_may_change(unit, find_case("ranges/span")));
    assert_false(tt_permit_may_change(unit, find_case("ranges/read")));
}

RUN_TEST(a_level_without_a_key_needs_the_users)
{
    OPEN(STORAGE, LEVELS, GUARDED);
    assert_string_equal(reason("ranges/trim"), "needs --key factory=KEY");
    tt_bindings_set(&bench.keys, &scratch, "factory", tt_value_parse("42"));
    reopen();
    assert_null(reason("ranges/trim"));
}

RUN_TEST(an_option_that_was_not_read_bars_the_cases_on_both_sides)
{
    OPEN(STORAGE, LEVELS, GUARDED);
    assert_string_equal(reason("behaviour/warm"), "the unit's options could not be read");
    assert_string_equal(reason("behaviour/cold"), "the unit's options could not be read");
    identify();
    assert_null(reason("behaviour/warm"));
    assert_string_equal(reason("behaviour/cold"), "a heater");
}

RUN_TEST(stored_settings_that_were_not_read_bar_a_save)
{
    OPEN(STORAGE, LEVELS, GUARDED);
    assert_null(reason("persistence/save"));
    tt_settings_take_stored(unit->settings, false);
    assert_contains(reason("persistence/save"), "the stored settings could not be read");
}
