/* What the kernel says about a CAN interface. Asking needs no privileges. */
#ifndef TT_LINK_CAN_INTERFACE_H
#define TT_LINK_CAN_INTERFACE_H

#include <stdbool.h>
#include <stdint.h>

struct tt_can_interface {
    uint32_t bit_rate; /* 0 if it has none, as a virtual one, or does not tell */
    bool is_bus_off;
};

struct tt_can_interface tt_can_interface_ask(int index);

/* A controller reports the rate that its clock divides down to, so 1 % is allowed. One that
 * reports none, such as vcan, runs at any. */
bool tt_can_interface_runs_at(const struct tt_can_interface *interface, uint32_t bit_rate);

#endif
