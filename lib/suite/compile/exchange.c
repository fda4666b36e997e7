#include <string.h>

#include "suite/compile/parts.h"
#include "suite/source/extend.h"

/* NULL on failure, and for a reading that an extending suite has ruled out. */
static const struct tt_reading *find_reading(struct tt_loader *loader, const struct tt_node *key)
{
    const struct tt_suite *suite = loader->suite;
    struct tt_bytes known = {0};
    const struct tt_reading *found = NULL;

    for (size_t i = 0; i < suite->erratum_count && !found; i++) {
        const struct tt_erratum *erratum = &suite->errata[i];

        for (size_t j = 0; j < erratum->reading_count && !found; j++) {
            size_t start = known.size + 1;

            tt_bytes_printf(&known, " %s/%s", erratum->name, erratum->readings[j].name);
            if (strcmp(tt_bytes_text(&known) + start, key->text) == 0)
                found = &erratum->readings[j];
        }
    }
    if (!found && !strchr(key->text, '/'))
        tt_load_fail(loader, key,
                     "expected ERRATUM/READING here; quote a value that starts with {");
    if (!found && !tt_extend_has_removed(loader, key->text))
        tt_load_unknown(loader, key, "reading", key->text, tt_bytes_text(&known));
    tt_bytes_free(&known);
    return found;
}

static void add_choices(struct tt_loader *loader, const struct tt_node *node,
                        const struct tt_reading *reading, struct tt_choices *choices,
                        tt_choice_loader *load, void *context)
{
    if (node->kind == TT_NODE_TEXT) {
        struct tt_choice *choice = TT_APPEND(loader->arena, choices->items, choices->count);

        choice->reading = reading;
        load(context, node, choice);
    } else if (!node->count) {
        tt_load_fail(loader, node, "expected at least one alternative");
    }
    for (size_t i = 0; i < node->count && !loader->has_failed; i++) {
        const struct tt_entry *entry = &node->entries[i];
        const struct tt_reading *own = entry->key ? find_reading(loader, entry->key) : reading;

        if (own || !entry->key)
            add_choices(loader, entry->value, own, choices, load, context);
    }
}

void tt_load_choices(struct tt_loader *loader, const struct tt_node *node,
                     struct tt_choices *choices, tt_choice_loader *load, void *context)
{
    size_t count = choices->count;

    if (node)
        add_choices(loader, node, NULL, choices, load, context);
    if (node && choices->count == count)
        tt_load_fail(loader, node, "every reading that is allowed here has been removed");
}

struct replies {
    struct tt_names *names;
    struct tt_template_syntax syntax;
};

static void load_reply(void *context, const struct tt_node *node, struct tt_choice *choice)
{
    struct replies *replies = context;

    choice->template = tt_names_template(replies->names, node, replies->syntax);
}

void tt_load_replies(struct tt_names *names, const struct tt_node *node,
                     struct tt_template_syntax syntax, struct tt_choices *choices)
{
    struct replies replies = {names, syntax};
    size_t first = choices->count;

    replies.syntax.is_reply = true;
    tt_load_choices(names->loader, node, choices, load_reply, &replies);
    for (size_t i = first; i < choices->count && !names->loader->has_failed; i++) {
        struct tt_choice choice = choices->items[i];

        choice.template = choice.template ? choice.template->equivalent : NULL;
        if (choice.template)
            *TT_APPEND(names->loader->arena, choices->items, choices->count) = choice;
    }
}

void tt_load_picture(struct tt_loader *loader, const struct tt_node *node,
                     struct tt_picture *picture)
{
    const char *text = tt_load_text(loader, node, NULL);
    struct tt_error error;

    if (text && !tt_picture_parse(picture, text, loader->arena, &error))
        tt_load_locate(loader, node, &error);
}

struct tt_template_syntax tt_load_syntax(const struct tt_mode *mode)
{
    const struct tt_protocol *protocol = mode->dialect.protocol;

    return (struct tt_template_syntax){
        .is_hex = protocol->is_hex, .trailer = mode->dialect.trailer, .parse = protocol->parse};
}

/* Adds the map's fields to those of `syntax`. */
static void load_fields(struct tt_names *names, const struct tt_node *map,
                        struct tt_template_syntax *syntax)
{
    struct tt_loader *loader = names->loader;
    size_t count = tt_node_count(map);

    if (!count)
        return;

    struct tt_field *fields =
        tt_arena_allocate(loader->arena, (count + syntax->field_count) * sizeof(*fields));

    for (size_t i = 0; i < count; i++) {
        const struct tt_node *row =
            tt_load_map(loader, map->entries[i].value, "picture type range values is invalid bits");
        struct tt_field *field = &fields[i];

        field->name = tt_load_name(loader, map->entries[i].key);
        tt_load_picture(loader, tt_node_get(row, "picture"), &field->picture);
        tt_load_picture(loader, tt_node_get(row, "type"), &field->picture);
        tt_load_allowed(loader, row, &field->allowed);
        tt_load_set(loader, tt_node_get(row, "invalid"), &field->invalid);
        tt_load_set(loader, tt_node_get(row, "bits"), &field->bits);
        field->is = tt_names_expression(names, tt_node_get(row, "is"));
    }
    for (size_t i = 0; i < syntax->field_count; i++)
        fields[count + i] = syntax->fields[i];
    syntax->fields = fields;
    syntax->field_count += count;
}

static bool is_placed(const struct tt_choices *choices, const char *name)
{
    for (size_t i = 0; i < choices->count; i++) {
        const struct tt_template *template = choices->items[i].template;

        for (size_t j = 0; template && j < template->count; j++) {
            const struct tt_field *field = template->pieces[j].field;

            if (field && field->name && strcmp(field->name, name) == 0)
                return true;
        }
    }
    return false;
}

static struct tt_rule load_rule(struct tt_names *names, const struct tt_node *node)
{
    struct tt_loader *loader = names->loader;

    if (node->kind != TT_NODE_MAP)
        return (struct tt_rule){tt_names_expression(names, node), NULL};
    node = tt_load_map(loader, node, "check message");
    return (struct tt_rule){tt_names_expression(names, tt_load_required(loader, node, "check")),
                            tt_load_text(loader, tt_node_get(node, "message"), NULL)};
}

void tt_load_exchange(struct tt_names *names, const struct tt_node *map, const char *send_key,
                      const char *expect_key, struct tt_template_syntax syntax,
                      struct tt_exchange *exchange)
{
    struct tt_loader *loader = names->loader;
    const struct tt_node *fields = tt_load_map(loader, tt_node_get(map, "fields"), NULL);
    const struct tt_node *expect = tt_node_get(map, expect_key);
    const struct tt_node *rules = tt_node_get(map, "rules");

    if (tt_node_get(map, send_key))
        exchange->send = tt_names_template(names, tt_node_get(map, send_key), syntax);
    for (size_t i = 0; i < tt_node_count(fields); i++)
        tt_names_declare(names, fields->entries[i].key->text);
    load_fields(names, fields, &syntax);
    if (expect)
        *exchange =
            (struct tt_exchange){.send = exchange->send, .timeout_us = exchange->timeout_us};
    tt_load_replies(names, expect, syntax, &exchange->expect);
    for (size_t i = 0; i < tt_node_count(fields); i++) {
        const struct tt_node *key = fields->entries[i].key;

        if (!is_placed(&exchange->expect, key->text))
            tt_load_fail(loader, key, "the field '%s' is not in '%s'", key->text, expect_key);
    }
    for (size_t i = 0; i < tt_node_item_count(rules); i++)
        *TT_APPEND(loader->arena, exchange->rules, exchange->rule_count) =
            load_rule(names, tt_node_item(rules, i));
}

void tt_load_pair(struct tt_names names, const struct tt_node *node,
                  struct tt_template_syntax syntax, struct tt_exchange *exchange)
{
    struct tt_words captured = {0};

    node = tt_load_map(names.loader, node, "send expect fields rules");
    names.captured = &captured;
    tt_load_required(names.loader, node, "send");
    tt_load_required(names.loader, node, "expect");
    tt_load_exchange(&names, node, "send", "expect", syntax, exchange);
    exchange->captures = captured;
}
