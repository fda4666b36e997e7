/* One unit under test: its line, what is known of it, and the point in hand. */
#ifndef TT_RUN_MODEL_UNIT_H
#define TT_RUN_MODEL_UNIT_H

#include "run/model/bench.h"
#include "run/model/contact.h"
#include "run/model/requests.h"
#include "run/model/settings.h"
#include "survey/survey.h"

struct tt_unit;

/* A step may need a mode, and a mode is entered by steps. So the layer of the steps hands this
 * down to the layer of the modes. */
typedef bool tt_step_runner(struct tt_unit *unit, const struct tt_step *step);

/* What is known only while one point lasts. It lives in the point's arena. */
struct tt_point_state {
    struct tt_bindings locals;
    struct tt_fault *faults; /* the first is the one that the point's message tells */
    size_t fault_count;
    struct tt_requests requests;
    struct tt_symptom symptom;       /* for the next tt_unit_fail() */
    const struct tt_step *step;      /* in hand; NULL between steps */
    const char *skip_reason;         /* kept, as a failure in the undo takes the point's message */
    const char *undo_failure;        /* that the last point will report */
    size_t first_change;             /* of those in the settings store, that this point made */
    const struct tt_step *last_step; /* that sent the last request; NULL if the runner did */
    bool lacks_reply;                /* to that request, though it need not have come */
    bool is_confirming; /* the next request may confirm the last, so nothing may come between */
    bool is_repeat;     /* of a case, to find the write that has a side effect */
    /* After a change whose reply was not judged: 2, less one for each step that has got a reply. */
    unsigned unconfirmed_steps;
    const struct tt_step *answered_step; /* the latest of those */
    bool may_lack_telegram;
    bool has_asked_again;     /* in vain, as the case cannot run again */
    bool is_irreversible;     /* a request has gone out whose effect cannot be put back */
    bool may_suspend;         /* at a first fault that the bench can have caused */
    bool is_suspended;        /* so nothing more is sent until the line has been looked at */
    bool has_set_level;       /* so the level is not one that an earlier case left */
    bool has_shortened_delay; /* to `short_delay_us`, which is less than the unit came with */
    uint64_t short_delay_us;
    bool has_found_bench_limit; /* a delay, rate or mode at which replies come too soon */
};

/* A reply that did not come may still come late. */
struct tt_late_replies {
    struct tt_candidate *candidates; /* in the point's arena */
    size_t count;
    bool may_be_anything;

    uint64_t slowest_us; /* of the replies that came after their timeout */
    /* Probes at one place, before the unit's first reply, that a slow unit may yet answer. */
    unsigned open_probes;
    uint64_t first_probe_us;
    struct tt_place probed;
};

/* What the run has learnt about how soon the bench can hear a reply. */
struct tt_turnaround {
    unsigned signs;      /* a cut reply counts twice; a silence may have been an open line */
    uint64_t least_us;   /* a shorter reply delay was not heard; 0 if each one was */
    uint64_t written_us; /* the last reply delay that was written */
    uint32_t baud;       /* from this rate up, replies came too soon; 0 if they did at none */
    const struct tt_mode *mode; /* as they did in this mode; may be NULL */
    bool is_shortened;          /* the last delay is less than the unit came with */
};

/* A setting that was read with another value than it should hold, and is not yet judged. */
struct tt_suspect {
    const struct tt_parameter *parameter;
    struct tt_fault fault; /* its texts live as long as the unit */
    size_t first_change;   /* those from here to `end_change` came since it was last right */
    size_t end_change;
    bool is_marked;    /* it is no clock, and is marked to be put back */
    bool was_affected; /* by an earlier write, too */
    bool is_deferred;  /* it is a fault, which the last point reports */
};

/* How much time there is to look for side effects. */
enum tt_pace {
    TT_PACE_UNLIMITED,  /* the full level */
    TT_PACE_SPARE_TIME, /* an end-of-line run with time to spare */
    TT_PACE_SHORT_OF_TIME,
};

/* A point that failed for trouble on the bench, and ran again. */
struct tt_rerun {
    const char *id;
    const char *why;
};

struct tt_counts {
    unsigned eeprom_writes;
    unsigned unknown_writes; /* that may have reached the EEPROM */
    unsigned retries;
    unsigned failed_calls; /* not counting trials */
    unsigned failures_reviewed;
    unsigned garbled_neighbours; /* probes of another address that drew junk */
    size_t longest_reply;        /* that came whole, in bytes */
    unsigned wrong_blocks;       /* that did not agree with a single read */
    unsigned unproven_returns;   /* of a unit that has no serial number, after it was away */
    unsigned close_replies;      /* to requests that had no more rest than the least */
    unsigned rest_searches;
    uint64_t exchange_us; /* what a request and its reply have taken of late */
};

struct tt_unit {
    const struct tt_suite *suite;
    const struct tt_bench *bench;
    tt_step_runner *run_step;
    struct tt_arena arena;
    struct tt_channel channel;

    struct tt_contact *contact;
    struct tt_settings *settings;
    struct tt_undo_log *undo_log; /* NULL until something may have changed the unit */
    struct tt_words leftovers;    /* what cannot be put back */
    struct tt_suspect *suspects;
    size_t suspect_count;
    struct tt_fault *undo_faults; /* of cases whose own steps passed */
    size_t undo_fault_count;
    struct tt_rerun *reruns;
    size_t rerun_count;
    const struct tt_parameter *answered_read; /* the latest; it stands in for a missing probe */
    bool skips_noise; /* in every call: the run has stopped for noise, and is being restored */
    struct tt_late_replies late;
    uint64_t last_reply; /* its digest, as a copy of it may come during the next point */
    struct tt_turnaround turnaround;
    struct tt_waits waits;   /* the bench's, or those of the run that is being restored */
    uint64_t found_pause_us; /* the rest that the unit has been shown to need; else 0 */
    size_t
        block_limit; /* the most parameters to read in one request; 0 until it has refused some */

    /* As the unit came. */
    struct tt_bindings facts;
    struct tt_bindings identity;
    int first_level;
    struct tt_value first_state; /* missing if the suite has none, or it was not read */
    bool came_asleep;            /* and was woken; it has no `first_state` then */
    bool spoils_probe;           /* its reply is wrong, so no search waits for a right one */
    bool has_setup_failed;       /* so some of that may be missing */

    struct tt_bindings keys;
    const struct tt_reading **readings; /* of errata, that the unit has followed */
    size_t reading_count;
    struct tt_survey *survey; /* both NULL until a case has listened */
    const struct tt_results *heard;

    enum tt_pace pace;
    enum tt_phase phase;
    struct tt_point point;
    struct tt_point_state now;
    struct tt_error halt;  /* why the run cannot go on; empty if it can */
    struct tt_blame blame; /* for the latest halt */
    struct tt_counts counts;
};

/* The adapter that stands between `link` and a unit of this suite, if `line` shows that there is
 * one; else NULL. The caller closes it, before `link`. */
struct tt_link *tt_unit_open_adapter(const struct tt_suite *suite, struct tt_link *link,
                                     const struct tt_line *line);

/* `run_step` may be NULL if the unit never changes modes. */
void tt_unit_init(struct tt_unit *unit, const struct tt_suite *suite, const struct tt_bench *bench,
                  tt_step_runner *run_step);
void tt_unit_free(struct tt_unit *unit);

/* Forgets the last point, and starts the next. */
void tt_unit_begin_point(struct tt_unit *unit, const char *id, const struct tt_case *item);

/* Forgets the point's outcome, for another attempt. Its exchange stays. */
void tt_unit_restart_point(struct tt_unit *unit);
/* For the record. `why` must live as long as the unit. */
void tt_unit_add_rerun(struct tt_unit *unit, const char *why);

/* These return false. The first failure of a point stands, and outweighs a skip. A later one is
 * kept beside it only if it is a side effect, which no other case might show. */
bool tt_unit_add_fault(struct tt_unit *unit, struct tt_fault fault);
/* For a fault that no one exchange shows. It gets `now.symptom`, and the last step's request. */
bool tt_unit_fail(struct tt_unit *unit, enum tt_fault_kind kind, const char *subject,
                  const char *format, ...) TT_PRINTF(4);
bool tt_unit_skip(struct tt_unit *unit, const char *format, ...) TT_PRINTF(2);
bool tt_unit_halt_for(struct tt_unit *unit, enum tt_fault_kind kind, enum tt_party party,
                      const struct tt_error *cause);
/* For an error of the host or the bench's equipment, such as a full disk. */
bool tt_unit_halt(struct tt_unit *unit, const struct tt_error *cause);
/* For a step that cannot be carried out as the suite has it. That is no verdict on the unit. */
bool tt_unit_blame_suite(struct tt_unit *unit, const char *format, ...) TT_PRINTF(2);

bool tt_unit_is_halted(const struct tt_unit *unit);
/* Halted, suspended, interrupted, or without a link. */
bool tt_unit_is_stopped(const struct tt_unit *unit);
/* Why it is stopped, or was before the restore began. */
struct tt_blame tt_unit_stop_blame(const struct tt_unit *unit);
/* After a case, or after the run. */
bool tt_unit_is_restoring(const struct tt_unit *unit);
/* Counts a write that the unit has taken, by where it goes. */
void tt_unit_count_write(struct tt_unit *unit, const struct tt_parameter *parameter);
void tt_unit_note(struct tt_unit *unit, const char *format, ...) TT_PRINTF(2);

/* Whether the unit has followed another reading of that erratum. Accepts NULL. */
bool tt_unit_contradicts(const struct tt_unit *unit, const struct tt_reading *reading);
/* Records that the unit follows a reading; fails if it has followed another. Accepts NULL. */
bool tt_unit_follow(struct tt_unit *unit, const struct tt_reading *reading);

/* Views of the contact and the settings, which follow them. */
const struct tt_mode *tt_unit_mode(const struct tt_unit *unit);
const struct tt_place *tt_unit_place(const struct tt_unit *unit);
const struct tt_setting *tt_unit_setting(const struct tt_unit *unit,
                                         const struct tt_parameter *parameter);
bool tt_unit_is_in_main_mode(const struct tt_unit *unit);

/* "19200 8N1, address 00"; it lives as long as the point. */
const char *tt_unit_place_name(struct tt_unit *unit, const struct tt_place *place);
/* "" if the unit has not told it. */
const char *tt_unit_serial(const struct tt_unit *unit);
/* "" unless the suite is generic, whose units are of many makes that can share a serial number. */
const char *tt_unit_model(const struct tt_unit *unit);

#endif
