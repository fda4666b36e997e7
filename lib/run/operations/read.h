/* Reads parameters. Every value that is read is held against what the store says it should be. */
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

/* Reads every tracked setting, in doubt or not. */
void tt_read_all(struct tt_unit *unit);

/* For a value that a restore will write, which must not be one that the line has changed. Unless
 * its reply has a checksum, reads it until it is the same twice running. If that takes more than
 * one read, the point fails. If it never is, the setting is left without a value. */
bool tt_read_confirm(struct tt_unit *unit, const struct tt_parameter *parameter);

#endif
