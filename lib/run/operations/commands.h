/* Runs commands and raw requests, which may restart the unit, save, load or change settings. */
#ifndef TT_RUN_OPERATIONS_COMMANDS_H
#define TT_RUN_OPERATIONS_COMMANDS_H

#include "run/exchange/call.h"

/* `command` is NULL for a step that sends its own bytes. */
bool tt_command_call(struct tt_call *call, const struct tt_command *command);

/* Runs one of the suite's commands as it stands, such as `save`, in its mode and at its level. */
bool tt_command_run(struct tt_unit *unit, const struct tt_command *command);

/* Restarts the unit so that its stored settings can be read, and waits for it. Returns false
 * unless the restart is certain: live settings must never be taken for the stored ones. */
bool tt_command_restart_for_certain(struct tt_unit *unit);

#endif
