#include "scan/scan.h"

#include <string.h>
#include <unistd.h>

#include "link/can_port.h"
#include "link/ports.h"
#include "src/bench.h"
#include "src/commands.h"
#include "src/display.h"
#include "src/environment.h"
#include "src/message.h"

static void print_port(void *context, const char *device, const char *stable_name,
                       const char *description)
{
    ++*(size_t *)context;
    message_line(stdout, "%-16s %s%s%s", device, description, stable_name ? "  " : "",
                 stable_name ? stable_name : "");
}

static int list_ports(void)
{
    size_t count = 0;

    tt_ports_each(print_port, &count);
    message_line(stderr, count ? "To find the unit on one, run: telltale scan --port PORT; "
                                 "for a CAN adapter, --port slcan:PORT"
                               : "There are no serial ports here.");
    return 0;
}

static void show_try(void *context, const struct tt_suite *suite, const struct tt_place *place)
{
    (void)context;
    fprintf(stderr, "\r%s, address %s, as ", tt_line_name(&place->line).baud_and_frame,
            place->address);
    for (const char *at = suite->name; *at >= ' ' && *at <= '~'; at++)
        fputc(*at, stderr);
    fputs("\033[K", stderr);
}

/* As a word that a shell takes as it is. */
static void add_word(struct tt_bytes *command, const char *word)
{
    const char *plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/:._-";
    const char *quote = word[strspn(word, plain)] ? "'" : "";

    tt_bytes_printf(command, " %s", quote);
    for (; *word; word++)
        tt_bytes_printf(command, *word == '\'' ? "'\\%c'" : "%c", *word);
    tt_bytes_append_text(command, quote);
}

static void print_find(const struct options *options, const struct tt_find *find)
{
    const char *port = options_value(options, OPTION_PORT);
    struct tt_bytes command = {0};

    message_line(stderr, "%s: %s%s%s answers at %s%s%s", port,
                 find->is_unidentified ? "something" : find->suite->device,
                 find->serial[0] ? ", unit " : "", find->serial,
                 tt_line_name(&find->place.line).baud_and_frame,
                 find->place.address[0] ? ", address " : "", find->place.address);
    if (find->is_unidentified)
        message_line(stderr,
                     "  It does not identify itself as a %s. Scan without a suite to tell "
                     "another device from a faulty one.",
                     find->suite->device);
    add_word(&command, options->suite ? options->suite : find->suite->name);
    tt_bytes_append_text(&command, " --port");
    add_word(&command, port);
    if (options_value(options, OPTION_RS485))
        tt_bytes_printf(&command, " --rs485 %s", options_value(options, OPTION_RS485));
    if (find->pause_us)
        tt_bytes_printf(&command, " --pause %gms", (double)find->pause_us / 1000);
    else if (options_value(options, OPTION_PAUSE))
        tt_bytes_printf(&command, " --pause %s", options_value(options, OPTION_PAUSE));
    if (options_value(options, OPTION_TIMEOUT))
        tt_bytes_printf(&command, " --timeout %s", options_value(options, OPTION_TIMEOUT));
    tt_bytes_printf(&command, " --baud %u", find->place.line.baud);
    if (!tt_line_is_can(&find->place.line))
        tt_bytes_printf(&command, " --frame %s", tt_line_name(&find->place.line).frame);
    if (find->place.address[0]) {
        tt_bytes_append_text(&command, " --address");
        add_word(&command, find->place.address);
    }
    message_line(stdout, "telltale run%s", tt_bytes_text(&command));
    tt_bytes_free(&command);
}

/* Without a suite, only its name tells that a port leads to a CAN bus. */
static struct tt_place first_place(const struct tt_scan *scan, const char *port)
{
    for (size_t i = 0; i < scan->suite_count; i++) {
        if (tt_line_is_can(&scan->suites[i]->factory.line) == tt_can_port_is_named(port))
            return scan->suites[i]->factory;
    }
    return scan->suites[0]->factory;
}

/* Drops each suite whose units cannot have the given address: on its bus, the same bytes could
 * reach others. Fails if none is left for the port. */
static bool keep_addressable(struct tt_scan *scan, struct options *options, struct tt_error *error)
{
    const char *address = options_value(options, OPTION_ADDRESS);
    bool is_can = tt_can_port_is_named(options_value(options, OPTION_PORT));
    struct tt_suite **kept = NULL;
    size_t count = 0;

    for (size_t i = 0; address && i < scan->suite_count; i++) {
        struct tt_suite *suite = scan->suites[i];
        struct tt_place place = suite->factory;

        if (!options->suite && tt_line_is_can(&place.line) != is_can)
            continue;
        if (!place.address[0] ||
            (options_address(address, &place, error) && bench_check_address(&place, suite, error)))
            *TT_APPEND(&options->arena, kept, count) = suite;
    }
    if (count) {
        scan->suites = kept;
        scan->suite_count = count;
    }
    return !address || count;
}

static int scan_port(struct options *options, struct tt_scan *scan)
{
    struct display display = {.is_verbose = options_value(options, OPTION_VERBOSE) != NULL};
    struct tt_bench bench = {
        .port = options_value(options, OPTION_PORT),
        .place = first_place(scan, options_value(options, OPTION_PORT)),
        .sink = display_sink(&display),
    };
    struct tt_find find;
    struct tt_error error;

    if (options->suite && !scan->suites[0]->modes->dialect.probe.send && !scan->suites[0]->frames) {
        tt_error_set(&error, "%s has no 'probe' in its dialect, so there is nothing to scan with",
                     options->suite);
        return message_fail(&error, TT_BAD_INPUT);
    }
    if (!options_rs485(options, &bench.rs485, &error) ||
        !options_waits(options, &bench.waits, &error) ||
        !options_place(options, &bench.place, &error) ||
        !options_place(options, &scan->given, &error))
        return message_fail(&error, TT_BAD_INPUT);
    /* The suite knows how wide an address is. */
    if (options->suite && scan->given.address[0])
        memcpy(scan->given.address, bench.place.address, sizeof(scan->given.address));
    bench.link = bench_open_link(&bench, &error);
    if (!bench.link)
        return message_fail(&error, TT_NOT_TESTED);
    bench.interrupts = environment_catch_interrupts();
    scan->bench = &bench;
    scan->on_try = isatty(STDERR_FILENO) && !display.is_verbose ? show_try : NULL;

    bool found = tt_scan(scan, &find, &error);

    scan->bench = NULL;
    tt_link_close(bench.link);
    fputs(scan->on_try ? "\r\033[K" : "", stderr);
    if (!found)
        return message_fail(&error, TT_NOT_TESTED);
    print_find(options, &find);
    return 0;
}

int command_scan(struct options *options)
{
    struct tt_arena *arena = &options->arena;
    const char *shipped = environment_shipped_suites(arena);
    const struct tt_words names =
        options->suite ? (struct tt_words){&options->suite, 1} : tt_suite_list(shipped, arena);
    struct tt_suite **suites = tt_arena_allocate(arena, names.count * sizeof(struct tt_suite *));
    struct tt_scan scan = {.suites = suites};
    struct tt_error error;

    if (!options_value(options, OPTION_PORT) && !options->suite)
        return list_ports();
    tt_error_set(&error,
                 names.count ? "scan needs --port PORT" : "there are no suites to scan with");
    while (options_value(options, OPTION_PORT) && scan.suite_count < names.count) {
        const struct tt_suite_request request = {.name = names.items[scan.suite_count],
                                                 .shipped = shipped};

        suites[scan.suite_count] = tt_suite_load(&request, &error);
        if (!suites[scan.suite_count])
            break;
        scan.suite_count++;
    }

    size_t loaded = scan.suite_count;
    int code = loaded && loaded == names.count && keep_addressable(&scan, options, &error)
                   ? scan_port(options, &scan)
                   : message_fail(&error, TT_BAD_INPUT);

    for (size_t i = 0; i < loaded; i++)
        tt_suite_free(suites[i]);
    return code;
}
