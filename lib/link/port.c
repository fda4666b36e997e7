#include "link/port.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "link/diagnosis.h"

/* Returns 0 or an errno. */
static int lock(struct tt_port *port)
{
    int exclusive = 0;

    if (!isatty(port->fd))
        return ENOTTY;
    if (flock(port->fd, LOCK_EX | LOCK_NB) != 0)
        return errno == EWOULDBLOCK ? EBUSY : errno;
    /* Root gets past TIOCEXCL, and a program without any lock still steals bytes. On a pty
     * neither means anything: the flag outlives its owner, and a server may hold both ends. */
    if (!port->is_pty && ((ioctl(port->fd, TIOCGEXCL, &exclusive) == 0 && exclusive) ||
                          tt_diagnosis_find_holder(port->device)))
        return EBUSY;
    return tt_terminal_save(port->fd, &port->original) ? 0 : errno;
}

/* Returns 0 or an errno. */
static int open_locked(struct tt_port *port, const char *name)
{
    struct stat file;

    if (!realpath(name, port->device) || stat(port->device, &file) != 0)
        return errno;
    if (!S_ISCHR(file.st_mode))
        return ENOTTY;
    /* In a container, the node's name need not be the kernel's. */
    snprintf(port->sysfs, sizeof(port->sysfs), "/sys/dev/char/%u:%u/device", major(file.st_rdev),
             minor(file.st_rdev));
    port->is_pty = tt_terminal_is_pty(&file);
    port->fd = open(port->device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (port->fd < 0)
        return errno;

    int cause = lock(port);

    if (cause)
        close(port->fd);
    return cause;
}

bool tt_port_claim(struct tt_port *port, const char *name, struct tt_error *error)
{
    *port = (struct tt_port){.fd = -1};
    snprintf(port->name, sizeof(port->name), "%s", name);

    int cause = open_locked(port, name);

    return cause == 0 || tt_diagnosis_explain(error, name, port->device, cause);
}

bool tt_port_has_driver(const struct tt_port *port)
{
    int modem_lines;

    /* Without /sys, the modem lines tell a serial port from a console. */
    return access(port->sysfs, F_OK) == 0 || ioctl(port->fd, TIOCMGET, &modem_lines) == 0;
}

bool tt_port_driver_is(const struct tt_port *port, const char *name)
{
    char path[PATH_MAX + 16];
    char target[PATH_MAX] = "";

    snprintf(path, sizeof(path), "%s/driver", port->sysfs);
    if (readlink(path, target, sizeof(target) - 1) <= 0)
        return false;

    const char *slash = strrchr(target, '/');

    return strcmp(slash ? slash + 1 : target, name) == 0;
}

void tt_port_release(struct tt_port *port)
{
    tt_terminal_restore(port->fd, &port->original);
    close(port->fd);
}
