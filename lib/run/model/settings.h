/* The unit's settings: what each came with, what it should hold now, and whether that is in doubt.
 *
 * The runner reports what happened (a read, a write, a save, a restart), and the store works out
 * what follows for each setting. It does no I/O. */
#ifndef TT_RUN_MODEL_SETTINGS_H
#define TT_RUN_MODEL_SETTINGS_H

#include "suite/model/suite.h"

struct tt_settings;

enum tt_presence {
    TT_UNREAD,
    TT_PRESENT,
    TT_ABSENT,     /* optional, and refused */
    TT_UNREADABLE, /* so it is never written */
};

/* Why `live` may not be what the unit holds. */
enum tt_doubt {
    TT_DOUBT_NONE,
    TT_DOUBT_UNANSWERED, /* a read failed: the last value is used, but not held against the unit */
    TT_DOUBT_UNREAD,     /* this and those below are read before they are used */
    TT_DOUBT_CHANGED,    /* a request or a restart may have changed it, so it is put back too */
};

/* What the run has learnt about how a setting behaves. */
enum tt_stability {
    TT_STABILITY_STEADY,
    TT_STABILITY_AFFECTED, /* a write to another has changed it */
    TT_STABILITY_MISREAD,  /* a read of it has failed, so it is read no more than it must be */
    TT_STABILITY_DRIFTING, /* it changes by itself, as a clock does, so no value is wrong */
};

struct tt_setting {
    enum tt_presence presence;
    enum tt_doubt doubt;
    struct tt_value live; /* what it should hold now */
    struct tt_value stored;
    struct tt_value baseline; /* what each case starts from */
    struct tt_value first_live;
    struct tt_value first_stored;
    size_t seen_at; /* how many changes the run had made when it was last read */
    enum tt_stability stability;
    const char *flaw; /* of the reply that made it unreadable, as the protocol names it; or NULL */
    bool is_tracked;  /* part of the snapshot */
    bool is_only_watched;    /* no case touches it, and the suite may not say that it is a clock */
    bool is_barred;          /* such a one that the run may not write, even to put it back */
    bool is_unconfirmed;     /* such a one that has been read only in a block */
    bool is_touched;         /* since the case began */
    bool may_be_overwritten; /* since it was read, to a request that may change it and not say so */
    bool may_be_pending;     /* a write that no read need show may be waiting for a restart */
    bool is_lost;            /* it took a write, and what it held is not known */
};

/* A request that was meant to change the unit, or could have. */
struct tt_change {
    const struct tt_parameter *parameter; /* NULL for a command or a raw request */
    struct tt_value value;
    const char *command;          /* NULL for a write or a raw request */
    struct tt_parameters changes; /* that a command or a raw request declares */
    const struct tt_case *item;   /* NULL outside the cases */
    bool needs_check;             /* its side effects may not have been seen yet */
};

/* The unit's non-volatile memory as a whole. */
struct tt_storage {
    bool is_unknown; /* it could not be read, so it must not be changed */
    bool is_touched; /* since the case began */
    bool is_changed; /* since the run began */
};

/* It lives in `arena`. */
struct tt_settings *tt_settings_new(struct tt_arena *arena, const struct tt_suite *suite);

/* A view that stays valid, and follows the store. */
const struct tt_setting *tt_settings_get(const struct tt_settings *settings,
                                         const struct tt_parameter *parameter);
struct tt_storage tt_settings_storage(const struct tt_settings *settings);
/* Whether `live` can be used without a read. */
bool tt_setting_is_known(const struct tt_setting *setting);

/* Equality as the parameter has it: for text, "7" is not "07". */
bool tt_setting_equal(const struct tt_parameter *parameter, struct tt_value a, struct tt_value b);
/* A copy without the padding of the reply, which would not fit every request. */
struct tt_value tt_settings_normalize(struct tt_settings *settings,
                                      const struct tt_parameter *parameter, struct tt_value value);

/* The next setting that is touched or waits to be read, in the order of the table; NULL after the
 * last. `previous` may be NULL. A case costs time for these alone, however large the table is. */
const struct tt_parameter *tt_settings_next_active(const struct tt_settings *settings,
                                                   const struct tt_parameter *previous);

/* Whether a setting is in doubt that is tracked, or that every request depends on. */
bool tt_settings_wait_to_be_read(const struct tt_settings *settings);

/* Every change of the run, oldest first. The view is valid until the next is added. */
const struct tt_change *tt_settings_changes(const struct tt_settings *settings);
size_t tt_settings_change_count(const struct tt_settings *settings);
/* Those that are TT_STABILITY_AFFECTED, or have been. */
const struct tt_parameters *tt_settings_affected(const struct tt_settings *settings);
size_t tt_settings_tracked_count(const struct tt_settings *settings);

/* The snapshot. */

void tt_settings_track(struct tt_settings *settings, const struct tt_parameter *parameter);
/* Tracks a setting that no case touches, with the value that it came with. */
void tt_settings_watch(struct tt_settings *settings, const struct tt_parameter *parameter,
                       struct tt_value value, bool is_barred, bool is_unconfirmed);
/* Its first value has been borne out by a read of its own. */
void tt_settings_confirm(struct tt_settings *settings, const struct tt_parameter *parameter);
/* So that it is neither compared nor put back. */
void tt_settings_untrack(struct tt_settings *settings, const struct tt_parameter *parameter);
/* After the first reads: a setting that is present came with its live value. */
void tt_settings_set_presence(struct tt_settings *settings, const struct tt_parameter *parameter,
                              enum tt_presence presence);
/* Copies the name. Accepts NULL. */
void tt_settings_note_flaw(struct tt_settings *settings, const struct tt_parameter *parameter,
                           const char *flaw);
/* After a restart and a read of all: they now hold what is stored, if `is_sure`. */
void tt_settings_take_stored(struct tt_settings *settings, bool is_sure);
void tt_settings_take_baseline(struct tt_settings *settings);
void tt_settings_set_baseline(struct tt_settings *settings, const struct tt_parameter *parameter,
                              struct tt_value value);
/* Grows with each value that the snapshot gains. */
size_t tt_settings_snapshot_size(const struct tt_settings *settings);
/* Takes a first value from the journal of an earlier run. */
void tt_settings_resume(struct tt_settings *settings, const struct tt_parameter *parameter,
                        struct tt_value value, bool is_stored);

/* What happened. */

/* Takes the value for the live one. Returns false if the setting should have held another. */
bool tt_settings_note_read(struct tt_settings *settings, const struct tt_parameter *parameter,
                           struct tt_value value);
/* `is_test` is false if it was refused, wrote the value that was there, or puts one back. */
void tt_settings_note_change(struct tt_settings *settings, struct tt_change change, bool is_test);
void tt_settings_note_stability(struct tt_settings *settings, const struct tt_parameter *parameter,
                                enum tt_stability stability);
void tt_settings_note_accepted(struct tt_settings *settings, const struct tt_parameter *parameter,
                               struct tt_value value);
/* A write that waits for a restart may have been taken. */
void tt_settings_note_pending(struct tt_settings *settings, const struct tt_parameter *parameter);
/* Replaces the live value, which stays in doubt. */
void tt_settings_assume(struct tt_settings *settings, const struct tt_parameter *parameter,
                        struct tt_value value);
void tt_settings_doubt(struct tt_settings *settings, const struct tt_parameter *parameter,
                       enum tt_doubt doubt);
void tt_settings_doubt_all(struct tt_settings *settings, enum tt_doubt doubt);
/* So that it is put back at the end of the case. */
void tt_settings_touch(struct tt_settings *settings, const struct tt_parameter *parameter);

/* A command or a raw request need not declare a setting that its case has touched already. */
void tt_settings_note_raw_request(struct tt_settings *settings);

/* Before a save or a load goes out. */
void tt_settings_note_storage_change(struct tt_settings *settings);
/* `is_sure` is false if the unit did not confirm it. */
void tt_settings_note_save(struct tt_settings *settings, bool is_sure);
void tt_settings_note_load(struct tt_settings *settings);
void tt_settings_note_restart(struct tt_settings *settings, bool is_sure);
/* Whatever was touched is in doubt. */
void tt_settings_note_failure(struct tt_settings *settings);
/* What could not be put back becomes the baseline, so that it fails no later case. */
void tt_settings_end_case(struct tt_settings *settings);

#endif
