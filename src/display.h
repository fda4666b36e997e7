/* What a person sees of a run, on standard error: progress, then causes, then the summary. */
#ifndef TT_SRC_DISPLAY_H
#define TT_SRC_DISPLAY_H

#include "run/runner/runner.h"
#include "src/display_causes.h"

struct display {
    bool is_verbose;
    bool has_bar;
    bool has_colour;
    bool is_bar_drawn;
    size_t total;
    size_t done;
    size_t failed;
    size_t waived; /* failures, of several units */
    uint64_t started_us;
    uint64_t cases_started_us;
    uint64_t drawn_us;
    char id[256];
    struct display_causes causes; /* of one unit */
    struct tt_bytes units;        /* of several */
    struct tt_bytes waivers;
};

void display_start(struct display *display, size_t points, bool is_verbose);
struct tt_sink display_sink(struct display *display);
/* `context` is the display. */
void display_take(void *context, const struct tt_event *event);

/* Takes the progress bar off the screen, for other output. `context` is the display. */
void display_clear_bar(void *context);

/* Prints the causes and the summary, and frees the display. `file` may be "". */
void display_finish(struct display *display, const struct tt_run *run,
                    const struct tt_summary *summary, const char *file);

/* For several units, in place of the sink and display_finish(). `details` ends with NULL,
 * and `counts` has the number of units with each verdict. */
void display_add_outdated_waiver(struct display *display, const char *sentence);
void display_progress(struct display *display, size_t done);
void display_add_unit(struct display *display, const char *name, const struct tt_summary *summary,
                      const char *const *details);
void display_finish_units(struct display *display, const char *suite, enum tt_verdict worst,
                          const size_t *counts, size_t waived_passes);

#endif
