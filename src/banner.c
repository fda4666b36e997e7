#include "src/banner.h"

#include <stdbool.h>
#include <string.h>

enum {
    LETTER_WIDTH = 6 /* with the gap after it */
};

static const char LETTERS[] = "ACDEFILNOPRSTVW";
static const char *const SHAPES[BANNER_HEIGHT] = {
    " ###   #### ####  ##### ##### ##### #     #   #  ###  ####  ####   #### ##### #   # #   # ",
    "#   # #     #   # #     #       #   #     ##  # #   # #   # #   # #       #   #   # #   # ",
    "##### #     #   # ####  ####    #   #     # # # #   # ####  ####   ###    #   #   # # # # ",
    "#   # #     #   # #     #       #   #     #  ## #   # #     #  #      #   #    # #  ## ## ",
    "#   #  #### ####  ##### #     ##### ##### #   #  ###  #     #   # ####    #     #   #   # ",
};

size_t banner_width(const char *word, size_t scale)
{
    return strlen(word) * LETTER_WIDTH * scale;
}

void banner_write_line(struct tt_bytes *out, const char *word, size_t line, size_t scale,
                       const char *dot)
{
    for (; *word; word++) {
        const char *letter = strchr(LETTERS, *word);

        for (size_t i = 0; i < LETTER_WIDTH * scale; i++) {
            bool is_set =
                letter &&
                SHAPES[line][(size_t)(letter - LETTERS) * LETTER_WIDTH + i / scale] == '#';

            tt_bytes_append_text(out, is_set ? dot : " ");
        }
    }
}
