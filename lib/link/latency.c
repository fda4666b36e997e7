#include "link/latency.h"

#include <linux/serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

uint32_t tt_latency_timer_ms(const struct tt_port *port)
{
    char path[PATH_MAX + 64];
    char text[16] = "";

    snprintf(path, sizeof(path), "%s/latency_timer", port->sysfs);

    FILE *file = fopen(path, "re");

    if (!file)
        return 0;

    unsigned long timer_ms = fgets(text, sizeof(text), file) ? strtoul(text, NULL, 10) : 0;

    fclose(file);
    return (uint32_t)timer_ms;
}

/* Unlike the file in /sys, this flag needs no privilege. Returns whether it changed. */
static bool set_low_latency(const struct tt_port *port, bool is_low)
{
    struct serial_struct settings = {0};

    if (ioctl(port->fd, TIOCGSERIAL, &settings) != 0 ||
        ((settings.flags & ASYNC_LOW_LATENCY) != 0) == is_low)
        return false;
    settings.flags ^= ASYNC_LOW_LATENCY;
    return ioctl(port->fd, TIOCSSERIAL, &settings) == 0;
}

bool tt_latency_lower(const struct tt_port *port)
{
    return tt_latency_timer_ms(port) > 1 && set_low_latency(port, true);
}

void tt_latency_put_back(const struct tt_port *port)
{
    set_low_latency(port, false);
}
