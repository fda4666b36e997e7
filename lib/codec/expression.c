#include <math.h>
#include <string.h>

#include "base/notation.h"
#include "codec/checksum.h"
#include "codec/expression_tree.h"

static const struct tt_value MISSING = {0};

static bool has_word(struct tt_value list, struct tt_value word)
{
    struct tt_value_name number;
    const char *wanted = word.text;

    if (!wanted) {
        number = tt_value_name(word);
        wanted = number.text;
    }

    for (const char *at = list.text; at && *at; at += strspn(at, " ")) {
        size_t length = strcspn(at, " ");

        if (length == strlen(wanted) && memcmp(at, wanted, length) == 0)
            return true;
        at += length;
    }
    return false;
}

static struct tt_value count_characters(const char *text, const char *wanted)
{
    size_t count = 0;

    if (!text || !wanted)
        return MISSING;
    for (; *text; text++)
        count += strchr(wanted, *text) != NULL;
    return tt_value_number((double)count);
}

static struct tt_value most_digits(const char *text)
{
    size_t most = 0;

    if (!text)
        return MISSING;
    for (size_t digits = 0; *text; text++) {
        if (*text != '.')
            digits = *text >= '0' && *text <= '9' ? digits + 1 : 0;
        most = digits > most ? digits : most;
    }
    return tt_value_number((double)most);
}

static struct tt_value total(const uint8_t *data, size_t size)
{
    double sum = 0;

    for (size_t i = 0; i < size; i++)
        sum += data[i];
    return tt_value_number(sum);
}

static struct tt_value hex_total(const uint8_t *digits, size_t size)
{
    struct tt_bytes bytes = {0};
    struct tt_value sum = tt_notation_read_hex(&bytes, (const char *)digits, size)
                              ? total(bytes.data, bytes.size)
                              : MISSING;

    tt_bytes_free(&bytes);
    return sum;
}

static struct tt_value checksum(const struct tt_expression *call, double first, double last,
                                const struct tt_scope *scope)
{
    enum tt_operation operation = call->operation;

    if (!scope || !scope->frame)
        return MISSING;
    if (last <= 0)
        last += (double)scope->frame_size;
    if (!(first >= 1 && last >= first - 1 && last <= (double)scope->frame_size))
        return MISSING;

    const uint8_t *data = scope->frame + (size_t)first - 1;
    size_t size = (size_t)last + 1 - (size_t)first;

    if (operation == TT_OP_CRC)
        return tt_value_number(tt_crc_of(&((const struct tt_crc_call *)call)->crc, data, size));
    if (operation == TT_OP_TOTAL || operation == TT_OP_HEX_TOTAL)
        return operation == TT_OP_TOTAL ? total(data, size) : hex_total(data, size);
    if (operation == TT_OP_CRC16)
        return tt_value_number(tt_checksum_crc16(data, size));
    if (operation == TT_OP_CRC16_ARC)
        return tt_value_number(tt_checksum_crc16_arc(data, size));
    return tt_value_number(operation == TT_OP_XOR ? tt_checksum_xor(data, size)
                                                  : tt_checksum_sum(data, size));
}

static struct tt_value bitwise(enum tt_operation operation, double a, double b)
{
    if (!(fabs(a) < 0x1p63 && fabs(b) < 0x1p63))
        return MISSING;

    int64_t x = (int64_t)a;
    int64_t y = (int64_t)b;

    if (operation == TT_OP_BIT_AND)
        return tt_value_number((double)(x & y));
    return tt_value_number((double)(operation == TT_OP_BIT_OR ? x | y : x ^ y));
}

static bool is_in_order(enum tt_operation operation, double a, double b)
{
    if (operation == TT_OP_LESS || operation == TT_OP_LESS_OR_EQUAL)
        return operation == TT_OP_LESS ? a < b : a <= b;
    return operation == TT_OP_GREATER ? a > b : a >= b;
}

static struct tt_value calculate(enum tt_operation operation, double a, double b,
                                 const struct tt_scope *scope)
{
    switch (operation) {
    case TT_OP_LESS:
    case TT_OP_LESS_OR_EQUAL:
    case TT_OP_GREATER:
    case TT_OP_GREATER_OR_EQUAL:
        return tt_value_number(is_in_order(operation, a, b));
    case TT_OP_ADD:
        return tt_value_number(a + b);
    case TT_OP_SUBTRACT:
        return tt_value_number(a - b);
    case TT_OP_MULTIPLY:
        return tt_value_number(a * b);
    case TT_OP_DIVIDE:
        return b != 0 ? tt_value_number(a / b) : MISSING;
    case TT_OP_REMAINDER:
        return b != 0 ? tt_value_number(fmod(a, b)) : MISSING;
    case TT_OP_NEGATE:
        return tt_value_number(-a);
    case TT_OP_ABS:
        return tt_value_number(fabs(a));
    case TT_OP_FLOOR:
        return tt_value_number(floor(a));
    case TT_OP_MIN:
        return tt_value_number(fmin(a, b));
    case TT_OP_MAX:
        return tt_value_number(fmax(a, b));
    case TT_OP_HYPOT:
        return tt_value_number(hypot(a, b));
    case TT_OP_CHARS:
        return scope ? tt_value_number(a * scope->character_ms) : MISSING;
    default:
        return bitwise(operation, a, b);
    }
}

/* Most operands are constants or bound names, which need not be copied to `room`. */
static inline const struct tt_value *operand(const struct tt_expression *expression, size_t index,
                                             const struct tt_scope *scope, struct tt_value *room)
{
    const struct tt_expression *part = expression->operands[index];
    const struct tt_value *bound = NULL;

    if (part->operation == TT_OP_CONSTANT)
        return &part->constant;
    if (part->operation == TT_OP_NAME && part->aspect == TT_PLAIN && scope && scope->bindings)
        bound = tt_bindings_find(scope->bindings, part->name);
    if (bound)
        return bound;
    *room = tt_expression_evaluate(part, scope);
    return room;
}

static bool compare(const struct tt_expression *expression, const struct tt_scope *scope)
{
    struct tt_value rooms[2];
    const struct tt_value *a = operand(expression, 0, scope, &rooms[0]);
    const struct tt_value *b = operand(expression, 1, scope, &rooms[1]);
    bool are_numbers = a->is_number && b->is_number;

    switch (expression->operation) {
    case TT_OP_EQUAL:
        return tt_values_equal(a, b);
    case TT_OP_UNEQUAL:
        return !tt_values_equal(a, b);
    case TT_OP_HAS:
        return has_word(*a, *b);
    default:
        return are_numbers && is_in_order(expression->operation, a->number, b->number);
    }
}

bool tt_expression_holds(const struct tt_expression *expression, const struct tt_scope *scope)
{
    const struct tt_expression *const *operands = expression->operands;
    struct tt_value room;

    switch (expression->operation) {
    case TT_OP_OR:
        return tt_expression_holds(operands[0], scope) || tt_expression_holds(operands[1], scope);
    case TT_OP_AND:
        return tt_expression_holds(operands[0], scope) && tt_expression_holds(operands[1], scope);
    case TT_OP_NOT:
        return !tt_expression_holds(operands[0], scope);
    case TT_OP_VALID: {
        const struct tt_value *value = operand(expression, 0, scope, &room);

        return (value->text || value->is_number) && !value->is_invalid;
    }
    case TT_OP_EQUAL:
    case TT_OP_UNEQUAL:
    case TT_OP_HAS:
    case TT_OP_LESS:
    case TT_OP_LESS_OR_EQUAL:
    case TT_OP_GREATER:
    case TT_OP_GREATER_OR_EQUAL:
        return compare(expression, scope);
    default:
        return tt_value_is_true(tt_expression_evaluate(expression, scope));
    }
}

static struct tt_value work_out(const struct tt_expression *expression,
                                const struct tt_scope *scope)
{
    static const struct tt_value zero = {.is_number = true};
    struct tt_value rooms[2];
    const struct tt_value *a = operand(expression, 0, scope, &rooms[0]);
    const struct tt_value *b =
        expression->operands[1] ? operand(expression, 1, scope, &rooms[1]) : &zero;

    if (!a->is_number || !b->is_number)
        return MISSING;
    return expression->operation >= TT_OP_XOR
               ? checksum(expression, a->number, b->number, scope)
               : calculate(expression->operation, a->number, b->number, scope);
}

static struct tt_value value_of_name(const struct tt_expression *name, const struct tt_scope *scope)
{
    const struct tt_value *bound = scope->bindings && name->aspect == TT_PLAIN
                                       ? tt_bindings_find(scope->bindings, name->name)
                                       : NULL;

    return bound ? *bound : scope->look_up(scope->context, name->aspect, name->name);
}

struct tt_value tt_expression_evaluate(const struct tt_expression *expression,
                                       const struct tt_scope *scope)
{
    struct tt_value room;

    switch (expression->operation) {
    case TT_OP_CONSTANT:
        return expression->constant;
    case TT_OP_NAME:
        return scope ? value_of_name(expression, scope) : MISSING;
    case TT_OP_OR:
    case TT_OP_AND:
    case TT_OP_NOT:
    case TT_OP_EQUAL:
    case TT_OP_UNEQUAL:
    case TT_OP_HAS:
    case TT_OP_VALID:
        return tt_value_number(tt_expression_holds(expression, scope));
    case TT_OP_IF:
        return *operand(expression, tt_expression_holds(expression->operands[0], scope) ? 1 : 2,
                        scope, &room);
    case TT_OP_LENGTH: {
        const char *text = operand(expression, 0, scope, &room)->text;

        return text ? tt_value_number((double)strlen(text)) : MISSING;
    }
    case TT_OP_COUNT: {
        const char *text = operand(expression, 0, scope, &room)->text;

        return count_characters(text, operand(expression, 1, scope, &room)->text);
    }
    case TT_OP_DIGITS:
        return most_digits(operand(expression, 0, scope, &room)->text);
    default:
        return work_out(expression, scope);
    }
}

const char *tt_expression_text(const struct tt_expression *expression)
{
    return expression->text;
}

const char *tt_expression_name(const struct tt_expression *expression)
{
    return expression->operation == TT_OP_NAME ? expression->name : expression->was_name;
}

bool tt_expression_has_checksum(const struct tt_expression *expression)
{
    for (size_t i = 0; i < tt_expression_operand_count(expression); i++) {
        if (tt_expression_has_checksum(expression->operands[i]))
            return true;
    }
    return expression->operation >= TT_OP_XOR;
}

bool tt_expression_has_every_value(const struct tt_expression *expression,
                                   const struct tt_scope *scope)
{
    for (size_t i = 0; i < tt_expression_operand_count(expression); i++) {
        if (!tt_expression_has_every_value(expression->operands[i], scope))
            return false;
    }
    return expression->operation != TT_OP_NAME ||
           tt_value_exists(tt_expression_evaluate(expression, scope));
}

void tt_expression_visit(const struct tt_expression *expression, tt_name_visitor *visit,
                         void *context)
{
    for (size_t i = 0; i < tt_expression_operand_count(expression); i++)
        tt_expression_visit(expression->operands[i], visit, context);
    if (expression->operation == TT_OP_NAME)
        visit(context, expression->aspect, expression->name);
}
