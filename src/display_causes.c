#include "src/display_causes.h"

#include <string.h>

#include "base/notation.h"
#include "record/point.h"

enum {
    MOST_CAUSES_SHOWN = 20,
    MOST_OTHERS_NAMED = 3
};

bool display_cause_stands(const struct tt_data *cause)
{
    return !tt_data_flag(cause, "waived");
}

void display_cause_write_blame(const struct tt_data *cause, struct tt_bytes *out)
{
    const char *party = tt_data_text(cause, "party");
    size_t cases = (size_t)tt_data_number(cause, "cases");

    if (strcmp(party, "unknown") == 0)
        tt_bytes_append_text(out, "the unit or the bench is at fault");
    else
        tt_bytes_printf(out, "the %s is at fault", party);
    if (cases)
        tt_bytes_printf(out, "; %zu %s", cases, cases == 1 ? "case fails" : "cases fail");
}

static void add_row(struct tt_bytes *out, const char *label, const char *text)
{
    if (!text)
        return;
    tt_bytes_printf(out, "  %-9s ", label);
    tt_notation_write_utf8(out, *text ? text : "(nothing)");
    tt_bytes_append_byte(out, '\n');
}

static void add_exchange(struct tt_bytes *out, const struct tt_data *cause, int column)
{
    const char *label = tt_data_find(cause, "got") ? "first" : "exchange";

    for (const struct tt_data *line = tt_data_first(cause, "provoked-by"); line;
         line = line->next, label = "")
        add_row(out, label, line->text);
    add_row(out, "sent", tt_data_text(cause, "sent"));
    add_row(out, "expected", tt_data_text(cause, "expected"));
    add_row(out, "got", tt_data_text(cause, "got"));
    if (column >= 0)
        tt_bytes_printf(out, "  %-9s %*s^\n", "", column, "");
}

static void add_other_points(struct display_causes *causes, size_t number, const char *shown)
{
    struct tt_bytes ids = {0};
    size_t count = 0;

    for (size_t i = 0; i < causes->count; i++) {
        const struct failed_point *point = &causes->points[i];

        if (point->cause == number && strcmp(point->id, shown) != 0 && count++ < MOST_OTHERS_NAMED)
            tt_bytes_printf(&ids, "%s%s", ids.size ? ", " : "", point->id);
    }
    if (count > MOST_OTHERS_NAMED)
        tt_bytes_printf(&ids, " and %zu more", count - MOST_OTHERS_NAMED);
    add_row(&causes->text, "also", count ? tt_bytes_text(&ids) : NULL);
    tt_bytes_free(&ids);
}

static struct failed_point find_point(const struct display_causes *causes, size_t number,
                                      const char *id)
{
    for (size_t i = 0; i < causes->count; i++) {
        if (causes->points[i].cause == number && strcmp(causes->points[i].id, id) == 0)
            return causes->points[i];
    }
    return (struct failed_point){.id = id, .column = -1};
}

static void add_cause(struct display_causes *causes, const struct tt_data *cause)
{
    size_t number = (size_t)tt_data_number(cause, "cause");
    const struct failed_point point = find_point(causes, number, tt_data_text(cause, "shown-by"));
    struct tt_bytes *out = &causes->text;

    tt_bytes_printf(out, "%sCause %zu: ", causes->has_colour ? "\033[1m" : "", number);
    display_cause_write_blame(cause, out);
    tt_bytes_printf(out, "%s\n", causes->has_colour ? "\033[m" : "");
    /* The summary has the hint that goes with a stop. */
    if (point.stop && strcmp(point.stop, tt_data_text(cause, "fault")) == 0) {
        tt_bytes_append_text(out, "  The run could not finish ");
        tt_notation_write_utf8(out, point.id);
        tt_bytes_append_text(out, "\n  ");
        tt_notation_write_utf8(out, tt_data_text(cause, "message"));
        tt_bytes_append_text(out, "\n\n");
        return;
    }
    tt_bytes_append_text(out, causes->has_colour ? "\033[1;31mFAIL\033[m " : "FAIL ");
    tt_notation_write_utf8(out, point.id);
    tt_bytes_append_text(out, "\n  ");
    tt_notation_write_utf8(out, tt_data_text(cause, "message"));
    tt_bytes_append_byte(out, '\n');
    add_row(out, "clause", tt_data_text(cause, "clause"));
    add_exchange(out, cause, point.column);
    add_other_points(causes, number, point.id);
    add_row(out, "to repeat", tt_data_text(cause, "command"));
    tt_bytes_append_byte(out, '\n');
}

void display_causes_take(struct display_causes *causes, const struct tt_event *event)
{
    const struct tt_data *fields = &event->fields;
    const struct tt_data *details = tt_data_find(fields, "details");
    size_t count = 0;

    if (tt_point_event_has_failed(event))
        *TT_APPEND(&causes->arena, causes->points, causes->count) = (struct failed_point){
            .id = tt_arena_printf(&causes->arena, "%s", tt_data_text(fields, "id")),
            .cause = (size_t)tt_data_number(details, "cause"),
            .column = tt_data_find(fields, "differs-column")
                          ? (int)tt_data_number(fields, "differs-column")
                          : -1,
            .stop = tt_data_flag(details, "unfinished")
                        ? tt_arena_printf(&causes->arena, "%s", tt_data_text(details, "fault"))
                        : NULL,
        };
    for (const struct tt_data *cause = tt_data_first(details, "causes"); cause;
         cause = cause->next) {
        if (display_cause_stands(cause) && count++ < MOST_CAUSES_SHOWN)
            add_cause(causes, cause);
    }
    if (count > MOST_CAUSES_SHOWN)
        tt_bytes_printf(&causes->text, "... and %zu more, which are in the TAP\n\n",
                        count - MOST_CAUSES_SHOWN);
}

void display_causes_free(struct display_causes *causes)
{
    tt_bytes_free(&causes->text);
    tt_arena_clear(&causes->arena);
}
