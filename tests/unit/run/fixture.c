#include "tests/unit/run/fixture.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

#include "run/exchange/connect.h"
#include "run/journal/journal.h"
#include "run/operations/undo_log.h"
#include "run/restore/snapshot.h"
#include "run/steps/steps.h"
#include "suite/suite.h"

const char BASIC[] =
    "dialect:\n"
    "  probe: {send: '{address}:PING;', expect: 'PONG;'}\n"
    "  read: {send: '{address}:{code}?;', expect: '{code}={value};'}\n"
    "  write: {send: '{address}:{code}={value};', expect: 'OK;'}\n"
    "  refusals: {range: 'ERR;'}\n"
    "  busy: 'BUSY;'\n"
    "  busy-timeout: 300ms\n"
    "  spare-addresses: [7, 8]\n"
    "  universal-addresses: [0]\n"
    "identify: [serial-number, version]\n"
    "identity: {serial: '{serial}', firmware: '{firmware}'}\n"
    "commands:\n"
    "  serial-number: {send: '{address}:serial?;', expect: 'serial={?serial:A*};'}\n"
    "  version: {send: '{address}:firmware?;', expect: 'firmware={?firmware:9.9};'}\n"
    "parameters:\n"
    "  gain: {code: gain, picture: number, range: 0..1000, write: true}\n"
    "  offset: {code: offset, picture: number, range: 0..10, write: true}\n";

const char STORAGE[] =
    "commands:\n"
    "  save: {send: '{address}:SAVE;', expect: 'OK;', effect: save}\n"
    "  reset: {send: '{address}:RESET;', expect: 'OK;', effect: restart, takes: 1s..3s}\n";

const char LEVELS[] = "access:\n"
                      "  enter: {send: '{address}:level={key};', expect: 'OK;'}\n"
                      "  read: {send: '{address}:level?;', expect: 'level={value:99*};'}\n"
                      "  timeout: 60s\n"
                      "  levels: {locked: {key: 0}, user: {key: 1}, factory: {}}\n";

const char SERVICE[] = "modes:\n"
                       "  service:\n"
                       "    dialect:\n"
                       "      probe: {send: '{address}:STATUS;', expect: 'READY;'}\n"
                       "      read: {send: '{address}:{code}?;', expect: '{code}={value};'}\n"
                       "      write: {send: '{address}:{code}={value};', expect: 'OK;'}\n"
                       "    enter: [{send: '{address}:SERVICE;', expect: 'OK;'}]\n"
                       "    leave: [{send: '{address}:EXIT;', expect: 'OK;'}]\n"
                       "    timeout: 20s\n";

const char PLACE[] =
    "parameters:\n"
    "  baud: {code: baud, picture: number, values: [9600, 19200], write: true, controls: baud}\n"
    "  node: {code: address, picture: number, range: 1..9, write: true, controls: address}\n";

struct tt_bench bench;
struct tt_unit *unit;
struct tt_plan plan;
struct tt_arena scratch;

static struct tt_peer peer;
static struct tt_suite *suite;
static char *folder;

static struct tt_arena test_arena;
static struct CMUnitTest *tests;
static size_t test_count;

const char *path_of(const char *name)
{
    return tt_arena_printf(&scratch, "%s/%s", folder, name);
}

const char *write_file(const char *name, const char *text)
{
    FILE *file = fopen(path_of(name), "w");

    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
    return path_of(name);
}

const char *read_file(const char *path)
{
    char text[8192];
    FILE *file = fopen(path, "r");

    assert_non_null(file);

    size_t size = fread(text, 1, sizeof(text), file);

    fclose(file);
    assert_true(size < sizeof(text));
    return tt_arena_copy(&scratch, text, size);
}

static void close_unit(void)
{
    if (!unit)
        return;
    tt_undo_log_close(unit);
    tt_unit_free(unit);
    unit = NULL;
}

void reopen(void)
{
    close_unit();
    unit = tt_arena_allocate(&scratch, sizeof(*unit));
    tt_unit_init(unit, suite, &bench, tt_steps_run_one);
    tt_unit_begin_point(unit, "setup", NULL);
    forget_requests();
}

void open_parts(const char *const *parts)
{
    const char *text = "format: 1\n"
                       "device: Fake\n"
                       "line: {baud: 9600, frame: 8N1, address: '1'}\n"
                       "include:\n";
    bool has_cases = false;
    struct tt_error error = {0};

    for (size_t i = 0; parts[i]; i++) {
        const char *name = tt_arena_printf(&scratch, "part-%zu.yaml", i);

        write_file(name, parts[i]);
        text = tt_arena_printf(&scratch, "%s  - %s\n", text, name);
        has_cases = has_cases || strstr(parts[i], "cases:");
    }
    if (!has_cases)
        text = tt_arena_printf(&scratch,
                               "%scases: [{id: identity/version, steps: [{do: version}]}]\n", text);
    bench.shipped_suites = TT_SOURCE_DIR "/suites";
    suite = tt_suite_load(&(struct tt_suite_request){.name = write_file("fake.yaml", text),
                                                     .shipped = bench.shipped_suites},
                          &error);
    if (!suite || !tt_plan_select(&plan, suite, &(struct tt_selection){0}, &scratch, &error))
        fail_msg("%s", error.message);
    bench.place = suite->factory;
    bench.link = tt_link_open_peer(&peer, &bench.place.line, TT_SECONDS(3600));
    reopen();
}

void keep_journal(void)
{
    bench.journal_folder = path_of("journals");
}

void identify(void)
{
    bool refuses_probe;

    assert_true(tt_connect(unit, &refuses_probe));
    assert_true(tt_snapshot_identify(unit));
    tt_contact_set_identified(unit->contact);
    forget_requests();
}

void take_snapshot(void)
{
    identify();
    tt_snapshot_take(unit, &plan, &(struct tt_expectations){0});
    assert_point("passed");
    assert_string_equal(unit->halt.message, "");
    forget_requests();
}

const struct tt_case *find_case(const char *id)
{
    for (size_t i = 0; i < suite->case_count; i++) {
        if (strcmp(suite->cases[i].id, id) == 0)
            return &suite->cases[i];
    }
    fail_msg("the suite has no case %s", id);
    return NULL;
}

void begin_case(const char *id)
{
    tt_unit_begin_point(unit, id, find_case(id));
}

bool run_steps(const char *id)
{
    begin_case(id);
    return tt_undo_log_before_case(unit, unit->point.item) &&
           tt_steps_run(unit, &unit->point.item->steps);
}

const struct tt_parameter *parameter(const char *name)
{
    const struct tt_parameter *found = tt_suite_parameter(suite, name);

    assert_non_null(found);
    return found;
}

const struct tt_setting *setting(const char *name)
{
    return tt_unit_setting(unit, parameter(name));
}

uint64_t now_us(void)
{
    return tt_link_now_us(bench.link);
}

void wait_ms(unsigned ms)
{
    tt_channel_drain(&unit->channel, now_us() + TT_MS(ms));
}

void forget_requests(void)
{
    tt_bytes_truncate(&fake.requests, 0);
    tt_bytes_truncate(&fake.writes, 0);
}

const char *join(struct tt_words words)
{
    const char *text = "";

    for (size_t i = 0; i < words.count; i++)
        text = tt_arena_printf(&scratch, "%s%s%s", text, i ? " | " : "", words.items[i]);
    return text;
}

size_t journal_count(void)
{
    return tt_journal_list(path_of("journals"), &scratch).count;
}

const char *journal_from(const char *kind)
{
    struct tt_words records = {0};

    assert_int_equal(journal_count(), 1);

    char *text = (char *)read_file(tt_journal_list(path_of("journals"), &scratch).items[0]);

    text = strstr(text, tt_arena_printf(&scratch, "\n%s\t", kind));
    for (char *line; (line = strsep(&text, "\n"));) {
        if (!*line)
            continue;
        *strrchr(line, '\t') = '\0';
        for (char *tab; (tab = strchr(line, '\t'));)
            *tab = ' ';
        *TT_APPEND(&scratch, records.items, records.count) = line;
    }
    return join(records);
}

const char *part_or_whole(const char *text, const char *part)
{
    if (!text)
        return "(null)";
    return strstr(text, part) ? part : text;
}

const char *name_of(struct tt_value value)
{
    return tt_value_exists(value) ? tt_arena_printf(&scratch, "%s", tt_value_name(value).text)
                                  : "missing";
}

const char *describe_point(void)
{
    const struct tt_point *point = &unit->point;

    if (point->status == TT_PASSED)
        return "passed";
    return tt_arena_printf(
        &scratch, "%s: %s",
        point->status == TT_SKIPPED ? "skipped" : tt_fault_kind_name(unit->now.faults[0].kind),
        point->message);
}

static int set_up(void **state)
{
    const char *temporary = getenv("TMPDIR");

    (void)state;
    peer = fake_start();
    bench = (struct tt_bench){.port = "bench"};
    folder = tt_arena_printf(&scratch, "%s/telltale-run-XXXXXX", temporary ? temporary : "/tmp");
    return mkdtemp(folder) ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static int tear_down(void **state)
{
    (void)state;
    close_unit();
    tt_link_close(bench.link);
    if (suite)
        tt_suite_free(suite);
    suite = NULL;
    fake_free();

    int result = nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);

    tt_arena_clear(&scratch);
    return result;
}

void add_test(const char *name, CMUnitTestFunction function)
{
    *TT_APPEND(&test_arena, tests, test_count) = (struct CMUnitTest){
        .name = name, .test_func = function, .setup_func = set_up, .teardown_func = tear_down};
}

int main(void)
{
    int failures = _cmocka_run_group_tests("run", tests, test_count, NULL, NULL);

    tt_arena_clear(&test_arena);
    return failures != 0;
}
