#include "run/journal/origin.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "link/can_port.h"

/* With its folder made absolute. */
static const char *port_name(const char *port, struct tt_arena *arena)
{
    char folder[PATH_MAX];

    port = tt_can_port_carrier(port, arena);
    if (port[0] == '/' || strchr(port, ':') || !getcwd(folder, sizeof(folder)))
        return port;
    return tt_arena_printf(arena, "%s/%s", folder, port + (strncmp(port, "./", 2) == 0 ? 2 : 0));
}

static const char *port_device(const char *port, struct tt_arena *arena)
{
    char resolved[PATH_MAX];

    port = tt_can_port_carrier(port, arena);
    return realpath(port, resolved) ? tt_arena_printf(arena, "%s", resolved) : port;
}

/* The whole map, since its file may be gone or edited by the time of the restore. */
static void add_map(struct tt_journal *journal, const struct tt_suite *suite)
{
    const struct tt_map_options *options = &suite->map_options;

    tt_journal_add(journal, "map", suite->map->path, NULL);
    tt_journal_add(journal, "map-base", options->base, NULL);
    tt_journal_add(journal, "map-table", options->table, NULL);
    tt_journal_add(journal, "map-order", options->order, NULL);
    if (options->modules)
        tt_journal_add(journal, "map-modules", options->modules, NULL);
    tt_journal_add(journal, "map-text", options->text, NULL);
}

void tt_origin_add(struct tt_journal *journal, const struct tt_suite *suite, const char *port)
{
    struct tt_arena arena = {0};

    tt_journal_add(journal, "suite", suite->source, suite->digest, NULL);
    if (suite->map)
        add_map(journal, suite);
    tt_journal_add(journal, "port", port_name(port, &arena), NULL);
    tt_journal_add(journal, "device", port_device(port, &arena), NULL);
    tt_arena_clear(&arena);
}

static const char *field_or_null(const struct tt_journal *journal, const char *kind)
{
    const char *field = tt_journal_field(journal, kind);

    return *field ? field : NULL;
}

struct tt_suite_request tt_origin_suite(const struct tt_journal *journal, const char *shipped)
{
    return (struct tt_suite_request){
        .name = tt_journal_field(journal, "suite"),
        .shipped = shipped,
        .map = field_or_null(journal, "map"),
        .map_options = {field_or_null(journal, "map-base"), field_or_null(journal, "map-table"),
                        field_or_null(journal, "map-order"), field_or_null(journal, "map-text"),
                        field_or_null(journal, "map-modules")},
    };
}

bool tt_origin_is_port(const struct tt_journal *journal, const char *port)
{
    struct tt_arena arena = {0};
    const char *device = port_device(port, &arena);
    /* The kernel hands a pty's number to the next who asks, so there only the name counts. */
    bool is_same = strcmp(tt_journal_field(journal, "port"), port_name(port, &arena)) == 0 ||
                   strcmp(port_device(tt_journal_field(journal, "port"), &arena), device) == 0 ||
                   (strcmp(tt_journal_field(journal, "device"), device) == 0 &&
                    strncmp(device, "/dev/pts/", strlen("/dev/pts/")) != 0);

    tt_arena_clear(&arena);
    return is_same;
}

bool tt_origin_is_port_gone(const struct tt_journal *journal)
{
    const char *port = tt_journal_field(journal, "port");

    return port[0] == '/' && access(port, F_OK) != 0;
}

bool tt_origin_is_model(const struct tt_journal *journal, const char *model)
{
    const char *own = tt_journal_field(journal, "model");

    return !*own || !*model || strcmp(own, model) == 0;
}

bool tt_origin_read_place(const struct tt_words *fields, struct tt_place *place)
{
    struct tt_line *line = &place->line;

    if (fields->count < 5 || !tt_line_parse_baud(line, fields->items[2]))
        return false;
    *line = tt_line_can(line->baud);
    snprintf(place->address, sizeof(place->address), "%s", fields->items[4]);
    return strcmp(fields->items[3], tt_line_name(line).frame) == 0 ||
           tt_line_parse_frame(line, fields->items[3]);
}

bool tt_origin_home(const struct tt_journal *journal, struct tt_place *place)
{
    *place = (struct tt_place){0};
    for (size_t i = 0; i < tt_journal_count(journal); i++) {
        if (strcmp(tt_journal_record(journal, i)->items[0], "place") == 0)
            return tt_origin_read_place(tt_journal_record(journal, i), place);
    }
    return false;
}
