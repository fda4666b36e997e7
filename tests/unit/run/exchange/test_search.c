#include "run/exchange/search.h"
#include "run/operations/undo_log.h"
#include "tests/unit/run/fixture.h"

RUN_TEST(other_rates_are_tried_only_in_a_search_of_all)
{
    OPEN(PLACE);
    identify();
    fake_set("baud", "19200");
    assert_false(tt_search_unit(unit, false));
    assert_int_equal(tt_unit_place(unit)->line.baud, 9600);
    assert_true(tt_search_unit(unit, true));
    assert_int_equal(tt_unit_place(unit)->line.baud, 19200);
    assert_writes("");
}

RUN_TEST(a_unit_that_is_starting_is_left_alone_for_its_least_time)
{
    OPEN_PARTS(BASIC);

    uint64_t earliest_us = now_us() + TT_SECONDS(1);

    tt_contact_restart(unit->contact, (struct tt_boot){earliest_us, earliest_us + 1, true});
    assert_true(tt_search_unit(unit, false));
    assert_in_range(now_us(), earliest_us, earliest_us + TT_MS(50));
    assert_requests("PING");
}

RUN_TEST(what_answers_at_another_address_must_have_the_serial_number)
{
    OPEN_PARTS(BASIC);
    identify();
    assert_true(tt_undo_log_before_change(unit));
    tt_contact_visit(unit->contact,
                     (struct tt_location){unit->suite->modes, {bench.place.line, "7"}});
    fake_set("address", "7");
    fake_set("serial", "5678");
    assert_false(tt_search_unit(unit, false));
    assert_string_equal(tt_unit_place(unit)->address, "1");
    fake_set("serial", "1234");
    assert_true(tt_search_unit(unit, false));
    assert_string_equal(tt_unit_place(unit)->address, "7");
}
