#include "src/outcome.h"

#include <stdio.h>

#include "record/point.h"

/* A NULL text changes nothing. */
static void keep(char *kept, size_t size, const char *text)
{
    if (text)
        snprintf(kept, size, "%s", text);
}

static void take_point(struct outcome *outcome, const struct tt_event *event)
{
    const struct tt_data *fields = &event->fields;
    const struct tt_data *details = tt_data_find(fields, "details");
    const struct tt_data *broad = tt_data_first(details, "broad-waivers");

    outcome->done++;
    keep(outcome->summary.serial, sizeof(outcome->summary.serial),
         tt_data_text(tt_data_find(details, "identity"), "serial"));
    keep(outcome->broad_waiver, sizeof(outcome->broad_waiver), broad ? broad->text : NULL);
    if (tt_point_event_has_failed(event) && !tt_data_find(fields, "waiver") &&
        !tt_data_flag(details, "unfinished") && !outcome->failure[0])
        snprintf(outcome->failure, sizeof(outcome->failure), "%s: %s", tt_data_text(fields, "id"),
                 tt_data_text(details, "message"));
}

void outcome_take(struct outcome *outcome, const struct tt_event *event)
{
    if (event->kind == TT_EVENT_START || event->kind == TT_EVENT_UNIT)
        *outcome = (struct outcome){0};
    keep(outcome->file, sizeof(outcome->file), tt_data_text(&event->fields, "file"));
    if (event->kind == TT_EVENT_BEGIN) {
        keep(outcome->point, sizeof(outcome->point), tt_data_text(&event->fields, "id"));
    } else if (event->kind == TT_EVENT_POINT) {
        take_point(outcome, event);
    } else if (event->kind == TT_EVENT_END) {
        tt_summary_from_event(&outcome->summary, event);
        outcome->has_ended = true;
    }
}

const char *outcome_reason(const struct outcome *outcome)
{
    if (outcome->summary.verdict == TT_NOT_RESTORED)
        return outcome->summary.restore.message;
    return outcome->summary.verdict == TT_NOT_TESTED ? outcome->summary.stop.message
                                                     : outcome->failure;
}

bool outcome_is_waived_pass(const struct tt_summary *summary)
{
    return summary->verdict == TT_CONFORMS && summary->waived;
}
