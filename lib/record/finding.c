#include "record/finding.h"

#include <inttypes.h>

void tt_finding_judge(struct tt_point *point, const struct tt_finding *finding)
{
    const struct tt_example *first = finding->faults.first;

    point->finding = finding;
    if (finding->faults.count) {
        point->status = TT_FAILED;
        point->message = tt_arena_printf(
            &point->arena, "%" PRIu64 " of %" PRIu64 "; line %" PRIu64 ": %s: %s",
            finding->faults.count, finding->judged, first->line, first->cause, first->text);
    } else if (finding->skip) {
        point->status = TT_SKIPPED;
        point->message = finding->skip;
    }
}

void tt_finding_add_examples(struct tt_data *map, const char *key, const struct tt_tally *tally)
{
    struct tt_data *list = tt_data_add_list(map, key);

    for (size_t i = 0; i < TT_MOST_EXAMPLES && tally->first[i].text; i++) {
        struct tt_data *example = tt_data_add_map(list, NULL);

        tt_data_add_number(example, "line", (double)tally->first[i].line);
        tt_data_add_number(example, "offset", (double)tally->first[i].offset);
        tt_data_add_text(example, "cause", tally->first[i].cause);
        tt_data_add_text(example, "got", tally->first[i].text);
    }
}

void tt_finding_add(struct tt_data *details, const struct tt_finding *finding)
{
    tt_data_add_number(details, "count", (double)finding->judged);
    tt_data_add_number(details, "failed", (double)finding->faults.count);
    if (finding->shared)
        tt_data_add_number(details, "counted-elsewhere", (double)finding->shared);
    tt_finding_add_examples(details, "offenders", &finding->faults);
    if (finding->judged)
        tt_data_add_words(details, "unchecked", &finding->unchecked);
}
