/* The tables that for-each ranges over, and the rows that its variables stand for. */
#ifndef TT_SUITE_EXPAND_ROWS_H
#define TT_SUITE_EXPAND_ROWS_H

#include "suite/source/loader.h"

/* One "ROW in SOURCE" clause at one of its rows, within the clauses before it. */
struct tt_bound_row {
    const char *variable;
    const struct tt_node *name;
    const struct tt_node *columns; /* may be NULL */
    const struct tt_node *table;   /* may be NULL */
    const struct tt_bound_row *outer;
};

/* Adds a built-in table. `columns` are the keys that its rows may have, even if none does. */
void tt_rows_add_table(struct tt_loader *loader, const char *name, struct tt_node *rows,
                       const char *columns);

/* A copy of a row, with its `with` columns beside the others. */
struct tt_node *tt_rows_flatten(struct tt_loader *loader, const struct tt_node *row);

enum tt_column_state {
    TT_NOT_A_ROW,
    TT_COLUMN_FOUND,
    TT_COLUMN_ABSENT,
    TT_COLUMN_UNKNOWN
};

/* Looks up "row" or "row.column". Fills `error`, unless it is NULL, if no row of the table has that
 * column. */
enum tt_column_state tt_rows_find(struct tt_loader *loader, const struct tt_bound_row *rows,
                                  const char *name, const struct tt_node **found,
                                  struct tt_error *error);

/* A column as a value in an expression. `node` is NULL if the row lacks the column. */
struct tt_value tt_rows_value(struct tt_loader *loader, const struct tt_node *node);

/* Fills `error` and returns false. It suggests the nearest of the rows' variables and of
 * `other_names`, each of which has a space before it. */
bool tt_rows_unknown_name(struct tt_loader *loader, const struct tt_bound_row *rows,
                          const char *name, const char *other_names, struct tt_error *error);

#endif
