#include "run/restore/recover.h"
#include "src/bench.h"
#include "src/commands.h"
#include "src/display.h"
#include "src/environment.h"
#include "src/message.h"

static int restore_from_journals(struct tt_bench *bench)
{
    struct tt_recovery recovery = {.line = tt_recover_line(bench->journal_folder, bench->port)};
    struct tt_error error;

    bench->place.line = recovery.line;
    bench->link = bench_open_link(bench, &error);
    if (!bench->link)
        return message_fail(&error, TT_NOT_TESTED);
    bench->interrupts = environment_catch_interrupts();
    tt_recover(bench, &(struct tt_recovery_scope){.searches_all = true}, &recovery);
    /* An adapter that is plugged in again may get another name. */
    if (!recovery.has_failed && !recovery.restored && !*bench->interrupts)
        tt_recover(bench, &(struct tt_recovery_scope){.is_elsewhere = true, .searches_all = true},
                   &recovery);
    tt_link_close(bench->link);
    if (recovery.has_failed)
        return message_fail(&recovery.error, TT_NOT_RESTORED);
    if (recovery.restored)
        message_line(stderr, "%s: the unit is restored", bench->port);
    else if (!recovery.left)
        message_line(stderr, "%s: %s", bench->port,
                     recovery.left_elsewhere ? "no unit that was left changed is on this port"
                                             : "nothing to restore");
    return recovery.left && !recovery.restored ? TT_NOT_RESTORED : 0;
}

int command_restore(struct options *options)
{
    struct display display = {.is_verbose = options_value(options, OPTION_VERBOSE) != NULL};
    struct tt_error error;
    struct tt_bench bench = {
        .port = options_value(options, OPTION_PORT),
        .journal_folder = environment_journal_folder(&options->arena, &error),
        .shipped_suites = environment_shipped_suites(&options->arena),
        .sink = display_sink(&display),
    };

    if (!bench.port)
        tt_error_set(&error, "restore needs --port PORT");
    if (!bench.port || !bench.journal_folder || !options_rs485(options, &bench.rs485, &error) ||
        !options_waits(options, &bench.waits, &error))
        return message_fail(&error, TT_BAD_INPUT);
    if (tt_recover_is_pending(bench.journal_folder, bench.port) ||
        tt_recover_is_pending_elsewhere(bench.journal_folder, bench.port))
        return restore_from_journals(&bench);
    message_line(stderr, "%s: nothing to restore", bench.port);
    return 0;
}
