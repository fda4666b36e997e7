#include "src/commands.h"
#include "src/emulator.h"
#include "src/environment.h"
#include "src/message.h"

static void show_map(const struct tt_map_file *map)
{
    struct tt_bytes text = {0};

    tt_map_file_print(map, &text);
    puts(tt_bytes_text(&text));
    tt_bytes_free(&text);
}

static void describe(const struct tt_suite *suite)
{
    size_t eol_count = 0;

    if (suite->map)
        show_map(suite->map);
    for (size_t i = 0; i < suite->case_count; i++)
        eol_count += suite->cases[i].is_eol;
    message_line(stdout, "%s: %s: %zu case%s, %zu at the eol level", suite->name, suite->device,
                 suite->case_count, message_plural(suite->case_count), eol_count);
    for (size_t i = 0; i < suite->extends.count; i++)
        message_line(stdout, "  extends %s", suite->extends.items[i]);
    for (size_t i = 0; i < suite->left_out.count; i++)
        message_line(stdout, "  leaves out %s, which uses a removed row", suite->left_out.items[i]);
    for (size_t i = 0; i < suite->classes.count; i++)
        message_line(stdout, "  --allow %-14s %s", suite->classes.items[i].name,
                     suite->classes.items[i].value.text);
}

static void warn(const struct tt_suite *suite)
{
    bool has_untested_row = false;

    for (size_t i = 0; i < suite->warnings.count; i++)
        message_line(stderr, "telltale: warning: %s", suite->warnings.items[i]);
    for (size_t i = 0; i < suite->not_covered_count; i++)
        has_untested_row = has_untested_row || suite->not_covered[i].is_unexplained;
    if (has_untested_row && !suite->is_generic)
        message_line(stderr, "  Test each such row, or say why not: "
                             "not-covered: [{rows: NAME, what: ..., why: ...}]");
}

int command_check(struct options *options)
{
    struct tt_error error;
    struct tt_suite *suite = environment_load_suite(options, &error);
    bool is_sound = suite && (!suite->emulator || emulator_find(suite, &error));

    if (is_sound) {
        warn(suite);
        describe(suite);
    }
    tt_suite_free(suite);
    return is_sound ? 0 : message_fail(&error, TT_BAD_INPUT);
}
