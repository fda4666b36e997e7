#include "suite/coverage.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

/* The rows come first in the coverage: parameters, then commands, then telegrams. */
static void add_row(struct tt_coverage *coverage, const char *kind, const struct tt_row *row,
                    struct tt_arena *arena)
{
    *TT_APPEND(arena, coverage->items, coverage->count) =
        (struct tt_covered){.ref = row->ref, .kind = kind, .what = row->name};
}

/* The place in the coverage of the row that a step uses; SIZE_MAX if it uses none. */
static size_t row_of(const struct tt_suite *suite, const struct tt_step *step)
{
    size_t first_telegram = suite->parameter_count + suite->commands.count;
    const struct tt_command *telegram = step->command;

    if (step->parameter)
        return step->parameter->index;
    if (step->kind == TT_STEP_DO)
        return suite->parameter_count + (size_t)(step->command - suite->commands.items);
    /* A telegram among `frames` has no steps; its checks of layout and values count instead. */
    if (step->kind == TT_STEP_SURVEY && suite->checks[step->count].kind != TT_CHECK_CHECKSUM)
        telegram = suite->checks[step->count].telegram;
    return telegram ? first_telegram + (size_t)(telegram - suite->telegrams.items) : SIZE_MAX;
}

/* The example is the first case whose id has the row's name, or else the first case. */
static void count_case(struct tt_covered *row, const char *id)
{
    if (!row->case_count++ || (strstr(id, row->what) && !strstr(row->example, row->what)))
        row->example = id;
}

static void count_cases_of_rows(const struct tt_suite *suite, struct tt_coverage *rows)
{
    const struct tt_case **last_counted = tt_allocate((rows->count + 1) * sizeof(struct tt_case *));

    for (size_t i = 0; i < suite->case_count; i++) {
        const struct tt_case *item = &suite->cases[i];

        for (size_t j = 0; j < item->steps.count; j++) {
            size_t row = row_of(suite, &item->steps.items[j]);

            if (row >= rows->count || last_counted[row] == item)
                continue;
            last_counted[row] = item;
            count_case(&rows->items[row], item->id);
        }
    }
    for (size_t i = 0; i < suite->identify.count; i++) {
        size_t row = row_of(suite, &suite->identify.items[i]);

        if (row < rows->count && !rows->items[row].case_count)
            count_case(&rows->items[row], "setup/identity");
    }
    free((void *)last_counted);
}

/* The cases in the order of their ids, so that a glob is tried only on those that start like it. */
struct case_index {
    struct indexed_case {
        const struct tt_case *item;
        const struct tt_covered *last_counted_in;
    } * entries;
    size_t count;
};

static int compare_ids(const void *first, const void *second)
{
    const struct indexed_case *a = first;
    const struct indexed_case *b = second;

    return strcmp(a->item->id, b->item->id);
}

/* The first entry whose id does not sort before the first `length` bytes of `prefix`. */
static size_t lower_bound(const struct case_index *index, const char *prefix, size_t length)
{
    size_t low = 0;

    for (size_t high = index->count; low < high;) {
        size_t middle = low + (high - low) / 2;

        if (strncmp(index->entries[middle].item->id, prefix, length) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Counts the cases that the glob adds to the statement. Returns the first that it matches, in the
 * suite's order, or NULL. */
static const struct tt_case *count_matches(struct case_index *index, const char *glob,
                                           struct tt_covered *statement)
{
    size_t length = strcspn(glob, "*?[\\");
    size_t compared = glob[length] ? length : length + 1; /* a plain id must match to its end */
    const struct tt_case *first = NULL;

    for (size_t i = lower_bound(index, glob, length); i < index->count; i++) {
        struct indexed_case *entry = &index->entries[i];

        if (strncmp(entry->item->id, glob, compared) != 0)
            break;
        if (fnmatch(glob, entry->item->id, 0) != 0)
            continue;
        statement->case_count += entry->last_counted_in != statement;
        entry->last_counted_in = statement;
        if (!first || entry->item < first)
            first = entry->item;
    }
    return first;
}

/* If one glob matches no case, a part of the statement is unchecked, so it counts as missing. */
static void count_cases_of_statement(struct case_index *index, const struct tt_words *globs,
                                     struct tt_covered *statement)
{
    for (size_t i = 0; i < globs->count; i++) {
        const struct tt_case *first = count_matches(index, globs->items[i], statement);

        if (!first) {
            statement->case_count = 0;
            statement->example = NULL;
            return;
        }
        if (!statement->example)
            statement->example = first->id;
    }
}

static void add_statements(const struct tt_suite *suite, struct tt_coverage *coverage,
                           struct tt_arena *arena)
{
    struct case_index index = {tt_allocate(suite->case_count * sizeof(*index.entries)),
                               suite->case_count};
    size_t first = coverage->count;

    for (size_t i = 0; i < index.count; i++)
        index.entries[i].item = &suite->cases[i];
    qsort(index.entries, index.count, sizeof(*index.entries), compare_ids);
    for (size_t i = 0; i < suite->statement_count; i++)
        *TT_APPEND(arena, coverage->items, coverage->count) =
            (struct tt_covered){.ref = suite->statements[i].ref,
                                .kind = "statement",
                                .what = suite->statements[i].what};
    for (size_t i = 0; i < suite->statement_count; i++)
        count_cases_of_statement(&index, &suite->statements[i].cases, &coverage->items[first + i]);
    free(index.entries);
}

static int compare_clauses(const void *first, const void *second)
{
    const struct tt_covered *a = first;
    const struct tt_covered *b = second;
    int order = strverscmp(a->ref, b->ref);

    order = order ? order : strcmp(a->kind, b->kind);
    return order ? order : strverscmp(a->what, b->what);
}

struct tt_coverage tt_coverage_of(const struct tt_suite *suite, struct tt_arena *arena)
{
    struct tt_coverage all = {0};

    for (size_t i = 0; i < suite->parameter_count; i++)
        add_row(&all, "parameter", &suite->parameters[i].row, arena);
    for (size_t i = 0; i < suite->commands.count; i++)
        add_row(&all, "command", &suite->commands.items[i].row, arena);
    for (size_t i = 0; i < suite->telegrams.count; i++)
        add_row(&all, "telegram", &suite->telegrams.items[i].row, arena);
    count_cases_of_rows(suite, &all);
    add_statements(suite, &all, arena);
    /* Only a map shows whether such a row has a case. */
    for (size_t i = 0; suite->is_generic && !suite->map && i < all.count; i++) {
        if (!all.items[i].case_count)
            all.items[i].why_not = "No case without a map: give one with --map.";
    }
    for (size_t i = 0; i < suite->not_covered_count; i++) {
        const struct tt_gap *gap = &suite->not_covered[i];

        if (gap->is_unexplained)
            continue;
        *TT_APPEND(arena, all.items, all.count) = (struct tt_covered){
            .ref = gap->ref, .kind = "statement", .what = gap->what, .why_not = gap->why};
    }
    for (size_t i = 0; i < all.count; i++)
        all.items[i].ref = all.items[i].ref ? all.items[i].ref : "";
    if (all.count)
        qsort(all.items, all.count, sizeof(*all.items), compare_clauses);
    return all;
}
