/* The tables that an EDS gives a generic suite. docs/devices/canopen.md lists the columns.
 * What CiA 301 says of particular objects is in the suite, as rules under `map.objects`. */
#ifndef TT_SUITE_MAP_EDS_TABLES_H
#define TT_SUITE_MAP_EDS_TABLES_H

#include "suite/map/eds/reader.h"
#include "suite/map/tables.h"

/* A parameter while it is being built. */
struct eds_draft {
    const struct tt_object *object;
    const struct tt_object_entry *entry;
    const struct tt_node *name;
    struct tt_node *row;
    struct tt_node *columns; /* the row's `with` */
    struct tt_node *tags;
    bool is_writable;
};

/* draft.c */
const struct tt_node *tt_eds_name(const struct map_tables *tables, unsigned index,
                                  unsigned sub_index);
void tt_eds_tag(const struct map_tables *tables, const struct eds_draft *draft, const char *tag);
/* Whether the entry is read into a parameter. */
bool tt_eds_is_parameter(const struct tt_object_entry *entry);

/* columns.c: sets the type, the limits, and what the entry must hold. */
void tt_eds_describe(const struct map_tables *tables, const struct eds_draft *draft);

/* rules.c */
struct eds_rules {
    struct eds_rule *items;
    size_t count;
};
struct eds_rules tt_eds_load_rules(const struct map_tables *tables);
void tt_eds_apply_rules(const struct map_tables *tables, const struct eds_rules *rules,
                        struct eds_draft *draft);
/* Adds the `assumed` row of each rule whose name no entry has taken. */
void tt_eds_add_assumed(const struct map_tables *tables, const struct eds_rules *rules,
                        struct tt_node *parameters);

#endif
