#include "survey/log_text.h"

#include <ctype.h>
#include <string.h>

enum {
    EPOCH_DIGITS = 10,
    MOST_STAMP_COLUMNS = 3,
    SHORTEST_WORD = 3,
    ESCAPE = 0x1B
};

static const char STAMP_CHARACTERS[] = "0123456789 \t\",;:.-+/[]()<>TZ";

static bool is_one_of(uint8_t byte, const char *set)
{
    return byte && strchr(set, byte);
}

static bool is_all_of(const uint8_t *text, size_t size, const char *set)
{
    for (size_t i = 0; i < size; i++) {
        if (!is_one_of(text[i], set))
            return false;
    }
    return true;
}

bool tt_log_is_padding(const uint8_t *text, size_t size)
{
    return is_all_of(text, size, " \t\"");
}

/* As in 9:05, or the seconds since 1970. */
static bool has_time(const uint8_t *text, size_t size)
{
    size_t digits = 0;

    for (size_t i = 0; i < size; i++) {
        if (digits && text[i] == ':' && i + 2 < size && isdigit(text[i + 1]) &&
            isdigit(text[i + 2]))
            return true;
        digits = isdigit(text[i]) ? digits + 1 : 0;
        if (digits == EPOCH_DIGITS)
            return true;
    }
    return false;
}

/* Digits that follow the time would be what is left of a telegram. */
static bool ends_in_time(const uint8_t *text, size_t end)
{
    while (end && !isdigit(text[end - 1]))
        end--;

    size_t start = end;

    while (start && !is_one_of(text[start - 1], " \t,;])>"))
        start--;
    return has_time(text + start, end - start);
}

bool tt_log_is_prefix(const uint8_t *text, size_t size)
{
    size_t columns = 0;
    bool has_star = false;

    /* Where logs were joined, each brings its byte-order mark. */
    if (size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0)
        return tt_log_is_prefix(text + 3, size - 3);
    if (!size || size > TT_LONGEST_STAMP)
        return !size;
    for (size_t i = 0; i < size; i++) {
        if ((text[i] < ' ' || text[i] > '~') && text[i] != '\t')
            return false;
        columns += text[i] == ',' || text[i] == ';';
        has_star = has_star || text[i] == '*';
    }
    if (size > 2 && text[0] == '\\' && text[size - 1] == '\\')
        return true;
    if (has_star || columns > MOST_STAMP_COLUMNS)
        return false;
    /* One byte may be what has become of a line end. */
    return is_one_of(text[size - 1], size > 1 ? " \t\",;:|])>" : " \t\"") ||
           ((isdigit(text[size - 1]) || text[size - 1] == 'Z') && ends_in_time(text, size));
}

bool tt_log_is_suffix(const uint8_t *text, size_t size)
{
    return tt_log_is_padding(text, size) ||
           (size <= TT_LONGEST_STAMP && is_all_of(text, size, STAMP_CHARACTERS) &&
            ends_in_time(text, size));
}

bool tt_log_is_text(const uint8_t *text, size_t size)
{
    size_t accents = 0;

    for (size_t i = 0; i < size; i++) {
        if (text[i] < ' ' && text[i] != '\t' && text[i] != ESCAPE)
            return false;
        accents += text[i] > '~';
    }
    return accents <= size / 4;
}

/* Letters that touch a digit or a field's separator are data, and so are those of FFF. */
static bool has_word(const uint8_t *text, size_t size)
{
    for (size_t start = 0, end = 0; start < size; start = ++end) {
        bool is_hex = true;

        for (; end < size && isalpha(text[end]); end++)
            is_hex = is_hex && is_one_of(text[end], "ABCDEF");

        bool ends_clause = end + 1 < size && text[end] == ',' && text[end + 1] == ' ';

        if (end - start >= SHORTEST_WORD && !is_hex &&
            !(start && is_one_of(text[start - 1], "0123456789,;")) &&
            (end == size || ends_clause || !is_one_of(text[end], "0123456789,;*")))
            return true;
    }
    return false;
}

bool tt_log_is_note(const uint8_t *text, size_t size)
{
    return tt_log_is_text(text, size) &&
           (has_word(text, size) || (size >= SHORTEST_WORD && is_all_of(text, size, " -=_#*~")));
}

size_t tt_log_comment_at(const uint8_t *text, size_t size)
{
    size_t start = size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    size_t at = start;

    while (at < size && at < TT_LONGEST_STAMP && text[at] != '#' &&
           !(text[at] == '/' && at + 1 < size && text[at + 1] == '/') &&
           is_one_of(text[at], STAMP_CHARACTERS))
        at++;
    if (at == size || !(text[at] == '#' || (text[at] == '/' && at < TT_LONGEST_STAMP)))
        return size;
    if (tt_log_is_padding(text + start, at - start))
        return at;
    /* After a time, "#12" may be the logger's count of the telegram that follows. */
    return tt_log_is_suffix(text + start, at - start) && (at + 1 == size || !isdigit(text[at + 1]))
               ? at
               : size;
}

bool tt_log_is_heading(const uint8_t *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (isdigit(text[i]))
            return false;
    }
    return tt_log_is_text(text, size);
}
