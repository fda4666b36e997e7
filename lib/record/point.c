#include "record/point.h"

#include <string.h>

static const char status_names[][8] = {
    [TT_PASSED] = "passed",
    [TT_FAILED] = "failed",
    [TT_SKIPPED] = "skipped",
};

static void add_case(struct tt_data *details, const struct tt_suite *suite,
                     const struct tt_case *item)
{
    const char *ref = item->ref;

    if (ref && suite->manual)
        ref = tt_arena_printf(details->arena, "%s, %s", suite->manual, ref);
    tt_data_add_text(details, "ref", ref);
    tt_data_add_text(details, "clause", item->ref);
    tt_data_add_text(details, "title", item->title);
}

struct tt_data *tt_point_event_init(struct tt_event *event, const struct tt_point *point,
                                    const struct tt_suite *suite, size_t number, size_t points)
{
    struct tt_data *fields = tt_event_init(event, TT_EVENT_POINT);

    event->point = point;
    tt_data_add_number(fields, "number", (double)number);
    tt_data_add_number(fields, "points", (double)points);
    tt_data_add_text(fields, "id", point->id);
    tt_data_add_text(fields, "status", status_names[point->status]);
    tt_data_add_text(fields, "skip", point->status == TT_SKIPPED ? point->message : NULL);
    tt_data_add_text(fields, "waiver", point->waiver);
    if (point->differs_at)
        tt_data_add_number(fields, "differs-column", (double)point->differs_column);

    struct tt_data *details = tt_data_add_map(fields, "details");

    tt_data_add_text(details, "message", point->status == TT_FAILED ? point->message : NULL);
    if (point->is_unfinished)
        tt_data_add_flag(details, "unfinished", true);
    if (point->item)
        add_case(details, suite, point->item);
    tt_data_add_text(details, "sent", point->sent);
    tt_data_add_text(details, "expected", point->expected);
    tt_data_add_text(details, "got", point->got);
    if (point->differs_at)
        tt_data_add_number(details, "differs-at", (double)point->differs_at);
    return details;
}

bool tt_point_event_has_failed(const struct tt_event *event)
{
    return event->kind == TT_EVENT_POINT &&
           strcmp(tt_data_text(&event->fields, "status"), status_names[TT_FAILED]) == 0;
}
