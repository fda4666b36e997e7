/* A file that follows the unit's settings, so that a test can compare before and after, and the
 * unit can come up with them again. */
#ifndef TT_DEVICES_SERVER_SETTINGS_H
#define TT_DEVICES_SERVER_SETTINGS_H

#include "devices/device.h"

/* Starts zeroed, except for `path`. */
struct tt_server_settings {
    const char *path; /* NULL for no file */
    bool exists;
    struct tt_bytes text;
};

/* Gives a new unit the settings in the file, unless that is absent or empty, and says whether
 * they are other than its own. Fails on any file that an update must not replace. */
bool tt_server_settings_load(const char *path, struct tt_device *device, uint64_t now_us,
                             bool *has_changed, struct tt_error *error);

/* Replaces the file in one step, if the settings have changed. */
bool tt_server_settings_update(struct tt_server_settings *settings, const struct tt_device *device,
                               struct tt_error *error);
void tt_server_settings_free(struct tt_server_settings *settings);

#endif
