/* The records that tell which run a journal is from: its suite, its port, and where it found the
 * unit. They can be read without the suite. */
#ifndef TT_RUN_JOURNAL_ORIGIN_H
#define TT_RUN_JOURNAL_ORIGIN_H

#include "run/journal/journal.h"
#include "suite/suite.h"

void tt_origin_add(struct tt_journal *journal, const struct tt_suite *suite, const char *port);

/* Loads the suite of the run. Valid while the journal is open. */
struct tt_suite_request tt_origin_suite(const struct tt_journal *journal, const char *shipped);

/* Whether the run was on this port, by either of its names. */
bool tt_origin_is_port(const struct tt_journal *journal, const char *port);

/* Whether that port was a file, and is no longer there. */
bool tt_origin_is_port_gone(const struct tt_journal *journal);

/* True unless both name a model, and not the same. */
bool tt_origin_is_model(const struct tt_journal *journal, const char *model);

/* Where the run found the unit. False if the journal does not say. */
bool tt_origin_home(const struct tt_journal *journal, struct tt_place *place);

/* From a `place` record. False if it is not whole. */
bool tt_origin_read_place(const struct tt_words *fields, struct tt_place *place);

#endif
