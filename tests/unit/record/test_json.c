#include <math.h>
#include <string.h>

#include "record/json.h"
#include "tests/unit/unit.h"

/* Frees the event. */
static void expect(struct tt_event *event, const struct tt_data *about, const char *line)
{
    struct tt_bytes out = {0};

    tt_json_write(&out, event, about);
    assert_string_equal(tt_bytes_text(&out), line);
    tt_bytes_free(&out);
    tt_event_free(event);
}

TEST(any_bytes_and_any_number_give_valid_json)
{
    struct tt_event event;
    struct tt_data *fields = tt_event_init(&event, TT_EVENT_POINT);

    tt_data_add_text(fields, "\"\n", "\\ \xC2\xB5 \xFF \xED\xA0\x80");
    tt_data_add_map(fields, "empty");
    tt_data_add_number(fields, "limit", INFINITY);
    expect(&event, NULL,
           "{\"event\": \"point\", \"\\\"<LF>\": \"\\\\ \xC2\xB5 <0xFF> <0xED><0xA0><0x80>\", "
           "\"limit\": null}\n");
}

TEST(no_key_comes_twice)
{
    struct tt_event event;
    struct tt_data about = {.arena = &event.arena};

    tt_data_add_text(tt_event_init(&event, TT_EVENT_END), "serial", "2");
    tt_data_add_text(&about, "port", "p");
    tt_data_add_text(&about, "serial", "1");
    expect(&event, &about, "{\"event\": \"end\", \"port\": \"p\", \"serial\": \"2\"}\n");
}

TEST(a_line_is_read_back_with_its_types)
{
    const char *line = "{\"event\": \"no-unit\", \"a\": [{\"b\": \"true\", \"c\": true}, \"007\", "
                       "-1.25], \"d\": \"  # \\\" \\\\ \xF0\x9F\x8C\xAC \", \"e\": \"\"}\n";
    struct tt_event event;

    assert_true(tt_json_read(&event, line, strlen(line)));
    assert_int_equal(event.kind, TT_EVENT_NO_UNIT);
    expect(&event, NULL, line);
}

TEST(what_is_no_event_is_refused)
{
    const char *lines[] = {"", "{}", "[1]", "{\"event\": \"news\"}", "{\"event\": \"end\", \"ex"};

    for (size_t i = 0; i < TT_COUNT(lines); i++) {
        struct tt_event event;

        assert_false(tt_json_read(&event, lines[i], strlen(lines[i])));
        tt_event_free(&event);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_bytes_and_any_number_give_valid_json),
        cmocka_unit_test(no_key_comes_twice),
        cmocka_unit_test(a_line_is_read_back_with_its_types),
        cmocka_unit_test(what_is_no_event_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
