/* Chooses the modules for the cases that name none. */
#include <string.h>

#include "base/spelling.h"
#include "suite/map/gsd/station.h"

static bool fit_named(struct gsd_reader *reader, struct gsd_station *station, const char *id)
{
    const struct tt_slave_description *slave = station->slave;
    struct tt_bytes known = {0};
    struct tt_bytes suggestion = {0};

    for (size_t i = 0; i < slave->module_count; i++) {
        if (strcmp(slave->modules[i].slug, id) != 0)
            continue;
        if (!slave->modules[i].is_preset)
            tt_gsd_fit(station, &slave->modules[i]);
        return true;
    }
    for (size_t i = 0; i < slave->module_count; i++)
        tt_bytes_printf(&known, " %s", slave->modules[i].slug);
    tt_spelling_suggest(&suggestion, id, tt_bytes_text(&known));
    tt_error_set(reader->reading.error, "--map-modules: %s has no module %s%s", slave->path,
                 tt_map_quote(reader->reading.file, id), tt_bytes_text(&suggestion));
    tt_bytes_free(&known);
    tt_bytes_free(&suggestion);
    return tt_error_hint(reader->reading.error, "`telltale check` with --map lists their ids.");
}

static bool fit_listed(struct gsd_reader *reader, struct gsd_station *station, const char *ids)
{
    do {
        size_t length = strcspn(ids, ",");

        if (!fit_named(reader, station, tt_map_trim(&reader->reading.scratch, ids, length)))
            return false;
        ids += length;
    } while (*ids++);
    return !tt_gsd_excess(station) ||
           tt_error_set(reader->reading.error, "--map-modules: together, these exceed %s of %s",
                        tt_gsd_excess(station), station->slave->path);
}

static int score_of(const struct gsd_station *station)
{
    if (!station->module_count || tt_gsd_excess(station))
        return 0;
    return 1 + (station->input_size ? 2 : 0) + (station->output_size ? 1 : 0);
}

static void fit_best(struct gsd_reader *reader, struct gsd_station *best)
{
    const struct tt_slave_description *slave = best->slave;

    *best = tt_gsd_station_with(slave, NULL);
    for (const struct tt_slave_module *module = slave->modules;
         module < slave->modules + slave->module_count; module++) {
        const struct gsd_station station = tt_gsd_station_with(slave, module);

        if (score_of(&station) > score_of(best))
            *best = station;
        if (tt_gsd_excess(&station))
            tt_map_note(reader->reading.file, "Line %u: the module exceeds %s, and is not tested.",
                        module->line, tt_gsd_excess(&station));
    }
    if (!score_of(best))
        tt_map_stop(&reader->reading, slave->modules->line,
                    "no module is within the station's own limits, such as Max_Input_Len");
}

void tt_gsd_choose(struct gsd_reader *reader, const char *ids)
{
    struct tt_map_file *file = reader->reading.file;
    struct gsd_station *station = tt_arena_allocate(&file->arena, sizeof(*station));

    *station = tt_gsd_station(file->slave);
    file->station = station;
    if (ids) {
        reader->reading.has_failed = !fit_listed(reader, station, ids);
    } else {
        fit_best(reader, station);
        if (file->slave->max_modules > 1)
            tt_map_note(file,
                        "Each module is tried %s. If the station takes only those that are "
                        "plugged in, name them with --map-modules.",
                        file->slave->slot_count ? "in its first slot" : "alone");
    }
    tt_map_note(file, "Cases that name no module use the configuration %s.",
                tt_map_hex(&file->arena, station->configuration.data, station->configuration.size));
}
