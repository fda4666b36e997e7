/* What the libFuzzer targets share. ci/fuzz builds and runs them. */
#ifndef TT_TESTS_FUZZ_H
#define TT_TESTS_FUZZ_H

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/clock.h"
#include "link/peer.h"
#include "run/runner/runner.h"

#define SHIPPED TT_SOURCE_DIR "/suites"
#define START_US TT_SECONDS(3600)

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The path of a file that holds the bytes, until the next call. */
static inline const char *fuzz_file(const uint8_t *data, size_t size)
{
    static char path[32];
    static int fd = -1;

    if (fd < 0)
        fd = memfd_create("input", 0);
    if (ftruncate(fd, 0) != 0 || pwrite(fd, data, size, 0) != (ssize_t)size)
        abort();
    snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
    return path;
}

/* One of the shipped suites, picked by a byte of the input. */
static inline const struct tt_suite *fuzz_suite(uint8_t pick)
{
    static struct tt_suite *suites[64];
    static struct tt_arena arena;
    static struct tt_words names;
    struct tt_error error;

    if (!names.count)
        names = tt_suite_list(SHIPPED, &arena);

    size_t index = pick % names.count;

    if (!suites[index])
        suites[index] = tt_suite_load(
            &(struct tt_suite_request){.name = names.items[index], .shipped = SHIPPED}, &error);
    if (!suites[index])
        abort();
    return suites[index];
}

/* Runs a few of the suite's cases against the peer, to the end of the restore. */
static inline void fuzz_run(const struct tt_suite *suite, size_t first, const struct tt_peer *peer,
                            const volatile sig_atomic_t *interrupts)
{
    const struct tt_case *cases[4];
    const struct tt_plan plan = {.suite = suite, .cases = cases, .count = TT_COUNT(cases)};
    struct tt_bench bench = {
        .port = "fuzz", .place = suite->factory, .allows_all = true, .interrupts = interrupts};
    struct tt_summary summary;

    for (size_t i = 0; i < TT_COUNT(cases); i++)
        cases[i] = &suite->cases[(first + i) % suite->case_count];
    bench.link = tt_link_open_peer(peer, &bench.place.line, START_US);
    tt_run(&(struct tt_run){.plan = &plan, .bench = &bench}, &summary);
    tt_link_close(bench.link);
}

#endif
