#include "src/relay.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"

static const uint64_t LONGEST_US = TT_SECONDS(120);
static const uint64_t POLL_US = TT_MS(5);

/* In a group of its own, so that Ctrl-C cannot stop it with the unit switched off; and with its
 * output in the file `log`, so that a reader who has stopped cannot either. */
static int start(const struct tt_bench *bench, int log, pid_t *child)
{
    char *const arguments[] = {"sh", "-c", (char *)bench->power_command, NULL};
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    sigset_t all;

    sigfillset(&all);
    setenv("TELLTALE_PORT", bench->port, 1);
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&files, log, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, log, STDERR_FILENO);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

    int result = posix_spawn(child, "/bin/sh", &files, &attributes, arguments, environ);

    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return result;
}

/* On standard error, since standard output is TAP. Returns the offset that it got to. */
static off_t show_output(int log, off_t offset)
{
    char text[BUFSIZ];

    for (ssize_t size; (size = pread(log, text, sizeof(text), offset)) > 0; offset += size)
        fwrite(text, 1, (size_t)size, stderr);
    return offset;
}

static bool run_command(const struct tt_bench *bench, int log, struct tt_error *error)
{
    off_t shown = 0;
    uint64_t deadline_us = tt_clock_now_us() + LONGEST_US;
    pid_t child;
    int status = -1;
    int result = start(bench, log, &child);

    if (result != 0)
        return tt_error_set(error, "--power-cycle: cannot start a shell: %s", strerror(result));
    while (waitpid(child, &status, WNOHANG) == 0) {
        shown = show_output(log, shown);
        if (tt_clock_now_us() > deadline_us) {
            kill(-child, SIGKILL);
            waitpid(child, &status, 0);
            return tt_error_set(error, "--power-cycle: '%s' did not end in time",
                                bench->power_command);
        }
        tt_clock_sleep_until(tt_clock_now_us() + POLL_US);
    }
    show_output(log, shown);
    return status == 0 ||
           tt_error_set(error, "--power-cycle: '%s' failed, with status %d", bench->power_command,
                        WIFEXITED(status) ? WEXITSTATUS(status) : -1);
}

bool relay_power_cycle(const struct tt_bench *bench, struct tt_error *error)
{
    int log = memfd_create("power-cycle", MFD_CLOEXEC);

    if (log < 0)
        return tt_error_set(error, "--power-cycle: cannot start a shell: %s", strerror(errno));

    bool is_done = run_command(bench, log, error);

    close(log);
    return is_done;
}
