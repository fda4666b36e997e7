/* The commands of 8.11. */
#ifndef TT_DEVICES_WSWD_COMMANDS_H
#define TT_DEVICES_WSWD_COMMANDS_H

#include "devices/mesa-wswd/unit.h"

struct wswd_call {
    char code[3];
    const char *parameter;
    size_t size;
    uint64_t now_us;

    bool is_write;               /* so its reply is an echo, which can be switched off */
    struct tt_bytes answer;      /* what follows the ID and the code; the caller frees it */
    enum wswd_telegram telegram; /* the reply instead, if there is one */
};

/* Finds the command and carries it out. A refusal changes nothing. */
enum wswd_error wswd_commands_run(struct wswd *unit, struct wswd_call *call);

/* Marks the call as a write that needs `level`. Returns the refusal that is due, if any;
 * `verdict` is what the parameter alone deserves. */
enum wswd_error wswd_commands_permit(const struct wswd *unit, struct wswd_call *call, int level,
                                     enum wswd_error verdict);

/* What a value's own limits, the unit's options and its other settings make of it. */
enum wswd_error wswd_setting_judge(const struct wswd *unit, enum wswd_setting setting,
                                   int32_t value);

/* The commands that read and write settings, in setting_commands.c. */
enum wswd_error wswd_command_setting(struct wswd *unit, struct wswd_call *call);
enum wswd_error wswd_command_id(struct wswd *unit, struct wswd_call *call);
enum wswd_error wswd_command_text(struct wswd *unit, struct wswd_call *call);
enum wswd_error wswd_command_manual_power(struct wswd *unit, struct wswd_call *call);

#endif
