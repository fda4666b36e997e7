#include "codec/checksum.h"
#include "run/runner/runner.h"
#include "tests/unit/run/fixture.h"

static const char CASES[] = "cases:\n"
                            "  - {id: syntax/odd, steps: [{send: '1:ODD;', expect: 'OK;'}]}\n"
                            "  - {id: identity/offset, steps: [{read: offset, is: 5}]}\n"
                            "  - {id: ranges/gain, steps: [{write: gain, value: 7}]}\n";

static const char MODBUS[] =
    "dialect:\n"
    "  protocol: modbus\n"
    "  probe: {send: '{address} 03 00 00 00 01', expect: '{address} 03 02 {?:uint16}'}\n"
    "cases:\n"
    "  - id: identity/one\n"
    "    steps: [{send: '{address} 03 00 01 00 01', expect: '{address} 03 02 {?:uint16}'}]\n";

static struct tt_summary summary;
static struct tt_words failures; /* "PARTY ID: MESSAGE" */
static struct tt_words warnings;

/* The trouble starts at the request `trigger`, the next `times` that it comes. */
static struct {
    const char *trigger;
    int times;
    uint64_t silence_us;
    const char *sends; /* once the silence is over */
    uint64_t until_us;
    unsigned power_cycles;
    unsigned requests;
} trouble;

static void take_event(void *context, const struct tt_event *event)
{
    const struct tt_data *details = tt_data_find(&event->fields, "details");

    (void)context;
    if (tt_point_event_has_failed(event))
        *TT_APPEND(&scratch, failures.items, failures.count) =
            tt_arena_printf(&scratch, "%s %s: %s", tt_data_text(details, "party"), event->point->id,
                            event->point->message);
    if (event->kind == TT_EVENT_WARNING)
        *TT_APPEND(&scratch, warnings.items, warnings.count) =
            tt_arena_printf(&scratch, "%s", tt_data_text(&event->fields, "message"));
}

static enum tt_verdict run(void)
{
    failures = warnings = (struct tt_words){0};
    bench.sink.take = take_event;
    tt_run(&(struct tt_run){.plan = &plan, .bench = &bench}, &summary);
    return summary.verdict;
}

static void make_trouble(const char *request)
{
    fake.is_silent = now_us() < trouble.until_us;
    if (fake.is_silent || !trouble.times || strcmp(request, trouble.trigger) != 0)
        return;
    trouble.times -= trouble.times != ALWAYS;
    trouble.until_us = now_us() + trouble.silence_us;
    fake.is_silent = strcmp(request, "ODD") != 0;
    if (trouble.sends)
        fake_send(trouble.sends, trouble.until_us);
}

static void fall_silent(const char *trigger, int times, uint64_t silence_us, const char *sends)
{
    memset(&trouble, 0, sizeof(trouble));
    trouble.trigger = trigger;
    trouble.times = times;
    trouble.silence_us = silence_us;
    trouble.sends = sends;
    fake.on_request = make_trouble;
}

static bool cycle_power(const struct tt_bench *unused, struct tt_error *error)
{
    (void)unused;
    (void)error;
    trouble.until_us = 0;
    trouble.power_cycles++;
    return true;
}

RUN_TEST(an_open_line_is_waited_out_and_the_case_runs_again)
{
    OPEN(CASES);
    fall_silent("gain=7", 1, TT_SECONDS(5), NULL);
    assert_int_equal(run(), TT_CONFORMS);
    assert_contains(join(warnings), "ranges/gain ran again, as nothing answered for 5.");
    assert_string_equal(fake_live("gain"), "100");
}

RUN_TEST(a_restart_is_named)
{
    OPEN(CASES);
    fall_silent("gain=7", 1, TT_MS(1500), "ACME sensor V2.0\r\n");
    assert_int_equal(run(), TT_CONFORMS);
    assert_contains(join(warnings), "ranges/gain ran again, as the unit restarted");
}

RUN_TEST(a_start_message_that_begins_like_the_reply_is_a_restart_too)
{
    OPEN(CASES);
    fall_silent("offset?", 1, TT_MS(300), "offshore probe V2.0\r\n");
    assert_int_equal(run(), TT_CONFORMS);
    assert_contains(join(warnings), "as the unit restarted");
}

RUN_TEST(a_request_that_restarts_the_unit_again_fails_it)
{
    OPEN(CASES);
    fall_silent("gain=7", ALWAYS, TT_MS(1500), "ACME sensor V2.0\r\n");
    assert_int_equal(run(), TT_DOES_NOT_CONFORM);
    assert_string_equal(join(failures), "unit ranges/gain: restarts after the request 1:gain=7; "
                                        "(2 tries of 2)");
}

RUN_TEST(a_restart_that_the_case_before_provokes_fails_the_unit)
{
    OPEN(CASES);
    fall_silent("ODD", ALWAYS, TT_MS(1500), "ACME sensor V2.0\r\n");
    assert_int_equal(run(), TT_DOES_NOT_CONFORM);
}

RUN_TEST(a_hang_is_no_verdict_but_its_request_is_named)
{
    OPEN(CASES);
    fall_silent("offset?", ALWAYS, TT_SECONDS(86400), NULL);
    assert_int_equal(run(), TT_NOT_TESTED);
    assert_contains(join(failures), "unknown setup/snapshot:");
    assert_contains(summary.stop.message, "after the request 1:offset?;");
    assert_contains(summary.stop.hint, "--power-cycle");
}

RUN_TEST(a_hang_that_comes_back_after_a_power_cycle_fails_the_unit_and_the_run_goes_on)
{
    OPEN("cases:\n"
         "  - {id: syntax/bad, steps: [{send: '1:BAD;', outcome: silence}]}\n"
         "  - {id: ranges/gain, steps: [{write: gain, value: 7}]}\n");
    bench.power_cycle = cycle_power;
    fall_silent("BAD", ALWAYS, TT_SECONDS(86400), NULL);
    assert_int_equal(run(), TT_DOES_NOT_CONFORM);
    assert_string_equal(join(failures), "unit syntax/bad: hangs until its power is cycled after "
                                        "the request 1:BAD; (2 tries of 2)");
    assert_int_equal(trouble.power_cycles, 2);
    assert_int_equal(summary.passed, 1);
}

RUN_TEST(a_hang_that_does_not_come_back_is_no_verdict)
{
    OPEN(CASES);
    bench.power_cycle = cycle_power;
    fall_silent("gain=7", 1, TT_SECONDS(86400), NULL);
    assert_int_equal(run(), TT_NOT_TESTED);
    assert_contains(summary.stop.message, "did not do so again");
}

RUN_TEST(one_lost_or_damaged_reply_is_a_warning)
{
    OPEN(CASES);
    fake_reply("gain=7", "", 1);
    assert_int_equal(run(), TT_CONFORMS);
    assert_contains(join(warnings), "ranges/gain ran again, as a reply was lost");
    fake_reply("gain=7", "O\xCB;", 1);
    assert_int_equal(run(), TT_CONFORMS);
    assert_contains(join(warnings), "ranges/gain ran again, as a reply was damaged");
}

RUN_TEST(a_reply_that_is_always_lost_fails_the_unit)
{
    OPEN(CASES);
    fake_reply("gain=7", "", ALWAYS);
    assert_int_equal(run(), TT_DOES_NOT_CONFORM);
    assert_contains(join(failures), "unit ranges/gain: gain: no reply");
    assert_int_equal(warnings.count, 0);
}

RUN_TEST(a_wrong_reply_that_came_whole_is_never_retried_away)
{
    static const char *const replies[] = {"ERR;", "KO;", "Internal error 17;"};

    OPEN(CASES);
    for (size_t i = 0; i < TT_COUNT(replies); i++) {
        fake_reply("gain=7", replies[i], 1);
        assert_int_equal(run(), TT_DOES_NOT_CONFORM);
        assert_contains(join(failures), "unit ranges/gain:");
    }
}

static void open_at_three_reads(const char *request)
{
    static const char *const reads[] = {"gain?", "offset?", "trim?"};

    fake.is_silent = now_us() < trouble.until_us;
    if (fake.is_silent || trouble.requests == TT_COUNT(reads) ||
        strcmp(request, reads[trouble.requests]) != 0)
        return;
    trouble.requests++;
    trouble.until_us = now_us() + TT_SECONDS(5);
    fake.is_silent = true;
}

RUN_TEST(trouble_at_different_requests_of_the_set_up_is_not_the_units)
{
    OPEN(CASES, "parameters: {trim: {code: trim, picture: number, range: 0..9, write: true}}\n");
    fake_set("trim", "1");
    memset(&trouble, 0, sizeof(trouble));
    fake.on_request = open_at_three_reads;
    assert_int_equal(run(), TT_CONFORMS);
    assert_int_equal(trouble.requests, 3);
}

RUN_TEST(a_case_that_changes_the_unit_for_good_never_runs_twice)
{
    OPEN("allow: {fuse: Blows a fuse.}\n"
         "cases:\n"
         "  - id: behaviour/fuse\n"
         "    allow: fuse\n"
         "    steps: [{send: '1:BLOW;', expect: 'OK;', leaves: a fuse is blown}]\n");
    bench.allows_all = true;
    fake_reply("BLOW", "", 1);
    assert_int_equal(run(), TT_NOT_TESTED);
    assert_contains(summary.stop.message, "behaviour/fuse changes the unit for good");
    assert_writes("BLOW");
}

static void drop_every_200th(const char *request)
{
    (void)request;
    fake.is_silent = trouble.requests++ % 200 == 8;
}

RUN_TEST(a_unit_that_drops_one_request_in_200_does_not_pass)
{
    OPEN(CASES);
    trouble.requests = 0;
    fake.on_request = drop_every_200th;
    assert_int_equal(run(), TT_NOT_TESTED);
    assert_contains(summary.stop.message, "lost or damaged now and then");
}

static void fall_silent_often(const char *request)
{
    (void)request;
    fake.is_silent = now_us() < trouble.until_us;
    if (!fake.is_silent && ++trouble.requests % 23 == 0)
        trouble.until_us = now_us() + TT_SECONDS(4);
}

RUN_TEST(too_much_trouble_is_no_verdict)
{
    OPEN("cases:\n"
         "  - id: identity/offset-{n}\n"
         "    for-each: n in 1..60\n"
         "    steps: [{read: offset}, {read: gain}, {read: offset}, {read: gain}]\n");
    memset(&trouble, 0, sizeof(trouble));
    fake.on_request = fall_silent_often;
    assert_int_equal(run(), TT_NOT_TESTED);
    assert_contains(summary.stop.message, "the line is unreliable: there was trouble 6 times");
}

RUN_TEST(replies_that_lose_their_first_bytes_point_at_the_adapter)
{
    OPEN(CASES);
    fake_reply("PING", "NG;", ALWAYS);
    assert_int_equal(run(), TT_NOT_TESTED);
    assert_contains(join(failures), "bench setup/connect:");
    assert_contains(summary.stop.message, "as when the adapter turns the line around late");
}

static void cut_replies_from_the_first_case(const char *request)
{
    if (strcmp(request, "ODD") != 0)
        return;
    fake_reply("offset?", "fset=5;", ALWAYS);
    fake_reply("PING", "NG;", ALWAYS);
}

RUN_TEST(so_do_replies_that_begin_to_lose_them_in_mid_run)
{
    OPEN(CASES);
    fake.on_request = cut_replies_from_the_first_case;
    assert_int_equal(run(), TT_NOT_TESTED);
    assert_contains(failures.items[0], "bench syntax/odd:");
    assert_contains(summary.stop.message, "replies lose their first bytes");
}

RUN_TEST(a_reply_that_always_lacks_its_first_bytes_among_whole_ones_is_the_units)
{
    OPEN(CASES);
    fake_reply("offset?", "fset=5;", 1);
    assert_int_equal(run(), TT_CONFORMS);
    fake_reply("offset?", "fset=5;", ALWAYS);
    assert_int_equal(run(), TT_DOES_NOT_CONFORM);
}

static struct {
    const uint8_t *frame;
    size_t size;
    const char *before, *after;
    bool swaps_crc;
    size_t lost;            /* of its first bytes */
    unsigned wrong_replies; /* that come first, from address 2 */
} modbus;

static bool respond_in_modbus(const struct tt_bytes *request, struct tt_bytes *reply)
{
    uint8_t frame[16];

    if (request->size < 8)
        return false;
    memcpy(frame, modbus.frame, modbus.size);
    frame[0] += modbus.wrong_replies > 0;
    modbus.wrong_replies -= modbus.wrong_replies > 0;

    uint16_t crc = tt_checksum_crc16(frame, modbus.size);

    if (modbus.swaps_crc)
        crc = (uint16_t)(crc << 8 | crc >> 8);
    tt_bytes_append_text(reply, modbus.before);
    tt_bytes_append(reply, frame + modbus.lost, modbus.size - modbus.lost);
    tt_bytes_append(reply, (uint8_t[]){crc & 0xFF, crc >> 8}, 2);
    tt_bytes_append_text(reply, modbus.after);
    return true;
}

static enum tt_verdict run_modbus(const uint8_t *frame, size_t size, const char *before,
                                  const char *after)
{
    OPEN_PARTS(MODBUS);
    modbus.frame = frame;
    modbus.size = size;
    modbus.before = before;
    modbus.after = after;
    fake.respond = respond_in_modbus;
    run();
    modbus.swaps_crc = false;
    modbus.lost = 0;
    return summary.verdict;
}

RUN_TEST(a_sound_reply_from_address_0_fails_the_unit_at_first_contact)
{
    assert_int_equal(run_modbus((uint8_t[]){0, 3, 2, 0, 7}, 5, "", ""), TT_DOES_NOT_CONFORM);
    assert_contains(failures.items[0], "unit setup/connect:");
    assert_contains(failures.items[0], "address 0");
}

RUN_TEST(registers_of_three_bytes_fail_the_unit_at_first_contact)
{
    assert_int_equal(run_modbus((uint8_t[]){1, 3, 3, 0, 0, 7}, 6, "", ""), TT_DOES_NOT_CONFORM);
    assert_contains(failures.items[0], "unit setup/connect:");
}

RUN_TEST(noise_around_sound_replies_is_no_verdict)
{
    assert_int_equal(run_modbus((uint8_t[]){1, 3, 2, 0, 7}, 5, "\x9C\x31\xF2", "\x9C\x31\xF2"),
                     TT_NOT_TESTED);
    assert_contains(failures.items[0], "bench setup/connect:");
    assert_contains(summary.stop.message, "9C 31 F2 01 03 02 00 07 F9 86 9C 31 F2");
}

RUN_TEST(a_turnaround_byte_at_both_ends_of_a_reply_is_a_warning)
{
    assert_int_equal(run_modbus((uint8_t[]){1, 3, 2, 0, 7}, 5, "\xFF", "\xFF"), TT_CONFORMS);
    assert_contains(join(warnings), "bias resistors");
}

RUN_TEST(one_that_only_follows_fails_the_unit_with_both_explanations)
{
    assert_int_equal(run_modbus((uint8_t[]){1, 3, 2, 0, 7}, 5, "", "\xFF"), TT_DOES_NOT_CONFORM);
    assert_contains(join(failures), "the unit adds the FF, or a bus without bias resistors");
}

RUN_TEST(frames_that_lose_their_address_point_at_the_adapter)
{
    modbus.lost = 1;
    assert_int_equal(run_modbus((uint8_t[]){1, 3, 2, 0, 7}, 5, "", ""), TT_NOT_TESTED);
    assert_contains(summary.stop.message, "replies lose their first bytes");
}

RUN_TEST(a_swapped_crc_fails_the_unit_at_first_contact)
{
    modbus.swaps_crc = true;
    assert_int_equal(run_modbus((uint8_t[]){1, 3, 2, 0, 7}, 5, "", ""), TT_DOES_NOT_CONFORM);
    assert_contains(failures.items[0], "swapped");
}

RUN_TEST(a_wrong_first_reply_stands_though_the_next_is_right)
{
    modbus.wrong_replies = 1;
    assert_int_equal(run_modbus((uint8_t[]){1, 3, 2, 0, 7}, 5, "", ""), TT_DOES_NOT_CONFORM);
    assert_contains(join(failures), "address 2");
}

RUN_TEST(without_a_probe_a_read_shows_that_the_unit_hangs)
{
    OPEN_PARTS("dialect: {read: {send: '{address}:{code}?;', expect: '{code}={value};'}}\n"
               "parameters: {gain: {code: gain, picture: number}}\n"
               "cases:\n"
               "  - {id: identity/gain, steps: [{read: gain}]}\n"
               "  - {id: syntax/bad, steps: [{send: '1:BAD;', expect: 'OK;'}]}\n");
    bench.power_cycle = cycle_power;
    fall_silent("BAD", ALWAYS, TT_SECONDS(86400), NULL);
    assert_int_equal(run(), TT_DOES_NOT_CONFORM);
    assert_contains(join(failures), "unit syntax/bad: hangs until its power is cycled");
}
