#include "run/operations/write.h"
#include "tests/unit/run/fixture.h"

static struct tt_call call;

static bool write_value(const char *name, double number)
{
    call = tt_call_for_parameter(unit, parameter(name), NULL, true);
    call.context.value = tt_value_number(number);
    return tt_write_call(&call);
}

static void assert_write_is_journalled(const char *request)
{
    if (strcmp(request, "baud=19200") != 0)
        return;
    assert_contains(journal_from("place"), "place main 19200 8N1 1");
    assert_string_equal(journal_from("begun"), "begun yes | write baud");
}

RUN_TEST(a_write_is_journalled_before_it_goes_out_and_the_line_follows_it)
{
    OPEN(PLACE);
    keep_journal();
    take_snapshot();
    fake.on_request = assert_write_is_journalled;
    assert_true(write_value("baud", 19200));
    assert_true(tt_write_read_back(&call));
    assert_requests("baud=19200 baud?");
}

RUN_TEST(a_write_that_is_accepted_and_not_made_fails_its_read_back)
{
    OPEN_PARTS(BASIC);
    take_snapshot();
    fake_reply("gain=7", "OK;", 1);
    assert_true(write_value("gain", 7));
    assert_false(tt_write_read_back(&call));
    assert_point("not-written: gain: accepted 7, but reads back 100");
}

RUN_TEST(a_write_that_is_refused_must_change_nothing)
{
    OPEN("cases: [{id: ranges/gain, steps: [{write: gain, value: 1001, outcome: range}]}]");
    take_snapshot();
    fake_side_effect("gain=1001", "gain", "1000");
    assert_false(run_steps("ranges/gain"));
    assert_point("written-anyway: gain: did not accept 1001, yet changed from 100 to 1000");
}

RUN_TEST(a_move_with_no_answer_leaves_the_unit_lost)
{
    OPEN(PLACE);
    take_snapshot();
    fake_reply("address=7", "", 1);
    assert_false(write_value("node", 7));
    assert_requests("7:PING address=7");
    assert_int_equal(tt_contact_state(unit->contact), TT_CONTACT_LOST);
    assert_int_equal(setting("node")->doubt, TT_DOUBT_CHANGED);
}

RUN_TEST(a_unit_is_not_given_a_neighbours_address)
{
    const char *neighbours[] = {"7"};

    OPEN(PLACE);
    take_snapshot();
    bench.neighbours = (struct tt_words){neighbours, 1};
    assert_false(write_value("node", 7));
    assert_point("skipped: another unit answers at address 7");
    assert_writes("");
}

RUN_TEST(only_a_write_that_is_stored_counts_as_an_eeprom_write)
{
    const char *const names[] = {"span", "output", "entry"};

    OPEN("parameters:\n"
         "  span: {code: span, picture: '9', range: 0..9, write: true}\n"
         "  output: {code: output, picture: '9', range: 0..9, write: true, volatile: true}\n"
         "  entry: {code: entry, picture: '9', range: 0..9, write: true, volatile: unknown}\n");
    for (size_t i = 0; i < TT_COUNT(names); i++)
        fake_set(names[i], "1");
    take_snapshot();
    for (size_t i = 0; i < TT_COUNT(names); i++) {
        call = tt_call_for_parameter(unit, parameter(names[i]), NULL, true);

        call.context.value = tt_value_number(2);
        assert_true(tt_write_call(&call));
        assert_int_equal(unit->counts.eeprom_writes, 1);
        assert_int_equal(unit->counts.unknown_writes, i == 2);
    }
}
