#include "suite/expand/row_expression.h"

#include "suite/expand/parse_cache.h"

struct row_scope {
    struct tt_loader *loader;
    const struct tt_bound_row *rows;
    bool is_constant; /* the columns are read once, while parsing */
};

static bool resolve(void *context, struct tt_reference *reference, struct tt_error *error)
{
    const struct row_scope *scope = context;
    const struct tt_node *found = NULL;
    enum tt_column_state state =
        tt_rows_find(scope->loader, scope->rows, reference->name, &found, error);

    if (state == TT_COLUMN_UNKNOWN)
        return false;
    if (state == TT_NOT_A_ROW || reference->aspect != TT_PLAIN)
        return tt_rows_unknown_name(scope->loader, scope->rows,
                                    found ? found->text : reference->name, "", error);
    reference->is_constant = scope->is_constant;
    reference->constant = tt_rows_value(scope->loader, found);
    return true;
}

static const struct tt_expression *parse(struct row_scope scope, const struct tt_node *node)
{
    struct tt_loader *loader = scope.loader;
    struct tt_error error;

    if (!tt_load_text(loader, node, NULL) || loader->has_failed)
        return NULL;

    const struct tt_parse_cache_key key = {
        .text = node->text, .size = node->size, .syntax.resolver = {&scope, resolve}};
    const struct tt_expression *expression = tt_parse_cache_find(loader->cache, &key);

    if (!expression)
        expression = tt_parse_cache_parse(loader->cache, &key, loader->arena, &error);
    if (!expression)
        tt_load_locate(loader, node, &error);
    return expression;
}

struct tt_value tt_row_expression_calculate(struct tt_loader *loader,
                                            const struct tt_bound_row *rows,
                                            const struct tt_node *node)
{
    const struct tt_expression *expression =
        parse((struct row_scope){loader, rows, .is_constant = true}, node);

    return expression ? tt_expression_evaluate(expression, NULL) : (struct tt_value){0};
}

const struct tt_expression *tt_row_expression_parse(struct tt_loader *loader,
                                                    const struct tt_bound_row *rows,
                                                    const struct tt_node *node)
{
    return parse((struct row_scope){loader, rows, .is_constant = false}, node);
}

static struct tt_value look_up_column(const void *context, enum tt_aspect aspect, const char *name)
{
    const struct row_scope *scope = context;
    const struct tt_node *found = NULL;

    (void)aspect;
    tt_rows_find(scope->loader, scope->rows, name, &found, NULL);
    return tt_rows_value(scope->loader, found);
}

struct tt_value tt_row_expression_evaluate(struct tt_loader *loader,
                                           const struct tt_bound_row *rows,
                                           const struct tt_expression *expression)
{
    const struct row_scope context = {.loader = loader, .rows = rows};
    const struct tt_scope scope = {.context = &context, .look_up = look_up_column};

    return tt_expression_evaluate(expression, &scope);
}
