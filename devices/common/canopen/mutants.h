/* The mutants of a CANopen node: of each entry, abort code, error and service. */
#ifndef TT_DEVICES_CANOPEN_MUTANTS_H
#define TT_DEVICES_CANOPEN_MUTANTS_H

#include "devices/common/canopen/node.h"
#include "devices/mutation.h"

struct tt_co_label {
    char text[80];
};

/* Such as 2134h.0-north-correction. */
struct tt_co_label tt_co_label(const struct tt_co_row *row);

/* Call it before the node runs. The default of an entry with a binding is the model's to offer. */
void tt_co_mutate(struct tt_co_node *node, struct tt_device *device);

/* tt_co_mutate() calls it. */
void tt_co_offer_side_effects(struct tt_co_node *node, struct tt_device *device);

#endif
