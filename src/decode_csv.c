#include "src/decode_csv.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/notation.h"

static void print_row(struct decode_csv *csv)
{
    tt_bytes_append_byte(&csv->row, '\n');
    fwrite(csv->row.data, 1, csv->row.size, stdout);
    tt_bytes_truncate(&csv->row, 0);
}

void decode_csv_start(struct decode_csv *csv, struct tt_words columns)
{
    csv->columns = columns;
    tt_bytes_append_text(&csv->row, "line,offset,stamp,telegram,faults");
    for (size_t i = 0; i < columns.count; i++)
        tt_bytes_printf(&csv->row, ",%s", columns.items[i]);
    print_row(csv);
}

/* Control characters are spelled out, and an apostrophe keeps a spreadsheet from running it. */
static void add_text(struct decode_csv *csv, const void *data, size_t size)
{
    tt_bytes_truncate(&csv->cell, 0);
    tt_notation_write(&csv->cell, data, size);

    const char *text = tt_bytes_text(&csv->cell);
    char first = text[strspn(text, " ")];
    const char *quote = strpbrk(text, ",;\"") ? "\"" : "";

    tt_bytes_append_text(&csv->row, quote);
    if (first && strchr("=+-@", first))
        tt_bytes_append_byte(&csv->row, '\'');
    for (; *text; text++)
        tt_bytes_append(&csv->row, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    tt_bytes_append_text(&csv->row, quote);
}

/* As on the wire, without padding or a plus. */
static void add_number(struct decode_csv *csv, const char *text)
{
    text += strspn(text, " +");
    if (*text == '-')
        tt_bytes_append_byte(&csv->row, (uint8_t)*text++);
    while (text[0] == '0' && isdigit((unsigned char)text[1]))
        text++;
    tt_bytes_append_text(&csv->row, text);
}

static bool is_decimal(const struct tt_template *template, const char *name)
{
    for (size_t i = 0; template && i < template->count; i++) {
        const struct tt_field *field = template->pieces[i].field;

        if (field && field->name == name)
            return field->picture.kind == TT_PICTURE_DECIMAL;
    }
    return false;
}

static void add_value(struct decode_csv *csv, const struct tt_command *telegram,
                      const struct tt_binding *binding)
{
    const struct tt_value *value = &binding->value;
    bool is_number = false;

    for (size_t i = 0; i < telegram->repeat.count; i++)
        is_number = is_number || is_decimal(telegram->repeat.items[i].template, binding->name);
    for (size_t i = 0; i < telegram->exchange.expect.count; i++)
        is_number =
            is_number || is_decimal(telegram->exchange.expect.items[i].template, binding->name);
    if (value->is_invalid)
        return;
    if (!value->text)
        tt_value_write(&csv->row, *value);
    else if (is_number && value->is_number)
        add_number(csv, value->text);
    else
        add_text(csv, value->text, strlen(value->text));
}

static void add_stamp(struct decode_csv *csv, struct tt_piece stamp)
{
    static const char wrapping[] = " \t\",;:|[]()<>-";

    while (stamp.size && strchr(wrapping, stamp.bytes[stamp.size - 1]))
        stamp.size--;
    for (; stamp.size && strchr(wrapping, stamp.bytes[0]); stamp.size--)
        stamp.bytes++;
    add_text(csv, stamp.bytes, stamp.size);
}

void decode_csv_row(void *context, const struct tt_sighting *sighting)
{
    struct decode_csv *csv = context;
    const struct tt_bindings *values = &sighting->values;

    tt_bytes_printf(&csv->row, "%" PRIu64 ",%" PRIu64 ",", sighting->line, sighting->offset);
    add_stamp(csv, sighting->stamp);
    tt_bytes_append_byte(&csv->row, ',');
    if (sighting->telegram)
        add_text(csv, sighting->telegram->row.name, strlen(sighting->telegram->row.name));
    tt_bytes_append_byte(&csv->row, ',');
    for (size_t i = 0; i < sighting->fault_count; i++)
        tt_bytes_printf(&csv->row, "%s%s", i ? " " : "", sighting->faults[i]);
    for (size_t i = 0; i < csv->columns.count; i++) {
        tt_bytes_append_byte(&csv->row, ',');
        for (size_t j = 0; sighting->telegram && j < values->count; j++) {
            if (strcmp(values->items[j].name, csv->columns.items[i]) == 0)
                add_value(csv, sighting->telegram, &values->items[j]);
        }
    }
    print_row(csv);
}

void decode_csv_free(struct decode_csv *csv)
{
    tt_bytes_free(&csv->row);
    tt_bytes_free(&csv->cell);
}
