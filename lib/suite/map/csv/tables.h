/* The tables that a register map gives a generic suite. They hold only facts about the
 * device; the tests are in the suite's cases. docs/modbus.md lists the columns. */
#ifndef TT_SUITE_MAP_CSV_TABLES_H
#define TT_SUITE_MAP_CSV_TABLES_H

#include "suite/map/csv/reader.h"
#include "suite/map/tables.h"

/* parameters.c */

void tt_map_fill_registers(struct map_tables *tables);

/* limits.c */

/* Adds `range` to the parameter's row, and the values to try to its own columns.
 * Returns whether the map gives both limits, with two values or more between them. */
bool tt_map_add_limits(const struct map_tables *tables, const struct tt_register *entry,
                       struct tt_node *row, struct tt_node *columns);

/* blocks.c */

bool tt_map_holds_bits(const struct tt_register *entry);

/* Adds the columns for a read of the entry with its neighbours. */
void tt_map_add_window(const struct map_tables *tables, const struct tt_register *entry,
                       struct tt_node *columns);

const struct tt_node *tt_map_blocks(const struct map_tables *tables);
const struct tt_node *tt_map_edges(const struct map_tables *tables);
const struct tt_node *tt_map_starts(const struct map_tables *tables);
/* One row: the read that is most likely to be answered. */
const struct tt_node *tt_map_first_read(const struct map_tables *tables);

#endif
