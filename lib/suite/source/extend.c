#include "suite/source/extend.h"

#include <string.h>

/* The keys of these maps are the author's own names, so a new one is a typing error. Any other
 * map has keys of the language, which the loader checks. */
static const char NAMED[] = "parameters commands telegrams options errata readings modes forms "
                            "procedures refusals levels fields with tables identity bench allow";
static const char REPLACED_WHOLE[] = "values expect layout outcome";
static const char ROWS[] = "parameters commands telegrams options modes levels";
static const char OVERRIDDEN[] = "format device manual emulator line";

static const struct tt_node *key_of(const struct tt_node *node, const char *name)
{
    if (node->kind == TT_NODE_MAP) {
        size_t index = tt_node_find(node, name);

        return index == SIZE_MAX ? NULL : node->entries[index].key;
    }
    for (size_t i = 0; i < node->count; i++) {
        if (strcmp(node->entries[i].value->text, name) == 0)
            return node->entries[i].value;
    }
    return NULL;
}

/* A copy without the entry that `left_out` names, if that is not NULL. */
static struct tt_node *copy_of(struct tt_loader *loader, const struct tt_node *node,
                               const struct tt_node *left_out, struct tt_position position)
{
    struct tt_node *copy = tt_node_new(loader->arena, node->kind, position);

    for (size_t i = 0; i < node->count; i++) {
        const struct tt_entry *entry = &node->entries[i];

        if ((entry->key ? entry->key : entry->value) != left_out)
            tt_node_add(loader->arena, copy, entry->key, entry->value);
    }
    return copy;
}

static bool has_name(struct tt_loader *loader, const struct tt_node *base,
                     const struct tt_node *name, const char *place)
{
    struct tt_extension *extension = loader->extension;

    if (key_of(base, tt_load_text(loader, name, ""))) {
        tt_node_add(loader->arena, extension->touched, name, name);
        return true;
    }
    if (!loader->has_failed) {
        tt_load_unknown(loader, name, "name", name->text, tt_load_keys_of(loader, base));
        tt_error_hint(loader->error, "%s has no such entry in %s. What is new goes under 'add'.",
                      extension->request->text, place);
    }
    return false;
}

static void edit_cases(struct tt_loader *loader, const struct tt_node *base,
                       const struct tt_node *pattern, const struct tt_node *patch)
{
    struct tt_extension *extension = loader->extension;

    tt_load_text(loader, pattern, "");
    *TT_APPEND(loader->arena, extension->edits, extension->edit_count) =
        (struct tt_case_edit){pattern, patch, tt_node_get(base, "cases"), false};
}

/* Where an edit is: the key of the map in hand, and the keys above it. */
struct path {
    const char *key;
    const struct path *outer;
};

static const char *place_of(struct tt_loader *loader, const struct path *path)
{
    if (!path)
        return "its top level";
    if (!path->outer)
        return path->key;
    return tt_arena_printf(loader->arena, "%s.%s", place_of(loader, path->outer), path->key);
}

/* A row may be called `with` or `fields`; below `tables`, every key is the author's. */
static bool holds_names(const struct path *path)
{
    const struct path *top = path;

    while (top && top->outer)
        top = top->outer;
    return top && (strcmp(top->key, "tables") == 0 ||
                   (tt_load_is_known(path->key, NAMED) && !holds_names(path->outer)));
}

static const struct tt_node *remove_name(struct tt_loader *loader, const struct tt_node *base,
                                         const struct tt_node *name, const struct path *path)
{
    struct tt_node *removed = loader->extension->removed;

    if (!has_name(loader, base, name, place_of(loader, path)))
        return base;
    if (path && tt_load_is_known(path->key, ROWS))
        tt_node_set(loader->arena, removed, name->text, name);
    if (path && path->outer && strcmp(path->key, "readings") == 0)
        tt_node_set(loader->arena, removed,
                    tt_arena_printf(loader->arena, "%s/%s", path->outer->key, name->text), name);
    return copy_of(loader, base, key_of(base, name->text), name->position);
}

/* `what` is a name, a map that leads down to names, or a list of either. */
static const struct tt_node *remove_from(struct tt_loader *loader, const struct tt_node *base,
                                         const struct tt_node *what, const struct path *path)
{
    if (what->kind == TT_NODE_TEXT)
        return remove_name(loader, base, what, path);
    for (size_t i = 0; i < what->count && !loader->has_failed; i++) {
        const struct tt_node *key = what->entries[i].key;
        const struct tt_node *value = what->entries[i].value;

        if (!key) {
            base = remove_from(loader, base, value, path);
        } else if (!path && strcmp(key->text, "cases") == 0) {
            for (size_t j = 0; j < tt_node_item_count(value); j++)
                edit_cases(loader, base, tt_node_item(value, j), NULL);
        } else if (base->kind != TT_NODE_MAP) {
            tt_load_fail(loader, key, "%s has no keys; name what to remove from it",
                         place_of(loader, path));
        } else if (has_name(loader, base, key, place_of(loader, path))) {
            struct tt_node *copy = copy_of(loader, base, NULL, key->position);

            tt_node_set(loader->arena, copy, key->text,
                        remove_from(loader, tt_node_get(base, key->text), value,
                                    &(struct path){key->text, path}));
            base = copy;
        }
    }
    return base;
}

static void change_cases(struct tt_loader *loader, const struct tt_node *base,
                         const struct tt_node *patches)
{
    patches = tt_load_map(loader, patches, NULL);
    for (size_t i = 0; i < tt_node_count(patches); i++) {
        const struct tt_entry *entry = &patches->entries[i];

        if (!tt_load_map(loader, entry->value, "ref title eol needs allow steps undo if-cut"))
            tt_load_fail(loader, entry->key, "say what changes in '%s'", entry->key->text);
        edit_cases(loader, base, entry->key, entry->value);
    }
}

static const struct tt_node *change(struct tt_loader *loader, const struct tt_node *base,
                                    const struct tt_node *patch, const struct path *path)
{
    const struct tt_node none = {.kind = TT_NODE_MAP};
    bool is_named = holds_names(path);

    if (is_named && !base)
        base = &none;
    if (!base || base->kind != TT_NODE_MAP || patch->kind != TT_NODE_MAP ||
        (path && !holds_names(path->outer) && tt_load_is_known(path->key, REPLACED_WHOLE)))
        return patch;

    struct tt_node *changed = copy_of(loader, base, NULL, patch->position);

    for (size_t i = 0; i < patch->count; i++) {
        const struct tt_node *key = patch->entries[i].key;
        const struct tt_node *value = patch->entries[i].value;
        const struct tt_node *old = tt_node_get(base, key->text);

        if (!path && strcmp(key->text, "cases") == 0) {
            change_cases(loader, base, value);
        } else if ((path && !is_named) || has_name(loader, base, key, place_of(loader, path))) {
            value = change(loader, old, value, &(struct path){key->text, path});
            if (old)
                tt_node_set(loader->arena, changed, key->text, value);
            else
                tt_node_add(loader->arena, changed, key, value);
        }
    }
    return changed;
}

static bool is_used_as_table(const struct tt_node *node, const char *clause_end)
{
    size_t length = strlen(clause_end);

    for (size_t i = 0; node && i < node->count; i++) {
        if (is_used_as_table(node->entries[i].value, clause_end))
            return true;
    }
    return node && node->size >= length && !strcmp(node->text + node->size - length, clause_end);
}

/* A misspelt name under `add` makes a new row. Other rows then lack a key that the loader needs. */
static void check_additions(struct tt_loader *loader, const struct tt_node *base,
                            const struct tt_node *own)
{
    const struct tt_node *added = tt_node_get(own, "add");
    const struct tt_node *rows = tt_load_map(loader, tt_node_get(added, "parameters"), NULL);
    const struct tt_node *tables = tt_load_map(loader, tt_node_get(added, "tables"), NULL);
    const struct tt_node *old_rows = tt_node_get(base, "parameters");
    const struct tt_node *old_tables = tt_node_get(base, "tables");

    for (size_t i = 0; tt_node_count(old_rows) && i < tt_node_count(rows); i++) {
        const struct tt_node *key = rows->entries[i].key;
        const struct tt_node *row = rows->entries[i].value;

        if (!tt_node_get(old_rows, key->text) && !tt_node_get(row, "code") &&
            !tt_node_get(row, "form") && tt_node_get(old_rows->entries[0].value, "code"))
            tt_load_unknown(loader, key, "parameter, or one without a 'code':", key->text,
                            tt_load_keys_of(loader, old_rows));
    }
    for (size_t i = 0; !tt_node_get(own, "include") && i < tt_node_count(tables); i++) {
        const struct tt_node *key = tables->entries[i].key;
        const char *clause_end = tt_arena_printf(loader->arena, " in %s", key->text);

        if (!tt_node_get(old_tables, key->text) && !is_used_as_table(own, clause_end))
            tt_load_unknown(loader, key, "table, or one that no case uses:", key->text,
                            tt_load_keys_of(loader, old_tables));
    }
}

static void begin(struct tt_loader *loader, const struct tt_node *own)
{
    struct tt_extension *extension = loader->extension;

    if (!extension) {
        extension = loader->extension = tt_arena_allocate(loader->arena, sizeof(*extension));
        extension->removed = tt_node_new(loader->arena, TT_NODE_MAP, own->position);
    }
    extension->request = tt_node_get(own, "extends");
    extension->touched = tt_node_new(loader->arena, TT_NODE_MAP, own->position);
    extension->own_files = (struct tt_words){0};
    *TT_APPEND(loader->arena, extension->own_files.items, extension->own_files.count) =
        own->position.file;
    /* This suite may take away the rows whose cases the one before it edits. */
    for (size_t i = 0; i < extension->edit_count; i++)
        extension->edits[i].is_used |= tt_node_get(own, "remove") || tt_node_get(own, "change");
}

const struct tt_node *tt_extend(struct tt_loader *loader, const struct tt_node *base,
                                const struct tt_node *own)
{
    const struct tt_node *removals = tt_node_get(own, "remove");
    const struct tt_node *changes = tt_load_map(loader, tt_node_get(own, "change"), NULL);

    begin(loader, own);
    tt_load_required(loader, own, "format");
    if (removals && (removals->count || removals->size))
        base = remove_from(loader, base, removals, NULL);
    if (changes)
        base = change(loader, base, changes, NULL);
    check_additions(loader, base, own);

    struct tt_node *tree = copy_of(loader, base, NULL, own->position);

    for (size_t i = 0; i < own->count; i++) {
        const struct tt_node *key = own->entries[i].key;

        if (tt_load_is_known(key->text, OVERRIDDEN))
            tt_node_set(loader->arena, tree, key->text,
                        change(loader, tt_node_get(base, key->text), own->entries[i].value,
                               &(struct path){key->text, NULL}));
        else if (!tt_load_is_known(key->text, "extends remove change add include"))
            tt_load_fail(loader, key, "with 'extends', put '%s' under 'add', 'change' or 'remove'",
                         key->text);
    }
    return tree;
}

bool tt_extend_has_removed(const struct tt_loader *loader, const char *name)
{
    return loader->extension && tt_node_get(loader->extension->removed, name);
}
