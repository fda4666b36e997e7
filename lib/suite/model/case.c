#include "suite/model/case.h"

size_t tt_damage_position(const struct tt_damage *damage, size_t size)
{
    bool counts_kept = damage->kind == TT_DAMAGE_CUT || damage->kind == TT_DAMAGE_SPLIT;
    long position =
        damage->position > 0 ? damage->position : (long)size + damage->position + !counts_kept;
    long last = (long)size - (damage->kind != TT_DAMAGE_FLIP);

    return position >= 1 && position <= last ? (size_t)position : 0;
}

bool tt_step_may_be_accepted(const struct tt_step *step)
{
    for (size_t i = 0; i < step->outcomes.count; i++) {
        if (step->outcomes.items[i].is_accepted)
            return true;
    }
    return step->outcomes.count == 0;
}

const struct tt_mode *tt_step_dialect_mode(const struct tt_step *step)
{
    return step->dialect_mode ? step->dialect_mode : step->mode;
}

bool tt_step_needs_key_or_mode(const struct tt_step *step, const struct tt_mode *main_mode)
{
    return step->mode != main_mode || step->level > 0 ||
           (step->command && step->command->level > 0) ||
           (step->parameter && step->parameter->read_level > 0);
}
