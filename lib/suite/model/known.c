#include "suite/model/known.h"

#include <math.h>
#include <string.h>

#include "codec/expression_tree.h"

struct tt_known tt_known_in(const struct tt_suite *suite, const struct tt_mode *mode)
{
    const char *address = mode->forced.address[0] ? mode->forced.address : suite->factory.address;

    return (struct tt_known){.dialect = &mode->dialect,
                             .address = *address ? tt_value_parse(address) : (struct tt_value){0}};
}

static bool is_captured(const struct tt_template *reply, const char *name)
{
    for (size_t i = 0; reply && i < reply->count; i++) {
        const struct tt_field *field = reply->pieces[i].field;

        if (field && field->name && strcmp(field->name, name) == 0)
            return true;
    }
    return false;
}

static bool find_in_row(const struct tt_parameter *parameter, const char *name,
                        struct tt_value *value)
{
    if (strcmp(name, "code") == 0)
        *value = parameter->code;
    else if (strcmp(name, "value-size") == 0)
        *value = tt_value_number((double)parameter->field.picture.size);
    else if (strcmp(name, "words") == 0)
        *value = tt_value_number(ceil((double)parameter->field.picture.size / 2));
    else
        return false;
    return true;
}

static bool find_foreign_address(const struct tt_known *known, struct tt_value *value)
{
    const struct tt_set *spares = &known->dialect->spare_addresses;

    for (size_t i = 0; i < spares->count && !tt_value_exists(*value); i++) {
        if (!tt_value_equal(spares->members[i].low, known->address))
            *value = spares->members[i].low;
    }
    return !spares->count || tt_value_exists(*value);
}

static bool find(const struct tt_known *known, const char *name, struct tt_value *value)
{
    const struct tt_value *argument = tt_bindings_find(&known->arguments, name);

    *value = (struct tt_value){0};
    if (is_captured(known->reply, name))
        return false;
    if (known->parameter && find_in_row(known->parameter, name, value))
        return true;
    if (strcmp(name, "value") == 0)
        *value = known->value;
    else if (strcmp(name, "key") == 0)
        *value = known->key;
    else if (argument)
        *value = *argument;
    else if (strcmp(name, "address") == 0)
        *value = known->address;
    else if (strcmp(name, "foreign-address") == 0)
        return find_foreign_address(known, value);
    return tt_value_exists(*value);
}

static struct tt_value look_up(const void *known, enum tt_aspect aspect, const char *name)
{
    struct tt_value value;

    (void)aspect;
    find(known, name, &value);
    return value;
}

struct search {
    const struct tt_known *known;
    bool has_unknown;
};

static void note_unknown(void *context, enum tt_aspect aspect, const char *name)
{
    struct search *search = context;
    struct tt_value value;

    if (aspect != TT_PLAIN || !find(search->known, name, &value))
        search->has_unknown = true;
}

bool tt_known_evaluate(const struct tt_known *known, const struct tt_expression *expression,
                       const struct tt_bytes *frame, struct tt_value *result)
{
    /* The time of a character depends on the line, and NAN passes that on to the result. */
    const struct tt_scope scope = {.context = known,
                                   .look_up = look_up,
                                   .character_ms = NAN,
                                   .frame = frame ? frame->data : NULL,
                                   .frame_size = frame ? frame->size : 0};
    struct search search = {known, !frame && tt_expression_has_checksum(expression)};

    *result = (struct tt_value){0};
    tt_expression_visit(expression, note_unknown, &search);
    if (search.has_unknown)
        return false;
    *result = tt_expression_evaluate(expression, &scope);
    return !isnan(result->number);
}

static bool may_be(const struct tt_known *known, const struct tt_expression *condition, bool truth)
{
    const struct tt_expression *const *operands = condition->operands;
    struct tt_value value;

    if (condition->operation == TT_OP_NOT)
        return may_be(known, operands[0], !truth);
    if (condition->operation == (truth ? TT_OP_AND : TT_OP_OR))
        return may_be(known, operands[0], truth) && may_be(known, operands[1], truth);
    if (condition->operation == (truth ? TT_OP_OR : TT_OP_AND))
        return may_be(known, operands[0], truth) || may_be(known, operands[1], truth);
    return !tt_known_evaluate(known, condition, NULL, &value) || tt_value_is_true(value) == truth;
}

bool tt_known_may_hold(const struct tt_known *known, const struct tt_expression *condition)
{
    return may_be(known, condition, true);
}
