/* What a run would send and expect, worked out with no unit. */
#ifndef TT_PREVIEW_PREVIEW_H
#define TT_PREVIEW_PREVIEW_H

#include "suite/plan.h"

/* Appends lines of text: the set-up, then each case of the plan, for a unit at `place`. */
void tt_preview(const struct tt_plan *plan, const struct tt_place *place, struct tt_bytes *out);

#endif
