/* What the sweeps share: a suite that is loaded once, and run many times against its emulator by
 * the code of `telltale run --emulate`. */
#ifndef TT_TESTS_SWEEP_H
#define TT_TESTS_SWEEP_H

#include "devices/model.h"
#include "src/job.h"

struct sweep {
    struct options options;
    struct job job; /* a sweep may stand in for its peer, and set its sink */
    const struct tt_model *model;
    struct tt_device_options unit; /* as the command line has it */
    struct tt_plan eol;            /* of the job's plan */
};

/* An option of the sweep's own. Without a place for a value, it is a flag. A list ends with NULL.
 */
struct sweep_option {
    const char *name;
    unsigned *number;
    const char **text;
    bool *flag;
};

/* Takes the sweep's options, and SUITE with --map, --seed, --level, --only, --skip and --allow as
 * `run` does. A shipped generic suite has its example for a map. Exits with 2 on a mistake. */
void sweep_open(struct sweep *sweep, int argc, char **argv, const struct sweep_option *own);
void sweep_close(struct sweep *sweep);

/* Puts a new unit on the bench. False if a unit of that seed cannot have the defect or mutant. */
bool sweep_fit(struct sweep *sweep, const char *defect, uint64_t seed);

/* Writes no TAP. A sink may cut the plan short through sweep_stop(). */
struct tt_summary sweep_run(struct sweep *sweep, const struct tt_plan *plan);
/* Leaves out the remaining cases. The unit is still restored, and gets a verdict. */
void sweep_stop(struct sweep *sweep);

/* A file of lines "GLOB REASON". An indented line goes on with the reason; # starts a comment. */
struct sweep_list {
    const char *path;
    struct sweep_entry {
        const char *glob;
        bool is_used;
    } * entries;
    size_t count;
};

/* Reads tests/sweep/FOLDER/SUITE.txt, if it exists. Exits with 2 on a line without a reason. */
struct sweep_list sweep_list_read(struct sweep *sweep, const char *folder);
/* Marks every entry that matches as used. */
bool sweep_list_has(struct sweep_list *list, const char *name);
/* Prints each entry that no name has matched, and returns their number. */
unsigned sweep_list_report_unused(const struct sweep_list *list);

/* The emulator's mutants in which a write has a side effect, or else all the others. */
struct tt_words sweep_list_mutants(struct sweep *sweep, bool has_side_effect);
/* Keeps a sample of the names that match, in their order. A `sample` of 0 is all. */
void sweep_choose(struct tt_words *names, const char *glob, unsigned sample, unsigned draw);

/* Runs a trial in a process of its own, which may crash or hang. Its result starts zeroed, and the
 * caller gets it as the trial left it. */
void sweep_try_apart(void (*trial)(void *context, void *result), void *context, void *result,
                     size_t size);

#endif
