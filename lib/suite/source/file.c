#include "suite/source/file.h"

#include <limits.h>
#include <string.h>

#include "base/text_file.h"

enum {
    LARGEST_FILE = 16 * 1024 * 1024,
    NEWEST_FORMAT = 1
};

/* What is below these keys is read by people, and never sent or compared. */
static const char PROSE[] =
    "device manual title ref what why text readings absent present message else-skip allow if-cut "
    "leaves";

static bool is_ascii(const struct tt_node *node)
{
    for (size_t i = 0; i < node->size; i++) {
        if (node->text[i] & 0x80)
            return false;
    }
    return true;
}

/* The first text outside ASCII that may reach the wire, or NULL. */
static const struct tt_node *find_non_ascii_data(const struct tt_node *node, const char *key)
{
    if (!is_ascii(node))
        return node;

    const struct tt_node *found = NULL;
    bool has_meanings = strcmp(key, "values") == 0 && node->kind == TT_NODE_MAP;
    bool has_own_columns = tt_load_is_known(key, "with set");

    for (size_t i = 0; !found && i < node->count; i++) {
        const struct tt_entry *entry = &node->entries[i];
        const char *name = entry->key ? entry->key->text : key;

        if (entry->key && !is_ascii(entry->key))
            found = entry->key;
        else if (has_own_columns || !(has_meanings || tt_load_is_known(name, PROSE)))
            found = find_non_ascii_data(entry->value, name);
    }
    return found;
}

static const struct tt_node *parse(struct tt_loader *loader, const char *path,
                                   struct tt_bytes *text)
{
    struct tt_words *notes = &loader->suite->notes;
    struct tt_words *files = &loader->suite->files;
    struct tt_text_encoding encoding;

    if (!tt_text_file_read_encoding(path, LARGEST_FILE, text, &encoding, loader->error))
        return NULL;
    *TT_APPEND(loader->arena, files->items, files->count) =
        tt_arena_printf(loader->arena, "%s", path);

    const struct tt_node *root = tt_node_parse(text, path, loader->arena, loader->error);
    const char *note = tt_text_file_note(path, &encoding, loader->arena);
    const struct tt_node *data =
        root && encoding.certainty == TT_ENCODING_GUESSED ? find_non_ascii_data(root, "") : NULL;

    if (data) {
        note = tt_arena_printf(loader->arena,
                               "%s:%u: this looks like %s, but it may be sent, so nothing is "
                               "guessed and the file is read as Windows-1252; save it as UTF-8, "
                               "or start it with '# coding: %s'",
                               path, data->position.line, encoding.name, encoding.name);
        tt_bytes_truncate(text, 0);
        root = tt_text_file_read_plainly(path, LARGEST_FILE, text, &encoding, loader->error)
                   ? tt_node_parse(text, path, loader->arena, loader->error)
                   : NULL;
        if (!root)
            tt_error_hint(loader->error, "%s", note);
    }
    if (note && !tt_words_have(notes, note))
        *TT_APPEND(loader->arena, notes->items, notes->count) = note;
    return root;
}

const struct tt_node *tt_source_file_read(struct tt_loader *loader, const char *path,
                                          struct tt_bytes *text)
{
    const struct tt_node *root = parse(loader, path, text);
    const struct tt_node *format = tt_node_get(root, "format");

    loader->has_failed = !root;
    /* Before the keys are checked, as a newer format may have others. */
    if (format && tt_load_integer(loader, format, 1, INT_MAX) > NEWEST_FORMAT)
        tt_load_fail(loader, format, "format %s needs a newer telltale; this one reads format %d",
                     format->text, NEWEST_FORMAT);
    if (root && root->kind != TT_NODE_MAP)
        tt_load_fail(loader, root, "this is not a suite, which starts with 'format: 1'");
    return loader->has_failed ? NULL : root;
}
