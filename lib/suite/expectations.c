#include "suite/expectations.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/spelling.h"
#include "base/text_file.h"
#include "suite/serial_number.h"

enum {
    LARGEST_FILE = 1024 * 1024
};

static const char CODE[] = "code:";
static const char MEANING[] = "meaning:";

/* Text that is pasted from a document may have no-break spaces. */
static size_t blank_size(const char *text)
{
    return *text == ' ' || *text == '\t' ? 1 : strncmp(text, "\xC2\xA0", 2) == 0 ? 2 : 0;
}

static char *trim(char *text)
{
    while (blank_size(text))
        text += blank_size(text);

    char *end = text;

    for (char *at = text; *at; at += blank_size(at) ? blank_size(at) : 1) {
        if (!blank_size(at))
            end = at + 1;
    }
    *end = '\0';
    return text;
}

static bool means(const struct tt_member *member, const char *text)
{
    return member && member->meaning &&
           (strcasecmp(member->meaning, text) == 0 ||
            tt_value_equal(tt_value_parse(member->meaning), tt_value_parse(text)));
}

static const struct tt_member *find_meaning(const struct tt_set *set, const char *text)
{
    for (size_t i = 0; i < set->count; i++) {
        if (means(&set->members[i], text))
            return &set->members[i];
    }
    return NULL;
}

static bool is_code(const struct tt_parameter *parameter, const char *text)
{
    struct tt_value value = tt_value_parse(text);

    if (parameter->field.allowed.count)
        return tt_set_find(&parameter->field.allowed, value) != NULL;
    return parameter->is_text || value.is_number ||
           parameter->field.picture.kind == TT_PICTURE_BYTES;
}

static bool report_impossible(const struct tt_expectation *expectation, struct tt_error *error)
{
    const struct tt_set *set = &expectation->parameter->allowed;
    struct tt_bytes values = {0};

    for (size_t i = 0; i < set->count; i++) {
        tt_bytes_append_text(&values, i ? ", " : "");
        tt_set_write(&values, &(struct tt_set){&set->members[i], 1});
        if (set->members[i].meaning)
            tt_bytes_printf(&values, " (%s)", set->members[i].meaning);
    }
    tt_error_set(error, "%s cannot be '%s'; it takes %s", expectation->name, expectation->text,
                 values.size ? tt_bytes_text(&values) : "a number, such as 12 or 0.5");
    tt_bytes_free(&values);
    return false;
}

static bool take_prefix(struct tt_expectation *expectation, const char *prefix)
{
    bool has_it = expectation->parameter->allowed.count &&
                  strncmp(expectation->text, prefix, strlen(prefix)) == 0;

    expectation->text += has_it ? strlen(prefix) : 0;
    return has_it;
}

static bool resolve_kind(struct tt_expectation *expectation, struct tt_error *error)
{
    const struct tt_parameter *parameter = expectation->parameter;
    bool says_code = take_prefix(expectation, CODE);
    bool says_meaning = !says_code && take_prefix(expectation, MEANING);
    bool fits_code = !says_meaning && is_code(parameter, expectation->text);
    const struct tt_member *meant =
        says_code ? NULL : find_meaning(&parameter->allowed, expectation->text);

    expectation->kind = meant ? TT_EXPECTATION_MEANING : TT_EXPECTATION_CODE;
    if (!meant)
        return fits_code || report_impossible(expectation, error);
    if (!fits_code || means(tt_set_find(&parameter->allowed, tt_value_parse(expectation->text)),
                            expectation->text))
        return true;
    return tt_error_set(error,
                        "%s: %s is a code, and also the meaning of code %s; write %s%s or %s%s",
                        expectation->name, expectation->text, tt_value_name(meant->low).text, CODE,
                        expectation->text, MEANING, expectation->text);
}

static bool resolve_name(struct tt_expectation *expectation, const struct tt_suite *suite,
                         struct tt_error *error)
{
    struct tt_bytes known = {0};
    struct tt_bytes suggestion = {0};

    if (tt_suite_identity(suite, expectation->name))
        return *expectation->text || tt_error_set(error, "%s has no value", expectation->name);
    expectation->parameter = tt_suite_parameter(suite, expectation->name);
    if (expectation->parameter)
        return resolve_kind(expectation, error);
    for (size_t i = 0; i < suite->identity_count; i++)
        tt_bytes_printf(&known, " %s", suite->identity[i].name);
    for (size_t i = 0; i < suite->parameter_count; i++)
        tt_bytes_printf(&known, " %s", suite->parameters[i].row.name);
    tt_spelling_suggest(&suggestion, expectation->name, tt_bytes_text(&known));
    tt_error_set(error, "%s has no identity or parameter '%s'%s", suite->name, expectation->name,
                 tt_bytes_text(&suggestion));
    tt_bytes_free(&known);
    tt_bytes_free(&suggestion);
    return false;
}

static bool add(struct tt_expectations *expectations, char *name, const char *text,
                const struct tt_suite *suite, struct tt_arena *arena, struct tt_error *error)
{
    struct tt_expectation expectation = {.name = name, .text = text};

    for (char *at = name; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    if (!resolve_name(&expectation, suite, error))
        return false;

    const struct tt_expectation *earlier = tt_expectations_find(expectations, name);

    if (!earlier)
        *TT_APPEND(arena, expectations->items, expectations->count) = expectation;
    return !earlier ||
           (earlier->kind == expectation.kind && strcmp(earlier->text, expectation.text) == 0) ||
           tt_error_set(error, "%s is already expected to be '%s'", name, earlier->text);
}

bool tt_expectations_add(struct tt_expectations *expectations, const char *pair,
                         const struct tt_suite *suite, struct tt_arena *arena,
                         struct tt_error *error)
{
    char *text = tt_arena_printf(arena, "%s", pair);
    char *name = strsep(&text, "=");

    if (!text)
        return tt_error_set(error, "expected NAME=VALUE, not '%s'", pair);
    return add(expectations, trim(name), trim(text), suite, arena, error);
}

static bool is_comment(const char *text)
{
    return !*text || *text == '#' || *text == ';';
}

/* Cuts off quotes and a comment. Returns NULL if a quote is not closed, or text follows it. */
static char *value_in(char *text)
{
    if (*text == '"' || *text == '\'') {
        char *end = strchr(text + 1, *text);

        if (!end || !is_comment(trim(end + 1)))
            return NULL;
        *end = '\0';
        return text + 1;
    }
    for (char *at = text; *at; at++) {
        if (blank_size(at) && at[blank_size(at)] == '#')
            *at = '\0';
        if (!*at)
            break;
    }
    return trim(text);
}

static bool add_line(struct tt_expectations *expectations, char *line, const struct tt_suite *suite,
                     struct tt_arena *arena, struct tt_error *error)
{
    char *name = strsep(&line, "=");

    if (!line)
        return tt_error_set(error, "expected NAME=VALUE, not '%.80s'", name);

    const char *text = value_in(trim(line));

    if (!text)
        return tt_error_set(error, "a value that starts with a quote must end with one");
    return add(expectations, trim(name), text, suite, arena, error);
}

bool tt_expectations_read(struct tt_expectations *expectations, const char *path,
                          const struct tt_suite *suite, const char **note, struct tt_arena *arena,
                          struct tt_error *error)
{
    struct tt_bytes text = {0};
    struct tt_text_encoding encoding;
    bool has_any = false;

    if (!tt_text_file_read_encoding(path, LARGEST_FILE, &text, &encoding, error))
        return false;
    *note = tt_text_file_note(path, &encoding, arena);

    char *rest = tt_arena_copy(arena, text.data, text.size);

    tt_bytes_free(&text);
    for (unsigned number = 1; rest; number++) {
        char *line = trim(strsep(&rest, "\n"));

        if (is_comment(line))
            continue;
        if (!add_line(expectations, line, suite, arena, error))
            return tt_error_prefix(error, "%s:%u: ", path, number);
        has_any = true;
    }
    /* An empty file would let every unit pass. */
    return has_any || tt_error_set(error, "%s: there is no NAME=VALUE line in it", path);
}

const struct tt_expectation *tt_expectations_find(const struct tt_expectations *expectations,
                                                  const char *name)
{
    for (size_t i = 0; i < expectations->count; i++) {
        if (strcmp(expectations->items[i].name, name) == 0)
            return &expectations->items[i];
    }
    return NULL;
}

static bool is_same_text(const char *a, const char *b)
{
    return tt_value_equal((struct tt_value){.text = a}, (struct tt_value){.text = b});
}

bool tt_expectation_is_met(const struct tt_expectation *expectation, const struct tt_suite *suite,
                           struct tt_value value)
{
    const struct tt_parameter *parameter = expectation->parameter;

    if (expectation->kind == TT_EXPECTATION_MEANING)
        return means(tt_set_find(&parameter->allowed, value), expectation->text);
    if (expectation->kind == TT_EXPECTATION_CODE && !parameter->is_text)
        return tt_value_equal(
            value, tt_picture_round(&parameter->field.picture, tt_value_parse(expectation->text)));
    if (!value.text)
        return false;
    if (expectation->kind == TT_EXPECTATION_LABEL)
        return tt_serial_number_is_in(suite, value.text, expectation->text);
    if (expectation->kind == TT_EXPECTATION_IDENTITY && strcmp(expectation->name, "serial") == 0)
        return tt_serial_number_equals(suite, value.text, expectation->text);
    return is_same_text(value.text, expectation->text);
}
