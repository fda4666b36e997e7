/* A numeric setting, as a row of its manual's table. A unit copies the table, so that a seed
 * or a defect can alter a row, and keeps each set of values in an array of the same order. */
#ifndef TT_DEVICES_PARAMETER_H
#define TT_DEVICES_PARAMETER_H

#include <stdbool.h>

#include "base/bytes.h"
#include "devices/saved.h"

#define TT_GAP(value) (UINT64_C(1) << (value))

/* The entry that a setting selects. A mutant may hold a value beyond the table: it gets the last.
 */
#define TT_ENTRY(table, value)                                                                     \
    (table)[(size_t)(value) < TT_COUNT(table) ? (size_t)(value) : TT_COUNT(table) - 1]

struct tt_parameter {
    const char *code; /* its command; NULL if it has none of its own */
    const char *name;
    const char *section;
    int32_t min;
    int32_t max;
    int32_t initial;
    int level;      /* the access level that may write it, as the model counts them */
    unsigned flags; /* the model's own */
    uint64_t gaps;  /* TT_GAP() of each value below 64 that an enumeration leaves out */
};

/* The index of the row whose code is the `size` characters at `code`, or -1. */
int tt_parameter_find(const struct tt_parameter *table, size_t count, const char *code,
                      size_t size);

bool tt_parameter_accepts(const struct tt_parameter *parameter, int64_t value);

void tt_parameter_set_initial(const struct tt_parameter *table, size_t count, int32_t *values);

/* Appends a "SET.NAME VALUE" line for each row. */
void tt_parameter_describe(const struct tt_parameter *table, size_t count, const int32_t *values,
                           const char *set, struct tt_bytes *out);
/* Takes the line of one row back. */
void tt_parameter_load(const struct tt_parameter *parameter, int32_t *value, const char *set,
                       struct tt_saved *saved);

#endif
