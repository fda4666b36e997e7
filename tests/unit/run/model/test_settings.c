#include "run/model/settings.h"
#include "tests/unit/run/fixture.h"

static bool note_read(const char *name, double number)
{
    return tt_settings_note_read(unit->settings, parameter(name), tt_value_number(number));
}

/* A write that the unit accepts, and its read-back. */
static void note_write(const char *name, double number)
{
    const struct tt_change change = {.parameter = parameter(name),
                                     .value = tt_value_number(number)};

    tt_settings_note_change(unit->settings, change, true);
    tt_settings_doubt(unit->settings, change.parameter, TT_DOUBT_CHANGED);
    tt_settings_note_accepted(unit->settings, change.parameter, change.value);
    note_read(name, number);
}

static void track(const char *name, double number)
{
    tt_settings_track(unit->settings, parameter(name));
    note_read(name, number);
    tt_settings_set_presence(unit->settings, parameter(name), TT_PRESENT);
}

static void open_store(void)
{
    OPEN(STORAGE);
    track("gain", 100);
    track("offset", 5);
    tt_settings_take_stored(unit->settings, true);
    tt_settings_end_case(unit->settings);
}

RUN_TEST(a_read_is_held_against_what_the_setting_should_hold)
{
    open_store();
    assert_true(note_read("gain", 100));
    assert_false(note_read("gain", 101));
    assert_true(note_read("gain", 101));
    note_write("gain", 7);
    assert_false(note_read("gain", 101));
    assert_value(setting("gain")->first_live, "100");
}

RUN_TEST(no_value_is_wrong_for_a_setting_in_doubt_or_untracked_or_drifting)
{
    open_store();
    tt_settings_doubt(unit->settings, parameter("gain"), TT_DOUBT_UNANSWERED);
    assert_true(tt_setting_is_known(setting("gain")));
    assert_true(note_read("gain", 1));
    tt_settings_note_stability(unit->settings, parameter("gain"), TT_STABILITY_DRIFTING);
    assert_true(note_read("gain", 2));
    tt_settings_untrack(unit->settings, parameter("offset"));
    assert_true(note_read("offset", 3));
    assert_int_equal(tt_settings_tracked_count(unit->settings), 1);
}

RUN_TEST(doubt_only_grows_and_a_possible_change_is_put_back)
{
    open_store();
    tt_settings_doubt(unit->settings, parameter("gain"), TT_DOUBT_UNREAD);
    assert_false(tt_setting_is_known(setting("gain")));
    assert_false(setting("gain")->is_touched);
    tt_settings_doubt(unit->settings, parameter("gain"), TT_DOUBT_CHANGED);
    tt_settings_doubt(unit->settings, parameter("gain"), TT_DOUBT_UNANSWERED);
    assert_int_equal(setting("gain")->doubt, TT_DOUBT_CHANGED);
    assert_true(setting("gain")->is_touched);
}

RUN_TEST(a_write_is_stored_only_by_a_save_that_is_confirmed)
{
    open_store();
    note_write("gain", 7);
    assert_value(setting("gain")->stored, "100");
    tt_settings_note_save(unit->settings, true);
    assert_value(setting("gain")->stored, "7");
    assert_true(tt_settings_storage(unit->settings).is_touched);
    tt_settings_note_save(unit->settings, false);
    assert_value(setting("gain")->stored, "missing");
    assert_value(setting("gain")->first_stored, "100");
}

RUN_TEST(a_unit_without_a_save_stores_each_write)
{
    OPEN(PLACE);
    track("gain", 100);
    note_write("gain", 7);
    assert_value(setting("gain")->stored, "7");
}

RUN_TEST(a_restart_puts_in_doubt_only_what_is_not_stored)
{
    open_store();
    note_write("gain", 7);
    tt_settings_end_case(unit->settings);
    tt_settings_note_restart(unit->settings, true);
    assert_int_equal(setting("gain")->doubt, TT_DOUBT_CHANGED);
    assert_false(note_read("offset", 6));
}

RUN_TEST(a_pending_write_ends_with_a_restart_that_is_sure)
{
    open_store();
    tt_settings_note_pending(unit->settings, parameter("gain"));
    tt_settings_note_restart(unit->settings, false);
    assert_true(setting("gain")->may_be_pending);
    tt_settings_note_restart(unit->settings, true);
    assert_false(setting("gain")->may_be_pending);
}

RUN_TEST(storage_is_unknown_if_one_setting_was_not_read_after_the_restart)
{
    OPEN(STORAGE);
    track("gain", 100);
    track("offset", 5);
    tt_settings_doubt(unit->settings, parameter("offset"), TT_DOUBT_CHANGED);
    tt_settings_take_stored(unit->settings, true);
    assert_true(tt_settings_storage(unit->settings).is_unknown);
    assert_value(setting("gain")->first_stored, "missing");
}

RUN_TEST(a_failure_puts_in_doubt_what_was_touched_and_a_load_everything)
{
    open_store();
    note_write("gain", 7);
    tt_settings_note_failure(unit->settings);
    assert_int_equal(setting("gain")->doubt, TT_DOUBT_CHANGED);
    assert_int_equal(setting("offset")->doubt, TT_DOUBT_NONE);
    tt_settings_note_load(unit->settings);
    assert_int_equal(setting("offset")->doubt, TT_DOUBT_CHANGED);
    assert_value(setting("offset")->stored, "missing");
}

RUN_TEST(active_settings_come_in_table_order_until_the_case_ends)
{
    open_store();
    note_write("offset", 1);
    note_write("gain", 7);
    assert_ptr_equal(tt_settings_next_active(unit->settings, NULL), parameter("gain"));
    assert_ptr_equal(tt_settings_next_active(unit->settings, parameter("gain")),
                     parameter("offset"));
    tt_settings_end_case(unit->settings);
    assert_null(tt_settings_next_active(unit->settings, NULL));
    assert_value(setting("gain")->baseline, "7");
}

RUN_TEST(a_write_needs_a_look_until_it_has_had_a_case_of_its_own)
{
    open_store();
    note_write("gain", 7);
    note_write("offset", 1);
    tt_settings_end_case(unit->settings);
    note_write("gain", 8);
    note_write("gain", 100);
    tt_settings_end_case(unit->settings);
    note_write("gain", 9);
    assert_true(tt_settings_changes(unit->settings)[2].needs_check);
    assert_false(tt_settings_changes(unit->settings)[4].needs_check);
}

RUN_TEST(text_keeps_its_zeros_and_loses_its_padding)
{
    OPEN("parameters: {tag: {code: tag, type: text, picture: 'A*', write: true}}");
    assert_true(tt_setting_equal(parameter("gain"), tt_value_parse("7"), tt_value_parse("07")));
    assert_false(tt_setting_equal(parameter("tag"), tt_value_parse("7"), tt_value_parse("07")));
    assert_string_equal(
        tt_settings_normalize(unit->settings, parameter("tag"), tt_value_parse("07A  ")).text,
        "07A");
}
