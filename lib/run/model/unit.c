#include "run/model/unit.h"

struct tt_link *tt_unit_open_adapter(const struct tt_suite *suite, struct tt_link *link,
                                     const struct tt_line *line)
{
    const struct tt_protocol *protocol = suite->modes->dialect.protocol;

    if (!protocol->open_adapter || line->baud == suite->factory.line.baud ||
        tt_link_traits(link)->takes_commands)
        return NULL;
    return protocol->open_adapter(link);
}

void tt_unit_init(struct tt_unit *unit, const struct tt_suite *suite, const struct tt_bench *bench,
                  tt_step_runner *run_step)
{
    *unit = (struct tt_unit){
        .suite = suite,
        .bench = bench,
        .run_step = run_step,
        .waits = bench->waits,
        .first_level = TT_LEVEL_UNKNOWN,
        .blame = {TT_FAULT_INTERRUPTED, TT_PARTY_UNKNOWN},
    };
    unit->contact = tt_contact_new(&unit->arena, (struct tt_location){suite->modes, bench->place});
    unit->settings = tt_settings_new(&unit->arena, suite);
    tt_channel_init(&unit->channel, bench->link, &bench->place.line);
    unit->channel.protocol = suite->modes->dialect.protocol;
    unit->channel.port = bench->port;
    unit->channel.interrupts = bench->interrupts;
    unit->channel.transcript.on_line = tt_sink_send_line;
    unit->channel.transcript.context = (void *)&bench->sink;
    for (size_t i = 0; i < bench->keys.count; i++)
        tt_bindings_set(&unit->keys, &unit->arena, bench->keys.items[i].name,
                        bench->keys.items[i].value);
}

void tt_unit_free(struct tt_unit *unit)
{
    tt_survey_free(unit->survey);
    tt_channel_free(&unit->channel);
    tt_arena_clear(&unit->point.arena);
    tt_arena_clear(&unit->arena);
}

void tt_unit_restart_point(struct tt_unit *unit)
{
    struct tt_point *point = &unit->point;

    *point = (struct tt_point){.id = point->id, .item = point->item, .arena = point->arena};
    unit->now = (struct tt_point_state){.first_change = tt_settings_change_count(unit->settings)};
    unit->phase = point->item ? TT_PHASE_STEPS : TT_PHASE_SETUP;
    unit->late.count = 0;
}

void tt_unit_add_rerun(struct tt_unit *unit, const char *why)
{
    *TT_APPEND(&unit->arena, unit->reruns, unit->rerun_count) =
        (struct tt_rerun){unit->point.id, why};
}

void tt_unit_begin_point(struct tt_unit *unit, const char *id, const struct tt_case *item)
{
    tt_arena_clear(&unit->point.arena);
    unit->point.id = id;
    unit->point.item = item;
    tt_unit_restart_point(unit);
    tt_transcript_reset(&unit->channel.transcript);
    tt_sink_send_begin(&unit->bench->sink, id);
}

static const char *format_text(struct tt_unit *unit, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

static const char *format_text(struct tt_unit *unit, const char *format, va_list arguments)
{
    struct tt_bytes text = {0};

    tt_bytes_vprintf(&text, format, arguments);

    const char *copy = tt_arena_copy(&unit->point.arena, text.data, text.size);

    tt_bytes_free(&text);
    return copy;
}

/* Whether a side effect is what the point's first fault, a wrong value, has seen already. */
static bool explains(const struct tt_fault *side_effect, const struct tt_fault *faults,
                     size_t count)
{
    return count && faults[0].kind == TT_FAULT_WRONG_VALUE &&
           faults[0].subject == side_effect->subject;
}

/* Whether a unit that had not heard an earlier request would show it. */
static bool is_lack_of_effect(enum tt_fault_kind kind)
{
    return kind == TT_FAULT_NOT_WRITTEN || kind == TT_FAULT_WRONG_VALUE ||
           kind == TT_FAULT_WRONG_STATE || kind == TT_FAULT_TELEGRAM || kind == TT_FAULT_REFUSED ||
           kind == TT_FAULT_NOT_REFUSED || kind == TT_FAULT_STRAY_BYTES;
}

static bool can_be_of_bench(const struct tt_fault *fault)
{
    switch (fault->kind) {
    case TT_FAULT_SIDE_EFFECT:
    case TT_FAULT_UNREADABLE:
    case TT_FAULT_INCONSISTENT:
    case TT_FAULT_NOT_AS_ORDERED:
        return false;
    default:
        return !fault->item && fault->reception != TT_RECEPTION_SOUND;
    }
}

bool tt_unit_add_fault(struct tt_unit *unit, struct tt_fault fault)
{
    struct tt_point *point = &unit->point;
    bool is_first = point->status != TT_FAILED;
    bool is_deferrable = fault.kind == TT_FAULT_SIDE_EFFECT || fault.item;

    /* What goes wrong once the run has stopped says nothing about the unit. */
    if (tt_unit_is_stopped(unit) || (!is_first && !is_deferrable))
        return false;
    if (!is_deferrable)
        fault.phase = unit->phase;
    if (unit->now.unconfirmed_steps && fault.reception <= TT_RECEPTION_SOUND &&
        is_lack_of_effect(fault.kind) && !is_deferrable)
        fault.reception = TT_RECEPTION_UNCONFIRMED;
    if (!is_first && fault.kind == TT_FAULT_SIDE_EFFECT &&
        explains(&fault, unit->now.faults, unit->now.fault_count)) {
        unit->now.faults[0].kind = fault.kind;
        unit->now.faults[0].provoked_by = fault.provoked_by;
        point->message = tt_fault_sentence(unit->now.faults, &point->arena);
        return false;
    }
    *TT_APPEND(&point->arena, unit->now.faults, unit->now.fault_count) = fault;
    if (!is_first)
        return false;
    unit->has_setup_failed = unit->has_setup_failed || !point->item;
    unit->now.is_suspended = unit->now.may_suspend && can_be_of_bench(&fault);
    point->status = TT_FAILED;
    point->message = tt_fault_sentence(&fault, &point->arena);
    point->sent = fault.evidence.sent;
    point->expected = fault.evidence.expected;
    point->got = fault.evidence.got;
    point->differs_at = fault.evidence.differs_at;
    point->differs_column = fault.evidence.differs_column;
    return false;
}

bool tt_unit_fail(struct tt_unit *unit, enum tt_fault_kind kind, const char *subject,
                  const char *format, ...)
{
    struct tt_fault fault = {.kind = kind, .subject = subject, .symptom = unit->now.symptom};
    va_list arguments;

    if (kind == TT_FAULT_LOST_CONTACT || (kind == TT_FAULT_TIMING && unit->now.may_lack_telegram))
        fault.reception = TT_RECEPTION_SILENCE;

    va_start(arguments, format);
    fault.detail = format_text(unit, format, arguments);
    va_end(arguments);
    unit->now.symptom = (struct tt_symptom){0};
    fault.symptom.step = unit->now.step;
    tt_requests_explain(&unit->now.requests, &fault, &unit->point.arena);
    return tt_unit_add_fault(unit, fault);
}

bool tt_unit_skip(struct tt_unit *unit, const char *format, ...)
{
    va_list arguments;

    if (unit->point.status != TT_PASSED)
        return false;
    va_start(arguments, format);
    unit->point.message = format_text(unit, format, arguments);
    va_end(arguments);
    unit->now.skip_reason = unit->point.message;
    unit->point.status = TT_SKIPPED;
    return false;
}

bool tt_unit_halt_for(struct tt_unit *unit, enum tt_fault_kind kind, enum tt_party party,
                      const struct tt_error *cause)
{
    if (tt_unit_is_stopped(unit))
        return false;
    unit->halt = *cause;
    unit->blame = (struct tt_blame){kind, party};
    unit->skips_noise = unit->skips_noise || kind == TT_FAULT_NOISE;
    return false;
}

bool tt_unit_halt(struct tt_unit *unit, const struct tt_error *cause)
{
    return tt_unit_halt_for(unit, TT_FAULT_BENCH_ERROR, TT_PARTY_BENCH, cause);
}

bool tt_unit_blame_suite(struct tt_unit *unit, const char *format, ...)
{
    const struct tt_case *item = unit->point.item;
    struct tt_error error;
    va_list arguments;

    va_start(arguments, format);

    const char *cause = format_text(unit, format, arguments);

    va_end(arguments);
    /* After a failure, the value that the step lacks may be one that the unit did not give. */
    if (unit->has_setup_failed || unit->point.status == TT_FAILED ||
        unit->phase == TT_PHASE_RESTORE) {
        tt_unit_note(unit, "%s", cause);
        return item ? tt_unit_skip(unit, "%s", cause) : false;
    }
    if (item && item->position.file)
        tt_error_set(&error, "%s:%u: %s: %s", item->position.file, item->position.line, item->id,
                     cause);
    else
        tt_error_set(&error, "%s: %s: %s", unit->suite->source, unit->point.id, cause);
    tt_error_hint(&error, "This is a fault of the suite, and says nothing about the unit.");
    return tt_unit_halt_for(unit, TT_FAULT_SUITE_ERROR, TT_PARTY_SUITE, &error);
}

bool tt_unit_is_halted(const struct tt_unit *unit)
{
    return unit->halt.message[0] != '\0';
}

bool tt_unit_is_stopped(const struct tt_unit *unit)
{
    return tt_unit_is_halted(unit) || unit->now.is_suspended ||
           tt_channel_is_stopped(&unit->channel);
}

struct tt_blame tt_unit_stop_blame(const struct tt_unit *unit)
{
    if (tt_unit_is_halted(unit) || !tt_channel_is_stopped(&unit->channel))
        return unit->blame;
    if (unit->channel.is_lost)
        return (struct tt_blame){TT_FAULT_LINK, TT_PARTY_BENCH};
    return (struct tt_blame){TT_FAULT_INTERRUPTED, TT_PARTY_UNKNOWN};
}

bool tt_unit_is_restoring(const struct tt_unit *unit)
{
    return unit->phase == TT_PHASE_UNDO || unit->phase == TT_PHASE_RESTORE;
}

void tt_unit_count_write(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    if (!tt_suite_stores_write(unit->suite, parameter))
        return;
    if (parameter->volatility == TT_MAY_BE_VOLATILE)
        unit->counts.unknown_writes++;
    else
        unit->counts.eeprom_writes++;
}

void tt_unit_note(struct tt_unit *unit, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    tt_transcript_note(&unit->channel.transcript, tt_channel_now_us(&unit->channel), "%s",
                       format_text(unit, format, arguments));
    va_end(arguments);
}

static const struct tt_reading *reading_of(const struct tt_reading **readings, size_t count,
                                           const struct tt_erratum *erratum)
{
    for (size_t i = 0; i < count; i++) {
        if (readings[i]->erratum == erratum)
            return readings[i];
    }
    return NULL;
}

bool tt_unit_contradicts(const struct tt_unit *unit, const struct tt_reading *reading)
{
    const struct tt_reading *earlier =
        reading ? reading_of(unit->readings, unit->reading_count, reading->erratum) : NULL;

    return earlier && earlier != reading;
}

bool tt_unit_follow(struct tt_unit *unit, const struct tt_reading *reading)
{
    struct tt_point *point = &unit->point;

    if (!reading)
        return true;

    const struct tt_reading *earlier =
        reading_of(unit->readings, unit->reading_count, reading->erratum);

    if (!earlier)
        *TT_APPEND(&unit->arena, unit->readings, unit->reading_count) = reading;
    if (!reading_of(point->readings, point->reading_count, reading->erratum))
        *TT_APPEND(&point->arena, point->readings, point->reading_count) = reading;
    return !earlier || earlier == reading ||
           tt_unit_fail(unit, TT_FAULT_INCONSISTENT, reading->erratum->name,
                        "follows the reading '%s' of erratum %s here, but '%s' earlier",
                        reading->name, reading->erratum->name, earlier->name);
}

const struct tt_mode *tt_unit_mode(const struct tt_unit *unit)
{
    return tt_contact_location(unit->contact)->mode;
}

const struct tt_place *tt_unit_place(const struct tt_unit *unit)
{
    return &tt_contact_location(unit->contact)->place;
}

const struct tt_setting *tt_unit_setting(const struct tt_unit *unit,
                                         const struct tt_parameter *parameter)
{
    return tt_settings_get(unit->settings, parameter);
}

bool tt_unit_is_in_main_mode(const struct tt_unit *unit)
{
    return tt_unit_mode(unit) == unit->suite->modes;
}

const char *tt_unit_place_name(struct tt_unit *unit, const struct tt_place *place)
{
    return tt_arena_printf(&unit->point.arena, "%s%s%s", tt_line_name(&place->line).baud_and_frame,
                           place->address[0] ? ", address " : "", place->address);
}

const char *tt_unit_serial(const struct tt_unit *unit)
{
    const struct tt_value *serial = tt_bindings_find(&unit->identity, "serial");

    return serial ? serial->text : "";
}

const char *tt_unit_model(const struct tt_unit *unit)
{
    const struct tt_value *model = tt_bindings_find(&unit->identity, "model");

    return model && unit->suite->is_generic ? model->text : "";
}
