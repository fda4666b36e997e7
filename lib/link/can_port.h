/* The names of CAN ports: can:IFACE, and slcan:PORT with an optional @RATE for its serial line.
 * On a CAN bus, any other port is an slcan adapter too. */
#ifndef TT_LINK_CAN_PORT_H
#define TT_LINK_CAN_PORT_H

#include "base/arena.h"
#include "link/link.h"

/* Whether it starts with can: or slcan:. */
bool tt_can_port_is_named(const char *port);
/* The caller checks the name of the carrier. */
bool tt_can_port_check_name(const char *port, struct tt_error *error);

/* False if the port is named as a CAN port, and the line is a serial one. */
bool tt_can_port_suits(const char *port, const struct tt_line *line, struct tt_error *error);

/* The path or URL that an slcan port is reached by; for any other port, itself. */
const char *tt_can_port_carrier(const char *port, struct tt_arena *arena);
/* The serial line to an slcan adapter. */
struct tt_line tt_can_port_carrier_line(const char *port);

/* The IFACE of can:IFACE; NULL for any other port. */
const char *tt_can_port_interface(const char *port);

#endif
