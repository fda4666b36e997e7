#include "tests/unit/unit.h"

#include <string.h>

#include "codec/can_template.h"
#include "protocol/heartbeat.h"
#include "protocol/sdo_words.h"

static const struct tt_scope NO_NAMES = {0};

static const struct tt_template *parse(const char *text, bool is_reply, struct tt_arena *arena)
{
    const struct tt_template_syntax syntax = {.is_hex = true, .is_reply = is_reply};
    struct tt_error error;
    const struct tt_template *template =
        tt_can_template_parse(text, strlen(text), &syntax, arena, &error);

    assert_non_null(template);
    return template;
}

static struct tt_bytes bytes_of(const char *text, struct tt_arena *arena)
{
    struct tt_bytes bytes = {0};
    struct tt_error error;

    assert_true(tt_template_render(parse(text, false, arena), &NO_NAMES, &bytes, &error));
    return bytes;
}

static void each_flaw_of_an_sdo_reply_has_a_name_and_words(void **state)
{
    static const char upload[] = "601#40 01 10 00 ...";
    static const char one_byte[] = "581#4F 01 10 00 ...";
    static const struct {
        const char *request, *expected, *reply, *flaw, *words;
    } rows[] = {
        {upload, one_byte, "581#43 01 10 00 ...", "upload-size-four",
         "it sends 4 bytes for an entry of 1 (1001h/0)"},
        {upload, "581=01 10 00 {?:bytes2}", "581=01 10 00 07", "upload-size 1001h/0",
         "it sends 1 byte for an entry of 2 (1001h/0)"},
        {upload, one_byte, "581#4F 01 10 00 00", "sdo-length",
         "its SDO frame has 5 data bytes, not 8"},
        {upload, one_byte, "581#60 01 10 00 ...", "command-specifier",
         "its reply has the command specifier 3 (initiate download), not 2 (initiate upload)"},
        {upload, one_byte, "581#4F 10 01 00 ...", "multiplexer",
         "the reply is about 0110h/0, not 1001h/0"},
        {upload, one_byte, "581#5F 01 10 00 ...", "upload-command",
         "its upload of 1001h/0 has the command byte 5F, which sets a reserved bit"},
        {upload, one_byte, "581#80 00 00 00 00 00 02 06", "abort-multiplexer",
         "its abort 06020000 (no such object) names 0000h/0, not 1001h/0"},
        {"601=17 10 00 01 00", "581#60 17 10 00 00 00 00 00", "581#60 17 10 00 01 00 00 00",
         "download-reserved",
         "the confirmation of a download to 1017h/0 has reserved bits that are not 0"},
        {"601#60 ...", "581#00 ...", "581#10 ...", "upload-toggle",
         "the segment's toggle bit is not that of its request"},
        {"601#60 ...", "581#00 ...", "581#05 ...", "segment-size",
         "it sends a last segment of 5 bytes, not a further one of 7"},
        /* A wrong value or abort code is for the suite to tell. */
        {upload, "581#4F 01 10 00 00 ...", "581#4F 01 10 00 01 ...", "", ""},
        {upload, one_byte, "581#80 01 10 00 00 00 06 06", "", ""},
    };

    (void)state;
    for (size_t i = 0; i < TT_COUNT(rows); i++) {
        struct tt_arena arena = {0};
        struct tt_bytes request = bytes_of(rows[i].request, &arena);
        struct tt_bytes reply = bytes_of(rows[i].reply, &arena);
        const struct tt_comparison comparison = {
            &request, &reply, parse(rows[i].expected, true, &arena), &NO_NAMES, true};
        struct tt_bytes flaw = {0};
        struct tt_bytes words = {0};

        assert_int_equal(tt_sdo_compare(&comparison, &flaw, &words), *rows[i].flaw != '\0');
        assert_string_equal(tt_bytes_text(&flaw), rows[i].flaw);
        assert_string_equal(tt_bytes_text(&words), rows[i].words);
        tt_bytes_free(&request);
        tt_bytes_free(&reply);
        tt_bytes_free(&flaw);
        tt_bytes_free(&words);
        tt_arena_clear(&arena);
    }
}

static void a_toggle_is_lawful_only_in_answer_to_node_guarding(void **state)
{
    const struct tt_can_frame toggled = {0x701, 1, {0xFF}};
    struct tt_heartbeats heard = {0};

    (void)state;
    tt_heartbeats_note(&heard, &(struct tt_can_frame){0x701 | TT_CAN_REMOTE, 1, {0}}, false);
    tt_heartbeats_note(&heard, &toggled, false);
    assert_int_equal(tt_heartbeats_of(&heard, "1")->wrong_count, 0);
    tt_heartbeats_note(&heard, &toggled, false);
    assert_int_equal(tt_heartbeats_of(&heard, "1")->wrong_count, 1);
}

static void a_neighbours_heartbeat_is_not_the_nodes(void **state)
{
    struct tt_heartbeats heard = {0};

    (void)state;
    tt_heartbeats_note(&heard, &(struct tt_can_frame){0x702, 2, {0x04}}, false);
    assert_int_equal(tt_heartbeats_of(&heard, "1")->count, 0);
    assert_false(tt_heartbeat_is_stopped(tt_heartbeats_of(&heard, "1")));
    assert_int_equal(tt_heartbeats_of(&heard, "2")->wrong_count, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_flaw_of_an_sdo_reply_has_a_name_and_words),
        cmocka_unit_test(a_toggle_is_lawful_only_in_answer_to_node_guarding),
        cmocka_unit_test(a_neighbours_heartbeat_is_not_the_nodes),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
