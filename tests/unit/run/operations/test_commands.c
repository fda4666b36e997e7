#include "run/operations/commands.h"
#include "tests/unit/run/fixture.h"

static void open_guarded_restart(void)
{
    OPEN(LEVELS,
         "commands:\n"
         "  save: {send: '{address}:SAVE;', expect: 'OK;', effect: save, access: user}\n"
         "  reset: {send: '{address}:RESET;', expect: 'OK;', effect: restart, access: user}\n");
    take_snapshot();
}

RUN_TEST(a_command_runs_at_its_level_and_has_its_effect)
{
    open_guarded_restart();
    assert_true(tt_command_run(unit, unit->suite->save));
    assert_writes("level=1 SAVE");
    assert_value(setting("gain")->stored, "100");
    assert_int_equal(unit->counts.eeprom_writes, 1);
    assert_string_equal(tt_settings_changes(unit->settings)[0].command, "save");
}

RUN_TEST(a_restart_is_certain_only_once_the_unit_is_locked)
{
    open_guarded_restart();
    fake_reply("RESET", "OK;", 1);
    assert_true(tt_command_restart_for_certain(unit));
    assert_writes("level=1 RESET RESET");
    fake_reply("RESET", "OK;", ALWAYS);
    assert_false(tt_command_restart_for_certain(unit));
    assert_contains(describe_point(), "wrong-state: is still unlocked after 'reset'");
}

RUN_TEST(no_proof_comes_between_a_command_and_its_confirmation)
{
    OPEN(LEVELS, "commands: {zero: {send: '{address}:ZERO;', expect: 'OK;', access: user}}\n"
                 "cases: [{id: behaviour/zero, steps: [{do: zero}, {wait: 1s}, {do: zero}]}]\n");
    take_snapshot();
    assert_true(run_steps("behaviour/zero"));
    assert_requests("level=1 ZERO ZERO");
}

RUN_TEST(a_save_after_a_wait_does_not_reach_another_unit)
{
    OPEN(STORAGE,
         "cases: [{id: persistence/save, steps: [{do: version}, {wait: 1s}, {do: save}]}]");
    take_snapshot();
    fake_set("serial", "5678");
    assert_false(run_steps("persistence/save"));
    assert_writes("");
}
