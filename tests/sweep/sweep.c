#include "tests/sweep/sweep.h"

#include <ctype.h>
#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/random.h"
#include "base/text_file.h"
#include "devices/host.h"
#include "devices/side_effect.h"
#include "src/emulator.h"

#define SUITES TT_SOURCE_DIR "/suites"

enum {
    LARGEST_LIST = 1024 * 1024,
    LONGEST_TRIAL_S = 30 /* of CPU time */
};

static _Noreturn void give_up(const struct tt_error *error)
{
    fprintf(stderr, "%s\n", error->message);
    exit(TT_BAD_INPUT);
}

/* Returns how many words it took. */
static int take_own(const struct sweep_option *own, char **words)
{
    struct tt_error error;
    char *end;

    while (own && own->name && strcmp(own->name, words[0]) != 0)
        own++;
    if (!own || !own->name)
        return 0;
    if (own->flag) {
        *own->flag = true;
        return 1;
    }
    if (words[1] && own->text) {
        *own->text = words[1];
        return 2;
    }
    if (words[1] && isdigit((unsigned char)words[1][0])) {
        *own->number = (unsigned)strtoul(words[1], &end, 10);
        if (!*end)
            return 2;
    }
    tt_error_set(&error, "%s takes %s", own->name, own->text ? "a value" : "a number");
    give_up(&error);
}

static void add_example_map(struct options *options)
{
    struct tt_words *maps = &options->given[OPTION_MAP];
    struct tt_arena *arena = &options->arena;
    glob_t found;

    if (maps->count ||
        glob(tt_arena_printf(arena, SUITES "/%s/example.*", options->suite), 0, NULL, &found) != 0)
        return;
    *TT_APPEND(arena, maps->items, maps->count) = tt_arena_printf(arena, "%s", found.gl_pathv[0]);
    globfree(&found);
}

void sweep_open(struct sweep *sweep, int argc, char **argv, const struct sweep_option *own)
{
    const uint64_t taken = TAKES(EMULATE) | TAKES(MAP) | TAKES(SEED) | TAKES(LEVEL) | TAKES(ONLY) |
                           TAKES(SKIP) | TAKES(ALLOW);
    struct options *options = &sweep->options;
    struct job *job = &sweep->job;
    char **words = tt_arena_allocate(&options->arena, ((size_t)argc + 2) * sizeof(*words));
    struct tt_error error = {"name a suite; the head of the sweep's source has its usage", ""};
    int count = 0;

    for (int i = 0, used; i < argc; i += used ? used : 1) {
        used = take_own(own, argv + i);
        if (!used)
            words[count++] = argv[i];
    }
    words[count++] = "--emulate";
    if (!options->shipped_suites)
        options->shipped_suites = SUITES;
    if (!options_parse(options, count, words, taken, &error) || !options->suite)
        give_up(&error);
    add_example_map(options);
    if (!job_prepare(job, options, &error) ||
        !emulator_choose(&sweep->unit, job->suite, options, &error))
        give_up(&error);
    sweep->model = emulator_find(job->suite, &error);
    sweep->eol = (struct tt_plan){.suite = job->suite, .selection.is_eol = true};
    for (size_t i = 0; i < job->plan.count; i++) {
        if (job->plan.cases[i]->is_eol)
            *TT_APPEND(job->arena, sweep->eol.cases, sweep->eol.count) = job->plan.cases[i];
    }
}

void sweep_close(struct sweep *sweep)
{
    job_free(&sweep->job);
    tt_arena_clear(&sweep->options.arena);
}

bool sweep_fit(struct sweep *sweep, const char *defect, uint64_t seed)
{
    struct tt_device_options unit = sweep->unit;
    struct job *job = &sweep->job;
    struct tt_error unused;

    unit.defect = defect;
    unit.seed = seed;
    tt_device_free(job->device);
    job->device = tt_device_new(sweep->model, &unit, JOB_VIRTUAL_START_US, &unused);
    job->peer = tt_device_peer(job->device);
    return job->device != NULL;
}

struct tt_summary sweep_run(struct sweep *sweep, const struct tt_plan *plan)
{
    struct job *job = &sweep->job;
    const struct tt_plan whole = job->plan;
    struct tt_summary summary;

    job->plan = *plan;
    job_test(job, NULL, &summary);
    job->plan = whole;
    return summary;
}

void sweep_stop(struct sweep *sweep)
{
    sweep->job.plan.count = 0;
}

struct sweep_list sweep_list_read(struct sweep *sweep, const char *folder)
{
    struct tt_arena *arena = sweep->job.arena;
    struct sweep_list list = {
        .path = tt_arena_printf(arena, "tests/sweep/%s/%s.txt", folder, sweep->job.suite->name)};
    const char *path = tt_arena_printf(arena, TT_SOURCE_DIR "/%s", list.path);
    struct tt_bytes text = {0};
    struct tt_error error;

    if (access(path, F_OK) == 0 && !tt_text_file_read(path, LARGEST_LIST, &text, &error))
        give_up(&error);

    char *rest = tt_arena_copy(arena, tt_bytes_text(&text), text.size);

    for (unsigned number = 1; rest; number++) {
        char *reason = strsep(&rest, "\n");
        const char *name = strsep(&reason, " \t");

        if (!*name || *name == '#')
            continue;
        if ((!reason || !reason[strspn(reason, " \t")]) && !(rest && isblank(*rest))) {
            tt_error_set(&error, "%s:%u: %s has no reason", list.path, number, name);
            give_up(&error);
        }
        TT_APPEND(arena, list.entries, list.count)->glob = name;
    }
    tt_bytes_free(&text);
    return list;
}

bool sweep_list_has(struct sweep_list *list, const char *name)
{
    bool has = false;

    for (size_t i = 0; i < list->count; i++) {
        if (fnmatch(list->entries[i].glob, name, 0) == 0)
            has = list->entries[i].is_used = true;
    }
    return has;
}

unsigned sweep_list_report_unused(const struct sweep_list *list)
{
    unsigned count = 0;

    for (size_t i = 0; i < list->count; i++) {
        if (list->entries[i].is_used)
            continue;
        printf("NO SUCH MUTANT  %s, in %s\n", list->entries[i].glob, list->path);
        count++;
    }
    return count;
}

struct tt_words sweep_list_mutants(struct sweep *sweep, bool has_side_effect)
{
    struct tt_arena *arena = sweep->job.arena;
    struct tt_bytes text = {0};
    struct tt_words names = {0};

    tt_device_list_mutants(sweep->model, &sweep->unit, &text);
    for (char *rest = tt_arena_copy(arena, tt_bytes_text(&text), text.size); rest && *rest;) {
        const char *name = strsep(&rest, "\n");

        if ((fnmatch(TT_SIDE_EFFECT_KIND "*", name, 0) == 0) == has_side_effect)
            *TT_APPEND(arena, names.items, names.count) = name;
    }
    tt_bytes_free(&text);
    return names;
}

void sweep_choose(struct tt_words *names, const char *glob, unsigned sample, unsigned draw)
{
    struct tt_random random = {draw};
    size_t count = 0;

    for (size_t i = 0; i < names->count; i++) {
        if (fnmatch(glob, names->items[i], 0) == 0)
            names->items[count++] = names->items[i];
    }
    names->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (!sample || tt_random_next(&random) % (count - i) < sample - names->count)
            names->items[names->count++] = names->items[i];
    }
}

void sweep_try_apart(void (*trial)(void *context, void *result), void *context, void *result,
                     size_t size)
{
    void *shared = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

    fflush(stdout);

    pid_t child = shared == MAP_FAILED ? -1 : fork();

    if (child < 0) {
        perror("cannot start a trial");
        exit(TT_NOT_TESTED);
    }
    if (child == 0) {
        setrlimit(RLIMIT_CPU, &(struct rlimit){LONGEST_TRIAL_S, LONGEST_TRIAL_S});
        trial(context, shared);
        fflush(stdout);
        _exit(0);
    }
    waitpid(child, NULL, 0);
    memcpy(result, shared, size);
    munmap(shared, size);
}
