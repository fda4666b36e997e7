/* The parts of a preview. It borrows the runner's own scope, over a unit of which nothing has been
 * read, so a name has the value here that it has in a run, or none. */
#ifndef TT_PREVIEW_PREVIEW_STEP_H
#define TT_PREVIEW_PREVIEW_STEP_H

#include "run/model/scope.h"

struct tt_preview {
    struct tt_unit unit; /* an empty address is one that depends on the unit */
    struct tt_bytes *out;
    int indent;
};

/* preview_bytes.c */

void tt_preview_line(struct tt_preview *preview, const char *format, ...) TT_PRINTF(2);
/* Missing unless every name in it is known. */
struct tt_value tt_preview_value(const struct tt_context *context,
                                 const struct tt_expression *expression);
/* With placeholders for what is not known. It lives as long as the point. */
const char *tt_preview_text(const struct tt_context *context, const struct tt_template *template);
/* The request, and each reply that will do. `step` may be NULL. */
void tt_preview_exchange(struct tt_preview *preview, const struct tt_context *context,
                         const struct tt_exchange *exchange, const struct tt_step *step);

/* preview_step.c */

void tt_preview_level(struct tt_preview *preview, const struct tt_level *level);
void tt_preview_steps(struct tt_preview *preview, const struct tt_steps *steps);

#endif
