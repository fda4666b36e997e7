#include "suite/source/shipped.h"

#include <string.h>

#include "base/spelling.h"

static const struct need {
    char kind[16]; /* as tt_load_unknown() has it */
    char noun[16];
    char key[16]; /* under which a suite defines such names */
} needs[] = {
    {"outcome", "a refusal", "refusals"},
    {"command", "a command", "commands"},
    {"telegram", "a telegram", "telegrams"},
    {"parameter", "a parameter", "parameters"},
    {"access level", "a level", "levels"},
    {"option", "an option", "options"},
    {"mode", "a mode", "modes"},
    {"table", "a table", "tables"},
    {"procedure", "a procedure", "procedures"},
    {"form", "a form", "forms"},
};

static const struct tt_shipped_file *find_file(const struct tt_loader *loader, const char *file)
{
    for (size_t i = 0; file && i < loader->shipped_file_count; i++) {
        if (strcmp(loader->shipped_files[i].path, file) == 0)
            return &loader->shipped_files[i];
    }
    return NULL;
}

bool tt_shipped_has(const struct tt_loader *loader, const char *file)
{
    return find_file(loader, file) != NULL;
}

static const struct need *find_need(const char *kind)
{
    for (size_t i = 0; kind && i < TT_COUNT(needs); i++) {
        if (strcmp(needs[i].kind, kind) == 0)
            return &needs[i];
    }
    return NULL;
}

/* A name like the unknown one, which the user has defined under `key` anywhere below `map`. */
static const struct tt_node *find_misspelt(const struct tt_loader *loader,
                                           const struct tt_node *map, const char *key)
{
    const struct tt_node *table = tt_node_get(map, key);
    const struct tt_node *found = NULL;

    for (size_t i = 0; table && table->kind == TT_NODE_MAP && i < table->count; i++) {
        const struct tt_node *name = table->entries[i].key;

        if (!tt_shipped_has(loader, name->position.file) &&
            strcmp(name->text, loader->unknown_name) != 0 &&
            tt_spelling_is_near(loader->unknown_name, name->text))
            return name;
    }
    for (size_t i = 0; !found && map->kind == TT_NODE_MAP && i < map->count; i++)
        found = find_misspelt(loader, map->entries[i].value, key);
    return found;
}

void tt_shipped_relocate_error(struct tt_loader *loader, const struct tt_node *root)
{
    const struct tt_shipped_file *file =
        loader->has_failed ? find_file(loader, loader->failed_in) : NULL;

    if (!file || !file->include)
        return;

    const struct need *need = loader->unknown_name ? find_need(loader->unknown_kind) : NULL;
    const struct tt_node *misspelt = need ? find_misspelt(loader, root, need->key) : NULL;
    const struct tt_position at = (misspelt ? misspelt : file->include)->position;
    struct tt_error *error = loader->error;

    if (!need) {
        tt_error_prefix(error, "this suite does not fit %s: ", file->name);
    } else {
        tt_error_set(error, "%s needs %s named '%s'%s", file->name, need->noun,
                     loader->unknown_name,
                     misspelt ? tt_arena_printf(loader->arena, "; is '%s' a misspelling of it?",
                                                misspelt->text)
                              : ", and this suite has none");
        tt_error_hint(error, "Define '%s' under '%s', or do not include %s.", loader->unknown_name,
                      need->key, file->include->text);
    }
    tt_error_prefix(error, "%s:%u:%u: ", at.file, at.line, at.column);
}
