#include "devices/thies-2d/layout.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "codec/checksum.h"
#include "devices/common/thies/measure.h"

enum {
    CHECKSUM = 36,
    VALUE_COUNT = 44,
    BURST_ANALOG = 63, /* 7.3.4's name for the value 32 */
    MOST_FIELDS = 5,
    WIDEST = 16,
    SIGNED = 1,
    HEXADECIMAL = 2
};

/* Table 7: the values of the type NUMBER, which have decimal places. */
static bool has_decimals(int32_t value)
{
    return (value >= 6 && value <= 22 && value != 15) || (value >= 31 && value <= 33) ||
           value == 39 || value == 40 || value == 42 || value == 43;
}

/* Returns how many numbers there are between commas, or 0 if there is anything else. */
static size_t split(const char *text, const char *end, int32_t fields[MOST_FIELDS])
{
    for (size_t count = 0; count < MOST_FIELDS; count++) {
        const char *comma = memchr(text, ',', (size_t)(end - text));

        if (!tt_command_line_number(text, (size_t)((comma ? comma : end) - text), &fields[count]) ||
            fields[count] > UINT8_MAX)
            return 0;
        if (!comma)
            return count + 1;
        text = comma + 1;
    }
    return 0;
}

/* 7.4.5.6.2 to 7.4.5.6.4 */
static bool parse_value(struct t2d_block *block, const char *text, const char *end)
{
    int32_t fields[MOST_FIELDS] = {0};
    size_t count = split(text, end, fields);
    uint8_t *targets[MOST_FIELDS] = {&block->value};
    size_t most = 1;

    if (fields[0] == BURST_ANALOG)
        fields[0] = 32;
    if (fields[0] == CHECKSUM) {
        targets[most++] = &block->first;
        targets[most++] = &block->last;
    }
    targets[most++] = &block->width;
    if (has_decimals(fields[0]))
        targets[most++] = &block->decimals;
    targets[most++] = &block->format;
    if (!count || count > most)
        return false;
    block->width = 3;
    for (size_t i = 0; i < count; i++)
        *targets[i] = (uint8_t)fields[i];
    return block->value < VALUE_COUNT && block->width >= 1 && block->width <= WIDEST &&
           block->decimals < block->width && block->format <= (SIGNED | HEXADECIMAL);
}

/* 7.4.5.6.1. Returns where the next block starts, or NULL. */
static const char *parse_text(struct t2d_block *block, const char *text, const char *end)
{
    while (text < end && *text != '@' && block->size < T2D_BLOCK_TEXT_SIZE) {
        if (*text != '\\') {
            block->text[block->size++] = (uint8_t)*text++;
            continue;
        }
        if (end - text < 3 || !isxdigit((unsigned char)text[1]) ||
            !isxdigit((unsigned char)text[2]))
            return NULL;
        block->text[block->size++] = (uint8_t)strtoul((char[]){text[1], text[2], 0}, NULL, 16);
        text += 3;
    }
    return text;
}

static const char *parse_block(struct t2d_block *block, const char *text, const char *end)
{
    *block = (struct t2d_block){0};
    if (*text != '@')
        return parse_text(block, text, end);

    const char *close = memchr(text + 1, '@', (size_t)(end - text - 1));

    return close && parse_value(block, text + 1, close) ? close + 1 : NULL;
}

bool t2d_layout_append(struct t2d_layout *layout, const char *text, size_t size, size_t limit)
{
    struct t2d_layout longer = *layout;

    for (const char *end = text + size; text != end;) {
        if (longer.count >= limit)
            return false;
        text = parse_block(&longer.blocks[longer.count++], text, end);
        if (!text)
            return false;
    }
    *layout = longer;
    return true;
}

/* 7.2.1. Nothing is connected, so an input reads the value for 0 V. */
static double analog_input(const struct thies *thies, enum thies_setting pin,
                           enum thies_setting low)
{
    return thies->live.value[pin] == 1 ? (thies->live.value[low] - 30000) / 10.0 : 0;
}

/* Table 7 */
static double look_up(const struct thies *thies, const struct thies_measurement *now, size_t value)
{
    int32_t unit = thies->readings.short_speeds_are_mps ? 0 : thies->live.value[THIES_OS];
    double factor = TT_ENTRY(thies->firmware.unit_factors, unit);
    double length = fmax(now->vector_speed, 0.01);
    const double values[VALUE_COUNT] = {
        [1] = now->run_times[0],
        [2] = now->run_times[1],
        [3] = now->run_times[2],
        [4] = now->run_times[3],
        [5] = (double)now->uptime_ms,
        [6] = now->x * factor,
        [7] = now->y * factor,
        [8] = now->speed * factor,
        [9] = now->direction,
        [10] = now->x / length,
        [11] = now->y / length,
        [12] = now->temperature_c,
        [13] = now->path_temperature_c,
        [14] = now->path_temperature_c,
        [15] = (double)now->cycles, /* 7.3.1 */
        [16] = now->speed_deviation * factor * M_SQRT1_2,
        [17] = now->speed_deviation * factor * M_SQRT1_2,
        [18] = now->speed_deviation * factor,
        [19] = now->direction_deviation,
        [20] = now->direction_deviation * M_PI / 180 * fabs(now->y) / length,
        [21] = now->direction_deviation * M_PI / 180 * fabs(now->x) / length,
        [22] = now->temperature_deviation,
        [26] = thies_status_extended(now),
        [27] = thies_status(now),
        [29] = now->storage_ms,
        [30] = now->count,
        [31] = analog_input(thies, THIES_AA, THIES_AY),
        [32] = analog_input(thies, THIES_AB, THIES_BY),
        [33] = analog_input(thies, THIES_AC, THIES_CY),
        [37] = thies->live.value[THIES_ID],
        [38] = thies_status_compact(now),
        [39] = now->gust_speed * factor,
        [40] = now->gust_direction,
        [42] = thies->site.supply_is_unknown ? 0 : thies->site.supply_v,
        [43] = now->housing_c,
    };

    return values[value];
}

/* A number that is too long for its field loses its first digits. */
static void write_number(const struct t2d_block *block, double value, bool as_error,
                         struct tt_bytes *out)
{
    unsigned base = block->format & HEXADECIMAL ? 16 : 10;
    uint64_t digits = (uint64_t)fmin(round(fabs(value) * pow(base, block->decimals)), 1e18);
    char sign = value < 0 && digits ? '-' : '+';
    char text[WIDEST];

    for (size_t place = 0; place < block->width; place++) {
        char *at = &text[block->width - 1 - place];

        if (block->decimals && place == block->decimals) {
            *at = '.';
        } else {
            *at = as_error ? 'F' : "0123456789ABCDEF"[digits % base];
            digits /= base;
        }
    }
    if (block->format & SIGNED)
        text[0] = sign;
    tt_bytes_append(out, text, block->width);
}

static uint8_t checksum(const struct t2d_block *block, const struct tt_bytes *text)
{
    size_t last = block->last < text->size ? block->last : text->size;

    return block->first < last ? tt_checksum_xor(text->data + block->first, last - block->first)
                               : 0;
}

void t2d_layout_write(const struct t2d_layout *layout, const struct thies *thies, bool marks_errors,
                      uint64_t now_us, struct tt_bytes *out)
{
    struct thies_measurement now = thies_measure(thies, now_us);
    struct tt_bytes text = {0};

    for (const struct t2d_block *block = layout->blocks; block < layout->blocks + layout->count;
         block++) {
        if (block->size)
            tt_bytes_append(&text, block->text, block->size);
        else if (block->value == CHECKSUM)
            write_number(block, checksum(block, &text), false, &text);
        else
            write_number(block, look_up(thies, &now, block->value),
                         marks_errors && now.failed && has_decimals(block->value), &text);
    }
    tt_bytes_append(out, text.data, text.size);
    tt_bytes_free(&text);
}

void t2d_layout_describe(const struct t2d_layout *layout, const char *set, struct tt_bytes *out)
{
    tt_bytes_printf(out, "%s.user-telegram ", set);
    for (const struct t2d_block *block = layout->blocks; block < layout->blocks + layout->count;
         block++) {
        for (size_t i = 0; i < block->size; i++)
            tt_bytes_printf(out, isalnum(block->text[i]) ? "%c" : "\\%02x", block->text[i]);
        if (block->size)
            continue;
        tt_bytes_printf(out, "@%d", block->value);
        if (block->value == CHECKSUM)
            tt_bytes_printf(out, ",%d,%d", block->first, block->last);
        tt_bytes_printf(out, ",%d", block->width);
        if (has_decimals(block->value))
            tt_bytes_printf(out, ",%d", block->decimals);
        tt_bytes_printf(out, ",%d@", block->format);
    }
    tt_bytes_append_byte(out, '\n');
}

void t2d_layout_load(struct t2d_layout *layout, const char *set, struct tt_saved *saved)
{
    if (!tt_saved_take(saved, "%s.user-telegram", set))
        return;

    const char *definition = tt_saved_value(saved);

    layout->count = 0;
    if (!t2d_layout_append(layout, definition, strlen(definition), T2D_MOST_BLOCKS))
        tt_saved_refuse(saved, "a definition that UT takes");
}
