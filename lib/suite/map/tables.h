/* Builds the tables that a map gives a generic suite. They hold only facts about the
 * device; the tests are in the suite's cases. */
#ifndef TT_SUITE_MAP_TABLES_H
#define TT_SUITE_MAP_TABLES_H

#include "base/register_map.h"
#include "suite/source/loader.h"

struct map_tables {
    struct tt_loader *loader;
    const struct tt_map_file *file; /* NULL if none was given */
    struct tt_register_map map;     /* empty unless the file has registers */
    struct tt_position position;
    const struct tt_node *key; /* the suite's `map` */
    const struct tt_node *write_class;
    const struct tt_node *guard_class;   /* may be NULL */
    const struct tt_node *guarded_words; /* may be NULL */
    struct tt_node *tree;                /* the suite, as it is filled */
    struct tt_node *own;                 /* its `tables` */
};

const struct tt_node *tt_map_text(const struct map_tables *tables, const char *format, ...)
    TT_PRINTF(2);
/* A number, exactly and without an exponent, which the suite language lacks. */
const char *tt_map_spell(const struct map_tables *tables, double number);
struct tt_node *tt_map_new_row(const struct map_tables *tables);
/* A map with the entries of another, which may be NULL. */
struct tt_node *tt_map_copy(const struct map_tables *tables, const struct tt_node *map);
void tt_map_set(const struct map_tables *tables, struct tt_node *row, const char *column,
                const char *format, ...) TT_PRINTF(4);
void tt_map_set_flag(const struct map_tables *tables, struct tt_node *row, const char *column,
                     bool flag);

/* Whether the slug of a name has one of the suite's guarded words in it. */
bool tt_map_is_guarded(const struct map_tables *tables, const char *slug);
/* The classes of --allow that a write needs. */
const struct tt_node *tt_map_classes(const struct map_tables *tables, bool is_guarded);

void tt_map_add_parameters(const struct map_tables *tables, const struct tt_node *rows);
void tt_map_add_table(const struct map_tables *tables, const char *name,
                      const struct tt_node *rows);
/* Replaces {NAME.COLUMN} in the suite's dialect, commands and options. */
void tt_map_substitute(const struct map_tables *tables, const char *name,
                       const struct tt_node *row);

#endif
