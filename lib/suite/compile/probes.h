/* The values that families may try on a parameter. One that its templates cannot carry would
 * test the suite and not the unit, so it is left out. */
#ifndef TT_SUITE_COMPILE_PROBES_H
#define TT_SUITE_COMPILE_PROBES_H

#include "suite/model/suite.h"

/* Whether a value outside the row's own can be sent, stays outside, and can be refused. */
bool tt_probe_is_usable(const struct tt_suite *suite, const struct tt_parameter *parameter,
                        struct tt_value value);

/* Whether it is a writable text. But a number's picture may spell a text differently, such as 7
 * as 07; such a row could not be read back, and has nothing to try. */
bool tt_probe_has_texts(const struct tt_suite *suite, const struct tt_parameter *parameter);

/* A text that is shaped like the listed ones, and is not among them; NULL if there is none, or
 * if the dialect has no refusal for it. It lives in `arena`. */
const char *tt_probe_unlisted_text(const struct tt_suite *suite,
                                   const struct tt_parameter *parameter, struct tt_arena *arena);

#endif
