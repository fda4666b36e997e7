/* Reads the general station description of a PROFIBUS DP slave. */
#include "suite/map/gsd/reader.h"

#include "suite/map/gsd/station.h"

enum {
    STANDARD_DIAGNOSIS = 6,
    INTERVAL_UNIT_US = 100
};

static size_t number_of(struct gsd_reader *reader, const char *keyword, size_t most,
                        size_t otherwise)
{
    return tt_gsd_number(reader, &reader->station, keyword, most, otherwise);
}

static bool flag_of(struct gsd_reader *reader, const char *keyword)
{
    return number_of(reader, keyword, 1, 0);
}

static const char *text_of(struct gsd_reader *reader, const char *keyword)
{
    const struct gsd_statement *statement = tt_gsd_find(&reader->station, keyword);
    const char *at = statement ? statement->value : "";

    return tt_gsd_take_text(reader, statement, &at);
}

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static void read_rates(struct gsd_reader *reader, struct tt_slave_description *slave)
{
    static const struct {
        const char *name;
        uint32_t baud;
    } known[] = {{"9.6", 9600},    {"19.2", 19200},   {"31.25", 31250}, {"45.45", 45450},
                 {"93.75", 93750}, {"187.5", 187500}, {"500", 500000},  {"1.5M", 1500000},
                 {"3M", 3000000},  {"6M", 6000000},   {"12M", 12000000}};
    struct tt_arena *scratch = &reader->reading.scratch;
    struct tt_slave_rate *rates = NULL;

    for (size_t i = 0; i < TT_COUNT(known); i++) {
        const char *delay = tt_arena_printf(scratch, "MaxTsdr_%s", known[i].name);

        if (flag_of(reader, tt_arena_printf(scratch, "%s_supp", known[i].name)))
            *TT_APPEND(&reader->reading.file->arena, rates, slave->rate_count) =
                (struct tt_slave_rate){known[i].baud,
                                       (uint16_t)number_of(reader, delay, UINT16_MAX, 0)};
    }
    slave->rates = rates;
}

static void read_station(struct gsd_reader *reader, struct tt_slave_description *slave)
{
    const struct gsd_statement *type = tt_gsd_find(&reader->station, "Station_Type");
    size_t ident = number_of(reader, "Ident_Number", UINT16_MAX, SIZE_MAX);

    if (type && flag_of(reader, "Station_Type"))
        tt_map_stop(&reader->reading, type->line, "this is the GSD of a master, not of a slave");
    if (ident == SIZE_MAX)
        tt_map_stop(&reader->reading, reader->first_line, "this station has no Ident_Number");
    slave->ident = (uint16_t)ident;
    slave->vendor_name = text_of(reader, "Vendor_Name");
    slave->model_name = text_of(reader, "Model_Name");
    slave->revision = text_of(reader, "Revision");
    slave->finds_baud = flag_of(reader, "Auto_Baud_supp");
    slave->has_freeze = flag_of(reader, "Freeze_Mode_supp");
    slave->has_sync = flag_of(reader, "Sync_Mode_supp");
    slave->has_set_address = flag_of(reader, "Set_Slave_Add_supp");
    slave->has_fail_safe = flag_of(reader, "Fail_Safe");
    slave->has_dpv1 = flag_of(reader, "DPV1_Slave");
    slave->is_modular = flag_of(reader, "Modular_Station");
    slave->min_interval_us =
        (uint32_t)number_of(reader, "Min_Slave_Intervall", UINT16_MAX, 0) * INTERVAL_UNIT_US;
    slave->max_diagnosis_size = larger(
        number_of(reader, "Max_Diag_Data_Len", GSD_MOST_DATA, GSD_MOST_DATA), STANDARD_DIAGNOSIS);
    read_rates(reader, slave);
}

/* User_Prm_Data is for older tools. The extended keywords replace it. */
static void read_parameters(struct gsd_reader *reader, struct tt_slave_description *slave)
{
    const struct gsd_statement *plain = tt_gsd_find(&reader->station, "User_Prm_Data");
    struct gsd_bytes extended = tt_gsd_parameters(reader, &reader->station);
    struct gsd_bytes bytes = tt_gsd_bytes(reader, plain, plain ? plain->value : "");
    size_t most = number_of(reader, "Max_User_Prm_Data_Len", GSD_MOST_DATA, GSD_MOST_PARAMETERS);
    size_t of_modules = 0;

    bytes.size = number_of(reader, "User_Prm_Data_Len", GSD_MOST_PARAMETERS, bytes.size);
    if (plain && bytes.size > GSD_MOST_PARAMETERS)
        tt_map_stop(&reader->reading, plain->line, "user parameters have %d bytes at most",
                    GSD_MOST_PARAMETERS);
    for (size_t i = 0; i < slave->module_count; i++)
        of_modules = larger(of_modules, slave->modules[i].parameter_size);
    if (extended.size || (of_modules && bytes.size + of_modules > most)) {
        if (bytes.size)
            tt_map_note(reader->reading.file, "The extended parameters replace User_Prm_Data.");
        bytes = extended;
    }
    slave->parameters = tt_gsd_keep(reader, &bytes);
    slave->parameter_size = bytes.size;
    slave->max_parameter_size =
        larger(most < GSD_MOST_PARAMETERS ? most : GSD_MOST_PARAMETERS, bytes.size);
}

static void read_limits(struct gsd_reader *reader, struct tt_slave_description *slave)
{
    size_t input = 0;
    size_t output = 0;

    for (size_t i = 0; i < slave->module_count; i++) {
        input = larger(input, slave->modules[i].input_size);
        output = larger(output, slave->modules[i].output_size);
    }
    slave->max_modules = 1;
    slave->max_input_size = input;
    slave->max_output_size = output;
    slave->max_data_size = input + output;
    /* These keywords apply only to a modular station. */
    if (!slave->is_modular)
        return;
    slave->max_modules = larger(number_of(reader, "Max_Module", UINT8_MAX, GSD_MOST_DATA), 1);
    slave->max_input_size = number_of(reader, "Max_Input_Len", UINT8_MAX, GSD_MOST_DATA);
    slave->max_output_size = number_of(reader, "Max_Output_Len", UINT8_MAX, GSD_MOST_DATA);
    slave->max_data_size = number_of(reader, "Max_Data_Len", UINT16_MAX,
                                     slave->max_input_size + slave->max_output_size);
}

static bool read_gsd(struct tt_map_file *file, const struct tt_map_options *options,
                     struct tt_error *error)
{
    struct tt_slave_description *slave = tt_arena_allocate(&file->arena, sizeof(*slave));
    struct gsd_reader reader = {.reading = {.file = file, .error = error}};

    slave->path = file->path;
    tt_gsd_split(&reader);
    read_station(&reader, slave);
    tt_gsd_read_modules(&reader, slave);
    read_parameters(&reader, slave);
    read_limits(&reader, slave);
    file->slave = slave;
    file->entry_count = slave->module_count;
    if (!reader.reading.has_failed)
        tt_gsd_choose(&reader, options->modules);
    tt_arena_clear(&reader.reading.scratch);
    return !reader.reading.has_failed;
}

const struct tt_map_kind tt_map_kind_gsd = {
    .name = "gsd",
    .keys = "kind",
    .read = read_gsd,
    .print = tt_gsd_print,
    .fill = tt_gsd_fill,
};
