#include "run/unit.h"

#include <string.h>

void tt_unit_init(struct tt_unit *unit, const struct tt_suite *suite, const struct tt_bench *bench)
{
    *unit = (struct tt_unit){
        .suite = suite,
        .bench = bench,
        .mode = suite->modes,
        .place = bench->place,
        .previous_place = bench->place,
        .main_place = bench->place,
        .level = TT_LEVEL_UNKNOWN,
        .first_level = TT_LEVEL_UNKNOWN,
    };
    tt_channel_init(&unit->channel, bench->link, &bench->place.line);
    unit->channel.protocol = suite->modes->dialect.protocol;
    unit->channel.port = bench->port;
    unit->channel.interrupts = bench->interrupts;
    unit->channel.transcript.on_line = tt_sink_send_line;
    unit->channel.transcript.context = (void *)&bench->sink;
    unit->settings =
        tt_arena_allocate(&unit->arena, suite->parameter_count * sizeof(*unit->settings));
    unit->stirred =
        tt_arena_allocate(&unit->arena, suite->parameter_count * sizeof(struct tt_parameter *));
    tt_unit_stir_all(unit);
    for (size_t i = 0; i < bench->keys.count; i++)
        tt_bindings_set(&unit->keys, &unit->arena, bench->keys.items[i].name,
                        bench->keys.items[i].value);
}

void tt_unit_free(struct tt_unit *unit)
{
    tt_journal_close(unit->journal);
    tt_survey_free(unit->survey);
    tt_channel_free(&unit->channel);
    tt_arena_clear(&unit->point.arena);
    tt_arena_clear(&unit->arena);
}

void tt_unit_begin_point(struct tt_unit *unit, const char *id, const struct tt_case *item)
{
    tt_arena_clear(&unit->point.arena);
    unit->point = (struct tt_point){.id = id, .item = item};
    unit->locals = (struct tt_bindings){0};
    unit->has_case_set_level = false;
    unit->owed_reply_count = 0;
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

bool tt_unit_fail(struct tt_unit *unit, const char *format, ...)
{
    va_list arguments;

    /* What goes wrong once the run has stopped says nothing about the unit. */
    if (unit->point.status == TT_FAILED || tt_unit_is_stopped(unit))
        return false;
    va_start(arguments, format);
    unit->point.message = format_text(unit, format, arguments);
    va_end(arguments);
    unit->point.status = TT_FAILED;
    unit->has_failed = true;
    return false;
}

bool tt_unit_skip(struct tt_unit *unit, const char *format, ...)
{
    va_list arguments;

    if (unit->point.status != TT_PASSED)
        return false;
    va_start(arguments, format);
    unit->point.message = format_text(unit, format, arguments);
    va_end(arguments);
    unit->point.status = TT_SKIPPED;
    return false;
}

bool tt_unit_halt(struct tt_unit *unit, const struct tt_error *cause)
{
    if (!tt_unit_is_stopped(unit)) {
        unit->is_halted = true;
        unit->halt = *cause;
    }
    return false;
}

bool tt_unit_is_stopped(const struct tt_unit *unit)
{
    return unit->is_halted || tt_channel_is_stopped(&unit->channel);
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
           tt_unit_fail(unit, "follows the reading '%s' of erratum %s here, but '%s' earlier",
                        reading->name, reading->erratum->name, earlier->name);
}

bool tt_unit_has_ruled_out(const struct tt_unit *unit, const struct tt_reading *reading)
{
    const struct tt_reading *followed =
        reading ? reading_of(unit->readings, unit->reading_count, reading->erratum) : NULL;

    return followed && followed != reading;
}

struct tt_setting *tt_unit_setting(const struct tt_unit *unit, const struct tt_parameter *parameter)
{
    return &unit->settings[parameter->index];
}

static size_t count_stirred_up_to(const struct tt_unit *unit, const struct tt_parameter *last)
{
    size_t low = 0;

    for (size_t high = unit->stirred_count; last && low < high;) {
        size_t middle = low + (high - low) / 2;

        if (unit->stirred[middle] <= last)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct tt_setting *tt_unit_stir(struct tt_unit *unit, const struct tt_parameter *parameter)
{
    size_t at = count_stirred_up_to(unit, parameter);

    if (!at || unit->stirred[at - 1] != parameter) {
        for (size_t i = unit->stirred_count++; i > at; i--)
            unit->stirred[i] = unit->stirred[i - 1];
        unit->stirred[at] = parameter;
    }
    unit->is_refreshed = false;
    return tt_unit_setting(unit, parameter);
}

void tt_unit_stir_all(struct tt_unit *unit)
{
    unit->stirred_count = unit->suite->parameter_count;
    for (size_t i = 0; i < unit->stirred_count; i++)
        unit->stirred[i] = &unit->suite->parameters[i];
}

const struct tt_parameter *tt_unit_next_stirred(const struct tt_unit *unit,
                                                const struct tt_parameter *last)
{
    size_t at = count_stirred_up_to(unit, last);

    return at < unit->stirred_count ? unit->stirred[at] : NULL;
}

static bool waits_to_read(const struct tt_unit *unit, const struct tt_parameter *parameter)
{
    const struct tt_setting *setting = tt_unit_setting(unit, parameter);

    return !setting->is_known && setting->presence < TT_ABSENT &&
           (setting->is_tracked || parameter->is_always_read);
}

bool tt_unit_waits_to_read(const struct tt_unit *unit)
{
    for (size_t i = 0; i < unit->stirred_count; i++) {
        if (waits_to_read(unit, unit->stirred[i]))
            return true;
    }
    return false;
}

void tt_unit_calm(struct tt_unit *unit)
{
    size_t kept = 0;

    for (size_t i = 0; i < unit->stirred_count; i++) {
        const struct tt_parameter *parameter = unit->stirred[i];

        if (tt_unit_setting(unit, parameter)->is_touched || waits_to_read(unit, parameter))
            unit->stirred[kept++] = parameter;
    }
    unit->stirred_count = kept;
}

void tt_unit_visit(struct tt_unit *unit, const struct tt_mode *mode, const struct tt_place *place)
{
    for (size_t i = 0; i < unit->visited_count; i++) {
        if (unit->visited[i].mode == mode && tt_place_equal(&unit->visited[i].place, place))
            return;
    }

    const struct tt_whereabouts whereabouts = {mode, *place};

    *TT_APPEND(&unit->arena, unit->visited, unit->visited_count) = whereabouts;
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
