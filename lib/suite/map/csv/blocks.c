/* Where a map's entries lie side by side, and where they end. */
#include "suite/map/csv/tables.h"

enum {
    MOST_REGISTERS = 125,
    MOST_BITS = 2000,
    LONGEST_NUMBER = 4 /* in registers */
};

bool tt_map_holds_bits(const struct tt_register *entry)
{
    return entry->table == TT_TABLE_COIL || entry->table == TT_TABLE_DISCRETE;
}

static bool is_readable(const struct tt_register *entry)
{
    return entry->access & TT_REGISTER_READ;
}

static unsigned end_of(const struct tt_register *entry)
{
    return entry->address + entry->count;
}

/* The entry just before (`side` is -1) or after (1) this one in its table; NULL if there is none.
 */
static const struct tt_register *beside(const struct map_tables *tables,
                                        const struct tt_register *entry, int side)
{
    size_t index = (size_t)(entry - tables->map.registers);

    if (side < 0 ? index == 0 : index + 1 == tables->map.count)
        return NULL;
    return entry[side].table == entry->table ? entry + side : NULL;
}

/* Neighbours that one request can read. */
struct run {
    const struct tt_register *first;
    const struct tt_register *last;
};

static unsigned count_of(const struct run *run)
{
    return end_of(run->last) - run->first->address;
}

static bool grow(const struct map_tables *tables, struct run *run, int side, unsigned most)
{
    const struct tt_register **end = side < 0 ? &run->first : &run->last;
    const struct tt_register *next = beside(tables, *end, side);

    if (!next || !is_readable(next) || count_of(run) + next->count > most ||
        (side < 0 ? end_of(next) != (*end)->address : next->address != end_of(*end)))
        return false;
    *end = next;
    return true;
}

static unsigned bytes_for(const struct tt_register *entry, unsigned count)
{
    return tt_map_holds_bits(entry) ? (count + 7) / 8 : count * 2;
}

static void set_request(const struct map_tables *tables, struct tt_node *row, const char *column,
                        unsigned table, unsigned address, unsigned count)
{
    tt_map_set(tables, row, column, "%02X %02X %02X %02X %02X", table, address >> 8, address & 0xFF,
               count >> 8, count & 0xFF);
}

void tt_map_add_window(const struct map_tables *tables, const struct tt_register *entry,
                       struct tt_node *columns)
{
    struct run run = {entry, entry};

    grow(tables, &run, -1, MOST_REGISTERS);
    grow(tables, &run, 1, MOST_REGISTERS);
    tt_map_set_flag(tables, columns, "window", false);
    if (run.first == run.last)
        return;
    set_request(tables, columns, "window", entry->table, run.first->address, count_of(&run));
    tt_map_set(tables, columns, "before", "%d", entry->address - run.first->address);
    tt_map_set(tables, columns, "after", "%u", end_of(run.last) - end_of(entry));
}

static void add_block(const struct map_tables *tables, struct tt_node *blocks,
                      const struct run *run)
{
    const struct tt_register *first = run->first;
    struct tt_node *row = tt_map_new_row(tables);
    unsigned last_bits = tt_map_holds_bits(first) ? (count_of(run) - 1) % 8 + 1 : 8;

    set_request(tables, row, "request", first->table, first->address, count_of(run));
    tt_map_set(tables, row, "bytes", "%u", bytes_for(first, count_of(run)));
    tt_map_set(tables, row, "last-byte-max", "%u", (1U << last_bits) - 1);
    tt_node_add(tables->loader->arena, blocks,
                tt_map_text(tables, "%s-%u-to-%u", tt_map_table_name(first->table), first->address,
                            end_of(run->last) - 1),
                row);
}

const struct tt_node *tt_map_blocks(const struct map_tables *tables)
{
    struct tt_node *blocks = tt_map_new_row(tables);

    for (size_t i = 0; i < tables->map.count; i++) {
        const struct tt_register *entry = &tables->map.registers[i];
        struct run run = {entry, entry};

        while (is_readable(entry) &&
               grow(tables, &run, 1, tt_map_holds_bits(entry) ? MOST_BITS : MOST_REGISTERS))
            i++;
        if (run.first != run.last)
            add_block(tables, blocks, &run);
    }
    return blocks;
}

/* The outside read is as long as the entry, because some devices read registers only in pairs. */
static void add_edge(const struct map_tables *tables, struct tt_node *edges,
                     const struct tt_register *entry, int side)
{
    const struct tt_register *next = beside(tables, entry, side);
    long first = entry->address + (long)side * entry->count;
    long floor = side < 0 && next ? end_of(next) : 0;
    long ceiling = side > 0 && next ? next->address : UINT16_MAX + 1L;

    if (!is_readable(entry) || entry->count > LONGEST_NUMBER || first < floor ||
        first + entry->count > ceiling)
        return;

    struct tt_node *row = tt_map_new_row(tables);

    set_request(tables, row, "outside", entry->table, (unsigned)first, entry->count);
    set_request(tables, row, "across", entry->table, side < 0 ? (unsigned)first : entry->address,
                entry->count * 2U);
    tt_map_set(tables, row, "bytes", "%u", bytes_for(entry, entry->count));
    tt_map_set(tables, row, "across-bytes", "%u", bytes_for(entry, entry->count * 2U));
    tt_map_set(tables, row, "id", "%s", entry->slug);
    tt_map_set(tables, row, "side", side < 0 ? "before" : "after");
    tt_node_add(tables->loader->arena, edges, NULL, row);
}

const struct tt_node *tt_map_edges(const struct map_tables *tables)
{
    struct tt_node *edges = tt_node_new(tables->loader->arena, TT_NODE_LIST, tables->position);

    for (size_t i = 0; i < tables->map.count; i++) {
        add_edge(tables, edges, &tables->map.registers[i], -1);
        add_edge(tables, edges, &tables->map.registers[i], 1);
    }
    return edges;
}

static const struct tt_register *first_readable(const struct map_tables *tables, unsigned table)
{
    for (size_t i = 0; i < tables->map.count; i++) {
        if (tables->map.registers[i].table == table && is_readable(&tables->map.registers[i]))
            return &tables->map.registers[i];
    }
    return NULL;
}

const struct tt_node *tt_map_starts(const struct map_tables *tables)
{
    struct tt_node *starts = tt_map_new_row(tables);

    for (unsigned table = TT_TABLE_COIL; table <= TT_TABLE_INPUT; table++) {
        const struct tt_register *entry = first_readable(tables, table);
        struct tt_node *row = tt_map_new_row(tables);

        tt_map_set(tables, row, "code", "%u", table);
        tt_map_set(tables, row, "first", "%u", entry ? entry->address : 0U);
        tt_map_set(tables, row, "most", "%d",
                   table <= TT_TABLE_DISCRETE ? MOST_BITS : MOST_REGISTERS);
        tt_map_set_flag(tables, row, "listed", entry != NULL);
        tt_node_set(tables->loader->arena, starts, tt_map_table_name(table), row);
    }
    return starts;
}

const struct tt_node *tt_map_first_read(const struct map_tables *tables)
{
    static const unsigned likeliest[] = {TT_TABLE_HOLDING, TT_TABLE_INPUT, TT_TABLE_COIL,
                                         TT_TABLE_DISCRETE};
    static const struct tt_register guess = {.table = TT_TABLE_HOLDING, .count = 1};
    const struct tt_register *entry = NULL;
    struct tt_node *row = tt_map_new_row(tables);

    for (size_t i = 0; !entry && i < TT_COUNT(likeliest); i++)
        entry = first_readable(tables, likeliest[i]);
    entry = entry ? entry : &guess;
    set_request(tables, row, "request", entry->table, entry->address, entry->count);
    tt_map_set(tables, row, "bytes", "%u", bytes_for(entry, entry->count));
    return row;
}
