#include "src/event_file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "record/json.h"
#include "src/output.h"

static bool is_same(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_at(const struct stat *file, const char *path)
{
    struct stat other;

    return path && stat(path, &other) == 0 && is_same(file, &other);
}

static bool is_open_as(const struct stat *file, int fd)
{
    struct stat other;

    return fstat(fd, &other) == 0 && is_same(file, &other);
}

/* `prefix` may stand before a path, as in @order.txt. */
static bool is_among(const struct stat *file, const struct tt_words *paths, const char *prefix)
{
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];

        if (is_at(file, path + (strncmp(path, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0)))
            return true;
    }
    return false;
}

static bool is_journal(const char *path, const struct job *job)
{
    char real[PATH_MAX];
    struct stat folder;

    return realpath(path, real) && stat(dirname(real), &folder) == 0 &&
           is_at(&folder, job->bench.journal_folder);
}

/* Returns NULL if the file does not exist, or the run has no other use for it. */
static const char *other_use(const char *path, const struct job *job, const struct options *options)
{
    const struct tt_words *given = options->given;
    struct stat file;

    if (stat(path, &file) != 0 || is_at(&file, "/dev/null"))
        return NULL;
    if (is_among(&file, &given[OPTION_PORT], "slcan:"))
        return "a port";
    if (is_among(&file, &job->suite->files, "") || is_among(&file, &given[OPTION_MAP], "") ||
        is_among(&file, &given[OPTION_WAIVERS], "") ||
        is_among(&file, &given[OPTION_EXPECT], "@") ||
        is_among(&file, &given[OPTION_EXPECT_FILE], "") ||
        (!S_ISCHR(file.st_mode) && is_open_as(&file, STDIN_FILENO)))
        return "an input";
    if (is_among(&file, &given[OPTION_OUTPUT], ""))
        return "the --output";
    if (is_open_as(&file, STDOUT_FILENO) && !is_open_as(&file, STDERR_FILENO))
        return "the standard output";
    return is_journal(path, job) ? "among the journals" : NULL;
}

static bool report(const struct event_file *file, int cause, struct tt_error *error)
{
    return tt_error_set(error, "%s: cannot write the events there: %s", file->path,
                        strerror(cause));
}

static bool check_use(const struct event_file *file, const struct job *job,
                      const struct options *options, struct tt_error *error)
{
    const char *use = other_use(file->path, job, options);

    return !use || tt_error_set(error, "--events: %s is %s of this run; name another file",
                                file->path, use);
}

bool event_file_open(struct event_file *file, const struct job *job, const struct options *options,
                     struct tt_error *error)
{
    struct stat status;

    *file = (struct event_file){.path = options_value(options, OPTION_EVENTS), .fd = -1};
    if (!file->path)
        return true;
    if (!check_use(file, job, options, error))
        return false;

    bool exists = stat(file->path, &status) == 0;

    if (exists && is_open_as(&status, STDERR_FILENO))
        file->fd = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
    else
        file->fd = open(file->path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOCTTY, 0666);
    if (file->fd < 0)
        return report(file, errno, error);
    /* Two names of a new file can be compared only once it is there. */
    if (exists || check_use(file, job, options, error))
        return true;
    close(file->fd);
    unlink(file->path);
    return false;
}

static void add_if_any(struct tt_data *map, const char *key, const char *text)
{
    tt_data_add_text(map, key, text && *text ? text : NULL);
}

void event_file_write(struct event_file *file, const struct tt_event *event, const char *port,
                      const char *address, const char *serial)
{
    struct tt_arena arena = {0};
    struct tt_data about = {.arena = &arena};
    struct tt_bytes line = {0};
    char now[TT_TIMESTAMP_SIZE];

    /* The transcript comes with its point. */
    if (file->fd < 0 || event->kind == TT_EVENT_LINE)
        return;
    if (!file->stream)
        file->stream = output_open(file->fd);
    tt_clock_timestamp(now);
    tt_data_add_text(&about, "time", now);
    add_if_any(&about, "port", port);
    add_if_any(&about, "address", address);
    add_if_any(&about, "serial", serial);
    tt_json_write(&line, event, &about);
    fputs(tt_bytes_text(&line), file->stream);
    tt_bytes_free(&line);
    tt_arena_clear(&arena);
}

void event_file_finish(struct event_file *file, const size_t *counts, size_t waived_passes,
                       int exit_code)
{
    struct tt_event event;
    struct tt_data *fields = tt_event_init(&event, TT_EVENT_FINISH);

    tt_data_add_number(fields, "exit", exit_code);
    tt_data_add_number(fields, "passed", (double)counts[TT_CONFORMS]);
    tt_data_add_number(fields, "passed-with-waivers", (double)waived_passes);
    tt_data_add_number(fields, "failed", (double)counts[TT_DOES_NOT_CONFORM]);
    tt_data_add_number(fields, "not-tested", (double)counts[TT_NOT_TESTED]);
    tt_data_add_number(fields, "not-restored", (double)counts[TT_NOT_RESTORED]);
    event_file_write(file, &event, NULL, NULL, NULL);
    tt_event_free(&event);
}

bool event_file_check(const struct event_file *file, struct tt_error *error)
{
    return !output_error(file->stream) || report(file, output_error(file->stream), error);
}
