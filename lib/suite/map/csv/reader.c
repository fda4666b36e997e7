#include "suite/map/csv/reader.h"

#include <string.h>

#include "suite/map/csv/tables.h"

static bool refuse_option(struct map_reader *reader, const char *option, const char *value,
                          const char *choices)
{
    return tt_error_set(reader->error, "%s takes %s, not %s", option, choices,
                        tt_map_quote(reader->file, value));
}

static bool read_options(struct map_reader *reader, const struct tt_map_options *options)
{
    if (options->base) {
        reader->base = MAP_BASE_0 + tt_map_find_word("0 1 modicon", options->base);
        if (reader->base == MAP_BASE_UNKNOWN)
            return refuse_option(reader, "--map-base", options->base, "0, 1 or modicon");
    }
    reader->table_by_access = options->table && strcmp(options->table, "by-access") == 0;
    if (options->table && !reader->table_by_access &&
        !tt_map_read_table(options->table, MAP_PLAIN, &reader->default_table)) {
        return refuse_option(reader, "--map-table", options->table,
                             "holding, input, coil, discrete or by-access");
    }
    reader->order_was_given = options->order != NULL;
    if (options->order && !tt_map_read_order(options->order, &reader->default_order))
        return refuse_option(reader, "--map-order", options->order, "abcd, cdab, badc or dcba");
    return true;
}

static bool read_registers(struct map_reader *reader)
{
    struct map_entry *entries =
        tt_arena_allocate(&reader->scratch, reader->row_count * sizeof(*entries));

    tt_map_find_decimal_mark(reader);
    tt_map_survey_addresses(reader);
    for (size_t i = 0; i < reader->row_count; i++) {
        if (!tt_map_read_row(reader, &reader->rows[i], &entries[i]))
            return false;
    }
    return tt_map_index(reader, entries, reader->row_count);
}

static bool read_map(struct tt_map_file *file, const struct tt_map_options *options,
                     struct tt_error *error)
{
    struct map_reader reader = {.file = file, .error = error};
    bool is_read = read_options(&reader, options) && tt_map_find_rows(&reader, file->text) &&
                   read_registers(&reader);

    tt_arena_clear(&reader.scratch);
    return is_read;
}

const struct tt_map_kind tt_map_kind_registers = {
    .name = "registers",
    .keys = "kind allow guarded",
    .read = read_map,
    .print = tt_map_print_registers,
    .fill = tt_map_fill_registers,
};
