/* Precedence climbing over the text itself: the grammar is too small to need tokens. */
#include <ctype.h>
#include <string.h>

#include "codec/expression_tree.h"

/* Bounds the recursion, here and in the evaluator. */
enum {
    MOST_NODES = 200
};

enum {
    LOOSEST = 1,
    NOT_BINDS = 3,
    TIGHTEST = 8
};

static const struct {
    char text[4];
    int binds;
    enum tt_operation operation;
} operators[] = {
    {"or", 1, TT_OP_OR},      {"and", 2, TT_OP_AND},          {"==", 4, TT_OP_EQUAL},
    {"!=", 4, TT_OP_UNEQUAL}, {"<=", 4, TT_OP_LESS_OR_EQUAL}, {">=", 4, TT_OP_GREATER_OR_EQUAL},
    {"<", 4, TT_OP_LESS},     {">", 4, TT_OP_GREATER},        {"has", 4, TT_OP_HAS},
    {"|", 5, TT_OP_BIT_OR},   {"^", 5, TT_OP_BIT_XOR},        {"&", 5, TT_OP_BIT_AND},
    {"+", 6, TT_OP_ADD},      {"-", 6, TT_OP_SUBTRACT},       {"*", 7, TT_OP_MULTIPLY},
    {"/", 7, TT_OP_DIVIDE},   {"%", 7, TT_OP_REMAINDER},
};

static const struct function {
    char name[12];
    enum tt_operation operation;
    enum tt_aspect aspect;
    int fewest;
    int most;
} functions[] = {
    {"current", TT_OP_NAME, TT_CURRENT, 1, 1},
    {"stored", TT_OP_NAME, TT_STORED, 1, 1},
    {"meaning", TT_OP_NAME, TT_MEANING, 1, 1},
    {"other", TT_OP_NAME, TT_OTHER, 1, 1},
    {"valid", TT_OP_VALID, TT_PLAIN, 1, 1},
    {"abs", TT_OP_ABS, TT_PLAIN, 1, 1},
    {"floor", TT_OP_FLOOR, TT_PLAIN, 1, 1},
    {"min", TT_OP_MIN, TT_PLAIN, 2, 2},
    {"max", TT_OP_MAX, TT_PLAIN, 2, 2},
    {"hypot", TT_OP_HYPOT, TT_PLAIN, 2, 2},
    {"if", TT_OP_IF, TT_PLAIN, 3, 3},
    {"length", TT_OP_LENGTH, TT_PLAIN, 1, 1},
    {"chars", TT_OP_CHARS, TT_PLAIN, 1, 1},
    {"xor", TT_OP_XOR, TT_PLAIN, 1, 2},
    {"sum", TT_OP_SUM, TT_PLAIN, 1, 2},
    {"crc16", TT_OP_CRC16, TT_PLAIN, 1, 2},
    {"count", TT_OP_COUNT, TT_PLAIN, 2, 2},
    {"digits", TT_OP_DIGITS, TT_PLAIN, 1, 1},
    {"crc16-arc", TT_OP_CRC16_ARC, TT_PLAIN, 1, 2},
    {"total", TT_OP_TOTAL, TT_PLAIN, 1, 2},
    {"hex-total", TT_OP_HEX_TOTAL, TT_PLAIN, 1, 2},
    {"crc", TT_OP_CRC, TT_PLAIN, 1, 2},
};

struct parser {
    const char *text;
    const char *at;
    int budget;
    const struct tt_resolver *resolver;
    struct tt_arena *arena;
    struct tt_error *error;
};

static struct tt_expression *parse_binary(struct parser *parser, int binds);

static struct tt_expression *expected(struct parser *parser, const char *what)
{
    if (*parser->at)
        tt_error_set(parser->error, "expected %s at '%s' in '%s'", what, parser->at, parser->text);
    else
        tt_error_set(parser->error, "expected %s at the end of '%s'", what, parser->text);
    return NULL;
}

static struct tt_expression *new_node(struct parser *parser, enum tt_operation operation)
{
    struct tt_expression *node = tt_arena_allocate(parser->arena, sizeof(*node));

    node->operation = operation;
    return node;
}

static struct tt_expression *new_constant(struct parser *parser, struct tt_value value)
{
    struct tt_expression *node = new_node(parser, TT_OP_CONSTANT);

    node->constant = value;
    node->is_hex = value.is_number && value.text && strncmp(value.text, "0x", 2) == 0;
    return node;
}

static size_t name_length(const char *text)
{
    size_t length = 0;

    while (isalnum((unsigned char)text[length]) ||
           (length && (text[length] == '-' || text[length] == '.') &&
            isalnum((unsigned char)text[length + 1])))
        length++;
    return length;
}

static bool take(struct parser *parser, const char *token)
{
    while (isspace((unsigned char)*parser->at))
        parser->at++;
    if (*token && *token != *parser->at)
        return false;

    size_t length = strlen(token);

    if (strncmp(parser->at, token, length) != 0 ||
        (isalpha((unsigned char)token[0]) && name_length(parser->at) != length))
        return false;
    parser->at += length;
    return true;
}

static struct tt_expression *parse_number(struct parser *parser)
{
    bool hex = strncmp(parser->at, "0x", 2) == 0;
    size_t length = hex ? 2 + strspn(parser->at + 2, "0123456789abcdefABCDEF")
                        : strspn(parser->at, "0123456789.");
    struct tt_value value = tt_value_parse(tt_arena_copy(parser->arena, parser->at, length));

    if (!value.is_number)
        return expected(parser, "a number");
    parser->at += length;
    if (*parser->at == 's' && take(parser, "s"))
        value.number *= 1000;
    else if (*parser->at == 'm')
        take(parser, "ms");

    struct tt_expression *node = new_constant(parser, tt_value_number(value.number));

    node->is_hex = hex;
    return node;
}

static struct tt_expression *parse_text(struct parser *parser)
{
    const char *start = parser->at;

    parser->at += strcspn(start, "'");
    if (!*parser->at)
        return expected(parser, "a closing quote");

    size_t length = (size_t)(parser->at++ - start);

    return new_constant(parser, tt_value_parse(tt_arena_copy(parser->arena, start, length)));
}

static struct tt_expression *parse_name(struct parser *parser, enum tt_aspect aspect)
{
    take(parser, "");

    size_t length = name_length(parser->at);
    struct tt_reference reference = {.aspect = aspect};

    if (!length)
        return expected(parser, aspect == TT_PLAIN ? "a value" : "a parameter's name");
    reference.name = tt_arena_copy(parser->arena, parser->at, length);
    parser->at += length;
    if (*parser->at == '(') {
        tt_error_set(parser->error, "unknown function '%s'", reference.name);
        return NULL;
    }
    if (!parser->resolver->resolve(parser->resolver->context, &reference, parser->error))
        return NULL;
    if (reference.is_constant) {
        struct tt_expression *constant =
            new_constant(parser, tt_value_copy(parser->arena, reference.constant));

        constant->was_name = reference.name;
        return constant;
    }

    struct tt_expression *node = new_node(parser, TT_OP_NAME);

    node->aspect = reference.aspect;
    node->name = reference.name;
    return node;
}

static struct tt_expression *closed(struct parser *parser, struct tt_expression *inner)
{
    return !inner || take(parser, ")") ? inner : expected(parser, "')'");
}

/* Reads the first argument of crc(), which says which CRC it is. */
static struct tt_expression *new_crc_call(struct parser *parser)
{
    struct tt_crc_call *node = tt_arena_allocate(parser->arena, sizeof(*node));
    const struct tt_expression *name =
        take(parser, "'") ? parse_text(parser) : expected(parser, "a CRC, such as '16/xmodem',");

    if (!name || !tt_crc_parse(&node->crc, name->constant.text, parser->error))
        return NULL;
    node->call.operation = TT_OP_CRC;
    return take(parser, ",") ? &node->call : expected(parser, "','");
}

static struct tt_expression *parse_arguments(struct parser *parser, const struct function *function)
{
    if (function->operation == TT_OP_NAME)
        return closed(parser, parse_name(parser, function->aspect));

    struct tt_expression *node = function->operation == TT_OP_CRC
                                     ? new_crc_call(parser)
                                     : new_node(parser, function->operation);
    int count = 0;

    if (!node)
        return NULL;
    do {
        node->operands[count] = parse_binary(parser, LOOSEST);
        if (!node->operands[count++])
            return NULL;
    } while (count < function->most && take(parser, ","));
    return count < function->fewest ? expected(parser, "','") : closed(parser, node);
}

static struct tt_expression *parse_prefixed(struct parser *parser, enum tt_operation operation,
                                            int binds)
{
    struct tt_expression *node = new_node(parser, operation);

    node->operands[0] = parse_binary(parser, binds);
    if (!node->operands[0])
        return NULL;
    if (operation == TT_OP_NEGATE && node->operands[0]->operation == TT_OP_CONSTANT)
        return new_constant(parser, tt_expression_evaluate(node, NULL));
    return node;
}

static struct tt_expression *parse_operand(struct parser *parser)
{
    if (--parser->budget < 0) {
        tt_error_set(parser->error, "an expression may have %d terms at most", MOST_NODES);
        return NULL;
    }
    if (take(parser, "("))
        return closed(parser, parse_binary(parser, LOOSEST));
    if (take(parser, "not"))
        return parse_prefixed(parser, TT_OP_NOT, NOT_BINDS);
    if (take(parser, "-"))
        return parse_prefixed(parser, TT_OP_NEGATE, TIGHTEST);
    if (take(parser, "'"))
        return parse_text(parser);
    if (take(parser, "true"))
        return new_constant(parser, (struct tt_value){"true", 1, .is_number = true});
    if (take(parser, "false"))
        return new_constant(parser, (struct tt_value){"false", 0, .is_number = true});
    if (isdigit((unsigned char)*parser->at))
        return parse_number(parser);
    for (size_t i = 0; i < TT_COUNT(functions); i++) {
        size_t length = strlen(functions[i].name);

        if (strncmp(parser->at, functions[i].name, length) == 0 && parser->at[length] == '(') {
            parser->at += length + 1;
            return parse_arguments(parser, &functions[i]);
        }
    }
    return parse_name(parser, TT_PLAIN);
}

static struct tt_expression *parse_binary(struct parser *parser, int binds)
{
    struct tt_expression *left = parse_operand(parser);

    while (left) {
        size_t i = 0;

        while (i < TT_COUNT(operators) &&
               (operators[i].binds < binds || !take(parser, operators[i].text)))
            i++;
        if (i == TT_COUNT(operators))
            break;

        struct tt_expression *node = new_node(parser, operators[i].operation);

        node->operands[0] = left;
        node->operands[1] = parse_binary(parser, operators[i].binds + 1);
        left = node->operands[1] ? node : NULL;
    }
    return left;
}

const struct tt_expression *tt_expression_parse(const char *text,
                                                const struct tt_resolver *resolver,
                                                struct tt_arena *arena, struct tt_error *error)
{
    struct parser parser = {text, text, MOST_NODES, resolver, arena, error};
    struct tt_expression *root = parse_binary(&parser, LOOSEST);

    if (!root)
        return NULL;
    take(&parser, "");
    if (*parser.at)
        return expected(&parser, "an operator");
    root->text = tt_arena_copy(arena, text, strlen(text));
    return root;
}
