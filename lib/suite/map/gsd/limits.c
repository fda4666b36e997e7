/* The limits of a modular station, and the mixes of modules that come closest to each. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "suite/map/gsd/station.h"

enum {
    LARGEST_AMOUNT = 2 * GSD_MOST_DATA
};

const char *tt_gsd_limit_keyword(enum gsd_limit limit)
{
    static const char keywords[GSD_LIMITS][24] = {"Max_Module", "Max_Input_Len", "Max_Output_Len",
                                                  "Max_Data_Len", "Max_User_Prm_Data_Len"};

    return keywords[limit];
}

static size_t most_of(const struct tt_slave_description *slave, enum gsd_limit limit)
{
    const size_t limits[GSD_LIMITS] = {slave->max_modules, slave->max_input_size,
                                       slave->max_output_size, slave->max_data_size,
                                       slave->max_parameter_size};

    return limits[limit];
}

static size_t amount_of(const struct gsd_station *station, enum gsd_limit limit)
{
    const size_t amounts[GSD_LIMITS] = {
        station->module_count, station->input_size, station->output_size,
        station->input_size + station->output_size, station->parameters.size};

    return amounts[limit];
}

static bool fits_frames(const struct gsd_station *station)
{
    return !station->overflows && station->input_size <= GSD_MOST_DATA &&
           station->output_size <= GSD_MOST_DATA;
}

static const char *excess_apart_from(const struct gsd_station *station, enum gsd_limit ignored)
{
    for (enum gsd_limit limit = 0; limit < GSD_LIMITS; limit++) {
        if (limit != ignored && amount_of(station, limit) > most_of(station->slave, limit))
            return tt_gsd_limit_keyword(limit);
    }
    return fits_frames(station) ? NULL : "the length of a frame";
}

const char *tt_gsd_excess(const struct gsd_station *station)
{
    return station->lacks_slot ? "SlotDefinition" : excess_apart_from(station, GSD_LIMITS);
}

/* How much of the other limits a station uses up. */
static double load_of(const struct gsd_station *station, enum gsd_limit ignored)
{
    double load = 0;

    for (enum gsd_limit limit = 0; limit < GSD_LIMITS; limit++) {
        double room = (double)most_of(station->slave, limit) + 1;

        if (limit != ignored)
            load += (double)amount_of(station, limit) / room;
    }
    return load;
}

/* Adds each module to a station. `lightest` keeps, for each amount, the one with most room left. */
static void grow(struct gsd_station *lightest, const struct gsd_station *from, enum gsd_limit limit)
{
    const struct tt_slave_description *slave = from->slave;

    for (size_t i = 0; i < slave->module_count; i++) {
        struct gsd_station next = *from;

        tt_gsd_fit(&next, &slave->modules[i]);

        size_t amount = amount_of(&next, limit);

        if (slave->modules[i].is_preset || amount == amount_of(from, limit) ||
            excess_apart_from(&next, limit))
            continue;
        if (!lightest[amount].slave || load_of(&next, limit) < load_of(&lightest[amount], limit))
            lightest[amount] = next;
    }
}

/* Where one module too many always breaks another limit as well, it is still worth a try. */
static struct gsd_station overfill(const struct gsd_station *full)
{
    const struct tt_slave_description *slave = full->slave;

    for (size_t i = 0; slave && i < slave->module_count; i++) {
        struct gsd_station next = *full;

        tt_gsd_fit(&next, &slave->modules[i]);
        if (!slave->modules[i].is_preset && fits_frames(&next))
            return next;
    }
    return (struct gsd_station){0};
}

/* Two modules together may have the same bytes as a third, and a slave cannot tell them apart. */
static bool equals_one_module(const struct gsd_station *station, const struct gsd_station *bare)
{
    const struct tt_slave_description *slave = bare->slave;
    const struct gsd_bytes *all = &station->configuration;

    for (size_t i = 0; i < slave->module_count; i++) {
        const struct tt_slave_module *module = &slave->modules[i];
        size_t at = bare->configuration.size;

        if (all->size == at + module->configuration_size &&
            memcmp(all->data + at, module->configuration, module->configuration_size) == 0)
            return true;
    }
    return false;
}

struct gsd_edge tt_gsd_edge(const struct tt_slave_description *slave, enum gsd_limit limit)
{
    const struct gsd_station bare = tt_gsd_station(slave);
    size_t most = most_of(slave, limit);
    struct gsd_edge edge = {0};

    /* Slots allow only some mixes. */
    if (slave->slot_count || tt_gsd_excess(&bare))
        return edge;

    struct gsd_station *lightest = tt_allocate((LARGEST_AMOUNT + 1) * sizeof(*lightest));

    lightest[amount_of(&bare, limit)] = bare;
    for (size_t amount = 0; amount <= LARGEST_AMOUNT && !edge.beyond.slave; amount++) {
        if (!lightest[amount].slave)
            continue;
        if (amount > most) {
            edge.beyond = lightest[amount];
        } else {
            edge.within = lightest[amount];
            grow(lightest, &edge.within, limit);
        }
    }
    free(lightest);
    if (limit == GSD_MODULES && !edge.beyond.slave && edge.within.module_count == most)
        edge.beyond = overfill(&edge.within);
    /* A single module has a case of its own, or a note that it exceeds the limit. */
    if (edge.within.module_count <= bare.module_count + 1)
        edge.within = (struct gsd_station){0};
    if (edge.beyond.module_count <= bare.module_count + 1 || equals_one_module(&edge.beyond, &bare))
        edge.beyond = (struct gsd_station){0};
    return edge;
}
