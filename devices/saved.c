#include "devices/saved.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arena.h"
#include "base/notation.h"

#define BLANKS " \t"

struct entry {
    const char *name;
    const char *text;  /* all that follows the blank after the name */
    const char *value; /* the same without blanks around it */
    size_t line;
    bool is_taken;
};

struct tt_saved {
    struct tt_arena arena;
    struct entry *entries;
    size_t count;
    size_t current;
    const struct entry *refused; /* the first */
    const char *expected;        /* in its place */
    const char *missing;         /* the first */
};

struct tt_saved *tt_saved_parse(const char *text)
{
    struct tt_saved *saved = tt_allocate(sizeof(*saved));
    char *rest = tt_arena_copy(&saved->arena, text, strlen(text));

    for (size_t number = 1; rest; number++) {
        char *line = strsep(&rest, "\n");

        line += strspn(line, BLANKS);
        if (!*line)
            continue;

        struct entry *entry = TT_APPEND(&saved->arena, saved->entries, saved->count);

        entry->line = number;
        entry->name = strsep(&line, BLANKS);
        entry->text = line ? line : "";

        const char *value = entry->text + strspn(entry->text, BLANKS);
        size_t size = strlen(value);

        while (size && strchr(BLANKS, value[size - 1]))
            size--;
        entry->value = tt_arena_copy(&saved->arena, value, size);
    }
    return saved;
}

static const char *printable(struct tt_saved *saved, const char *text)
{
    struct tt_bytes shown = {0};

    tt_notation_write_utf8(&shown, text);
    text = tt_arena_printf(&saved->arena, "%s", tt_bytes_text(&shown));
    tt_bytes_free(&shown);
    return text;
}

static bool report_stray(struct tt_saved *saved, const struct entry *stray, const char *path,
                         const char *model, struct tt_error *error)
{
    for (const struct entry *entry = saved->entries; entry < stray; entry++) {
        if (strcmp(entry->name, stray->name) == 0)
            return tt_error_set(error, "%s:%zu: %s is already on line %zu", path, stray->line,
                                printable(saved, stray->name), entry->line);
    }
    return tt_error_set(error, "%s:%zu: '%.60s' is not a setting of this %s emulator", path,
                        stray->line, printable(saved, stray->name), model);
}

static bool check(struct tt_saved *saved, const char *path, const char *model,
                  struct tt_error *error)
{
    const struct entry *refused = saved->refused;

    for (size_t i = 0; i < saved->count; i++) {
        if (!saved->entries[i].is_taken)
            return report_stray(saved, &saved->entries[i], path, model, error);
    }
    if (refused)
        return tt_error_set(error, "%s:%zu: %s must be %s, not '%.60s'", path, refused->line,
                            refused->name, saved->expected, printable(saved, refused->value));
    return !saved->missing ||
           tt_error_set(error, "%s: the setting %s is missing", path, saved->missing);
}

bool tt_saved_finish(struct tt_saved *saved, const char *path, const char *model,
                     struct tt_error *error)
{
    bool is_sound = check(saved, printable(saved, path), model, error);

    tt_arena_clear(&saved->arena);
    free(saved);
    return is_sound;
}

/* The search starts at the last line taken, since the next one is most often right. */
static bool find(struct tt_saved *saved, const char *name)
{
    for (size_t step = 0; step < saved->count; step++) {
        size_t at = (saved->current + step) % saved->count;

        if (!saved->entries[at].is_taken && strcmp(saved->entries[at].name, name) == 0) {
            saved->entries[at].is_taken = true;
            saved->current = at;
            return true;
        }
    }
    return false;
}

__attribute__((format(printf, 2, 0))) static const char *
spell(struct tt_saved *saved, const char *format, va_list arguments)
{
    struct tt_bytes text = {0};

    tt_bytes_vprintf(&text, format, arguments);

    const char *copy = tt_arena_copy(&saved->arena, tt_bytes_text(&text), text.size);

    tt_bytes_free(&text);
    return copy;
}

bool tt_saved_take(struct tt_saved *saved, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    const char *name = spell(saved, format, arguments);

    va_end(arguments);
    if (find(saved, name))
        return true;
    if (!saved->missing)
        saved->missing = name;
    return false;
}

bool tt_saved_take_optional(struct tt_saved *saved, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    const char *name = spell(saved, format, arguments);

    va_end(arguments);
    return find(saved, name);
}

const char *tt_saved_value(const struct tt_saved *saved)
{
    return saved->entries[saved->current].value;
}

void tt_saved_refuse(struct tt_saved *saved, const char *format, ...)
{
    va_list arguments;

    if (saved->refused)
        return;
    saved->refused = &saved->entries[saved->current];
    va_start(arguments, format);
    saved->expected = spell(saved, format, arguments);
    va_end(arguments);
}

long double tt_saved_number(struct tt_saved *saved, long double present, long double min,
                            long double max)
{
    const char *value = tt_saved_value(saved);
    const char *digits = value + (*value == '-');
    long double number = strtold(value, NULL);

    if (*digits && !digits[strspn(digits, "0123456789")] &&
        (number == present || (number >= min && number <= max)))
        return number;
    tt_saved_refuse(saved, "a whole number from %.0Lf to %.0Lf", min, max);
    return present;
}

bool tt_saved_hex(struct tt_saved *saved, struct tt_bytes *out, size_t least, size_t most)
{
    const char *value = tt_saved_value(saved);
    size_t before = out->size;

    if (tt_notation_read_hex(out, value, strlen(value)) && out->size - before >= least &&
        out->size - before <= most)
        return true;
    tt_bytes_truncate(out, before);
    tt_saved_refuse(saved, "%s%zu hex digits", least < most ? "at most " : "", 2 * most);
    return false;
}

void tt_saved_text(struct tt_saved *saved, char *text, size_t most, bool is_quoted)
{
    const struct entry *entry = &saved->entries[saved->current];
    size_t size = strlen(entry->value);
    bool has_quotes = size >= 2 && entry->value[0] == '"' && entry->value[size - 1] == '"';
    struct tt_bytes read = {0};

    tt_notation_read(&read, is_quoted && has_quotes
                                ? tt_arena_copy(&saved->arena, entry->value + 1, size - 2)
                                : entry->text);
    if (read.size <= most && (has_quotes || !is_quoted))
        memcpy(text, tt_bytes_text(&read), read.size + 1);
    else
        tt_saved_refuse(saved, "a text of at most %zu characters%s", most,
                        is_quoted ? " in double quotes" : "");
    tt_bytes_free(&read);
}

void tt_saved_line(struct tt_saved *saved, struct tt_line *line)
{
    struct tt_line read = *line;

    if (tt_line_parse(&read, tt_saved_value(saved)) && !tt_line_is_can(&read))
        *line = read;
    else
        tt_saved_refuse(saved, "a rate and a frame, such as 9600 8E1");
}
