/* Finds the lines and line ends of the input. */
#include <string.h>

#include "survey/state.h"

enum {
    MOST_RETURNS = 3
};

struct tt_piece tt_rest_of_line(const struct tt_survey *survey, const uint8_t *from)
{
    size_t reach = tt_reach(survey, from);
    size_t size = 0;

    while (size < reach && !tt_is_line_end(from[size]))
        size++;
    return (struct tt_piece){NULL, from, size};
}

struct tt_piece tt_line_end_at(const struct tt_survey *survey, const uint8_t *from)
{
    size_t left = (size_t)(survey->end - from);
    size_t size = left && tt_is_line_end(*from);
    size_t returns = 0;

    /* Each time that Windows writes a line end in text mode, it gains a CR. */
    while (returns < left && returns < MOST_RETURNS && from[returns] == '\r')
        returns++;
    if (returns < left && from[returns] == '\n')
        size = returns + 1;
    return (struct tt_piece){NULL, from, size};
}

bool tt_log_stops_at(const struct tt_survey *survey, const uint8_t *from, struct tt_piece wire)
{
    struct tt_piece end = tt_line_end_at(survey, from);
    bool is_added = survey->results.passed_over[TT_STAMPS].count > 0;

    if (from + end.size != survey->end || !end.size)
        return from == survey->end;
    for (size_t i = 0; i < TT_WIRE_ENDS; i++)
        is_added = is_added || survey->line_ends[i].kept;
    return is_added && !survey->options.is_live &&
           (end.size != wire.size || memcmp(end.bytes, wire.bytes, end.size) != 0);
}

void tt_advance(struct tt_survey *survey, const uint8_t *to)
{
    while (survey->at < to) {
        size_t size = tt_is_line_end(*survey->at) ? tt_line_end_at(survey, survey->at).size : 0;

        survey->line += size > 0;
        survey->at += size ? size : 1;
    }
}
