#include "run/runner/record.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/clock.h"
#include "record/finding.h"
#include "record/heading.h"

static size_t find_cause(const struct tt_unit *unit, struct tt_causes *causes,
                         struct tt_fault fault, const char *message)
{
    const struct tt_point *point = &unit->point;

    fault.item = fault.item ? fault.item : point->item;
    return tt_causes_add(causes, &(struct tt_failure){.fault = fault,
                                                      .point = point->id,
                                                      .message = message,
                                                      .fails_case = point->item != NULL,
                                                      .is_waived = point->waiver != NULL});
}

static struct tt_fault unfinished_fault(const struct tt_unit *unit)
{
    const struct tt_blame blame = tt_unit_stop_blame(unit);
    const struct tt_point *point = &unit->point;

    return (struct tt_fault){
        .kind = blame.kind,
        .party = blame.party,
        .phase = point->item                       ? TT_PHASE_STEPS
                 : unit->phase == TT_PHASE_RESTORE ? TT_PHASE_RESTORE
                                                   : TT_PHASE_SETUP,
        .evidence = {.sent = point->sent, .expected = point->expected, .got = point->got},
    };
}

static bool has_cause(const struct tt_data *details, size_t cause)
{
    bool has = (size_t)tt_data_number(details, "cause") == cause;

    for (const struct tt_data *other = tt_data_first(details, "also"); other; other = other->next)
        has = has || (size_t)tt_data_number(other, "cause") == cause;
    return has;
}

/* A point that is not ok for another reason, such as a restore that failed, lists them all. */
static void record_faults(struct tt_data *details, const struct tt_unit *unit,
                          struct tt_causes *causes)
{
    size_t told = !unit->point.is_unfinished;
    const struct tt_fault first = told ? unit->now.faults[0] : unfinished_fault(unit);

    tt_causes_record_fault(details, &first, find_cause(unit, causes, first, unit->point.message));

    struct tt_data *others = tt_data_add_list(details, "also");

    for (size_t i = told; i < unit->now.fault_count; i++) {
        const struct tt_fault *fault = &unit->now.faults[i];
        bool is_side_effect = fault->kind == TT_FAULT_SIDE_EFFECT;

        if (!is_side_effect && !fault->item)
            continue;

        const char *message = tt_fault_sentence(fault, details->arena);
        size_t cause = find_cause(unit, causes, *fault, message);

        /* The undo of many cases may fail in the same way. */
        if (!is_side_effect && has_cause(details, cause))
            continue;

        struct tt_data *other = tt_data_add_map(others, NULL);

        tt_data_add_text(other, "message", message);
        tt_causes_record_fault(other, fault, cause);
    }
}

struct tt_data *tt_record_begin(struct tt_event *event, const struct tt_unit *unit,
                                struct tt_causes *causes, size_t number, size_t points)
{
    const struct tt_point *point = &unit->point;
    struct tt_data *details = tt_point_event_init(event, point, unit->suite, number, points);

    if (point->status == TT_FAILED && (point->is_unfinished || unit->now.fault_count))
        record_faults(details, unit, causes);
    if (point->status == TT_PASSED && point->item)
        tt_causes_note_pass(causes, point->item);
    /* It comes after the pass, and gets its cause now, as later failures may follow from it. */
    if (unit->now.undo_failure)
        tt_causes_add(causes,
                      &(struct tt_failure){.fault = unit->undo_faults[unit->undo_fault_count - 1],
                                           .point = "restore/settings",
                                           .message = unit->now.undo_failure});
    tt_data_add_text(details, "undo-failure", unit->now.undo_failure);
    if (point->finding)
        tt_finding_add(details, point->finding);
    return details;
}

static void record_timing(struct tt_data *map, const struct tt_timing *timing)
{
    tt_data_add_text(map, "what", timing->what);
    tt_data_add_number(map, "measured-ms", timing->measured_ms);
    if (timing->least_ms.is_number)
        tt_data_add_number(map, "min-ms", timing->least_ms.number);
    if (timing->most_ms.is_number)
        tt_data_add_number(map, "max-ms", timing->most_ms.number);
}

static void record_exchange(struct tt_data *details, const struct tt_transcript *transcript)
{
    struct tt_data *lines = tt_data_add_list(details, "exchange");
    char *text = tt_arena_copy(details->arena, transcript->lines.data, transcript->lines.size);

    while (text && *text)
        tt_data_add_text(lines, NULL, strsep(&text, "\n"));
    if (transcript->omitted)
        tt_data_add_number(details, "exchange-omitted", (double)transcript->omitted);
}

void tt_record_end(struct tt_data *details, const struct tt_unit *unit)
{
    const struct tt_point *point = &unit->point;
    struct tt_data *readings = tt_data_add_map(details, "readings");
    struct tt_data *timings = tt_data_add_list(details, "timings");

    for (size_t i = 0; i < point->reading_count; i++)
        tt_data_add_text(readings, point->readings[i]->erratum->name, point->readings[i]->name);
    for (size_t i = 0; i < point->timing_count; i++)
        record_timing(tt_data_add_map(timings, NULL), &point->timings[i]);
    tt_data_add_number(details, "duration-ms", (double)point->duration_us / 1000);
    record_exchange(details, &unit->channel.transcript);
}

static void record_selection(struct tt_data *map, const struct tt_run *run)
{
    const struct tt_plan *plan = run->plan;

    tt_data_add_text(map, "level", plan->selection.is_eol ? "eol" : "full");
    tt_data_add_words(map, "only", &plan->selection.only);
    tt_data_add_words(map, "skip", &plan->selection.skip);
    tt_data_add_words(map, "allow", &run->bench->allow);
    tt_data_add_flag(map, "allow-all", run->bench->allows_all);
    tt_data_add_words(map, "bench", &plan->suite->bench_changes);
    tt_data_add_number(map, "cases", (double)plan->count);
    tt_data_add_number(map, "suite-cases", (double)plan->suite->case_count);
}

static void record_bench(struct tt_data *details, const struct tt_run *run)
{
    const struct tt_bench *bench = run->bench;
    const struct tt_link_traits *traits = tt_link_traits(bench->link);
    char seed[24];

    tt_data_add_text(details, "station", run->station);
    tt_data_add_text(details, "operator", run->operator_name);
    tt_data_add_text(details, "label", run->label);
    tt_data_add_text(details, "waivers", run->waivers.file);
    tt_data_add_text(details, "port", bench->port);
    tt_data_add_text(details, "link", traits->kind);
    tt_data_add_text(details, "rs485", tt_rs485_name(traits->rs485));
    tt_data_add_number(details, "resolution-ms", traits->resolution_us / 1000.0);
    if (bench->waits.pause_us)
        tt_data_add_number(details, "pause-ms", (double)bench->waits.pause_us / 1000);
    if (bench->waits.timeout_us)
        tt_data_add_number(details, "timeout-ms", (double)bench->waits.timeout_us / 1000);
    tt_data_add_number(details, "baud", bench->place.line.baud);
    if (!tt_line_is_can(&bench->place.line))
        tt_data_add_text(details, "frame", tt_line_name(&bench->place.line).frame);
    tt_data_add_text(details, "address", bench->place.address[0] ? bench->place.address : NULL);
    tt_data_add_words(details, "neighbours", &bench->neighbours);
    tt_data_add_flag(details, "emulated", run->emulation != NULL);
    if (!run->emulation)
        return;
    snprintf(seed, sizeof(seed), "%" PRIu64, run->emulation->seed);

    struct tt_data *emulator = tt_data_add_map(details, "emulator");

    tt_data_add_text(emulator, "model", run->emulation->model);
    tt_data_add_text(emulator, "seed", seed);
    tt_data_add_text(emulator, "defect", run->emulation->defect);
}

void tt_record_run(struct tt_data *details, const struct tt_run *run, const char *started)
{
    tt_heading_add(details, run->plan->suite, started);
    record_bench(details, run);
    record_selection(tt_data_add_map(details, "selection"), run);
    tt_heading_add_caveats(details, run->plan->suite);
}

void tt_record_identity(struct tt_data *details, const struct tt_unit *unit)
{
    const struct tt_suite *suite = unit->suite;
    struct tt_data *identity = tt_data_add_map(details, "identity");
    struct tt_data *options = tt_data_add_list(details, "options");

    for (size_t i = 0; i < unit->identity.count; i++)
        tt_data_add_text(identity, unit->identity.items[i].name,
                         unit->identity.items[i].value.text);
    for (size_t i = 0; i < suite->option_count; i++) {
        const struct tt_value *fitted = tt_bindings_find(&unit->facts, suite->options[i].name);

        if (fitted && tt_value_is_true(*fitted))
            tt_data_add_text(options, NULL, suite->options[i].name);
    }
}

static void record_setting(struct tt_data *map, const char *name, struct tt_value value)
{
    if (tt_value_exists(value))
        tt_data_add_text(map, name, value.text ? value.text : tt_value_name(value).text);
}

/* Those in which a side effect would go unseen. */
static void record_unwatched(struct tt_data *details, const struct tt_unit *unit)
{
    struct tt_data *names = tt_data_add_list(details, "not-watched");

    for (size_t i = 0; unit->pace == TT_PACE_SHORT_OF_TIME && i < unit->suite->parameter_count;
         i++) {
        const struct tt_parameter *parameter = &unit->suite->parameters[i];

        if (parameter->is_writable && !tt_unit_setting(unit, parameter)->is_tracked)
            tt_data_add_text(names, NULL, parameter->row.name);
    }
}

void tt_record_snapshot(struct tt_data *details, const struct tt_unit *unit)
{
    record_unwatched(details, unit);

    struct tt_data *live = tt_data_add_map(details, "live");
    struct tt_data *stored = tt_data_add_map(details, "stored");

    for (size_t i = 0; i < unit->suite->parameter_count; i++) {
        const char *name = unit->suite->parameters[i].row.name;

        record_setting(live, name, tt_unit_setting(unit, &unit->suite->parameters[i])->first_live);
        record_setting(stored, name,
                       tt_unit_setting(unit, &unit->suite->parameters[i])->first_stored);
    }
}

void tt_record_restore(struct tt_data *details, const struct tt_summary *summary,
                       const struct tt_words *differences)
{
    char finished[TT_TIMESTAMP_SIZE];

    tt_clock_timestamp(finished);
    tt_data_add_flag(details, "changed", summary->was_changed);
    tt_data_add_flag(details, "restored", summary->is_restored);
    tt_data_add_words(details, "differences", differences);
    tt_data_add_number(details, "eeprom-writes", summary->eeprom_writes);
    if (summary->unknown_writes)
        tt_data_add_number(details, "unknown-writes", summary->unknown_writes);
    tt_data_add_number(details, "retries", summary->retries);
    tt_data_add_text(details, "finished", finished);
    tt_data_add_number(details, "run-ms", (double)summary->duration_us / 1000);
    tt_data_add_number(details, "exit", summary->verdict);
    if (summary->waived)
        tt_data_add_number(details, "waived", summary->waived);
}
