/* The keys that rows, cases and steps share, and references from one table to another. */
#include <string.h>

#include "suite/compile/parts.h"
#include "suite/source/extend.h"

static void load_need(struct tt_loader *loader, const struct tt_node *node, struct tt_needs *needs)
{
    const char *name = tt_load_text(loader, node, "");
    bool is_fitted = strncmp(name, "not ", strlen("not ")) != 0;

    name += is_fitted ? 0 : strlen("not ");

    const struct tt_option *option = tt_suite_option(loader->suite, name);

    if (!option)
        tt_load_unknown(loader, node, "option", name,
                        tt_load_keys_of(loader, tt_node_get(loader->tables, "options")));
    *TT_APPEND(loader->arena, needs->options, needs->option_count) =
        (struct tt_need){option, is_fitted};
}

void tt_load_needs(struct tt_loader *loader, const struct tt_node *map, struct tt_needs *needs)
{
    const struct tt_node *options = tt_node_get(map, "needs");
    const struct tt_node *classes = tt_node_get(map, "allow");

    for (size_t i = 0; i < tt_node_item_count(options); i++)
        load_need(loader, tt_node_item(options, i), needs);
    for (size_t i = 0; i < tt_node_item_count(classes); i++) {
        const struct tt_node *node = tt_node_item(classes, i);
        const char *name = tt_load_text(loader, node, "");

        if (!tt_bindings_find(&loader->suite->classes, name))
            tt_load_fail(loader, node, "say what '%s' risks under the top-level key 'allow'", name);
        *TT_APPEND(loader->arena, needs->allow.items, needs->allow.count) = name;
    }
}

const struct tt_mode *tt_load_mode_name(struct tt_loader *loader, const struct tt_node *node)
{
    const char *name = tt_load_text(loader, node, "main");
    const struct tt_mode *mode = tt_suite_mode(loader->suite, name);

    if (!mode)
        tt_load_unknown(loader, node, "mode", name,
                        tt_load_keys_of(loader, tt_node_get(loader->tables, "modes")));
    return mode ? mode : loader->suite->modes;
}

const struct tt_mode *tt_load_mode_key(struct tt_loader *loader, const struct tt_node *map,
                                       const char *key, const struct tt_mode *otherwise)
{
    const struct tt_node *node = tt_node_get(map, key);

    return node ? tt_load_mode_name(loader, node) : otherwise;
}

void tt_load_row(struct tt_loader *loader, const struct tt_node *map, struct tt_row *row)
{
    const struct tt_node *tags = tt_node_get(map, "tags");

    row->ref = tt_load_text(loader, tt_node_get(map, "ref"), NULL);
    for (size_t i = 0; i < tt_node_item_count(tags); i++)
        tt_load_name(loader, tt_node_item(tags, i));
    row->mode = tt_load_mode_name(loader, tt_node_get(map, "mode"));
    tt_load_needs(loader, map, &row->needs);
}

int tt_load_level_name(struct tt_loader *loader, const struct tt_mode *mode,
                       const struct tt_node *node)
{
    const char *name = tt_load_text(loader, node, "true");
    struct tt_bytes known = {0};
    int found = strcmp(name, "true") == 0 ? 0 : TT_LEVEL_UNKNOWN;

    for (size_t i = 0; i < mode->access.level_count; i++) {
        tt_bytes_printf(&known, " %s", mode->access.levels[i].name);
        if (strcmp(mode->access.levels[i].name, name) == 0)
            found = (int)i;
    }
    if (found < 0)
        tt_load_unknown(loader, node, "access level", name,
                        known.size ? tt_bytes_text(&known) : "true");
    tt_bytes_free(&known);
    return found < 0 ? 0 : found;
}

const struct tt_parameter *tt_load_parameter_name(struct tt_loader *loader,
                                                  const struct tt_node *node)
{
    const char *name = tt_load_text(loader, node, "");
    const struct tt_parameter *parameter = tt_suite_parameter(loader->suite, name);

    if (!parameter)
        tt_load_unknown(loader, node, "parameter", name,
                        tt_load_keys_of(loader, tt_node_get(loader->tables, "parameters")));
    return parameter;
}

bool tt_load_changes(struct tt_loader *loader, const struct tt_node *node,
                     struct tt_parameters *changes)
{
    bool changes_access = false;

    for (size_t i = 0; i < tt_node_item_count(node); i++) {
        const struct tt_node *item = tt_node_item(node, i);

        if (strcmp(item->text, "access") == 0) {
            changes_access = true;
            continue;
        }

        if (tt_extend_has_removed(loader, item->text) &&
            !tt_suite_parameter(loader->suite, item->text))
            continue;

        const struct tt_parameter *parameter = tt_load_parameter_name(loader, item);

        if (parameter && !parameter->is_writable)
            tt_load_fail(loader, item, "'%s' is read-only, so a change could not be undone",
                         item->text);
        *TT_APPEND(loader->arena, changes->items, changes->count) = parameter;
    }
    return changes_access;
}

unsigned tt_load_effects(struct tt_loader *loader, const struct tt_node *node)
{
    unsigned effects = 0;

    for (size_t i = 0; i < tt_node_item_count(node); i++)
        effects |= 1U << tt_load_word(loader, tt_node_item(node, i), "restart save load");
    return effects;
}
