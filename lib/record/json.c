#include "record/json.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <yaml.h>

#include "base/notation.h"

static const char kind_names[][8] = {
    [TT_EVENT_START] = "start",     [TT_EVENT_BEGIN] = "begin",     [TT_EVENT_LINE] = "line",
    [TT_EVENT_POINT] = "point",     [TT_EVENT_WARNING] = "warning", [TT_EVENT_RESTORE] = "restore",
    [TT_EVENT_STOP] = "stop",       [TT_EVENT_END] = "end",         [TT_EVENT_NO_PORT] = "no-port",
    [TT_EVENT_NO_UNIT] = "no-unit", [TT_EVENT_UNIT] = "unit",       [TT_EVENT_FINISH] = "finish",
};

static void write_text(struct tt_bytes *out, const char *text)
{
    struct tt_bytes safe = {0};

    tt_notation_write_utf8(&safe, text);
    tt_bytes_append_byte(out, '"');
    for (size_t i = 0; i < safe.size; i++) {
        if (safe.data[i] == '"' || safe.data[i] == '\\')
            tt_bytes_append_byte(out, '\\');
        tt_bytes_append_byte(out, safe.data[i]);
    }
    tt_bytes_append_byte(out, '"');
    tt_bytes_free(&safe);
}

/* It goes inside an object or an array that is open. */
static void write_field(struct tt_bytes *out, const struct tt_data *field)
{
    if (tt_data_is_empty(field))
        return;
    if (!strchr("{[", out->data[out->size - 1]))
        tt_bytes_append_text(out, ", ");
    if (field->key) {
        write_text(out, field->key);
        tt_bytes_append_text(out, ": ");
    }
    if (field->first) {
        tt_bytes_append_byte(out, field->type == TT_DATA_MAP ? '{' : '[');
        for (const struct tt_data *child = field->first; child; child = child->next)
            write_field(out, child);
        tt_bytes_append_byte(out, field->type == TT_DATA_MAP ? '}' : ']');
    } else if (field->type == TT_DATA_TEXT) {
        write_text(out, field->text);
    } else if (isfinite(field->number)) {
        tt_data_write_plain(out, field);
    } else {
        tt_bytes_append_text(out, "null");
    }
}

void tt_json_write(struct tt_bytes *out, const struct tt_event *event, const struct tt_data *about)
{
    tt_bytes_printf(out, "{\"event\": \"%s\"", kind_names[event->kind]);
    for (const struct tt_data *field = about ? about->first : NULL; field; field = field->next) {
        if (!tt_data_find(&event->fields, field->key))
            write_field(out, field);
    }
    for (const struct tt_data *field = event->fields.first; field; field = field->next)
        write_field(out, field);
    tt_bytes_append_text(out, "}\n");
}

static const char *text_of(const yaml_node_t *node)
{
    return node->type == YAML_SCALAR_NODE ? (const char *)node->data.scalar.value : "";
}

static void read_scalar(struct tt_data *parent, const char *key, const yaml_node_t *node)
{
    const char *text = text_of(node);

    if (node->data.scalar.style != YAML_PLAIN_SCALAR_STYLE)
        tt_data_add_text(parent, key, text);
    else if (strcmp(text, "true") == 0 || strcmp(text, "false") == 0)
        tt_data_add_flag(parent, key, text[0] == 't');
    else
        tt_data_add_number(parent, key, strcmp(text, "null") == 0 ? NAN : strtod(text, NULL));
}

static void read_node(struct tt_data *parent, const char *key, yaml_document_t *document, int id);

static void read_pairs(struct tt_data *map, yaml_document_t *document, const yaml_node_pair_t *pair,
                       const yaml_node_pair_t *end)
{
    for (; pair < end; pair++)
        read_node(map, text_of(yaml_document_get_node(document, pair->key)), document, pair->value);
}

static void read_node(struct tt_data *parent, const char *key, yaml_document_t *document, int id)
{
    const yaml_node_t *node = yaml_document_get_node(document, id);

    if (node->type == YAML_MAPPING_NODE) {
        read_pairs(tt_data_add_map(parent, key), document, node->data.mapping.pairs.start,
                   node->data.mapping.pairs.top);
    } else if (node->type == YAML_SEQUENCE_NODE) {
        struct tt_data *list = tt_data_add_list(parent, key);

        for (const yaml_node_item_t *item = node->data.sequence.items.start;
             item < node->data.sequence.items.top; item++)
            read_node(list, NULL, document, *item);
    } else {
        read_scalar(parent, key, node);
    }
}

static bool read_event(struct tt_event *event, yaml_document_t *document)
{
    const yaml_node_t *root = yaml_document_get_root_node(document);

    if (!root || root->type != YAML_MAPPING_NODE ||
        root->data.mapping.pairs.start == root->data.mapping.pairs.top)
        return false;

    const yaml_node_pair_t *first = root->data.mapping.pairs.start;
    const char *name = text_of(yaml_document_get_node(document, first->value));

    for (size_t kind = 0; kind < TT_COUNT(kind_names); kind++) {
        if (strcmp(name, kind_names[kind]) != 0)
            continue;
        event->kind = (enum tt_event_kind)kind;
        read_pairs(&event->fields, document, first + 1, root->data.mapping.pairs.top);
        return true;
    }
    return false;
}

/* This JSON is also YAML, for which there is a parser at hand. */
bool tt_json_read(struct tt_event *event, const char *line, size_t size)
{
    yaml_parser_t parser;
    yaml_document_t document;
    bool is_read = false;

    tt_event_init(event, TT_EVENT_LINE);
    if (!yaml_parser_initialize(&parser))
        return false;
    yaml_parser_set_input_string(&parser, (const unsigned char *)line, size);
    if (yaml_parser_load(&parser, &document)) {
        is_read = read_event(event, &document);
        yaml_document_delete(&document);
    }
    yaml_parser_delete(&parser);
    return is_read;
}
