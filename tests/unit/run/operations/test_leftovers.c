#include "run/operations/leftovers.h"
#include "tests/unit/run/fixture.h"

static const char STREAMING[] = "the unit was quiet when it came, and now sends on its own";
static const char COMMANDS[] =
    "allow: {clear: clears the log}\n"
    "commands:\n"
    "  clear: {send: '{address}:CLEAR;', expect: OK;, allow: clear, leaves: the log is empty}\n"
    "  tare: {send: '{address}:TARE;', expect: OK;, stores: true}\n"
    "cases:\n"
    "  - {id: behaviour/clear, steps: [{do: clear}, {do: clear}]}\n"
    "  - {id: access/clear, steps: [{do: clear, outcome: silence}]}\n"
    "  - {id: behaviour/tare, steps: [{do: tare}]}\n"
    "  - {id: behaviour/undone, steps: [{do: tare}], undo: [{do: tare}]}\n"
    "  - id: behaviour/raw\n"
    "    allow: clear\n"
    "    steps: [{send: '{address}:X;', expect: OK;, leaves: the peak is 0}]\n";
static const char OUTPUT[] =
    "dialect: {unsolicited: [{start: '$', end: ';'}]}\n"
    "telegrams: {data: {layout: '$1;'}}\n"
    "cases:\n"
    "  - {id: telegrams/go, steps: [{send: '{address}:GO;', expect: OK;}, {listen: data}]}\n";

RUN_TEST(what_a_command_leaves_is_listed_once)
{
    bench.allows_all = true;
    OPEN(COMMANDS);
    take_snapshot();
    assert_true(run_steps("behaviour/clear") && run_steps("behaviour/raw") &&
                run_steps("behaviour/tare"));
    assert_string_equal(join(tt_leftovers_find(unit)),
                        "the log is empty | the peak is 0 | what 'tare' has stored");
}

RUN_TEST(a_command_that_is_declined_or_undone_leaves_nothing)
{
    bench.allows_all = true;
    OPEN(COMMANDS);
    take_snapshot();
    fake_reply("CLEAR", "", ALWAYS);
    assert_true(run_steps("access/clear") && run_steps("behaviour/undone"));
    assert_string_equal(join(tt_leftovers_find(unit)), "");
}

static int telegram_count;

static void start_stream(const char *request)
{
    if (strcmp(request, "GO") != 0 || fake.stream.count)
        return;
    fake.stream.count = telegram_count;
    fake.stream.next_us = now_us() + fake.stream.every_us;
}

static const char *left_by_stream(unsigned every_ms, bool came_streaming, int count)
{
    OPEN(OUTPUT);
    telegram_count = count;
    fake.stream.every_us = TT_MS(every_ms);
    fake.on_request = start_stream;
    if (came_streaming)
        start_stream("GO");
    take_snapshot();
    tt_leftovers_before_case(unit, find_case("telegrams/go"));
    assert_true(run_steps("telegrams/go"));
    return join(tt_leftovers_find(unit));
}

RUN_TEST(output_that_a_case_has_switched_on_is_found)
{
    assert_string_equal(left_by_stream(1000, false, ALWAYS), STREAMING);
}

RUN_TEST(output_that_has_ended_is_not)
{
    assert_string_equal(left_by_stream(1000, false, 1), "");
}

RUN_TEST(a_unit_that_came_streaming_is_as_it_came)
{
    assert_string_equal(left_by_stream(100, true, ALWAYS), "");
}

RUN_TEST(so_is_one_whose_telegrams_are_rare)
{
    assert_string_equal(left_by_stream(2500, true, ALWAYS), "");
}
