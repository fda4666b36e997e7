#include "src/tap_sink.h"

#include <errno.h>
#include <unistd.h>

#include "record/tap.h"
#include "src/output.h"

struct tap_sink tap_sink_on_stdout(void)
{
    return (struct tap_sink){.file = stdout, .has_yaml = !isatty(STDOUT_FILENO)};
}

void tap_sink_take(void *context, const struct tt_event *event)
{
    struct tap_sink *tap = context;
    struct tt_bytes text = {0};

    if (!tap->file)
        return;
    tt_tap_write(&text, event, tap->has_yaml);
    errno = 0;
    if (text.size && (fputs(tt_bytes_text(&text), tap->file) < 0 || fflush(tap->file) != 0) &&
        !tap->write_error)
        tap->write_error = errno ? errno : EIO;
    tt_bytes_free(&text);
}

int tap_sink_error(const struct tap_sink *tap)
{
    return tap->write_error ? tap->write_error : output_error(tap->file);
}
