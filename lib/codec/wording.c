/* An expression is read as a demand: "A, but must be B". Where it has alternatives, the last is
 * the demand, and the others are the circumstances in which that applies. */
#include "codec/wording.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "codec/expression_tree.h"

enum {
    MOST_PARTS = 12,
    MOST_BITS = 32,
    MOST_BITS_LISTED = 6
};

struct parts {
    const struct tt_expression *items[MOST_PARTS];
    size_t count;
};

/* One comparison, turned so that what the unit gave is on the left. */
struct comparison {
    const struct tt_expression *subject;
    const struct tt_expression *other; /* NULL for zero */
    enum tt_operation operation;       /* that must hold */
};

static void say(const struct tt_wording *wording, const char *text)
{
    tt_bytes_append_text(wording->out, text);
}

static void say_separator(const struct tt_wording *wording, size_t index, size_t count,
                          const char *last)
{
    say(wording, !index ? "" : index + 1 < count ? ", " : last);
}

static struct tt_value value_of(const struct tt_wording *wording, const struct tt_expression *term)
{
    return term ? tt_expression_evaluate(term, wording->scope) : tt_value_number(0);
}

static bool is_name(const struct tt_expression *term)
{
    return term->operation == TT_OP_NAME;
}

static bool is_same_name(const struct tt_expression *a, const struct tt_expression *b)
{
    return is_name(a) && is_name(b) && a->aspect == b->aspect && strcmp(a->name, b->name) == 0;
}

static void add_names(struct parts *names, const struct tt_expression *term)
{
    for (size_t i = 0; i < tt_expression_operand_count(term); i++)
        add_names(names, term->operands[i]);
    for (size_t i = 0; i < names->count; i++) {
        if (is_same_name(names->items[i], term))
            return;
    }
    if (is_name(term) && names->count < MOST_PARTS)
        names->items[names->count++] = term;
}

static struct parts names_in(const struct tt_expression *term)
{
    struct parts names = {0};

    if (term)
        add_names(&names, term);
    return names;
}

static bool is_condition(const struct tt_expression *term)
{
    return (term->operation >= TT_OP_OR && term->operation <= TT_OP_VALID) ||
           (term->operation >= TT_OP_LESS && term->operation <= TT_OP_GREATER_OR_EQUAL);
}

static bool is_bits(struct tt_value value)
{
    return value.is_number && value.number >= 0 && value.number <= UINT32_MAX &&
           value.number == floor(value.number);
}

/* Whether its author thinks of it in hex. */
static bool is_hex(const struct tt_expression *term)
{
    return term &&
           (term->is_hex || (term->operation >= TT_OP_BIT_OR && term->operation <= TT_OP_BIT_AND));
}

static bool is_used_in_hex(const struct tt_expression *name, const struct tt_expression *term)
{
    for (size_t i = 0; i < tt_expression_operand_count(term); i++) {
        if (is_same_name(name, term->operands[i])
                ? is_hex(term) || (is_condition(term) && is_hex(term->operands[!i]))
                : is_used_in_hex(name, term->operands[i]))
            return true;
    }
    return false;
}

static const struct tt_field *field_of(const struct tt_wording *wording,
                                       const struct tt_expression *term)
{
    for (size_t i = 0; wording->reply && is_name(term) && i < wording->reply->count; i++) {
        const struct tt_field *field = wording->reply->pieces[i].field;

        if (field && field->name && strcmp(field->name, term->name) == 0)
            return field;
    }
    return NULL;
}

/* A value that `term` has, or should have. */
static void say_value(const struct tt_wording *wording, const struct tt_expression *term,
                      struct tt_value value, bool in_hex)
{
    const struct tt_field *field = field_of(wording, term);
    const struct tt_member *member = field ? tt_set_find(&field->allowed, value) : NULL;

    if (value.is_invalid)
        say(wording, value.text && !*value.text ? "empty" : "marked as invalid");
    else if (is_bits(value) && (in_hex || (field && field->bits.count)))
        tt_bytes_printf(wording->out, "%0*" PRIX32 "h", value.number > UINT8_MAX ? 4 : 2,
                        (uint32_t)value.number);
    else
        say(wording, tt_value_name(value).text);
    if (member && member->meaning)
        tt_bytes_printf(wording->out, " (%s)", member->meaning);
}

static void say_name(const struct tt_wording *wording, const struct tt_expression *name)
{
    static const char aspects[][20] = {[TT_STORED] = "the stored ",
                                       [TT_MEANING] = "the meaning of ",
                                       [TT_OTHER] = "the other value of "};

    say(wording, aspects[name->aspect]);
    say(wording, strcmp(name->name, "reply-size") == 0 ? "the size of the reply" : name->name);
}

static void say_values(const struct tt_wording *wording, const struct parts *names,
                       const struct tt_expression *whole)
{
    for (size_t i = 0; i < names->count; i++) {
        const struct tt_expression *name = names->items[i];

        say_separator(wording, i, names->count, " and ");
        say_name(wording, name);
        say(wording, " is ");
        say_value(wording, name, value_of(wording, name), is_used_in_hex(name, whole));
    }
}

void tt_wording_values(const struct tt_wording *wording, const struct tt_expression *expression)
{
    const struct parts names = names_in(expression);

    say_values(wording, &names, expression);
}

/* Whether there is a plain phrase for it. */
static bool has_phrase(const struct tt_expression *term)
{
    const struct tt_expression *inner =
        tt_expression_operand_count(term) ? term->operands[0] : NULL;

    if (term->operation == TT_OP_ABS && inner->operation == TT_OP_SUBTRACT)
        return is_name(inner->operands[0]) && is_name(inner->operands[1]);
    if (term->operation == TT_OP_LENGTH || term->operation == TT_OP_DIGITS ||
        term->operation == TT_OP_ABS)
        return is_name(inner);
    return is_name(term) || (term->operation == TT_OP_CONSTANT && term->was_name);
}

static void say_name_with_value(const struct tt_wording *wording, const struct tt_expression *name,
                                bool in_hex)
{
    say_name(wording, name);
    say(wording, " (");
    say_value(wording, name, value_of(wording, name), in_hex);
    say(wording, ")");
}

/* Takes `floor(word / 2^n) & mask` for some bits of the word, if the mask has no gaps. */
static bool say_bit_field(const struct tt_wording *wording, const struct tt_expression *term)
{
    if (term->operation != TT_OP_BIT_AND || term->operands[0]->operation != TT_OP_FLOOR ||
        term->operands[0]->operands[0]->operation != TT_OP_DIVIDE)
        return false;

    const struct tt_expression *const *division = term->operands[0]->operands[0]->operands;
    int first;
    int width;

    if (!is_name(division[0]) || frexp(value_of(wording, division[1]).number, &first) != 0.5 ||
        frexp(value_of(wording, term->operands[1]).number + 1, &width) != 0.5 || width < 3)
        return false;
    tt_bytes_printf(wording->out, "the number in bits %d to %d of ", first - 1, first + width - 3);
    say_name_with_value(wording, division[0], true);
    return true;
}

static void say_subject(const struct tt_wording *wording, const struct tt_expression *term)
{
    const struct parts names = names_in(term);

    if (is_name(term)) {
        say_name(wording, term);
        return;
    }
    if (!names.count) {
        say(wording, term->was_name ? term->was_name : "the value");
        return;
    }
    if (say_bit_field(wording, term))
        return;
    say(wording, !has_phrase(term)                 ? "the result from "
                 : term->operation == TT_OP_LENGTH ? "the length of "
                 : term->operation == TT_OP_DIGITS ? "the count of digits in the longest number of "
                 : names.count > 1                 ? "the difference between "
                                                   : "the magnitude of ");
    for (size_t i = 0; i < names.count; i++) {
        say_separator(wording, i, names.count, " and ");
        say_name_with_value(wording, names.items[i], is_used_in_hex(names.items[i], term));
    }
}

void tt_wording_result(const struct tt_wording *wording, const struct tt_expression *expression)
{
    say_subject(wording, expression);
    say(wording, " is ");
    say_value(wording, expression, value_of(wording, expression), false);
}

static enum tt_operation opposite(enum tt_operation operation)
{
    if (operation == TT_OP_EQUAL || operation == TT_OP_UNEQUAL)
        return operation == TT_OP_EQUAL ? TT_OP_UNEQUAL : TT_OP_EQUAL;
    return TT_OP_LESS + TT_OP_GREATER_OR_EQUAL - operation;
}

static enum tt_operation mirrored(enum tt_operation operation)
{
    if (operation == TT_OP_EQUAL || operation == TT_OP_UNEQUAL)
        return operation;
    return operation < TT_OP_GREATER ? operation + 2 : operation - 2;
}

/* A bare value is compared with zero. The subject is NULL for any other condition. */
static struct comparison comparison_of(const struct tt_expression *term, bool wanted)
{
    struct comparison comparison = {term, NULL, TT_OP_UNEQUAL};

    if (term->operation == TT_OP_NOT)
        return comparison_of(term->operands[0], !wanted);
    if (term->operation == TT_OP_EQUAL || term->operation == TT_OP_UNEQUAL ||
        (is_condition(term) && term->operation >= TT_OP_LESS))
        comparison = (struct comparison){term->operands[0], term->operands[1], term->operation};
    else if (is_condition(term))
        return (struct comparison){0};
    if (!names_in(comparison.subject).count && names_in(comparison.other).count)
        comparison = (struct comparison){comparison.other, comparison.subject,
                                         mirrored(comparison.operation)};
    if (!wanted)
        comparison.operation = opposite(comparison.operation);
    return comparison;
}

static void say_bits(const struct tt_wording *wording, const struct tt_expression *word,
                     uint32_t bits, const char *last)
{
    const struct tt_field *field = field_of(wording, word);
    size_t count = 0;

    for (uint32_t rest = bits; rest; rest &= rest - 1)
        count++;
    if (count > MOST_BITS_LISTED) {
        tt_bytes_printf(wording->out, "%s the bits in %02" PRIX32 "h",
                        strcmp(last, " or ") == 0 ? "one of" : "all", bits);
        return;
    }
    for (size_t bit = 0, said = 0; bit < MOST_BITS; bit++) {
        if (!(bits >> bit & 1))
            continue;

        const struct tt_member *named =
            field ? tt_set_find(&field->bits, tt_value_number((double)bit)) : NULL;

        say_separator(wording, said++, count, last);
        if (named && named->meaning)
            tt_bytes_printf(wording->out, "%s (bit %zu)", named->meaning, bit);
        else
            tt_bytes_printf(wording->out, "bit %zu", bit);
    }
}

/* A name under a fixed mask, held against fixed bits. */
static bool is_bit_test(const struct tt_wording *wording, const struct comparison *comparison)
{
    const struct tt_expression *masked = comparison->subject;

    if (masked->operation != TT_OP_BIT_AND || !is_name(masked->operands[0]) ||
        names_in(masked->operands[1]).count || names_in(comparison->other).count)
        return false;

    const struct tt_value mask = value_of(wording, masked->operands[1]);
    const struct tt_value due = value_of(wording, comparison->other);

    return is_bits(value_of(wording, masked->operands[0])) && is_bits(mask) && mask.number &&
           is_bits(due) && !((uint32_t)due.number & ~(uint32_t)mask.number) &&
           (comparison->operation == TT_OP_EQUAL ||
            (comparison->operation == TT_OP_UNEQUAL && !due.number));
}

static void say_bit_test(const struct tt_wording *wording, const struct comparison *comparison)
{
    const struct tt_expression *word = comparison->subject->operands[0];
    const struct tt_value value = value_of(wording, word);
    uint32_t mask = (uint32_t)value_of(wording, comparison->subject->operands[1]).number;
    uint32_t due = (uint32_t)value_of(wording, comparison->other).number;
    uint32_t to_clear = (uint32_t)value.number & mask & ~due;
    uint32_t to_set = comparison->operation == TT_OP_EQUAL ? ~(uint32_t)value.number & due : mask;

    say_name(wording, word);
    say(wording, " is ");
    say_value(wording, word, value, true);
    say(wording, ", but ");
    say_bits(wording, word, to_set, comparison->operation == TT_OP_EQUAL ? " and " : " or ");
    say(wording, !to_set ? "" : to_clear ? " must be set, and " : " must be set");
    say_bits(wording, word, to_clear, " and ");
    say(wording, to_clear ? " must be clear" : "");
}

static void say_limit(const struct tt_wording *wording, const struct comparison *comparison)
{
    static const char relations[][12] = {[TT_OP_UNEQUAL] = "other than ",
                                         [TT_OP_LESS] = "below ",
                                         [TT_OP_LESS_OR_EQUAL] = "at most ",
                                         [TT_OP_GREATER] = "above ",
                                         [TT_OP_GREATER_OR_EQUAL] = "at least "};
    const struct tt_expression *other = comparison->other;

    say(wording, relations[comparison->operation]);
    if (other && is_name(other)) {
        say(wording, comparison->operation == TT_OP_EQUAL ? "the same as " : "");
        say_name_with_value(wording, other, is_hex(comparison->subject));
        return;
    }
    say_value(wording, comparison->subject, value_of(wording, other),
              is_hex(comparison->subject) || is_hex(other));
    if (names_in(other).count) {
        say(wording, " (as ");
        tt_wording_values(wording, other);
        say(wording, ")");
    }
}

static void say_comparison(const struct tt_wording *wording, const struct comparison *comparison)
{
    const struct tt_expression *subject = comparison->subject;

    if (is_bit_test(wording, comparison)) {
        say_bit_test(wording, comparison);
        return;
    }
    say_subject(wording, subject);
    say(wording, " is ");
    say_value(wording, subject, value_of(wording, subject),
              is_hex(subject) || is_hex(comparison->other));
    say(wording, ", but must be ");
    if (!comparison->other && !value_of(wording, subject).is_number)
        say(wording, comparison->operation == TT_OP_EQUAL ? "absent" : "present");
    else
        say_limit(wording, comparison);
}

static void say_word_test(const struct tt_wording *wording, const struct tt_expression *test,
                          bool wanted)
{
    bool is_list_fixed = !names_in(test->operands[0]).count;
    const struct tt_expression *subject = test->operands[is_list_fixed];

    say_subject(wording, subject);
    say(wording, " is ");
    say_value(wording, subject, value_of(wording, subject), false);
    tt_bytes_printf(wording->out, ", but must %s%s %s", wanted ? "" : "not ",
                    is_list_fixed ? "be one of" : "have the word",
                    tt_value_name(value_of(wording, test->operands[!is_list_fixed])).text);
}

static void add_alternatives(struct parts *parts, const struct tt_expression *term,
                             enum tt_operation joint)
{
    if (term->operation == joint) {
        add_alternatives(parts, term->operands[0], joint);
        add_alternatives(parts, term->operands[1], joint);
    } else {
        parts->count -= parts->count == MOST_PARTS;
        parts->items[parts->count++] = term;
    }
}

/* The names of `circumstances` that `demand` has not shown. */
static void say_circumstances(const struct tt_wording *wording,
                              const struct tt_expression *circumstances,
                              const struct tt_expression *demand)
{
    struct parts names = names_in(demand);
    size_t shown = names.count;

    add_names(&names, circumstances);
    names.count -= shown;
    for (size_t i = 0; i < names.count; i++)
        names.items[i] = names.items[shown + i];
    say(wording, names.count ? " when " : "");
    say_values(wording, &names, circumstances);
}

static void say_demand(const struct tt_wording *wording, const struct tt_expression *term,
                       bool wanted);

/* The one part that is to blame, where all must hold. `wanted` follows the negations. */
static const struct tt_expression *culprit(const struct tt_wording *wording,
                                           const struct tt_expression *term, bool *wanted)
{
    if (term->operation == TT_OP_NOT) {
        *wanted = !*wanted;
        return culprit(wording, term->operands[0], wanted);
    }
    if (term->operation != (*wanted ? TT_OP_AND : TT_OP_OR))
        return term;
    return culprit(
        wording, term->operands[tt_expression_holds(term->operands[0], wording->scope) == *wanted],
        wanted);
}

static void say_alternatives(const struct tt_wording *wording, const struct tt_expression *term,
                             bool wanted)
{
    struct parts parts = {0};
    bool last_wanted = wanted;

    add_alternatives(&parts, term, term->operation);

    const struct tt_expression *last = culprit(wording, parts.items[parts.count - 1], &last_wanted);
    const struct comparison main = comparison_of(last, last_wanted);

    say_demand(wording, last, last_wanted);
    for (size_t i = 0; main.subject && i + 1 < parts.count; i++) {
        const struct comparison other = comparison_of(parts.items[i], wanted);

        if (other.subject && is_same_name(other.subject, main.subject)) {
            say(wording, " or ");
            say_limit(wording, &other);
            last = names_in(other.other).count && parts.count == 2 ? term : last;
        }
    }
    say_circumstances(wording, term, last);
}

static void say_demand(const struct tt_wording *wording, const struct tt_expression *term,
                       bool wanted)
{
    term = culprit(wording, term, &wanted);

    const struct comparison comparison = comparison_of(term, wanted);

    if (term->operation == TT_OP_OR || term->operation == TT_OP_AND) {
        say_alternatives(wording, term, wanted);
    } else if (term->operation == TT_OP_IF) {
        const struct tt_expression *branch = culprit(
            wording, term->operands[tt_expression_holds(term->operands[0], wording->scope) ? 1 : 2],
            &wanted);

        say_demand(wording, branch, wanted);
        say_circumstances(wording, term->operands[0], branch);
    } else if (term->operation == TT_OP_HAS) {
        say_word_test(wording, term, wanted);
    } else if (term->operation == TT_OP_VALID) {
        say_subject(wording, term->operands[0]);
        say(wording, " is ");
        say_value(wording, term->operands[0], value_of(wording, term->operands[0]), false);
        say(wording, wanted ? ", but must have a value" : ", but must have no value");
    } else if (comparison.other && is_condition(comparison.subject) && names_in(term).count) {
        tt_wording_values(wording, term);
        say(wording, names_in(term).count > 1 ? ", which do not go together" : ", which is wrong");
    } else {
        say_comparison(wording, &comparison);
    }
}

/* Whether its demand adds to the author's words, where a bare result would only puzzle. */
static bool is_plain(const struct tt_wording *wording, const struct tt_expression *term)
{
    bool wanted = true;

    term = culprit(wording, term, &wanted);

    const struct comparison comparison = comparison_of(term, wanted);

    return comparison.subject && names_in(term).count &&
           (has_phrase(comparison.subject) || is_bit_test(wording, &comparison));
}

void tt_wording_failure(const struct tt_wording *wording, const struct tt_expression *expression,
                        const char *message)
{
    say(wording, message ? message : "");
    say(wording, message && names_in(expression).count ? ": " : "");
    if (!message || is_plain(wording, expression))
        say_demand(wording, expression, true);
    else
        tt_wording_values(wording, expression);
}
