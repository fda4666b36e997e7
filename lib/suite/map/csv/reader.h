/* What the files of the register map reader share. Others include suite/map/file.h.
 *
 * split.c splits the text into cells. header.c picks the separator and finds the columns.
 * row.c makes a register of each row, with address.c, number.c and words.c.
 * index.c sorts the registers, rejects overlaps and gives them slugs. */
#ifndef TT_SUITE_MAP_CSV_READER_H
#define TT_SUITE_MAP_CSV_READER_H

#include "base/register_map.h"
#include "suite/map/kind.h"

struct map_cell {
    const char *text; /* trimmed; never NULL */
    unsigned line, column;
};

struct map_row {
    struct map_cell *cells; /* at least one is not empty */
    size_t count;
    bool is_comment; /* starts with an unquoted '#' */
};

struct map_sheet {
    struct map_row *rows;
    size_t count;
    struct map_cell bad_quote; /* where the rows stop short; its line is 0 if they do not */
};

/* In the order in which they claim columns: "type" may be a type or a table. */
enum map_field {
    MAP_ADDRESS,
    MAP_NAME,
    MAP_TYPE,
    MAP_TABLE,
    MAP_ACCESS,
    MAP_MIN,
    MAP_MAX,
    MAP_SCALE,
    MAP_UNIT,
    MAP_ORDER,
    MAP_FIELD_COUNT,
};

/* What a column's heading says about its cells. */
enum map_meaning {
    MAP_PLAIN,
    MAP_NUMBERED,       /* "register": may count from 0 or from 1 */
    MAP_FUNCTION_CODES, /* tables, by the function that reaches them */
    MAP_YES_WRITABLE,
    MAP_YES_READ_ONLY,
};

struct map_column {
    const struct map_cell *heading; /* NULL if the map lacks the field */
    size_t index;
    enum map_meaning meaning;
    bool says_hex;
};

enum map_base {
    MAP_BASE_UNKNOWN,
    MAP_BASE_0,
    MAP_BASE_1,
    MAP_BASE_MODICON
};

struct map_entry {
    struct tt_register value;
    struct map_cell address; /* for errors */
};

struct map_reader {
    struct tt_map_file *file;
    struct tt_arena scratch;
    struct tt_error *error;

    enum map_base base;
    enum tt_register_table default_table; /* 0 for none */
    bool table_by_access;
    enum tt_register_order default_order;
    bool order_was_given;

    char separator;
    char decimal_mark;     /* '.' or ',' if the file shows which it uses, else 0 */
    bool has_address_zero; /* so it cannot be numbered from 1 */
    bool marks_references; /* it has the likes of 4x0001, so 0x0010 is a coil and not hex */
    const struct map_row *header;
    struct map_column columns[MAP_FIELD_COUNT];
    struct map_row *rows; /* those that describe registers */
    size_t row_count;
};

/* error.c */
/* Sets an error at the cell's place, and returns false. */
bool tt_map_fail(struct map_reader *reader, const struct map_cell *cell, const char *format, ...)
    TT_PRINTF(3);

/* split.c */
struct map_sheet tt_map_split(struct tt_arena *arena, const char *text, char separator);

/* header.c */
/* Sets the reader's separator, header, columns and rows. */
bool tt_map_find_rows(struct map_reader *reader, const char *text);
/* A field that is missing, or holds a filler such as "-", has the text "". */
struct map_cell tt_map_cell(const struct map_reader *reader, const struct map_row *row,
                            enum map_field field);

/* words.c: each reader returns false for a word that it does not know. */
enum {
    MAP_KEY_SIZE = 48
};
struct map_key {
    char text[MAP_KEY_SIZE];
};
/* The letters and digits of `text`, in lower case, up to any bracket. */
struct map_key tt_map_key(const char *text);
/* The place of `key` in a list of words with spaces between them, or -1. */
int tt_map_find_word(const char *words, const char *key);
bool tt_map_read_table(const char *text, enum map_meaning meaning, enum tt_register_table *table);
bool tt_map_read_access(const char *text, enum map_meaning meaning,
                        enum tt_register_access *access);
bool tt_map_read_order(const char *text, enum tt_register_order *order);
/* Sets the type, count and length. A struct code such as ">f" also sets the order. */
bool tt_map_read_type(const char *text, struct tt_register *value, bool *has_order);
/* The spellings of the documented format. A string's type is "string", without its length. */
const char *tt_map_table_name(enum tt_register_table table);
const char *tt_map_type_name(enum tt_register_type type);
const char *tt_map_access_name(enum tt_register_access access);
const char *tt_map_order_name(enum tt_register_order order);

/* number.c */
struct map_spelling {
    char text[64];
};
/* Spells the minus sign '-', and a space or apostrophe between thousands '_'. */
struct map_spelling tt_map_respell(const char *text);
void tt_map_find_decimal_mark(struct map_reader *reader);
bool tt_map_read_number(struct map_reader *reader, const struct map_cell *cell, const char *what,
                        double *value);

/* address.c */
/* Notes what the addresses, taken together, say about each one. */
void tt_map_survey_addresses(struct map_reader *reader);
/* Sets the address. A reference such as 40001 also sets the table, or must agree with it. */
bool tt_map_read_address(struct map_reader *reader, const struct map_cell *cell,
                         struct tt_register *value);

/* row.c */
bool tt_map_read_row(struct map_reader *reader, const struct map_row *row, struct map_entry *entry);

/* index.c: fills the file's map. */
bool tt_map_index(struct map_reader *reader, struct map_entry *entries, size_t count);

/* print.c */
void tt_map_print_registers(const struct tt_map_file *file, struct tt_bytes *out);

#endif
