/* What each kind of map provides, and what their readers share. Others include file.h. */
#ifndef TT_SUITE_MAP_KIND_H
#define TT_SUITE_MAP_KIND_H

#include "suite/map/file.h"

struct map_tables;
struct tt_node;

struct tt_map_kind {
    const char *name;
    const char *keys; /* of a suite's `map` */
    /* Reads the file's text, and sets its description and `entry_count`. */
    bool (*read)(struct tt_map_file *file, const struct tt_map_options *options,
                 struct tt_error *error);
    void (*print)(const struct tt_map_file *file, struct tt_bytes *out);
    /* Adds the parameters and tables to a suite, which may have no map. */
    void (*fill)(struct map_tables *tables);
};

extern const struct tt_map_kind tt_map_kind_registers;
extern const struct tt_map_kind tt_map_kind_eds;
extern const struct tt_map_kind tt_map_kind_gsd;

/* Each entry makes up to eight cases, and a suite may have 100,000. */
enum {
    MAP_MOST_ENTRIES = 10000
};

/* file.c */

/* Returns NULL if there is none. */
const struct tt_map_kind *tt_map_kind_find(const char *name);
/* Separated by spaces. */
const char *tt_map_kind_names(struct tt_arena *arena);

/* notes.c */

/* Records an assumption, once. */
void tt_map_note(struct tt_map_file *file, const char *format, ...) TT_PRINTF(2);
void tt_map_print_notes(const struct tt_map_file *file, struct tt_bytes *out);

/* text.c */

/* The user's text, safe for a terminal. */
const char *tt_map_safe(struct tt_arena *arena, const char *text);
/* The start of a long text, and "...". */
const char *tt_map_shorten(struct tt_arena *arena, const char *text);
/* The user's text, shortened, safe and in quotes. */
const char *tt_map_quote(struct tt_map_file *file, const char *text);
const char *tt_map_hex(struct tt_arena *arena, const uint8_t *bytes, size_t size);
/* A name as a-z, 0-9 and '-', for case ids. May be "". */
const char *tt_map_slug(struct tt_arena *arena, const char *name);

enum {
    MAP_MOST_COLUMNS = 12
};

/* Appends rows of cells, aligned. The last column is not padded, so names go there. */
void tt_map_print_grid(const char *const *cells, size_t rows, size_t columns, struct tt_bytes *out);

/* lines.c */

struct map_reading {
    struct tt_map_file *file;
    struct tt_arena scratch;
    struct tt_error *error;
    bool has_failed;
};

/* Sets an error at a line of the file, unless there is one already. */
void tt_map_stop(struct map_reading *reading, unsigned line, const char *format, ...) TT_PRINTF(3);

struct map_cursor {
    const char *at;
    unsigned line; /* the last one read */
};

struct map_line {
    const char *text; /* trimmed */
    unsigned number;
    size_t indent;
};

/* Returns false at the end of the text. */
bool tt_map_next_line(struct map_cursor *cursor, struct tt_arena *arena, struct map_line *line);
const char *tt_map_skip_blanks(const char *text);
/* A copy of `size` bytes, without blanks at either end. */
const char *tt_map_trim(struct tt_arena *arena, const char *text, size_t size);

#endif
