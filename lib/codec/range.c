#include "codec/range.h"

#include <stdio.h>
#include <string.h>

#include "codec/match.h"

enum {
    MOST_DECIMALS = 17,
    LONGEST_SPELLING = 320
};

static bool reads_as(const struct tt_picture *picture, const void *bytes, size_t size,
                     struct tt_value value)
{
    const struct tt_field field = {.picture = *picture};
    struct tt_piece piece = {.field = &field};
    const struct tt_template whole = {.pieces = &piece, .count = 1, .is_open_ended = true};
    struct tt_arena arena = {0};
    struct tt_value read;

    if (tt_match_outline(&whole, NULL, bytes, size).fit != TT_FIT_RIGHT)
        return false;
    tt_picture_read(&read, picture, bytes, size, &arena);

    bool is_equal = tt_value_equal(read, value);

    tt_arena_clear(&arena);
    return is_equal;
}

static bool shows_encoded(const struct tt_picture *picture, struct tt_value value)
{
    struct tt_bytes bytes = {0};
    bool shows = tt_picture_encode(picture, value, &bytes) &&
                 reads_as(picture, tt_bytes_text(&bytes), bytes.size, value);

    tt_bytes_free(&bytes);
    return shows;
}

/* Text is compared without trailing spaces, so a unit may pad it. */
static bool shows_padded(const struct tt_picture *picture, struct tt_value value)
{
    struct tt_bytes text = {0};
    bool shows = false;

    tt_bytes_append_text(&text, value.text);
    for (size_t spaces = 0; !shows && spaces <= strlen(picture->symbols); spaces++) {
        shows = reads_as(picture, tt_bytes_text(&text), text.size, value);
        tt_bytes_append_byte(&text, ' ');
    }
    tt_bytes_free(&text);
    return shows;
}

/* A picture with a repeat, or with X, leaves the sign, the width and the decimals to the unit. */
static bool shows_number(const struct tt_picture *picture, struct tt_value value)
{
    char text[LONGEST_SPELLING];

    for (int width = 0; width <= (int)strlen(picture->symbols); width++) {
        for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
            snprintf(text, sizeof(text), "%0*.*f", width, decimals, value.number);
            if (reads_as(picture, text, strlen(text), value))
                return true;
            snprintf(text, sizeof(text), "%+0*.*f", width, decimals, value.number);
            if (reads_as(picture, text, strlen(text), value))
                return true;
        }
    }
    return false;
}

bool tt_picture_can_show(const struct tt_picture *picture, struct tt_value value)
{
    switch (picture->kind) {
    case TT_PICTURE_NONE:
    case TT_PICTURE_UNSIGNED:
    case TT_PICTURE_SIGNED:
    case TT_PICTURE_FLOAT:
    case TT_PICTURE_SEXTETS:
        return tt_picture_holds(picture, value);
    case TT_PICTURE_BYTES:
        return shows_encoded(picture, value);
    default:
        return shows_encoded(picture, value) || (value.text && shows_padded(picture, value)) ||
               (value.is_number && shows_number(picture, value));
    }
}
