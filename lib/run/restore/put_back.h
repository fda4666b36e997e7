/* Writes settings back, in an order that a unit will take. */
#ifndef TT_RUN_RESTORE_PUT_BACK_H
#define TT_RUN_RESTORE_PUT_BACK_H

#include "run/model/unit.h"

enum tt_target {
    TT_TO_BASELINE, /* what a case has touched, to what each case starts from */
    TT_TO_FIRST_STORED,
    TT_TO_FIRST_LIVE
};

/* Leaves the unit in the main mode, with each setting read back. */
void tt_put_back(struct tt_unit *unit, enum tt_target target);

/* Says how the setting differs from the target; NULL if it does not. It lives as long as the point.
 */
const char *tt_put_back_difference(struct tt_unit *unit, const struct tt_parameter *parameter,
                                   enum tt_target target);

#endif
