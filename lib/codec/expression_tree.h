/* What the expression parser hands to the evaluator. */
#ifndef TT_CODEC_EXPRESSION_TREE_H
#define TT_CODEC_EXPRESSION_TREE_H

#include "codec/crc.h"
#include "codec/expression.h"

enum tt_operation {
    TT_OP_CONSTANT,
    TT_OP_NAME,
    TT_OP_OR,
    TT_OP_AND,
    TT_OP_NOT,
    TT_OP_EQUAL,
    TT_OP_UNEQUAL,
    TT_OP_HAS,
    TT_OP_VALID,
    TT_OP_IF,
    TT_OP_LENGTH,
    TT_OP_COUNT,
    TT_OP_DIGITS,
    TT_OP_LESS,
    TT_OP_LESS_OR_EQUAL,
    TT_OP_GREATER,
    TT_OP_GREATER_OR_EQUAL,
    TT_OP_BIT_OR,
    TT_OP_BIT_XOR,
    TT_OP_BIT_AND,
    TT_OP_ADD,
    TT_OP_SUBTRACT,
    TT_OP_MULTIPLY,
    TT_OP_DIVIDE,
    TT_OP_REMAINDER,
    TT_OP_NEGATE,
    TT_OP_ABS,
    TT_OP_FLOOR,
    TT_OP_MIN,
    TT_OP_MAX,
    TT_OP_HYPOT,
    TT_OP_CHARS,
    TT_OP_XOR,
    TT_OP_SUM,
    TT_OP_CRC16,
    TT_OP_CRC16_ARC,
    TT_OP_TOTAL,
    TT_OP_HEX_TOTAL,
    TT_OP_CRC,
};

enum {
    TT_MOST_OPERANDS = 3
};

struct tt_expression {
    enum tt_operation operation;
    enum tt_aspect aspect;
    bool is_hex;          /* a constant that was written so */
    const char *text;     /* the source, on the root */
    const char *was_name; /* of a constant that the resolver has put in */
    union {
        struct tt_value constant;
        const char *name;
        const struct tt_expression *operands[TT_MOST_OPERANDS];
    };
};

static inline size_t tt_expression_operand_count(const struct tt_expression *expression)
{
    size_t count = 0;

    if (expression->operation == TT_OP_CONSTANT || expression->operation == TT_OP_NAME)
        return 0;
    while (count < TT_MOST_OPERANDS && expression->operands[count])
        count++;
    return count;
}

/* What a node of TT_OP_CRC is the start of. */
struct tt_crc_call {
    struct tt_expression call;
    struct tt_crc crc;
};

#endif
