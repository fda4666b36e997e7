/* The causes of a run, as a person reads them. */
#ifndef TT_SRC_DISPLAY_CAUSES_H
#define TT_SRC_DISPLAY_CAUSES_H

#include "record/event.h"

/* A zeroed struct has none, and no colour. */
struct display_causes {
    bool has_colour;
    struct failed_point {
        const char *id;
        size_t cause;
        int column;       /* of the first wrong byte; -1 if there is none */
        const char *stop; /* its fault, if it is unfinished; else NULL */
    } * points;
    size_t count;
    struct tt_bytes text; /* a paragraph for each, once the last point has come */
    struct tt_arena arena;
};

/* Takes every point. */
void display_causes_take(struct display_causes *causes, const struct tt_event *event);
void display_causes_free(struct display_causes *causes);

/* Whether an item of `causes` has failed anything that no waiver covers. */
bool display_cause_stands(const struct tt_data *cause);
/* "the unit is at fault; 3 cases fail" */
void display_cause_write_blame(const struct tt_data *cause, struct tt_bytes *out);

#endif
