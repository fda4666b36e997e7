/* Makes a parameter of each entry that can be read, and lists the others. */
#include "suite/map/eds/tables.h"

#include <string.h>

enum {
    SEGMENT_SIZE = 7,
    MOST_SEGMENTED = 2, /* segmented transfers work alike, so a few entries are enough */
    DOMAIN = 0x0F,
};

struct filling {
    const struct map_tables *tables;
    struct eds_rules rules;
    struct tt_node *parameters;
    struct tt_node *others;
    unsigned segmented_count;
    bool has_setting;
};

static struct tt_node *columns_of(const struct map_tables *tables,
                                  const struct tt_object_entry *entry)
{
    static const char unset[][12] = {"preset", "about", "lowest", "highest", "too-low", "too-high"};
    struct tt_node *columns = tt_map_new_row(tables);

    for (size_t i = 0; i < TT_COUNT(unset); i++)
        tt_map_set_flag(tables, columns, unset[i], false);
    tt_map_set(tables, columns, "label", "%04Xh/%u%s%s", entry->index, entry->sub_index,
               *entry->name ? " " : "", entry->name);
    tt_map_set(tables, columns, "index", "0x%04X", entry->index);
    tt_map_set(tables, columns, "sub", "%u", entry->sub_index);
    tt_map_set(tables, columns, "size", "%u", entry->size);
    tt_map_set(tables, columns, "access", "%s", tt_eds_access_name(entry));
    return columns;
}

/* Sub-index 0 gives the highest sub-index; where it gives more, the EDS has left some out. */
static void add_extent(const struct map_tables *tables, const struct eds_draft *draft)
{
    const struct tt_object *object = draft->object;
    const struct tt_object_entry *first = object->entries;
    const struct tt_object_entry *last = first + object->entry_count - 1;
    bool has_count = object->entry_count > 1 && !first->sub_index && first->preset.is_given;

    if (draft->entry == last && !(has_count && first->preset.bits > last->sub_index))
        tt_eds_tag(tables, draft, "last");
    if (draft->entry == first && has_count && first->preset.bits == last->sub_index)
        tt_eds_tag(tables, draft, "count");
}

static bool has_tag(const struct eds_draft *draft, const char *tag)
{
    for (size_t i = 0; i < draft->tags->count; i++) {
        if (strcmp(draft->tags->entries[i].value->text, tag) == 0)
            return true;
    }
    return false;
}

/* Tags the entries that are tested as samples for the rest. */
static void add_samples(struct filling *filling, const struct eds_draft *draft)
{
    const struct tt_object_entry *entry = draft->entry;
    bool is_long =
        entry->size > SEGMENT_SIZE ||
        (entry->is_constant && entry->preset.size > SEGMENT_SIZE && !has_tag(draft, "varies"));
    bool is_setting = draft->is_writable && entry->low.is_given && entry->high.is_given &&
                      entry->low.bits != entry->high.bits && tt_node_get(draft->row, "range") &&
                      !has_tag(draft, "untried") && !has_tag(draft, "no-sdo-writes");

    if (is_long && filling->segmented_count++ < MOST_SEGMENTED)
        tt_eds_tag(filling->tables, draft, "segmented");
    if (is_setting && !filling->has_setting)
        tt_eds_tag(filling->tables, draft, "setting");
    filling->has_setting |= is_setting;
}

/* What a PDO can write is process data, and may move something. */
static void add_access(const struct map_tables *tables, const struct eds_draft *draft)
{
    struct tt_arena *arena = tables->loader->arena;
    const struct tt_object_entry *entry = draft->entry;
    bool is_control = tt_map_is_guarded(tables, tt_map_slug(arena, entry->name)) ||
                      tt_map_is_guarded(tables, tt_map_slug(arena, draft->object->name));
    bool is_guarded = is_control || entry->is_mappable || entry->is_process_output;

    if (is_control)
        tt_eds_tag(tables, draft, "control");
    tt_map_set_flag(tables, draft->row, "write", draft->is_writable);
    tt_node_set(arena, draft->row, "allow", tt_map_classes(tables, is_guarded));
    /* The shared cases need only the basic --allow class, so they must not write these. */
    if (entry->access & TT_OBJECT_WRITE && (is_guarded || !draft->is_writable))
        tt_eds_tag(tables, draft, "no-sdo-writes");
}

static void add_parameter(struct filling *filling, const struct tt_object *object,
                          const struct tt_object_entry *entry)
{
    const struct map_tables *tables = filling->tables;
    struct tt_arena *arena = tables->loader->arena;
    struct eds_draft draft = {
        .object = object,
        .entry = entry,
        .name = tt_eds_name(tables, entry->index, entry->sub_index),
        .row = tt_map_new_row(tables),
        .columns = columns_of(tables, entry),
        .tags = tt_node_new(arena, TT_NODE_LIST, tables->position),
    };

    tt_eds_apply_rules(tables, &filling->rules, &draft);
    tt_eds_describe(tables, &draft);
    add_extent(tables, &draft);
    add_access(tables, &draft);
    add_samples(filling, &draft);
    tt_map_set(tables, draft.row, "code", "0x%04X%02X", entry->index, entry->sub_index);
    tt_map_set(tables, draft.row, "ref", "EDS line %u", entry->line);
    tt_node_set(arena, draft.row, "tags", draft.tags);
    tt_node_set(arena, draft.row, "with", draft.columns);
    tt_node_add(arena, filling->parameters, draft.name, draft.row);
}

/* A DOMAIN is left out, because it may be as large as a firmware image. */
static void add_entry(struct filling *filling, const struct tt_object *object,
                      const struct tt_object_entry *entry)
{
    const struct map_tables *tables = filling->tables;

    if (tt_eds_is_parameter(entry)) {
        add_parameter(filling, object, entry);
    } else if (!entry->refuses_scan && entry->data_type != DOMAIN) {
        struct tt_node *row = columns_of(tables, entry);

        tt_map_set(tables, row, "ref", "EDS line %u", entry->line);
        tt_node_add(tables->loader->arena, filling->others,
                    tt_eds_name(tables, entry->index, entry->sub_index), row);
    }
}

/* Editors leave 0 where the vendor gave no number. */
static void set_identity(const struct map_tables *tables, struct tt_node *row, const char *column,
                         const struct tt_object_value *value)
{
    tt_map_set(tables, row, column, "0x%X", value->adds_node_id ? 0 : (unsigned)value->bits);
}

void tt_eds_fill(struct map_tables *tables)
{
    static const struct tt_object_dictionary none = {0};
    const struct tt_object_dictionary *dictionary = tables->file ? tables->file->dictionary : &none;
    struct filling filling = {
        tables, tt_eds_load_rules(tables), tt_map_new_row(tables), tt_map_new_row(tables), 0,
        false};
    struct tt_node *devices = tt_map_new_row(tables);
    struct tt_node *device = tt_map_new_row(tables);

    for (size_t i = 0; i < dictionary->object_count; i++) {
        for (size_t j = 0; j < dictionary->objects[i].entry_count; j++)
            add_entry(&filling, &dictionary->objects[i], &dictionary->objects[i].entries[j]);
    }
    tt_eds_add_assumed(tables, &filling.rules, filling.parameters);
    tt_map_add_parameters(tables, filling.parameters);
    tt_map_add_table(tables, "map-others", filling.others);
    tt_map_set(tables, device, "given", "%d", tables->file != NULL);
    set_identity(tables, device, "vendor", &dictionary->vendor_number);
    set_identity(tables, device, "product", &dictionary->product_number);
    set_identity(tables, device, "revision", &dictionary->revision_number);
    tt_node_set(tables->loader->arena, devices, "device", device);
    tt_map_add_table(tables, "map-device", devices);
    tt_map_substitute(tables, "map", device);
}
