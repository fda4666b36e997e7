#include "run/exchange/attempt.h"
#include "tests/unit/run/fixture.h"

/* The case is one step, which runs on a unit that is identified. */
static void open_step(const char *step)
{
    OPEN(tt_arena_printf(&scratch, "cases: [{id: syntax/step, steps: [%s]}]", step));
    identify();
}

RUN_TEST(a_refusal_that_was_not_due_is_named)
{
    open_step("{write: gain, value: 7}");
    fake_reply("gain=7", "ERR;", 1);
    assert_false(run_steps("syntax/step"));
    assert_point("refused: gain: answered with the range refusal");
}

RUN_TEST(a_write_that_should_be_refused_is_told_with_the_manuals_range)
{
    open_step("{write: offset, value: 11, outcome: range}");
    assert_false(run_steps("syntax/step"));
    assert_point("not-refused: offset: accepted 11; the manual allows 0..10");
}

RUN_TEST(a_reply_that_breaks_a_rule_is_a_wrong_value)
{
    open_step("{send: '1:gain?;', expect: 'gain={?n:999};', rules: [n < 100]}");
    assert_false(run_steps("syntax/step"));
    assert_contains(describe_point(), "wrong-value: n is ");
}

RUN_TEST(a_busy_unit_is_asked_again_until_the_dialects_timeout)
{
    open_step("{read: gain}");
    fake_reply("gain?", "BUSY;", 5);
    assert_false(run_steps("syntax/step"));
    assert_point("busy: gain: still busy after 3 tries");
    assert_true(run_steps("syntax/step"));
    assert_int_equal(unit->counts.retries, 4);
}

RUN_TEST(a_reply_that_need_not_come_may_come_late_once)
{
    open_step("{send: '1:NUDGE;', expect: ['', 'OK;'], probe: false}, {read: gain}");
    fake_reply("NUDGE", "", ALWAYS);
    fake_reply("gain?", "OK;gain=100;", 1);
    fake_reply("gain?", "OK;OK;gain=100;", 1);
    assert_true(run_steps("syntax/step"));
    assert_false(run_steps("syntax/step"));
}

RUN_TEST(a_request_that_met_a_late_reply_is_sent_again_once)
{
    open_step("{wait: 1s}, {send: '1:NUDGE;', expect: ['', 'OK;']}");
    fake_reply("NUDGE", "", ALWAYS);
    fake_reply("PING", "OK;", 1);
    assert_true(run_steps("syntax/step"));
    assert_int_equal(unit->counts.retries, 1);
    fake_reply("PING", "OK;", 1);
    fake_reply("PING", "", ALWAYS);
    assert_false(run_steps("syntax/step"));
}

RUN_TEST(a_request_that_spells_a_neighbours_address_is_not_sent)
{
    const char *neighbours[] = {"7"};

    open_step("{send: '7:gain?;', outcome: silence}");
    bench.neighbours = (struct tt_words){neighbours, 1};
    assert_false(run_steps("syntax/step"));
    assert_point("skipped: another unit on the line listens at address 7");
    assert_requests("");
}

static const char *damaged(enum tt_damage_kind kind, long position)
{
    struct tt_bytes request = {0};

    tt_bytes_append_text(&request, "ABDD");

    bool is_done = tt_call_damage(&(struct tt_damage){kind, position, NULL}, &request);
    const char *text = tt_arena_copy(&scratch, request.data, request.size);

    tt_bytes_free(&request);
    return is_done ? text : "impossible";
}

RUN_TEST(damage_changes_the_request_or_is_refused)
{
    assert_string_equal(damaged(TT_DAMAGE_CUT, 2), "AB");
    assert_string_equal(damaged(TT_DAMAGE_FLIP, 2), "ACDD");
    assert_string_equal(damaged(TT_DAMAGE_SWAP, 1), "BADD");
    assert_string_equal(damaged(TT_DAMAGE_SWAP, 3), "impossible");
    assert_string_equal(damaged(TT_DAMAGE_FLIP, 5), "impossible");
}
