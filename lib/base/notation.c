#include "base/notation.h"

#include <ctype.h>
#include <string.h>

static const char control_names[32][4] = {
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
    "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
    "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",
};

static bool read_hex_pair(const char *text, uint8_t *byte)
{
    *byte = 0;
    for (int i = 0; i < 2; i++) {
        int digit = toupper((unsigned char)text[i]);

        if (!isxdigit(digit))
            return false;
        *byte = (uint8_t)(*byte * 16 + (isdigit(digit) ? digit - '0' : digit - 'A' + 10));
    }
    return true;
}

static bool is_name(const char *text, size_t size, const char *name)
{
    return strlen(name) == size && memcmp(text, name, size) == 0;
}

size_t tt_notation_read_name(const char *text, size_t size, uint8_t *byte)
{
    const size_t longest = strlen("<0xFF>");

    if (size == 0 || text[0] != '<')
        return 0;

    const char *end = memchr(text, '>', size < longest ? size : longest);

    if (!end)
        return 0;

    const char *name = text + 1;
    size_t length = (size_t)(end - name);

    if (length == 4 && memcmp(name, "0x", 2) == 0 && read_hex_pair(name + 2, byte))
        return length + 2;
    if (is_name(name, length, "LT") || is_name(name, length, "SP")) {
        *byte = name[0] == 'L' ? '<' : ' ';
        return length + 2;
    }
    for (size_t code = 0; code < TT_COUNT(control_names); code++) {
        if (is_name(name, length, control_names[code])) {
            *byte = (uint8_t)code;
            return length + 2;
        }
    }
    return 0;
}

static void write_byte(struct tt_bytes *out, uint8_t byte)
{
    if (byte < TT_COUNT(control_names))
        tt_bytes_printf(out, "<%s>", control_names[byte]);
    else if (byte > '~')
        tt_bytes_printf(out, "<0x%02X>", byte);
    else
        tt_bytes_append_byte(out, byte);
}

void tt_notation_write(struct tt_bytes *out, const void *data, size_t size)
{
    const char *text = data;
    uint8_t unused;

    for (size_t i = 0; i < size; i++) {
        if (tt_notation_read_name(text + i, size - i, &unused))
            tt_bytes_append_text(out, "<LT>");
        else
            write_byte(out, (uint8_t)text[i]);
    }
}

void tt_notation_write_hex(struct tt_bytes *out, const void *data, size_t size)
{
    const uint8_t *bytes = data;

    for (size_t i = 0; i < size; i++) {
        const char *digits = "0123456789ABCDEF";
        const char pair[] = {' ', digits[bytes[i] >> 4], digits[bytes[i] & 15]};

        tt_bytes_append(out, pair + (i == 0), sizeof(pair) - (i == 0));
    }
}

/* The length of the multi-byte character at `text`; 0 if it is broken or moves the cursor. */
static size_t printable_sequence(const uint8_t *text)
{
    static const uint32_t smallest[] = {0, 0, 0xA0, 0x800, 0x10000};

    if (text[0] < 0xC2 || text[0] > 0xF4)
        return 0;

    size_t length = 2U + (text[0] >= 0xE0) + (text[0] >= 0xF0);
    uint32_t code = text[0] & (0x7FU >> length);

    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3FU);
    }

    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    bool line_or_direction =
        (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    bool no_character = code == 0xFEFF || code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;

    return code < smallest[length] || surrogate || line_or_direction || no_character ? 0 : length;
}

void tt_notation_write_utf8(struct tt_bytes *out, const char *text)
{
    for (const uint8_t *at = (const uint8_t *)text; *at;) {
        size_t length = printable_sequence(at);

        while (at[length] >= ' ' && at[length] <= '~')
            length++;
        if (length)
            tt_bytes_append(out, at, length);
        else
            write_byte(out, *at);
        at += length ? length : 1;
    }
}

void tt_notation_read(struct tt_bytes *out, const char *text)
{
    for (size_t left = strlen(text); left;) {
        uint8_t byte;
        size_t length = tt_notation_read_name(text, left, &byte);

        if (!length) {
            byte = (uint8_t)*text;
            length = 1;
        }
        tt_bytes_append_byte(out, byte);
        text += length;
        left -= length;
    }
}

bool tt_notation_read_hex(struct tt_bytes *out, const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        uint8_t byte;

        if (isspace((unsigned char)text[i]))
            continue;
        if (i + 1 == size || !read_hex_pair(text + i, &byte))
            return false;
        tt_bytes_append_byte(out, byte);
        i++;
    }
    return true;
}

void tt_notation_write_shell(struct tt_bytes *out, const char *text)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+,-./:=@_";

    if (*text && !text[strspn(text, plain)]) {
        tt_bytes_append_text(out, text);
        return;
    }
    tt_bytes_append_byte(out, '\'');
    for (; *text; text++) {
        if (*text == '\'')
            tt_bytes_append_text(out, "'\\''");
        else
            tt_bytes_append_byte(out, (uint8_t)*text);
    }
    tt_bytes_append_byte(out, '\'');
}

bool tt_notation_is_text(const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (data[i] > '~' || (data[i] < ' ' && (!data[i] || !strchr("\t\n\r\2\3", data[i]))))
            return false;
    }
    return true;
}
