/* What `run` and `station` are asked to do, checked: the plan, the units, and where records go. */
#ifndef TT_SRC_JOB_H
#define TT_SRC_JOB_H

#include <limits.h>
#include <stdio.h>

#include "base/clock.h"
#include "devices/device.h"
#include "link/peer.h"
#include "run/runner/runner.h"
#include "src/options.h"

/* Late enough for an emulator to have a past. */
#define JOB_VIRTUAL_START_US TT_SECONDS(3600)

struct job {
    struct tt_suite *suite;
    struct tt_plan plan;
    struct tt_bench bench;
    struct tt_run run;
    struct tt_words ports;
    struct tt_words addresses; /* on each port; at least one, which may be "" */
    const char *folder;        /* for the records, with its slash; may be NULL */
    struct tt_device *device;  /* with --emulate */
    struct tt_peer peer;       /* the way to it */
    struct tt_emulation emulation;
    bool is_verbose;
    const struct options *options;
    struct tt_arena *arena;
};

/* Everything that can be wrong with the input is found here, before a byte is sent.
 * The caller frees the job, also if this fails. */
bool job_prepare(struct job *job, struct options *options, struct tt_error *error);
void job_free(struct job *job);

size_t job_unit_count(const struct job *job);

/* Points the bench at one of the units. */
void job_aim(struct job *job, size_t port, size_t address);

/* To the emulator, or else to the bench's port. Returns NULL and fills `error` on failure. */
struct tt_link *job_open_link(const struct job *job, struct tt_error *error);

/* Tests the unit, on the bench's link if that is open, and sends its events to the bench's sink.
 * It saves the TAP in the job's folder; or else in `output`, which may be NULL. */
void job_test(struct job *job, FILE *output, struct tt_summary *summary);

#endif
