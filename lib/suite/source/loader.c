#include "suite/source/loader.h"

#include <math.h>
#include <string.h>

#include "base/spelling.h"

bool tt_load_locate(struct tt_loader *loader, const struct tt_node *node,
                    const struct tt_error *error)
{
    if (loader->has_failed)
        return false;
    loader->has_failed = true;
    loader->failed_in = node->position.file;
    *loader->error = *error;
    return tt_error_prefix(loader->error, "%s:%u:%u: ", node->position.file, node->position.line,
                           node->position.column);
}

bool tt_load_fail(struct tt_loader *loader, const struct tt_node *node, const char *format, ...)
{
    struct tt_bytes cause = {0};
    struct tt_error error;
    va_list arguments;

    va_start(arguments, format);
    tt_bytes_vprintf(&cause, format, arguments);
    va_end(arguments);
    tt_error_set(&error, "%s", tt_bytes_text(&cause));
    tt_bytes_free(&cause);
    return tt_load_locate(loader, node, &error);
}

bool tt_load_unknown(struct tt_loader *loader, const struct tt_node *node, const char *what,
                     const char *word, const char *known)
{
    struct tt_bytes suggestion = {0};

    if (!loader->has_failed) {
        loader->unknown_name = word;
        loader->unknown_kind = what;
    }
    tt_spelling_suggest(&suggestion, word, known);
    tt_load_fail(loader, node, "unknown %s '%s'%s", what, word, tt_bytes_text(&suggestion));
    tt_bytes_free(&suggestion);
    return false;
}

/* The test of the schema reads this hint. */
static void hint_choices(struct tt_loader *loader, const char *what, const char *known)
{
    tt_error_hint(loader->error, "The %s here are: %s", what, known);
}

static int index_of(const char *word, const char *known)
{
    size_t size = strlen(word);
    int index = 0;

    for (const char *at = known + strspn(known, " "); *at; at += strspn(at, " "), index++) {
        size_t length = strcspn(at, " ");

        if (length == size && memcmp(at, word, size) == 0)
            return index;
        at += length;
    }
    return -1;
}

bool tt_load_is_known(const char *word, const char *known)
{
    return index_of(word, known) >= 0;
}

const char *tt_load_keys_of(struct tt_loader *loader, const struct tt_node *map)
{
    struct tt_bytes keys = {0};

    if (map && map->words)
        return map->words;
    for (size_t i = 0; map && i < tt_node_count(map); i++) {
        const struct tt_entry *entry = &map->entries[i];

        tt_bytes_printf(&keys, "%s%s", i ? " " : "",
                        (entry->key ? entry->key : entry->value)->text);
    }

    const char *text = tt_arena_copy(loader->arena, keys.data, keys.size);

    tt_bytes_free(&keys);
    /* `where` asks for a row's tags once for every combination that the row is in. */
    if (map)
        ((struct tt_node *)map)->words = text;
    return text;
}

static const struct tt_node *of_kind(struct tt_loader *loader, const struct tt_node *node,
                                     enum tt_node_kind kind, const char *expected)
{
    if (!node || loader->has_failed || (node->kind == TT_NODE_TEXT && !node->size))
        return NULL;
    if (node->kind == kind)
        return node;
    tt_load_fail(loader, node, "expected %s here", expected);
    return NULL;
}

const struct tt_node *tt_load_map(struct tt_loader *loader, const struct tt_node *node,
                                  const char *known)
{
    node = of_kind(loader, node, TT_NODE_MAP, "'key: value' pairs");
    for (size_t i = 0; known && i < tt_node_count(node); i++) {
        const struct tt_node *key = node->entries[i].key;

        if (!tt_load_is_known(key->text, known)) {
            tt_load_unknown(loader, key, "key", key->text, known);
            hint_choices(loader, "keys", known);
            return NULL;
        }
    }
    return node;
}

const struct tt_node *tt_load_list(struct tt_loader *loader, const struct tt_node *node)
{
    return of_kind(loader, node, TT_NODE_LIST, "a list, with '- ' before each item,");
}

const struct tt_node *tt_load_required(struct tt_loader *loader, const struct tt_node *map,
                                       const char *key)
{
    const struct tt_node *node = tt_node_get(map, key);

    if (map && !node)
        tt_load_fail(loader, map, "'%s' is missing", key);
    return node;
}

const char *tt_load_text(struct tt_loader *loader, const struct tt_node *node,
                         const char *otherwise)
{
    if (node && node->kind != TT_NODE_TEXT)
        tt_load_fail(loader, node, "expected text here; quote a value that starts with %c",
                     node->kind == TT_NODE_MAP ? '{' : '[');
    return node && node->kind == TT_NODE_TEXT ? node->text : otherwise;
}

const char *tt_load_name(struct tt_loader *loader, const struct tt_node *node)
{
    const char *name = tt_load_text(loader, node, "");

    if (node && (!*name || name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-")]))
        tt_load_fail(loader, node, "'%s' is not a name: use lower case, digits and hyphens", name);
    return name;
}

int tt_load_word(struct tt_loader *loader, const struct tt_node *node, const char *known)
{
    int index = node ? index_of(tt_load_text(loader, node, ""), known) : 0;

    if (index < 0 && !loader->has_failed) {
        tt_load_unknown(loader, node, "value", node->text, known);
        hint_choices(loader, "values", known);
    }
    return index < 0 ? 0 : index;
}

bool tt_load_flag(struct tt_loader *loader, const struct tt_node *node)
{
    return tt_load_word(loader, node, "false true") == 1;
}

long tt_load_integer(struct tt_loader *loader, const struct tt_node *node, long least, long most)
{
    struct tt_value value = tt_value_parse(tt_load_text(loader, node, ""));

    if (value.is_number && value.number == floor(value.number) && value.number >= (double)least &&
        value.number <= (double)most)
        return (long)value.number;
    if (node)
        tt_load_fail(loader, node, "expected a whole number from %ld to %ld, not '%s'", least, most,
                     node->text);
    return least;
}

static const struct tt_node *part_of(struct tt_loader *loader, const struct tt_node *node,
                                     const char *start, const char *end)
{
    size_t length = 0;

    start += strspn(start, " ");
    for (const char *at = start; at < end; at++)
        length = *at == ' ' ? length : (size_t)(at + 1 - start);
    if (!length)
        return NULL;
    return tt_node_new_text(loader->arena, tt_arena_copy(loader->arena, start, length),
                            node->position);
}

bool tt_load_split(struct tt_loader *loader, const struct tt_node *node, const struct tt_node **low,
                   const struct tt_node **high)
{
    const char *text = tt_load_text(loader, node, "");
    const char *dots = strstr(text, "..");

    *low = dots ? part_of(loader, node, text, dots) : NULL;
    *high = dots ? part_of(loader, node, dots + 2, text + strlen(text)) : NULL;
    return dots != NULL;
}

static void add_member(struct tt_loader *loader, const struct tt_node *node, const char *meaning,
                       struct tt_set *set)
{
    struct tt_value value = tt_value_parse(tt_load_text(loader, node, ""));
    struct tt_member member = {value, value, meaning};
    const struct tt_node *low;
    const struct tt_node *high;

    if (tt_load_split(loader, node, &low, &high)) {
        member.low = tt_value_parse(tt_load_text(loader, low, ""));
        member.high = tt_value_parse(tt_load_text(loader, high, ""));
        if (!member.low.is_number || !member.high.is_number)
            tt_load_fail(loader, node, "expected a number on each side of '..', not '%s'",
                         node->text);
        else if (member.low.number > member.high.number)
            tt_load_fail(loader, node, "'%s' ends below its start", node->text);
    }
    *TT_APPEND(loader->arena, set->members, set->count) = member;
}

void tt_load_set(struct tt_loader *loader, const struct tt_node *node, struct tt_set *set)
{
    if (node && node->kind == TT_NODE_MAP) {
        for (size_t i = 0; i < node->count; i++)
            add_member(loader, node->entries[i].key,
                       tt_load_text(loader, node->entries[i].value, ""), set);
        return;
    }
    for (size_t i = 0; i < tt_node_item_count(node); i++)
        add_member(loader, tt_node_item(node, i), NULL, set);
}

void tt_load_allowed(struct tt_loader *loader, const struct tt_node *map, struct tt_set *set)
{
    const struct tt_node *range = tt_node_get(map, "range");

    if (range && !strstr(tt_load_text(loader, range, ""), ".."))
        tt_load_fail(loader, range, "expected a range such as 0..100, not '%s'", range->text);
    tt_load_set(loader, tt_node_get(map, "values"), set);
    tt_load_set(loader, range, set);
}

void tt_load_place(struct tt_loader *loader, const struct tt_node *node, struct tt_place *place)
{
    node = tt_load_map(loader, node, "baud frame address");

    const struct tt_node *baud = tt_node_get(node, "baud");
    const struct tt_node *frame = tt_node_get(node, "frame");
    const struct tt_node *address = tt_node_get(node, "address");

    if (baud && !tt_line_parse_baud(&place->line, tt_load_text(loader, baud, "")))
        tt_load_fail(loader, baud, "'%s' is not a baud rate, such as 9600", baud->text);
    if (frame && !tt_line_parse_frame(&place->line, tt_load_text(loader, frame, "")))
        tt_load_fail(loader, frame, "'%s' is not a frame, such as 8N1 or 7E2", frame->text);
    if (!tt_load_text(loader, address, NULL))
        return;
    if (address->size >= sizeof(place->address))
        tt_load_fail(loader, address, "this address is too long");
    else
        memcpy(place->address, address->text, address->size + 1);
}
