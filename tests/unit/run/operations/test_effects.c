#include "run/operations/effects.h"
#include "run/operations/gates.h"
#include "tests/unit/run/fixture.h"

static const char RESTART[] = "cases: [{id: persistence/restart, steps: [{do: reset}]}]";

RUN_TEST(a_restart_takes_the_unit_to_its_stored_place_and_locks_it)
{
    OPEN(STORAGE, PLACE, LEVELS, RESTART);
    take_snapshot();
    assert_true(tt_gates_set(unit, parameter("baud"), tt_value_number(19200)));
    tt_contact_set_level(unit->contact, 1);
    tt_effects_note(unit, unit->suite->restart, TT_EFFECT_RESTART, true);
    assert_int_equal(tt_unit_place(unit)->line.baud, 9600);
    assert_int_equal(tt_contact_level(unit->contact), 0);
    assert_true(tt_contact_boot(unit->contact).is_place_certain);
    assert_int_equal(tt_contact_boot(unit->contact).latest_us,
                     unit->channel.sent_us + TT_SECONDS(3));
}

RUN_TEST(a_restart_that_is_not_confirmed_leaves_place_and_level_open)
{
    OPEN(STORAGE, LEVELS, RESTART);
    take_snapshot();
    tt_effects_note(unit, NULL, TT_EFFECT_RESTART, false);
    assert_true(tt_contact_is_starting(unit->contact));
    assert_false(tt_contact_boot(unit->contact).is_place_certain);
    assert_int_equal(tt_contact_level(unit->contact), TT_LEVEL_UNKNOWN);
}

RUN_TEST(a_load_is_journalled_with_the_factorys_place)
{
    OPEN(STORAGE);
    keep_journal();
    bench.place.address[0] = '3';
    fake_set("address", "3");
    reopen();
    take_snapshot();
    assert_true(tt_effects_prepare(unit, TT_EFFECT_LOAD));
    assert_string_equal(journal_from("place"), "place main 9600 8N1 3 | place main 9600 8N1 1 | "
                                               "begun yes | store changed");
    tt_effects_note(unit, NULL, TT_EFFECT_LOAD, true);
    assert_true(tt_contact_needs_search(unit->contact));
    assert_int_equal(setting("gain")->doubt, TT_DOUBT_CHANGED);
}

RUN_TEST(a_mode_replaces_only_the_parts_of_a_place_that_it_forces)
{
    const struct tt_mode mode = {.forced.line = {0, 7, 'E', 1}};
    const struct tt_place place = {{19200, 8, 'N', 1}, "3"};
    const struct tt_place there = tt_effects_place_in(&mode, place);

    assert_true(tt_place_equal(&there, &(struct tt_place){{19200, 7, 'E', 1}, "3"}));
}
