/* What the tests of lib/run/ share: a suite that is loaded from text, and the fake unit behind an
 * in-process link, whose clock is virtual. Each test gets new ones, and an empty folder. */
#ifndef TT_TESTS_RUN_FIXTURE_H
#define TT_TESTS_RUN_FIXTURE_H

#include <string.h>

#include "base/clock.h"
#include "run/model/unit.h"
#include "suite/plan.h"
#include "tests/unit/run/fake_unit.h"
#include "tests/unit/unit.h"

/* Defines a test, and adds it to those that the program runs. */
#define RUN_TEST(name)                                                                             \
    TEST(name);                                                                                    \
    __attribute__((constructor)) static void add_##name(void)                                      \
    {                                                                                              \
        add_test(#name, name);                                                                     \
    }                                                                                              \
    TEST(name)

void add_test(const char *name, CMUnitTestFunction function);

extern struct tt_bench bench; /* keeps no journal, until keep_journal() */
extern struct tt_unit *unit;
extern struct tt_plan plan;     /* every case, at the full level */
extern struct tt_arena scratch; /* for the test's own use */

/* Parts of a suite for the fake unit. */
extern const char BASIC[];   /* the dialect, the identity, `gain` and `offset` */
extern const char STORAGE[]; /* the commands `save` and `reset` */
extern const char LEVELS[];  /* `locked`, `user`, and `factory`, whose key is not known */
extern const char SERVICE[]; /* a mode */
extern const char PLACE[];   /* the parameters `baud` and `node`, which is the address */

/* Merges the parts into a suite, and starts `unit` in a point of the set-up. A suite without
 * cases gets identity/version, which only reads. */
#define OPEN_PARTS(...) open_parts((const char *const[]){__VA_ARGS__, NULL})
#define OPEN(...) OPEN_PARTS(BASIC, __VA_ARGS__)
void open_parts(const char *const *parts);
/* Forgets all that is known of the unit, as a new process would. Any journal stays on the disk. */
void reopen(void);
void keep_journal(void);

/* The stages of a run. Each asserts that it passes, and then forgets the requests so far. */
void identify(void);
void take_snapshot(void); /* after identify(), which it calls */
void begin_case(const char *id);
/* Begins the case, and returns whether its steps pass. It undoes nothing. */
bool run_steps(const char *id);

const struct tt_case *find_case(const char *id);
const struct tt_parameter *parameter(const char *name);
const struct tt_setting *setting(const char *name);
uint64_t now_us(void);
void wait_ms(unsigned ms);
void forget_requests(void);

/* These texts live as long as the test. */
const char *path_of(const char *name); /* in the test's folder */
const char *write_file(const char *name, const char *text);
const char *read_file(const char *path);
const char *join(struct tt_words words); /* with " | " between them */
/* The records of the only journal from the first of that kind on, without their CRCs. */
const char *journal_from(const char *kind);
size_t journal_count(void);

/* What the unit has heard since the last of these. */
#define assert_requests(expected) assert_heard(&fake.requests, expected)
#define assert_writes(expected) assert_heard(&fake.writes, expected)
#define assert_heard(list, expected)                                                               \
    do {                                                                                           \
        assert_string_equal(tt_bytes_text(list), expected);                                        \
        forget_requests();                                                                         \
    } while (0)

/* A text that lacks the part is shown beside it. */
#define assert_contains(text, part) assert_string_equal(part_or_whole(text, part), part)
const char *part_or_whole(const char *text, const char *part);

#define assert_value(value, expected) assert_string_equal(name_of(value), expected)
const char *name_of(struct tt_value value); /* "missing" if it is */

/* The point in hand is "passed", "skipped: REASON" or "KIND: MESSAGE". */
#define assert_point(expected) assert_string_equal(describe_point(), expected)
const char *describe_point(void);

#endif
