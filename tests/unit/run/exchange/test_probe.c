#include "run/exchange/connect.h"
#include "run/exchange/probe.h"
#include "tests/unit/run/fixture.h"

static const struct tt_place SEVEN = {{9600, 8, 'N', 1}, "7"};

static bool is_at(const struct tt_place *place)
{
    struct tt_call probe;

    return tt_probe_answers(unit, (struct tt_location){unit->suite->modes, *place}, 0, &probe);
}

RUN_TEST(the_place_that_answers_becomes_the_units)
{
    OPEN_PARTS(BASIC);
    assert_false(is_at(&SEVEN));
    assert_string_equal(tt_unit_place(unit)->address, "1");
    fake_set("address", "7");
    assert_true(is_at(&SEVEN));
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

static const char PARROT[] = "dialect: {probe: {send: '0;', expect: '0;'}}\n"
                             "cases: [{id: identity/any, steps: [{send: 'V;', expect: 'OK;'}]}]\n";
static bool has_echo;
static bool has_unit;

static bool echo_and_answer(const struct tt_bytes *request, struct tt_bytes *reply)
{
    uint8_t last = request->data[request->size - 1];

    tt_bytes_append(reply, &last, has_echo);
    tt_bytes_append_text(reply, has_unit && last == ';' ? "0;" : "");
    return true;
}

static bool connects(bool echo, bool answer)
{
    OPEN_PARTS(PARROT);
    has_echo = echo;
    has_unit = answer;
    fake.respond = echo_and_answer;
    return tt_connect(unit, &(bool){false});
}

RUN_TEST(a_reply_that_equals_the_probe_is_no_echo)
{
    assert_true(connects(false, true));
    assert_false(unit->channel.echoes);
}

RUN_TEST(such_a_reply_is_found_behind_an_echo)
{
    assert_true(connects(true, true));
    assert_true(unit->channel.echoes);
}

RUN_TEST(the_echo_of_such_a_probe_is_no_unit)
{
    assert_false(connects(true, false));
    assert_contains(unit->halt.message, "only an echo was heard");
}
