/* Judges by what the cases do, and not by their `where`, so it serves any family, and a case
 * that is written out counts as much as one that a family makes. */
#include "suite/verify/excused.h"
#include "suite/verify/parts.h"
#include "suite/verify/usage.h"

static const char NO_FAMILY[] =
    "The suite lacks common/ranges.yaml, or a tag leaves the row out of it.";

struct review {
    struct tt_loader *loader;
    const struct tt_node *excused; /* the names of rows, as keys */
    const struct tt_entry *entry;  /* of the row in hand, with the columns that for-each sees */
    const struct tt_row *row;
};

void tt_verify_add_gap(struct tt_loader *loader, struct tt_position at, const char *ref,
                       const char *what, const char *why)
{
    struct tt_suite *suite = loader->suite;

    *TT_APPEND(loader->arena, suite->not_covered, suite->not_covered_count) =
        (struct tt_gap){ref, what, why, .is_unexplained = true};
    *TT_APPEND(loader->arena, suite->warnings.items, suite->warnings.count) = tt_arena_printf(
        loader->arena, "%s:%u:%u: not tested: %s. %s", at.file, at.line, at.column, what, why);
}

static void report(const struct review *review, const char *what, const char *why)
{
    const struct tt_row *row = review->row;

    if (!tt_node_get(review->excused, row->name))
        tt_verify_add_gap(review->loader, review->entry->key->position, row->ref,
                          tt_arena_printf(review->loader->arena, "%s '%s'", what, row->name), why);
}

static bool has_column(const struct review *review, const char *name)
{
    const struct tt_node *column = tt_node_get(review->entry->value, name);

    return column && (column->kind == TT_NODE_TEXT || column->count);
}

static void add_if_unwritten(struct tt_bytes *list, const struct tt_set *open,
                             struct tt_value value, bool is_written)
{
    if (!is_written && !tt_set_find(open, value))
        tt_bytes_printf(list, "%s%s", list->size ? ", " : "", tt_value_name(value).text);
}

static bool has_texts_to_try(const struct review *review)
{
    const struct tt_node *values = tt_node_get(review->entry->value, "values");

    return tt_node_count(values) && tt_node_get(values->entries[0].value, "id");
}

static const char *why_unwritten(const struct review *review, const struct tt_parameter *parameter)
{
    if (tt_parameter_sets_line(parameter))
        return "A line setting needs 'values' and common/baud.yaml, or cases of its own.";
    if (has_column(review, "range") && (parameter->is_text || has_column(review, "values")))
        return "Only what is listed under 'values' is tried in this row.";
    if (parameter->is_text && !has_texts_to_try(review))
        return "The row is text, but its picture is a number's and spells the values differently.";
    return NO_FAMILY;
}

static void review_values(const struct review *review, const struct tt_parameter *parameter,
                          const struct tt_parameter_usage *usage)
{
    struct tt_bytes list = {0};
    struct tt_set open = {0};

    tt_load_set(review->loader, tt_node_get(review->entry->value, "tolerated"), &open);
    for (size_t i = 0; i < parameter->allowed.count; i++) {
        const struct tt_member *member = &parameter->allowed.members[i];

        add_if_unwritten(&list, &open, member->low, usage->ends[i].low);
        if (!tt_value_equal(member->low, member->high))
            add_if_unwritten(&list, &open, member->high, usage->ends[i].high);
    }
    if (list.size)
        report(review,
               tt_arena_printf(review->loader->arena, "Writing %s to", tt_bytes_text(&list)),
               why_unwritten(review, parameter));
    tt_bytes_free(&list);
}

static void review_refusal(const struct review *review, const struct tt_parameter *parameter)
{
    static const char what[] = "The refusal of a bad value for";

    if (!tt_dialect_refusal(&parameter->write_mode->dialect, "range"))
        report(review, what, "The dialect has no refusal named 'range'.");
    else if (has_column(review, "below-min") || has_column(review, "above-max") ||
             has_column(review, "gaps") || has_column(review, "unlisted-text"))
        report(review, what, NO_FAMILY);
    else if (parameter->is_text && !has_texts_to_try(review))
        report(review, what, why_unwritten(review, parameter));
    else if (parameter->is_text)
        report(review, what, "No text is known that fits its picture and is not listed.");
    else if (has_column(review, "step"))
        report(review, what, "No request can carry a value that is one 'step' beyond a limit.");
}

static void review_parameter(const struct review *review, const struct tt_parameter *parameter,
                             const struct tt_parameter_usage *usage)
{
    const struct tt_loader *loader = review->loader;

    if (!usage->is_used) {
        report(review, "The parameter", "No case reads or writes it.");
        return;
    }
    /* A map's rows have families of their own, and borrowed rows are tested in their own suite. */
    if (!parameter->is_writable || loader->suite->is_generic ||
        tt_node_get(loader->imported, parameter->row.name))
        return;
    if (parameter->allowed.count) {
        review_values(review, parameter, usage);
        if (!usage->is_probed)
            review_refusal(review, parameter);
    } else if (!usage->is_written) {
        report(review, "Writing to", "The row has no 'range' or 'values'.");
    } else if (!usage->is_probed && !parameter->is_text) {
        report(review, "The limits of", "The row has no 'range' or 'values'.");
    }
}

static void review_commands(struct review *review, const struct tt_usage *usage)
{
    const struct tt_suite *suite = review->loader->suite;
    const struct tt_node *commands = tt_node_get(review->loader->tables, "commands");
    const struct tt_node *telegrams = tt_node_get(review->loader->tables, "telegrams");

    for (size_t i = 0; i < suite->commands.count; i++) {
        review->entry = &commands->entries[i];
        review->row = &suite->commands.items[i].row;
        if (!usage->commands[i])
            report(review, "The command", "No case has it under 'do'.");
    }
    for (size_t i = 0; i < suite->telegrams.count; i++) {
        const struct tt_command *telegram = &suite->telegrams.items[i];

        review->entry = &telegrams->entries[i];
        review->row = &telegram->row;
        /* One with a `kind` is judged whenever it comes. */
        if (!usage->telegrams[i] && !telegram->kind)
            report(review, "The telegram",
                   telegram->exchange.send
                       ? "The suite lacks common/telegrams.yaml, or a tag leaves the row out of it."
                       : "The row has no 'request', and no case listens to it.");
    }
}

void tt_verify_untested(struct tt_loader *loader, const struct tt_node *root)
{
    const struct tt_suite *suite = loader->suite;
    const struct tt_node *parameters = tt_node_get(loader->tables, "parameters");
    struct tt_arena scratch = {0};
    const struct tt_usage usage = tt_usage_of(suite, &scratch);
    struct review review = {.loader = loader, .excused = tt_excused_rows(loader, root)};

    for (size_t i = 0; i < suite->parameter_count; i++) {
        review.entry = &parameters->entries[i];
        review.row = &suite->parameters[i].row;
        review_parameter(&review, &suite->parameters[i], &usage.parameters[i]);
    }
    /* Which of a generic suite's commands a device has is for its map to say. */
    if (!suite->is_generic)
        review_commands(&review, &usage);
    tt_arena_clear(&scratch);
}
