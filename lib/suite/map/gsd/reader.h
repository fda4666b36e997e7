/* What the files of the GSD reader share. Others include suite/map/file.h.
 *
 * statements.c splits the text. parameters.c works out default parameter bytes, modules.c reads
 * the modules, slots.c their slots, and reader.c the rest. station.c, limits.c and choose.c
 * combine modules. */
#ifndef TT_SUITE_MAP_GSD_READER_H
#define TT_SUITE_MAP_GSD_READER_H

#include "base/slave_description.h"
#include "suite/map/kind.h"

enum {
    GSD_MOST_DATA = 244,       /* of inputs, outputs, configuration or diagnosis */
    GSD_MOST_PARAMETERS = 237, /* of user parameters */
};

/* KEYWORD(ARGUMENT) = VALUE, where all but the keyword may be "". */
struct gsd_statement {
    const char *keyword;
    const char *argument;
    const char *value;
    unsigned line;
};

struct gsd_block {
    struct gsd_statement *statements;
    size_t count;
};

/* The first error is kept, so callers need not check each result. */
struct gsd_reader {
    struct map_reading reading;
    unsigned first_line;       /* of #Profibus_DP */
    struct gsd_block station;  /* what is in none of the blocks below */
    struct gsd_block *modules; /* each starts with its Module */
    size_t module_count;
    struct gsd_block *definitions; /* each starts with its ExtUserPrmData */
    size_t definition_count;
    const struct gsd_block **numbered; /* the definitions by their number, once one is needed */
};

struct gsd_bytes {
    uint8_t data[GSD_MOST_DATA];
    size_t size;
};

/* statements.c */
void tt_gsd_split(struct gsd_reader *reader);
bool tt_gsd_is(const struct gsd_statement *statement, const char *keyword);
/* Returns NULL if the block has none. */
const struct gsd_statement *tt_gsd_find(const struct gsd_block *block, const char *keyword);

/* values.c: those with `at` read from there, and move it on. */
int64_t tt_gsd_take_number(struct gsd_reader *reader, const struct gsd_statement *statement,
                           const char **at, int64_t least, int64_t most);
const char *tt_gsd_take_text(struct gsd_reader *reader, const struct gsd_statement *statement,
                             const char **at);
/* Reads all of `text`. */
struct gsd_bytes tt_gsd_bytes(struct gsd_reader *reader, const struct gsd_statement *statement,
                              const char *text);
/* The value of a keyword, from 0 to `most`; `otherwise` if it is missing or has no value. */
size_t tt_gsd_number(struct gsd_reader *reader, const struct gsd_block *block, const char *keyword,
                     size_t most, size_t otherwise);
/* A copy that lives as long as the file. */
const uint8_t *tt_gsd_keep(struct gsd_reader *reader, const struct gsd_bytes *bytes);

/* parameters.c: the bytes of a block's Ext_User_Prm_Data_Const and _Ref. */
struct gsd_bytes tt_gsd_parameters(struct gsd_reader *reader, const struct gsd_block *block);

/* modules.c */
void tt_gsd_read_modules(struct gsd_reader *reader, struct tt_slave_description *slave);

/* slots.c: `modules` are the slave's. */
void tt_gsd_read_slots(struct gsd_reader *reader, struct tt_slave_description *slave,
                       struct tt_slave_module *modules);

/* print.c */
void tt_gsd_print(const struct tt_map_file *file, struct tt_bytes *out);

/* tables.c */
void tt_gsd_fill(struct map_tables *tables);

#endif
