/* Says in the terms of Modbus what a request asks, and what is wrong with a reply.
 * protocol.h describes each of these functions. */
#ifndef TT_PROTOCOL_MODBUS_DIAGNOSIS_H
#define TT_PROTOCOL_MODBUS_DIAGNOSIS_H

#include "protocol/protocol.h"

const char *tt_modbus_bad_field(const struct tt_bytes *request);
void tt_modbus_name_request(const struct tt_bytes *request, struct tt_bytes *out);
bool tt_modbus_name_refusal(const struct tt_bytes *reply, struct tt_bytes *out);
const char *tt_modbus_diagnose(const struct tt_bytes *request, const struct tt_bytes *reply,
                               struct tt_bytes *out);
bool tt_modbus_contrast(const struct tt_template *expected, const struct tt_match *match,
                        const struct tt_bytes *reply, struct tt_bytes *out);

#endif
