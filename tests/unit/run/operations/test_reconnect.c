#include "run/operations/reconnect.h"
#include "run/operations/undo_log.h"
#include "tests/unit/run/fixture.h"

static void open_lost(void)
{
    OPEN(PLACE);
    take_snapshot();
    tt_contact_lose(unit->contact);
}

RUN_TEST(a_lost_unit_is_found_and_proven_once)
{
    open_lost();
    assert_true(tt_reconnect(unit));
    assert_true(tt_reconnect(unit));
    assert_requests("PING serial?");
}

RUN_TEST(a_unit_that_stays_silent_fails_and_halts_the_run)
{
    open_lost();
    fake.is_silent = true;
    assert_false(tt_reconnect(unit));
    assert_point("lost-contact: stopped answering");
    assert_true(tt_unit_is_halted(unit));
}

RUN_TEST(another_unit_halts_the_run_and_fails_nothing)
{
    open_lost();
    fake_set("serial", "5678");
    assert_false(tt_reconnect(unit));
    assert_contains(unit->halt.message, "another unit took the place");
    assert_point("passed");
}

RUN_TEST(a_unit_that_restarts_at_the_wrong_rate_is_found_and_fails)
{
    open_lost();
    tt_contact_restart(unit->contact, (struct tt_boot){now_us(), now_us(), true});
    fake_set("baud", "19200");
    assert_false(tt_reconnect(unit));
    assert_contains(describe_point(), "wrong-state: restarted at 19200 8N1");
    assert_int_equal(setting("baud")->doubt, TT_DOUBT_CHANGED);
    assert_false(tt_unit_is_halted(unit));
}

static bool cycle_power(const struct tt_bench *from, struct tt_error *error)
{
    (void)from;
    (void)error;
    fake.is_silent = false;
    return true;
}

RUN_TEST(a_relay_revives_a_changed_unit_that_hangs)
{
    open_lost();
    assert_true(tt_undo_log_without_proof(unit));
    bench.power_cycle = cycle_power;
    fake.is_silent = true;
    assert_true(tt_reconnect(unit));
    assert_point("lost-contact: stopped answering until its power was cycled");
}
