/* Errors that point at a cell of a register map. */
#include "suite/map/csv/reader.h"

bool tt_map_fail(struct map_reader *reader, const struct map_cell *cell, const char *format, ...)
{
    struct tt_bytes cause = {0};
    va_list arguments;

    va_start(arguments, format);
    tt_bytes_vprintf(&cause, format, arguments);
    va_end(arguments);
    tt_error_set(reader->error, "%s:%u:%u: %s", reader->file->path, cell->line, cell->column,
                 tt_bytes_text(&cause));
    tt_bytes_free(&cause);
    return false;
}
