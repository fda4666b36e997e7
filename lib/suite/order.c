#include "suite/order.h"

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

static bool report_impossible(const struct tt_demand *demand, struct tt_error *error)
{
    const struct tt_set *set = &demand->parameter->allowed;
    struct tt_bytes values = {0};

    for (size_t i = 0; i < set->count; i++) {
        tt_bytes_append_text(&values, i ? ", " : "");
        tt_set_write(&values, &(struct tt_set){&set->members[i], 1});
        if (set->members[i].meaning)
            tt_bytes_printf(&values, " (%s)", set->members[i].meaning);
    }
    tt_error_set(error, "%s cannot be '%s'; it takes %s", demand->name, demand->text,
                 values.size ? tt_bytes_text(&values) : "a number, such as 12 or 0.5");
    tt_bytes_free(&values);
    return false;
}

static bool take_prefix(struct tt_demand *demand, const char *prefix)
{
    bool has_it =
        demand->parameter->allowed.count && strncmp(demand->text, prefix, strlen(prefix)) == 0;

    demand->text += has_it ? strlen(prefix) : 0;
    return has_it;
}

static bool resolve_kind(struct tt_demand *demand, struct tt_error *error)
{
    const struct tt_parameter *parameter = demand->parameter;
    bool says_code = take_prefix(demand, CODE);
    bool says_meaning = !says_code && take_prefix(demand, MEANING);
    bool fits_code = !says_meaning && is_code(parameter, demand->text);
    const struct tt_member *meant =
        says_code ? NULL : find_meaning(&parameter->allowed, demand->text);

    demand->kind = meant ? TT_DEMAND_MEANING : TT_DEMAND_CODE;
    if (!meant)
        return fits_code || report_impossible(demand, error);
    if (!fits_code ||
        means(tt_set_find(&parameter->allowed, tt_value_parse(demand->text)), demand->text))
        return true;
    return tt_error_set(error,
                        "%s: %s is a code, and also the meaning of code %s; write %s%s or %s%s",
                        demand->name, demand->text, tt_value_name(meant->low).text, CODE,
                        demand->text, MEANING, demand->text);
}

static bool resolve_name(struct tt_demand *demand, const struct tt_suite *suite,
                         struct tt_error *error)
{
    struct tt_bytes known = {0};
    struct tt_bytes suggestion = {0};

    if (tt_suite_identity(suite, demand->name))
        return *demand->text || tt_error_set(error, "%s has no value", demand->name);
    demand->parameter = tt_suite_parameter(suite, demand->name);
    if (demand->parameter)
        return resolve_kind(demand, error);
    for (size_t i = 0; i < suite->identity_count; i++)
        tt_bytes_printf(&known, " %s", suite->identity[i].name);
    for (size_t i = 0; i < suite->parameter_count; i++)
        tt_bytes_printf(&known, " %s", suite->parameters[i].row.name);
    tt_spelling_suggest(&suggestion, demand->name, tt_bytes_text(&known));
    tt_error_set(error, "%s has no identity or parameter '%s'%s", suite->name, demand->name,
                 tt_bytes_text(&suggestion));
    tt_bytes_free(&known);
    tt_bytes_free(&suggestion);
    return false;
}

static bool add(struct tt_order *order, char *name, const char *text, const struct tt_suite *suite,
                struct tt_arena *arena, struct tt_error *error)
{
    struct tt_demand demand = {.name = name, .text = text};

    for (char *at = name; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    if (!resolve_name(&demand, suite, error))
        return false;

    const struct tt_demand *earlier = tt_order_find(order, name);

    if (!earlier)
        *TT_APPEND(arena, order->items, order->count) = demand;
    return !earlier || (earlier->kind == demand.kind && strcmp(earlier->text, demand.text) == 0) ||
           tt_error_set(error, "%s is already expected to be '%s'", name, earlier->text);
}

bool tt_order_add(struct tt_order *order, const char *pair, const struct tt_suite *suite,
                  struct tt_arena *arena, struct tt_error *error)
{
    char *text = tt_arena_printf(arena, "%s", pair);
    char *name = strsep(&text, "=");

    if (!text)
        return tt_error_set(error, "expected NAME=VALUE, not '%s'", pair);
    return add(order, trim(name), trim(text), suite, arena, error);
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

static bool add_line(struct tt_order *order, char *line, const struct tt_suite *suite,
                     struct tt_arena *arena, struct tt_error *error)
{
    char *name = strsep(&line, "=");

    if (!line)
        return tt_error_set(error, "expected NAME=VALUE, not '%.80s'", name);

    const char *text = value_in(trim(line));

    if (!text)
        return tt_error_set(error, "a value that starts with a quote must end with one");
    return add(order, trim(name), text, suite, arena, error);
}

bool tt_order_read(struct tt_order *order, const char *path, const struct tt_suite *suite,
                   const char **note, struct tt_arena *arena, struct tt_error *error)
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
        if (!add_line(order, line, suite, arena, error))
            return tt_error_prefix(error, "%s:%u: ", path, number);
        has_any = true;
    }
    /* An empty file would let every unit pass. */
    return has_any || tt_error_set(error, "%s: there is no NAME=VALUE line in it", path);
}

const struct tt_demand *tt_order_find(const struct tt_order *order, const char *name)
{
    for (size_t i = 0; i < order->count; i++) {
        if (strcmp(order->items[i].name, name) == 0)
            return &order->items[i];
    }
    return NULL;
}

static bool is_same_text(const char *a, const char *b)
{
    return tt_value_equal((struct tt_value){.text = a}, (struct tt_value){.text = b});
}

bool tt_demand_is_met(const struct tt_demand *demand, const struct tt_suite *suite,
                      struct tt_value value)
{
    const struct tt_parameter *parameter = demand->parameter;

    if (demand->kind == TT_DEMAND_MEANING)
        return means(tt_set_find(&parameter->allowed, value), demand->text);
    if (demand->kind == TT_DEMAND_CODE && !parameter->is_text)
        return tt_value_equal(
            value, tt_picture_round(&parameter->field.picture, tt_value_parse(demand->text)));
    if (!value.text)
        return false;
    if (demand->kind == TT_DEMAND_LABEL)
        return tt_serial_number_is_in(suite, value.text, demand->text);
    if (demand->kind == TT_DEMAND_IDENTITY && strcmp(demand->name, "serial") == 0)
        return tt_serial_number_equals(suite, value.text, demand->text);
    return is_same_text(value.text, demand->text);
}
