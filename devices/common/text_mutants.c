#include "devices/common/text_mutants.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "devices/common/text_picture.h"

enum change {
    RESIZE_FIELD,
    MOVE_SPAN_START,
    MOVE_SPAN_END,
    /* From here on, the picture is a request's. */
    DROP_COMMAND,
    REPLACE_NUMBER,
    SHIFT_NUMBER,
    RESIZE_TEXT,
    NEED_LEVEL,
    REPLACE_CODE,
};

struct text_mutant {
    struct tt_text_row row;
    enum change change;
    char field[48];
    int64_t from, to; /* `to` alone is a step or a level */
    char right[16], wrong[16];
    bool fits_request; /* the last one */
};

/* Each checksum here is an XOR: in two hex digits, or folded into one character. */
static void toggle_in_checksum(struct tt_bytes *text, struct tt_text_piece checksum, uint8_t byte)
{
    char *at = (char *)text->data + checksum.start;
    char digits[3];

    if (checksum.end - checksum.start == 1) {
        *at = (char)(*at ^ (byte >> 4) ^ (byte & 0x0F));
    } else if (checksum.end - checksum.start == 2) {
        snprintf(digits, sizeof(digits), "%02X",
                 (uint8_t)(strtoul((char[]){at[0], at[1], '\0'}, NULL, 16) ^ byte));
        memcpy(at, digits, 2);
    }
}

/* A number gains or loses a leading digit. Any other field does so with its first character. */
static void resize_field(struct tt_bytes *text, const struct tt_text_match *match, int64_t step)
{
    size_t at = match->field.start;

    if (at == match->field.end)
        return;
    at += at + 1 < match->field.end && (text->data[at] == '+' || text->data[at] == '-');

    uint8_t byte = step > 0 && isdigit(text->data[at]) ? '0' : text->data[at];

    if (at >= match->span.start && at < match->span.end)
        toggle_in_checksum(text, match->checksum, byte);
    tt_text_piece_replace(text, (struct tt_text_piece){at, at + (step < 0)},
                          (char[]){(char)(step > 0 ? byte : 0), '\0'});
}

static void reshape(const struct text_mutant *mutant, struct tt_bytes *text)
{
    struct tt_text_match match;

    if (mutant->change >= DROP_COMMAND ||
        !tt_text_picture_match(mutant->row.picture, mutant->field, text, &match))
        return;

    size_t edge = mutant->change == MOVE_SPAN_START ? match.span.start : match.span.end;

    if (mutant->change == RESIZE_FIELD)
        resize_field(text, &match, mutant->to);
    else
        toggle_in_checksum(text, match.checksum, text->data[edge - (mutant->to < 0)]);
}

static void alter_output(const void *state, struct tt_bytes *text)
{
    const struct text_mutant *mutant = state;

    if (!mutant->row.dialect)
        reshape(mutant, text);
    if (mutant->change != REPLACE_CODE || !mutant->fits_request)
        return;

    const char *code = strstr(tt_bytes_text(text), mutant->right);

    if (code)
        memcpy(text->data + (code - tt_bytes_text(text)), mutant->wrong, strlen(mutant->wrong));
}

static struct text_mutant *mutant_of(struct tt_device *device, const char *dialect)
{
    const struct tt_mutant *kept = tt_device_mutant(device);
    struct text_mutant *mutant = kept->alter_output == alter_output ? kept->state : NULL;

    return mutant && mutant->row.dialect && (!dialect || !strcmp(mutant->row.dialect, dialect))
               ? mutant
               : NULL;
}

static void rewrite(const struct text_mutant *mutant, const struct tt_text_match *match,
                    struct tt_bytes *text)
{
    const char *field = tt_bytes_text(text) + match->field.start;
    int size = (int)(match->field.end - match->field.start);
    char changed[TT_COMMAND_LINE_MAX + 2];
    int32_t number;

    if (mutant->change == DROP_COMMAND) {
        memset(text->data + match->span.start, 'Z', match->span.end - match->span.start);
        return;
    }

    bool is_number = tt_command_line_number(field, (size_t)size, &number);

    if (mutant->change == RESIZE_TEXT && size == mutant->from)
        snprintf(changed, sizeof(changed), "%.*s%s", size - (mutant->to < 0), field,
                 mutant->to > 0 ? "x" : "");
    else if (is_number && mutant->change == REPLACE_NUMBER && number == mutant->from)
        snprintf(changed, sizeof(changed), "%0*" PRId64, size, mutant->to);
    else if (is_number && mutant->change == SHIFT_NUMBER && number + mutant->to >= 0)
        snprintf(changed, sizeof(changed), "%0*" PRId64, size, number + mutant->to);
    else
        return;
    tt_text_piece_replace(text, match->field, changed);
}

void tt_text_mutate_request(struct tt_device *device, const char *dialect,
                            struct tt_command_line *line)
{
    struct text_mutant *mutant = mutant_of(device, NULL);
    struct tt_bytes text = {0};
    struct tt_text_match match;

    if (!mutant || mutant->change < DROP_COMMAND)
        return;
    tt_bytes_append(&text, line->text, line->size);
    mutant->fits_request = mutant_of(device, dialect) &&
                           tt_text_picture_match(mutant->row.picture, "n", &text, &match);
    if (mutant->fits_request)
        rewrite(mutant, &match, &text);
    if (text.size <= TT_COMMAND_LINE_MAX) {
        memcpy(line->text, tt_bytes_text(&text), text.size + 1);
        line->size = text.size;
    }
    tt_bytes_free(&text);
}

void tt_text_mutate_telegram(struct tt_device *device, const char *dialect, int number,
                             struct tt_bytes *telegram)
{
    const struct text_mutant *mutant = mutant_of(device, dialect);

    if (mutant && mutant->row.telegram == number)
        reshape(mutant, telegram);
}

int tt_text_mutant_level(struct tt_device *device, int level)
{
    const struct text_mutant *mutant = mutant_of(device, NULL);

    return mutant && mutant->change == NEED_LEVEL && mutant->fits_request ? (int)mutant->to : level;
}

struct tt_text_row tt_text_row(struct tt_device *device, const char *dialect, const char *name,
                               const char *picture, ...)
{
    struct tt_text_row row = {.device = device, .dialect = dialect};
    va_list arguments;

    snprintf(row.name, sizeof(row.name), "%s", name);
    va_start(arguments, picture);
    vsnprintf(row.picture, sizeof(row.picture), picture, arguments);
    va_end(arguments);
    return row;
}

static struct text_mutant *become(const struct tt_text_row *row, enum change change, int64_t from,
                                  int64_t to)
{
    struct text_mutant *mutant = tt_allocate(sizeof(*mutant));

    *mutant = (struct text_mutant){.row = *row, .change = change, .from = from, .to = to};
    *tt_device_mutant(row->device) =
        (struct tt_mutant){.state = mutant, .alter_output = alter_output};
    return mutant;
}

void tt_text_offer_shape(struct tt_text_row reply)
{
    for (int step = -1; step <= 1; step += 2) {
        for (const char *at = reply.picture; (at = strchr(at, '{'));) {
            int size = (int)strcspn(++at, ":}");

            if (size && tt_mutation_offer(reply.device, TT_MUTATE_FIELD, "%s/%.*s-%s", reply.name,
                                          size, at, step > 0 ? "wider" : "narrower"))
                memcpy(become(&reply, RESIZE_FIELD, 0, step)->field, at, (size_t)size);
        }
        if (!strchr(reply.picture, '['))
            continue;
        if ((step > 0 || reply.picture[0] != '[') &&
            tt_mutation_offer(reply.device, TT_MUTATE_CHECKSUM, "%s/start%+d", reply.name, step))
            become(&reply, MOVE_SPAN_START, 0, step);
        if (tt_mutation_offer(reply.device, TT_MUTATE_CHECKSUM, "%s/end%+d", reply.name, step))
            become(&reply, MOVE_SPAN_END, 0, step);
    }
}

void tt_text_offer_telegram(struct tt_text_row telegram, int number)
{
    telegram.telegram = number;
    tt_text_offer_shape(telegram);
}

void tt_text_offer_drop(struct tt_text_row request)
{
    if (tt_mutation_offer(request.device, TT_MUTATE_DROP, "%s/unknown", request.name))
        become(&request, DROP_COMMAND, 0, 0);
}

void tt_text_offer_member(struct tt_text_row request, int64_t value, int64_t outsider)
{
    if (tt_mutation_offer(request.device, TT_MUTATE_LIMIT, "%s/refuses-%" PRId64, request.name,
                          value))
        become(&request, REPLACE_NUMBER, value, outsider);
}

void tt_text_offer_stranger(struct tt_text_row request, int64_t value, int64_t member)
{
    if (tt_mutation_offer(request.device, TT_MUTATE_LIMIT, "%s/accepts-%" PRId64, request.name,
                          value))
        become(&request, REPLACE_NUMBER, value, member);
}

void tt_text_offer_range(struct tt_text_row request, int64_t min, int64_t max)
{
    if (min > 0)
        tt_text_offer_stranger(request, min - 1, min);
    for (int64_t value = min; value <= max; value++) {
        if (value == min || value == max || max <= TT_MUTATION_LONGEST_LIST)
            tt_text_offer_member(request, value, max + 1);
    }
    tt_text_offer_stranger(request, max + 1, max);
}

void tt_text_offer_length(struct tt_text_row request, int64_t longest)
{
    int step = tt_mutation_nudge(request.device, TT_MUTATE_LIMIT, request.name, "length");

    if (step)
        become(&request, RESIZE_TEXT, longest + (step > 0), -step);
}

void tt_text_offer_misreading(struct tt_text_row request, enum tt_mutation_kind kind,
                              const char *what)
{
    int step = tt_mutation_nudge(request.device, kind, request.name, what);

    if (step)
        become(&request, SHIFT_NUMBER, 0, step);
}

void tt_text_offer_level(struct tt_text_row request, const char *change, int level)
{
    if (tt_mutation_offer(request.device, TT_MUTATE_ACCESS, "%s/%s", request.name, change))
        become(&request, NEED_LEVEL, 0, level);
}

void tt_text_offer_error(struct tt_text_row request, const char *right, const char *wrong)
{
    if (!tt_mutation_offer(request.device, TT_MUTATE_ERROR, "%s/%s-becomes-%s", request.name, right,
                           wrong))
        return;

    struct text_mutant *mutant = become(&request, REPLACE_CODE, 0, 0);

    snprintf(mutant->right, sizeof(mutant->right), "%s", right);
    snprintf(mutant->wrong, sizeof(mutant->wrong), "%s", wrong);
}
