#include "run/operations/levels.h"
#include "tests/unit/run/fixture.h"

RUN_TEST(a_level_is_entered_only_if_the_unit_may_not_be_there)
{
    OPEN(LEVELS);
    assert_true(tt_level_reach(unit, TT_LEVEL_AS_NEEDED, 0));
    assert_true(tt_level_reach(unit, TT_LEVEL_CURRENT, 1));
    assert_writes("");
    assert_true(tt_level_reach(unit, TT_LEVEL_AS_NEEDED, 1));
    assert_true(tt_level_reach(unit, 1, 0));
    assert_writes("level=1");
    wait_ms(40000);
    assert_true(tt_level_reach(unit, 1, 0));
    assert_writes("level=1");
}

RUN_TEST(a_level_is_unknown_after_a_wrong_reply_and_the_users_key_stays_hidden)
{
    tt_bindings_set(&bench.keys, &scratch, "factory", tt_value_parse("31415"));
    OPEN(LEVELS);
    assert_true(tt_level_enter(unit, 1));
    assert_false(tt_level_enter(unit, 2));
    assert_writes("level=1 level=31415");
    assert_int_equal(tt_contact_level(unit->contact), TT_LEVEL_UNKNOWN);
    assert_null(strstr(unit->point.sent, "31415"));
    assert_null(strstr(tt_bytes_text(&unit->channel.transcript.lines), "31415"));
}

RUN_TEST(a_level_that_is_read_must_be_the_expected_one)
{
    OPEN(LEVELS);
    fake_set("level", "1");
    assert_true(tt_level_read(unit, TT_LEVEL_UNKNOWN));
    assert_int_equal(tt_contact_level(unit->contact), 1);
    assert_false(tt_level_read(unit, 0));
    assert_point("wrong-state: the access level: it is 'user', not 'locked'");
}
