/* Tries one layout's shape at one place in a log. Where the log has changed a line end, or put a
 * stamp between two lines of a telegram, the telegram is first put together as it was sent. */
#ifndef TT_SURVEY_ATTEMPT_H
#define TT_SURVEY_ATTEMPT_H

#include "survey/state.h"

struct tt_attempt {
    const struct tt_layout *layout;
    struct tt_outline outline;
    struct tt_piece bytes;  /* to match: in the input, or the survey's copy */
    const uint8_t *end;     /* in the input, before any last line end */
    struct tt_piece suffix; /* that the log has added to the first line */
    struct tt_piece wire_end;
    struct tt_piece got_end; /* the first that is changed; else the first; empty if none is there */
    bool is_changed;
};

/* An incomplete outline means that the log ends inside the telegram. The bytes are valid until the
 * next attempt. */
struct tt_attempt tt_attempt_layout(struct tt_survey *survey, const struct tt_layout *layout,
                                    const uint8_t *from);

/* Whether a telegram with this layout may start at `from`. */
bool tt_layout_may_start(const struct tt_survey *survey, const struct tt_layout *layout,
                         const uint8_t *from);

/* How many telegrams of its kind have been judged so far. */
uint64_t tt_layout_times_seen(const struct tt_layout *layout);

#endif
