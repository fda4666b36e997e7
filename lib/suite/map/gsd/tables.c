/* The tables that a GSD gives a generic suite. docs/devices/profibus-dp.md lists the columns. */
#include <string.h>

#include "suite/map/gsd/station.h"
#include "suite/map/tables.h"

enum {
    WIDEST_IDENTIFIER = 0x7F, /* 16 words in each direction */
    WIDEST_SIZE = 32,
};

static void set_hex(const struct map_tables *tables, struct tt_node *row, const char *column,
                    const struct gsd_bytes *bytes)
{
    tt_map_set(tables, row, column, "%s",
               tt_map_hex(tables->loader->arena, bytes->data, bytes->size));
}

/* Bytes that count on from `first` by `step`. */
static void set_series(const struct map_tables *tables, struct tt_node *row, const char *column,
                       size_t size, uint8_t first, uint8_t step)
{
    struct gsd_bytes bytes = {.size = size < GSD_MOST_DATA ? size : GSD_MOST_DATA};

    for (size_t i = 0; i < bytes.size; i++)
        bytes.data[i] = (uint8_t)(first + i * step);
    set_hex(tables, row, column, &bytes);
}

static struct tt_node *row_of(const struct map_tables *tables, const struct gsd_station *station)
{
    struct tt_node *row = tt_map_new_row(tables);

    set_hex(tables, row, "parameters", &station->parameters);
    set_hex(tables, row, "configuration", &station->configuration);
    tt_map_set(tables, row, "input-size", "%zu", station->input_size);
    tt_map_set(tables, row, "output-size", "%zu", station->output_size);
    tt_map_set(tables, row, "parameter-size", "%zu", station->parameters.size);
    tt_map_set(tables, row, "inputs", "%s", "");
    if (station->input_size)
        tt_map_set(tables, row, "inputs", "{?input-data:bytes%zu}", station->input_size);
    set_series(tables, row, "outputs", station->output_size, 0, 0);
    return row;
}

static void set_delay(const struct map_tables *tables, struct tt_node *row,
                      const struct tt_slave_description *slave)
{
    const char *bits = NULL;

    for (size_t i = slave->rate_count; i-- > 0;) {
        const struct tt_slave_rate *rate = &slave->rates[i];

        if (!rate->max_tsdr_bits) {
            bits = NULL;
            break;
        }
        bits = bits ? tt_arena_printf(tables->loader->arena, "if(baud <= %u, %u, %s)", rate->baud,
                                      rate->max_tsdr_bits, bits)
                    : tt_arena_printf(tables->loader->arena, "%u", rate->max_tsdr_bits);
    }
    tt_map_set(tables, row, "max-tsdr", "%s", bits ? bits : "false");
}

static const struct tt_node *slave_row(const struct map_tables *tables,
                                       const struct gsd_station *station)
{
    const struct tt_slave_description *slave = station->slave;
    struct tt_node *row = row_of(tables, station);
    struct gsd_bytes padded = station->parameters;
    size_t outputs = station->output_size;

    tt_map_set(tables, row, "ident", "0x%04X", slave->ident);
    tt_map_set(tables, row, "max-diagnosis", "%zu", slave->max_diagnosis_size);
    tt_map_set(tables, row, "max-parameters", "%zu", slave->max_parameter_size);
    tt_map_set_flag(tables, row, "modular", slave->is_modular || slave->module_count > 1);
    tt_map_set_flag(tables, row, "sync", slave->has_sync);
    tt_map_set_flag(tables, row, "freeze", slave->has_freeze);
    tt_map_set_flag(tables, row, "set-address", slave->has_set_address);
    tt_map_set_flag(tables, row, "fail-safe", slave->has_fail_safe);
    set_delay(tables, row, slave);
    /* More inputs than the slave can have, however loosely it compares identifiers. */
    set_series(tables, row, "misfit", slave->max_input_size / WIDEST_SIZE + 1, WIDEST_IDENTIFIER,
               0);
    set_series(tables, row, "pattern", outputs, 0x01, 1);
    set_series(tables, row, "other-pattern", outputs, 0x02, 3);
    set_series(tables, row, "short-outputs", outputs ? outputs - 1 : 0, 0, 0);
    padded.size = slave->max_parameter_size + 1;
    set_hex(tables, row, "long-parameters", &padded);
    return row;
}

static void add_module(const struct map_tables *tables, struct tt_node *rows,
                       const struct gsd_station *station, const struct tt_slave_module *module)
{
    struct tt_node *row = row_of(tables, station);

    tt_map_set(tables, row, "label", "%s", module->name);
    tt_map_set(tables, row, "ref", "GSD line %u", module->line);
    tt_node_add(tables->loader->arena, rows, tt_map_text(tables, "%s", module->slug), row);
}

static void add_modules(const struct map_tables *tables, struct tt_node *rows,
                        const struct tt_slave_description *slave)
{
    for (size_t i = 0; i < slave->module_count; i++) {
        const struct gsd_station station = tt_gsd_station_with(slave, &slave->modules[i]);

        if (!tt_gsd_excess(&station))
            add_module(tables, rows, &station, &slave->modules[i]);
    }
}

static void add_limit(const struct map_tables *tables, struct tt_node *rows,
                      const struct gsd_station *station, enum gsd_limit limit, bool fits)
{
    struct tt_arena *arena = tables->loader->arena;
    const char *keyword = tt_gsd_limit_keyword(limit);

    if (!station->module_count)
        return;

    struct tt_node *row = row_of(tables, station);
    const char *name =
        tt_arena_printf(arena, "%s-%s", fits ? "within" : "beyond", tt_map_slug(arena, keyword));

    tt_map_set(tables, row, "keyword", "%s", keyword);
    tt_map_set_flag(tables, row, "fits", fits);
    tt_node_set(arena, rows, name, row);
}

static void add_limits(const struct map_tables *tables, struct tt_node *rows,
                       const struct tt_slave_description *slave)
{
    for (enum gsd_limit limit = 0; limit < GSD_LIMITS; limit++) {
        const struct gsd_edge edge = tt_gsd_edge(slave, limit);

        add_limit(tables, rows, &edge.within, limit, true);
        add_limit(tables, rows, &edge.beyond, limit, false);
    }
}

static void add_rates(const struct map_tables *tables, struct tt_node *rows,
                      const struct tt_slave_description *slave)
{
    for (size_t i = 0; i < slave->rate_count && slave->finds_baud; i++) {
        struct tt_node *row = tt_map_new_row(tables);

        tt_map_set(tables, row, "baud", "%u", slave->rates[i].baud);
        tt_node_add(tables->loader->arena, rows, tt_map_text(tables, "%u", slave->rates[i].baud),
                    row);
    }
}

void tt_gsd_fill(struct map_tables *tables)
{
    const struct tt_map_file *file = tables->file;
    struct tt_node *slaves = tt_map_new_row(tables);
    struct tt_node *modules = tt_map_new_row(tables);
    struct tt_node *limits = tt_map_new_row(tables);
    struct tt_node *rates = tt_map_new_row(tables);
    struct tt_node *facts = tt_map_new_row(tables);

    if (file) {
        tt_node_set(tables->loader->arena, slaves, "slave", slave_row(tables, file->station));
        add_rates(tables, rates, file->slave);
    }
    if (file && !tables->loader->suite->map_options.modules) {
        add_modules(tables, modules, file->slave);
        add_limits(tables, limits, file->slave);
    }
    tt_map_add_table(tables, "slaves", slaves);
    tt_map_add_table(tables, "map-modules", modules);
    tt_map_add_table(tables, "map-limits", limits);
    tt_map_add_table(tables, "map-rates", rates);
    tt_map_set(tables, facts, "ident", "%d", file ? file->slave->ident : -1);
    tt_map_substitute(tables, "map", facts);
}
