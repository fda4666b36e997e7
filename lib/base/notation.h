/* Bytes as printable text, the way manuals write them: 00F1<CR><LF>, or 01 03 00 00.
 * Whatever a unit or a user supplies goes through here before it is shown or stored. */
#ifndef TT_BASE_NOTATION_H
#define TT_BASE_NOTATION_H

#include <stdbool.h>

#include "base/bytes.h"

/* Appends printable ASCII as it is, control characters by name (<CR>), and the rest by
 * number (<0xFF>). A '<' that would read as such a name becomes <LT>. */
void tt_notation_write(struct tt_bytes *out, const void *data, size_t size);

/* Appends pairs of hex digits, with spaces between them. */
void tt_notation_write_hex(struct tt_bytes *out, const void *data, size_t size);

/* Appends UTF-8 text, with control characters and broken sequences spelled out. */
void tt_notation_write_utf8(struct tt_bytes *out, const char *text);

/* Appends text as one word of a shell command, quoted if it needs to be. */
void tt_notation_write_shell(struct tt_bytes *out, const char *text);

/* If `text` starts with <NAME> or <0xNN>, stores its byte and returns its length; else 0. */
size_t tt_notation_read_name(const char *text, size_t size, uint8_t *byte);

/* The inverse of tt_notation_write(). */
void tt_notation_read(struct tt_bytes *out, const char *text);

/* Reads pairs of hex digits, with or without spaces. False if there is anything else. */
bool tt_notation_read_hex(struct tt_bytes *out, const char *text, size_t size);

/* Whether the bytes are printable ASCII, white space, STX or ETX, as a text protocol has them. */
bool tt_notation_is_text(const uint8_t *data, size_t size);

#endif
