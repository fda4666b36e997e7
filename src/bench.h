/* Turns the options of `run` into a bench, checking them against the suite. */
#ifndef TT_SRC_BENCH_H
#define TT_SRC_BENCH_H

#include "devices/model.h"
#include "run/model/bench.h"
#include "src/options.h"

/* Fills all but the link and the sink. `model` is NULL for a unit on a port. */
bool bench_prepare(struct tt_bench *bench, struct options *options, const struct tt_suite *suite,
                   const struct tt_model *model, struct tt_error *error);

/* Opens the bench's port, as its link. Returns NULL and fills `error` on failure. */
struct tt_link *bench_open_link(const struct tt_bench *bench, struct tt_error *error);

/* Whether a unit of the suite can have the address. */
bool bench_check_address(const struct tt_place *place, const struct tt_suite *suite,
                         struct tt_error *error);

/* Fails if two names lead to one port. */
bool bench_check_ports(const struct tt_words *ports, struct tt_error *error);

/* Each --address as the suite spells it, or else the factory's. They live in the options' arena. */
bool bench_list_addresses(struct tt_words *addresses, struct options *options,
                          const struct tt_suite *suite, struct tt_error *error);

#endif
