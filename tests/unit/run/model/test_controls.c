#include "run/model/controls.h"
#include "tests/unit/run/fixture.h"

static const char CONTROLS[] =
    "dialect: {unsolicited: [{start: '$', end: ';'}]}\n"
    "parameters:\n"
    "  delay: {code: delay, picture: number, range: 0..900, write: true, controls: reply-delay}\n"
    "  ack: {code: ack, picture: '9', values: {0: 'off', 1: 'on'}, write: true,\n"
    "        controls: acknowledge}\n"
    "  stream: {code: stream, picture: '9', range: 0..1, write: true, controls: stream}\n";

static void note_read(const char *name, double number)
{
    tt_settings_note_read(unit->settings, parameter(name), tt_value_number(number));
}

RUN_TEST(a_reply_delay_that_is_not_known_is_the_longest)
{
    OPEN(CONTROLS);
    assert_int_equal(tt_controls_delay_us(unit), TT_MS(900));
    note_read("delay", 50);
    tt_settings_set_presence(unit->settings, parameter("delay"), TT_PRESENT);
    note_read("delay", 20);
    assert_int_equal(tt_controls_delay_us(unit), TT_MS(20));
    tt_settings_doubt(unit->settings, parameter("delay"), TT_DOUBT_CHANGED);
    assert_int_equal(tt_controls_delay_us(unit), TT_MS(900));
    assert_int_equal(tt_controls_likely_delay_us(unit), TT_MS(50));
}

RUN_TEST(an_acknowledgement_is_optional_until_its_setting_is_read)
{
    OPEN(CONTROLS);
    assert_int_equal(tt_controls_acknowledgement(unit), TT_ACK_OPTIONAL);
    note_read("ack", 0);
    assert_int_equal(tt_controls_acknowledgement(unit), TT_ACK_MUTED);
    note_read("ack", 1);
    assert_int_equal(tt_controls_acknowledgement(unit), TT_ACK_DUE);
}

RUN_TEST(frames_may_come_unasked_unless_the_stream_is_known_to_be_off)
{
    OPEN(CONTROLS);
    note_read("stream", 0);
    assert_null(tt_controls_unsolicited(unit, unit->suite->modes));
    tt_settings_doubt(unit->settings, parameter("stream"), TT_DOUBT_CHANGED);
    assert_non_null(tt_controls_unsolicited(unit, unit->suite->modes));
}

RUN_TEST(silence_takes_longer_to_judge_on_a_slow_unit)
{
    OPEN_PARTS(BASIC);
    assert_in_range(tt_controls_silence_us(unit, unit->suite->modes), TT_MS(101), TT_MS(102));
    tt_contact_note_latency(unit->contact, TT_MS(200));
    assert_int_equal(tt_controls_silence_us(unit, unit->suite->modes),
                     TT_MS(400) + tt_channel_quiet_us(&unit->channel));
}
