#include "run/exchange/timing.h"
#include "tests/unit/run/fixture.h"

static struct tt_context context;

static const struct tt_step *open_step(const char *step)
{
    OPEN("telegrams: {data: {layout: 'DATA;'}}",
         tt_arena_printf(&scratch, "cases: [{id: timing/step, steps: [%s]}]", step));
    context = (struct tt_context){.unit = unit};
    return find_case("timing/step")->steps.items;
}

RUN_TEST(a_reply_must_come_between_its_limits)
{
    const struct tt_step *step = open_step("{read: gain, time: 10ms..20ms}");

    assert_true(tt_timing_judge_reply(&context, step, TT_MS(10)));
    assert_true(tt_timing_judge_reply(&context, step, TT_MS(20)));
    assert_false(tt_timing_judge_reply(&context, step, 20100));
    assert_point("timing: answered after 20.1 ms; the latest is 20 ms");
    assert_int_equal(unit->point.timing_count, 3);
    begin_case("timing/step");
    assert_false(tt_timing_judge_reply(&context, step, 9900));
    assert_point("timing: answered after 9.9 ms; the earliest is 10 ms");
}

RUN_TEST(a_pause_inside_a_reply_has_a_limit)
{
    const struct tt_step *step = open_step("{read: gain, longest-pause: 2ms}");

    assert_true(tt_timing_judge_pause(&context, step, TT_MS(2)));
    assert_false(tt_timing_judge_pause(&context, step, TT_MS(3)));
}

RUN_TEST(a_missing_telegram_and_a_burst_both_spoil_the_interval)
{
    const struct tt_step *step = open_step("{listen: data, count: 5, every: 100ms}");
    const uint64_t steady_us[] = {0, 95000, 200000, 305000, 400000};
    const uint64_t missing_us[] = {0, 100000, 300000, 400000, 500000};
    const uint64_t burst_us[] = {0, 1000, 2000, 3000, 400000};

    assert_true(tt_timing_is_steady(&context, step, steady_us, 5));
    assert_false(tt_timing_is_steady(&context, step, burst_us, 5));
    assert_false(tt_timing_judge_intervals(&context, step, missing_us, 5));
    assert_point("timing: telegrams come every 125.0 ms, not every 100 ms");
}
