/* Tells whether text ends like a telegram, as one does that has lost its start. */
#include <ctype.h>
#include <string.h>

#include "survey/frame_roles.h"
#include "survey/state.h"

enum {
    /* An ending with this many bytes, and this many fixed ones, does not fit by chance. */
    ENDING_SIZE = 8,
    ENDING_FIXED = 2
};

bool tt_frames_has_checksum(const struct tt_survey *survey, struct tt_piece text)
{
    const struct tt_frames *frames = survey->suite->frames;

    for (size_t at = 0; frames && at + frames->digits < text.size; at++) {
        size_t digits = 0;

        while (digits < frames->digits && isxdigit(text.bytes[at + 1 + digits]))
            digits++;
        if (survey->roles[text.bytes[at]] == MARK && digits == frames->digits &&
            tt_log_is_suffix(text.bytes + at + 1 + digits, text.size - at - 1 - digits))
            return true;
    }
    return false;
}

static bool ends_like(const struct tt_survey *survey, const struct tt_template *line,
                      struct tt_piece text)
{
    struct tt_template ending = {.is_open_ended = true};
    size_t size = 0;
    size_t fixed = 0;

    while (size < ENDING_SIZE || fixed < ENDING_FIXED) {
        if (ending.count == line->count)
            return false;
        ending.pieces = &line->pieces[line->count - ++ending.count];

        const struct tt_field *field = ending.pieces->field;

        if (field && (!field->picture.symbols || strchr(field->picture.symbols, '*')))
            return false;
        size += field ? strlen(field->picture.symbols) : ending.pieces->size;
        fixed += ending.pieces->size;
    }
    return size <= text.size &&
           tt_match_outline(&ending, &survey->nothing_known, text.bytes + text.size - size, size)
                   .fit == TT_FIT_RIGHT;
}

bool tt_layouts_have_ending(const struct tt_survey *survey, struct tt_piece text)
{
    for (size_t i = 0; i < survey->kind_count; i++) {
        for (size_t j = 0; j < survey->kinds[i].layout_count; j++) {
            if (ends_like(survey, &survey->kinds[i].layouts[j].lines[0].template, text))
                return true;
        }
    }
    return false;
}
