/* Makes a parameter of each entry that can be read. */
#include "suite/map/csv/tables.h"

#include <string.h>

/* The table and address come first, so a register "Current" cannot clash with a built-in name. */
static const struct tt_node *name_of(const struct map_tables *tables,
                                     const struct tt_register *entry)
{
    const char *table = tt_map_table_name(entry->table);
    int length = (int)strcspn(entry->slug, "_");

    return tt_map_text(tables, "%s-%u%s%.*s", table, entry->address, length ? "-" : "", length,
                       entry->slug);
}

/* A map does not say which characters a string may have, so it is read as bytes. */
static const struct tt_node *type_of(const struct map_tables *tables,
                                     const struct tt_register *entry)
{
    if (entry->type == TT_REGISTER_STRING)
        return tt_map_text(tables, "bytes%u", entry->count * 2U);
    if (entry->type == TT_REGISTER_BOOL)
        return tt_map_text(tables, tt_map_holds_bits(entry) ? "uint8" : "uint16");
    return tt_map_text(tables, "%s/%s", tt_map_type_name(entry->type),
                       tt_map_order_name(entry->order));
}

struct draft {
    const struct tt_register *entry; /* NULL for none */
    const struct tt_node *name;
    struct tt_node *row;
    struct tt_node *columns;
    int score; /* as the entry that stands for its table; 0 if it cannot */
};

enum {
    SCORE_WRITABLE = 1,
    SCORE_BOUNDED = 2, /* so another value is known to be valid */
    SCORE_SINGLE = 3,  /* so functions 6 and 16 both reach it */
};

static void describe(const struct map_tables *tables, const struct draft *draft)
{
    const struct tt_register *entry = draft->entry;
    struct tt_arena *arena = tables->loader->arena;
    const char *table = tt_map_table_name(entry->table);
    bool is_single = entry->table == TT_TABLE_HOLDING && entry->count == 1;

    tt_map_set(tables, draft->row, "code", "%u", entry->address);
    tt_map_set(tables, draft->row, "form", "map-%s", is_single ? "single" : table);
    tt_map_set(tables, draft->row, "ref", "map line %u", entry->line);
    tt_map_set(tables, draft->row, "volatile", "unknown");
    tt_map_set_flag(tables, draft->row, "write", entry->access & TT_REGISTER_WRITE);
    tt_node_set(arena, draft->row, "type", type_of(tables, entry));
    tt_node_set(arena, draft->row, "allow",
                tt_map_classes(tables, tt_map_is_guarded(tables, entry->slug)));
    tt_node_set(arena, draft->row, "with", draft->columns);
    tt_map_set(tables, draft->columns, "id", "%s", entry->slug);
    tt_map_set(tables, draft->columns, "label", "%s", entry->name);
    tt_map_set(tables, draft->columns, "table", "%s", table);
    tt_map_set(tables, draft->columns, "access", "%s",
               entry->access_is_assumed ? "assumed" : tt_map_access_name(entry->access));
    tt_map_set_flag(tables, draft->columns, "bit", tt_map_holds_bits(entry));
    tt_map_set_flag(tables, draft->columns, "text", entry->type == TT_REGISTER_STRING);
    tt_map_set_flag(tables, draft->columns, "sample", false);
    tt_map_set_flag(tables, draft->columns, "partner", false);
    tt_map_add_window(tables, entry, draft->columns);
}

static struct draft draft_of(const struct map_tables *tables, const struct tt_register *entry)
{
    struct draft draft = {entry, name_of(tables, entry), tt_map_new_row(tables),
                          tt_map_new_row(tables), 0};

    describe(tables, &draft);

    bool is_bounded = tt_map_add_limits(tables, entry, draft.row, draft.columns);

    tt_map_set_flag(tables, draft.columns, "bounded", is_bounded);
    if (entry->access & TT_REGISTER_WRITE && entry->type != TT_REGISTER_STRING &&
        !tt_map_is_guarded(tables, entry->slug))
        draft.score = !is_bounded        ? SCORE_WRITABLE
                      : entry->count > 1 ? SCORE_BOUNDED
                                         : SCORE_SINGLE;
    return draft;
}

/* Pairs two adjacent entries, if one request can write new values to both. */
static bool join(const struct map_tables *tables, const struct draft *left,
                 const struct draft *right)
{
    struct tt_arena *arena = tables->loader->arena;

    if (left->score < SCORE_BOUNDED || right->score < SCORE_BOUNDED ||
        left->entry->table != right->entry->table ||
        left->entry->address + left->entry->count != right->entry->address)
        return false;
    tt_node_set(arena, left->columns, "partner", right->name);
    tt_node_set(arena, left->columns, "partner-type", tt_node_get(right->row, "type"));
    tt_map_set(tables, left->columns, "pair-count", "%d", left->entry->count + right->entry->count);
    return true;
}

static const struct tt_node *parameters_of(const struct map_tables *tables)
{
    struct tt_node *parameters = tt_map_new_row(tables);
    struct draft samples[TT_TABLE_INPUT + 1] = {0};
    bool has_pair[TT_TABLE_INPUT + 1] = {0};
    struct draft previous = {0};

    for (size_t i = 0; i < tables->map.count; i++) {
        const struct tt_register *entry = &tables->map.registers[i];

        if (!(entry->access & TT_REGISTER_READ))
            continue;

        struct draft draft = draft_of(tables, entry);

        tt_node_add(tables->loader->arena, parameters, draft.name, draft.row);
        if (!samples[entry->table].entry || draft.score > samples[entry->table].score)
            samples[entry->table] = draft;
        has_pair[entry->table] = has_pair[entry->table] || join(tables, &previous, &draft);
        previous = draft;
    }
    for (size_t i = 0; i < TT_COUNT(samples); i++) {
        if (samples[i].entry)
            tt_map_set_flag(tables, samples[i].columns, "sample", true);
    }
    return parameters;
}

void tt_map_fill_registers(struct map_tables *tables)
{
    if (tables->file)
        tables->map = *tables->file->registers;
    tt_map_add_parameters(tables, parameters_of(tables));
    tt_map_add_table(tables, "map-blocks", tt_map_blocks(tables));
    tt_map_add_table(tables, "map-edges", tt_map_edges(tables));
    tt_map_add_table(tables, "map-tables", tt_map_starts(tables));
    tt_map_substitute(tables, "first", tt_map_first_read(tables));
}
