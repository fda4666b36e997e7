#include "suite/model/profile.h"

#include <stdio.h>
#include <string.h>

bool tt_words_have(const struct tt_words *words, const char *word)
{
    for (size_t i = 0; i < words->count; i++) {
        if (strcmp(words->items[i], word) == 0)
            return true;
    }
    return false;
}

const struct tt_refusal *tt_dialect_refusal(const struct tt_dialect *dialect, const char *name)
{
    for (size_t i = 0; i < dialect->refusal_count; i++) {
        if (strcmp(dialect->refusals[i].name, name) == 0)
            return &dialect->refusals[i];
    }
    return NULL;
}

bool tt_parameter_sets_line(const struct tt_parameter *parameter)
{
    return parameter->controls >= TT_CONTROLS_BAUD && parameter->controls <= TT_CONTROLS_LINE;
}

bool tt_parameter_is_plain(const struct tt_parameter *parameter)
{
    return parameter->write_mode == parameter->row.mode && !parameter->gate.parameter &&
           !parameter->applies_at_restart && !parameter->applies_once_saved;
}

bool tt_parameter_moves_unit(const struct tt_parameter *parameter)
{
    return parameter->controls >= TT_CONTROLS_BAUD && parameter->controls <= TT_CONTROLS_ADDRESS;
}

struct tt_value tt_parameter_meaning(const struct tt_parameter *parameter, struct tt_value value)
{
    const struct tt_member *member = tt_set_find(&parameter->allowed, value);

    return member && member->meaning ? tt_value_parse(member->meaning) : value;
}

bool tt_parameter_move(const struct tt_parameter *parameter, struct tt_value value,
                       struct tt_place *place)
{
    struct tt_value meaning = tt_parameter_meaning(parameter, value);
    struct tt_value_name number = tt_value_name(meaning);
    const char *text = meaning.text ? meaning.text : number.text;
    bool is_listed = !parameter->allowed.count || tt_set_find(&parameter->allowed, value);

    if (!tt_value_exists(value))
        return false;
    if (parameter->controls == TT_CONTROLS_BAUD)
        return is_listed && tt_line_parse_baud(&place->line, text);
    if (parameter->controls == TT_CONTROLS_FRAME)
        return tt_line_parse_frame(&place->line, text);
    if (parameter->controls == TT_CONTROLS_LINE)
        return tt_line_parse(&place->line, text);
    if (parameter->controls != TT_CONTROLS_ADDRESS || strlen(text) >= sizeof(place->address))
        return false;
    /* An address that is a number keeps the width that the suite writes it with. */
    if (!meaning.text && place->address[0] == '0')
        snprintf(place->address, sizeof(place->address), "%0*.0f", (int)strlen(place->address),
                 meaning.number);
    else
        memcpy(place->address, text, strlen(text) + 1);
    return true;
}

bool tt_place_equal(const struct tt_place *a, const struct tt_place *b)
{
    return tt_line_equal(&a->line, &b->line) &&
           tt_value_equal(tt_value_parse(a->address), tt_value_parse(b->address));
}

static bool has_checksum(const struct tt_template *reply)
{
    for (size_t i = 0; i < reply->count; i++) {
        const struct tt_field *field = reply->pieces[i].field;

        if (field && field->is && tt_expression_has_checksum(field->is))
            return true;
    }
    return reply->is_can;
}

bool tt_exchange_has_checksum(const struct tt_exchange *exchange)
{
    for (size_t i = 0; i < exchange->expect.count; i++) {
        if (!has_checksum(exchange->expect.items[i].template))
            return false;
    }
    return true;
}
