/* Any lines as a journal of the first shipped suite, each with a sound CRC so that it is read. */
#include <string.h>

#include "codec/checksum.h"
#include "run/operations/undo_log.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct tt_bytes text = {0};
    struct tt_error error;
    bool is_in_use;

    for (const uint8_t *end; (end = memchr(data, '\n', size)); data = end + 1) {
        size_t length = (size_t)(end - data);

        tt_bytes_append(&text, data, length);
        tt_bytes_printf(&text, "\t%04X\n", tt_checksum_crc16(data, length));
        size -= length + 1;
    }
    tt_bytes_append(&text, data, size);

    char path[] = "journal-XXXXXX";
    int fd = mkstemp(path);

    if (fd < 0 || write(fd, text.data, text.size) != (ssize_t)text.size)
        abort();
    close(fd);

    struct tt_journal *journal = tt_journal_open(path, &is_in_use, &error);
    struct tt_bench bench = {.port = "fuzz", .place = fuzz_suite(0)->factory};
    struct tt_unit unit;

    unlink(path);
    bench.link = tt_link_open_peer(&(struct tt_peer){0}, &bench.place.line, START_US);
    tt_unit_init(&unit, fuzz_suite(0), &bench, NULL);
    if (journal)
        tt_undo_log_resume(&unit, journal, &error);
    tt_undo_log_close(&unit);
    tt_unit_free(&unit);
    tt_link_close(bench.link);
    tt_bytes_free(&text);
    return 0;
}
