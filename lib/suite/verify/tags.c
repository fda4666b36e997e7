/* A tag means something only to an expression that asks for it, so a misspelt one does nothing. */
#include <string.h>

#include "base/spelling.h"
#include "suite/verify/parts.h"

struct known_tags {
    struct tt_bytes words; /* each after a space */
    bool is_open;          /* tags are used in some other way than `ROW.tags has 'word'` */
};

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t\n");
}

/* `text` follows "ROW.tags". */
static void add_tag(struct known_tags *known, const char *text)
{
    const char *verb = skip_blanks(text);
    const char *quote = strncmp(verb, "has", 3) == 0 ? skip_blanks(verb + 3) : "";
    size_t length = *quote == '\'' ? strcspn(quote + 1, "'{") : 0;
    struct tt_bytes tag = {0};

    if (!length || quote[length + 1] != '\'') {
        known->is_open = true;
        return;
    }
    tt_bytes_append(&tag, quote + 1, length);
    if (!tt_load_is_known(tt_bytes_text(&tag), tt_bytes_text(&known->words)))
        tt_bytes_printf(&known->words, " %s", tt_bytes_text(&tag));
    tt_bytes_free(&tag);
}

static void collect(struct known_tags *known, const struct tt_node *node)
{
    static const char column[] = ".tags";

    for (const char *at = strstr(node->text, column); at; at = strstr(at + 1, column))
        add_tag(known, at + strlen(column));
    for (size_t i = 0; i < node->count; i++)
        collect(known, node->entries[i].value);
}

static void verify_table(struct tt_loader *loader, const struct tt_node *table, const char *known)
{
    struct tt_words *warnings = &loader->suite->warnings;

    for (size_t i = 0; table && table->kind == TT_NODE_MAP && i < table->count; i++) {
        const char *name = table->entries[i].key->text;
        const struct tt_node *tags = tt_node_get(table->entries[i].value, "tags");

        /* The tags of a borrowed row are for the families of its own suite. */
        if (!tags || tt_node_get(loader->imported, name))
            continue;
        for (size_t j = 0; j < tt_node_item_count(tags); j++) {
            const struct tt_node *tag = tt_node_item(tags, j);
            struct tt_bytes suggestion = {0};

            if (!tag->size || tt_load_is_known(tag->text, known))
                continue;
            tt_spelling_suggest(&suggestion, tag->text, known);
            *TT_APPEND(loader->arena, warnings->items, warnings->count) =
                tt_arena_printf(loader->arena, "%s:%u:%u: no family knows the tag '%s' of '%s'%s",
                                tag->position.file, tag->position.line, tag->position.column,
                                tag->text, name, tt_bytes_text(&suggestion));
            tt_bytes_free(&suggestion);
        }
    }
}

void tt_verify_tags(struct tt_loader *loader, const struct tt_node *root)
{
    const struct tt_node *tables = tt_node_get(root, "tables");
    const struct tt_node *modes = tt_node_get(root, "modes");
    struct known_tags known = {0};

    /* A map's reader tags its rows for any family that may want to know. */
    if (loader->suite->is_generic)
        return;
    collect(&known, root);

    const char *words = tt_bytes_text(&known.words);

    if (!known.is_open) {
        verify_table(loader, tt_node_get(root, "parameters"), words);
        verify_table(loader, tt_node_get(root, "commands"), words);
        verify_table(loader, tt_node_get(root, "telegrams"), words);
        verify_table(loader, tt_node_get(tt_node_get(root, "access"), "levels"), words);
        for (size_t i = 0; i < tt_node_count(modes); i++)
            verify_table(loader,
                         tt_node_get(tt_node_get(modes->entries[i].value, "access"), "levels"),
                         words);
        for (size_t i = 0; i < tt_node_count(tables); i++)
            verify_table(loader, tables->entries[i].value, words);
    }
    tt_bytes_free(&known.words);
}
