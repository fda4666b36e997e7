#include "src/bench.h"

#include <string.h>
#include <sys/stat.h>

#include "base/spelling.h"
#include "link/can_port.h"
#include "run/model/bus.h"
#include "src/environment.h"
#include "src/relay.h"

static bool report_unknown(const char *what, const char *name, struct tt_bytes *known,
                           struct tt_error *error)
{
    struct tt_bytes suggestion = {0};

    tt_spelling_suggest(&suggestion, name, tt_bytes_text(known));
    tt_error_set(error, "this suite has no %s '%s'%s", what, name, tt_bytes_text(&suggestion));
    tt_bytes_free(&suggestion);
    return false;
}

static bool add_classes(struct tt_bench *bench, const char *list, const struct tt_suite *suite,
                        bool *has_none, struct tt_arena *arena, struct tt_error *error)
{
    struct tt_bytes known = {0};
    bool is_known = true;

    for (size_t i = 0; i < suite->classes.count; i++)
        tt_bytes_printf(&known, " %s", suite->classes.items[i].name);
    for (char *rest = tt_arena_printf(arena, "%s", list); rest && is_known;) {
        const char *name = strsep(&rest, ",");

        if (tt_bindings_find(&suite->classes, name))
            *TT_APPEND(arena, bench->allow.items, bench->allow.count) = name;
        else if (strcmp(name, "none") == 0)
            *has_none = true;
        else
            is_known = report_unknown("--allow class", name, &known, error);
    }
    tt_bytes_free(&known);
    return is_known;
}

static bool allow_classes(struct tt_bench *bench, const struct tt_words *lists,
                          const struct tt_suite *suite, struct tt_arena *arena,
                          struct tt_error *error)
{
    bool has_none = false;

    for (size_t i = 0; i < lists->count; i++) {
        if (!add_classes(bench, lists->items[i], suite, &has_none, arena, error))
            return false;
    }
    if (has_none && bench->allow.count)
        return tt_error_set(error, "--allow none cannot go with --allow %s", bench->allow.items[0]);
    if (has_none)
        bench->allows_all = false;
    return true;
}

static bool add_key(struct tt_bench *bench, const char *pair, const struct tt_suite *suite,
                    struct tt_arena *arena, struct tt_error *error)
{
    const char *equals = strchr(pair, '=');
    struct tt_bytes known = {0};
    bool is_known = false;

    if (!equals || !equals[1])
        return tt_error_set(error, "--key takes LEVEL=KEY");

    const char *name = tt_arena_copy(arena, pair, (size_t)(equals - pair));

    for (size_t i = 0; i < suite->mode_count; i++) {
        const struct tt_access *access = &suite->modes[i].access;

        for (size_t j = 0; j < access->level_count; j++) {
            tt_bytes_printf(&known, " %s", access->levels[j].name);
            is_known = is_known || strcmp(access->levels[j].name, name) == 0;
        }
    }
    if (is_known)
        tt_bindings_set(&bench->keys, arena, name, tt_value_parse(equals + 1));
    else
        report_unknown("access level", name, &known, error);
    tt_bytes_free(&known);
    return is_known;
}

bool bench_check_address(const struct tt_place *place, const struct tt_suite *suite,
                         struct tt_error *error)
{
    const struct tt_protocol *protocol = suite->modes->dialect.protocol;
    const char *text = place->address;
    struct tt_value address = tt_value_parse(text);

    if (text[0] && !suite->factory.address[0])
        return tt_error_set(error, "--address: the suite's 'line' has no address");
    if (protocol->address_characters)
        return (strlen(text) == 1 &&
                (strchr(protocol->address_characters, text[0]) ||
                 tt_set_find(&suite->modes->dialect.universal_addresses, address))) ||
               tt_error_set(error, "an %s address is one digit or letter, not '%s'",
                            protocol->title, text);
    if (!protocol->highest_address ||
        (address.is_number && address.number >= protocol->first_address &&
         address.number <= protocol->highest_address && !strchr(text, '.')))
        return true;
    return tt_error_set(error, "a %s address is a number from %d to %d, not '%s'", protocol->title,
                        protocol->first_address, protocol->highest_address, text);
}

static bool is_same_port(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    struct tt_arena arena = {0};

    a = tt_can_port_carrier(a, &arena);
    b = tt_can_port_carrier(b, &arena);

    bool is_same =
        strcmp(a, b) == 0 || (stat(a, &first) == 0 && stat(b, &second) == 0 &&
                              first.st_dev == second.st_dev && first.st_ino == second.st_ino);

    tt_arena_clear(&arena);
    return is_same;
}

bool bench_check_ports(const struct tt_words *ports, struct tt_error *error)
{
    for (size_t i = 0; i < ports->count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (is_same_port(ports->items[i], ports->items[j]))
                return tt_error_set(error, "--port: %s and %s are the same port", ports->items[j],
                                    ports->items[i]);
        }
    }
    return true;
}

bool bench_list_addresses(struct tt_words *addresses, struct options *options,
                          const struct tt_suite *suite, struct tt_error *error)
{
    const struct tt_words *given = &options->given[OPTION_ADDRESS];
    struct tt_arena *arena = &options->arena;

    if (!given->count)
        *TT_APPEND(arena, addresses->items, addresses->count) = suite->factory.address;
    for (size_t i = 0; i < given->count; i++) {
        struct tt_place place = suite->factory;

        if (!options_address(given->items[i], &place, error) ||
            !bench_check_address(&place, suite, error))
            return false;
        if (given->count > 1 && tt_bus_is_universal(&suite->modes->dialect, place.address))
            return tt_error_set(error,
                                "--address: every unit answers %s, so it cannot be one of several",
                                place.address);
        for (size_t j = 0; j < i; j++) {
            if (tt_value_equal(tt_value_parse(addresses->items[j]), tt_value_parse(place.address)))
                return tt_error_set(error, "--address: %s is given twice", place.address);
        }
        *TT_APPEND(arena, addresses->items, addresses->count) =
            tt_arena_printf(arena, "%s", place.address);
    }
    return true;
}

bool bench_prepare(struct tt_bench *bench, struct options *options, const struct tt_suite *suite,
                   const struct tt_model *model, struct tt_error *error)
{
    struct tt_arena *arena = &options->arena;
    const struct tt_words *keys = &options->given[OPTION_KEY];
    const char *power_command = options_value(options, OPTION_POWER_CYCLE);
    struct tt_error unused;

    if (model && power_command)
        return tt_error_set(error, "--power-cycle goes with --port");
    *bench = (struct tt_bench){
        .port = model ? "emulator" : options_value(options, OPTION_PORT),
        .place = suite->factory,
        .journal_folder = model ? NULL : environment_journal_folder(arena, error),
        .shipped_suites = environment_shipped_suites(arena),
        .allows_all = model != NULL,
        .power_cycle = power_command ? relay_power_cycle : NULL,
        .power_command = power_command,
    };

    bool is_sound = (model || bench->journal_folder) &&
                    options_place(options, &bench->place, error) &&
                    options_rs485(options, &bench->rs485, error) &&
                    options_waits(options, &bench->waits, error) &&
                    bench_check_address(&bench->place, suite, error) &&
                    allow_classes(bench, &options->given[OPTION_ALLOW], suite, arena, error);

    /* A suite of the user's own may not have that level. */
    if (model && model->key)
        add_key(bench, model->key, suite, arena, &unused);
    for (size_t i = 0; is_sound && i < keys->count; i++)
        is_sound = add_key(bench, keys->items[i], suite, arena, error);
    return is_sound;
}

struct tt_link *bench_open_link(const struct tt_bench *bench, struct tt_error *error)
{
    struct tt_link *link = tt_link_open(bench->port, &bench->place.line, error);

    if (!link || tt_link_set_rs485(link, bench->rs485, error))
        return link;
    tt_error_prefix(error, "%s: ", bench->port);
    tt_link_close(link);
    return NULL;
}
