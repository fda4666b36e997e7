#include "run/journal/journal.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/notation.h"
#include "codec/checksum.h"

#define SUFFIX ".journal"

static const char MAGIC[] = "telltale-journal";
static const char FORMAT[] = "1";

enum {
    LARGEST_JOURNAL = 64 * 1024 * 1024,
    CRC_FIELD_SIZE = sizeof("\tFFFF") - 1
};

struct tt_journal {
    int fd;
    char *path;
    struct tt_bytes queued;
    struct tt_words *records;
    size_t count;
    struct tt_arena arena;
};

static bool report(const char *path, const char *doing, struct tt_error *error)
{
    tt_error_set(error, "%s: cannot %s the journal: %s", path, doing, strerror(errno));
    return tt_error_hint(error, "Nothing is written to a unit without one. Make room or fix the "
                                "permissions, or set XDG_STATE_HOME to another folder.");
}

static bool make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';

        bool exists = mkdir(path, 0700) == 0 || errno == EEXIST;

        *slash = '/';
        if (!exists)
            return false;
    }
    return true;
}

static bool sync_folder(const char *folder)
{
    int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    bool synced = fd >= 0 && (fsync(fd) == 0 || errno == EINVAL);

    if (fd >= 0)
        close(fd);
    return synced;
}

struct tt_journal *tt_journal_create(const char *folder, const char *label, struct tt_error *error)
{
    struct tt_journal *journal = tt_allocate(sizeof(*journal));
    char now[TT_TIMESTAMP_SIZE];

    tt_clock_timestamp(now);

    /* The label holds a serial number, which is whatever the unit sent. */
    char *name = tt_arena_printf(&journal->arena, "%s-%.80s", now, label);

    for (char *at = name; *at; at++) {
        if (!tt_picture_symbol_fits('A', (uint8_t)*at) && (*at < 'a' || *at > 'z'))
            *at = '-';
    }
    journal->path = tt_arena_printf(&journal->arena, "%s/%s-XXXXXX" SUFFIX, folder, name);
    journal->fd = make_folders(journal->path)
                      ? mkostemps(journal->path, (int)strlen(SUFFIX), O_CLOEXEC | O_APPEND)
                      : -1;
    if (journal->fd < 0 || flock(journal->fd, LOCK_EX) != 0 || !sync_folder(folder)) {
        report(folder, "create", error);
        tt_journal_delete(journal);
        return NULL;
    }
    tt_journal_add(journal, MAGIC, FORMAT, NULL);
    return journal;
}

struct tt_words tt_journal_list(const char *folder, struct tt_arena *arena)
{
    struct tt_words paths = {0};
    struct dirent **entries = NULL;

    for (int i = scandir(folder, &entries, NULL, alphasort); i-- > 0;) {
        if (fnmatch("*" SUFFIX, entries[i]->d_name, 0) == 0)
            *TT_APPEND(arena, paths.items, paths.count) =
                tt_arena_printf(arena, "%s/%s", folder, entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
    return paths;
}

int tt_journal_lock_folder(const char *folder)
{
    int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    if (lock >= 0)
        flock(lock, LOCK_EX);
    return lock;
}

void tt_journal_unlock_folder(int lock)
{
    if (lock >= 0)
        close(lock);
}

static bool parse_record(struct tt_journal *journal, char *line, size_t size)
{
    char crc[CRC_FIELD_SIZE + 1];

    if (size <= CRC_FIELD_SIZE)
        return false;
    size -= CRC_FIELD_SIZE;
    snprintf(crc, sizeof(crc), "\t%04X", tt_checksum_crc16(line, size));
    if (memcmp(line + size, crc, CRC_FIELD_SIZE) != 0)
        return false;
    line[size] = '\0';

    struct tt_words *record = TT_APPEND(&journal->arena, journal->records, journal->count);

    while (line) {
        struct tt_bytes field = {0};

        tt_notation_read(&field, strsep(&line, "\t"));
        *TT_APPEND(&journal->arena, record->items, record->count) =
            tt_arena_copy(&journal->arena, field.data, field.size);
        tt_bytes_free(&field);
    }
    return true;
}

static bool parse(struct tt_journal *journal, char *text, size_t size, struct tt_error *error)
{
    size_t at = 0;

    for (char *end; (end = memchr(text + at, '\n', size - at)); at = (size_t)(end - text) + 1) {
        if (!parse_record(journal, text + at, (size_t)(end - text) - at))
            return tt_error_set(error, "%s:%zu: the journal is damaged", journal->path,
                                journal->count + 1);
    }
    if (journal->count && strcmp(tt_journal_field(journal, MAGIC), FORMAT) != 0)
        return tt_error_set(error, "%s: this journal needs a newer telltale", journal->path);
    return at == size || ftruncate(journal->fd, (off_t)at) == 0 ||
           report(journal->path, "repair", error);
}

static bool read_all(struct tt_journal *journal, bool *is_in_use, struct tt_error *error)
{
    struct stat status;

    *is_in_use = journal->fd < 0 ? errno == ENOENT : flock(journal->fd, LOCK_EX | LOCK_NB) != 0;
    if (journal->fd < 0 || *is_in_use || fstat(journal->fd, &status) != 0)
        return report(journal->path, "open", error);
    *is_in_use = status.st_nlink == 0;
    if (*is_in_use || status.st_size > LARGEST_JOURNAL)
        return tt_error_set(error, "%s: this is not a journal", journal->path);

    char *text = tt_arena_allocate(&journal->arena, (size_t)status.st_size + 1);

    if (pread(journal->fd, text, (size_t)status.st_size, 0) != status.st_size)
        return report(journal->path, "read", error);
    return parse(journal, text, (size_t)status.st_size, error);
}

struct tt_journal *tt_journal_open(const char *path, bool *is_in_use, struct tt_error *error)
{
    struct tt_journal *journal = tt_allocate(sizeof(*journal));

    journal->path = tt_arena_copy(&journal->arena, path, strlen(path));
    journal->fd = open(path, O_RDWR | O_APPEND | O_CLOEXEC);
    if (read_all(journal, is_in_use, error))
        return journal;
    tt_journal_close(journal);
    return NULL;
}

const char *tt_journal_path(const struct tt_journal *journal)
{
    return journal->path;
}

size_t tt_journal_count(const struct tt_journal *journal)
{
    return journal->count;
}

const struct tt_words *tt_journal_record(const struct tt_journal *journal, size_t index)
{
    return &journal->records[index];
}

const char *tt_journal_field(const struct tt_journal *journal, const char *kind)
{
    for (size_t i = 0; i < journal->count; i++) {
        if (journal->records[i].count > 1 && strcmp(journal->records[i].items[0], kind) == 0)
            return journal->records[i].items[1];
    }
    return "";
}

void tt_journal_add(struct tt_journal *journal, const char *kind, ...)
{
    struct tt_bytes *queued = &journal->queued;
    size_t start = queued->size;
    va_list fields;

    tt_bytes_append_text(queued, kind);
    va_start(fields, kind);
    for (const char *field; (field = va_arg(fields, const char *));) {
        tt_bytes_append_byte(queued, '\t');
        tt_notation_write(queued, field, strlen(field));
    }
    va_end(fields);
    tt_bytes_printf(queued, "\t%04X\n",
                    tt_checksum_crc16(queued->data + start, queued->size - start));
}

bool tt_journal_sync(struct tt_journal *journal, struct tt_error *error)
{
    if (!journal->queued.size)
        return true;
    while (journal->queued.size) {
        ssize_t count = write(journal->fd, journal->queued.data, journal->queued.size);

        if (count < 0 && errno != EINTR)
            return report(journal->path, "write", error);
        tt_bytes_consume(&journal->queued, count < 0 ? 0 : (size_t)count);
    }
    return fdatasync(journal->fd) == 0 || report(journal->path, "write", error);
}

void tt_journal_close(struct tt_journal *journal)
{
    if (!journal)
        return;
    if (journal->fd >= 0)
        close(journal->fd);
    tt_bytes_free(&journal->queued);
    tt_arena_clear(&journal->arena);
    free(journal);
}

void tt_journal_delete(struct tt_journal *journal)
{
    if (journal && journal->fd >= 0)
        unlink(journal->path);
    tt_journal_close(journal);
}
