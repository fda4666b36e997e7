#include "run/runner/warnings.h"

#include "run/exchange/line_health.h"
#include "run/operations/turnaround.h"

struct tt_words tt_warnings_list(struct tt_unit *unit)
{
    struct tt_arena *arena = &unit->point.arena;
    struct tt_words warnings = tt_line_health_warnings(unit);
    const char *turnaround = tt_turnaround_warning(unit);

    for (size_t i = 0; i < unit->leftovers.count; i++)
        *TT_APPEND(arena, warnings.items, warnings.count) =
            tt_arena_printf(arena, "not put back: %s", unit->leftovers.items[i]);
    if (unit->found_pause_us)
        *TT_APPEND(arena, warnings.items, warnings.count) = tt_arena_printf(
            arena,
            "the unit does not hear a request that follows its reply closely, so the run "
            "rested after each reply, as with --pause %gms",
            (double)unit->found_pause_us / 1000);
    if (turnaround)
        *TT_APPEND(arena, warnings.items, warnings.count) = turnaround;
    if (unit->counts.wrong_blocks)
        *TT_APPEND(arena, warnings.items, warnings.count) =
            "a read of several registers gave other values than reads of one, so only those were "
            "used";
    if (unit->counts.unproven_returns)
        *TT_APPEND(arena, warnings.items, warnings.count) =
            "the unit stopped answering for a time, and no serial number proves that the same one "
            "came back";
    for (size_t i = 0; i < unit->suite->parameter_count; i++) {
        const struct tt_parameter *parameter = &unit->suite->parameters[i];

        if (tt_unit_setting(unit, parameter)->stability == TT_STABILITY_DRIFTING)
            *TT_APPEND(arena, warnings.items, warnings.count) = tt_arena_printf(
                arena, "%s changes by itself, so it was not held to the value that it came with",
                parameter->row.name);
    }
    return warnings;
}
