#include "run/runner/detect.h"
#include "tests/unit/run/fixture.h"

static struct tt_detection detect(void)
{
    struct tt_detection detection;
    struct tt_error error;

    assert_true(tt_detect_unit(unit->suite, &bench, &detection, &error));
    return detection;
}

RUN_TEST(a_unit_is_detected_by_reads_alone)
{
    OPEN(LEVELS, "commands: {batch: {send: '{address}:batch?;', expect: 'OK;', access: user}}\n"
                 "identify: [batch]\n");

    const struct tt_detection detection = detect();

    assert_true(detection.is_there);
    assert_string_equal(detection.serial, "1234");
    assert_writes("");
}

RUN_TEST(bytes_without_a_reply_are_told_from_silence)
{
    OPEN_PARTS(BASIC);
    fake_reply("PING", "", 1);
    fake_reply("PING", "\xFE\x80", 1);

    const struct tt_detection silence = detect();
    const struct tt_detection noise = detect();

    assert_false(silence.is_there || silence.is_noisy || noise.is_there);
    assert_true(noise.is_noisy);
}
