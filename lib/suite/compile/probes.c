#include "suite/compile/probes.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "suite/model/dry_run.h"

enum {
    MOST_PATTERNS = 8 /* listed texts that an unlisted one is modelled on */
};

bool tt_probe_is_usable(const struct tt_suite *suite, const struct tt_parameter *parameter,
                        struct tt_value value)
{
    const struct tt_known known = tt_known_write(suite, parameter, value);
    const struct tt_refusal *refusal = tt_dialect_refusal(known.dialect, "range");
    struct tt_error unused;

    return !tt_set_find(&parameter->field.allowed,
                        tt_dry_run_as_sent(parameter->write.send, known.value)) &&
           tt_dry_run_request(&known, parameter->write.send, NULL, &unused) &&
           (!refusal || tt_dry_run_replies(&known, &refusal->replies, &unused));
}

static bool is_read_as_number(const struct tt_parameter *parameter)
{
    const struct tt_template *reply = parameter->read.expect.items[0].template;

    for (size_t i = 0; i < reply->count; i++) {
        const struct tt_field *field = reply->pieces[i].field;

        if (field && field->name && strcmp(field->name, "value") == 0)
            return field->picture.kind == TT_PICTURE_DECIMAL ||
                   field->picture.kind == TT_PICTURE_HEX;
    }
    return false;
}

bool tt_probe_has_texts(const struct tt_suite *suite, const struct tt_parameter *parameter)
{
    struct tt_error unused;

    if (!parameter->is_text || !parameter->is_writable)
        return false;
    for (size_t i = 0; is_read_as_number(parameter) && i < parameter->allowed.count; i++) {
        if (!tt_dry_run_write(suite, parameter, &parameter->write,
                              parameter->allowed.members[i].low, &unused))
            return false;
    }
    return true;
}

/* Many units take either case. */
static bool is_in(const struct tt_set *set, const char *text)
{
    for (size_t i = 0; i < set->count; i++) {
        if (strcasecmp(set->members[i].low.text, text) == 0)
            return true;
    }
    return tt_set_find(set, tt_value_parse(text)) != NULL;
}

/* It must be one that could be read back, or its refusal would show the syntax and not the list. */
static bool is_unlisted(const struct tt_suite *suite, const struct tt_parameter *parameter,
                        const char *text)
{
    struct tt_error unused;

    return !is_in(&parameter->field.allowed, text) && !is_in(&parameter->field.invalid, text) &&
           tt_dry_run_write(suite, parameter, &parameter->write, tt_value_parse(text), &unused) &&
           tt_probe_is_usable(suite, parameter, tt_value_parse(text));
}

/* Tries the others of its kind in place of one character. */
static bool vary(const struct tt_suite *suite, const struct tt_parameter *parameter, char *text,
                 size_t at)
{
    const unsigned char own = (unsigned char)text[at];
    const char *others = isdigit(own)   ? "9876543210"
                         : islower(own) ? "zyxwvutsrqponmlkjihgfedcba"
                                        : "ZYXWVUTSRQPONMLKJIHGFEDCBA";

    for (; *others; others++) {
        text[at] = *others;
        if (is_unlisted(suite, parameter, text))
            return true;
    }
    text[at] = (char)own;
    return false;
}

const char *tt_probe_unlisted_text(const struct tt_suite *suite,
                                   const struct tt_parameter *parameter, struct tt_arena *arena)
{
    if (!tt_dialect_refusal(&parameter->write_mode->dialect, "range"))
        return NULL;
    for (size_t i = 0; i < parameter->allowed.count && i < MOST_PATTERNS; i++) {
        const char *listed = parameter->allowed.members[i].high.text;
        char *text = tt_arena_copy(arena, listed, strlen(listed));

        /* From the front, since a unit may look no further than it needs to. */
        for (size_t at = 0; text[at]; at++) {
            if (vary(suite, parameter, text, at))
                return text;
        }
    }
    return NULL;
}
