#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/spelling.h"
#include "src/commands.h"
#include "src/message.h"
#include "src/output.h"

#define SELECTING (TAKES(LEVEL) | TAKES(ONLY) | TAKES(SKIP))
#define EMULATING (TAKES(DEFECT) | TAKES(SEED))
#define MAPPING                                                                                    \
    (TAKES(MAP) | TAKES(MAP_BASE) | TAKES(MAP_TABLE) | TAKES(MAP_ORDER) | TAKES(MAP_MODULES))
#define CONNECTING (TAKES(PORT) | TAKES(RS485) | TAKES(PAUSE) | TAKES(TIMEOUT))
#define PLACING (TAKES(BAUD) | TAKES(FRAME) | TAKES(ADDRESS))
#define TESTING                                                                                    \
    (CONNECTING | REPEATS(PORT) | PLACING | MAPPING | SELECTING | TAKES(ALLOW) | TAKES(KEY) |      \
     TAKES(BENCH) | TAKES(WAIVERS) | TAKES(EXPECT) | TAKES(EXPECT_FILE) | TAKES(STATION) |         \
     TAKES(OPERATOR) | TAKES(OUTPUT) | TAKES(EVENTS))

enum suite_argument {
    NO_SUITE,
    OPTIONAL_SUITE,
    REQUIRED_SUITE,
    SUITE_AND_FILE,
    TWO_WORDS /* that the command checks itself */
};

static const struct command {
    const char *name;
    const char *arguments;
    const char *summary;
    enum suite_argument suite;
    uint64_t options;
    int (*run)(struct options *options);
} commands[] = {
    {"list", "[SUITE]", "List the shipped suites, or a suite's cases", OPTIONAL_SUITE,
     MAPPING | SELECTING | TAKES(COVERAGE) | TAKES(STEPS) | TAKES(ADDRESS), command_list},
    {"new", "ascii|modbus NAME", "Start a suite for your own sensor, as NAME.yaml", TWO_WORDS, 0,
     command_new},
    {"check", "SUITE", "Validate a suite's files, with no port", REQUIRED_SUITE, MAPPING,
     command_check},
    {"run", "SUITE --port PORT | --emulate", "Test units, and print TAP", REQUIRED_SUITE,
     TESTING | REPEATS(ADDRESS) | TAKES(EMULATE) | EMULATING | TAKES(POWER_CYCLE) | TAKES(VERBOSE),
     command_run},
    {"station", "SUITE --port PORT --output DIR/", "Test each unit that an operator connects",
     REQUIRED_SUITE, TESTING | TAKES(LABEL), command_station},
    {"emulate", "SUITE --pty PATH | --listen URL",
     "Serve an emulated unit; SIGHUP is a power cycle", REQUIRED_SUITE,
     TAKES(PTY) | TAKES(LISTEN) | PLACING | MAPPING | EMULATING | TAKES(SETTINGS) |
         TAKES(LIST_DEFECTS) | TAKES(LIST_MUTANTS),
     command_emulate},
    {"decode", "SUITE [FILE]", "Check a captured log against the telegram layouts", SUITE_AND_FILE,
     TAKES(CSV), command_decode},
    {"scan", "[--port PORT] [SUITE]", "List ports, or find a unit's settings by reads alone",
     OPTIONAL_SUITE, CONNECTING | PLACING | TAKES(VERBOSE), command_scan},
    {"restore", "--port PORT", "Finish the restore of an interrupted run", NO_SUITE,
     CONNECTING | TAKES(VERBOSE), command_restore},
};

static void print_help(FILE *out)
{
    fputs("Usage: telltale COMMAND [OPTION]...\n"
          "Tests whether a sensor does on the wire what its manual says.\n\nCommands:\n",
          out);
    for (size_t i = 0; i < TT_COUNT(commands); i++)
        fprintf(out, "  %-8s %-31s %s\n", commands[i].name, commands[i].arguments,
                commands[i].summary);
    fputs("\nSUITE is a shipped name, or the path of a file or folder.\n"
          "'telltale COMMAND --help' lists a command's options; --version prints the version.\n"
          "\nExit codes:\n"
          "  0  the unit conforms\n"
          "  1  the unit does not conform\n"
          "  2  wrong usage, or a bad input file; nothing was sent\n"
          "  3  could not test; this is not a verdict\n"
          "  4  the unit could not be restored\n",
          out);
}

static int run_command(const struct command *command, struct options *options, int argc,
                       char **argv)
{
    struct tt_error error;

    options->takes_file = command->suite >= SUITE_AND_FILE;
    if (options_parse(options, argc, argv, command->options, &error)) {
        if (options_value(options, OPTION_HELP)) {
            printf("Usage: telltale %s %s [OPTION]...\n%s.\n", command->name, command->arguments,
                   command->summary);
            options_print_help(command->options);
            return 0;
        }
        if (command->suite >= REQUIRED_SUITE && command->suite != TWO_WORDS && !options->suite)
            tt_error_set(&error, "%s needs a suite; 'telltale list' names the shipped ones",
                         command->name);
        else if (command->suite == NO_SUITE && options->suite)
            tt_error_set(&error, "unexpected argument '%s'", options->suite);
        else
            return command->run(options);
    }
    if (!error.hint[0])
        tt_error_hint(&error, "Usage: telltale %s %s [OPTION]...", command->name,
                      command->arguments);
    return message_fail(&error, TT_BAD_INPUT);
}

static int report_unknown(const char *name)
{
    struct tt_bytes known = {0};
    struct tt_bytes suggestion = {0};
    struct tt_error error;

    for (size_t i = 0; i < TT_COUNT(commands); i++)
        tt_bytes_printf(&known, " %s", commands[i].name);
    tt_spelling_suggest(&suggestion, name, tt_bytes_text(&known));
    tt_error_set(&error, "unknown command '%s'%s", name, tt_bytes_text(&suggestion));
    tt_bytes_free(&known);
    tt_bytes_free(&suggestion);
    return message_fail(&error, TT_BAD_INPUT);
}

static int dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_help(stderr);
        return TT_BAD_INPUT;
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
        strcmp(argv[1], "help") == 0) {
        print_help(stdout);
        return 0;
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts("telltale " PACKAGE_VERSION);
        return 0;
    }
    for (size_t i = 0; i < TT_COUNT(commands); i++) {
        if (strcmp(argv[1], commands[i].name) != 0)
            continue;

        struct options options = {0};
        int code = run_command(&commands[i], &options, argc - 1, argv + 1);

        tt_arena_clear(&options.arena);
        return code;
    }
    return report_unknown(argv[1]);
}

static int check_output(void)
{
    struct tt_error error;

    output_wait();
    if (fflush(stdout) == 0 && !ferror(stdout) && !output_error(stdout))
        return 0;
    tt_error_set(&error, "cannot write to standard output: %s",
                 strerror(output_error(stdout) ? output_error(stdout) : errno));
    return message_fail(&error, TT_NOT_TESTED);
}

int main(int argc, char **argv)
{
    int code = dispatch(argc, argv);

    if (code == 0)
        code = check_output();
    output_finish();
    return code;
}
