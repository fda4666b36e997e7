/* A tag means something only to an expression that asks for it, so a misspelt one does nothing. */
#include <string.h>

#include "base/spelling.h"
#include "suite/source/shipped.h"
#include "suite/verify/parts.h"

struct known_tags {
    struct tt_loader *loader;
    struct tt_bytes given; /* the tags that rows have, each after a space */
    struct tt_bytes words; /* those that expressions ask for, likewise */
    bool is_open;          /* tags are used in some other way than `ROW.tags has 'word'` */
};

static const char COLUMN[] = ".tags";

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t\n");
}

static void add_word(struct tt_bytes *words, const char *word)
{
    if (!tt_load_is_known(word, tt_bytes_text(words)))
        tt_bytes_printf(words, " %s", word);
}

static void collect_given(struct known_tags *known, const struct tt_node *node)
{
    const struct tt_node *tags = tt_node_get(node, "tags");

    if (tags && !tags->count)
        add_word(&known->given, tags->text);
    for (size_t i = 0; tags && i < tags->count; i++) {
        const struct tt_entry *entry = &tags->entries[i];

        add_word(&known->given, (entry->key ? entry->key : entry->value)->text);
    }
    for (size_t i = 0; i < node->count; i++)
        collect_given(known, node->entries[i].value);
}

/* Whether a `not` applies to the name in `text` that `at` is in. */
static bool is_negated(const char *text, const char *at)
{
    int depth = 0;
    bool is_operand = true; /* no `and` or `or` lies between, at this depth */

    while (at > text) {
        const char *end = at;

        while (at > text && !strchr(" \t\n()", at[-1]))
            at--;

        size_t length = (size_t)(end - at);

        if (!length) {
            at--;
            depth += (*at == ')') - (*at == '(');
            is_operand = is_operand || depth < 0;
            depth = depth < 0 ? 0 : depth;
        } else if (!depth && is_operand && length == 3 && memcmp(at, "not", 3) == 0) {
            return true;
        } else if (!depth && ((length == 3 && memcmp(at, "and", 3) == 0) ||
                              (length == 2 && memcmp(at, "or", 2) == 0))) {
            is_operand = false;
        }
    }
    return false;
}

static void warn_if_not_given(struct known_tags *known, const struct tt_node *node, const char *tag)
{
    struct tt_loader *loader = known->loader;
    struct tt_words *warnings = &loader->suite->warnings;
    const char *given = tt_bytes_text(&known->given);
    struct tt_bytes suggestion = {0};

    if (tt_load_is_known(tag, given) || tt_shipped_has(loader, node->position.file))
        return;
    tt_spelling_suggest(&suggestion, tag, given);

    const char *warning = tt_arena_printf(loader->arena, "%s:%u:%u: no row has the tag '%s'%s",
                                          node->position.file, node->position.line,
                                          node->position.column, tag, tt_bytes_text(&suggestion));

    if (!tt_words_have(warnings, warning))
        *TT_APPEND(loader->arena, warnings->items, warnings->count) = warning;
    tt_bytes_free(&suggestion);
}

/* `at` is a ".tags" in the node's text. */
static void add_tag(struct known_tags *known, const struct tt_node *node, const char *at)
{
    const char *verb = skip_blanks(at + strlen(COLUMN));
    const char *quote = strncmp(verb, "has", 3) == 0 ? skip_blanks(verb + 3) : "";
    size_t length = *quote == '\'' ? strcspn(quote + 1, "'{") : 0;
    struct tt_bytes tag = {0};

    if (!length || quote[length + 1] != '\'') {
        known->is_open = true;
        return;
    }
    tt_bytes_append(&tag, quote + 1, length);
    add_word(&known->words, tt_bytes_text(&tag));
    /* A family may offer a tag that leaves rows out, and lose no case if no row takes it. */
    if (!is_negated(node->text, at))
        warn_if_not_given(known, node, tt_bytes_text(&tag));
    tt_bytes_free(&tag);
}

static void collect(struct known_tags *known, const struct tt_node *node)
{
    for (const char *at = strstr(node->text, COLUMN); at; at = strstr(at + 1, COLUMN))
        add_tag(known, node, at);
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
    struct known_tags known = {.loader = loader};

    /* A map's reader tags its rows for any family that may want to know. */
    if (loader->suite->is_generic)
        return;
    collect_given(&known, root);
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
    tt_bytes_free(&known.given);
    tt_bytes_free(&known.words);
}
