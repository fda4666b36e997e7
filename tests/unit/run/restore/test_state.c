#include "run/restore/state.h"
#include "tests/unit/run/fixture.h"

static void open_state(void)
{
    OPEN("state:\n"
         "  read: [{send: '{address}:state?;', expect: 'state={?state:9};'}]\n"
         "  enter: [{send: '{address}:state={first-state};', expect: 'OK;'}]\n"
         "cases:\n"
         "  - {id: ranges/read, steps: [{read: gain}]}\n"
         "  - {id: ranges/write, steps: [{write: gain, value: 7}]}\n");
    fake_set("state", "1");
}

RUN_TEST(the_state_is_at_stake_only_if_a_case_can_change_the_unit)
{
    open_state();
    assert_true(tt_state_is_at_stake(unit, &plan));
    plan.count = 1;
    assert_false(tt_state_is_at_stake(unit, &plan));
}

RUN_TEST(the_state_is_entered_only_if_it_differs_and_is_read_back)
{
    open_state();
    assert_true(tt_state_note_first(unit));
    assert_null(tt_state_put_back(unit));
    assert_writes("");
    fake_set("state", "2");
    fake_reply("state=1", "OK;", 1);
    assert_string_equal(tt_state_put_back(unit), "its state is 2, and was 1");
    assert_null(tt_state_put_back(unit));
    assert_string_equal(fake_live("state"), "1");
}

RUN_TEST(a_move_that_is_not_yet_in_force_halts_the_run)
{
    OPEN(STORAGE,
         "parameters:\n"
         "  node: {code: node, picture: '9', range: 1..9, write: true, controls: address,\n"
         "         applies: saved}\n");
    tt_settings_note_read(unit->settings, parameter("node"), tt_value_number(1));
    assert_true(tt_state_is_settled(unit));
    tt_settings_note_read(unit->settings, parameter("node"), tt_value_number(2));
    assert_false(tt_state_is_settled(unit));
    assert_contains(unit->halt.message, "node is 2, but the unit answers at 9600 8N1, address 1");
}
