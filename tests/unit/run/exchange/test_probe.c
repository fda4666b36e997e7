#include "run/exchange/probe.h"
#include "tests/unit/run/fixture.h"

static const struct tt_place SEVEN = {{9600, 8, 'N', 1}, "7"};

RUN_TEST(the_place_that_answers_becomes_the_units)
{
    OPEN_PARTS(BASIC);
    assert_false(tt_probe_is_at(unit, &SEVEN, 0));
    assert_string_equal(tt_unit_place(unit)->address, "1");
    fake_set("address", "7");
    assert_true(tt_probe_is_at(unit, &SEVEN, 0));
    assert_string_equal(tt_unit_place(unit)->address, "7");
    assert_point("passed");
}

RUN_TEST(the_very_next_probe_after_silence_must_be_answered)
{
    OPEN_PARTS(BASIC);
    fake_reply("PING", "", 1);
    assert_false(tt_probe_after_silence(unit, &(struct tt_piece){0}, false));
    assert_point("no-reply: the request after the silence: no reply within 1000 ms");
}

RUN_TEST(a_free_address_is_probed_only_once)
{
    OPEN_PARTS(BASIC);
    assert_false(tt_probe_is_address_taken(unit, &SEVEN));
    assert_false(tt_probe_is_address_taken(unit, &SEVEN));
    assert_requests("7:PING");
}

RUN_TEST(any_answer_shows_that_an_address_is_taken)
{
    OPEN_PARTS(BASIC);
    fake_set("address", "7");
    fake_reply("PING", "what;", ALWAYS);
    assert_true(tt_probe_is_address_taken(unit, &SEVEN));
    assert_false(tt_contact_is_address_free(unit->contact, "7"));
}
