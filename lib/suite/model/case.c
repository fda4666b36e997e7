#include "suite/model/case.h"

bool tt_step_may_be_accepted(const struct tt_step *step)
{
    for (size_t i = 0; i < step->outcomes.count; i++) {
        if (step->outcomes.items[i].is_accepted)
            return true;
    }
    return step->outcomes.count == 0;
}

const struct tt_mode *tt_step_spoken(const struct tt_step *step)
{
    return step->spoken ? step->spoken : step->mode;
}
