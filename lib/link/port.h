/* A local terminal, held by this process alone, and the settings that it came with. */
#ifndef TT_LINK_PORT_H
#define TT_LINK_PORT_H

#include <limits.h>

#include "base/error.h"
#include "base/terminal.h"

struct tt_port {
    char name[PATH_MAX];   /* as the user gave it */
    char device[PATH_MAX]; /* with symlinks resolved */
    char sysfs[PATH_MAX];  /* its driver's folder, found by the device number; it may not exist */
    int fd;                /* non-blocking */
    bool is_pty;
    struct tt_terminal_settings original;
};

/* Opens and locks the port, and changes none of its settings. The caller releases it. */
bool tt_port_claim(struct tt_port *port, const char *name, struct tt_error *error);

/* Whether the kernel has a driver for it, and whether that one has this name. */
bool tt_port_has_driver(const struct tt_port *port);
bool tt_port_driver_is(const struct tt_port *port, const char *name);

/* Puts the settings back, and closes the port. */
void tt_port_release(struct tt_port *port);

#endif
