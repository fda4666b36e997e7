#include "run/model/contact.h"
#include "tests/unit/run/fixture.h"

static const struct tt_place HOME = {{9600, 8, 'N', 1}, "1"};
static const struct tt_place AWAY = {{19200, 8, 'N', 1}, "1"};
static const uint64_t START_US = TT_SECONDS(10);

static struct tt_contact *proven_contact(void)
{
    struct tt_contact *contact = tt_contact_new(&scratch, (struct tt_location){.place = HOME});

    tt_contact_confirm_identity(contact, START_US);
    return contact;
}

RUN_TEST(a_unit_that_is_starting_stays_so_until_it_is_found)
{
    struct tt_contact *contact = proven_contact();

    assert_false(tt_contact_needs_search(contact));
    tt_contact_restart(contact, (struct tt_boot){.earliest_us = 5, .latest_us = 9});
    tt_contact_lose(contact);
    assert_int_equal(tt_contact_state(contact), TT_CONTACT_STARTING);
    assert_true(tt_contact_needs_search(contact));
    assert_int_equal(tt_contact_boot(contact).latest_us, 9);

    tt_contact_find(contact);
    assert_int_equal(tt_contact_state(contact), TT_CONTACT_FOUND);
    assert_int_equal(tt_contact_boot(contact).latest_us, 0);
    assert_int_equal(tt_contact_dropout(contact, START_US), TT_DROPOUT_PAUSE);
}

RUN_TEST(a_switch_outlasts_a_restart_and_ends_with_the_unit_lost)
{
    struct tt_contact *contact = proven_contact();

    tt_contact_set_level(contact, 1);
    tt_contact_begin_switch(contact, true);
    assert_int_equal(tt_contact_state(contact), TT_CONTACT_SWITCHING);
    tt_contact_restart(contact, (struct tt_boot){0});
    assert_true(tt_contact_is_switching(contact));
    tt_contact_find(contact);
    assert_int_equal(tt_contact_state(contact), TT_CONTACT_SWITCHING);

    tt_contact_end_switch(contact);
    assert_int_equal(tt_contact_state(contact), TT_CONTACT_LOST);
    assert_int_equal(tt_contact_level(contact), TT_LEVEL_UNKNOWN);
}

RUN_TEST(half_a_second_without_a_reply_is_a_pause_that_no_later_reply_ends)
{
    struct tt_contact *contact = proven_contact();
    uint64_t late_us = START_US + TT_MS(500) + 1;

    assert_int_equal(tt_contact_dropout(contact, late_us - 1), TT_DROPOUT_NONE);
    assert_int_equal(tt_contact_dropout(contact, late_us), TT_DROPOUT_PAUSE);
    tt_contact_note_request(contact, late_us);
    tt_contact_note_reply(contact, late_us);
    assert_int_equal(tt_contact_dropout(contact, late_us), TT_DROPOUT_PAUSE);
    tt_contact_confirm_identity(contact, late_us);
    assert_int_equal(tt_contact_dropout(contact, late_us), TT_DROPOUT_NONE);
}

RUN_TEST(only_two_missed_replies_in_a_row_are_an_absence)
{
    struct tt_contact *contact = proven_contact();

    tt_contact_note_no_reply(contact);
    tt_contact_note_reply(contact, START_US);
    tt_contact_note_no_reply(contact);
    assert_int_equal(tt_contact_dropout(contact, START_US), TT_DROPOUT_MISSED);
    tt_contact_note_no_reply(contact);
    tt_contact_doubt_identity(contact);
    assert_int_equal(tt_contact_dropout(contact, START_US), TT_DROPOUT_ABSENCE);
}

RUN_TEST(another_unit_is_remembered_until_the_first_proves_itself)
{
    struct tt_contact *contact = proven_contact();

    tt_contact_reject_identity(contact, "it is blue");
    assert_int_equal(tt_contact_state(contact), TT_CONTACT_LOST);
    tt_contact_find(contact);
    assert_string_equal(tt_contact_other_unit(contact), "it is blue");
    assert_int_equal(tt_contact_dropout(contact, START_US), TT_DROPOUT_ABSENCE);
    tt_contact_confirm_identity(contact, START_US);
    assert_null(tt_contact_other_unit(contact));
}

RUN_TEST(a_unit_can_be_moved_to_its_previous_place)
{
    struct tt_contact *contact = proven_contact();

    tt_contact_move(contact, &AWAY);
    tt_contact_move(contact, tt_contact_previous_place(contact));
    assert_true(tt_place_equal(&tt_contact_location(contact)->place, &HOME));
    assert_true(tt_place_equal(tt_contact_previous_place(contact), &AWAY));
}

RUN_TEST(each_location_is_listed_once_and_oldest_first)
{
    struct tt_contact *contact = proven_contact();
    const struct tt_mode other = {0};

    tt_contact_visit(contact, (struct tt_location){NULL, AWAY});
    tt_contact_visit(contact, (struct tt_location){NULL, HOME});
    tt_contact_visit(contact, (struct tt_location){NULL, AWAY});
    tt_contact_visit(contact, (struct tt_location){&other, AWAY});
    assert_int_equal(tt_contact_visited(contact)->count, 3);
    assert_true(tt_place_equal(&tt_contact_visited(contact)->items[1].place, &HOME));
}

RUN_TEST(latency_rises_at_once_and_falls_slowly)
{
    struct tt_contact *contact = proven_contact();

    tt_contact_note_latency(contact, 8000);
    assert_int_equal(tt_contact_latency_us(contact), 8000);
    tt_contact_note_latency(contact, 0);
    assert_in_range(tt_contact_latency_us(contact), 6000, 7999);
}
