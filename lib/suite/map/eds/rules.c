/* The rules of a suite's `map.objects`. Of those that cover an entry, the last to have a key wins.
 */
#include "suite/map/eds/tables.h"

struct span {
    long first, last;
};

struct eds_rule {
    const struct tt_node *keys;
    struct span indices;
    struct span sub_indices;
    bool is_for_writable;
    long narrower_than; /* bits; 0 if the rule is for entries of any type */
};

static struct span load_span(struct tt_loader *loader, const struct tt_node *node, long most)
{
    const struct tt_node *low = node;
    const struct tt_node *high = node;

    if (node && !tt_load_split(loader, node, &low, &high))
        low = high = node;
    return (struct span){low ? tt_load_integer(loader, low, 0, most) : 0,
                         high ? tt_load_integer(loader, high, 0, most) : most};
}

struct eds_rules tt_eds_load_rules(const struct map_tables *tables)
{
    struct tt_loader *loader = tables->loader;
    const struct tt_node *list = tt_load_list(loader, tt_node_get(tables->key, "objects"));
    struct eds_rules rules = {0};

    for (size_t i = 0; i < tt_node_count(list); i++) {
        const struct tt_node *keys = tt_load_map(
            loader, list->entries[i].value,
            "index sub writable narrower-than name assumed write tags try needs optional "
            "while");
        const struct tt_node *bits = tt_node_get(keys, "narrower-than");

        tt_load_map(loader, tt_node_get(keys, "while"), "offset sub value");
        *TT_APPEND(loader->arena, rules.items, rules.count) = (struct eds_rule){
            .keys = keys,
            .indices = load_span(loader, tt_load_required(loader, keys, "index"), UINT16_MAX),
            .sub_indices = load_span(loader, tt_node_get(keys, "sub"), UINT8_MAX),
            .is_for_writable = tt_load_flag(loader, tt_node_get(keys, "writable")),
            .narrower_than = bits ? tt_load_integer(loader, bits, 1, 32) : 0,
        };
    }
    return rules;
}

/* Without the sign. Cases calculate only with whole numbers of 1, 2 or 4 bytes; others have 0. */
static long width(const struct tt_object_entry *entry)
{
    bool is_signed = entry->type == TT_OBJECT_INTEGER;

    if (entry->size != 1 && entry->size != 2 && entry->size != 4)
        return 0;
    return is_signed || entry->type == TT_OBJECT_UNSIGNED ? 8 * entry->size - is_signed : 0;
}

static const struct tt_node *find(const struct eds_rules *rules,
                                  const struct tt_object_entry *entry, const char *key)
{
    for (size_t i = rules->count; i-- > 0;) {
        const struct eds_rule *rule = &rules->items[i];

        if (entry->index >= rule->indices.first && entry->index <= rule->indices.last &&
            entry->sub_index >= rule->sub_indices.first &&
            entry->sub_index <= rule->sub_indices.last &&
            (!rule->is_for_writable || (entry->access & TT_OBJECT_WRITE && entry->size)) &&
            (!rule->narrower_than || width(entry) < rule->narrower_than) &&
            tt_node_get(rule->keys, key))
            return tt_node_get(rule->keys, key);
    }
    return NULL;
}

static bool may_write(const struct map_tables *tables, const struct eds_rules *rules,
                      const struct tt_object_entry *entry)
{
    const struct tt_node *write = find(rules, entry, "write");

    return entry->access == TT_OBJECT_READ_WRITE && !entry->refuses_download &&
           (!write || tt_load_flag(tables->loader, write));
}

/* Where the EDS lacks the other entry, or it is fixed, the write is tried as it is. */
static void add_gate(const struct map_tables *tables, const struct eds_rules *rules,
                     const struct eds_draft *draft, const struct tt_node *gate)
{
    struct tt_loader *loader = tables->loader;
    const struct tt_node *offset = tt_node_get(gate, "offset");
    long index = draft->entry->index +
                 (offset ? tt_load_integer(loader, offset, -UINT16_MAX, UINT16_MAX) : 0);
    long sub_index = tt_load_integer(loader, tt_load_required(loader, gate, "sub"), 0, UINT8_MAX);
    const struct tt_node *value = tt_load_required(loader, gate, "value");
    const struct tt_object *object = tt_eds_find(tables->file->dictionary, (uint32_t)index);

    for (size_t i = 0; value && object && i < object->entry_count; i++) {
        const struct tt_object_entry *other = &object->entries[i];

        if (other->sub_index != sub_index || !tt_eds_is_parameter(other) ||
            !may_write(tables, rules, other) || find(rules, other, "name"))
            continue;

        struct tt_node *pair = tt_map_new_row(tables);

        tt_node_add(loader->arena, pair, tt_eds_name(tables, other->index, other->sub_index),
                    value);
        tt_node_set(loader->arena, draft->row, "write-while", pair);
    }
}

void tt_eds_apply_rules(const struct map_tables *tables, const struct eds_rules *rules,
                        struct eds_draft *draft)
{
    static const char passed_on[][12] = {"try", "needs", "optional"};
    const struct tt_object_entry *entry = draft->entry;
    const struct tt_node *tags = find(rules, entry, "tags");

    draft->is_writable = may_write(tables, rules, entry);
    if (draft->is_writable && find(rules, entry, "name"))
        draft->name = find(rules, entry, "name");
    if (draft->is_writable && find(rules, entry, "while"))
        add_gate(tables, rules, draft, find(rules, entry, "while"));
    for (size_t i = 0; i < tt_node_item_count(tags); i++)
        tt_node_add(tables->loader->arena, draft->tags, NULL, tt_node_item(tags, i));
    for (size_t i = 0; i < TT_COUNT(passed_on); i++) {
        if (find(rules, entry, passed_on[i]))
            tt_node_set(tables->loader->arena, draft->row, passed_on[i],
                        find(rules, entry, passed_on[i]));
    }
}

void tt_eds_add_assumed(const struct map_tables *tables, const struct eds_rules *rules,
                        struct tt_node *parameters)
{
    for (size_t i = 0; i < rules->count; i++) {
        const struct tt_node *row = tt_node_get(rules->items[i].keys, "assumed");
        const struct tt_node *name =
            row ? tt_load_required(tables->loader, rules->items[i].keys, "name") : NULL;

        if (name && !tt_node_get(parameters, name->text))
            tt_node_add(tables->loader->arena, parameters, name, row);
    }
}
