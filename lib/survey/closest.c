/* Finds the layout that a damaged telegram comes closest to, and counts the fault under it. */
#include "survey/attempt.h"

struct tt_miss tt_layouts_closest(struct tt_survey *survey, const uint8_t *from)
{
    struct tt_miss miss = {0};

    for (size_t i = 0; survey->roles[*from] && i < survey->kind_count; i++) {
        for (size_t j = 0; j < survey->kinds[i].layout_count; j++) {
            const struct tt_layout *layout = &survey->kinds[i].layouts[j];

            if (!tt_layout_may_start(survey, layout, from))
                continue;

            struct tt_outline outline = tt_attempt_layout(survey, layout, from).outline;
            bool is_cut = outline.fit == TT_FIT_INCOMPLETE;

            if (outline.fit == TT_FIT_RIGHT || !outline.size || (miss.is_cut && !is_cut))
                continue;
            if (is_cut || outline.size > miss.size ||
                (outline.size == miss.size &&
                 tt_layout_times_seen(layout) > tt_layout_times_seen(miss.layout)))
                miss = (struct tt_miss){layout, outline.size, is_cut};
        }
    }
    return miss;
}

void tt_layouts_blame(struct tt_survey *survey, const struct tt_miss *miss, struct tt_piece text)
{
    const struct tt_kind *kind = miss->layout->kind;
    struct tt_match match;

    tt_judge(survey, miss->layout, tt_attempt_layout(survey, miss->layout, text.bytes).bytes, NULL,
             &match);
    survey->results.telegrams++;
    tt_count(survey, kind, text, &match);
    tt_report(survey, text, kind->telegram, (struct tt_bindings){0});
}
