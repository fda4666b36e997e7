#include "decode/log_record.h"

#include "record/finding.h"
#include "record/heading.h"
#include "run/runner/causes_record.h"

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

/* Returns the number of the cause of each check that fails. They live in the arena of `causes`. */
static const size_t *find_causes(const struct tt_log_record *log, struct tt_causes *causes)
{
    const struct tt_suite *suite = log->suite;
    size_t *numbers = tt_arena_allocate(&causes->arena, suite->check_count * sizeof(*numbers));

    for (size_t i = 0; !log->stop && i < suite->check_count; i++) {
        const struct tt_check *check = &suite->checks[i];
        struct tt_point point = {0};

        tt_finding_judge(&point, &log->results->findings[i]);
        if (point.status == TT_FAILED)
            numbers[i] =
                tt_causes_add(causes, &(struct tt_failure){.fault = tt_fault_of_check(
                                                               check, point.finding, point.message),
                                                           .point = check->item.id,
                                                           .message = point.message,
                                                           .fails_case = true});
        tt_arena_clear(&point.arena);
    }
    return numbers;
}

/* A log has no restore, and is judged before its record begins. So its first point has the causes.
 */
static void send_connect(const struct tt_log_record *log, struct tt_causes *causes, size_t points,
                         const struct tt_sink *sink)
{
    const struct tt_point point = {.id = "setup/connect",
                                   .status = log->stop ? TT_FAILED : TT_PASSED,
                                   .message = log->stop ? log->stop->message : NULL,
                                   .is_unfinished = log->stop != NULL};
    struct tt_event event;
    struct tt_data *details = tt_point_event_init(&event, &point, log->suite, 1, points);

    if (log->stop) {
        const struct tt_failure failure = {
            .fault = {.kind = TT_FAULT_NO_CONTACT, .party = TT_PARTY_UNKNOWN},
            .point = point.id,
            .message = point.message};

        tt_causes_record_fault(details, &failure.fault, tt_causes_add(causes, &failure));
    }
    tt_heading_add(details, log->suite, log->started);
    tt_data_add_text(details, "port", log->name);
    tt_data_add_text(details, "link", "log");
    tt_data_add_flag(details, "emulated", false);
    tt_data_add_text(details, "encoding", log->results->encoding);
    tt_data_add_number(details, "bytes", (double)log->results->size);
    tt_data_add_number(details, "telegrams", (double)log->results->telegrams);
    add_passed_over(tt_data_add_map(details, "passed-over"), log->results);
    tt_heading_add_caveats(details, log->suite);
    tt_causes_record(details, causes, &(struct tt_replay){0});
    tt_sink_send(sink, &event);
}

void tt_log_record_send(const struct tt_log_record *log, const struct tt_sink *sink)
{
    const struct tt_suite *suite = log->suite;
    size_t points = suite->check_count + 1;
    struct tt_causes causes = {0};
    const size_t *numbers = find_causes(log, &causes);

    tt_sink_send_start(sink, points);
    send_connect(log, &causes, points, sink);
    if (log->stop)
        tt_sink_send_error(sink, TT_EVENT_STOP, log->stop);
    for (size_t i = 0; !log->stop && i < suite->check_count; i++) {
        struct tt_point point = {.id = suite->checks[i].item.id, .item = &suite->checks[i].item};
        struct tt_event event;

        tt_finding_judge(&point, &log->results->findings[i]);

        struct tt_data *details = tt_point_event_init(&event, &point, suite, i + 2, points);

        if (numbers[i]) {
            const struct tt_fault fault =
                tt_fault_of_check(&suite->checks[i], point.finding, point.message);

            tt_causes_record_fault(details, &fault, numbers[i]);
        }
        tt_finding_add(details, point.finding);
        tt_sink_send(sink, &event);
        tt_arena_clear(&point.arena);
    }
    tt_causes_free(&causes);
}
