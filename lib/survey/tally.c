/* Keeps the counts, and the first few examples of each. */
#include <inttypes.h>
#include <string.h>

#include "base/notation.h"
#include "survey/state.h"

enum {
    LONGEST_EXAMPLE = 256
};

static uint64_t offset_of(const struct tt_survey *survey, const uint8_t *byte)
{
    uint64_t index = survey->dropped + (size_t)(byte - survey->input.data);

    return survey->encoding.mark_size + index * survey->encoding.width;
}

static const char *notation_of(struct tt_arena *arena, const uint8_t *data, size_t size)
{
    struct tt_bytes text = {0};

    tt_notation_write(&text, data, size < LONGEST_EXAMPLE ? size : LONGEST_EXAMPLE);
    tt_bytes_append_text(&text, size > LONGEST_EXAMPLE ? "..." : "");

    const char *copy = tt_arena_copy(arena, text.data, text.size);

    tt_bytes_free(&text);
    return copy;
}

const char *tt_quote(struct tt_survey *survey, const uint8_t *data, size_t size)
{
    return tt_arena_printf(&survey->scratch, "\"%s\"", notation_of(&survey->scratch, data, size));
}

/* Returns the example, if it is one of the first. */
static struct tt_example *add(struct tt_survey *survey, struct tt_tally *tally,
                              struct tt_piece text)
{
    if (tally->count++ >= TT_MOST_EXAMPLES)
        return NULL;

    struct tt_example *example = &tally->first[tally->count - 1];

    *example = (struct tt_example){survey->line, offset_of(survey, text.bytes),
                                   notation_of(&survey->arena, text.bytes, text.size), NULL};
    return example;
}

void tt_pass_over(struct tt_survey *survey, enum tt_passed_over what, struct tt_piece text)
{
    add(survey, &survey->results.passed_over[what], text);
}

void tt_blame(struct tt_survey *survey, struct tt_finding *finding, struct tt_piece text,
              const char *format, ...)
{
    struct tt_sighting *sighting = &survey->sighting;
    struct tt_example *example = add(survey, &finding->faults, text);
    struct tt_bytes cause = {0};
    va_list arguments;

    if (sighting->fault_count < TT_COUNT(sighting->faults))
        sighting->faults[sighting->fault_count++] =
            survey->suite->checks[finding - survey->results.findings].item.id;
    if (!example)
        return;
    va_start(arguments, format);
    tt_bytes_vprintf(&cause, format, arguments);
    va_end(arguments);
    example->cause = tt_arena_copy(&survey->arena, cause.data, cause.size);
    tt_bytes_free(&cause);
}

void tt_count_line_end(struct tt_survey *survey, struct tt_piece text, struct tt_piece wire,
                       struct tt_piece got)
{
    struct tt_line_ends *ends = &survey->line_ends[wire.size > 1 ? 2 : wire.bytes[0] == '\n'];

    if (got.size == wire.size && got.bytes[0] == wire.bytes[0] &&
        got.bytes[got.size - 1] == wire.bytes[wire.size - 1]) {
        ends->kept++;
        return;
    }

    bool has_added_cr = got.size > wire.size && wire.bytes[wire.size - 1] == '\n';
    struct tt_example *example = add(survey, has_added_cr ? &ends->with_cr : &ends->changed, text);

    if (example)
        example->cause = tt_arena_printf(&survey->arena, "it ends in %s, not %s",
                                         tt_quote(survey, got.bytes, got.size),
                                         tt_quote(survey, wire.bytes, wire.size));
}

void tt_report(struct tt_survey *survey, struct tt_piece text, const struct tt_command *telegram,
               struct tt_bindings values)
{
    struct tt_sighting *sighting = &survey->sighting;

    if (!survey->options.on_sighting)
        return;
    sighting->line = survey->line;
    sighting->offset = offset_of(survey, text.bytes);
    sighting->telegram = telegram;
    sighting->values = values;
    survey->options.on_sighting(survey->options.context, sighting);
}

/* Keeps the earliest examples of the two. */
static void merge(struct tt_tally *tally, const struct tt_tally *other)
{
    const struct tt_tally own = *tally;
    size_t from_own = 0;
    size_t from_other = 0;

    tally->count += other->count;
    for (size_t i = 0; i < tally->count && i < TT_MOST_EXAMPLES; i++) {
        bool takes_own =
            from_other == other->count ||
            (from_own < own.count && own.first[from_own].offset < other->first[from_other].offset);

        tally->first[i] = takes_own ? own.first[from_own++] : other->first[from_other++];
    }
}

/* A log that shows the right line end anywhere was not changed, so the others are faults.
 * But a CR too many on most lines is the logger's, which may have written a few lines another way.
 */
static void settle_line_ends(struct tt_survey *survey)
{
    struct tt_finding *finding = survey->general[TT_CHECK_LINE_END];
    struct tt_tally *changed = &survey->results.passed_over[TT_CHANGED_ENDS];

    for (size_t i = 0; i < TT_WIRE_ENDS; i++) {
        const struct tt_line_ends *ends = &survey->line_ends[i];
        bool is_judged = ends->kept || survey->options.is_live;
        bool is_cr_judged = is_judged && (survey->options.is_live ||
                                          ends->with_cr.count <= ends->kept + ends->changed.count);

        merge(is_judged ? &finding->faults : changed, &ends->changed);
        merge(is_cr_judged ? &finding->faults : changed, &ends->with_cr);
        finding->judged += is_judged ? ends->kept + ends->changed.count : 0;
        finding->judged += is_cr_judged ? ends->with_cr.count : 0;
    }
    if (!finding->judged && changed->count)
        finding->skip =
            tt_arena_printf(&survey->arena, "the log has changed all %" PRIu64 " line ends: %s",
                            changed->count, changed->first[0].cause);
}

static const char *reason_to_skip(struct tt_survey *survey, const struct tt_kind *kind,
                                  enum tt_check_kind check)
{
    const struct tt_finding *layout = kind->findings[TT_CHECK_LAYOUT];
    const char *name = kind->telegram->row.name;

    if (check == TT_CHECK_VALUES && !kind->checks_values)
        return "its values depend on what the unit is set to";
    if (layout->judged || (layout->shared && kind->telegram->kind))
        return tt_arena_printf(&survey->arena, "no %s telegram was sound enough to judge", name);
    if (layout->shared)
        return tt_arena_printf(&survey->arena,
                               "each telegram that fits %s fits an earlier kind too", name);
    return tt_arena_printf(&survey->arena, "no %s telegram %s", name,
                           survey->options.is_live ? "was heard" : "is in the log");
}

void tt_conclude(struct tt_survey *survey)
{
    settle_line_ends(survey);
    survey->general[TT_CHECK_STRAY]->judged =
        survey->results.telegrams + survey->general[TT_CHECK_STRAY]->faults.count;
    for (size_t check = 0; check < TT_CHECK_KINDS; check++) {
        struct tt_finding *general = survey->general[check];

        if (general && !general->judged && !general->skip)
            general->skip = "no telegram has this part";
        for (size_t i = 0; i < survey->kind_count; i++) {
            struct tt_finding *finding = survey->kinds[i].findings[check];

            if (finding && !finding->judged)
                finding->skip =
                    reason_to_skip(survey, &survey->kinds[i], (enum tt_check_kind)check);
        }
    }
}
