#include "suite/compile/names.h"

#include <string.h>

#include "base/spelling.h"
#include "suite/expand/parse_cache.h"

static const char BUILT_IN[] =
    "address baud frame foreign-address function resolution reply-size reply-time turn multiplexer";
static const char MASTER_NAMES[] = "master-address frame-count";
static const char ROW_NAMES[] = "code value current words key value-size";

enum {
    LONGEST_DURATION_MS = 24 * 3600 * 1000
};

static void use(struct tt_names *names, const struct tt_parameter *parameter)
{
    if (names->uses)
        *TT_APPEND(names->loader->arena, names->uses->items, names->uses->count) = parameter;
    else
        names->loader->suite->parameters[parameter->index].is_always_read = true;
}

static bool is_captured(const struct tt_names *names, const char *name)
{
    return (names->captured && tt_words_have(names->captured, name)) ||
           tt_words_have(&names->loader->global_names, name);
}

static bool report_unknown(const struct tt_names *names, const char *name, struct tt_error *error)
{
    const struct tt_suite *suite = names->loader->suite;
    struct tt_bytes known = {0};

    if (!names->is_static) {
        tt_bytes_printf(&known, " %s %s", BUILT_IN, names->has_row ? ROW_NAMES : "");
        for (size_t i = 0; i < suite->parameter_count; i++)
            tt_bytes_printf(&known, " %s", suite->parameters[i].row.name);
        for (size_t i = 0; names->captured && i < names->captured->count; i++)
            tt_bytes_printf(&known, " %s", names->captured->items[i]);
        for (size_t i = 0; i < names->loader->global_names.count; i++)
            tt_bytes_printf(&known, " %s", names->loader->global_names.items[i]);
    }
    tt_rows_unknown_name(names->loader, names->rows, name, tt_bytes_text(&known), error);
    tt_bytes_free(&known);
    return false;
}

static bool resolve_parameter(struct tt_names *names, struct tt_reference *reference,
                              struct tt_error *error)
{
    const struct tt_parameter *parameter =
        tt_suite_parameter(names->loader->suite, reference->name);

    if (!parameter || names->is_static)
        return report_unknown(names, reference->name, error);
    if (parameter->is_writable)
        use(names, parameter);
    else if (!is_captured(names, reference->name))
        return tt_error_set(error, "'%s' is read-only, so a step must read it first",
                            reference->name);
    if (reference->aspect == TT_PLAIN)
        reference->aspect = TT_CURRENT;
    return true;
}

/* These names are reserved only in a protocol where the master has an address. */
static bool is_masters_name(const struct tt_names *names, const char *name)
{
    const struct tt_suite *suite = names->loader->suite;

    for (size_t i = 0; i < suite->mode_count; i++) {
        const struct tt_protocol *protocol = suite->modes[i].dialect.protocol;

        if (protocol && protocol->master_address)
            return tt_load_is_known(name, MASTER_NAMES);
    }
    return false;
}

static bool resolve(void *context, struct tt_reference *reference, struct tt_error *error)
{
    struct tt_names *names = context;
    const char *name = reference->name;
    const struct tt_node *found = NULL;
    enum tt_column_state state = tt_rows_find(names->loader, names->rows, name, &found, error);

    if (state == TT_COLUMN_UNKNOWN)
        return false;
    if (reference->aspect != TT_PLAIN) {
        reference->name = found ? found->text : name;
        return resolve_parameter(names, reference, error);
    }
    if (state == TT_NOT_A_ROW)
        found = tt_node_get(names->constants, name);
    if (state != TT_NOT_A_ROW || found) {
        reference->is_constant = true;
        reference->constant = tt_rows_value(names->loader, found);
        return true;
    }
    if (!names->is_static &&
        (tt_load_is_known(name, BUILT_IN) || is_masters_name(names, name) ||
         (names->has_row && tt_load_is_known(name, ROW_NAMES)) ||
         (names->arguments && tt_bindings_find(names->arguments, name)) ||
         is_captured(names, name) || tt_suite_option(names->loader->suite, name)))
        return true;
    return resolve_parameter(names, reference, error);
}

void tt_names_declare(struct tt_names *names, const char *name)
{
    if (names->captured && !tt_words_have(names->captured, name))
        *TT_APPEND(names->loader->arena, names->captured->items, names->captured->count) = name;
}

static bool declare(void *context, const char *name, struct tt_error *error)
{
    if (name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-")])
        return tt_error_set(error, "'%s' is not a name: use lower case, digits and hyphens", name);
    tt_names_declare(context, name);
    return true;
}

static const void *find_cached(struct tt_names *names, const struct tt_parse_cache_key *key)
{
    size_t captured_count = names->captured ? names->captured->count : 0;
    size_t use_count = names->uses ? names->uses->count : 0;
    const void *known = tt_parse_cache_find(names->loader->cache, key);

    if (!known && names->captured)
        names->captured->count = captured_count;
    if (!known && names->uses)
        names->uses->count = use_count;
    return known;
}

/* Returns a template or an expression, as the key says. */
static const void *compile(struct tt_names *names, const struct tt_node *node,
                           struct tt_parse_cache_key key)
{
    struct tt_loader *loader = names->loader;
    struct tt_error error;

    if (!tt_load_text(loader, node, NULL) || loader->has_failed)
        return NULL;
    key.text = node->text;
    key.size = node->size;
    key.syntax.resolver = (struct tt_resolver){names, resolve};
    key.syntax.declare = declare;

    const void *result = find_cached(names, &key);

    if (result)
        return result;
    result = tt_parse_cache_parse(loader->cache, &key, loader->arena, &error);
    if (!result)
        tt_load_locate(loader, node, &error);
    return result;
}

const struct tt_expression *tt_names_expression(struct tt_names *names, const struct tt_node *node)
{
    return compile(names, node, (struct tt_parse_cache_key){0});
}

const struct tt_expression *tt_names_duration(struct tt_names *names, const struct tt_node *node)
{
    struct tt_value bare = tt_value_parse(tt_load_text(names->loader, node, ""));

    if (bare.number != 0)
        tt_load_fail(names->loader, node, "give the unit: %sms or %ss", bare.text, bare.text);
    return tt_names_expression(names, node);
}

const struct tt_template *tt_names_template(struct tt_names *names, const struct tt_node *node,
                                            struct tt_template_syntax syntax)
{
    return compile(names, node, (struct tt_parse_cache_key){.is_template = true, .syntax = syntax});
}

uint64_t tt_names_fixed_duration_us(struct tt_loader *loader, const struct tt_node *node,
                                    uint64_t otherwise_us)
{
    struct tt_names names = {.loader = loader, .is_static = true};
    const struct tt_expression *expression = tt_names_duration(&names, node);

    if (!expression)
        return otherwise_us;

    struct tt_value ms = tt_expression_evaluate(expression, NULL);

    if (ms.is_number && ms.number >= 0 && ms.number <= LONGEST_DURATION_MS)
        return (uint64_t)(ms.number * 1000);
    tt_load_fail(loader, node, "expected a duration of up to a day, such as 500ms or 2s");
    return otherwise_us;
}
