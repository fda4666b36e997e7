#include "base/spelling.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_WORD = 63,
    LONGEST_LIST = 300
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static int fold(char character)
{
    return character == '_' ? '-' : tolower((unsigned char)character);
}

/* Edits from one word to the other; swapping two neighbours is one edit. */
static size_t distance(const char *a, size_t a_size, const char *b, size_t b_size)
{
    uint8_t edits[LONGEST_WORD + 1][LONGEST_WORD + 1];

    for (size_t i = 0; i <= a_size; i++) {
        for (size_t j = 0; j <= b_size; j++) {
            size_t best = i + j;

            if (i && j)
                best = least(least(edits[i - 1][j], edits[i][j - 1]) + 1,
                             edits[i - 1][j - 1] + (size_t)(fold(a[i - 1]) != fold(b[j - 1])));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = least(best, edits[i - 2][j - 2] + 1U);
            edits[i][j] = (uint8_t)best;
        }
    }
    return edits[a_size][b_size];
}

/* SIZE_MAX if the words are too unlike for one to be a misspelling of the other. */
static size_t edits_if_near(const char *word, const char *other, size_t length)
{
    size_t size = least(strlen(word), LONGEST_WORD);
    size_t edits = distance(word, size, other, least(length, LONGEST_WORD));

    return edits < size / 3 + 2 && edits < length ? edits : SIZE_MAX;
}

bool tt_spelling_is_near(const char *word, const char *other)
{
    return edits_if_near(word, other, strlen(other)) != SIZE_MAX;
}

void tt_spelling_suggest(struct tt_bytes *out, const char *word, const char *known)
{
    size_t best = SIZE_MAX;
    const char *nearest = NULL;

    known += strspn(known, " ");
    for (const char *at = known; *at; at += strspn(at, " ")) {
        size_t length = strcspn(at, " ");
        size_t edits = edits_if_near(word, at, length);

        if (edits < best) {
            best = edits;
            nearest = at;
        }
        at += length;
    }
    if (nearest) {
        tt_bytes_printf(out, "; did you mean '%.*s'?", (int)strcspn(nearest, " "), nearest);
        return;
    }
    if (strlen(known) > LONGEST_LIST)
        return;
    for (const char *at = known; *at; at += strspn(at, " ")) {
        size_t length = strcspn(at, " ");

        tt_bytes_printf(out, "%s%.*s", at == known ? "; choose from " : ", ", (int)length, at);
        at += length;
    }
}
