/* A row that is copied and keeps its code tests the other row's setting, and never its own. */
#include <string.h>

#include "suite/model/dry_run.h"
#include "suite/source/shipped.h"
#include "suite/verify/parts.h"

static const char *text_of(const struct tt_node *row, const char *key)
{
    const struct tt_node *node = tt_node_get(row, key);

    return node ? node->text : "";
}

static bool exclude_each_other(const struct tt_needs *a, const struct tt_needs *b)
{
    for (size_t i = 0; i < a->option_count; i++) {
        for (size_t j = 0; j < b->option_count; j++) {
            if (a->options[i].option == b->options[j].option &&
                a->options[i].is_fitted != b->options[j].is_fitted)
                return true;
        }
    }
    return false;
}

static void draft_read(const struct tt_suite *suite, const struct tt_parameter *parameter,
                       struct tt_draft *draft)
{
    struct tt_known known = tt_known_in(suite, parameter->row.mode);
    struct tt_error unused;

    known.parameter = parameter;
    tt_dry_run_request(&known, parameter->read.send, draft, &unused);
}

static bool are_read_alike(const struct tt_suite *suite, const struct tt_parameter *a,
                           const struct tt_parameter *b)
{
    struct tt_draft x = {0};
    struct tt_draft y = {0};

    draft_read(suite, a, &x);
    draft_read(suite, b, &y);

    bool are_alike = x.bytes.size == y.bytes.size &&
                     memcmp(tt_bytes_text(&x.bytes), tt_bytes_text(&y.bytes), x.bytes.size) == 0;

    tt_bytes_free(&x.bytes);
    tt_bytes_free(&y.bytes);
    return are_alike;
}

static bool is_same_setting(const struct tt_suite *suite, const struct tt_node *rows,
                            const struct tt_parameter *a, const struct tt_parameter *b)
{
    const struct tt_node *x = rows->entries[a->index].value;
    const struct tt_node *y = rows->entries[b->index].value;

    if (a->row.mode != b->row.mode || !tt_value_equal(a->code, b->code) ||
        strcmp(text_of(x, "form"), text_of(y, "form")) != 0 ||
        exclude_each_other(&a->row.needs, &b->row.needs))
        return false;

    /* A `with` column may select a channel, and 08 may go out differently from 8. */
    bool may_differ = tt_node_get(x, "with") || tt_node_get(y, "with") ||
                      strcmp(text_of(x, "code"), text_of(y, "code")) != 0;

    return !may_differ || are_read_alike(suite, a, b);
}

/* Returns false, without a warning, if the row has its code from a shipped file. */
static bool warn(struct tt_loader *loader, const struct tt_entry *row, const struct tt_entry *other)
{
    struct tt_words *warnings = &loader->suite->warnings;
    const struct tt_node *code = tt_node_get(row->value, "code");

    if (tt_shipped_has(loader, code->position.file))
        return false;
    *TT_APPEND(loader->arena, warnings->items, warnings->count) = tt_arena_printf(
        loader->arena, "%s:%u:%u: '%s' has the same code, %s, and the same form as '%s'",
        code->position.file, code->position.line, code->position.column, row->key->text, code->text,
        other->key->text);
    return true;
}

void tt_verify_codes(struct tt_loader *loader, const struct tt_node *root)
{
    const struct tt_suite *suite = loader->suite;
    const struct tt_node *rows = tt_node_get(root, "parameters");

    /* A map's reader judges its own entries. */
    if (suite->is_generic)
        return;
    for (size_t i = 0; i < suite->parameter_count; i++) {
        for (size_t j = 0; tt_value_exists(suite->parameters[i].code) && j < i; j++) {
            if (is_same_setting(suite, rows, &suite->parameters[i], &suite->parameters[j]) &&
                (warn(loader, &rows->entries[i], &rows->entries[j]) ||
                 warn(loader, &rows->entries[j], &rows->entries[i])))
                break;
        }
    }
}
