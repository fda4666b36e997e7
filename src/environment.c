#include "src/environment.h"

#include <libgen.h>
#include <limits.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "src/message.h"
#include "src/output.h"

static volatile sig_atomic_t interrupts;

static bool has(struct tt_arena *arena, const char *folder, const char *path)
{
    return access(tt_arena_printf(arena, "%s/%s", folder, path), F_OK) == 0;
}

const char *environment_shipped_suites(struct tt_arena *arena)
{
    char folder[PATH_MAX];

    if (!realpath("/proc/self/exe", folder))
        return TT_DATADIR "/suites";
    *strrchr(folder, '/') = '\0';
    if (has(arena, folder, "suites/common"))
        return tt_arena_printf(arena, "%s/suites", folder);
    /* Built outside the source tree, and not installed. */
    if (has(arena, folder, "config.status"))
        return TT_SOURCE_DIR "/suites";

    /* An installation may have been moved. */
    const char *prefix = dirname(folder);

    if (has(arena, prefix, "share/telltale/suites"))
        return tt_arena_printf(arena, "%s/share/telltale/suites", prefix);
    return TT_DATADIR "/suites";
}

const char *environment_journal_folder(struct tt_arena *arena, struct tt_error *error)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");

    if (state && state[0] == '/')
        return tt_arena_printf(arena, "%s/telltale", state);
    if (!home || home[0] != '/') {
        const struct passwd *user = getpwuid(getuid());

        home = user ? user->pw_dir : NULL;
    }
    if (home)
        return tt_arena_printf(arena, "%s/.local/state/telltale", home);
    tt_error_set(error, "there is no folder for the journal: set XDG_STATE_HOME or HOME");
    return NULL;
}

static void count_interrupt(int signal_number)
{
    (void)signal_number;
    if (interrupts < SIG_ATOMIC_MAX)
        interrupts++;
}

const volatile sig_atomic_t *environment_catch_interrupts(void)
{
    struct sigaction action = {.sa_handler = count_interrupt, .sa_flags = SA_RESTART};
    struct sigaction hangup;

    sigfillset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    /* Under nohup, a hang-up is meant to be ignored. */
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
    /* A reader that quits, or a file that may not grow, is a write error like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    output_start(&interrupts);
    return &interrupts;
}

struct tt_suite *environment_load_suite(struct options *options, struct tt_error *error)
{
    const struct tt_suite_request request = {
        .name = options->suite,
        .shipped = options->shipped_suites ? options->shipped_suites
                                           : environment_shipped_suites(&options->arena),
        .bench = options->given[OPTION_BENCH],
        .map = options_value(options, OPTION_MAP),
        .map_options = {.base = options_value(options, OPTION_MAP_BASE),
                        .table = options_value(options, OPTION_MAP_TABLE),
                        .order = options_value(options, OPTION_MAP_ORDER),
                        .modules = options_value(options, OPTION_MAP_MODULES)},
    };
    struct tt_suite *suite = tt_suite_load(&request, error);

    for (size_t i = 0; suite && i < suite->notes.count; i++)
        message_note(suite->notes.items[i]);
    message_note(suite && suite->map ? suite->map->encoding_note : NULL);
    return suite;
}
