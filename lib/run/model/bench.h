/* What a run or a restore is given: a link, and the user's choices. */
#ifndef TT_RUN_MODEL_BENCH_H
#define TT_RUN_MODEL_BENCH_H

#include "base/clock.h"
#include "record/point.h"
#include "record/summary.h"

#define TT_LONGEST_WAIT_US TT_SECONDS(600)

/* Each is 0 where the suite's holds. */
struct tt_waits {
    uint64_t pause_us;   /* the least rest between a reply and the next request */
    uint64_t timeout_us; /* in place of the dialect's */
};

struct tt_bench {
    struct tt_link *link;
    const char *port;
    enum tt_rs485 rs485;
    struct tt_place place;
    struct tt_waits waits;
    struct tt_words neighbours; /* the addresses of the other units on the line */
    bool swaps_units;           /* so the port and the address do not tell which unit it is */
    const char *journal_folder; /* NULL if the unit dies with the process */
    const char *shipped_suites;
    bool is_read_only; /* whatever might change the unit is left out */
    bool allows_all;
    struct tt_words allow;
    struct tt_bindings keys; /* by level */
    const volatile sig_atomic_t *interrupts;
    struct tt_sink sink;
    /* Switches the unit off and on; NULL if the bench cannot. */
    bool (*power_cycle)(const struct tt_bench *bench, struct tt_error *error);
    const char *power_command;
};

#endif
