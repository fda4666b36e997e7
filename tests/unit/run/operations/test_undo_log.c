#include "run/operations/undo_log.h"
#include "tests/unit/run/fixture.h"

static const char UNDO[] = "cases:\n"
                           "  - id: behaviour/zero\n"
                           "    steps: [{send: '{address}:ZERO;', expect: 'OK;'}]\n"
                           "    undo: [{send: '{address}:UNZERO;', expect: 'OK;'}]\n";

static bool before_write(const char *name, double number)
{
    return tt_undo_log_before_write(unit, parameter(name), tt_value_number(number));
}

static void resume(void)
{
    struct tt_error error;
    bool is_in_use;

    reopen();

    struct tt_journal *journal = tt_journal_open(
        tt_journal_list(bench.journal_folder, &scratch).items[0], &is_in_use, &error);

    assert_non_null(journal);
    assert_true(tt_undo_log_resume(unit, journal, &error));
}

RUN_TEST(the_way_back_is_on_the_disk_before_the_first_write)
{
    OPEN(LEVELS);
    keep_journal();
    take_snapshot();
    assert_int_equal(journal_count(), 0);
    assert_true(before_write("offset", 1));
    assert_true(before_write("offset", 2));
    assert_true(tt_undo_log_before_store(unit));
    assert_true(tt_undo_log_before_store(unit));
    assert_string_equal(journal_from("level"),
                        "level locked | serial 1234 | live gain number 100 | "
                        "live offset number 5 | place main 9600 8N1 1 | begun yes | "
                        "write offset | store changed");
}

RUN_TEST(a_new_place_is_recorded_before_the_write_that_leads_there)
{
    OPEN(PLACE);
    keep_journal();
    take_snapshot();
    assert_true(tt_undo_log_before_change(unit));
    tt_contact_visit(unit->contact,
                     (struct tt_location){unit->suite->modes, {bench.place.line, "7"}});
    assert_true(before_write("node", 7));
    assert_string_equal(journal_from("begun"), "begun yes | place main 9600 8N1 7 | write node");
}

RUN_TEST(nothing_may_change_without_a_journal)
{
    OPEN_PARTS(BASIC);
    write_file("journals", "a file is in the folder's way");
    keep_journal();
    take_snapshot();
    assert_false(before_write("gain", 7));
    assert_contains(unit->halt.message, "cannot create the journal");
}

RUN_TEST(nothing_may_change_on_a_bench_that_only_reads)
{
    OPEN_PARTS(BASIC);
    bench.is_read_only = true;
    assert_false(tt_undo_log_before_change(unit));
    assert_false(tt_undo_log_without_proof(unit));
}

RUN_TEST(nothing_may_change_on_another_unit)
{
    OPEN(UNDO);
    keep_journal();
    take_snapshot();
    wait_ms(600);
    fake_set("serial", "5678");
    assert_false(before_write("gain", 7));
    assert_int_equal(journal_count(), 0);
}

RUN_TEST(a_case_is_pending_from_its_start_until_its_undo_has_passed)
{
    OPEN(UNDO);
    keep_journal();
    take_snapshot();
    assert_true(tt_undo_log_before_case(unit, find_case("behaviour/zero")));
    resume();
    assert_int_equal(tt_undo_log_pending(unit).count, 1);
    tt_undo_log_after_undo(unit, find_case("behaviour/zero"));
    resume();
    assert_int_equal(tt_undo_log_pending(unit).count, 0);
    tt_undo_log_discard(unit);
    assert_int_equal(journal_count(), 0);
}

RUN_TEST(a_resumed_journal_tells_what_was_found_and_what_was_written)
{
    OPEN_PARTS(BASIC);
    keep_journal();
    fake_set("serial", "0000");
    take_snapshot();
    assert_true(before_write("gain", 7));
    resume();
    assert_string_equal(tt_contact_serial(unit->contact), "0000");
    assert_value(setting("offset")->first_live, "5");
    assert_true(tt_undo_log_has_write(unit, parameter("gain")));
    assert_false(tt_undo_log_has_write(unit, parameter("offset")));
    assert_true(tt_undo_log_has_value(unit, parameter("gain"), tt_value_number(7)));
    assert_false(tt_undo_log_has_value(unit, parameter("gain"), tt_value_number(8)));
    assert_false(tt_undo_log_has_value(unit, parameter("offset"), tt_value_number(7)));
}
