/* The state of a unit that serves a register map, shared by the files of this folder. */
#ifndef TT_DEVICES_MODBUS_MAP_UNIT_H
#define TT_DEVICES_MODBUS_MAP_UNIT_H

#include "base/arena.h"
#include "base/register_map.h"
#include "devices/common/modbus_defects.h"

enum {
    MAP_LONGEST_ENTRY = 125
};

/* One entry of the map. Raw values are long doubles, which hold any 64-bit integer. */
struct map_point {
    struct tt_register entry;
    long double lowest, highest; /* raw: the map's limits, or else the type's */
    double phase;                /* where a read-only value is in its swing */
    uint16_t *words;             /* as on the wire */
};

/* What Modbus leaves to the device. The seed decides. */
struct map_habits {
    bool measurements_move;
    bool refuses_partial_reads;
    bool takes_partial_writes;
    bool write_only_reads_zero;
};

struct map_unit {
    struct tt_arena arena; /* holds the words */
    struct tt_device *device;
    struct tt_modbus_profile profile;
    struct tt_modbus_server server;
    struct map_habits habits;
    struct map_point *points; /* in the map's order */
    size_t point_count;

    /* For defects.c alone. */
    const struct tt_defect *defect;
    struct map_point *victim;
};

/* builtin.c */
extern const struct tt_register_map tt_map_unit_builtin;

/* values.c: numbers only, except for tt_map_point_init(). */
void tt_map_point_init(struct map_point *point, const struct tt_register *entry,
                       struct tt_arena *arena, struct tt_random *random);
long double tt_map_point_decode(const struct map_point *point, const uint16_t *words);
void tt_map_point_encode(const struct map_point *point, long double raw, uint16_t *words);
/* Sets the words to a plausible value for that time. */
void tt_map_point_measure(struct map_point *point, uint64_t now_us);
/* Whether the limits allow the value; any string is allowed. */
bool tt_map_point_allows(const struct map_point *point, const uint16_t *words);

/* registers.c */
extern const struct tt_modbus_profile tt_map_unit_profile;

/* mutants.c */
void tt_map_unit_offer_mutants(struct map_unit *unit);

/* defects.c */
enum {
    MAP_DEFECT_COUNT = 19 + TT_MODBUS_DEFECT_COUNT
};
extern const struct tt_defect tt_map_unit_defects[];
void tt_map_unit_install_defect(struct map_unit *unit, const struct tt_defect *defect);

#endif
