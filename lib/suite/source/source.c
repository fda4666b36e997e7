#include "suite/source/source.h"

#include <dirent.h>
#include <limits.h>
#include <sha2.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/spelling.h"
#include "suite/source/extend.h"
#include "suite/source/file.h"
#include "suite/source/import.h"
#include "suite/source/shipped.h"

enum {
    MOST_FILES = 200
};

#define ADDED_KEYS                                                                                 \
    "dialect access modes parameters commands "                                                    \
    "frames telegrams tables identify identity options bench allow errata coverage not-covered "   \
    "cases map procedures state"

static const char TOP_KEYS[] =
    "format device manual line emulator include extends add change remove " ADDED_KEYS;

struct source {
    struct tt_loader *loader;
    const char *shipped;
    struct tt_words seen;
    struct tt_words chain;         /* the suite, and those that it extends */
    const struct tt_node *include; /* the innermost one in hand that is in a file of the user's */
    size_t file_count;
    SHA2_CTX digest;
};

static bool exists(const char *path, bool as_folder)
{
    struct stat status;

    return stat(path, &status) == 0 && S_ISDIR(status.st_mode) == as_folder;
}

static const char *absolute(struct tt_arena *arena, const char *path)
{
    char resolved[PATH_MAX];

    return realpath(path, resolved) ? tt_arena_copy(arena, resolved, strlen(resolved)) : path;
}

static bool is_empty(const struct tt_node *node)
{
    return node->kind == TT_NODE_TEXT && !node->size;
}

static const struct tt_node *merge(struct tt_loader *loader, const struct tt_node *base,
                                   const struct tt_node *added, const struct tt_node *key)
{
    if (!base || (is_empty(base) && added->kind != TT_NODE_TEXT))
        return added;
    if (is_empty(added) && base->kind != TT_NODE_TEXT)
        return base;
    if (base->kind != added->kind || base->kind == TT_NODE_TEXT) {
        if (strcmp(key->text, "format") != 0)
            tt_load_fail(loader, key, "'%s' is already set, at %s:%u", key->text,
                         base->position.file, base->position.line);
        if (loader->has_failed && loader->extension)
            tt_error_hint(loader->error, "What is there already goes under 'change'.");
        return added;
    }

    struct tt_node *merged = tt_node_new(loader->arena, base->kind, added->position);

    for (size_t i = 0; i < base->count; i++)
        tt_node_add(loader->arena, merged, base->entries[i].key, base->entries[i].value);
    for (size_t i = 0; i < added->count; i++) {
        const struct tt_entry *entry = &added->entries[i];
        const struct tt_node *old = entry->key ? tt_node_get(base, entry->key->text) : NULL;

        if (old)
            tt_node_set(loader->arena, merged, entry->key->text,
                        merge(loader, old, entry->value, entry->key));
        else
            tt_node_add(loader->arena, merged, entry->key, entry->value);
    }
    return merged;
}

static const struct tt_node *parse_file(struct source *source, const char *path)
{
    struct tt_bytes text = {0};
    const struct tt_node *root = tt_source_file_read(source->loader, path, &text);

    SHA256Update(&source->digest, (const uint8_t *)tt_bytes_text(&text), text.size + 1);
    tt_bytes_free(&text);
    return tt_load_map(source->loader, root, TOP_KEYS);
}

static const char *beside(struct tt_arena *arena, const char *from, const char *name)
{
    const char *slash = strrchr(from, '/');
    int folder_length = slash && name[0] != '/' ? (int)(slash + 1 - from) : 0;

    return tt_arena_printf(arena, "%.*s%s", folder_length, from, name);
}

static const char *find_included(struct source *source, const char *from,
                                 const struct tt_node *node)
{
    struct tt_arena *arena = source->loader->arena;
    const char *name = tt_load_text(source->loader, node, "");
    const char *local = beside(arena, from, name);
    const char *shipped = tt_arena_printf(arena, "%s/%s", source->shipped, name);

    if (++source->file_count > MOST_FILES)
        tt_load_fail(source->loader, node, "a suite may include %d files at most", MOST_FILES);
    if (exists(local, false))
        return local;
    if (!exists(shipped, false))
        tt_load_fail(source->loader, node,
                     "there is no file '%s', beside this one or among the shipped suites", name);
    return shipped;
}

static const struct tt_node *add_file(struct source *source, const struct tt_node *tree,
                                      const char *path);

static const struct tt_node *add_named(struct source *source, const struct tt_node *tree,
                                       const char *from, const struct tt_node *name)
{
    const struct tt_node *outer = source->include;

    if (!tt_shipped_has(source->loader, from))
        source->include = name;
    tree = add_file(source, tree, find_included(source, from, name));
    source->include = outer;
    return tree;
}

/* Imported files do not count as seen, so the suite may also include them in the usual way. */
static const struct tt_node *add_included(struct source *source, const struct tt_node *tree,
                                          const char *from, const struct tt_node *node)
{
    struct tt_loader *loader = source->loader;

    if (node->kind != TT_NODE_MAP)
        return add_named(source, tree, from, node);

    const struct tt_node *files =
        tt_load_required(loader, tt_load_map(loader, node, TT_IMPORT_KEYS), "files");
    const struct tt_words seen = source->seen;
    const struct tt_node *origin = NULL;

    source->seen = (struct tt_words){0};
    for (size_t i = 0; i < tt_node_item_count(files); i++)
        origin = add_named(source, origin, from, tt_node_item(files, i));
    source->seen = seen;
    return merge(loader, tree, tt_import(loader, node, origin), node);
}

static void note_if_shipped(struct source *source, const char *path, const char *identity)
{
    struct tt_loader *loader = source->loader;
    const char *folder = absolute(loader->arena, source->shipped);
    size_t length = strlen(folder);

    if (strncmp(identity, folder, length) == 0 && identity[length] == '/')
        *TT_APPEND(loader->arena, loader->shipped_files, loader->shipped_file_count) =
            (struct tt_shipped_file){path, identity + length + 1, source->include};
}

/* NULL if the file has been read before: it counts once. */
static const struct tt_node *open_file(struct source *source, const char *path)
{
    struct tt_loader *loader = source->loader;
    const char *identity = absolute(loader->arena, path);

    if (loader->has_failed || tt_words_have(&source->seen, identity))
        return NULL;
    *TT_APPEND(loader->arena, source->seen.items, source->seen.count) = identity;
    note_if_shipped(source, path, identity);
    if (loader->extension) {
        struct tt_words *own = &loader->extension->own_files;

        *TT_APPEND(loader->arena, own->items, own->count) = path;
    }
    return parse_file(source, path);
}

static const struct tt_node *add_includes(struct source *source, const struct tt_node *tree,
                                          const struct tt_node *root)
{
    const struct tt_node *includes = tt_node_get(root, "include");

    for (size_t i = 0; i < tt_node_item_count(includes); i++)
        tree = add_included(source, tree, root->position.file, tt_node_item(includes, i));
    return tree;
}

/* Adds a file's keys, after those of the files that it includes, to `tree`. */
static const struct tt_node *add_root(struct source *source, const struct tt_node *tree,
                                      const struct tt_node *root)
{
    struct tt_loader *loader = source->loader;

    if (!root)
        return tree;

    struct tt_node *own = tt_node_new(loader->arena, TT_NODE_MAP, root->position);

    tree = add_includes(source, tree, root);
    for (size_t i = 0; i < root->count; i++) {
        const struct tt_node *key = root->entries[i].key;

        if (strcmp(key->text, "extends") == 0)
            tt_load_fail(loader, key, "a file with 'extends' cannot be included; extend it");
        else if (tt_load_is_known(key->text, "add change remove") && !tt_node_get(root, "extends"))
            tt_load_fail(loader, key, "'%s' goes with 'extends'", key->text);
        else if (strcmp(key->text, "include") != 0)
            tt_node_add(loader->arena, own, key, root->entries[i].value);
    }
    return merge(loader, tree, own, root);
}

static const struct tt_node *add_file(struct source *source, const struct tt_node *tree,
                                      const char *path)
{
    return add_root(source, tree, open_file(source, path));
}

static const char *name_from_path(struct tt_arena *arena, const char *path)
{
    char *name = tt_arena_copy(arena, path, strlen(path));
    char *slash = strrchr(name, '/');

    if (slash && slash != name && strcmp(slash, "/suite.yaml") == 0) {
        *slash = '\0';
        slash = strrchr(name, '/');
    } else if (slash && strrchr(slash + 1, '.') > slash + 1) {
        *strrchr(slash, '.') = '\0';
    }
    return slash ? slash + 1 : name;
}

static void report_missing(struct source *source, const char *name, const char *path,
                           struct tt_error *error)
{
    struct tt_words shipped = tt_suite_list(source->shipped, source->loader->arena);
    struct tt_bytes names = {0};
    struct tt_bytes suggestion = {0};

    for (size_t i = 0; i < shipped.count; i++)
        tt_bytes_printf(&names, " %s", shipped.items[i]);
    tt_spelling_suggest(&suggestion, name, tt_bytes_text(&names));
    if (exists(path, true))
        tt_error_set(error, "%s: this folder has no suite.yaml", name);
    else
        tt_error_set(error, "%s: no such file, and no shipped suite of that name%s", name,
                     tt_bytes_text(&suggestion));
    tt_bytes_free(&names);
    tt_bytes_free(&suggestion);
}

/* A shipped name means the same in every folder; ./NAME reaches a local one. */
static const char *find_shipped(struct source *source, const char *name)
{
    const char *path =
        tt_arena_printf(source->loader->arena, "%s/%s/suite.yaml", source->shipped, name);

    return !strchr(name, '/') && exists(path, false) ? path : NULL;
}

/* The first file of the suite that the file `from` names. NULL, with `error`, if there is none. */
static const char *find_suite(struct source *source, const char *from, const char *name,
                              struct tt_error *error)
{
    struct tt_arena *arena = source->loader->arena;
    const char *local = beside(arena, from, name);
    const char *path = find_shipped(source, name);
    bool has_slash = *name && name[strlen(name) - 1] == '/';

    if (!path && exists(local, true))
        path = tt_arena_printf(arena, "%s%ssuite.yaml", local, has_slash ? "" : "/");
    if (exists(path ? path : local, false))
        return path ? path : local;
    report_missing(source, name, local, error);
    return NULL;
}

static const struct tt_node *read_suite(struct source *source, const char *path);

static const struct tt_node *read_base(struct source *source, const struct tt_node *request)
{
    struct tt_loader *loader = source->loader;
    struct tt_words *bases = &loader->suite->extends;
    const char *name = tt_load_text(loader, request, "");
    struct tt_error error;
    const char *path = find_suite(source, request->position.file, name, &error);

    if (!*name)
        tt_load_fail(loader, request, "name the suite to extend");
    else if (!path)
        tt_load_locate(loader, request, &error);
    else if (tt_words_have(&source->chain, absolute(loader->arena, path)))
        tt_load_fail(loader, request, "'%s' extends this suite, so this one cannot extend it",
                     name);
    else if (source->chain.count > MOST_FILES)
        tt_load_fail(loader, request, "a suite may extend %d others at most", MOST_FILES);
    *TT_APPEND(loader->arena, bases->items, bases->count) = name;
    return path && !loader->has_failed ? read_suite(source, path) : NULL;
}

static const struct tt_node *read_suite(struct source *source, const char *path)
{
    struct tt_loader *loader = source->loader;
    const struct tt_node *root = open_file(source, path);
    const struct tt_node *request = tt_node_get(root, "extends");

    *TT_APPEND(loader->arena, source->chain.items, source->chain.count) =
        absolute(loader->arena, path);
    if (!request)
        return add_root(source, NULL, root);

    const struct tt_node *base = read_base(source, request);
    const struct tt_node *added = tt_load_map(loader, tt_node_get(root, "add"), ADDED_KEYS);

    if (!base || loader->has_failed)
        return NULL;

    const struct tt_node *tree = add_includes(source, tt_extend(loader, base, root), root);

    return added && !loader->has_failed ? merge(loader, tree, added, added) : tree;
}

const struct tt_node *tt_source_read(struct tt_loader *loader,
                                     const struct tt_suite_request *request)
{
    struct source source = {.loader = loader, .shipped = request->shipped};
    struct tt_suite *suite = loader->suite;
    const char *name = tt_arena_printf(loader->arena, "%s", request->name);
    const char *path = find_suite(&source, "", name, loader->error);

    loader->has_failed = !path;
    if (!path)
        return NULL;
    if (find_shipped(&source, name)) {
        suite->name = suite->source = name;
    } else {
        suite->source = absolute(loader->arena, path);
        suite->name = name_from_path(loader->arena, suite->source);
    }
    SHA256Init(&source.digest);

    const struct tt_node *tree = read_suite(&source, path);

    SHA256End(&source.digest, suite->digest);
    return loader->has_failed ? NULL : tree;
}

struct tt_words tt_suite_list(const char *shipped, struct tt_arena *arena)
{
    struct tt_words names = {0};
    struct dirent **entries = NULL;
    int count = scandir(shipped, &entries, NULL, alphasort);

    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;

        if (name[0] != '.' &&
            exists(tt_arena_printf(arena, "%s/%s/suite.yaml", shipped, name), false))
            *TT_APPEND(arena, names.items, names.count) = tt_arena_copy(arena, name, strlen(name));
        free(entries[i]);
    }
    free(entries);
    return names;
}
