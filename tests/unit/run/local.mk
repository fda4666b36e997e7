# One program for each folder of lib/run/, as each link takes time.
run_fixture = tests/unit/run/fake_unit.c tests/unit/run/fake_unit.h \
	tests/unit/run/fixture.c tests/unit/run/fixture.h

unit_tests += tests/unit/run/test_model
tests_unit_run_test_model_SOURCES = $(run_fixture) \
	tests/unit/run/model/test_bus.c \
	tests/unit/run/model/test_contact.c \
	tests/unit/run/model/test_controls.c \
	tests/unit/run/model/test_fault.c \
	tests/unit/run/model/test_permit.c \
	tests/unit/run/model/test_scope.c \
	tests/unit/run/model/test_settings.c \
	tests/unit/run/model/test_unit.c

unit_tests += tests/unit/run/test_journal
tests_unit_run_test_journal_SOURCES = $(run_fixture) \
	tests/unit/run/journal/test_journal.c \
	tests/unit/run/journal/test_origin.c

unit_tests += tests/unit/run/test_exchange
tests_unit_run_test_exchange_SOURCES = $(run_fixture) \
	tests/unit/run/exchange/test_attempt.c \
	tests/unit/run/exchange/test_block_read.c \
	tests/unit/run/exchange/test_call.c \
	tests/unit/run/exchange/test_connect.c \
	tests/unit/run/exchange/test_fingerprint.c \
	tests/unit/run/exchange/test_identity.c \
	tests/unit/run/exchange/test_line_health.c \
	tests/unit/run/exchange/test_probe.c \
	tests/unit/run/exchange/test_search.c \
	tests/unit/run/exchange/test_timing.c

unit_tests += tests/unit/run/test_operations
tests_unit_run_test_operations_SOURCES = $(run_fixture) \
	tests/unit/run/operations/test_commands.c \
	tests/unit/run/operations/test_effects.c \
	tests/unit/run/operations/test_gates.c \
	tests/unit/run/operations/test_leftovers.c \
	tests/unit/run/operations/test_levels.c \
	tests/unit/run/operations/test_modes.c \
	tests/unit/run/operations/test_read.c \
	tests/unit/run/operations/test_reconnect.c \
	tests/unit/run/operations/test_undo_log.c \
	tests/unit/run/operations/test_watch.c \
	tests/unit/run/operations/test_write.c

unit_tests += tests/unit/run/test_steps
tests_unit_run_test_steps_SOURCES = $(run_fixture) \
	tests/unit/run/steps/test_steps.c

unit_tests += tests/unit/run/test_restore
tests_unit_run_test_restore_SOURCES = $(run_fixture) \
	tests/unit/run/restore/test_put_back.c \
	tests/unit/run/restore/test_recognize.c \
	tests/unit/run/restore/test_recover.c \
	tests/unit/run/restore/test_restore.c \
	tests/unit/run/restore/test_selection.c \
	tests/unit/run/restore/test_side_effects.c \
	tests/unit/run/restore/test_snapshot.c \
	tests/unit/run/restore/test_state.c \
	tests/unit/run/restore/test_undo.c

unit_tests += tests/unit/run/test_runner
tests_unit_run_test_runner_SOURCES = $(run_fixture) \
	tests/unit/run/runner/test_detect.c \
	tests/unit/run/runner/test_expectation.c \
	tests/unit/run/runner/test_record.c \
	tests/unit/run/runner/test_rerun.c \
	tests/unit/run/runner/test_runner.c \
	tests/unit/run/runner/test_waiving.c
