#include "run/exchange/call.h"

#include "run/exchange/attempt.h"
#include "run/exchange/identity.h"

bool tt_call_run(struct tt_call *call)
{
    struct tt_attempts attempts = {0};
    bool passed = false;

    /* The first attempt follows a proof of identity. A later one may come after a timeout. */
    while (!tt_call_attempt(call, &attempts, &passed)) {
        if (call->may_change && !tt_identity_prove(call->context.unit))
            return false;
    }
    return passed;
}
