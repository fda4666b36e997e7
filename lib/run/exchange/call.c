#include "run/exchange/call.h"

#include "run/exchange/attempt.h"

bool tt_call_run(struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;
    struct tt_attempts attempts = {0};
    bool passed = false;

    while (!tt_call_attempt(call, &attempts, &passed))
        continue;
    unit->counts.failed_calls += !passed;
    return passed;
}
