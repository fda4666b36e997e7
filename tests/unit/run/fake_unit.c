#include "tests/unit/run/fake_unit.h"

#include <stdlib.h>
#include <string.h>

#include "base/clock.h"

enum {
    LARGEST_VALUE = 1000
};

struct fake_value {
    const char *name;
    const char *live;
    const char *saved;
};

struct fake_rule {
    const char *request;
    const char *reply; /* NULL for a side effect */
    int times;
    const char *name;
    const char *value;
};

struct fake_unit fake;

static const char *keep(const char *text)
{
    return tt_arena_printf(&fake.arena, "%s", text);
}

static struct fake_value *find(const char *name)
{
    for (size_t i = 0; i < fake.value_count; i++) {
        if (strcmp(fake.values[i].name, name) == 0)
            return &fake.values[i];
    }
    return NULL;
}

void fake_set(const char *name, const char *value)
{
    struct fake_value *found = find(name);

    if (!found)
        found = TT_APPEND(&fake.arena, fake.values, fake.value_count);
    *found = (struct fake_value){keep(name), keep(value), keep(value)};
}

void fake_set_live(const char *name, const char *value)
{
    find(name)->live = keep(value);
}

const char *fake_live(const char *name)
{
    return find(name)->live;
}

const char *fake_saved(const char *name)
{
    return find(name)->saved;
}

void fake_reply(const char *request, const char *reply, int times)
{
    *TT_APPEND(&fake.arena, fake.rules, fake.rule_count) =
        (struct fake_rule){.request = request, .reply = reply, .times = times};
}

void fake_side_effect(const char *request, const char *name, const char *value)
{
    *TT_APPEND(&fake.arena, fake.rules, fake.rule_count) =
        (struct fake_rule){.request = request, .name = name, .value = value};
}

void fake_send(const char *text, uint64_t at_us)
{
    if (!fake.output.size)
        fake.output_us = at_us;
    tt_bytes_append_text(&fake.output, text);
}

static bool is(const char *request, const char *text)
{
    return strcmp(request, text) == 0;
}

static const char *read_or_write(const char *request)
{
    size_t length = strcspn(request, "?=");
    struct fake_value *value = find(tt_arena_copy(&fake.arena, request, length));
    const char *written = request + length + 1;

    if (!value || (!is(value->name, "baud") && strtod(written, NULL) > LARGEST_VALUE))
        return "ERR;";
    if (request[length] == '?')
        return tt_arena_printf(&fake.arena, "%s=%s;", value->name, value->live);
    value->live = keep(written);
    return "OK;";
}

static const char *carry_out(const char *request)
{
    if (is(request, "PING"))
        return fake.is_in_service ? "" : "PONG;";
    if (is(request, "STATUS"))
        return fake.is_in_service ? "READY;" : "";
    if (is(request, "serial?") && fake.is_in_service)
        return "";
    if (strpbrk(request, "?="))
        return read_or_write(request);
    for (size_t i = 0; i < fake.value_count; i++) {
        if (is(request, "SAVE"))
            fake.values[i].saved = fake.values[i].live;
        if (is(request, "RESET"))
            fake.values[i].live = fake.values[i].saved;
    }
    if (is(request, "RESET"))
        fake_set("level", "0");
    if (is(request, "SERVICE") || is(request, "EXIT") || is(request, "RESET"))
        fake.is_in_service = is(request, "SERVICE");
    return "OK;";
}

static const char *answer(const char *request)
{
    for (size_t i = 0; i < fake.rule_count; i++) {
        struct fake_rule *rule = &fake.rules[i];

        if (rule->reply && rule->times && is(request, rule->request)) {
            rule->times -= rule->times != ALWAYS;
            return rule->reply;
        }
    }

    const char *reply = carry_out(request);

    for (size_t i = 0; i < fake.rule_count; i++) {
        struct fake_rule *rule = &fake.rules[i];

        if (!rule->reply && is(request, rule->request))
            fake_set_live(rule->name, rule->value);
    }
    return reply;
}

static void note(struct tt_bytes *list, const char *request)
{
    tt_bytes_printf(list, "%s%s", list->size ? " " : "", request);
}

static bool respond_in_text(const struct tt_bytes *input, struct tt_bytes *reply)
{
    if (input->data[input->size - 1] != ';')
        return false;

    const char *whole = tt_arena_copy(&fake.arena, input->data, input->size - 1);
    size_t length = strcspn(whole, ":");
    const char *address = tt_arena_copy(&fake.arena, whole, length);
    const char *request = whole + length + (whole[length] != '\0');
    bool is_own = is(address, fake_live("address"));

    note(&fake.requests, is_own ? request : whole);
    if (!strchr(request, '?') && !is(request, "PING") && !is(request, "STATUS"))
        note(&fake.writes, is_own ? request : whole);
    if (fake.on_request)
        fake.on_request(request);
    if (!fake.is_silent && (is_own || is(address, "0")))
        tt_bytes_append_text(reply, answer(request));
    return true;
}

static void receive(void *context, uint8_t byte, const struct tt_line *line, uint64_t now_us)
{
    (void)context;
    if (line->baud != strtoul(fake_live("baud"), NULL, 10))
        return;
    tt_bytes_append_byte(&fake.input, byte);
    if (!fake.output.size)
        fake.output_us = now_us + fake.delay_us;
    if ((fake.respond ? fake.respond : respond_in_text)(&fake.input, &fake.output))
        tt_bytes_truncate(&fake.input, 0);
}

static bool transmit(void *context, uint64_t until_us, const struct tt_line *line, uint8_t *byte,
                     uint64_t *at_us)
{
    if (fake.stream.count && fake.stream.next_us <= until_us && !fake.output.size) {
        fake_send("$1;",
                  fake.stream.next_us > fake.output_us ? fake.stream.next_us : fake.output_us);
        fake.stream.next_us += fake.stream.every_us;
        fake.stream.count -= fake.stream.count > 0;
    }

    uint64_t end_us = fake.output_us + tt_line_time_us(line, 1);

    (void)context;
    if (!fake.output.size || end_us > until_us)
        return false;
    *byte = fake.output.data[0];
    *at_us = fake.output_us = end_us;
    tt_bytes_consume(&fake.output, 1);
    return true;
}

struct tt_peer fake_start(void)
{
    fake = (struct fake_unit){.delay_us = TT_MS(5)};
    fake_set("baud", "9600");
    fake_set("address", "1");
    fake_set("level", "0");
    fake_set("serial", "1234");
    fake_set("firmware", "2.0");
    fake_set("gain", "100");
    fake_set("offset", "5");
    return (struct tt_peer){.receive = receive, .transmit = transmit};
}

void fake_free(void)
{
    tt_bytes_free(&fake.requests);
    tt_bytes_free(&fake.writes);
    tt_bytes_free(&fake.input);
    tt_bytes_free(&fake.output);
    tt_arena_clear(&fake.arena);
}
