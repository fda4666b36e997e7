/* The WSWD's mutants. A model offers them between wswd_unit_new() and wswd_unit_run(). */
#ifndef TT_DEVICES_WSWD_MUTANTS_H
#define TT_DEVICES_WSWD_MUTANTS_H

#include "devices/common/text_mutants.h"

#define WSWD_ASCII_DIALECT "wswd"
#define WSWD_FT_DIALECT "ft"

struct wswd;

/* Of the ASCII interpreter, and of those that imitate other makers' sensors. */
void wswd_offer_ascii_mutants(struct wswd *unit);
void wswd_offer_ft_mutants(struct wswd *unit);
void wswd_offer_modbus_mutants(struct wswd *unit);
void wswd_offer_ascii_side_effects(struct wswd *unit);
void wswd_offer_modbus_side_effects(struct wswd *unit);

void wswd_offer_default(struct wswd *unit, const char *name, int setting);

#endif
