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

bool tt_call_run_optional(struct tt_call *call)
{
    struct tt_unit *unit = call->context.unit;
    struct tt_call first = *call;
    struct tt_fault fault = {0};

    first.fault = &fault;
    if (tt_call_try(&first)) {
        *call = first;
        call->fault = NULL;
        return true;
    }
    if (first.sent.size && !first.got.size)
        tt_contact_note_no_reply(unit->contact);
    unit->counts.failed_calls++;
    tt_channel_drain(&unit->channel, 0);

    call->fault = &(struct tt_fault){0};

    bool passed = tt_call_try(call);

    call->fault = NULL;

    if (!passed)
        tt_channel_drain(&unit->channel, 0);
    else if (fault.detail)
        tt_unit_add_fault(unit, fault);
    return passed;
}
