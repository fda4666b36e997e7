/* The assumptions that were made while reading a map. */
#include <string.h>

#include "suite/map/kind.h"

enum {
    MOST_NOTES = 200
};

void tt_map_note(struct tt_map_file *file, const char *format, ...)
{
    struct tt_bytes note = {0};
    va_list arguments;
    size_t i = 0;

    if (file->note_count == MOST_NOTES)
        return;
    va_start(arguments, format);
    tt_bytes_vprintf(&note, format, arguments);
    va_end(arguments);
    while (i < file->note_count && strcmp(file->notes[i], tt_bytes_text(&note)) != 0)
        i++;
    if (i == file->note_count) {
        *TT_APPEND(&file->arena, file->notes, file->note_count) =
            tt_arena_copy(&file->arena, note.data, note.size);
    }
    tt_bytes_free(&note);
}

void tt_map_print_notes(const struct tt_map_file *file, struct tt_bytes *out)
{
    tt_bytes_append_text(out, "\nHow it was read:\n");
    for (size_t i = 0; i < file->note_count; i++)
        tt_bytes_printf(out, "- %s\n", file->notes[i]);
    if (file->note_count == MOST_NOTES)
        tt_bytes_append_text(out, "- There may be more than these.\n");
}
