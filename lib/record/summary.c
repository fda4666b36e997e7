#include "record/summary.h"

#include <math.h>
#include <stdio.h>

const char *tt_verdict_name(enum tt_verdict verdict)
{
    static const char names[][16] = {
        [TT_CONFORMS] = "PASS",
        [TT_DOES_NOT_CONFORM] = "FAIL",
        [TT_NOT_TESTED] = "NOT TESTED",
        [TT_NOT_RESTORED] = "NOT RESTORED",
    };

    return names[verdict];
}

void tt_summary_send(const struct tt_summary *summary, const char *file, const struct tt_sink *sink)
{
    struct tt_event event;
    struct tt_data *fields = tt_event_init(&event, TT_EVENT_END);

    tt_data_add_text(fields, "serial", summary->serial[0] ? summary->serial : NULL);
    tt_data_add_text(fields, "verdict", tt_verdict_name(summary->verdict));
    tt_data_add_number(fields, "exit", summary->verdict);
    tt_data_add_number(fields, "passed", summary->passed);
    tt_data_add_number(fields, "failed", summary->failed);
    tt_data_add_number(fields, "skipped", summary->skipped);
    tt_data_add_number(fields, "waived", summary->waived);
    tt_data_add_number(fields, "failed-own", summary->failed_own);
    tt_data_add_number(fields, "unmet", summary->unmet);
    tt_data_add_flag(fields, "changed", summary->was_changed);
    tt_data_add_flag(fields, "restored", summary->is_restored);
    tt_data_add_number(fields, "eeprom-writes", summary->eeprom_writes);
    tt_data_add_number(fields, "unknown-writes", summary->unknown_writes);
    tt_data_add_number(fields, "retries", summary->retries);
    tt_data_add_number(fields, "run-ms", (double)summary->duration_us / 1000);
    tt_event_add_error(tt_data_add_map(fields, "stop"), &summary->stop);
    tt_event_add_error(tt_data_add_map(fields, "restore"), &summary->restore);
    tt_data_add_text(fields, "file", *file ? file : NULL);
    tt_sink_send(sink, &event);
}

void tt_summary_from_event(struct tt_summary *summary, const struct tt_event *event)
{
    const struct tt_data *fields = &event->fields;
    const char *serial = tt_data_text(fields, "serial");

    *summary = (struct tt_summary){
        .verdict = (enum tt_verdict)tt_data_number(fields, "exit"),
        .passed = (unsigned)tt_data_number(fields, "passed"),
        .failed = (unsigned)tt_data_number(fields, "failed"),
        .skipped = (unsigned)tt_data_number(fields, "skipped"),
        .waived = (unsigned)tt_data_number(fields, "waived"),
        .failed_own = (unsigned)tt_data_number(fields, "failed-own"),
        .unmet = (unsigned)tt_data_number(fields, "unmet"),
        .eeprom_writes = (unsigned)tt_data_number(fields, "eeprom-writes"),
        .unknown_writes = (unsigned)tt_data_number(fields, "unknown-writes"),
        .retries = (unsigned)tt_data_number(fields, "retries"),
        .duration_us = (uint64_t)llround(tt_data_number(fields, "run-ms") * 1000),
        .was_changed = tt_data_flag(fields, "changed"),
        .is_restored = tt_data_flag(fields, "restored"),
        .stop = tt_event_error(tt_data_find(fields, "stop")),
        .restore = tt_event_error(tt_data_find(fields, "restore")),
    };
    snprintf(summary->serial, sizeof(summary->serial), "%s", serial ? serial : "");
}
