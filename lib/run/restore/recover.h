/* Finishes the restore of a run that did not end, from its journal. */
#ifndef TT_RUN_RESTORE_RECOVER_H
#define TT_RUN_RESTORE_RECOVER_H

#include "run/model/bench.h"

struct tt_recovery {
    unsigned restored;
    unsigned left_elsewhere; /* journals of other ports, whose units are not here */
    unsigned left;           /* journals that should have been for this port, and are still there */
    bool has_failed;         /* the unit is there, and is still not as it came */
    struct tt_line line;     /* that the link is at: the caller sets it, and gets it back */
    struct tt_error error;   /* why, for the failure or else for the last one left */
};

struct tt_recovery_scope {
    /* The journals of this unit, from any port; with no serial, those of the bench's port. */
    const char *suite;
    const char *serial;
    const char *model;   /* with `serial`; "" for any */
    const char *address; /* of the port's, only those of the unit that came there; may be NULL */
    bool is_elsewhere;   /* In place of those: the journals of every other port; or, with `suite`,
                          * those   of that suite which have no serial number to go by, and whose port
                          * is gone. */
    bool searches_all;   /* line settings that the journal does not name, too */
};

/* Whether a journal may be for this port. It touches no link. */
bool tt_recover_is_pending(const char *journal_folder, const char *port);

/* Whether there is one of another port, whose unit may have been moved to this one. */
bool tt_recover_is_pending_elsewhere(const char *journal_folder, const char *port);

void tt_recover(const struct tt_bench *bench, const struct tt_recovery_scope *scope,
                struct tt_recovery *recovery);

/* What to open the port with for a restore: a journal tells whether it leads to a CAN bus. */
struct tt_line tt_recover_line(const char *journal_folder, const char *port);

/* Says what a case with `if-cut` has left for a person to put back. */
void tt_recover_describe_cut(const char *port, const struct tt_case *item, struct tt_error *error);

#endif
