/* The name and the tags of the parameter that an entry becomes. */
#include "suite/map/eds/tables.h"

const struct tt_node *tt_eds_name(const struct map_tables *tables, unsigned index,
                                  unsigned sub_index)
{
    return tt_map_text(tables, "object-%04x-%02x", index, sub_index);
}

void tt_eds_tag(const struct map_tables *tables, const struct eds_draft *draft, const char *tag)
{
    tt_node_add(tables->loader->arena, draft->tags, NULL, tt_map_text(tables, "%s", tag));
}

bool tt_eds_is_parameter(const struct tt_object_entry *entry)
{
    return entry->access & TT_OBJECT_READ && entry->type != TT_OBJECT_BYTES && !entry->refuses_scan;
}
