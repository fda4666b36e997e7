/* A node's object dictionary: each entry with its limits, and its value in RAM and in EEPROM. */
#ifndef TT_DEVICES_CANOPEN_DICTIONARY_H
#define TT_DEVICES_CANOPEN_DICTIONARY_H

#include <stdbool.h>

#include "base/bytes.h"
#include "devices/saved.h"

enum tt_co_kind {
    TT_CO_UNSIGNED,
    TT_CO_SIGNED,
    TT_CO_REAL,
    TT_CO_STRING
};

enum tt_co_flag {
    TT_CO_READ = 1,
    TT_CO_WRITE = 2,
    TT_CO_SETTING = 4, /* it is saved, and a test must leave it as it was */
    TT_CO_MAPPABLE = 8,
    TT_CO_LIMITED = 16,
    TT_CO_PLUS_NODE_ID = 32, /* of the initial value */
    TT_CO_HIDDEN = 64,       /* the node uses it, but no SDO reaches it */
    TT_CO_RW = TT_CO_READ | TT_CO_WRITE | TT_CO_SETTING
};

enum tt_co_set {
    TT_CO_LIVE,
    TT_CO_FACTORY,
    TT_CO_STORED,
    TT_CO_SPARE,  /* a second stored set */
    TT_CO_LOADED, /* a copy of the set that was asked for through 1011h */
    TT_CO_SET_COUNT
};

/* A line of a manual's table. */
struct tt_co_row {
    uint16_t index;
    uint8_t sub;
    const char *name;
    enum tt_co_kind kind;
    uint16_t size; /* in bytes; for a string, the most that can be written */
    unsigned flags;
    uint64_t initial;
    long double min, max; /* which holds any value of any kind exactly */
    int binding;          /* the model's own */
};

struct tt_co_value {
    uint64_t number; /* the bits that go on the wire */
    bool plus_node_id;
    struct tt_bytes text;
};

struct tt_co_entry {
    struct tt_co_row row;
    uint16_t served_index; /* where an SDO finds it; only a fault makes that another place */
    uint8_t served_sub;
    uint32_t gap_first, gap_last; /* reserved values within the limits; 0 if there are none */
    uint32_t choices[8];          /* if there are any, the only values that it takes */
    size_t choice_count;
    struct tt_co_value values[TT_CO_SET_COUNT];
};

/* A zeroed struct is empty; the owner calls tt_co_dictionary_free(). */
struct tt_co_dictionary {
    struct tt_co_entry *entries; /* in order of index and sub-index */
    size_t count;
    size_t capacity;
    bool has_moved_entry; /* one is served at another place than its own */
};

/* The entry has its initial value in every set. The pointer is valid until the next is added. */
struct tt_co_entry *tt_co_dictionary_add(struct tt_co_dictionary *dictionary,
                                         const struct tt_co_row *row);
void tt_co_dictionary_free(struct tt_co_dictionary *dictionary);

/* Where the entry is, or would be put. */
size_t tt_co_dictionary_position(const struct tt_co_dictionary *dictionary, unsigned index,
                                 unsigned sub);

/* NULL if there is none. */
struct tt_co_entry *tt_co_dictionary_find(const struct tt_co_dictionary *dictionary, unsigned index,
                                          unsigned sub);

/* Makes `set` the live values of the entries up to `last_index`. */
void tt_co_dictionary_recall(struct tt_co_dictionary *dictionary, enum tt_co_set set,
                             unsigned last_index, uint8_t node_id);

/* Appends a "LABEL.INDEX.SUB VALUE" line for each setting that has no binding. */
void tt_co_dictionary_describe(const struct tt_co_dictionary *dictionary, enum tt_co_set set,
                               const char *label, uint8_t node_id, struct tt_bytes *out);
/* Takes those lines back, and may overwrite the live set. Returns whether a value was new. */
bool tt_co_dictionary_load(struct tt_co_dictionary *dictionary, enum tt_co_set set,
                           const char *label, uint8_t node_id, struct tt_saved *saved);

/* Copies a setting's live value into a stored set. A COB-ID that is the default of `node_id` is
 * stored as one that follows the node id. */
void tt_co_entry_save(struct tt_co_entry *entry, enum tt_co_set set, uint8_t node_id);
void tt_co_entry_copy(struct tt_co_entry *entry, enum tt_co_set to, enum tt_co_set from);

/* Each sets the value in every set. */
void tt_co_entry_preset(struct tt_co_entry *entry, uint64_t number);
void tt_co_entry_preset_text(struct tt_co_entry *entry, const void *text, size_t size);

/* What the bits of a number of this entry mean. */
long double tt_co_entry_meaning(const struct tt_co_entry *entry, uint64_t number);

#endif
