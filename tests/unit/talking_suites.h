/* The shipped suites that have an emulator and a probe, loaded once for a group of tests. */
#ifndef TT_TESTS_TALKING_SUITES_H
#define TT_TESTS_TALKING_SUITES_H

#include "suite/suite.h"
#include "tests/unit/unit.h"

/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name to declare */
#define EACH_SUITE(suite) for (struct tt_suite *const *at = suites, *suite; (suite = *at); at++)

static struct tt_suite *suites[32];
static size_t suite_count;

static inline int load_talking_suites(bool takes_can)
{
    struct tt_arena arena = {0};
    struct tt_words names = tt_suite_list(TT_SOURCE_DIR "/suites", &arena);
    struct tt_error error;

    for (size_t i = 0; i < names.count; i++) {
        struct tt_suite *suite = tt_suite_load(
            &(struct tt_suite_request){.name = names.items[i], .shipped = TT_SOURCE_DIR "/suites"},
            &error);

        if (!suite)
            fail_msg("%s", error.message);
        else if (suite->emulator && suite->modes->dialect.probe.send &&
                 (takes_can || !tt_line_is_can(&suite->factory.line)))
            suites[suite_count++] = suite;
        else
            tt_suite_free(suite);
    }
    tt_arena_clear(&arena);
    return suite_count ? 0 : -1;
}

static inline int free_suites(void **state)
{
    (void)state;
    EACH_SUITE (suite)
        tt_suite_free(suite);
    return 0;
}

#endif
