#include "run/exchange/identity.h"
#include "tests/unit/run/fixture.h"

static void open_with_serial(const char *serial)
{
    OPEN(SERVICE);
    fake_set("serial", serial);
    take_snapshot();
}

static void miss_replies(int count)
{
    while (count--)
        tt_contact_note_no_reply(unit->contact);
}

RUN_TEST(only_a_unit_that_was_out_of_contact_is_asked)
{
    open_with_serial("1234");
    assert_true(tt_identity_prove(unit));
    assert_requests("");
    wait_ms(600);
    assert_true(tt_identity_prove(unit));
    assert_true(tt_identity_prove(unit));
    assert_requests("serial?");
}

RUN_TEST(another_serial_number_halts_the_run)
{
    open_with_serial("1234");
    miss_replies(1);
    fake_set("serial", "5678");
    assert_false(tt_identity_prove(unit));
    assert_contains(unit->halt.message, "another unit took the place of the one under test");
    assert_string_equal(tt_contact_other_unit(unit->contact),
                        "its serial number is 5678, not 1234");
    assert_requests("serial? serial?");
}

RUN_TEST(a_serial_number_that_is_garbled_once_is_not_another_unit)
{
    open_with_serial("1234");
    miss_replies(1);
    fake_reply("serial?", "serial=1284;", 1);
    assert_true(tt_identity_prove(unit));
    assert_requests("serial? serial?");
}

RUN_TEST(long_serial_numbers_are_compared_to_the_last_digit)
{
    open_with_serial("12345678901234567890");
    miss_replies(1);
    fake_set("serial", "12345678901234567891");
    assert_false(tt_identity_prove(unit));
}

RUN_TEST(a_unit_that_no_longer_tells_its_serial_number_is_not_proven)
{
    open_with_serial("1234");
    miss_replies(1);
    fake_reply("serial?", "ERR;", ALWAYS);
    assert_false(tt_identity_prove(unit));
    assert_int_equal(unit->point.status, TT_FAILED);
    assert_int_equal(tt_contact_state(unit->contact), TT_CONTACT_LOST);
    assert_false(tt_unit_is_halted(unit));
}

RUN_TEST(a_shared_serial_number_is_backed_by_the_settings_after_an_absence)
{
    open_with_serial("0000");
    miss_replies(2);
    assert_true(tt_identity_prove(unit));
    assert_int_equal(unit->counts.unproven_returns, 1);

    miss_replies(2);
    fake_set("offset", "6");
    assert_false(tt_identity_prove(unit));
    assert_contains(unit->halt.message, "its offset is 6, not 5");
}

RUN_TEST(a_shared_serial_number_is_backed_by_the_rest_of_the_identity)
{
    open_with_serial("0000");
    miss_replies(2);
    fake_set("firmware", "3.1");
    assert_false(tt_identity_prove(unit));
    assert_contains(unit->halt.message, "its firmware is 3.1, not 2.0");
}

RUN_TEST(in_another_mode_a_new_unit_gives_itself_away_by_answering)
{
    open_with_serial("1234");
    tt_contact_set_location(unit->contact,
                            (struct tt_location){unit->suite->modes + 1, bench.place});
    fake.is_in_service = true;
    miss_replies(1);
    assert_true(tt_identity_prove(unit));
    assert_int_equal(tt_contact_dropout(unit->contact, now_us()), TT_DROPOUT_PAUSE);

    fake.is_in_service = false;
    fake_set("serial", "5678");
    miss_replies(1);
    assert_false(tt_identity_prove(unit));
}

RUN_TEST(a_search_may_meet_a_neighbour_without_halting_the_run)
{
    open_with_serial("1234");
    assert_true(tt_identity_has_serial(unit));
    fake_set("serial", "5678");
    assert_false(tt_identity_has_serial(unit));
    assert_false(tt_unit_is_halted(unit));
}

RUN_TEST(the_serial_numbers_of_blank_memory_are_not_unique)
{
    const char *const blank[] = {"", "0000", "00-00", "FFFF", "99999", "65535", "4294967295"};

    for (size_t i = 0; i < sizeof(blank) / sizeof(*blank); i++)
        assert_false(tt_identity_is_unique(blank[i]));
    assert_true(tt_identity_is_unique("0001"));
    assert_true(tt_identity_is_unique("F0"));
}
