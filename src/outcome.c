#include "src/outcome.h"

#include <stdio.h>
#include <string.h>

#include "record/point.h"
#include "src/display_causes.h"
#include "src/message.h"

/* A NULL text changes nothing. */
static void keep(char *kept, size_t size, const char *text)
{
    if (text)
        snprintf(kept, size, "%s", text);
}

static void take_causes(struct outcome *outcome, const struct tt_data *cause)
{
    struct tt_bytes text = {0};
    size_t others = 0;

    while (cause && !display_cause_stands(cause))
        cause = cause->next;
    if (!cause)
        return;
    for (const struct tt_data *other = cause->next; other; other = other->next)
        others += display_cause_stands(other);
    tt_bytes_printf(&text, "%s: %s (", tt_data_text(cause, "shown-by"),
                    tt_data_text(cause, "message"));
    display_cause_write_blame(cause, &text);
    tt_bytes_append_byte(&text, ')');
    if (others)
        tt_bytes_printf(&text, ", and %zu more cause%s", others, message_plural(others));
    keep(outcome->cause, sizeof(outcome->cause), tt_bytes_text(&text));
    tt_bytes_free(&text);

    const char *command = tt_data_text(cause, "command");

    /* A part of a command would do something else. */
    if (command && strlen(command) < sizeof(outcome->command))
        keep(outcome->command, sizeof(outcome->command), command);
}

static void take_point(struct outcome *outcome, const struct tt_event *event)
{
    const struct tt_data *fields = &event->fields;
    const struct tt_data *details = tt_data_find(fields, "details");
    const struct tt_data *broad = tt_data_first(details, "broad-waivers");

    outcome->done++;
    take_causes(outcome, tt_data_first(details, "causes"));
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
    return outcome->summary.verdict == TT_DOES_NOT_CONFORM && outcome->cause[0]
               ? outcome->cause
               : outcome_message(outcome);
}

const char *outcome_message(const struct outcome *outcome)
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
