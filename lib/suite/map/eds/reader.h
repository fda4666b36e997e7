/* What the files of the EDS reader share. Others include suite/map/file.h.
 *
 * sections.c splits the text. entry.c makes an entry of a section, with value.c for its default
 * and limits. objects.c gathers the entries into objects, and reader.c reads the rest.
 *
 * libinih is not used: it gives a key no line number, passes over empty sections, knows no
 * backslash, and takes its line length and comment rules from global variables. */
#ifndef TT_SUITE_MAP_EDS_READER_H
#define TT_SUITE_MAP_EDS_READER_H

#include "base/object_dictionary.h"
#include "suite/map/kind.h"

struct eds_key {
    const char *name;
    const char *value; /* trimmed, without a comment; never "" */
    unsigned line;
};

enum eds_part {
    EDS_OTHER,  /* [DeviceInfo] */
    EDS_OBJECT, /* [1018] */
    EDS_NAMES,  /* [1018Name] */
    EDS_ENTRY,  /* [1018sub1] */
};

struct eds_section {
    const char *name;
    unsigned line;
    enum eds_part part;
    uint16_t index;
    uint8_t sub_index;
    struct eds_key *keys;
    size_t key_count;
};

/* The first error is kept, so callers need not check each result. */
struct eds_reader {
    struct map_reading reading;
    struct eds_section *sections; /* sorted by index, part and sub-index; the others come first */
    size_t section_count;
};

/* sections.c */
void tt_eds_split(struct eds_reader *reader);
/* Each returns NULL if there is none. `section` may be NULL. */
const struct eds_section *tt_eds_section(const struct eds_reader *reader, const char *name);
const struct eds_key *tt_eds_key(struct eds_reader *reader, const struct eds_section *section,
                                 const char *name);
/* "" if the key is missing. */
const char *tt_eds_text(struct eds_reader *reader, const struct eds_section *section,
                        const char *name);

/* value.c */
/* A number from 0 to `most`; `otherwise` if the key is NULL. */
uint32_t tt_eds_number(struct eds_reader *reader, const struct eds_key *key, uint32_t most,
                       uint32_t otherwise);
/* A value of the entry's type. One that the type cannot hold is noted and left out. */
struct tt_object_value tt_eds_value(struct eds_reader *reader, const struct eds_key *key,
                                    const struct tt_object_entry *entry);
/* A value of a type with a size as a number, without the node id. */
double tt_eds_magnitude(const struct tt_object_entry *entry, const struct tt_object_value *value);

/* entry.c */
struct tt_object_entry tt_eds_read_entry(struct eds_reader *reader,
                                         const struct eds_section *section);
/* As CiA 301 spells it; NULL for a vendor's own type. */
const char *tt_eds_type_name(uint16_t data_type);
const char *tt_eds_access_name(const struct tt_object_entry *entry);

/* objects.c */
void tt_eds_read_objects(struct eds_reader *reader, struct tt_object_dictionary *dictionary);
/* Returns NULL if there is none. */
const struct tt_object *tt_eds_find(const struct tt_object_dictionary *dictionary, uint32_t index);

/* print.c */
void tt_eds_print(const struct tt_map_file *file, struct tt_bytes *out);

/* tables.c */
void tt_eds_fill(struct map_tables *tables);

#endif
