#include "run/exchange/overheard.h"

void tt_overheard_judge(struct tt_unit *unit)
{
    const struct tt_heartbeat *heartbeat =
        tt_heartbeats_of(&unit->channel.can.heartbeats, tt_unit_place(unit)->address);
    struct tt_arena *arena = &unit->point.arena;
    struct tt_fault fault = {.kind = TT_FAULT_TELEGRAM, .subject = "heartbeat"};
    uint8_t packed[TT_CAN_LARGEST_SIZE];
    struct tt_bytes text = {0};

    if (!heartbeat->wrong_count || heartbeat->is_reported)
        return;
    fault.symptom.flaw = tt_heartbeat_diagnose(&heartbeat->first_wrong, &text);
    fault.detail = tt_arena_printf(arena, "%s; %u of the %u that were heard are wrong",
                                   tt_bytes_text(&text), heartbeat->wrong_count, heartbeat->count);
    tt_bytes_truncate(&text, 0);
    tt_can_write(&text, packed, tt_can_pack(packed, &heartbeat->first_wrong));
    fault.evidence.got = tt_arena_copy(arena, text.data, text.size);
    tt_bytes_free(&text);
    tt_unit_add_fault(unit, fault);
}
