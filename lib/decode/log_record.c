#include "decode/log_record.h"

#include "record/finding.h"
#include "record/heading.h"

const char *tt_passed_over_name(enum tt_passed_over what)
{
    static const char names[TT_PASSED_OVER_KINDS][24] = {
        [TT_CUT_AT_START] = "cut-at-start",
        [TT_CUT_AT_END] = "cut-at-end",
        [TT_STAMPS] = "time-stamps",
        [TT_PADDING] = "padding",
        [TT_CHANGED_ENDS] = "changed-line-ends",
        [TT_REPLIES] = "commands-and-replies",
        [TT_NOTES] = "notes",
    };

    return names[what];
}

static void add_passed_over(struct tt_data *map, const struct tt_results *results)
{
    for (size_t i = 0; i < TT_PASSED_OVER_KINDS; i++) {
        if (!results->passed_over[i].count)
            continue;

        struct tt_data *kind = tt_data_add_map(map, tt_passed_over_name((enum tt_passed_over)i));

        tt_data_add_number(kind, "count", (double)results->passed_over[i].count);
        tt_finding_add_examples(kind, "first", &results->passed_over[i]);
    }
}

static void send_connect(const struct tt_log_record *log, size_t points, const struct tt_sink *sink)
{
    const struct tt_point point = {.id = "setup/connect",
                                   .status = log->stop ? TT_FAILED : TT_PASSED,
                                   .message = log->stop ? log->stop->message : NULL,
                                   .is_unfinished = log->stop != NULL};
    struct tt_event event;
    struct tt_data *details = tt_point_event_init(&event, &point, log->suite, 1, points);

    tt_heading_add(details, log->suite, log->started);
    tt_data_add_text(details, "port", log->name);
    tt_data_add_text(details, "link", "log");
    tt_data_add_flag(details, "emulated", false);
    tt_data_add_text(details, "encoding", log->results->encoding);
    tt_data_add_number(details, "bytes", (double)log->results->size);
    tt_data_add_number(details, "telegrams", (double)log->results->telegrams);
    add_passed_over(tt_data_add_map(details, "passed-over"), log->results);
    tt_heading_add_caveats(details, log->suite);
    tt_sink_send(sink, &event);
}

void tt_log_record_send(const struct tt_log_record *log, const struct tt_sink *sink)
{
    const struct tt_suite *suite = log->suite;
    size_t points = suite->check_count + 1;

    tt_sink_send_start(sink, points);
    send_connect(log, points, sink);
    if (log->stop)
        tt_sink_send_error(sink, TT_EVENT_STOP, log->stop);
    for (size_t i = 0; !log->stop && i < suite->check_count; i++) {
        struct tt_point point = {.id = suite->checks[i].item.id, .item = &suite->checks[i].item};
        struct tt_event event;

        tt_finding_judge(&point, &log->results->findings[i]);
        tt_finding_add(tt_point_event_init(&event, &point, suite, i + 2, points), point.finding);
        tt_sink_send(sink, &event);
        tt_arena_clear(&point.arena);
    }
}
