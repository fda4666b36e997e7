/* Tells what terminals and loggers add to a log from the remains of a telegram.
 * Each function is given a part of one line, without its line end. */
#ifndef TT_SURVEY_LOG_TEXT_H
#define TT_SURVEY_LOG_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    TT_LONGEST_STAMP = 80
};

static inline bool tt_is_line_end(uint8_t byte)
{
    return byte == '\r' || byte == '\n';
}

/* Spaces, tabs and quotes. */
bool tt_log_is_padding(const uint8_t *text, size_t size);

/* What may stand before a telegram: a time, a counter or a label. Empty text will do. */
bool tt_log_is_prefix(const uint8_t *text, size_t size);

/* What may follow a telegram, or fill a line of its own: padding, or a time. */
bool tt_log_is_suffix(const uint8_t *text, size_t size);

/* Words for a person, such as a banner or a comment; or a ruled line. */
bool tt_log_is_note(const uint8_t *text, size_t size);

/* Where the mark of a comment stands, at the start or after a time; `size` if there is none.
 * The text may go on past the end of its line. */
size_t tt_log_comment_at(const uint8_t *text, size_t size);

/* Printable characters, with few from beyond ASCII. */
bool tt_log_is_text(const uint8_t *text, size_t size);

/* Text without a digit, such as the heading of a table. */
bool tt_log_is_heading(const uint8_t *text, size_t size);

#endif
