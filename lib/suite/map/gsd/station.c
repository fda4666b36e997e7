#include "suite/map/gsd/station.h"

#include <string.h>

static void append(struct gsd_station *station, struct gsd_bytes *bytes, const uint8_t *data,
                   size_t size)
{
    if (bytes->size + size > sizeof(bytes->data)) {
        station->overflows = true;
        return;
    }
    memcpy(bytes->data + bytes->size, data, size);
    bytes->size += size;
}

void tt_gsd_fit(struct gsd_station *station, const struct tt_slave_module *module)
{
    append(station, &station->configuration, module->configuration, module->configuration_size);
    append(station, &station->parameters, module->parameters, module->parameter_size);
    station->overflows |= station->parameters.size > GSD_MOST_PARAMETERS;
    station->module_count++;
    station->input_size += module->input_size;
    station->output_size += module->output_size;
}

struct gsd_station tt_gsd_station(const struct tt_slave_description *slave)
{
    struct gsd_station station = {.slave = slave};

    append(&station, &station.parameters, slave->parameters, slave->parameter_size);
    for (size_t i = 0; i < slave->module_count; i++) {
        if (slave->modules[i].is_preset)
            tt_gsd_fit(&station, &slave->modules[i]);
    }
    return station;
}

struct gsd_station tt_gsd_station_with(const struct tt_slave_description *slave,
                                       const struct tt_slave_module *module)
{
    struct gsd_station station = tt_gsd_station(slave);
    bool is_added = module && !module->is_preset;

    if (is_added && !slave->slot_count)
        tt_gsd_fit(&station, module);
    for (size_t i = 0; i < slave->slot_count; i++) {
        const struct tt_slave_module *fitted =
            is_added && module->slot == i + 1 ? module : slave->slots[i];

        if (fitted && !fitted->is_preset)
            tt_gsd_fit(&station, fitted);
    }
    station.lacks_slot = is_added && slave->slot_count && !module->slot;
    return station;
}
