#include <unistd.h>

#include "run/operations/undo_log.h"
#include "run/restore/recover.h"
#include "tests/unit/run/fixture.h"

/* A run moves the unit to 19200 baud, writes 7 to gain, and dies. */
static void leave_changed(const char *serial)
{
    OPEN(PLACE,
         "cases:\n"
         "  - {id: baud/fast, steps: [{write: baud, value: 19200}, {write: gain, value: 7}]}\n");
    keep_journal();
    fake_set("serial", serial);
    take_snapshot();
    assert_true(run_steps("baud/fast"));
    assert_false(tt_recover_is_pending(bench.journal_folder, bench.port));
    reopen();
}

static struct tt_recovery recover(struct tt_recovery_scope scope)
{
    struct tt_recovery recovery = {.line = {19200, 8, 'N', 1}};

    tt_recover(&bench, &scope, &recovery);
    return recovery;
}

RUN_TEST(a_unit_is_restored_from_where_the_run_left_it)
{
    leave_changed("1234");
    assert_true(tt_recover_is_pending(bench.journal_folder, bench.port));
    assert_int_equal(recover((struct tt_recovery_scope){0}).restored, 1);
    assert_writes("baud=9600 gain=100");
    assert_int_equal(journal_count(), 0);
}

RUN_TEST(the_journal_of_another_unit_is_left)
{
    leave_changed("1234");
    fake_set("serial", "5678");
    assert_int_equal(recover((struct tt_recovery_scope){0}).left, 1);
    assert_writes("");
    assert_int_equal(journal_count(), 1);
}

RUN_TEST(the_journal_of_another_port_is_used_only_if_the_scope_has_it)
{
    leave_changed("1234");
    bench.port = "other";
    assert_false(tt_recover_is_pending(bench.journal_folder, bench.port));
    assert_true(tt_recover_is_pending_elsewhere(bench.journal_folder, bench.port));

    struct tt_recovery_scope by_serial = {
        .suite = unit->suite->source, .serial = "5678", .model = ""};

    recover((struct tt_recovery_scope){0});
    recover(by_serial);
    assert_requests("");
    by_serial.serial = "1234";
    assert_int_equal(recover(by_serial).restored, 1);
}

RUN_TEST(a_station_does_not_guess_at_a_unit_without_a_serial_number)
{
    leave_changed("");
    bench.swaps_units = true;
    assert_true(recover((struct tt_recovery_scope){0}).has_failed);
    assert_requests("");
}

RUN_TEST(a_journal_that_never_began_is_deleted)
{
    leave_changed("1234");

    const char *path = tt_journal_list(bench.journal_folder, &scratch).items[0];
    const char *text = read_file(path);

    assert_int_equal(truncate(path, strstr(text, "\nbegun\t") + 1 - text), 0);
    assert_int_equal(recover((struct tt_recovery_scope){0}).left, 0);
    assert_requests("");
    assert_int_equal(journal_count(), 0);
}

RUN_TEST(a_restore_waits_as_the_run_did)
{
    OPEN("cases: [{id: ranges/gain, steps: [{write: gain, value: 7}]}]\n");
    keep_journal();
    unit->waits = (struct tt_waits){.pause_us = TT_MS(50), .timeout_us = TT_SECONDS(20)};
    fake.delay_us = TT_SECONDS(15);
    take_snapshot();
    assert_true(run_steps("ranges/gain"));
    assert_contains(journal_from("pause"), "50000");
    reopen();
    assert_int_equal(recover((struct tt_recovery_scope){0}).restored, 1);
    assert_writes("gain=100");
}
