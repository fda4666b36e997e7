#include "suite/map/file.h"

#include <stdlib.h>
#include <string.h>

#include "base/text_file.h"
#include "suite/map/kind.h"

enum {
    LARGEST_FILE = 2 * 1024 * 1024,
};

static const struct tt_map_kind *const kinds[] = {&tt_map_kind_registers, &tt_map_kind_eds,
                                                  &tt_map_kind_gsd};

const struct tt_map_kind *tt_map_kind_find(const char *name)
{
    for (size_t i = 0; i < TT_COUNT(kinds); i++) {
        if (strcmp(kinds[i]->name, name) == 0)
            return kinds[i];
    }
    return NULL;
}

const char *tt_map_kind_names(struct tt_arena *arena)
{
    const char *names = "";

    for (size_t i = 0; i < TT_COUNT(kinds); i++)
        names = tt_arena_printf(arena, "%s%s%s", names, i ? " " : "", kinds[i]->name);
    return names;
}

static bool read_text(struct tt_map_file *file, const char *kept, struct tt_error *error)
{
    struct tt_text_encoding encoding = {.name = "UTF-8"};
    struct tt_bytes text = {0};

    if (kept)
        tt_bytes_append_text(&text, kept);
    else if (!tt_text_file_read_encoding(file->path, LARGEST_FILE, &text, &encoding, error))
        return false;
    file->text = tt_arena_copy(&file->arena, text.data, text.size);
    tt_map_note(file, "The text is read as %s.", encoding.name);
    file->encoding_note = tt_text_file_note(file->path, &encoding, &file->arena);
    tt_bytes_free(&text);
    return true;
}

struct tt_map_file *tt_map_file_read(const char *kind, const char *path,
                                     const struct tt_map_options *options, struct tt_error *error)
{
    struct tt_map_file *file = tt_allocate(sizeof(*file));

    file->kind = tt_map_kind_find(kind);
    file->path = tt_arena_copy(&file->arena, path, strlen(path));
    if (read_text(file, options->text, error) && file->kind->read(file, options, error))
        return file;
    tt_map_file_free(file);
    return NULL;
}

void tt_map_file_free(struct tt_map_file *file)
{
    if (file)
        tt_arena_clear(&file->arena);
    free(file);
}

void tt_map_file_print(const struct tt_map_file *file, struct tt_bytes *out)
{
    struct tt_arena arena = {0};

    tt_bytes_printf(out, "%s: ", tt_map_safe(&arena, file->path));
    file->kind->print(file, out);
    tt_map_print_notes(file, out);
    tt_arena_clear(&arena);
}
