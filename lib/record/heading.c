#include "record/heading.h"

enum {
    RECORD_FORMAT = 1
};

static void add_map(struct tt_data *map, const struct tt_suite *suite)
{
    tt_data_add_text(map, "file", suite->map->path);
    tt_data_add_number(map, "entries", (double)suite->map->entry_count);
    tt_data_add_text(map, "base", suite->map_options.base);
    tt_data_add_text(map, "table", suite->map_options.table);
    tt_data_add_text(map, "order", suite->map_options.order);
    tt_data_add_text(map, "modules", suite->map_options.modules);
}

void tt_heading_add(struct tt_data *details, const struct tt_suite *suite, const char *started)
{
    tt_data_add_number(details, "record", RECORD_FORMAT);
    tt_data_add_text(details, "tool", "telltale");
    tt_data_add_text(details, "version", PACKAGE_VERSION);
    tt_data_add_text(details, "started", started);
    tt_data_add_text(details, "suite", suite->name);
    tt_data_add_text(details, "digest", suite->digest);
    tt_data_add_words(details, "extends", &suite->extends);
    tt_data_add_words(details, "left-out", &suite->left_out);
    tt_data_add_text(details, "device", suite->device);
    tt_data_add_text(details, "manual", suite->manual);
    if (suite->map)
        add_map(tt_data_add_map(details, "map"), suite);
}

static void add_erratum(struct tt_data *map, const struct tt_erratum *erratum)
{
    tt_data_add_text(map, "clause", erratum->ref);
    tt_data_add_text(map, "text", erratum->text);

    struct tt_data *readings = tt_data_add_map(map, "readings");

    for (size_t i = 0; i < erratum->reading_count; i++)
        tt_data_add_text(readings, erratum->readings[i].name, erratum->readings[i].text);
}

void tt_heading_add_caveats(struct tt_data *details, const struct tt_suite *suite)
{
    struct tt_data *errata = tt_data_add_map(details, "errata");
    struct tt_data *gaps = tt_data_add_list(details, "not-covered");

    for (size_t i = 0; i < suite->erratum_count; i++)
        add_erratum(tt_data_add_map(errata, suite->errata[i].name), &suite->errata[i]);
    for (size_t i = 0; i < suite->not_covered_count; i++) {
        struct tt_data *gap = tt_data_add_map(gaps, NULL);

        tt_data_add_text(gap, "clause", suite->not_covered[i].ref);
        tt_data_add_text(gap, "what", suite->not_covered[i].what);
        tt_data_add_text(gap, "why", suite->not_covered[i].why);
    }
}
