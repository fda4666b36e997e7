/* The subcommands. Each returns the exit code. */
#ifndef TT_SRC_COMMANDS_H
#define TT_SRC_COMMANDS_H

#include "run/model/bench.h"
#include "src/options.h"

int command_list(struct options *options);
int command_check(struct options *options);
int command_new(struct options *options);
int command_run(struct options *options);
int command_emulate(struct options *options);
int command_decode(struct options *options);
int command_restore(struct options *options);
int command_scan(struct options *options);
int command_station(struct options *options);

#endif
