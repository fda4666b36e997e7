#include "link/can_port.h"

#include <net/if.h>
#include <string.h>

#include "link/diagnosis.h"

static const struct tt_line USUAL_CARRIER = {115200, 8, 'N', 1};

/* NULL if the port does not start so. */
static const char *after(const char *port, const char *scheme)
{
    return strncmp(port, scheme, strlen(scheme)) == 0 ? port + strlen(scheme) : NULL;
}

bool tt_can_port_is_named(const char *port)
{
    return after(port, "can:") || after(port, "slcan:");
}

const char *tt_can_port_interface(const char *port)
{
    return after(port, "can:");
}

/* Finds the @RATE of an slcan port, and sets that rate in `line`. NULL if there is none. */
static const char *find_rate(const char *port, struct tt_line *line)
{
    const char *at = after(port, "slcan:") ? strrchr(port, '@') : NULL;

    return at && tt_line_parse_baud(line, at + 1) ? at : NULL;
}

const char *tt_can_port_carrier(const char *port, struct tt_arena *arena)
{
    const char *rest = after(port, "slcan:");
    const char *rate = find_rate(port, &(struct tt_line){0});

    if (!rest)
        return port;
    return rate ? tt_arena_copy(arena, rest, (size_t)(rate - rest)) : rest;
}

struct tt_line tt_can_port_carrier_line(const char *port)
{
    struct tt_line line = USUAL_CARRIER;

    find_rate(port, &line);
    return line;
}

bool tt_can_port_check_name(const char *port, struct tt_error *error)
{
    const char *interface = tt_can_port_interface(port);
    struct tt_arena arena = {0};

    if (interface && *interface && strlen(interface) < IFNAMSIZ && !strchr(interface, '/'))
        return true;
    if (interface) {
        tt_error_set(error, "can: takes the name of an interface, as in can:can0");
        return tt_diagnosis_name_port(error, port);
    }

    const char *carrier = tt_can_port_carrier(port, &arena);
    bool is_missing = !*carrier || tt_can_port_is_named(carrier);

    tt_arena_clear(&arena);
    if (!is_missing)
        return true;
    tt_error_set(error, "slcan: takes a path or a URL, as in slcan:/dev/ttyACM0");
    return tt_diagnosis_name_port(error, port);
}

bool tt_can_port_suits(const char *port, const struct tt_line *line, struct tt_error *error)
{
    if (tt_line_is_can(line) || !tt_can_port_is_named(port))
        return true;
    tt_error_set(error, "this is a CAN port, and the suite is for a serial line");
    tt_error_hint(error, "Give a serial port, such as /dev/ttyUSB0; or a CANopen suite.");
    return tt_diagnosis_name_port(error, port);
}
