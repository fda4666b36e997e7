#include <string.h>
#include <yaml.h>

#include "suite/source/node.h"

enum {
    DEEPEST = 40,
    MOST_NODES = 1000000,
    MOST_KEYS = 20000,
    MOST_ANCHORS = 2000
};

struct reader {
    yaml_parser_t parser;
    yaml_event_t event;
    const char *file;
    struct tt_node *anchors;
    struct tt_arena *arena;
    struct tt_error *error;
};

static struct tt_position position_of(const struct reader *reader, yaml_mark_t mark)
{
    return (struct tt_position){reader->file, (unsigned)mark.line + 1, (unsigned)mark.column + 1};
}

static bool locate(struct reader *reader, struct tt_position at)
{
    return tt_error_prefix(reader->error, "%s:%u:%u: ", at.file, at.line, at.column);
}

static bool fail(struct reader *reader, const char *cause)
{
    tt_error_set(reader->error, "%s", cause);
    return locate(reader, position_of(reader, reader->event.start_mark));
}

/* libyaml reports a character that it cannot read by its offset alone. */
static yaml_mark_t problem_mark(const yaml_parser_t *parser)
{
    yaml_mark_t mark = {0};

    if (parser->error != YAML_READER_ERROR)
        return parser->problem_mark;
    for (size_t i = 0; i < parser->problem_offset; i++) {
        bool ends_line = parser->input.string.start[i] == '\n';

        mark.line += ends_line;
        mark.column = ends_line ? 0 : mark.column + 1;
    }
    return mark;
}

static bool advance(struct reader *reader)
{
    const yaml_parser_t *parser = &reader->parser;

    yaml_event_delete(&reader->event);
    if (yaml_parser_parse(&reader->parser, &reader->event))
        return true;
    if (parser->context)
        tt_error_set(reader->error, "%s, %s that starts on line %zu", parser->problem,
                     parser->context, parser->context_mark.line + 1);
    else
        tt_error_set(reader->error, "%s", parser->problem ? parser->problem : "not YAML");
    tt_error_hint(reader->error, "Indent with spaces, and quote text that has { } [ ] : or #.");
    return locate(reader, position_of(reader, problem_mark(parser)));
}

static const struct tt_node *read_node(struct reader *reader, int depth);

static bool add_entry(struct reader *reader, struct tt_node *map, const struct tt_node *key,
                      const struct tt_node *value)
{
    if (key->kind != TT_NODE_TEXT)
        tt_error_set(reader->error, "a key must be text; quote a value that starts with {");
    else if (tt_node_get(map, key->text))
        tt_error_set(reader->error, "'%s' is here twice", key->text);
    else if (map->count == MOST_KEYS)
        tt_error_set(reader->error, "a map may have %d keys at most", MOST_KEYS);
    else {
        tt_node_add(reader->arena, map, key, value);
        return true;
    }
    return locate(reader, key->position);
}

/* YAML's "<<: *anchor" supplies the keys that the map does not have itself. */
static const struct tt_node *apply_merge_key(struct reader *reader, const struct tt_node *map)
{
    const struct tt_node *base = tt_node_get(map, "<<");

    if (!base || base->kind != TT_NODE_MAP)
        return map;

    struct tt_node *merged = tt_node_new(reader->arena, TT_NODE_MAP, map->position);

    for (size_t i = 0; i < base->count; i++) {
        if (!tt_node_get(map, base->entries[i].key->text))
            tt_node_add(reader->arena, merged, base->entries[i].key, base->entries[i].value);
    }
    for (size_t i = 0; i < map->count; i++) {
        if (map->entries[i].value != base)
            tt_node_add(reader->arena, merged, map->entries[i].key, map->entries[i].value);
    }
    return merged;
}

static const struct tt_node *read_collection(struct reader *reader, enum tt_node_kind kind,
                                             int depth)
{
    struct tt_node *node =
        tt_node_new(reader->arena, kind, position_of(reader, reader->event.start_mark));

    while (advance(reader)) {
        if (reader->event.type == YAML_SEQUENCE_END_EVENT ||
            reader->event.type == YAML_MAPPING_END_EVENT)
            return apply_merge_key(reader, node);

        const struct tt_node *first = read_node(reader, depth + 1);

        if (!first)
            break;
        if (kind == TT_NODE_LIST) {
            tt_node_add(reader->arena, node, NULL, first);
        } else {
            const struct tt_node *value = advance(reader) ? read_node(reader, depth + 1) : NULL;

            if (!value || !add_entry(reader, node, first, value))
                break;
        }
        if (node->weight > MOST_NODES) {
            fail(reader, "the file has more than a million values, counting its aliases");
            break;
        }
    }
    return NULL;
}

static int depth_of(const struct tt_node *node)
{
    int deepest = 0;

    for (size_t i = 0; i < node->count; i++) {
        int depth = 1 + depth_of(node->entries[i].value);

        deepest = depth > deepest ? depth : deepest;
    }
    return deepest;
}

static const struct tt_node *read_alias(struct reader *reader, int depth)
{
    const struct tt_node *node =
        tt_node_get(reader->anchors, (char *)reader->event.data.alias.anchor);

    if (!node)
        fail(reader, "this alias has no anchor before it; quote text that starts with *");
    else if (depth + depth_of(node) > DEEPEST)
        fail(reader, "this alias nests too deeply");
    else
        return node;
    return NULL;
}

static const struct tt_node *read_node(struct reader *reader, int depth)
{
    const yaml_event_t *event = &reader->event;
    const struct tt_node *node;
    const char *anchor;

    if (depth > DEEPEST || reader->anchors->count > MOST_ANCHORS) {
        fail(reader, depth > DEEPEST ? "this nests too deeply" : "there are too many anchors");
        return NULL;
    }
    if (event->type == YAML_ALIAS_EVENT)
        return read_alias(reader, depth);
    if (event->type == YAML_SCALAR_EVENT)
        anchor = (char *)event->data.scalar.anchor;
    else if (event->type == YAML_MAPPING_START_EVENT)
        anchor = (char *)event->data.mapping_start.anchor;
    else
        anchor = (char *)event->data.sequence_start.anchor;
    anchor = anchor ? tt_arena_copy(reader->arena, anchor, strlen(anchor)) : NULL;
    if (event->type == YAML_SCALAR_EVENT) {
        struct tt_node *text =
            tt_node_new(reader->arena, TT_NODE_TEXT, position_of(reader, event->start_mark));

        text->size = event->data.scalar.length;
        text->text = tt_arena_copy(reader->arena, event->data.scalar.value, text->size);
        node = text;
    } else {
        node = read_collection(
            reader, event->type == YAML_MAPPING_START_EVENT ? TT_NODE_MAP : TT_NODE_LIST, depth);
    }
    if (node && anchor)
        tt_node_set(reader->arena, reader->anchors, anchor, node);
    return node;
}

static const struct tt_node *read_document(struct reader *reader)
{
    for (int start = 0; start < 2; start++) {
        if (!advance(reader))
            return NULL;
    }
    if (reader->event.type == YAML_STREAM_END_EVENT) {
        fail(reader, "the file is empty");
        return NULL;
    }

    const struct tt_node *root = advance(reader) ? read_node(reader, 0) : NULL;

    for (int end = 0; end < 2; end++) {
        if (!root || !advance(reader))
            return NULL;
    }
    if (reader->event.type == YAML_STREAM_END_EVENT)
        return root;
    fail(reader, "a second YAML document starts here; a file holds one");
    return NULL;
}

const struct tt_node *tt_node_parse(const struct tt_bytes *utf8, const char *file,
                                    struct tt_arena *arena, struct tt_error *error)
{
    struct reader reader = {
        .file = file,
        .anchors = tt_node_new(arena, TT_NODE_MAP, (struct tt_position){file, 1, 1}),
        .arena = arena,
        .error = error,
    };

    if (!yaml_parser_initialize(&reader.parser)) {
        tt_error_set(error, "%s: out of memory", file);
        return NULL;
    }
    yaml_parser_set_input_string(&reader.parser, (const unsigned char *)tt_bytes_text(utf8),
                                 utf8->size);

    const struct tt_node *root = read_document(&reader);

    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
    return root;
}
