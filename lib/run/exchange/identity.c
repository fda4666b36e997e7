#include "run/exchange/identity.h"

#include <string.h>

#include "run/exchange/attempt.h"
#include "run/exchange/fingerprint.h"

enum {
    MOST_TRIES = 3
};

struct question {
    struct tt_unit *unit;
    const struct tt_template *field; /* of the identity */
    bool is_trial;
    bool asks_all; /* the steps of `identify`, and not only those that the field names */
};

struct name_search {
    const struct tt_step *step;
    bool is_found;
};

static void match_name(void *context, enum tt_aspect aspect, const char *name)
{
    struct name_search *search = context;
    const struct tt_step *step = search->step;

    (void)aspect;
    search->is_found = search->is_found || tt_words_have(&step->exchange->captures, name) ||
                       (step->parameter && strcmp(step->parameter->row.name, name) == 0);
}

static bool is_source_of(const struct tt_step *step, const struct tt_template *field)
{
    struct name_search search = {step, false};

    for (size_t i = 0; i < field->count; i++) {
        if (field->pieces[i].field && field->pieces[i].field->is)
            tt_expression_visit(field->pieces[i].field->is, match_name, &search);
    }
    return search.is_found;
}

static bool ask(const struct question *question, const struct tt_step *step)
{
    struct tt_unit *unit = question->unit;
    struct tt_call call = {
        .context = {.unit = unit, .parameter = step->parameter},
        .mode = tt_step_dialect_mode(step),
        .exchange = step->exchange,
        .action = "the proof of identity",
        .skips_noise = question->is_trial,

    };

    if (step->command)
        call.context.arguments = step->command->arguments;
    if (!(question->is_trial ? tt_call_try(&call) : tt_call_run_optional(&call))) {
        tt_channel_drain(&unit->channel, 0);
        return false;
    }

    const struct tt_value *value = tt_bindings_find(&call.captures, "value");

    if (value && step->parameter)
        tt_bindings_set(&unit->now.locals, &unit->point.arena, step->parameter->row.name, *value);
    return true;
}

/* Missing if the unit does not tell it. Nothing that was read before has a part in it. */
static struct tt_value read_field(const struct question *question)
{
    struct tt_unit *unit = question->unit;
    const struct tt_steps *steps = &unit->suite->identify;
    const struct tt_context context = {.unit = unit};
    const struct tt_bindings facts = unit->facts;
    const struct tt_bindings locals = unit->now.locals;

    unit->facts = unit->now.locals = (struct tt_bindings){0};
    for (const struct tt_step *step = steps->items; step < steps->items + steps->count; step++) {
        if (!tt_step_needs_key_or_mode(step, unit->suite->modes) &&
            (question->asks_all || is_source_of(step, question->field)) && !ask(question, step) &&
            !question->asks_all)
            break;
    }

    const struct tt_value value = tt_scope_render(&context, question->field);

    unit->facts = facts;
    unit->now.locals = locals;
    return value;
}

static bool holds_serial(const struct question *question, const struct tt_parameter *parameter)
{
    const struct tt_step read = {.parameter = parameter, .exchange = &parameter->read};

    return strstr(parameter->row.name, "serial") || is_source_of(&read, question->field);
}

/* The run itself may have written the serial number, as a test of that parameter. */
static bool was_written_over(const struct question *question, struct tt_value own,
                             struct tt_value told)
{
    const struct tt_unit *unit = question->unit;
    const struct tt_change *changes = tt_settings_changes(unit->settings);

    for (size_t i = 0; i < tt_settings_change_count(unit->settings); i++) {
        const struct tt_parameter *parameter = changes[i].parameter;

        if (parameter && tt_value_equal(changes[i].value, told) &&
            holds_serial(question, parameter) &&
            tt_value_equal(tt_unit_setting(unit, parameter)->first_live, own))
            return true;
    }
    return false;
}

/* Returns `own` if the unit tells that; another value if it tells the same one twice running;
 * and else a missing one. */
static struct tt_value read_reliably(struct question question, const char *own_text)
{
    const struct tt_value own = tt_value_parse(own_text);
    struct tt_value last = {0};

    for (int tries = 0; tries < MOST_TRIES && !tt_unit_is_stopped(question.unit); tries++) {
        /* The request for it may need those before it. */
        question.asks_all = question.asks_all || (tries && !last.text);

        const struct tt_value told = read_field(&question);

        if (told.text &&
            (strcmp(told.text, own_text) == 0 || was_written_over(&question, own, told)))
            return own;
        if (told.text && last.text && tt_value_equal(told, last))
            return told;

        last = told;
    }
    return (struct tt_value){0};
}

/* NULL if the suite or the unit has none, or if it takes a write to get at it. */
static const struct tt_template *serial_field(const struct tt_unit *unit)
{
    const struct tt_suite *suite = unit->suite;
    const char *serial = tt_contact_serial(unit->contact);
    const struct tt_template *field = serial && *serial ? tt_suite_identity(suite, "serial") : NULL;

    for (size_t i = 0; field && i < suite->identify.count; i++) {
        if (tt_step_needs_key_or_mode(&suite->identify.items[i], suite->modes) &&
            is_source_of(&suite->identify.items[i], field))
            return NULL;
    }
    return field;
}

bool tt_identity_lacks_checksum(const struct tt_unit *unit)
{
    const struct tt_template *field = serial_field(unit);
    const struct tt_steps *steps = &unit->suite->identify;

    for (size_t i = 0; field && i < steps->count; i++) {
        if (is_source_of(&steps->items[i], field) &&
            !tt_exchange_has_checksum(steps->items[i].exchange))
            return true;
    }
    return false;
}

bool tt_identity_has_serial(struct tt_unit *unit)
{
    const char *own = tt_contact_serial(unit->contact);
    const struct question question = {unit, serial_field(unit), true, false};

    if (!question.field || !tt_unit_is_in_main_mode(unit))
        return true;

    const struct tt_value told = read_reliably(question, own);

    if (told.text && told.text != own)
        tt_unit_note(unit, "that is another unit, with the serial number %s", told.text);
    return told.text == own;
}

static bool reject(struct tt_unit *unit, const char *how)
{
    struct tt_error error;

    tt_contact_reject_identity(unit->contact, how);
    tt_unit_note(unit, "that is another unit: %s", how);
    /* What went wrong as the one gave way to the other is the fault of neither. */
    unit->point.is_unfinished = unit->point.status == TT_FAILED;
    tt_error_set(&error, "%s: another unit took the place of the one under test during %s: %s",
                 unit->bench->port, unit->point.id, how);
    tt_error_hint(&error, "Leave each unit connected until its verdict, and test both again.");
    return tt_unit_halt_for(unit, TT_FAULT_OTHER_UNIT, TT_PARTY_BENCH, &error);
}

static const char *describe_field(struct tt_unit *unit, const char *name, const char *told,
                                  const char *own)
{
    return tt_arena_printf(&unit->point.arena, "its %s is %s, not %s", name, told, own);
}

bool tt_identity_is_unique(const char *serial)
{
    return serial[strspn(serial, "0 -.:")] && serial[strspn(serial, "Ff9 -.:")] &&
           strcmp(serial, "65535") != 0 && strcmp(serial, "4294967295") != 0;
}

/* How it differs in anything but a serial number; NULL if it does not. */
static const char *find_difference(struct tt_unit *unit)
{
    for (size_t i = 0; i < unit->identity.count && tt_unit_is_in_main_mode(unit); i++) {
        const char *name = unit->identity.items[i].name;
        const char *own = unit->identity.items[i].value.text;
        const struct question question = {unit, tt_suite_identity(unit->suite, name), true, false};
        const struct tt_value told = read_reliably(question, own);

        if (told.text && told.text != own)
            return describe_field(unit, name, told.text, own);
    }
    return tt_fingerprint_difference(unit);
}

/* Outside the main mode, the unit under test need not tell its serial number. A unit that has just
 * been connected is in the main mode, so it does. That is asked only if both modes have one
 * protocol. */
static bool is_no_other_unit(struct tt_unit *unit)
{
    const char *own = tt_contact_serial(unit->contact);
    const struct question question = {unit, serial_field(unit), true, false};
    bool can_ask = question.field &&
                   tt_unit_mode(unit)->dialect.protocol == unit->suite->modes->dialect.protocol;
    const struct tt_value told = can_ask ? read_field(&question) : (struct tt_value){0};

    if (!told.text || strcmp(told.text, own) == 0)
        return !tt_unit_is_stopped(unit);
    return reject(unit, describe_field(unit, "serial number", told.text, own));
}

static bool prove_serial(struct tt_unit *unit)
{
    const char *own = tt_contact_serial(unit->contact);
    const struct question question = {unit, serial_field(unit), false, false};

    if (!question.field)
        return true;

    const struct tt_value told = read_reliably(question, own);

    if (told.text)
        return told.text == own ||
               reject(unit, describe_field(unit, "serial number", told.text, own));
    tt_contact_lose(unit->contact);
    return tt_unit_fail(unit, TT_FAULT_LOST_CONTACT, NULL,
                        "did not tell its serial number again, so nothing was written to it");
}

bool tt_identity_prove(struct tt_unit *unit)
{
    struct tt_contact *contact = unit->contact;
    struct tt_channel *channel = &unit->channel;
    enum tt_dropout dropout = tt_contact_dropout(contact, tt_channel_now_us(channel));

    if (!tt_contact_is_identified(contact) || dropout == TT_DROPOUT_NONE ||
        tt_unit_is_stopped(unit))
        return !tt_unit_is_stopped(unit);

    /* Some requests must come in succession, whatever the wait between them. */
    if (dropout == TT_DROPOUT_PAUSE &&
        (unit->now.is_confirming || (unit->now.last_step && unit->now.last_step->skips_probe)))
        return true;

    bool has_serial = tt_identity_is_unique(tt_contact_serial(contact)) && serial_field(unit);

    /* What told it apart may be changed by now, so that is not asked again. */
    if (!has_serial && tt_contact_other_unit(contact))
        return reject(unit, tt_contact_other_unit(contact));

    const struct tt_line line = channel->line;
    bool can_ask = tt_unit_is_in_main_mode(unit) && !tt_contact_is_switching(contact);
    bool passed = true;

    /* A step may have set the line for another place. */
    tt_channel_set_line(channel, &tt_unit_place(unit)->line);
    if (can_ask)
        passed = prove_serial(unit);
    else if (dropout >= TT_DROPOUT_MISSED)
        passed = is_no_other_unit(unit);
    /* A reply may have gone missing in the proof itself. */
    dropout = tt_contact_dropout(contact, 0);
    if (passed && !has_serial && dropout >= TT_DROPOUT_MISSED) {
        const char *difference = find_difference(unit);

        passed = difference ? reject(unit, difference) : !tt_unit_is_stopped(unit);
        unit->counts.unproven_returns += passed && dropout == TT_DROPOUT_ABSENCE;
    }
    if (passed)
        tt_contact_confirm_identity(contact, tt_channel_now_us(channel));
    /* The proof itself has to wait for the main mode. */
    if (!can_ask)
        tt_contact_doubt_identity(contact);
    tt_channel_set_line(channel, &line);
    return passed;
}
