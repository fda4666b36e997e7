/* Finds a suite's files, and merges them into one tree. */
#ifndef TT_SUITE_SOURCE_SOURCE_H
#define TT_SUITE_SOURCE_SOURCE_H

#include "suite/model/suite.h"

struct tt_loader;
struct tt_node;

struct tt_suite_request {
    const char *name;    /* of a shipped suite, or the path of a file or folder */
    const char *shipped; /* the folder of the shipped suites */
    const char *map;     /* the path of a generic suite's map; may be NULL */
    struct tt_map_options map_options;
    struct tt_words bench; /* PARAMETER=VALUE, each in place of the suite's own bench setting */
};

/* The names of the shipped suites, sorted. They live in `arena`. */
struct tt_words tt_suite_list(const char *shipped, struct tt_arena *arena);

/* Sets the suite's name, source and digest. Returns NULL on failure. */
const struct tt_node *tt_source_read(struct tt_loader *loader,
                                     const struct tt_suite_request *request);

#endif
