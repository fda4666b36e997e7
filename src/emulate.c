#include "base/clock.h"
#include "devices/server.h"
#include "devices/server/settings.h"
#include "src/commands.h"
#include "src/emulator.h"
#include "src/environment.h"
#include "src/message.h"

static int list_defects(const struct tt_model *model)
{
    for (size_t i = 0; i < model->defect_count; i++)
        printf("%-32s %-12s %s\n", model->defects[i].name, model->defects[i].area,
               model->defects[i].summary);
    return 0;
}

static int list_mutants(const struct tt_model *model, const struct tt_suite *suite,
                        const struct options *options)
{
    struct tt_device_options chosen;
    struct tt_bytes names = {0};
    struct tt_error error;

    if (!emulator_choose(&chosen, suite, options, &error))
        return message_fail(&error, TT_BAD_INPUT);
    tt_device_list_mutants(model, &chosen, &names);
    fputs(tt_bytes_text(&names), stdout);
    tt_bytes_free(&names);
    return 0;
}

static void announce(const char *path, void *context)
{
    (void)context;
    message_line(stdout, "ready %s", path);
    fflush(stdout);
}

static bool load_settings(struct tt_device *device, const char *path, uint64_t now_us,
                          struct tt_error *error)
{
    bool has_changed = false;

    if (path && !tt_server_settings_load(path, device, now_us, &has_changed, error))
        return false;
    if (has_changed)
        message_line(stderr, "telltale: note: the unit starts with the settings in %s", path);
    return true;
}

static int serve(const struct tt_model *model, const struct tt_suite *suite,
                 const struct options *options)
{
    const char *url = options_value(options, OPTION_LISTEN);
    struct tt_endpoint endpoint;
    const struct tt_server_options server = {
        .path = options_value(options, OPTION_PTY),
        .settings_path = options_value(options, OPTION_SETTINGS),
        .ready = announce,
        .listen = url ? &endpoint : NULL,
    };
    struct tt_error error;

    if (!server.path == !url) {
        tt_error_set(&error,
                     "emulate needs --pty PATH or --listen URL, but not both; or --list-defects");
        return message_fail(&error, TT_BAD_INPUT);
    }
    if (url && !tt_endpoint_parse(&endpoint, url, true, &error))
        return message_fail(&error, TT_BAD_INPUT);
    if (!suite->is_generic &&
        (options_value(options, OPTION_BAUD) || options_value(options, OPTION_FRAME) ||
         options_value(options, OPTION_ADDRESS))) {
        tt_error_set(&error,
                     "%s starts at its factory settings; --baud, --frame and --address are for a "
                     "suite that takes a --map",
                     suite->name);
        return message_fail(&error, TT_BAD_INPUT);
    }

    uint64_t now_us = tt_clock_now_us();
    struct tt_device *device = emulator_start(model, suite, options, now_us, &error);

    if (!device || !load_settings(device, server.settings_path, now_us, &error)) {
        tt_device_free(device);
        return message_fail(&error, TT_BAD_INPUT);
    }

    bool has_served = tt_server_run(device, &server, &error);

    tt_device_free(device);
    return has_served ? 0 : message_fail(&error, TT_NOT_TESTED);
}

int command_emulate(struct options *options)
{
    struct tt_error error;
    struct tt_suite *suite = environment_load_suite(options, &error);
    const struct tt_model *model = suite ? emulator_find(suite, &error) : NULL;
    int code = TT_BAD_INPUT;

    if (!model)
        message_fail(&error, code);
    else if (options_value(options, OPTION_LIST_DEFECTS))
        code = list_defects(model);
    else if (options_value(options, OPTION_LIST_MUTANTS))
        code = list_mutants(model, suite, options);
    else
        code = serve(model, suite, options);
    tt_suite_free(suite);
    return code;
}
