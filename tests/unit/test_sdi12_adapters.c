/* The sdi-12 suite against its emulator, through adapters that make the breaks in their own way. */
#include "tests/unit/unit.h"

#include <string.h>

#include "base/clock.h"
#include "devices/host.h"
#include "devices/registry.h"
#include "link/backend.h"
#include "run/model/unit.h"
#include "run/runner/runner.h"

#define START_US TT_SECONDS(3600)

struct adapter {
    struct tt_link link;
    uint64_t break_us; /* if set, it is a plain UART whose breaks all have this length */
    bool needs_line_end;
    bool echoes;
    bool is_on_pty;
    const char *on_silence;
    uint64_t starting_us;
    const char *defect;

    struct tt_link *wire;
    struct tt_bytes command;
    struct tt_bytes output;
    struct tt_summary summary;
    struct tt_bytes report; /* a line for each point that did not pass */
};

static uint64_t now_us(const struct tt_link *link)
{
    return tt_link_now_us(((const struct adapter *)link)->wire);
}

static enum tt_line_change set_line(struct tt_link *link, const struct tt_line *line,
                                    struct tt_error *error)
{
    struct adapter *self = (struct adapter *)link;

    return self->break_us ? tt_link_set_line(self->wire, line, error) : TT_LINE_CHANGED;
}

static bool send_break(struct tt_link *link, uint64_t length_us, struct tt_error *error)
{
    struct adapter *self = (struct adapter *)link;

    (void)length_us;
    return tt_link_send_break(self->wire, self->break_us, error);
}

static bool hears_byte(struct adapter *self, uint64_t within_us)
{
    uint8_t byte;

    if (tt_link_read(self->wire, &byte, 1, now_us(&self->link) + within_us, NULL) != 1)
        return false;
    tt_bytes_append_byte(&self->output, byte);
    return true;
}

/* It has inputs of its own at address z. */
static void carry_out(struct adapter *self)
{
    const struct tt_bytes *command = &self->command;

    if (command->data[0] == 'z') {
        tt_bytes_append_text(&self->output, "z\r\n");
        return;
    }
    tt_link_send_break(self->wire, TT_MS(13), NULL);
    hears_byte(self, TT_MS(9));
    for (int tries = 0; tries < 4; tries++) {
        tt_link_write(self->wire, command->data, command->size, NULL);
        if (hears_byte(self, tt_line_time_us(&self->wire->line, command->size) + TT_MS(40)))
            return;
    }
    tt_bytes_append_text(&self->output, self->on_silence ? self->on_silence : "");
}

static bool write_bytes(struct tt_link *link, const uint8_t *data, size_t size,
                        struct tt_error *error)
{
    struct adapter *self = (struct adapter *)link;

    if (self->break_us)
        return tt_link_write(self->wire, data, size, error);
    if (now_us(link) < START_US + self->starting_us)
        return true;
    tt_bytes_append(&self->output, data, self->echoes ? size : 0);
    for (size_t i = 0; i < size; i++) {
        if (!self->needs_line_end || !strchr("\r\n", data[i]))
            tt_bytes_append_byte(&self->command, data[i]);
        if (data[i] == (self->needs_line_end ? '\n' : '!') && self->command.size) {
            carry_out(self);
            tt_bytes_truncate(&self->command, 0);
        }
    }
    return true;
}

static ssize_t read_bytes(struct tt_link *link, uint8_t *buffer, size_t size, uint64_t deadline_us,
                          struct tt_error *error)
{
    struct adapter *self = (struct adapter *)link;

    if (!self->output.size)
        return tt_link_read(self->wire, buffer, size, deadline_us, error);
    *buffer = self->output.data[0];
    tt_bytes_consume(&self->output, 1);
    return 1;
}

static void take_event(void *context, const struct tt_event *event)
{
    struct tt_bytes *report = &((struct adapter *)context)->report;

    if (event->kind == TT_EVENT_POINT && event->point->status != TT_PASSED)
        tt_bytes_printf(report, "%s%s: %s\n", event->point->status == TT_FAILED ? "not ok " : "",
                        event->point->id, event->point->message);
}

/* Every case that the glob matches. */
static void run(struct adapter *self, const char *only)
{
    static const struct tt_link_backend backend = {.now_us = now_us,
                                                   .set_line = set_line,
                                                   .write = write_bytes,
                                                   .read = read_bytes,
                                                   .send_break = send_break};
    struct tt_error error;
    struct tt_suite *suite = tt_suite_load(
        &(struct tt_suite_request){.name = "sdi-12", .shipped = TT_SOURCE_DIR "/suites"}, &error);
    struct tt_device *device =
        tt_device_new(tt_registry_find("sdi-12"),
                      &(struct tt_device_options){.defect = self->defect}, START_US, &error);
    const struct tt_peer peer = tt_device_peer(device);
    struct tt_bench bench = {.port = "bench",
                             .place = suite->factory,
                             .allows_all = true,
                             .sink = {.take = take_event, .context = self}};
    struct tt_arena arena = {0};
    struct tt_plan plan;

    if (!self->break_us)
        bench.place.line = (struct tt_line){9600, 8, 'N', 1};
    self->wire = tt_link_open_peer(&peer, &suite->factory.line, START_US);
    self->link = (struct tt_link){
        .backend = &backend, .traits = self->wire->traits, .line = bench.place.line};
    self->link.traits.resolution_us = TT_MS(40);
    self->link.traits.has_wire = !self->break_us && !self->is_on_pty;

    struct tt_link *text = tt_unit_open_adapter(suite, &self->link, &bench.place.line);

    bench.link = text ? text : &self->link;
    assert_true(tt_plan_select(&plan, suite, &(struct tt_selection){.only = {&only, only != NULL}},
                               &arena, &error));
    tt_run(&(struct tt_run){.plan = &plan, .bench = &bench}, &self->summary);
    tt_link_close(text);
    tt_link_close(self->wire);
    tt_device_free(device);
    tt_arena_clear(&arena);
    tt_suite_free(suite);
    tt_bytes_free(&self->command);
    tt_bytes_free(&self->output);
}

static void expect(struct adapter *self, enum tt_verdict verdict, const char *part)
{
    const char *report = tt_bytes_text(&self->report);

    if (self->summary.verdict != verdict || !strstr(report, part))
        fail_msg("exit %d: %s\n%s", self->summary.verdict, self->summary.stop.message,
                 strstr(report, "not ok") ? strstr(report, "not ok") : report);
    tt_bytes_free(&self->report);
}

TEST(a_break_that_overruns_skips_the_cases_about_its_length)
{
    struct adapter adapter = {.break_us = TT_MS(196)};

    run(&adapter, NULL);
    expect(&adapter, TT_CONFORMS,
           "timing/break/too-short: the link took 196.0 ms for a break of 1 ms");
    run(&adapter, "timing/break/*");
    expect(&adapter, TT_CONFORMS, "timing/break/shortest: the link took 196.0 ms");
}

TEST(a_healthy_sensor_passes_through_each_kind_of_text_adapter)
{
    struct adapter adapters[] = {
        {.starting_us = TT_MS(2500)},
        {.starting_us = TT_MS(300), .is_on_pty = true},
        {.echoes = true, .on_silence = "No Response\r\n"},
        {.needs_line_end = true, .echoes = true, .on_silence = "No response.\r\n"},
        {.needs_line_end = true, .starting_us = TT_MS(2500)},
    };

    for (size_t i = 0; i < TT_COUNT(adapters); i++) {
        run(&adapters[i], NULL);
        expect(&adapters[i], TT_CONFORMS, "telegrams/hb: this adapter carries only whole commands");
        assert_true(adapters[i].summary.passed > 220);
    }
}

TEST(a_faulty_sensor_fails_through_a_text_adapter)
{
    struct adapter silent = {.on_silence = "No Response\r\n", .defect = "silent-on-undefined-r"};
    struct adapter cut_short = {.needs_line_end = true, .defect = "bare-cr-after-v"};

    run(&silent, "errors/no-values/continuous");
    expect(&silent, TT_DOES_NOT_CONFORM, "not ok errors/no-values/continuous: no reply");
    run(&cut_short, "syntax/line-end/v");
    expect(&cut_short, TT_DOES_NOT_CONFORM, "not ok syntax/line-end/v");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_break_that_overruns_skips_the_cases_about_its_length),
        cmocka_unit_test(a_healthy_sensor_passes_through_each_kind_of_text_adapter),
        cmocka_unit_test(a_faulty_sensor_fails_through_a_text_adapter),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
