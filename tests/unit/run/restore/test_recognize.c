#include <stdio.h>

#include "run/operations/undo_log.h"
#include "run/restore/recognize.h"
#include "tests/unit/run/fixture.h"

static struct tt_error error;

/* A run on the port `first` writes 7 to gain, and dies. */
static void leave_changed(const char *serial)
{
    OPEN("cases: [{id: ranges/gain, steps: [{write: gain, value: 7}]}]");
    keep_journal();
    bench.port = write_file("first", "");
    fake_set("serial", serial);
    take_snapshot();
    assert_true(run_steps("ranges/gain"));
}

static enum tt_recognition recognize(bool is_elsewhere)
{
    bool is_in_use;

    reopen();

    struct tt_journal *journal = tt_journal_open(
        tt_journal_list(bench.journal_folder, &scratch).items[0], &is_in_use, &error);

    assert_non_null(journal);
    assert_true(tt_undo_log_resume(unit, journal, &error));

    enum tt_recognition recognition = tt_recognize_unit(unit, false, is_elsewhere, &error);

    assert_writes("");
    return recognition;
}

RUN_TEST(a_serial_number_decides_on_any_port)
{
    leave_changed("1234");
    fake_set("gain", "8");
    assert_int_equal(recognize(false), TT_UNIT_SAME);
    assert_int_equal(recognize(true), TT_UNIT_SAME);
    fake_set("serial", "5678");
    assert_int_equal(recognize(false), TT_UNIT_OTHER);
    assert_contains(error.message, "left the unit 1234 changed, but this is the unit 5678");
}

RUN_TEST(a_unit_that_tells_nothing_is_uncertain)
{
    leave_changed("1234");
    fake_reply("serial?", "ERR;", ALWAYS);
    assert_int_equal(recognize(false), TT_UNIT_UNCERTAIN);
    fake.is_silent = true;
    assert_int_equal(recognize(false), TT_UNIT_ABSENT);
    assert_contains(error.message, "does not answer");
}

RUN_TEST(without_a_serial_number_what_the_run_wrote_must_fit)
{
    leave_changed("");
    fake_set("offset", "6");
    assert_int_equal(recognize(false), TT_UNIT_SAME);
    assert_false(setting("offset")->is_tracked);
    fake_set("gain", "8");
    assert_int_equal(recognize(false), TT_UNIT_OTHER);
    assert_contains(error.message, "gain = 8, which that run neither found nor wrote");
}

RUN_TEST(on_another_port_the_first_must_be_gone_and_every_setting_must_fit)
{
    leave_changed("0000");
    assert_int_equal(recognize(true), TT_UNIT_UNCERTAIN);
    assert_int_equal(remove(path_of("first")), 0);
    assert_int_equal(recognize(true), TT_UNIT_SAME);
    fake_set("gain", "100");
    assert_int_equal(recognize(true), TT_UNIT_UNCERTAIN);
    fake_set("gain", "7");
    fake_set("offset", "6");
    assert_int_equal(recognize(true), TT_UNIT_OTHER);
}
