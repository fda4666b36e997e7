/* Reads parameters. Every value that is read is held against what the store says it should be.
 * One that differs becomes a suspect, which restore/side_effects.c judges before the point ends. */
#ifndef TT_RUN_OPERATIONS_READ_H
#define TT_RUN_OPERATIONS_READ_H

#include "run/exchange/call.h"

/* Runs a read, in the mode and at the level that the unit is in. */
bool tt_read_call(struct tt_call *call, struct tt_value *value);

/* The same, after it has reached the parameter's mode and level. */
bool tt_read_fetch(struct tt_call *call, struct tt_value *value);

/* Reads the parameter if its value is in doubt. The first read decides its presence. */
bool tt_read_if_doubted(struct tt_unit *unit, const struct tt_parameter *parameter);

/* Finds the unit if need be, and reads each tracked setting that is in doubt: those of the
 * present mode, or all of them. */
bool tt_read_doubted(struct tt_unit *unit, bool in_all_modes);

/* Reads settings that are not in doubt, in blocks where it can, to see that they are as they
 * should be. One that is not becomes a suspect. */
void tt_read_again(struct tt_unit *unit, const struct tt_parameters *parameters);

/* Adds settings to the snapshot only to see later that they have not changed. One that cannot be
 * read is left out: that is for its own cases to find. */
void tt_read_to_watch(struct tt_unit *unit, const struct tt_parameters *parameters);

/* How many requests it takes to trust a first value. */
unsigned tt_read_first_cost(const struct tt_parameter *parameter);

/* For a value that a restore will write, which must not be one that the line has changed. Unless
 * its reply has a checksum, reads it until it is the same twice running. If that takes more than
 * one read, the point fails. If it never is, the setting is left without a value. */
bool tt_read_confirm(struct tt_unit *unit, const struct tt_parameter *parameter);

#endif
