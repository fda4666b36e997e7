#include "run/exchange/connect.h"
#include "tests/unit/run/fixture.h"

static bool refuses_probe;

RUN_TEST(a_unit_that_is_still_starting_is_waited_for)
{
    OPEN_PARTS(BASIC);
    fake_reply("PING", "", 2);
    assert_true(tt_connect(unit, &refuses_probe));
    assert_point("passed");
    assert_writes("");
}

RUN_TEST(a_silent_line_halts_the_run_and_fails_nothing)
{
    OPEN_PARTS(BASIC);
    fake.is_silent = true;
    assert_false(tt_connect(unit, &refuses_probe));
    assert_string_equal(unit->halt.message, "bench: no reply at 9600 8N1, address 1");
    assert_point("passed");
}

RUN_TEST(a_probe_that_is_nearly_right_is_the_units_fault)
{
    OPEN_PARTS(BASIC);
    fake_reply("PING", "PONG!", ALWAYS);
    assert_false(tt_connect(unit, &refuses_probe));
    assert_int_equal(unit->point.status, TT_FAILED);
    assert_false(tt_unit_is_halted(unit));
    assert_false(refuses_probe);
}

RUN_TEST(a_brief_look_is_one_probe_and_no_verdict)
{
    OPEN_PARTS(BASIC);
    fake_reply("PING", "", 1);
    assert_false(tt_connect_briefly(unit));
    assert_requests("PING");
    assert_true(tt_connect_briefly(unit));
    assert_point("passed");
}
