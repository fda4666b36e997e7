#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "suite/compile/parts.h"
#include "suite/compile/probes.h"

/* A span in `values` that is longer than this gives its two ends alone. */
enum {
    LONGEST_LISTED_SPAN = 64
};

struct columns {
    struct tt_loader *loader;
    const struct tt_parameter *parameter;
    struct tt_node *row;
    const struct tt_node *step; /* may be NULL */
    bool has_texts_to_try;
};

/* The columns that get the values outside a row's own. */
struct probe_names {
    const char *below;
    const char *above;
    const char *gaps;
};

static const struct tt_node *text_node(const struct columns *columns, const char *text)
{
    struct tt_arena *arena = columns->loader->arena;

    return tt_node_new_text(arena, tt_arena_copy(arena, text, strlen(text)),
                            columns->row->position);
}

static const struct tt_node *number_node(const struct columns *columns, double number)
{
    return text_node(columns, tt_value_name(tt_value_number(number)).text);
}

static void set_number(const struct columns *columns, const char *name, double number)
{
    tt_node_set(columns->loader->arena, columns->row, name, number_node(columns, number));
}

static bool can_send(const struct tt_parameter *parameter, double number)
{
    const struct tt_picture *picture = &parameter->field.picture;
    struct tt_value largest = parameter->row.mode->dialect.largest;
    bool is_signed = picture->symbols && strchr("+-", picture->symbols[0]);

    if (tt_picture_is_binary(picture))
        return tt_picture_holds(picture, tt_value_number(number)) &&
               !tt_set_find(&parameter->field.allowed,
                            tt_picture_round(picture, tt_value_number(number)));
    /* A minus sign where none is documented tests the syntax, not the range. */
    for (size_t i = 0; i < parameter->field.allowed.count; i++)
        is_signed = is_signed || parameter->field.allowed.members[i].low.number < 0;
    return (number >= 0 || is_signed) && (!largest.is_number || number <= largest.number);
}

static bool is_usable(const struct columns *columns, const struct tt_node *probe)
{
    return !columns->parameter->is_writable ||
           tt_probe_is_usable(columns->loader->suite, columns->parameter,
                              tt_value_parse(probe->text));
}

static void add_gap(const struct columns *columns, struct tt_node *gaps, double number)
{
    const struct tt_node *probe = number_node(columns, number);

    if (is_usable(columns, probe))
        tt_node_add(columns->loader->arena, gaps, NULL, probe);
}

static void add_beyond(const struct columns *columns, const char *name, double number)
{
    const struct tt_node *probe = number_node(columns, number);

    if (can_send(columns->parameter, number) && is_usable(columns, probe))
        tt_node_set(columns->loader->arena, columns->row, name, probe);
}

/* The row's own, or else one in the last place of its picture. */
static double step_of(const struct columns *columns)
{
    const struct tt_picture *picture = &columns->parameter->field.picture;
    const char *point = picture->kind == TT_PICTURE_DECIMAL ? strchr(picture->symbols, '.') : NULL;

    if (columns->step)
        return tt_value_parse(columns->step->text).number;
    return point ? pow(10, -(double)strspn(point + 1, "9")) : 1;
}

static int by_low_end(const void *a, const void *b)
{
    double x = ((const struct tt_member *)a)->low.number;
    double y = ((const struct tt_member *)b)->low.number;

    return (x > y) - (x < y);
}

static void add_probes(const struct columns *columns, double step, const struct probe_names *names)
{
    const struct tt_parameter *parameter = columns->parameter;
    const struct tt_set *set = &parameter->field.allowed;
    struct tt_arena *arena = columns->loader->arena;
    struct tt_node *gaps = tt_node_new(arena, TT_NODE_LIST, columns->row->position);
    struct tt_member *sorted = tt_arena_allocate(arena, set->count * sizeof(*sorted));

    memcpy(sorted, set->members, set->count * sizeof(*sorted));
    qsort(sorted, set->count, sizeof(*sorted), by_low_end);

    double covered = sorted[0].high.number;

    for (size_t i = 1; i < set->count; i++) {
        double width = sorted[i].low.number - covered;

        if (width > 1.5 * step)
            add_gap(columns, gaps, covered + step);
        if (width > 2.5 * step)
            add_gap(columns, gaps, sorted[i].low.number - step);
        covered = fmax(covered, sorted[i].high.number);
    }
    tt_node_set(arena, columns->row, names->gaps, gaps);
    add_beyond(columns, names->below, sorted[0].low.number - step);
    add_beyond(columns, names->above, covered + step);
}

static bool shows_decimals(struct tt_value value)
{
    return value.is_number &&
           (value.number != floor(value.number) || (value.text && strchr(value.text, '.')));
}

static bool has_decimals(const struct tt_set *set)
{
    for (size_t i = 0; i < set->count; i++) {
        if (shows_decimals(set->members[i].low) || shows_decimals(set->members[i].high))
            return true;
    }
    return false;
}

/* `number` is probed by 0.1. Firmware that takes only integers refuses that for its syntax,
 * whether or not it checks the limit. */
static bool needs_whole_probes(const struct columns *columns)
{
    const struct tt_parameter *parameter = columns->parameter;
    struct tt_set defaults = {0};

    if (!parameter->field.picture.is_free_number || columns->step || !parameter->is_writable)
        return false;
    tt_load_set(columns->loader, tt_node_get(columns->row, "default"), &defaults);
    return tt_dialect_refusal(&parameter->write_mode->dialect, "range") &&
           !has_decimals(&parameter->field.allowed) && !has_decimals(&parameter->tries) &&
           !has_decimals(&defaults);
}

static void add_limits(const struct columns *columns)
{
    const struct tt_set *set = &columns->parameter->allowed;
    double least = INFINITY;
    double most = -INFINITY;

    for (size_t i = 0; i < set->count; i++) {
        least = fmin(least, set->members[i].low.number);
        most = fmax(most, set->members[i].high.number);
    }
    set_number(columns, "min", least);
    set_number(columns, "max", most);
}

static bool has_id(const struct tt_node *table, const char *id)
{
    for (size_t i = 0; i < table->count; i++) {
        const struct tt_node *other = tt_node_get(table->entries[i].value, "id");

        if (other && strcmp(other->text, id) == 0)
            return true;
    }
    return false;
}

/* A text as a part of a case id. Where m and M would clash, the later gets its place in the list.
 */
static const struct tt_node *id_of(const struct columns *columns, const struct tt_node *table,
                                   const char *text)
{
    struct tt_bytes id = {0};

    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (isalnum(*at) && *at < 0x80)
            tt_bytes_append_byte(&id, (uint8_t)tolower(*at));
        else if (id.size && id.data[id.size - 1] != '-' && at[1])
            tt_bytes_append_byte(&id, '-');
    }
    if (!id.size || has_id(table, tt_bytes_text(&id)))
        tt_bytes_printf(&id, "_%u", table->count + 1);

    const struct tt_node *node = text_node(columns, tt_bytes_text(&id));

    tt_bytes_free(&id);
    return node;
}

static void add_unlisted_text(const struct columns *columns)
{
    struct tt_loader *loader = columns->loader;
    const char *text = tt_probe_unlisted_text(loader->suite, columns->parameter, loader->arena);

    if (text)
        tt_node_set(loader->arena, columns->row, "unlisted-text", text_node(columns, text));
}

static void add_value(const struct columns *columns, struct tt_node *table,
                      const struct tt_node *name, const char *meaning)
{
    struct tt_arena *arena = columns->loader->arena;
    struct tt_node *row = tt_node_new(arena, TT_NODE_MAP, name->position);
    struct tt_line line;

    tt_node_set(arena, row, "meaning", meaning ? text_node(columns, meaning) : name);
    if (columns->parameter->controls == TT_CONTROLS_LINE && meaning &&
        tt_line_parse(&line, meaning)) {
        tt_node_set(arena, row, "baud", number_node(columns, line.baud));
        tt_node_set(arena, row, "frame", text_node(columns, tt_line_name(&line).frame));
    }
    if (columns->has_texts_to_try)
        tt_node_set(arena, row, "id", id_of(columns, table, name->text));
    tt_node_add(arena, table, name, row);
}

static void add_values(const struct columns *columns, const struct tt_node *written)
{
    struct tt_node *table = tt_node_new(columns->loader->arena, TT_NODE_MAP, written->position);
    struct tt_set set = {0};

    table->text = "meaning id"; /* the columns that a family may ask for, though no row has them */
    tt_load_set(columns->loader, written, &set);
    for (size_t i = 0; i < set.count; i++) {
        const struct tt_member *member = &set.members[i];
        double span = member->high.number - member->low.number;

        add_value(columns, table, text_node(columns, member->low.text), member->meaning);
        for (int n = 1; n < span && span <= LONGEST_LISTED_SPAN; n++)
            add_value(columns, table, number_node(columns, member->low.number + n),
                      member->meaning);
        if (span > 0)
            add_value(columns, table, text_node(columns, member->high.text), member->meaning);
    }
    tt_node_set(columns->loader->arena, columns->row, "values", table);
}

const struct tt_node *tt_load_parameter_columns(struct tt_loader *loader,
                                                const struct tt_parameter *parameter,
                                                const struct tt_node *row)
{
    const struct columns columns = {loader, parameter, tt_rows_flatten(loader, row),
                                    tt_node_get(row, "step"),
                                    tt_probe_has_texts(loader->suite, parameter)};
    size_t words = (parameter->field.picture.size + 1) / 2;

    if (columns.step && !(step_of(&columns) > 0))
        tt_load_fail(loader, columns.step, "expected a number above 0, such as 0.01");
    if (parameter->allowed.count && !parameter->is_text) {
        add_limits(&columns);
        add_probes(&columns, step_of(&columns),
                   &(struct probe_names){"below-min", "above-max", "gaps"});
        if (needs_whole_probes(&columns))
            add_probes(&columns, 1,
                       &(struct probe_names){"whole-below-min", "whole-above-max", "whole-gaps"});
    }
    if (tt_node_get(row, "values"))
        add_values(&columns, tt_node_get(row, "values"));
    if (columns.has_texts_to_try)
        add_unlisted_text(&columns);
    if (words)
        set_number(&columns, "words", (double)words);
    if (parameter->is_writable)
        set_number(&columns, "write-rank", parameter->write_level);
    return columns.row;
}
