/* What is wrong with an SDO reply, in the terms of CiA 301. See protocol.h for each. */
#ifndef TT_PROTOCOL_SDO_WORDS_H
#define TT_PROTOCOL_SDO_WORDS_H

#include "protocol/protocol.h"

/* For a frame or a transfer on an SDO request identifier. */
void tt_sdo_name_request(const struct tt_bytes *request, struct tt_bytes *out);
bool tt_sdo_abort_code(const struct tt_bytes *reply, uint32_t *code);
bool tt_sdo_describe_abort(const struct tt_bytes *reply, struct tt_bytes *out);
bool tt_sdo_name_due_abort(const struct tt_template *abort, const struct tt_scope *scope,
                           struct tt_bytes *out);
bool tt_sdo_compare(const struct tt_comparison *comparison, struct tt_bytes *flaw,
                    struct tt_bytes *out);

#endif
