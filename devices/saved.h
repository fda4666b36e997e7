/* The text of tt_device_describe(), read back. A model takes each setting that it describes, and
 * need not look at the result: the first mistake is kept, and the unit is then not used. */
#ifndef TT_DEVICES_SAVED_H
#define TT_DEVICES_SAVED_H

#include "base/bytes.h"
#include "base/error.h"
#include "base/line.h"

struct tt_saved;

struct tt_saved *tt_saved_parse(const char *text);
/* Frees it. Fails on a line that was not taken, a bad value or a missing line, naming `path`. */
bool tt_saved_finish(struct tt_saved *saved, const char *path, const char *model,
                     struct tt_error *error);

/* Goes to the line of that name, for one of the functions below. False if there is none, which is
 * a mistake for the first of these two only. */
bool tt_saved_take(struct tt_saved *saved, const char *format, ...) TT_PRINTF(2);
bool tt_saved_take_optional(struct tt_saved *saved, const char *format, ...) TT_PRINTF(2);

/* The line's value, without the spaces around it. */
const char *tt_saved_value(const struct tt_saved *saved);
/* Notes that the value is wrong; the text says what it should be. */
void tt_saved_refuse(struct tt_saved *saved, const char *format, ...) TT_PRINTF(2);

/* Each of the rest refuses a value that does not fit, and then leaves things as they are. */

/* Returns a whole number that is within the limits, or else is `present`. */
long double tt_saved_number(struct tt_saved *saved, long double present, long double min,
                            long double max);
/* Appends the bytes that it spells in hex. */
bool tt_saved_hex(struct tt_saved *saved, struct tt_bytes *out, size_t least, size_t most);
/* `text` has room for `most` characters and a NUL. */
void tt_saved_text(struct tt_saved *saved, char *text, size_t most, bool is_quoted);
void tt_saved_line(struct tt_saved *saved, struct tt_line *line);

#endif
