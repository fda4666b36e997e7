/* The mutants of one row of a table of parameters. Each function alters the row if the unit is to
 * be one of them. */
#ifndef TT_DEVICES_COMMON_PARAMETER_MUTANTS_H
#define TT_DEVICES_COMMON_PARAMETER_MUTANTS_H

#include "devices/common/parameter.h"
#include "devices/mutation.h"
#include "devices/side_effect.h"

/* Both limits, both sides of each end of a gap, and each member of a list. No request can carry a
 * number below 0, so no limit moves there. */
void tt_parameter_offer_limits(struct tt_device *device, const char *name, struct tt_parameter *row,
                               bool is_list);

/* Returns what to add to the factory's `value`, which stays one that the row accepts. */
int tt_parameter_offer_default(struct tt_device *device, const char *name,
                               const struct tt_parameter *row, int32_t value);

/* Each neighbour of its level, among `count` that are named from the lowest up. */
void tt_parameter_offer_levels(struct tt_device *device, const char *name, struct tt_parameter *row,
                               const char *const *levels, int count);

/* The setting at `value`, named CODE-name, for tt_side_effect_offer(). */
struct tt_side_effect_row
tt_parameter_side_effect(const struct tt_parameter *parameter, int32_t *value, void *unit,
                         bool (*put)(const struct tt_side_effect_row *row, int64_t value));

#endif
