#include <stdlib.h>
#include <string.h>

#include "survey/state.h"

enum {
    /* A search, then a telegram, then what loggers add to its lines. */
    LOOKAHEAD = 4 * TT_REACH,
    SAMPLE_SIZE = 4096,
    SCRATCH_SIZE = 64 * 1024,
    DOS_END_OF_FILE = 0x1A
};

static void prepare_kinds(struct tt_survey *survey)
{
    const struct tt_suite *suite = survey->suite;
    struct tt_finding *findings =
        tt_arena_allocate(&survey->arena, suite->check_count * sizeof(*findings));
    struct tt_kind *kind = NULL;

    survey->results.findings = findings;
    survey->kinds = tt_arena_allocate(&survey->arena, suite->telegrams.count * sizeof(*kind));
    for (size_t i = 0; i < suite->check_count; i++) {
        const struct tt_check *check = &suite->checks[i];

        if (!check->telegram) {
            survey->general[check->kind] = &findings[i];
            continue;
        }
        if (!kind || kind->telegram != check->telegram) {
            kind = &survey->kinds[survey->kind_count++];
            tt_kind_prepare(kind, suite, check->telegram, &survey->arena);
            findings[i].unchecked = kind->unchecked;
        }
        kind->findings[check->kind] = &findings[i];
    }
}

struct tt_survey *tt_survey_new(const struct tt_suite *suite,
                                const struct tt_survey_options *options)
{
    static const struct tt_known nothing = {0};
    struct tt_survey *survey = tt_allocate(sizeof(*survey));

    survey->suite = suite;
    survey->options = *options;
    survey->nothing_known = tt_known_scope(&nothing);
    survey->line = survey->most_lines = 1;
    survey->is_broken = true;
    if (options->is_live)
        survey->encoding = tt_encoding_detect(NULL, 0);
    else
        survey->replies = tt_reply_lines_of(suite, &survey->arena);
    prepare_kinds(survey);
    if (suite->frames)
        tt_frames_prepare(survey);
    else
        tt_layouts_prepare(survey);
    return survey;
}

void tt_survey_free(struct tt_survey *survey)
{
    if (!survey)
        return;
    tt_bytes_free(&survey->wide);
    tt_bytes_free(&survey->input);
    tt_bytes_free(&survey->copy);
    tt_arena_clear(&survey->scratch);
    tt_arena_clear(&survey->arena);
    free(survey);
}

static void add_names(struct tt_survey *survey, const struct tt_layout *layout,
                      struct tt_words *names)
{
    for (size_t i = 0; i < layout->template.count; i++) {
        const struct tt_field *field = layout->template.pieces[i].field;

        if (field && field->name && !tt_words_have(names, field->name))
            *TT_APPEND(&survey->arena, names->items, names->count) = field->name;
    }
}

struct tt_words tt_survey_names(struct tt_survey *survey)
{
    struct tt_words names = {0};

    for (size_t i = 0; i < survey->kind_count; i++) {
        for (size_t j = 0; j < survey->kinds[i].layout_count; j++)
            add_names(survey, &survey->kinds[i].layouts[j], &names);
        for (size_t j = 0; j < survey->kinds[i].group_count; j++)
            add_names(survey, &survey->kinds[i].groups[j], &names);
    }
    return names;
}

/* A scanner takes a telegram's own line end, so on a live line this one is one too many. */
static void take_line_end(struct tt_survey *survey)
{
    struct tt_piece end = tt_line_end_at(survey, survey->at);

    if (survey->options.is_live && survey->has_begun && !survey->is_broken)
        tt_blame(survey, survey->general[TT_CHECK_STRAY], end, "a line end with no telegram");
    survey->at += end.size;
    survey->line++;
}

static void scan(struct tt_survey *survey, size_t reserve)
{
    if (survey->input.size <= reserve)
        return;
    survey->at = survey->input.data;
    survey->end = survey->at + survey->input.size;
    while ((size_t)(survey->end - survey->at) > reserve) {
        survey->sighting.fault_count = survey->sighting.stamp.size = 0;
        if (survey->scratch.total_size >= SCRATCH_SIZE)
            tt_arena_clear(&survey->scratch);
        if (tt_is_line_end(*survey->at))
            take_line_end(survey);
        else if (tt_take_comment(survey))
            continue;
        else if (survey->suite->frames)
            tt_frames_scan(survey);
        else
            tt_layouts_scan(survey);
        survey->is_mid_line = !tt_is_line_end(survey->at[-1]);
    }
    survey->dropped += (size_t)(survey->at - survey->input.data);
    tt_bytes_consume(&survey->input, (size_t)(survey->at - survey->input.data));
}

static void narrow(struct tt_survey *survey)
{
    struct tt_bytes *wide = &survey->wide;

    if (!survey->encoding.width) {
        survey->encoding =
            tt_encoding_detect(wide->data, wide->size < SAMPLE_SIZE ? wide->size : SAMPLE_SIZE);
        tt_bytes_consume(wide, survey->encoding.mark_size);
    }
    tt_bytes_consume(wide,
                     tt_encoding_narrow(&survey->encoding, wide->data, wide->size, &survey->input));
}

void tt_survey_feed(struct tt_survey *survey, const uint8_t *data, size_t size)
{
    survey->results.size += size;
    tt_bytes_append(survey->encoding.width == 1 ? &survey->input : &survey->wide, data, size);
    if (survey->wide.size >= SAMPLE_SIZE)
        narrow(survey);
    if (survey->input.size > 2 * LOOKAHEAD)
        scan(survey, LOOKAHEAD);
}

const struct tt_results *tt_survey_finish(struct tt_survey *survey)
{
    struct tt_bytes *input = &survey->input;

    narrow(survey);

    /* A logger that loses power leaves the rest of its last block empty. */
    size_t size = input->size;

    while (size && (!input->data[size - 1] || input->data[size - 1] == DOS_END_OF_FILE))
        size--;
    survey->results.passed_over[TT_PADDING].count += size < input->size;
    tt_bytes_truncate(input, size);
    scan(survey, 0);
    tt_conclude(survey);
    survey->results.encoding = survey->encoding.name;
    return &survey->results;
}
