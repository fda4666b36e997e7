/* The parts of tt_verify(), each in a file of its own. */
#ifndef TT_SUITE_VERIFY_PARTS_H
#define TT_SUITE_VERIFY_PARTS_H

#include "suite/source/loader.h"

/* Each fails the loader on a value that cannot be sent, or that no reply can show. */
void tt_verify_rows(struct tt_loader *loader, const struct tt_node *root);
void tt_verify_steps(struct tt_loader *loader);

/* Warns of each tag that no `where`, `eol` or `when` asks for, and of each that one of them
 * asks for and no row has. */
void tt_verify_tags(struct tt_loader *loader, const struct tt_node *root);

/* Warns of each parameter that has the code and the form of another. */
void tt_verify_codes(struct tt_loader *loader, const struct tt_node *root);

/* Warns of each row that the cases pass over, and adds it to the suite's `not_covered`. */
void tt_verify_untested(struct tt_loader *loader, const struct tt_node *root);

/* The same for one thing, which was written `at` and has the clause `ref` (may be NULL). */
void tt_verify_add_gap(struct tt_loader *loader, struct tt_position at, const char *ref,
                       const char *what, const char *why);

#endif
