#include "devices/server/settings.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/notation.h"
#include "base/text_file.h"

enum {
    LARGEST_FILE = 16 * 1024 * 1024
};

bool tt_server_settings_load(const char *path, struct tt_device *device, uint64_t now_us,
                             bool *has_changed, struct tt_error *error)
{
    struct tt_bytes text = {0};
    struct tt_bytes before = {0};
    struct tt_bytes after = {0};
    struct stat existing;

    *has_changed = false;
    /* The first update reports a path that cannot be a file. */
    if (lstat(path, &existing) != 0 || !S_ISREG(existing.st_mode) || !existing.st_size)
        return true;
    tt_device_describe(device, &before);

    bool is_loaded = tt_text_file_read(path, LARGEST_FILE, &text, error) &&
                     tt_device_load(device, tt_bytes_text(&text), path, now_us, error);

    if (is_loaded) {
        tt_device_describe(device, &after);
        *has_changed = strcmp(tt_bytes_text(&before), tt_bytes_text(&after)) != 0;
    } else {
        tt_error_hint(error, "The file is unchanged. Give --settings a new file, or one that this "
                             "emulator wrote with the same --seed and --map.");
    }
    tt_bytes_free(&text);
    tt_bytes_free(&before);
    tt_bytes_free(&after);
    return is_loaded;
}

/* Returns NULL, or the cause of the failure. */
static const char *replace_file(const char *path, const char *draft, const char *text)
{
    struct stat existing;

    if (lstat(path, &existing) == 0 && !S_ISREG(existing.st_mode))
        return "not a regular file";

    FILE *file = fopen(draft, "wxe");

    if (!file)
        return strerror(errno);

    bool written = fputs(text, file) >= 0;

    if (fclose(file) == 0 && written && rename(draft, path) == 0)
        return NULL;

    const char *cause = strerror(errno);

    unlink(draft);
    return cause;
}

static bool save(const struct tt_server_settings *settings, struct tt_error *error)
{
    struct tt_bytes name = {0};

    tt_bytes_printf(&name, "%s.%d.new", settings->path, getpid());

    const char *cause =
        replace_file(settings->path, tt_bytes_text(&name), tt_bytes_text(&settings->text));

    if (cause) {
        tt_bytes_truncate(&name, 0);
        tt_notation_write_utf8(&name, settings->path);
        tt_error_set(error, "%.256s: cannot write the settings: %s", tt_bytes_text(&name), cause);
        tt_error_hint(error, "Name a file in a folder that you can write to.");
    }
    tt_bytes_free(&name);
    return !cause;
}

bool tt_server_settings_update(struct tt_server_settings *settings, const struct tt_device *device,
                               struct tt_error *error)
{
    struct tt_bytes text = {0};

    if (!settings->path)
        return true;
    tt_device_describe(device, &text);

    bool current =
        settings->exists && strcmp(tt_bytes_text(&text), tt_bytes_text(&settings->text)) == 0;

    tt_bytes_free(&settings->text);
    settings->text = text;
    settings->exists = current || save(settings, error);
    return settings->exists;
}

void tt_server_settings_free(struct tt_server_settings *settings)
{
    tt_bytes_free(&settings->text);
}
