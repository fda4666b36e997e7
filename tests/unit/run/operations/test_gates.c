#include "run/operations/gates.h"
#include "tests/unit/run/fixture.h"

static void open_gates(void)
{
    OPEN("parameters:\n"
         "  lock: {code: lock, picture: '9', range: 0..1, write: true}\n"
         "  edit: {code: edit, picture: '9', range: 0..1, write: true, write-while: {lock: 0}}\n"
         "  span: {code: span, picture: '9', range: 0..9, write: true, write-while: {edit: 1}}\n");
    fake_set("lock", "1");
    fake_set("edit", "0");
    fake_set("span", "3");
    take_snapshot();
    unit->pace = TT_PACE_SPARE_TIME;
}

RUN_TEST(the_outer_gate_is_opened_first_and_closed_last)
{
    open_gates();
    assert_int_equal(tt_gates_depth(parameter("span")), 2);
    assert_true(tt_gates_set(unit, parameter("span"), tt_value_number(4)));
    assert_writes("lock=0 edit=1 span=4 edit=0 lock=1");
}

RUN_TEST(a_restore_leaves_the_gates_open_for_the_next_setting)
{
    open_gates();
    unit->phase = TT_PHASE_RESTORE;
    assert_true(tt_gates_set(unit, parameter("span"), tt_value_number(4)));
    assert_true(tt_gates_set(unit, parameter("span"), tt_value_number(5)));
    assert_writes("lock=0 edit=1 span=4 span=5");
}

RUN_TEST(nothing_is_written_behind_a_gate_that_does_not_open)
{
    open_gates();
    fake_reply("lock=0", "OK;", ALWAYS);
    assert_false(tt_gates_set(unit, parameter("span"), tt_value_number(4)));
    assert_writes("lock=0");
}
