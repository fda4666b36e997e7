/* What the first point of every record says about the tool and the suite. */
#ifndef TT_RECORD_HEADING_H
#define TT_RECORD_HEADING_H

#include "record/data.h"
#include "suite/model/suite.h"

void tt_heading_add(struct tt_data *details, const struct tt_suite *suite, const char *started);

/* The suite's errata, and what it does not cover. */
void tt_heading_add_caveats(struct tt_data *details, const struct tt_suite *suite);

#endif
