#include <string.h>

#include "preview/preview.h"
#include "src/bench.h"
#include "src/commands.h"
#include "src/environment.h"
#include "src/list_coverage.h"
#include "src/message.h"

static int list_suites(struct options *options)
{
    const char *folder = environment_shipped_suites(&options->arena);
    struct tt_words names = tt_suite_list(folder, &options->arena);
    struct tt_error error;

    for (size_t i = 0; i < names.count; i++)
        message_line(stdout, "%s", names.items[i]);
    if (names.count)
        return 0;
    tt_error_set(&error, "%s: there are no suites here; is telltale fully installed?", folder);
    return message_fail(&error, TT_BAD_INPUT);
}

static int show_coverage(struct options *options)
{
    struct tt_suite *suite = NULL;
    struct tt_error error;

    if (!options->suite)
        tt_error_set(&error, "--coverage needs a suite to go with it");
    else if (options_value(options, OPTION_LEVEL) || options_value(options, OPTION_ONLY) ||
             options_value(options, OPTION_SKIP))
        tt_error_set(&error,
                     "--coverage is of a whole suite; leave out --level, --only and --skip");
    else
        suite = environment_load_suite(options, &error);
    if (!suite)
        return message_fail(&error, TT_BAD_INPUT);
    list_coverage(suite, &options->arena);
    tt_suite_free(suite);
    return 0;
}

static bool show_steps(struct options *options, const struct tt_plan *plan, struct tt_error *error)
{
    struct tt_place place = plan->suite->factory;
    struct tt_words addresses = {0};
    struct tt_bytes text = {0};

    if (!options_place(options, &place, error) ||
        !bench_list_addresses(&addresses, options, plan->suite, error))
        return false;
    tt_preview(plan, &place, &text);
    for (char *rest = (char *)text.data; rest && *rest;)
        message_line(stdout, "%s", strsep(&rest, "\n"));
    tt_bytes_free(&text);
    return true;
}

static bool check_usage(const struct options *options, struct tt_error *error)
{
    bool shows_steps = options_value(options, OPTION_STEPS) != NULL;

    if (shows_steps && options_value(options, OPTION_COVERAGE))
        return tt_error_set(error, "give --steps or --coverage, not both");
    if (!shows_steps && options_value(options, OPTION_ADDRESS))
        return tt_error_set(error, "--address goes with --steps");
    return !shows_steps || options->suite ||
           tt_error_set(error, "--steps needs a suite to go with it");
}

int command_list(struct options *options)
{
    struct tt_selection selection;
    struct tt_plan plan;
    struct tt_error error;

    if (!check_usage(options, &error))
        return message_fail(&error, TT_BAD_INPUT);
    if (options_value(options, OPTION_COVERAGE))
        return show_coverage(options);
    if (!options->suite && options_value(options, OPTION_MAP)) {
        tt_error_set(&error, "--map needs a suite to go with it");
        return message_fail(&error, TT_BAD_INPUT);
    }
    if (!options->suite)
        return list_suites(options);

    struct tt_suite *suite = environment_load_suite(options, &error);
    bool is_planned = suite && options_selection(options, &selection, &error) &&
                      tt_plan_select(&plan, suite, &selection, &options->arena, &error);

    if (is_planned && options_value(options, OPTION_STEPS)) {
        is_planned = show_steps(options, &plan, &error);
    } else {
        for (size_t i = 0; is_planned && i < plan.count; i++)
            puts(plan.cases[i]->id);
    }
    tt_suite_free(suite);
    return is_planned ? 0 : message_fail(&error, TT_BAD_INPUT);
}
