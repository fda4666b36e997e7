/* What a survey's check found, as a point. docs/decode.md describes its fields. */
#ifndef TT_RECORD_FINDING_H
#define TT_RECORD_FINDING_H

#include "record/point.h"
#include "survey/survey.h"

/* Sets the point's status, message and finding. */
void tt_finding_judge(struct tt_point *point, const struct tt_finding *finding);

void tt_finding_add(struct tt_data *details, const struct tt_finding *finding);
void tt_finding_add_examples(struct tt_data *map, const char *key, const struct tt_tally *tally);

#endif
