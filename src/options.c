#include "src/options.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/spelling.h"
#include "link/can_port.h"

/* Past every character that getopt could return. */
enum {
    FIRST_CODE = 256
};

static const struct {
    const char *name;
    const char *value; /* NULL for a flag */
    bool repeats;
    const char *help;
} table[OPTION_COUNT] = {
    [OPTION_PORT] = {"port", "PORT", false,
                     "a path, or tcp://, rfc2217://, can:IFACE or slcan:PATH"},
    [OPTION_RS485] = {"rs485", "MODE", false, "turn the line around: rts, rts-low or kernel"},
    [OPTION_BAUD] = {"baud", "N", false, "the unit's baud or bit rate, if not the factory's"},
    [OPTION_FRAME] = {"frame", "8E1", false, "its data bits, parity and stop bits"},
    [OPTION_ADDRESS] = {"address", "A", false, "its address, or node id"},
    [OPTION_PAUSE] = {"pause", "DURATION", false, "the least rest after a reply, such as 50ms"},
    [OPTION_TIMEOUT] = {"timeout", "DURATION", false,
                        "how long a reply may take, if not as the suite says"},
    [OPTION_MAP] = {"map", "FILE", false, "a generic suite's register map (CSV), EDS or GSD"},
    [OPTION_MAP_BASE] = {"map-base", "0|1|modicon", false, "how the map counts its addresses"},
    [OPTION_MAP_TABLE] = {"map-table", "TABLE", false, "the table of the rows that name none"},
    [OPTION_MAP_ORDER] = {"map-order", "ORDER", false,
                          "abcd, cdab, badc or dcba, if it names none"},
    [OPTION_MAP_MODULES] = {"map-modules", "ID,...", false,
                            "the modules of the GSD that are fitted"},
    [OPTION_EMULATE] = {"emulate", NULL, true, "test the built-in emulator, on a virtual clock"},
    [OPTION_DEFECT] = {"defect", "NAME", false, "make the emulator wrong in one way"},
    [OPTION_SEED] = {"seed", "N", false, "emulate another healthy unit"},
    [OPTION_LEVEL] = {"level", "eol|full", false, "the production line's subset, or all cases"},
    [OPTION_ONLY] = {"only", "GLOB", true, "only the cases that match; * matches / too"},
    [OPTION_SKIP] = {"skip", "GLOB", true, "leave out the cases that match"},
    [OPTION_ALLOW] = {"allow", "CLASS", true, "run risky cases (see 'check'), or 'none'"},
    [OPTION_KEY] = {"key", "LEVEL=KEY", true, "the key of an access level"},
    [OPTION_BENCH] = {"bench", "NAME=VALUE", true, "test at another value of a bench setting"},
    [OPTION_POWER_CYCLE] = {"power-cycle", "COMMAND", false,
                            "a shell command that switches the unit off and on"},
    [OPTION_WAIVERS] = {"waivers", "FILE", false, "known deviations, which do not fail the unit"},
    [OPTION_EXPECT] = {"expect", "NAME=VALUE", true, "an identity or setting that it must have"},
    [OPTION_EXPECT_FILE] = {"expect-file", "FILE", true, "NAME=VALUE lines; or --expect @FILE"},
    [OPTION_STATION] = {"station", "NAME", false, "for the record; by default the host name"},
    [OPTION_OPERATOR] = {"operator", "NAME", false, "for the record"},
    [OPTION_LABEL] = {"label", NULL, true, "ask for a scan, which must hold the serial number"},
    [OPTION_OUTPUT] = {"output", "FILE|DIR/", false, "save the TAP; in a folder, a file a unit"},
    [OPTION_EVENTS] = {"events", "FILE", false, "write what happens, as a line of JSON an event"},
    [OPTION_VERBOSE] = {"verbose", NULL, true, "show every exchange, with its time in ms"},
    [OPTION_COVERAGE] = {"coverage", NULL, true, "show what the manual states, and its cases"},
    [OPTION_STEPS] = {"steps", NULL, true, "show what each case sends, expects and writes"},
    [OPTION_PTY] = {"pty", "PATH", false, "serve on a pty, and make PATH a link to it"},
    [OPTION_LISTEN] = {"listen", "URL", false, "serve on tcp://:PORT or rfc2217://:PORT"},
    [OPTION_SETTINGS] = {"settings", "FILE", false,
                         "keep its settings in FILE, and start from them"},
    [OPTION_LIST_DEFECTS] = {"list-defects", NULL, true, "list the defects, with their areas"},
    [OPTION_LIST_MUTANTS] = {"list-mutants", NULL, true,
                             "list the mutants, which --defect takes too"},
    [OPTION_CSV] = {"csv", NULL, true, "print the decoded values, in place of TAP"},
    [OPTION_HELP] = {"help", NULL, true, "show this help"},
};

const char *options_name(enum option_id id)
{
    return table[id].name;
}

bool options_is_flag(enum option_id id)
{
    return !table[id].value;
}

static bool is_taken(uint64_t taken, size_t id)
{
    return ((taken | TAKES(HELP)) >> id & 1) != 0;
}

static bool takes_several(uint64_t taken, size_t id)
{
    return id <= OPTION_ADDRESS && (taken >> (63 - id) & 1) != 0;
}

void options_print_help(uint64_t taken)
{
    puts("\nOptions:");
    for (size_t id = 0; id < OPTION_COUNT; id++) {
        char usage[40];

        if (!is_taken(taken, id))
            continue;
        snprintf(usage, sizeof(usage), "--%s %s", table[id].name,
                 table[id].value ? table[id].value : "");
        printf("  %-22s %s%s\n", usage, table[id].help,
               takes_several(taken, id) ? "; one or more" : "");
    }
}

static bool report_unknown(const char *command, const char *typed, uint64_t taken,
                           struct tt_error *error)
{
    struct tt_bytes known = {0};
    struct tt_bytes suggestion = {0};

    for (size_t id = 0; id < OPTION_COUNT; id++) {
        if (is_taken(taken, id))
            tt_bytes_printf(&known, " --%s", table[id].name);
    }
    tt_spelling_suggest(&suggestion, typed, tt_bytes_text(&known));
    tt_error_set(error, "%s has no option '%s'%s", command, typed, tt_bytes_text(&suggestion));
    tt_bytes_free(&known);
    tt_bytes_free(&suggestion);
    return false;
}

/* getopt takes abbreviations, and a script that used one would break when an option is added. */
static bool is_spelled_out(char **argv, size_t id)
{
    const char *typed = argv[optind - (optarg && optarg == argv[optind - 1] ? 2 : 1)];

    return strcspn(typed, "=") == strlen("--") + strlen(table[id].name);
}

static bool take(struct options *options, int code, char **argv, uint64_t taken,
                 struct tt_error *error)
{
    size_t id = code == 'h' ? OPTION_HELP : (size_t)(code - FIRST_CODE);

    if (code == 1 && options->suite && options->takes_file) {
        if (options->file)
            return tt_error_set(error, "unexpected argument '%s'; give one file", optarg);
        options->file = optarg;
        return true;
    }
    if (code == 1 && options->suite)
        return tt_error_set(
            error, "unexpected argument '%s'; quote a glob, so that the shell leaves it", optarg);
    if (code == 1) {
        options->suite = optarg;
        return true;
    }
    if (code == ':')
        return tt_error_set(error, "%s needs a value", argv[optind - 1]);
    if (code == '?' && optopt > 0 && optopt < FIRST_CODE)
        return report_unknown(argv[0], (const char[]){'-', (char)optopt, 0}, taken, error);
    if (code == '?')
        return report_unknown(argv[0], argv[optind - 1], taken, error);
    if (code != 'h' && !is_spelled_out(argv, id))
        return tt_error_set(error, "spell out --%s", table[id].name);

    struct tt_words *given = &options->given[id];

    if (given->count && !table[id].repeats && !takes_several(taken, id))
        return tt_error_set(error, "--%s is given twice", table[id].name);
    if (optarg && !*optarg)
        return tt_error_set(error, "--%s needs a value", table[id].name);
    if (id == OPTION_PORT && optarg && !tt_link_check_name(optarg, error))
        return false;
    *TT_APPEND(&options->arena, given->items, given->count) = optarg ? optarg : "";
    return true;
}

bool options_parse(struct options *options, int argc, char **argv, uint64_t taken,
                   struct tt_error *error)
{
    struct option known[OPTION_COUNT + 1] = {0};
    size_t count = 0;
    int code;

    for (size_t id = 0; id < OPTION_COUNT; id++) {
        if (is_taken(taken, id))
            known[count++] =
                (struct option){table[id].name, table[id].value ? required_argument : no_argument,
                                NULL, FIRST_CODE + (int)id};
    }
    while ((code = getopt_long(argc, argv, "-:h", known, NULL)) != -1) {
        if (!take(options, code, argv, taken, error))
            return false;
    }
    for (; optind < argc; optind++) {
        optarg = argv[optind];
        if (!take(options, 1, argv, taken, error))
            return false;
    }
    return true;
}

const char *options_value(const struct options *options, enum option_id id)
{
    return options->given[id].count ? options->given[id].items[0] : NULL;
}

bool options_selection(const struct options *options, struct tt_selection *selection,
                       struct tt_error *error)
{
    const char *level = options_value(options, OPTION_LEVEL);

    *selection = (struct tt_selection){level && strcmp(level, "eol") == 0,
                                       options->given[OPTION_ONLY], options->given[OPTION_SKIP]};
    return !level || selection->is_eol || strcmp(level, "full") == 0 ||
           tt_error_set(error, "--level is 'eol' or 'full', not '%s'", level);
}

static bool is_printable(const char *text)
{
    while (isgraph((unsigned char)*text))
        text++;
    return !*text;
}

bool options_place(const struct options *options, struct tt_place *place, struct tt_error *error)
{
    const char *baud = options_value(options, OPTION_BAUD);
    const char *frame = options_value(options, OPTION_FRAME);
    const char *address = options_value(options, OPTION_ADDRESS);

    if (baud && !tt_line_parse_baud(&place->line, baud))
        return tt_error_set(error, "--baud takes a rate such as %s, not '%s'",
                            tt_line_is_can(&place->line) ? "250000" : "9600", baud);
    if (tt_line_is_can(&place->line) && (frame || options_value(options, OPTION_RS485)))
        return tt_error_set(error, "%s is for a serial line, and this is a CAN bus",
                            frame ? "--frame" : "--rs485");
    for (size_t i = 0; place->line.data_bits && i < options->given[OPTION_PORT].count; i++) {
        if (!tt_can_port_suits(options->given[OPTION_PORT].items[i], &place->line, error))
            return false;
    }
    if (frame && !tt_line_parse_frame(&place->line, frame))
        return tt_error_set(error, "--frame takes a frame such as 8N1 or 7E2, not '%s'", frame);
    return !address || options_address(address, place, error);
}

bool options_address(const char *address, struct tt_place *place, struct tt_error *error)
{
    if (strlen(address) >= sizeof(place->address) || !is_printable(address))
        return tt_error_set(error, "--address: '%s' is not an address", address);
    /* Where the factory address is 00, 7 means 07. */
    if (place->address[0] == '0' && !address[strspn(address, "0123456789")])
        snprintf(place->address, sizeof(place->address), "%0*lu", (int)strlen(place->address),
                 strtoul(address, NULL, 10));
    else
        snprintf(place->address, sizeof(place->address), "%s", address);
    return true;
}

bool options_rs485(const struct options *options, enum tt_rs485 *mode, struct tt_error *error)
{
    const struct tt_words *ports = &options->given[OPTION_PORT];
    const char *name = options_value(options, OPTION_RS485);

    *mode = name ? tt_rs485_parse(name) : TT_RS485_NONE;
    if (name && !*mode)
        return tt_error_set(error, "--rs485 is 'rts', 'rts-low' or 'kernel', not '%s'", name);
    if (name && !ports->count)
        return tt_error_set(error, "--rs485 goes with --port");
    for (size_t i = 0; name && i < ports->count; i++) {
        if (tt_link_is_url(ports->items[i]))
            return tt_error_set(
                error,
                "--rs485 is for a local port; the server of %s must turn its line around itself",
                ports->items[i]);
    }
    return true;
}

static bool read_duration(const struct options *options, enum option_id id, uint64_t least_us,
                          uint64_t *duration_us, struct tt_error *error)
{
    const char *text = options_value(options, id);

    if (!text)
        return true;

    char *unit = NULL;
    double number = strtod(text, &unit);
    double us = number * (strcmp(unit, "s") == 0 ? 1e6 : 1e3);

    if (unit == text || unit != text + strspn(text, "0123456789.") ||
        (strcmp(unit, "s") != 0 && strcmp(unit, "ms") != 0 && (*unit || number != 0)))
        return tt_error_set(error,
                            "--%s takes a duration with its unit, such as 50ms or 2s, not '%s'",
                            table[id].name, text);
    if (us < (double)least_us || us > (double)TT_LONGEST_WAIT_US)
        return tt_error_set(error, "--%s is from %gms to %gs, not '%s'", table[id].name,
                            (double)least_us / 1e3, (double)TT_LONGEST_WAIT_US / 1e6, text);
    *duration_us = (uint64_t)llround(us);
    return true;
}

bool options_waits(const struct options *options, struct tt_waits *waits, struct tt_error *error)
{
    return read_duration(options, OPTION_PAUSE, 0, &waits->pause_us, error) &&
           read_duration(options, OPTION_TIMEOUT, TT_MS(1), &waits->timeout_us, error);
}

bool options_seed(const struct options *options, uint64_t *seed, struct tt_error *error)
{
    const char *text = options_value(options, OPTION_SEED);
    char *end = NULL;

    errno = 0;
    *seed = text ? strtoull(text, &end, 10) : 0;
    return !text || (isdigit((unsigned char)text[0]) && !*end && !errno) ||
           tt_error_set(error, "--seed takes a whole number from 0, not '%s'", text);
}
