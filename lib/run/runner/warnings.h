/* What a run has to say about the bench and the unit that changes no verdict. */
#ifndef TT_RUN_RUNNER_WARNINGS_H
#define TT_RUN_RUNNER_WARNINGS_H

#include "run/model/unit.h"

/* A sentence for each. They live as long as the point. */
struct tt_words tt_warnings_list(struct tt_unit *unit);

#endif
