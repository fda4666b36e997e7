/* The command line, parsed. Each command says which options it takes. */
#ifndef TT_SRC_OPTIONS_H
#define TT_SRC_OPTIONS_H

#include "link/link.h"
#include "run/model/bench.h"
#include "suite/plan.h"

enum option_id {
    OPTION_PORT,
    OPTION_RS485,
    OPTION_BAUD,
    OPTION_FRAME,
    OPTION_ADDRESS,
    OPTION_PAUSE,
    OPTION_TIMEOUT,
    OPTION_MAP,
    OPTION_MAP_BASE,
    OPTION_MAP_TABLE,
    OPTION_MAP_ORDER,
    OPTION_MAP_MODULES,
    OPTION_EMULATE,
    OPTION_DEFECT,
    OPTION_SEED,
    OPTION_LEVEL,
    OPTION_ONLY,
    OPTION_SKIP,
    OPTION_ALLOW,
    OPTION_KEY,
    OPTION_BENCH,
    OPTION_POWER_CYCLE,
    OPTION_WAIVERS,
    OPTION_EXPECT,
    OPTION_EXPECT_FILE,
    OPTION_STATION,
    OPTION_OPERATOR,
    OPTION_LABEL,
    OPTION_OUTPUT,
    OPTION_EVENTS,
    OPTION_VERBOSE,
    OPTION_COVERAGE,
    OPTION_STEPS,
    OPTION_PTY,
    OPTION_LISTEN,
    OPTION_SETTINGS,
    OPTION_LIST_DEFECTS,
    OPTION_LIST_MUTANTS,
    OPTION_CSV,
    OPTION_HELP,
    OPTION_COUNT,
};

#define TAKES(name) (UINT64_C(1) << OPTION_##name)
/* Beside TAKES(), for --port and --address, which other commands take only once. */
#define REPEATS(name) (UINT64_C(1) << (63 - OPTION_##name))

struct options {
    const char *suite;                   /* NULL if none was named */
    bool takes_file;                     /* after the suite; set before parsing */
    const char *file;                    /* NULL if none was named */
    struct tt_words given[OPTION_COUNT]; /* the values of each option; "" for a flag */
    const char *shipped_suites;          /* NULL for the program's own */
    struct tt_arena arena;
};

/* `argv[0]` is the command's name. The caller clears the arena. */
bool options_parse(struct options *options, int argc, char **argv, uint64_t taken,
                   struct tt_error *error);
void options_print_help(uint64_t taken);

/* Without its dashes. */
const char *options_name(enum option_id id);
bool options_is_flag(enum option_id id);
/* NULL if the option was not given. */
const char *options_value(const struct options *options, enum option_id id);

bool options_selection(const struct options *options, struct tt_selection *selection,
                       struct tt_error *error);
/* Applies --baud, --frame and the first --address. */
bool options_place(const struct options *options, struct tt_place *place, struct tt_error *error);
/* Applies one value of --address. */
bool options_address(const char *address, struct tt_place *place, struct tt_error *error);
bool options_rs485(const struct options *options, enum tt_rs485 *mode, struct tt_error *error);
/* --pause and --timeout. */
bool options_waits(const struct options *options, struct tt_waits *waits, struct tt_error *error);
bool options_seed(const struct options *options, uint64_t *seed, struct tt_error *error);

#endif
