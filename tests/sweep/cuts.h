/* What the sweeps that cut a run at one of its requests share: a line to the unit that counts the
 * requests and can lose the replies, the restore that follows, and the choice of requests. */
#ifndef TT_TESTS_SWEEP_CUTS_H
#define TT_TESTS_SWEEP_CUTS_H

#include "tests/sweep/sweep.h"

/* Each is the number of requests before that stage. */
struct cut_stages {
    unsigned snapshot, cases, restore, end;
};

/* Starts zeroed, except for the first four fields. It stays where it is until it is closed. */
struct cut_line {
    void *context;
    /* Before request `stages.end` is sent. */
    void (*on_request)(struct cut_line *line);
    void (*on_reply)(struct cut_line *line); /* may be NULL */
    bool is_verbose;                         /* prints the transcript */

    struct tt_peer unit; /* the far end */
    bool is_muted;       /* what the unit sends is lost */
    bool is_dying;       /* the harness sends no request after this one */
    bool is_dead;
    volatile sig_atomic_t interrupts;
    struct cut_stages stages;
    struct tt_link *link;
};

/* Opens the line to `unit`, and runs the plan over it. */
struct tt_summary cut_run(struct cut_line *line, struct sweep *sweep, struct tt_peer unit,
                          const struct tt_plan *plan);
/* Does what `telltale restore` would do next, and closes the line. It calls no more hooks. */
void cut_restore(struct cut_line *line, struct sweep *sweep);

/* Whether the sweep's folder has a journal. */
bool cut_has_journal(const struct sweep *sweep);
void cut_remove_journals(const struct sweep *sweep);

/* Whether the unit's settings are no longer the described ones. `changes`, which may be NULL, gets
 * the lines that differ. */
bool cut_has_changed(struct tt_device *device, const struct tt_bytes *before,
                     struct tt_bytes *changes);

/* Set-up and restore are much the same for all cases, so they are cut once for each length. */
struct cut_lengths {
    bool is_done[1024];
};

/* The first request to cut in such a run of one case, and the one after the last. */
struct cut_span {
    unsigned first, end;
} cut_choose_span(struct cut_lengths *lengths, const struct cut_stages *stages, bool is_skipped);

#endif
