/* Breaks, and the requests that follow them, as a sleeping unit hears them. */
#include "tests/unit/unit.h"

#include <string.h>

#include "base/clock.h"
#include "link/peer.h"
#include "protocol/channel.h"

static const struct tt_line LINE = {1200, 7, 'E', 1};

/* It answers each request with one byte, once it has woken. */
struct sleeper {
    uint64_t waking_us;
    bool echoes_break;

    struct tt_channel channel;
    struct tt_bytes heard; /* with a '_' for each break */
    uint64_t break_us;
    uint64_t woken_us;
    uint64_t first_us; /* when the first request after the break began, and the last */
    uint64_t last_us;
    uint64_t reply_us;
    uint8_t reply;
};

static void receive(void *context, uint8_t byte, const struct tt_line *line, uint64_t now_us)
{
    struct sleeper *unit = context;

    tt_bytes_append_byte(&unit->heard, byte);
    if (byte != '!')
        return;
    unit->last_us = now_us - tt_line_time_us(line, 2);
    unit->first_us = unit->first_us ? unit->first_us : unit->last_us;
    if (unit->last_us >= unit->woken_us + unit->waking_us) {
        unit->reply = 'r';
        unit->reply_us = now_us + TT_MS(20);
    }
}

static void receive_break(void *context, uint64_t length_us, uint64_t now_us)
{
    struct sleeper *unit = context;

    tt_bytes_append_byte(&unit->heard, '_');
    unit->break_us = length_us;
    unit->woken_us = now_us;
    unit->first_us = 0;
    unit->reply = 0x00;
    unit->reply_us = unit->echoes_break ? now_us + 1 : 0;
}

static bool transmit(void *context, uint64_t until_us, const struct tt_line *line, uint8_t *byte,
                     uint64_t *at_us)
{
    struct sleeper *unit = context;

    (void)line;
    if (!unit->reply_us || unit->reply_us > until_us)
        return false;
    *byte = unit->reply;
    *at_us = unit->reply_us;
    unit->reply_us = 0;
    return true;
}

static void connect_to(struct sleeper *unit, bool carries_breaks)
{
    const struct tt_peer peer = {unit, receive, transmit, carries_breaks ? receive_break : NULL, 0};

    tt_channel_init(&unit->channel, tt_link_open_peer(&peer, &LINE, TT_SECONDS(1)), &LINE);
    unit->channel.protocol = &tt_sdi12;
}

/* Returns the size of the reply. */
static size_t ask(struct sleeper *unit, const char *request)
{
    struct tt_channel *channel = &unit->channel;

    tt_channel_send(channel, (const uint8_t *)request, strlen(request));
    tt_channel_fill(channel, channel->sent_us + TT_MS(30));

    size_t size = channel->input.size;

    tt_channel_take(channel, size, TT_MARK_REPLY);
    return size;
}

static void expect_heard(struct sleeper *unit, const char *text)
{
    assert_string_equal(tt_bytes_text(&unit->heard), text);
    tt_link_close(unit->channel.link);
    tt_channel_free(&unit->channel);
    tt_bytes_free(&unit->heard);
}

TEST(a_break_and_marking_come_first)
{
    struct sleeper unit = {0};

    connect_to(&unit, true);
    assert_int_equal(ask(&unit, "0!"), 1);
    assert_true(unit.break_us > TT_MS(12));
    assert_in_range(unit.first_us - unit.woken_us, 8330, TT_MS(87));
    expect_heard(&unit, "_0!");
}

TEST(only_another_address_or_87_ms_of_marking_need_another_break)
{
    struct sleeper unit = {0};

    connect_to(&unit, true);
    ask(&unit, "0!");
    tt_channel_fill(&unit.channel, unit.channel.heard_us + TT_MS(86));
    ask(&unit, "0!");
    tt_channel_fill(&unit.channel, unit.channel.heard_us + TT_MS(88));
    ask(&unit, "0!");
    ask(&unit, "1!");
    expect_heard(&unit, "_0!0!_0!_1!");
}

TEST(the_slowest_unit_is_reached_and_a_slower_one_is_left_silent)
{
    for (int is_dead = 0; is_dead < 2; is_dead++) {
        struct sleeper unit = {.waking_us = is_dead ? TT_SECONDS(1) : TT_MS(100)};

        connect_to(&unit, true);
        assert_int_equal(ask(&unit, "0!"), !is_dead);
        assert_true(unit.last_us > unit.woken_us + TT_MS(100));
        expect_heard(&unit, "_0!0!0!");
    }
}

TEST(a_unit_that_is_awake_gets_no_second_try)
{
    struct sleeper unit = {0};

    connect_to(&unit, true);
    ask(&unit, "0!");
    unit.waking_us = TT_SECONDS(1);
    assert_int_equal(ask(&unit, "0!"), 0);
    expect_heard(&unit, "_0!0!");
}

TEST(a_step_can_leave_the_break_out_or_set_its_length)
{
    struct sleeper unit = {0};

    connect_to(&unit, true);
    unit.channel.options = (struct tt_send_options){.omits_break = true};
    ask(&unit, "0!");
    unit.channel.options = (struct tt_send_options){.break_us = TT_MS(5)};
    ask(&unit, "0!");
    assert_int_equal(unit.break_us, TT_MS(5));
    ask(&unit, "");
    expect_heard(&unit, "0!_0!_");
}

TEST(the_unit_has_let_go_of_the_line_before_a_request_or_a_break)
{
    struct sleeper unit = {0};

    connect_to(&unit, true);
    ask(&unit, "0!");

    uint64_t replied_us = unit.channel.heard_us;

    ask(&unit, "0!");
    assert_in_range(unit.last_us - replied_us, 7900, TT_MS(10));
    replied_us = unit.channel.heard_us;
    ask(&unit, "1!");
    assert_in_range(unit.woken_us - unit.break_us - replied_us, 7900, TT_MS(10));
    expect_heard(&unit, "_0!0!_1!");
}

TEST(the_echo_of_a_break_is_no_reply)
{
    struct sleeper unit = {.echoes_break = true};

    connect_to(&unit, true);
    assert_int_equal(ask(&unit, "0!"), 1);
    expect_heard(&unit, "_0!");
}

TEST(a_link_without_breaks_sends_the_request_alone)
{
    struct sleeper unit = {0};

    connect_to(&unit, false);
    assert_int_equal(ask(&unit, "0!"), 1);
    expect_heard(&unit, "0!");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_break_and_marking_come_first),
        cmocka_unit_test(only_another_address_or_87_ms_of_marking_need_another_break),
        cmocka_unit_test(the_slowest_unit_is_reached_and_a_slower_one_is_left_silent),
        cmocka_unit_test(a_unit_that_is_awake_gets_no_second_try),
        cmocka_unit_test(a_step_can_leave_the_break_out_or_set_its_length),
        cmocka_unit_test(the_unit_has_let_go_of_the_line_before_a_request_or_a_break),
        cmocka_unit_test(the_echo_of_a_break_is_no_reply),
        cmocka_unit_test(a_link_without_breaks_sends_the_request_alone),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
