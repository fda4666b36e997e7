/* The data of an event: a small tree of named values, in the order in which they were added.
 * Keys and texts are copied into the tree's arena, and may hold any bytes but NUL. */
#ifndef TT_RECORD_DATA_H
#define TT_RECORD_DATA_H

#include "suite/model/profile.h"

enum tt_data_type {
    TT_DATA_MAP,
    TT_DATA_LIST,
    TT_DATA_TEXT,
    TT_DATA_NUMBER,
    TT_DATA_FLAG,
};

/* A root is zeroed but for its arena. */
struct tt_data {
    enum tt_data_type type;
    const char *key; /* NULL in a list */
    const char *text;
    double number;         /* 0 or 1 for a flag */
    struct tt_data *first; /* of a map or a list */
    struct tt_data *last;
    struct tt_data *next;
    struct tt_arena *arena;
};

/* These add to a map; or to a list, with NULL for the key. A NULL text adds nothing. */
void tt_data_add_text(struct tt_data *parent, const char *key, const char *text);
void tt_data_add_number(struct tt_data *parent, const char *key, double number);
void tt_data_add_flag(struct tt_data *parent, const char *key, bool flag);
void tt_data_add_words(struct tt_data *parent, const char *key, const struct tt_words *words);
struct tt_data *tt_data_add_map(struct tt_data *parent, const char *key);
struct tt_data *tt_data_add_list(struct tt_data *parent, const char *key);

/* Whether it is a map or a list with no value anywhere in it. Writers leave those out. */
bool tt_data_is_empty(const struct tt_data *field);

/* These accept a NULL map. They return NULL, 0 or false if the key is missing. */
const struct tt_data *tt_data_find(const struct tt_data *map, const char *key);
const struct tt_data *tt_data_first(const struct tt_data *map, const char *key); /* of a list */
const char *tt_data_text(const struct tt_data *map, const char *key);
double tt_data_number(const struct tt_data *map, const char *key);
bool tt_data_flag(const struct tt_data *map, const char *key);

/* Appends a number, to three decimals at most, or a flag. YAML and JSON spell them alike. */
void tt_data_write_plain(struct tt_bytes *out, const struct tt_data *field);

#endif
