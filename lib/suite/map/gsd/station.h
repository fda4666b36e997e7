/* A slave with some of its modules fitted, as a master is configured for it. */
#ifndef TT_SUITE_MAP_GSD_STATION_H
#define TT_SUITE_MAP_GSD_STATION_H

#include "suite/map/gsd/reader.h"

struct gsd_station {
    const struct tt_slave_description *slave;
    struct gsd_bytes configuration;
    struct gsd_bytes parameters;
    size_t module_count;
    size_t input_size, output_size;
    bool overflows;  /* a frame, so the bytes above are incomplete */
    bool lacks_slot; /* for the module that it was meant to have */
};

enum gsd_limit {
    GSD_MODULES,
    GSD_INPUTS,
    GSD_OUTPUTS,
    GSD_DATA,
    GSD_PARAMETERS,
    GSD_LIMITS
};

/* The stations on either side of a limit. One that does not exist has no modules. */
struct gsd_edge {
    struct gsd_station within, beyond;
};

/* station.c */

/* With its preset modules alone. */
struct gsd_station tt_gsd_station(const struct tt_slave_description *slave);
void tt_gsd_fit(struct gsd_station *station, const struct tt_slave_module *module);
/* With this module, which may be NULL, and the default of each other slot. */
struct gsd_station tt_gsd_station_with(const struct tt_slave_description *slave,
                                       const struct tt_slave_module *module);

/* limits.c */

const char *tt_gsd_limit_keyword(enum gsd_limit limit);
/* The keyword of the first limit that the station exceeds; NULL if there is none. */
const char *tt_gsd_excess(const struct gsd_station *station);
struct gsd_edge tt_gsd_edge(const struct tt_slave_description *slave, enum gsd_limit limit);

/* choose.c */

/* Sets the file's `station`: with the modules that `ids` lists, or, if that is NULL, with the one
 * that lets the most be tested. */
void tt_gsd_choose(struct gsd_reader *reader, const char *ids);

#endif
