/* Finds what someone probably meant to type. */
#ifndef TT_BASE_SPELLING_H
#define TT_BASE_SPELLING_H

#include <stdbool.h>

#include "base/bytes.h"

/* Appends "; did you mean 'range'?" for the nearest of the `known` words, which spaces separate.
 * If none is near, it lists them, when they are few. */
void tt_spelling_suggest(struct tt_bytes *out, const char *word, const char *known);

/* Whether `other` is near enough to be suggested for `word`. */
bool tt_spelling_is_near(const char *word, const char *other);

#endif
