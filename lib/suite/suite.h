/* Loads a suite. Each stage has a folder, and uses only those above it in this list:
 *
 *     model/    the result: tables, cases and steps
 *     source/   merges the files, includes and extensions into one YAML tree
 *     expand/   repeats parts of the tree for for-each and procedures
 *     map/      adds the tables of a register map, an EDS or a GSD to the tree
 *     compile/  turns the tree into the model, and resolves every name */
#ifndef TT_SUITE_SUITE_H
#define TT_SUITE_SUITE_H

#include "suite/map/file.h"
#include "suite/model/suite.h"
#include "suite/source/source.h"

/* Returns NULL and fills `error` on failure. The caller frees the suite. */
struct tt_suite *tt_suite_load(const struct tt_suite_request *request, struct tt_error *error);
void tt_suite_free(struct tt_suite *suite);

#endif
