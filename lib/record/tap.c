#include "record/tap.h"

#include <stdio.h>
#include <string.h>

#include "base/notation.h"
#include "record/point.h"

enum {
    INDENT = 2
};

/* It may be the name of a port, in which a '#' would start a directive. */
static void write_description(struct tt_bytes *out, const char *text)
{
    struct tt_bytes safe = {0};

    tt_notation_write_utf8(&safe, text);
    for (size_t i = 0; i < safe.size; i++) {
        if (safe.data[i] == '#')
            tt_bytes_append_text(out, "<0x23>");
        else
            tt_bytes_append_byte(out, safe.data[i]);
    }
    tt_bytes_free(&safe);
}

/* A name such as `no` or `1000` would not be read as text. */
static bool needs_quotes(const char *key)
{
    static const char words[] = " y n yes no on off true false null ";
    char padded[8];

    snprintf(padded, sizeof(padded), " %s ", key);
    return key[0] < 'a' || key[0] > 'z' || (strlen(key) < 6 && strstr(words, padded));
}

static void write_text(struct tt_bytes *out, const char *text, bool is_item)
{
    struct tt_bytes safe = {0};

    tt_notation_write_utf8(&safe, text);

    /* prove takes a list item with ": " in it for a map, quotes or not. */
    bool hides_colons = is_item && strstr(tt_bytes_text(&safe), ": ");
    uint8_t quote = hides_colons ? '"' : '\'';

    tt_bytes_append_byte(out, quote);
    for (size_t i = 0; i < safe.size; i++) {
        uint8_t byte = safe.data[i];

        if (hides_colons && strchr(":\"\\", byte))
            tt_bytes_printf(out, "\\x%02X", byte);
        else if (!hides_colons && byte == '\'')
            tt_bytes_append_text(out, "''");
        else
            tt_bytes_append_byte(out, byte);
    }
    tt_bytes_append_byte(out, quote);
    tt_bytes_free(&safe);
}

/* `dash` is "- " for a map in a list, whose first key shares the line of the dash. */
static void write_children(struct tt_bytes *out, const struct tt_data *parent, int indent,
                           const char *dash)
{
    for (const struct tt_data *field = parent ? parent->first : NULL; field; field = field->next) {
        if (tt_data_is_empty(field))
            continue;
        if (!field->key && field->type == TT_DATA_MAP) {
            write_children(out, field, indent + INDENT, "- ");
            continue;
        }
        tt_bytes_printf(out, "%*s", indent, dash);
        dash = "";
        if (field->key)
            tt_bytes_printf(out, needs_quotes(field->key) ? "\"%s\":" : "%s:", field->key);
        else
            tt_bytes_append_byte(out, '-');
        if (field->first) {
            tt_bytes_append_byte(out, '\n');
            write_children(out, field, indent + INDENT, "");
            continue;
        }
        tt_bytes_append_byte(out, ' ');
        if (field->type == TT_DATA_TEXT)
            write_text(out, field->text, !field->key);
        else
            tt_data_write_plain(out, field);
        tt_bytes_append_byte(out, '\n');
    }
}

static void write_point(struct tt_bytes *out, const struct tt_event *event, bool with_yaml)
{
    const struct tt_data *fields = &event->fields;
    const char *skip = tt_data_text(fields, "skip");
    const char *waiver = tt_data_text(fields, "waiver");

    tt_bytes_printf(out, "%s %.0f - ", tt_point_event_has_failed(event) ? "not ok" : "ok",
                    tt_data_number(fields, "number"));
    write_description(out, tt_data_text(fields, "id"));
    if (skip || waiver) {
        tt_bytes_append_text(out, skip ? " # SKIP " : " # TODO ");
        tt_notation_write_utf8(out, skip ? skip : waiver);
    }
    tt_bytes_append_byte(out, '\n');
    if (!with_yaml)
        return;
    tt_bytes_append_text(out, "  ---\n");
    write_children(out, tt_data_find(fields, "details"), INDENT, "");
    tt_bytes_append_text(out, "  ...\n");
}

void tt_tap_write(struct tt_bytes *out, const struct tt_event *event, bool with_yaml)
{
    if (event->kind == TT_EVENT_START) {
        tt_bytes_printf(out, "TAP version 13\n1..%.0f\n", tt_data_number(&event->fields, "points"));
    } else if (event->kind == TT_EVENT_POINT) {
        write_point(out, event, with_yaml);
    } else if (event->kind == TT_EVENT_STOP) {
        tt_bytes_append_text(out, "Bail out! ");
        tt_notation_write_utf8(out, tt_data_text(&event->fields, "message"));
        tt_bytes_append_byte(out, '\n');
    }
}
