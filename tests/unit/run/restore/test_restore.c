#include "run/restore/restore.h"
#include "tests/unit/run/fixture.h"

static const char WRITE[] = "cases: [{id: ranges/gain, steps: [{write: gain, value: 7}]}]";
static volatile sig_atomic_t interrupts;

static void change_unit(void)
{
    keep_journal();
    take_snapshot();
    assert_true(run_steps("ranges/gain"));
    forget_requests();
}

static const char *restore(void)
{
    tt_unit_begin_point(unit, "restore", NULL);
    return join(tt_restore_unit(unit));
}

RUN_TEST(stored_values_go_back_first_then_the_live_ones_then_the_level)
{
    OPEN(STORAGE, LEVELS,
         "cases: [{id: ranges/gain, steps: [{write: gain, value: 7}, {do: save}]}]");
    fake_set_live("gain", "50");
    fake_set_live("level", "1");
    change_unit();
    assert_string_equal(restore(), "");
    assert_writes("gain=100 SAVE RESET gain=50 level=1");
    assert_string_equal(fake_saved("gain"), "100");
    assert_int_equal(journal_count(), 0);
}

RUN_TEST(a_unit_that_was_not_changed_is_not_written_to)
{
    OPEN(STORAGE, LEVELS);
    take_snapshot();
    assert_string_equal(restore(), "");
    assert_requests("serial?");
}

RUN_TEST(a_setting_that_stays_changed_is_named_and_the_journal_is_kept)
{
    struct tt_error error;

    OPEN(WRITE);
    change_unit();
    fake_reply("gain=100", "OK;", ALWAYS);

    const struct tt_words differences = tt_restore_unit(unit);

    tt_restore_describe(unit, &differences, &error);
    assert_string_equal(error.message, "bench: the unit is not as it came: gain is 7, and was 100");
    assert_contains(error.hint, "telltale restore --port bench");
    assert_int_equal(journal_count(), 1);
}

RUN_TEST(a_unit_that_is_swapped_in_is_not_restored)
{
    OPEN(LEVELS, WRITE);
    change_unit();
    fake_set("serial", "5678");
    assert_contains(restore(), "another unit answers in its place");
    assert_writes("");
    assert_int_equal(journal_count(), 1);
}

RUN_TEST(signals_before_the_restore_do_not_stop_it)
{
    interrupts = 0;
    bench.interrupts = &interrupts;
    OPEN(WRITE);
    change_unit();
    interrupts = 2;
    assert_string_equal(restore(), "");
    assert_writes("gain=100");
}

static void interrupt(const char *request)
{
    (void)request;
    interrupts++;
}

RUN_TEST(a_further_signal_stops_the_restore_and_the_journal_is_kept)
{
    interrupts = 0;
    bench.interrupts = &interrupts;
    OPEN(WRITE);
    change_unit();
    interrupts = 1;
    fake.on_request = interrupt;
    assert_string_equal(restore(), "the restore was interrupted");
    assert_int_equal(journal_count(), 1);
}
